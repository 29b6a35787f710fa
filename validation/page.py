"""Writes the tables and figures of docs/validation.md from the finished runs."""

from pathlib import Path

from glareccx.report.maps import damage_maps
from validation import coupons, fracture, plan, plots
from validation.markdown import fill
from validation.sequence import sequence

DOCS = Path("docs")
TABLES = (
    coupons.calibration,
    coupons.thicknesses,
    coupons.static_variations,
    coupons.convergence,
    coupons.tolerances,
    coupons.lives,
    coupons.high_level,
    coupons.readings,
    coupons.mechanisms,
    coupons.uncertainty,
    sequence,
    fracture.onsets,
    fracture.beam_fatigue,
    fracture.virkler,
    fracture.bridging,
    fracture.open_hole,
)


def write_page() -> None:
    builds = {plan.result_of(*run.split("/")).versions["solver_build"] for run in plan.RUNS}
    if len(builds) > 1:
        raise SystemExit(f"the runs in {plan.FOLDER} come from different solvers; delete that folder, and run again")
    fill(DOCS / "validation.md", {make.__name__: make() for make in TABLES})
    figures = {"static": plots.static(), "lives": plots.lives(), "cracks": plots.cracks()}
    for level in ("glare21-18kN", "glare32-36kN", "glare32-28kN"):
        figures[level] = damage_maps(plan.result_of(level))
    (DOCS / "figures").mkdir(exist_ok=True)
    for name, figure in figures.items():
        figure.savefig(DOCS / "figures" / f"{name}.png", dpi=90)
