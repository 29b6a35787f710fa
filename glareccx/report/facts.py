"""What a report says in words and numbers."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from glareccx.analysis.progress import Event
from glareccx.errors import StorageError
from glareccx.results import Result

Pair = tuple[str, str]


def headline(result: Result) -> str:
    """A run-out is never worded as a life or a strength."""
    if result.analysis == "fatigue":
        cycles = f"{result.cycles:,} cycle{'s' * (result.cycles != 1)}"
        return f"Failed after {cycles}" if result.status == "failed" else f"Run-out: no failure in {cycles}"
    if result.ultimate_load is None:
        return "Run-out: no ultimate load was established"
    if result.case["static"].get("continue_from"):
        return f"Residual strength of {_newtons(result.ultimate_load)} after {result.cycles:,} cycles"
    return f"Failed at an ultimate load of {_newtons(result.ultimate_load)}"


def key_figures(result: Result) -> Iterator[Pair]:
    if result.life_passes is not None:
        yield "Life in passes", f"{result.life_passes:,.{0 if result.cycles_per_pass == 1 else 3}f}"
    if result.initiation_cycles is not None:
        yield "First crack in the metal", f"{result.initiation_cycles:,} cycles"
    if result.ultimate_load is None and result.peak_load is not None:
        yield "Highest load", _newtons(result.peak_load)
    if result.knee_load is not None:
        yield "Knee", _newtons(result.knee_load)
    if result.governing_phase:
        yield "Governing phase", result.governing_phase
    if result.analysis == "fatigue":
        yield "Reference load", _newtons(result.case["load"]["reference"])
        yield "Cycles in a pass", f"{result.cycles_per_pass:,}"
    elif result.case["static"].get("continue_from"):
        yield "Fatigue cycles before the test", f"{result.cycles:,}"


def _newtons(load: float) -> str:
    return f"{load:,.0f} N" if abs(load) >= 1000 else f"{load:.4g} N"


def increment_at(result: Result, load: float) -> tuple[float, bool]:
    """The displacement of the static increment that ended at `load`, and whether the load had been higher before."""
    loads = result.history["load"]
    row = len(loads) - 1 - int(abs(loads[::-1] - load).argmin())
    return float(result.history["displacement"][row]), bool(loads[row] < loads[: row + 1].max())


def _is_past_the_peak(result: Result, load: float) -> bool:
    try:
        return increment_at(result, load)[1]
    except StorageError:  # the page says so where the history belongs
        return False


def event_table(result: Result) -> tuple[list[str], list[list[str]]]:
    """An event's load is that of the last solve, which in a fatigue run need not be its cycle's. So it is left out."""

    def when(event: Event) -> list[str]:
        if result.analysis == "static":
            return [_newtons(event.load) + (" †" if _is_past_the_peak(result, event.load) else "")]
        return [f"{event.cycle:,}", *([f"{1000 * event.cycle // life / 10:.1f} %"] if life else [])]

    life = result.life_cycles
    headings = ["Load"] if result.analysis == "static" else ["Cycle", *(["Of the life"] if life else [])]
    return ["Event", *headings], [
        [f"{event.phase.capitalize()}: {event.what}", *when(event)] for event in result.events
    ]


def sources(material: Mapping[str, Any]) -> list[Pair]:
    """The keys that share a source, and that source."""
    given = material.get("sources", {})
    keys: dict[str, list[str]] = {}
    for key, source in ({"all": "no source is given"} | given).items():
        rest = "all other constants" if given.keys() - {"all"} else "all constants"
        keys.setdefault(source, []).append(rest if key == "all" else key)
    return [(", ".join(names), source) for source, names in keys.items()]


def flattened(value: Any, place: str = "") -> Iterator[Pair]:
    """Each key of a resolved case, named as `--set` would name it."""
    if isinstance(value, dict):
        for key, inner in value.items():
            if key != "sources":
                yield from flattened(inner, f"{place}.{key}" if place else key)
    elif isinstance(value, list) and value and isinstance(value[0], dict):
        for number, inner in enumerate(value, 1):
            yield from flattened(inner, f"{place}[{number}]")
    else:
        yield place, value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
