"""Which columns of a table of cycles are max, min and cycles."""

import numpy as np

from glareccx.errors import InputError
from glareccx.files.tabular import stated_multiplier
from glareccx.files.tabular.units import is_unit
from glareccx.spectrum.columns import Columns, Roles
from glareccx.spectrum.headings import derived_words
from glareccx.spectrum.trends import TREND, counts_up, is_even, is_steady, is_whole, never_falls, rises

_LONG_LOG = 10
COUNTER_REMEDY = 'in the columns option, give it the role "counter" if it is, or "cycles" if each row has its own count'


def named_levels(columns: Columns) -> Roles:
    table = columns.table
    roles: Roles = {}
    for role in ("max", "min", "cycles"):
        if len(places := columns.meaning(role)) > 1:
            raise columns.unclear(f"more than one column could be {role}")
        if places:
            roles[role] = places[0]
    if "cycles" not in roles:
        _refuse_possible_counts(columns)
        return roles
    counts = columns.values(place := roles["cycles"])
    is_log = bool(columns.meaning("time")) or is_steady(columns.values(roles["max"]), columns.values(roles["min"]))
    numbers_rows = (
        len(counts) > 2 and (np.diff(counts) == 1).all() and not stated_multiplier(table.columns[place].heading)
    )
    is_singular = table.names[place].lower().split()[:1] == ["cycle"]
    if numbers_rows and (columns.meaning("time") or len(counts) >= _LONG_LOG):
        del roles["cycles"]
    elif numbers_rows or (is_log and is_even(counts)) or (is_singular and len(counts) > 1 and rises(counts)):
        raise _could_be_a_counter(columns, place)
    return roles


def unnamed_levels(columns: Columns, places: list[int]) -> Roles:
    high, low, counts = map(columns.values, places)
    could_be_time = len(high) >= TREND and (never_falls(high) or is_even(low) or is_even(counts))
    is_possible = ((high > low) & (counts >= 1)).all() and (is_whole(counts) or not is_whole(high))
    if could_be_time or (is_even(high) and counts_up(high)) or not is_possible:
        raise columns.unclear("it is not clear that the three columns are max, min and cycles, in this order")
    return {"max": places[0], "min": places[1], "cycles": places[2]}


def _refuse_possible_counts(columns: Columns) -> None:
    """A row is one cycle only if no other column could say otherwise."""
    table = columns.table
    counters = columns.readable("counter")
    if any(counts_up(columns.values(place)) for place in counters):
        return
    if counters:
        raise _could_be_a_counter(columns, counters[0])
    for place in columns.meaning("index", "load", "derived", "other", "unknown"):
        column, found = table.columns[place], columns.meanings[place]
        is_measured = column.unit not in ("-", "%", "N") and is_unit(column.unit)
        describes_cycles = set(derived_words(column.name)) - {"exceedances", "cumulative"}
        if column.numeric and not is_measured and not describes_cycles:
            values = columns.values(place)
            if is_whole(values) and not (found == "index" and counts_up(values)):
                raise columns.unclear(f"{table.label(place)} could be the number of cycles")


def _could_be_a_counter(columns: Columns, place: int) -> InputError:
    table = columns.table
    return InputError(
        f"{table.where(0)}: {table.label(place)} could number the cycles or count them, so it may be a running "
        f"counter; {COUNTER_REMEDY}"
    )
