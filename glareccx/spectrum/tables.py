"""A history or a table of cycles, from the columns of a table."""

import re

import numpy as np

from glareccx.errors import InputError
from glareccx.spectrum.options import FileOptions
from glareccx.spectrum.record import History, Levels, Record, checked_levels
from glareccx.spectrum.roles import assign_roles
from glareccx.tabular import DataTable
from glareccx.tabular.units import FORCE_UNITS, STRESS_UNITS

# A unit that a title or comment gives for the values, unlike the one in "tested at 24 kN".
_LONG_UNITS = "|".join(
    map(re.escape, sorted(set(FORCE_UNITS + STRESS_UNITS) - {"N", "daN"}, key=lambda unit: (-len(unit), unit)))
)
_MENTIONED_UNIT = re.compile(
    rf"(?<!\d )(?<![^\W_])((?i:{_LONG_UNITS})|daN|(?:(?<=[\[(])|(?<=\bin )|(?<=[:=] )|(?<=[:=]))N)(?![^\W_])"
)
_STEADY_STEPS = 10
_STEADY_SHARE = 0.9


def table_record(table: DataTable, options: FileOptions) -> Record:
    """Read the spectrum's columns, and say in a note which they were."""
    roles = assign_roles(table, options)
    used = ", ".join(f"{table.label(place)} as {role}" for role, place in sorted(roles.items(), key=lambda r: r[1]))
    notes = (f"Read lines {table.lines[0]} to {table.lines[-1]} of {table.source}, with {used}.",)
    if "load" in roles:
        values = table.numbers(roles["load"])
        if "time" in roles and table.columns[roles["time"]].numeric:
            _check_time(table, roles["time"])
        return History(values, _unit(table, [roles["load"]]), notes)
    high, low = table.numbers(roles["max"]), table.numbers(roles["min"])
    counts = table.numbers(roles["cycles"]) if "cycles" in roles else np.ones(len(table))
    unit = _unit(table, [roles["max"], roles["min"]])
    return Levels(*checked_levels(high, low, counts, table.source, table.lines), unit, notes)


def _unit(table: DataTable, places: list[int]) -> str:
    units = sorted({table.columns[place].unit for place in places} - {""})
    if len(units) > 1:
        raise InputError(f"{table.source}: max and min are in different units, {' and '.join(units)}; convert one")
    if units:
        return units[0]
    of_other_columns = {column.unit for column in table.columns}
    return next((unit for unit in _MENTIONED_UNIT.findall(table.preamble) if unit not in of_other_columns), "")


def _check_time(table: DataTable, place: int) -> None:
    """Refuse rows that are out of order, and rows that are missing from a steadily sampled signal."""
    time = table.numbers(place)
    steps = np.diff(time)
    faulty, problem = steps < 0, "goes back"
    if not faulty.any() and len(steps) >= _STEADY_STEPS:
        usual = np.median(steps)
        if usual > 0 and np.mean(np.abs(steps - usual) < 0.1 * usual) >= _STEADY_SHARE:
            faulty, problem = steps > 1.5 * usual, f"has a gap in its steps of {usual:g}"
            # Times that were rounded when written step unevenly, by as much downwards as upwards.
            faulty &= not (steps == 0).any()
    if faulty.any():
        row = int(faulty.argmax()) + 1
        raise InputError(
            f"{table.where(row)}: time {problem}, from {time[row - 1]:.10g} to {time[row]:.10g}; correct the file, "
            'or accept the rows as they stand by giving time the role "skip" in the columns option'
        )
