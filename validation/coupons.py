"""Tables of the paper's coupons: rung 5 and its convergence, mechanisms and uncertainty."""

from statistics import fmean, stdev

from glareccx import Result
from validation import plan
from validation.markdown import change, table
from validation.measured import measured
from validation.plan import result_of

LIFE_FACTOR = 1.5
PASS = 58442
"""Cycles in one pass of the tests' spectrum."""


def passes(result: Result) -> float:
    if result.life_passes is None:
        raise SystemExit(f"{result.folder} did not reach rupture")
    return result.life_passes


def label(level: str) -> str:
    return f"{level[5]}/{level[6]}" + (f", {level[8:10]} kN" if level.endswith("kN") else "")


def _variations(case: str, base: str, variants: dict[str, str]) -> list[tuple[object, ...]]:
    runs = {name: result_of(case, variant) for name, variant in variants.items()}
    reference = passes(result_of(case, base))
    return [
        (
            name,
            f"{run.initiation_cycles or 0:,}",
            f"{run.life_cycles:,}",
            change(passes(run), reference),
            run.solver_starts,
        )
        for name, run in runs.items()
    ]


_VARIATIONS = ("First crack, cycles", "Life, cycles", "Change in life", "Solver starts")


def convergence() -> str:
    default = {"**the default**": "default"}
    default |= {f"tolerance {value}": f"tolerance-{value}" for value in plan.TOLERANCES}
    default |= {f"{size} mm elements": f"size-{size}" for size in plan.SIZES}
    default |= {"twice as many through each layer": "sheet-4", "finer away from the hole": "far-field"}
    removal = {"**element removal**": "removal"}
    removal |= {f"{size} mm elements": f"removal-size-{size}" for size in plan.SIZES}
    rows = _variations(plan.STUDIED, "default", default) + _variations(plan.STUDIED, "removal", removal)
    return table(("Run", *_VARIATIONS), rows)


def measured_passes(level: str) -> float:
    return fmean(measured("cheng-2023")["fatigue"][level]["cycles"]) / PASS


def _life(level: str, variant: str) -> str:
    life, mean = passes(result_of(level, variant)), measured_passes(level)
    return f"{life:.3f} ({change(life, mean)}{' **miss**' * (not 1 / LIFE_FACTOR <= life / mean <= LIFE_FACTOR)})"


def lives() -> str:
    rows = [
        (
            label(level),
            f"{measured_passes(level):.3f}",
            f"{(result_of(level).initiation_cycles or 0) / PASS:.3f}",
            *(_life(level, variant) for variant in ("default", "no-sequence", "removal")),
            measured("cheng-2023")["fatigue"][level]["paper"][1],
        )
        for level in plan.LEVELS
    ]
    ours = "First crack", "**Default**", "`load_sequence = false`", "Element removal"
    return table(("Coupon", "Measured mean", *ours, "The paper's own"), rows)


def headline() -> str:
    """The README's table."""
    rows = [
        (f"GLARE {label(level)}", f"{measured_passes(level) * PASS:,.0f}", f"{life:,}", f"{factor:.2f}")
        for level in plan.LEVELS
        for life in [result_of(level).life_cycles or 0]
        for factor in [life / PASS / measured_passes(level)]
    ]
    return table(("Under Mini-TWIST", "Measured mean, cycles", "Default method", "Predicted / measured"), rows)


def readings() -> str:
    names = {
        "removal": "element removal",
        "full-relief": 'with `retardation = "full"`',
        "peak-ratio": 'that, and `local_cycle = "peak-ratio"`',
    }
    rows = [(name, _life(plan.SCATTERED, variant)) for variant, name in names.items()]
    return table((label(plan.SCATTERED), "Life, passes"), rows)


def high_level() -> str:
    level = plan.LEVELS[0]
    variants = {"as shipped": "default"}
    variants |= {f"starting {100 * share:.0f} % into the pass": name for name, share in plan.LATE_STARTS.items()}
    variants |= {f"peaks clipped at {limit} times the reference": f"clip-{limit}" for limit in plan.CLIPS}
    rows = [(name, _life(level, run), result_of(level, run).governing_phase) for name, run in variants.items()]
    return table((label(level), "Life, passes", "Governing phase"), rows)


def _before_failure(run: Result, column: str) -> float:
    return float(run.history[column][run.history["cycles"] < run.cycles].max(initial=0))


def _reserve(run: Result) -> str:
    return f"{run.fibre_strength / (run.max_load or 1):.2f}" if run.fibre_strength else "less than 1"


def mechanisms() -> str:
    runs = [result_of(level) for level in plan.LEVELS]
    papers = [measured("cheng-2023")["fatigue"][level].get("phase", "") for level in plan.LEVELS]
    rows = [
        (
            label(level),
            f"{100 * _before_failure(run, 'metal_lost'):.0f} %",
            f"{_before_failure(run, 'fibre_strength_loss'):.1f} MPa",
            _reserve(run),
            f"{run.governing_phase}" + " **miss**" * (paper not in ("", run.governing_phase)),
            paper,
        )
        for level, run, paper in zip(plan.LEVELS, runs, papers, strict=True)
    ]
    before = "Metal cracked before the last cycle", "Most fibre strength lost"
    return table(
        ("Coupon", *before, "What the fibres then bear, over the peak", "Governing phase", "In the tests"), rows
    )


def uncertainty() -> str:
    orders = {"as shipped, flight order 0": "default"} | {
        f"flight order {seed}": f"seed-{seed}" for seed in range(1, 5)
    }
    others = {
        "sheets 5 % thinner": "thinner",
        "sheets 5 % thicker": "thicker",
        "3 mm hole": "hole-3",
        "5 mm hole": "hole-5",
    }
    rows = _variations(plan.SCATTERED, "default", orders | others | {"no ground loads": "no-ground"})
    found = [passes(result_of(plan.SCATTERED, variant)) for variant in orders.values()]
    scatter = f"The five flight orders give {fmean(found):.3f} passes, with a standard deviation of {stdev(found):.3f}."
    return f"{table(('Run', *_VARIATIONS), rows)}\n\n{scatter}"
