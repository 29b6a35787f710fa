"""A history or a table of cycles, from the columns of a table."""

import numpy as np

from glareccx.arrays import Floats
from glareccx.errors import InputError
from glareccx.files.tabular import DataTable
from glareccx.spectrum.columns import Columns, Roles
from glareccx.spectrum.doubts import doubts
from glareccx.spectrum.options import FileOptions
from glareccx.spectrum.record import History, Levels, Record, checked_levels, idle_note
from glareccx.spectrum.roles import assign_roles
from glareccx.spectrum.stated import Stated

_STEADY_STEPS = 10
_STEADY_SHARE = 0.9
_GAP = 1.9  # steps, so that a whole sample is missing; a rig may also restart its clock between two samples
_LISTED = 30


def table_record(table: DataTable, options: FileOptions, per_unit: str | None = None) -> Record:
    """Read the spectrum's columns, and say in the notes how each column was read."""
    columns, stated = Columns(table), Stated(table)
    roles = assign_roles(columns, options)
    notes = [*_account(table, roles), *table.notes]
    unsure = [] if options.columns else list(doubts(columns, roles))
    if "load" in roles:
        unit, factor = stated.loads([roles["load"]], per_unit)
        values = columns.values(roles["load"]) * factor
        if "time" in roles and table.columns[roles["time"]].numeric:
            _check_time(table, columns.values(roles["time"]))
        return History(values, unit, (*notes, *stated.notes), warnings=stated.warnings(unsure))
    unit, factor = stated.loads([roles["max"], roles["min"]], per_unit)
    high, low = columns.values(roles["max"]) * factor, columns.values(roles["min"]) * factor
    counts = _counts(columns, roles, stated)
    levels = checked_levels(high, low, counts, table.source, table.lines)
    return Levels(*levels, unit, (*notes, *stated.notes, *idle_note(counts)), warnings=stated.warnings(unsure))


def _account(table: DataTable, roles: Roles) -> list[str]:
    def label(place: int) -> str:
        unit = table.columns[place].unit
        return table.label(place) + (f" ({unit:.40})" if unit.strip("-") else "")

    used = ", ".join(f"{label(place)} as {role}" for role, place in sorted(roles.items(), key=lambda role: role[1]))
    notes = [f"Read lines {table.lines[0]} to {table.lines[-1]} of {table.source}, with {used}."]
    if ignored := [place for place in range(len(table.columns)) if place not in roles.values()]:
        more = f" and {len(ignored) - _LISTED:,} more" if len(ignored) > _LISTED else ""
        notes.append(f"Ignored: {', '.join(map(label, ignored[:_LISTED]))}{more}.")
    if "counter" in roles:
        notes.append("Each row stands for the cycles since the row before it, and the first for those since 0.")
    elif "max" in roles and "cycles" not in roles:
        notes.append("Each row is one cycle.")
    return notes


def _counts(columns: Columns, roles: Roles, stated: Stated) -> Floats:
    table = columns.table
    if (place := roles.get("cycles", roles.get("counter"))) is None:
        return np.ones(len(table))
    counts = columns.values(place)
    if (factor := stated.counts(place)) != 1:
        counts = (counts * factor).round(6)  # 1.1 thousand is 1,100, though not in floating point
    if "counter" in roles:
        counts = np.diff(counts, prepend=0)
        if (counts < 0).any():
            raise InputError(f"{table.where(int((counts < 0).argmax()))}: the counter goes back; correct the file")
    return counts


def _check_time(table: DataTable, time: Floats) -> None:
    """Refuse rows that are out of order, and rows that are missing from a steadily sampled signal."""
    steps = np.diff(time)
    faulty, problem = steps < 0, "goes back"
    if not faulty.any() and len(steps) >= _STEADY_STEPS:
        usual = np.median(steps)
        if usual > 0 and np.mean(np.abs(steps - usual) < 0.1 * usual) >= _STEADY_SHARE:
            faulty, problem = steps > _GAP * usual, f"has a gap in its steps of {usual:g}"
            # Times that were rounded when written step unevenly, by as much downwards as upwards.
            faulty &= not (steps == 0).any()
    if faulty.any():
        row = int(faulty.argmax()) + 1
        raise InputError(
            f"{table.where(row)}: time {problem}, from {time[row - 1]:.10g} to {time[row]:.10g}; correct the file, "
            'or accept the rows as they stand by giving time the role "skip" in the columns option'
        )
