"""The picture of a sweep: load, or else the first key, against life or strength."""

import textwrap
import warnings
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from glareccx.sweeping.outcome import LOAD, SEED, STRESS, Sweep, SweepRun
from glareccx.sweeping.plan import describe, show

_MOST_NOTES = 8
_MOST_SERIES = 30
_MARKERS = "osD"
_LOAD_LABELS = {STRESS: "Reference gross stress (MPa)", LOAD: "Reference load (kN)"}
Height = Callable[[Mapping[str, Any]], float]


def draw(sweep: Sweep, path: Path) -> None:
    figure = figure_of(sweep)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a title may be in a script that the font lacks
        figure.savefig(path, format="png", dpi=130)


def figure_of(sweep: Sweep) -> Figure:
    notes = _listed(sweep.assumptions, "assumptions")
    doubts = _listed([f"Warning: {warning}" for warning in sweep.warnings], "warnings")
    figure = Figure(figsize=(9, 5.5 + 0.14 * len(notes + doubts)), layout="constrained")
    axes = figure.subplots()
    key = next((key for key in (*_LOAD_LABELS, *sweep.keys) if key in sweep.keys and key != SEED), SEED)
    height = _vertical(axes, sweep, key)
    series: dict[str, list[SweepRun]] = {}
    for run in sweep.runs:
        series.setdefault(_series(run.values, key), []).append(run)
    handles = [_draw_series(axes, sweep, key, height, index, *item) for index, item in enumerate(series.items())]
    handles = [handle for handle in handles[:_MOST_SERIES] if len(series) > 1] + _draw_keys(axes, sweep, key, height)
    for text in axes.legend(handles=handles, fontsize="small").get_texts():
        text.set_parse_math(False)
    _horizontal(axes, sweep)
    axes.set_title(
        textwrap.fill(f"Sweep of the case: {sweep.title}" if sweep.title else "", 90, max_lines=2), parse_math=False
    )
    axes.grid(alpha=0.3)
    figure.supxlabel("\n".join(notes), x=0.01, ha="left", fontsize=7.5, parse_math=False)
    if doubts:
        figure.suptitle("\n".join(doubts), x=0.01, ha="left", fontsize=7.5, color="#b3261e", parse_math=False)
    return figure


def _listed(notes: Sequence[str], kind: str) -> list[str]:
    lines = [line for note in notes[:_MOST_NOTES] for line in textwrap.wrap(f"• {note}", 150, max_lines=3)]
    return lines + [f"{len(notes) - _MOST_NOTES} more {kind} are in sweep.json."] * (len(notes) > _MOST_NOTES)


def _series(values: Mapping[str, Any], key: str) -> str:
    return describe({other: value for other, value in values.items() if other not in (key, SEED, LOAD)})


def _figure(run: SweepRun, sweep: Sweep) -> float:
    """The life or strength; for a run-out, what it is known to exceed."""
    return max(run.cycles or 0, 1) if sweep.analysis == "fatigue" else (run.peak_load or 0) / 1000


def _vertical(axes: Axes, sweep: Sweep, key: str) -> Height:
    axes.set_ylabel(_LOAD_LABELS.get(key, key), parse_math=False)
    axes.margins(0.1)
    if key != SEED and all(type(run.values[key]) in (int, float) for run in sweep.runs):
        return lambda values: values[key] / (1000 if key == LOAD else 1)
    names = list(dict.fromkeys(show(run.values[key]) for run in sweep.runs))
    ticks = range(0, len(names), 1 + len(names) // 30)
    axes.set_yticks(ticks, [names[tick] if len(names[tick]) < 40 else f"…{names[tick][-38:]}" for tick in ticks])
    for label in axes.get_yticklabels():
        label.set_parse_math(False)
    return lambda values: names.index(show(values[key]))


def _horizontal(axes: Axes, sweep: Sweep) -> None:
    axes.set_xlabel("Life (cycles)" if sweep.analysis == "fatigue" else "Ultimate load (kN)")
    figures = [_figure(run, sweep) for run in sweep.runs if run.status in ("failed", "runout")]
    if not figures:
        axes.set_xticks([])
    elif sweep.analysis == "fatigue":
        spread = max(figures) / min(figures)
        room = max(1.5, spread**0.15)
        axes.set(xscale="log", xlim=(min(figures) / room, max(figures) * room))
        if spread < 50:
            axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if spread > 4 else (1, 1.5, 2, 3, 5, 7)))
            axes.xaxis.set(major_formatter=StrMethodFormatter("{x:,.10g}"), minor_formatter=NullFormatter())


def _draw_series(
    axes: Axes, sweep: Sweep, key: str, height: Height, index: int, name: str, runs: list[SweepRun]
) -> Line2D:
    """A line joins neighbouring levels only if every specimen at both has failed."""
    colour, marker = f"C{index % 10}", _MARKERS[index // 10 % len(_MARKERS)]
    for status, style in (("failed", marker), ("runout", ">")):
        points = [(_figure(run, sweep), height(run.values)) for run in runs if run.status == status]
        if points:
            face = colour if status == "failed" else "none"
            axes.plot(*zip(*points, strict=True), style, color=colour, markerfacecolor=face, alpha=0.8, gid=status)
    middles = {height(run.values): _figure(run, sweep) if run.status == "failed" else float("nan") for run in runs}
    if key != SEED:
        for group in (group for group in sweep.scatter if _series(group.values, key) == name):
            middles[level := height(group.values)] = group.geometric_mean or float("nan")
            if group.shortest and group.longest:
                axes.plot([group.shortest, group.longest], [level, level], "|-", color=colour, markersize=12, lw=0.8)
        if all(type(run.values[key]) in (int, float) for run in runs):
            axes.plot([middles[level] for level in sorted(middles)], sorted(middles), color=colour, linewidth=1.2)
    return Line2D([], [], color=colour, marker=marker, label=" " + textwrap.fill(name, 60, max_lines=2))


def _draw_keys(axes: Axes, sweep: Sweep, key: str, height: Height) -> list[Line2D]:
    """Runs that did not finish have no life, so they are marked on the axis. Returns the legend's symbols."""
    grey = "0.3" if set(sweep.keys) - {key, SEED, LOAD} else "C0"
    counts = Counter(run.status for run in sweep.runs)
    handles = [Line2D([], [], color=grey, marker="o", ls="", label=f"specimen failed ({counts['failed']})")]
    if key != SEED and any(group.geometric_mean for group in sweep.scatter):
        handles.append(Line2D([], [], color=grey, marker="|", label="range and geometric mean over seeds"))
    if counts["runout"]:
        handles.append(Line2D([], [], color=grey, marker=">", mfc="none", ls="", label=f"run-out ({counts['runout']})"))
    if levels := [height(run.values) for run in sweep.runs if run.status in ("error", "pending")]:
        label, edge = f"run did not finish: no result ({len(levels)})", axes.get_yaxis_transform()
        handles += axes.plot(
            [0] * len(levels), levels, "X", color="k", ms=9, transform=edge, clip_on=False, label=label
        )
    return handles
