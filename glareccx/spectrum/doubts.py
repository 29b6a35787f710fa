"""Warnings where a table has a second plausible reading. Roles that the user states raise none."""

from collections.abc import Iterator

import numpy as np

from glareccx.arrays import Floats
from glareccx.spectrum.columns import Columns, Roles
from glareccx.spectrum.headings import could_multiply, extreme, named_order, speaks_of_cycles
from glareccx.spectrum.levels import COUNTER_REMEDY
from glareccx.spectrum.trends import TREND, is_steady, is_whole, never_falls

_STATE_ROLES = "give each column its role with the columns option"
_PAUSE = 5  # times the shortest step between logged cycles


def doubts(columns: Columns, roles: Roles) -> Iterator[str]:
    """Each continues a sentence that names the file."""
    if "load" in roles:
        yield from _of_a_history(columns, roles)
        return
    if not columns.are_named:
        yield from _of_the_order(columns, roles)
    yield from _of_the_counts(columns, roles) if "cycles" in roles else _of_single_cycles(columns)
    table = columns.table
    for place in columns.readable("index", "load", "derived", "other", "unknown"):
        name = table.names[place]
        could_count = could_multiply(name) or ("cycles" not in roles and speaks_of_cycles(name))
        if place not in roles.values() and could_count and (columns.values(place) != 1).any():
            yield f"{table.label(place)} is ignored, though it may repeat or scale the rows; {_STATE_ROLES}"
    if columns.meaning("time") and (
        loads := [at for at in columns.meaning("load") if len(table.names[at].split()) < 2]
    ):
        yield f"max and min are read, though {table.label(loads[0])} could be the history; {_STATE_ROLES}"


def _of_a_history(columns: Columns, roles: Roles) -> Iterator[str]:
    table, load = columns.table, roles["load"]
    label, values = table.label(load), columns.values(load)
    if end := extreme(table.names[load]):
        yield f"{label} is counted as a whole history, though it may hold only each cycle's {end[0]}; {_STATE_ROLES}"
    elif columns.meanings[load] in ("cycles", "counter", "derived"):
        yield f"{label} is counted as a history, though its heading names no load; {_STATE_ROLES}"
    elif len(columns) == len(columns.readable("load", "index", "unknown")) == 3 and table.separator == " ":
        high, low, counts = map(columns.values, range(3))
        if ((high > low) & (counts >= 1)).all() and is_whole(counts) and not (len(high) >= TREND and never_falls(high)):
            yield f"{label} is counted as a history, though the columns could be max, min and cycles; {_STATE_ROLES}"
    for place in columns.readable("counter", "cycles"):
        counter = columns.values(place)
        if place != load and never_falls(counter) and (jumps := np.diff(counter) > 2).any():
            row = int(jumps.argmax())
            yield (
                f"{table.label(place)} jumps from {counter[row]:,.10g} to {counter[row + 1]:,.10g} at line "
                f"{table.lines[row + 1]}, and the cycles that were not logged are not counted; list max, min and cycles"
            )
            break
    if len(columns) == 1 and not table.preamble and len(values) > 2 and values[0] == 0:
        first, *rest = table.columns[0].chunks[0].split("\n", 1000)[:1000]
        is_apart = values[1:].min() > 0 or values[1:].max() < 0
        if first == "0" and is_apart and all("." in cell for cell in rest) and any(cell[-2:] == ".0" for cell in rest):
            yield "the first 0 is read as a load, though it may be the heading that pandas writes; if so, skip it"


def _of_the_order(columns: Columns, roles: Roles) -> Iterator[str]:
    read = "the columns have no headings and are read as max, min and cycles"
    for title in columns.table.titles[-3:]:
        if len(order := named_order(title)) == 3:
            if order != ["max", "min", "cycles"]:
                yield f'{read}, but "{title:.60}" names them in another order; {_STATE_ROLES}'
            return
    if _could_start_with_cycles(*map(columns.values, roles.values())):
        yield f"{read}, but their order is unclear: the first could be the cycles; head them, or {_STATE_ROLES}"


def _could_start_with_cycles(first: Floats, second: Floats, third: Floats) -> bool:
    """Counts are whole, and tend to be larger and to vary more than loads. Loads often keep their ratio."""
    if not is_whole(first) or first.min() < 1 or not ((second > third).all() or (second < third).all()):
        return False
    if _keep_their_ratio(first, second) or (third == 1).all():
        return False
    if _keep_their_ratio(third, second):
        return True
    spread = first.max() / first.min()
    if (second > third).all():
        return not (third.min() == 1 and spread < 3)
    if spread < 3 and len(first) > 1 and np.ptp(second) == np.ptp(third) == 0:
        return False
    varies_less = spread < min(3, third.max() / third.min())
    return bool(first.max() > third.max() * (5 if varies_less else 1))


def _keep_their_ratio(one: Floats, other: Floats) -> bool:
    return bool(np.ptp(one) > 0 and other.all() and np.allclose(other / one, other[0] / one[0], rtol=0.02, atol=0))


def _of_the_counts(columns: Columns, roles: Roles) -> Iterator[str]:
    """A block programme's counts rise only as its ranges fall, and it lists no level twice in a row."""
    high, low, counts = (columns.values(roles[role]) for role in ("max", "min", "cycles"))
    if not never_falls(counts):
        return
    ranges = high - low
    is_long = len(counts) >= TREND and (np.diff(counts) > 0).mean() > 0.7 and ranges[-1] > 0.7 * ranges[0]
    repeats_a_level = (np.abs(np.diff(high)) + np.abs(np.diff(low)) < 0.02 * ranges[1:]) & (np.diff(counts) > 0)
    if columns.meaning("time") or is_steady(high, low) or is_long or repeats_a_level.any():
        yield (
            f"{columns.table.label(roles['cycles'])} is added up, to {counts.sum():,.10g}, but it never falls and "
            f"could be a running counter that ends at {counts[-1]:,.10g}; {COUNTER_REMEDY}"
        )


def _of_single_cycles(columns: Columns) -> Iterator[str]:
    if columns.readable("counter", "cycles"):
        return
    for place in columns.readable("time")[:1]:
        steps = np.diff(columns.values(place))
        if (steps > 0).any() and steps.max() > _PAUSE * steps[steps > 0].min():
            yield (
                f"each row is read as one cycle, but the steps of {columns.table.label(place)} are uneven, so not "
                "every cycle may have been logged; add a column of cycles"
            )
