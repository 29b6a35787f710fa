"""The figures of docs/validation.md."""

import numpy as np
from matplotlib.figure import Figure

from validation import ladder, plan
from validation.coupons import LIFE_FACTOR, label
from validation.measured import measured
from validation.plan import result_of
from validation.rungs import k_curve, run_of
from validation.specimens import Specimen


def _pair() -> Figure:
    figure = Figure(figsize=(10, 3.8), layout="constrained")
    figure.subplots(1, 2)
    return figure


def static() -> Figure:
    figure = _pair()
    for axes, (case, test) in zip(figure.axes, measured("cheng-2023")["static"].items(), strict=True):
        history = result_of(case).history
        axes.plot(history["displacement"], history["load"] / 1000, ".-", label="model")
        axes.axhline(np.mean(test["ultimate"]) / 1000, color="k", label="measured ultimate load")
        axes.axhline(test["knee"] / 1000, color="k", linestyle=":", label="measured knee")
        axes.set(title=f"GLARE {label(case)}, reconstructed geometry", xlabel="elongation, mm", ylabel="load, kN")
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure


def lives() -> Figure:
    figure = Figure(figsize=(10, 4.6), layout="constrained")
    laws, tests = figure.subplots(1, 2)
    rungs: dict[str, tuple[Specimen, ...]] = {
        "1: notched sheets": ladder.NOTCHES,
        "2: cracked panels": ladder.PANELS,
        "3: delaminations": ladder.BEAMS + ladder.CUT_SHEETS,
        "4: bridged cracks": ladder.BRIDGED,
    }
    for (name, specimens), marker in zip(rungs.items(), "os^D", strict=True):
        found = [run_of(one).life_cycles for one in specimens]
        laws.plot([one.life() for one in specimens], found, marker, fillstyle="none", label=name)
    cycles = np.array([measured("cheng-2023")["fatigue"][level]["cycles"] for level in plan.LEVELS])
    means = cycles.mean(axis=1)
    scatter = means - cycles.min(axis=1), cycles.max(axis=1) - means
    for variant, name, style in (
        ("default", "5: the paper's coupons", "C4o"),
        ("removal", "by element removal", "C7x"),
    ):
        found = [result_of(level, variant).life_cycles for level in plan.LEVELS]
        tests.errorbar(means, found, xerr=scatter if variant == "default" else None, fmt=style, label=name)
    panel = measured("benchmarks")["virkler"]["mean_cycles"][-1], result_of("virkler").life_cycles
    tests.plot(*panel, "C1s", label="2: Virkler's panels")
    for axes, ends in ((laws, np.array([5e3, 6e6])), (tests, np.array([3e4, 6e5]))):
        axes.plot(ends, ends, "k", linewidth=0.8)
        axes.fill_between(ends, ends / LIFE_FACTOR, ends * LIFE_FACTOR, color="0.92", label="a factor of 1.5")
        axes.set(xscale="log", yscale="log", xlim=ends, ylim=ends, ylabel="predicted life, cycles")
        axes.legend(fontsize=8, loc="upper left")
    ticks = [50_000, 100_000, 200_000, 500_000]
    for axis in (tests.xaxis, tests.yaxis):
        axis.set_ticks(ticks, [f"{tick:,}" for tick in ticks])
        axis.set_ticks([], minor=True)
    laws.set(title="Against the law or reference model", xlabel="reference life, cycles")
    tests.set(title="Against tests; the coupons are reconstructed", xlabel="measured life, cycles: mean and range")
    return figure


def cracks() -> Figure:
    figure = _pair()
    growth, bridging = figure.axes
    test, history = measured("benchmarks")["virkler"], result_of("virkler").history
    growth.plot(history["cycles"] / 1000, history["sheet 1 length"], label="finite elements, handbook law")
    growth.plot(np.array(test["mean_cycles"]) / 1000, test["half_length"], "kx", label="mean of the tests")
    growth.set(title="Virkler's panel", xlabel="thousand cycles", ylabel="half-length, mm")
    for one, colour in zip(ladder.BRIDGED, ("C0", "C1"), strict=True):
        for rule, size, style in (("size-0.5", 0.5, ":"), ("default", 0.3, "-"), ("size-0.15", 0.15, "--")):
            bridging.plot(*k_curve(run_of(one, rule)), colour + style, label=f"{one.grade}, {size} mm")
    bridging.set(title="Bridged cracks, recalled interface law", xlabel="half-length, mm", ylabel="K, MPa √m")
    bridging.set_ylim(0, 12)
    for axes in figure.axes:
        axes.legend(fontsize=8)
    return figure
