"""Which columns of a table are the spectrum. Where two readings are plausible, neither is chosen."""

import re

import numpy as np

from glareccx.arrays import Floats
from glareccx.errors import InputError
from glareccx.spectrum.headings import Meaning, derived_words, meaning
from glareccx.spectrum.options import FileOptions, Role
from glareccx.tabular import DataTable
from glareccx.tabular.options import listing

Roles = dict[Role, int]

_TREND = 4  # fewer rising values than this say nothing about a column
_CLOCK = re.compile(r"[^\n]{0,12}\d:\d\d")


def assign_roles(table: DataTable, options: FileOptions) -> Roles:
    """Return the place of each role's column: as the user states, else by the headings, else by the values."""
    meanings = [meaning(column.name, column.unit) for column in table.columns]
    if options.columns is not None:
        return _as_stated(table, options.columns, meanings)
    if options.column is not None:
        return _history(table, table.find(options.column), meanings)
    if "max" in meanings and "min" in meanings:
        return _named_levels(table, meanings)
    for place, found in enumerate(meanings):
        if found in ("max", "min", "derived") or (found == "cycles" and not _counts_up(table.numbers(place))):
            raise _unclear(table, f"{table.label(place)} belongs to a table of cycles, which needs both max and min")
    # A heading of several words between spaces cannot be matched to its column, but it still counts as a warning.
    if len(meanings) > 1 and set(meanings) == {"unknown"} and (words := derived_words(table.preamble)):
        raise _unclear(table, f'the text above the data mentions "{words[0]}", so the columns may not be loads')
    loads = [place for place, found in enumerate(meanings) if found == "load"]
    unknown = [place for place, found in enumerate(meanings) if found == "unknown" and not _is_clock(table, place)]
    candidates = loads or [place for place in unknown if table.columns[place].numeric]
    if len(candidates) == 1 and (loads or len(unknown) == 1 or any(table.names)):
        return _history(table, candidates[0], meanings)
    if not loads and len(candidates) == len(meanings) == 2:
        return _time_and_load(table)
    if len(candidates) == len(meanings) == 3 and not any(table.names):
        return _unnamed_levels(table)
    raise _unclear(table, "more than one column could be the load" if candidates else "no column looks like a load")


def _unclear(table: DataTable, reason: str) -> InputError:
    return InputError(
        f"{table.where(0)}: {reason}; choose the load from {listing(table.names)} with the column option, "
        "or give each column its role (time, load, max, min, cycles or skip) with the columns option"
    )


def _as_stated(table: DataTable, roles: tuple[Role, ...], meanings: list[Meaning]) -> Roles:
    if len(roles) != len(meanings):
        raise InputError(f"{table.source}: the columns option has {len(roles)} roles for {len(meanings)} columns")
    for place, role in enumerate(roles):
        if meanings[place] == "time" and role not in ("time", "skip"):
            raise _unclear(table, f"{table.label(place)} is time, not {role}")
    return {role: place for place, role in enumerate(roles) if role != "skip"}


def _history(table: DataTable, load: int, meanings: list[Meaning]) -> Roles:
    if meanings[load] == "time":
        raise _unclear(table, f"{table.label(load)} is time, not load")
    values = table.numbers(load)
    if len(values) >= _TREND and (np.diff(values) >= 0).all() and len(np.unique(values[:1000])) >= _TREND:
        raise _unclear(table, f"{table.label(load)} never falls, so it looks like time and not load")
    if len(meanings) == 1 and values[0] == len(values) - 1 >= _TREND and values[0] > 2 * np.abs(values[1:]).max():
        raise InputError(
            f"{table.where(0)}: {values[0]:g} could be a load or the number of points; "
            'pass over it with the skip_lines option, or keep it by setting the columns option to "load"'
        )
    times = [place for place, found in enumerate(meanings) if found == "time" and table.columns[place].numeric]
    return {"load": load, "time": times[0]} if len(times) == 1 else {"load": load}


def _time_and_load(table: DataTable) -> Roles:
    first, second = table.numbers(0), table.numbers(1)
    if _rises(first) == _rises(second):
        raise _unclear(table, "it is not clear that one of the two columns is time and the other load")
    time, load = (first, second) if _rises(first) else (second, first)
    if not _is_even(time) and ((time > load).all() or (time < load).all()):
        raise _unclear(table, "the columns could be time and load, or max and min")
    return {"time": 0, "load": 1} if _rises(first) else {"time": 1, "load": 0}


def _named_levels(table: DataTable, meanings: list[Meaning]) -> Roles:
    roles: Roles = {}
    for place, found in enumerate(meanings):
        if found == "max" or found == "min" or found == "cycles":
            if found in roles:
                raise _unclear(table, f"more than one column could be {found}")
            roles[found] = place
    if "cycles" not in roles:
        for place, found in enumerate(meanings):
            if found not in ("max", "min", "time") and table.columns[place].numeric:
                values = table.numbers(place)
                if (values == np.floor(values)).all() and not (found == "index" and _counts_up(values)):
                    raise _unclear(table, f"{table.label(place)} could be the number of cycles")
    elif _is_even(counts := table.numbers(roles["cycles"])) or (
        _rises(counts) and table.names[roles["cycles"]].lower().split()[0] == "cycle" and len(counts) > 1
    ):
        raise _unclear(table, f"{table.label(roles['cycles'])} could number the cycles or count them")
    return roles


def _unnamed_levels(table: DataTable) -> Roles:
    high, low, counts = (table.numbers(place) for place in range(3))
    could_be_time = (len(table) >= _TREND and (np.diff(high) >= 0).all() and high[-1] > high[0]) or any(
        _is_even(values) and len(values) >= _TREND for values in (low, counts)
    )
    if could_be_time or (_is_even(high) and _counts_up(high)) or not ((high > low) & (counts >= 1)).all():
        raise _unclear(table, "it is not clear that the three columns are max, min and cycles")
    return {"max": 0, "min": 1, "cycles": 2}


def _is_clock(table: DataTable, place: int) -> bool:
    return bool(_CLOCK.match(table.columns[place].chunks[0]))


def _rises(values: Floats) -> bool:
    return bool((np.diff(values) > 0).all())


def _is_even(values: Floats) -> bool:
    """Whether three or more values rise in equal steps."""
    steps = np.diff(values)
    return len(steps) > 1 and steps[0] > 0 and bool(np.allclose(steps, steps[0], rtol=0.01, atol=0))


def _counts_up(values: Floats) -> bool:
    """Whether the values are a counter: rising, by at most one a row."""
    steps = np.diff(values)
    return bool(((steps >= 0) & (steps <= 1)).all() and (steps.any() or values[0] <= 1))
