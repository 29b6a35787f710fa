"""Tables of the paper's coupons: calibration, convergence, lives, mechanisms and uncertainty."""

from statistics import fmean, stdev

from glareccx import Result
from validation import plan
from validation.markdown import against, change, table
from validation.measured import measured
from validation.plan import result_of

LIFE_TARGET = 0.2135
TOLERANCE_TARGET = 0.03
PASS = 58442
"""Cycles in one pass of the tests' spectrum."""


def passes(result: Result) -> float:
    if result.life_passes is None:
        raise SystemExit(f"{result.folder} did not reach rupture")
    return result.life_passes


def label(level: str) -> str:
    return f"{level[5]}/{level[6]}" + (f", {level[8:10]} kN" if level.endswith("kN") else "")


def _kilonewtons(load: float | None) -> str:
    return f"{load / 1000:.1f}" if load else "none"


def calibration() -> str:
    rows = []
    for case, test in measured("cheng-2023")["static"].items():
        run, ultimate = result_of(case), fmean(test["ultimate"])
        knee = _kilonewtons(run.knee_load), _kilonewtons(test["knee"]), against(run.knee_load or 0, test["knee"], 0.05)
        top = _kilonewtons(run.ultimate_load), _kilonewtons(ultimate), against(run.ultimate_load or 0, ultimate, 0.02)
        rows.append((label(case), *knee, *top))
    return table(("Coupon", "Knee, kN", "Measured", "Deviation", "Ultimate, kN", "Measured", "Deviation"), rows)


def thicknesses() -> str:
    rows = []
    for layers in plan.THICKNESSES:
        sheet, *glasses = layers
        row = [f"**{sheet}**" if layers == plan.SHIPPED else str(sheet)]
        for coupon, glass in zip(plan.STATIC, glasses, strict=True):
            run = result_of(coupon, plan.thickness_variant(layers))
            row += [str(glass), _kilonewtons(run.knee_load), _kilonewtons(run.ultimate_load)]
        rows.append(row)
    columns = (name for coupon in plan.STATIC for name in (f"{label(coupon)}: glass, mm", "Knee, kN", "Ultimate, kN"))
    return table(("Sheets, mm", *columns), rows)


def static_variations() -> str:
    variants = {"as shipped": "default", "a sixth of the increment": "step", "4 through each layer": "layers-4"}
    variants |= {f"{size} mm elements": f"size-{size}" for size in plan.SIZES}
    variants |= {"no row for the split": "unaligned"}
    runs = {name: result_of("glare21-static", variant) for name, variant in variants.items()}
    rows = [(name, _kilonewtons(run.knee_load), _kilonewtons(run.ultimate_load)) for name, run in runs.items()]
    return table(("2/1 coupon", "Knee, kN", "Ultimate, kN"), rows)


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
    removal = {"**element removal**, defaults": "default"}
    removal |= {f"tolerance {value}": f"tolerance-{value}" for value in plan.TOLERANCES}
    removal |= {f"{size} mm elements": f"size-{size}" for size in plan.SIZES}
    removal |= {f"{n} through each layer": f"sheet-{n}" for n in (1, 4)}
    removal |= {"finer away from the hole": "far-field", "no row for the split": "unaligned"}
    growth = {"**crack growth**, defaults": "growth", "tolerance 0.01": "growth-tolerance-0.01"}
    growth |= {f"{size} mm elements": f"growth-size-{size}" for size in plan.SIZES}
    rows = _variations(plan.STUDIED, "default", removal) + _variations(plan.STUDIED, "growth", growth)
    return table(("Run", *_VARIATIONS), rows)


def tolerances() -> str:
    runs = [(result_of(level), result_of(level, "tolerance-0.01")) for level in plan.LEVELS]
    rows = [
        ["0.02, the default", *(f"{default.life_cycles:,}" for default, _ in runs)],
        ["0.01", *(f"{halved.life_cycles:,}" for _, halved in runs)],
        ["change", *(against(passes(halved), passes(default), TOLERANCE_TARGET) for default, halved in runs)],
    ]
    return table(("Tolerance", *map(label, plan.LEVELS)), rows)


def _measured_passes(level: str) -> float | None:
    test = measured("cheng-2023")["fatigue"].get(level, {})
    return fmean(test["cycles"]) / PASS if "cycles" in test else None


def _life(level: str, variant: str) -> str:
    life, mean = passes(result_of(level, variant)), _measured_passes(level)
    return f"{life:.3f}" + (f" ({against(life, mean, LIFE_TARGET)})" if mean else "")


def lives() -> str:
    rows = []
    for level in plan.LEVELS:
        mean, paper = _measured_passes(level), measured("cheng-2023")["fatigue"].get(level, {}).get("paper", [])
        cells = [label(level), f"{mean:.3f}" if mean else "blind", " / ".join(map(str, paper))]
        rows.append(cells + [_life(level, variant) for variant in ("no-sequence", "default", "growth")])
    methods = ("Removal, no sequence effect", "Removal, with it", "Crack growth, with it")
    return table(("Coupon", "Measured mean", "Paper, without / with", *methods), rows)


def readings() -> str:
    levels = plan.LEVELS[:3]
    names = {
        "default": "the defaults",
        "full-relief": '`retardation = "full"`',
        "peak-ratio": 'that, and `local_cycle = "peak-ratio"`',
        "front": '`delamination = "front"`',
    }
    rows = [
        [name, *(_life(level, variant) if f"{level}/{variant}" in plan.RUNS else "" for level in levels)]
        for variant, name in names.items()
    ]
    return table(("Reading", *map(label, levels)), rows)


def high_level() -> str:
    level = plan.LEVELS[0]
    variants = {"as shipped": "default"}
    variants |= {f"starting {100 * share:.0f} % into the pass": name for name, share in plan.LATE_STARTS.items()}
    variants |= {f"peaks clipped at {limit} times the reference": f"clip-{limit}" for limit in plan.CLIPS}
    rows = [(name, _life(level, run), result_of(level, run).governing_phase) for name, run in variants.items()]
    return table((label(level), "Life, passes", "Governing phase"), rows)


def _before_failure(run: Result, column: str) -> float:
    return float(run.history[column][run.history["cycles"] < run.cycles].max(initial=0))


def mechanisms() -> str:
    runs = [result_of(level) for level in plan.LEVELS]
    records = [{(event.phase, event.what): event.cycle for event in run.events} for run in runs]
    events = sorted(dict.fromkeys(key for record in records for key in record), key=lambda key: key[0])
    rows: list[list[str]] = [
        [f"{phase}: {what}", *(f"{record[phase, what]:,}" if (phase, what) in record else "" for record in records)]
        for phase, what in events
    ]
    rows.append(["**the coupon fails**", *(f"{run.life_cycles:,}" for run in runs)])
    for phase in ("metal", "fibre"):
        shares = (_before_failure(run, f"{phase}_lost") for run in runs)
        rows.append([f"{phase} lost before that cycle", *(f"{100 * share:.0f} %" for share in shares)])
    losses = (_before_failure(run, "fibre_strength_loss") for run in runs)
    rows.append(["most fibre strength lost by then", *(f"{loss:.2f} MPa" for loss in losses)])
    papers = [measured("cheng-2023")["fatigue"].get(level, {}).get("phase", "") for level in plan.LEVELS]
    found = [
        f"{run.governing_phase}" + " **miss**" * (paper not in ("", run.governing_phase))
        for run, paper in zip(runs, papers, strict=True)
    ]
    return table(
        ("Cycle in which", *map(label, plan.LEVELS)),
        [*rows, ["**governing phase**", *found], ["in the paper", *papers]],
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
