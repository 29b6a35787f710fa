"""The figures of docs/validation.md."""

import numpy as np
from matplotlib.figure import Figure

from validation import fracture, plan
from validation.coupons import PASS, label, passes
from validation.measured import measured
from validation.plan import result_of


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
    figure = _pair()
    names = {"default": "element removal", "no-sequence": "the same, no sequence effect", "growth": "crack growth"}
    for axes, levels in zip(figure.axes, (plan.LEVELS[:3], plan.LEVELS[3:]), strict=True):
        loads = [int(level[8:10]) for level in levels]
        for (variant, name), style in zip(names.items(), ("o-", "s--", "^-"), strict=True):
            axes.plot(
                [passes(result_of(level, variant)) for level in levels], loads, style, fillstyle="none", label=name
            )
        for level, load in zip(levels, loads, strict=True):
            tests = np.array(measured("cheng-2023")["fatigue"].get(level, {}).get("cycles", [])) / PASS
            axes.plot(tests, np.full(len(tests), load), "kx", label="tests" if level == levels[0] else None)
        axes.set(title=f"GLARE {label(levels[0])[:3]}, reconstructed geometry and spectrum", xscale="log")
        axes.set(xlabel="life, passes", ylabel="reference load, kN", xticks=[0.5, 1, 2, 5, 10])
        axes.xaxis.set_major_formatter("{x:g}")
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure


def cracks() -> Figure:
    figure = _pair()
    growth, bridging = figure.axes
    test, history = measured("benchmarks")["virkler"], result_of("virkler").history
    growth.plot(history["cycles"] / 1000, history["sheet 1 length"], label="finite elements, handbook law")
    growth.plot(np.array(test["mean_cycles"]) / 1000, test["half_length"], "kx", label="mean of the tests")
    growth.set(title="Virkler's panel", xlabel="thousand cycles", ylabel="half-length, mm")
    for name, variant in (fracture.BRIDGED | fracture.WEAK).items():
        bridging.plot(*fracture.k_curve(result_of("glare2a-centre-crack", variant)), label=name)
    bridging.set(
        title="Bridging in GLARE 2A, stand-in interface", xlabel="half-length, mm", ylabel="K, MPa √m", ylim=(0, None)
    )
    for axes in figure.axes:
        axes.legend(fontsize=8)
    return figure
