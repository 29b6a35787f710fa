"""Every run of the validation: a shipped case, and the keys that it changes."""

from pathlib import Path
from typing import Any

from glareccx import Case, Result, load_case, load_result
from glareccx.shipped import CASES

FOLDER = Path("runs/validation")

LEVELS = ("glare21-24kN", "glare21-21kN", "glare21-18kN", "glare32-36kN", "glare32-33kN", "glare32-28kN")
STUDIED = "glare21-18kN"
"""The level of the convergence study: the lowest, whose life is the least tied to the rare highest loads."""
SCATTERED = "glare21-21kN"
SIZES = (0.5, 0.2)
TOLERANCES = (0.04, 0.01, 0.005)
SHEET = 1.4
GLASS = {
    1.9: (0.9, 0.6),
    1.7: (1.4, 1.0),
    1.5: (1.9, 1.4),
    SHEET: (2.2, 1.6),
    1.3: (2.5, 1.8),
    1.2: (2.7, 2.0),
    1.1: (3.0, 2.2),
    1.0: (3.3, 2.4),
}
"""For each sheet thickness, the glass layers of the 2/1 and the 3/2 coupon that keep the load at which it yields."""
STATIC = ("glare21-static", "glare32-static")
BEAM_LOADS = (12, 17, 22)
"""G stays below G_IIC, beyond which the crack runs statically and Eq. (19) does not hold."""
BEAM_SIZES = (0.5, 0.25)
PANEL_SIZES = (0.9, 3)

Settings = dict[str, Any]
GROWTH: Settings = {"fatigue.method": "crack-growth"}


def _layers(sheet: float, glass: float = GLASS[SHEET][0], count: int = 3) -> Settings:
    return {f"laminate.layers[{i}].thickness": sheet if i % 2 else glass for i in range(1, count + 1)}


def thickness_variant(sheet: float) -> str:
    return "default" if sheet == SHEET else f"sheets-{sheet}"


def _variants() -> dict[str, dict[str, Settings]]:
    """For each case, its variants by name. "default" is the case as shipped."""
    unbreakable = {f"materials.s4-sy14.strength_{key}": 1e6 for key in ("1t", "12", "13")}
    plan: dict[str, dict[str, Settings]] = {
        level: {"default": {}, "no-sequence": {"fatigue.load_sequence": False}, "growth": GROWTH} for level in LEVELS
    }
    plan[STUDIED] |= {f"size-{size}": {"mesh.size": size} for size in SIZES}
    plan[STUDIED] |= {f"growth-size-{size}": GROWTH | {"mesh.size": size} for size in SIZES}
    plan[STUDIED] |= {f"tolerance-{value}": {"fatigue.tolerance": value} for value in TOLERANCES}
    plan[STUDIED] |= {"growth-tolerance-0.01": GROWTH | {"fatigue.tolerance": 0.01}}
    plan[STUDIED] |= {f"sheet-{n}": {"mesh.sheet_elements": n, "mesh.ply_elements": n} for n in (1, 4)}
    plan[STUDIED] |= {"front": {"fatigue.delamination": "front"}}
    for level in LEVELS[:3]:
        plan[level]["peak-ratio"] = {"fatigue.local_cycle": "peak-ratio"}
    plan[SCATTERED] |= {f"seed-{seed}": {"load.seed": seed} for seed in (1, 2, 3, 4)}
    plan[SCATTERED] |= {"thinner": _layers(SHEET * 0.95), "thicker": _layers(SHEET * 1.05)}
    plan[SCATTERED] |= {"thin-glass": _layers(1.9, GLASS[1.9][0])}
    plan[SCATTERED] |= {f"hole-{size}": {"specimen.hole_diameter": size} for size in (3, 5)}
    plan[SCATTERED] |= {"no-ground": {"load.ground_loads": False}}
    for index, coupon in enumerate(STATIC):
        plan[coupon] = {
            thickness_variant(sheet): _layers(sheet, glass[index], 3 + 2 * index) for sheet, glass in GLASS.items()
        } | {"default": {}}
    plan["glare21-static"] |= {
        "unbreakable": unbreakable | {"static.max_displacement": 3.5},
        "step": {"static.step": 0.02},
    }
    plan["glare21-static"] |= {"layers-4": {"mesh.sheet_elements": 4, "mesh.ply_elements": 4}}
    plan["glare21-static"] |= {f"size-{size}": {"mesh.size": size} for size in SIZES}
    plan |= {name: {"default": {}} for name in ("dcb", "enf", "mmb-20", "mmb-50")}
    plan["mmb-50"]["shear-160"] = {"materials.resin.shear_strength": 160}
    plan["enf-fatigue"] = {
        f"{rule}-{load}-{size}": {"fatigue.delamination": rule, "load.reference": load, "mesh.size": size}
        for rule in ("front", "threshold")
        for load in BEAM_LOADS
        for size in BEAM_SIZES
    }
    plan["virkler"] = {"default": {}, "handbook": {"fatigue.stress_intensity": "handbook"}}
    plan["virkler"] |= {f"size-{size}": {"mesh.size": size} for size in PANEL_SIZES}
    plan["glare2a-centre-crack"] = {
        "default": {},
        "size-0.5": {"mesh.size": 0.5},
        "size-0.125": {"mesh.size": 0.125},
        "weak": {"materials.sy14.shear_strength": 73.7 / 2},
    }
    plan["glare3-open-hole"] = {"default": {}, "size-0.3": {"mesh.size": 0.3}}
    return plan


RUNS = {f"{case}/{name}": settings for case, variants in _variants().items() for name, settings in variants.items()}


def case_of(run: str) -> Case:
    """Each run takes one thread, so that `make -j` can use the cores."""
    return load_case(CASES / f"{run.partition('/')[0]}.toml", RUNS[run] | {"solver.threads": 1, "output.report": False})


def result_of(case: str, variant: str = "default") -> Result:
    return load_result(FOLDER / case / variant)
