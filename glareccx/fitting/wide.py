"""Tables with a column, or a group of columns, for each load ratio."""

import dataclasses
import re
from collections.abc import Sequence

import numpy as np

from glareccx.errors import InputError
from glareccx.files.tabular import Column, DataTable
from glareccx.files.tabular.units import split_heading
from glareccx.fitting.cells import GAPS, filled
from glareccx.fitting.headings import recognised, written
from glareccx.fitting.roles import plain
from glareccx.fitting.titles import NUMBER, number

_RATIO = re.compile(rf"(?:\b(?:at|for) |@ ?)?(?<![^\W_])R ?= ?({NUMBER})")
_ACROSS = {"rate": "delta_k", "delta_k": "rate", "max_k": "rate", "max_g": "rate"}


def stacked(table: DataTable, roles: Sequence[str]) -> DataTable:
    """The table with one test a row. One whose headings name no ratio stays as it is."""
    groups: dict[float, dict[str, tuple[Column, list[str]]]] = {}
    shared: list[int] = []
    for place, column in enumerate(table.columns):
        if not (match := _RATIO.search(text := written(column))):
            shared.append(place)
            continue
        heading = re.sub(
            r"[(\[][ ,;]*[)\]]|[ ,;_]+(?=[)\]]|$)|(?<=[(\[])[ ,;]+", "", text.replace(match[0], "")
        ).strip()
        heading = heading if plain(heading) else _across(table, roles)
        name, symbol, unit = split_heading(heading)
        group = groups.setdefault(number(match[1]), {})
        if heading in group:
            raise InputError(f'{table.source}: two columns are headed "{text:.40}"; put their tests in one column')
        group[heading] = Column(name, unit, column.numeric, (), symbol, heading), table.texts(place)
    first = next(iter(groups.values()), {})
    if not any(recognised(column, role) for column, _ in first.values() for role in roles):
        return table
    if any(group.keys() != first.keys() for group in groups.values()):
        raise InputError(
            f"{table.source}: the load ratios have different headings; give each the same columns and units"
        )
    tests = [
        (ratio, row)
        for ratio, group in groups.items()
        for row in range(len(table))
        if any(cells[row].lower() not in GAPS for _, cells in group.values())
    ]
    if not tests:
        return table
    mark, texts = table.options.decimal or ".", {place: table.texts(place) for place in shared}
    columns = [filled(table.columns[place], [texts[place][row] for _, row in tests]) for place in shared]
    columns += [filled(first[key][0], [groups[ratio][key][1][row] for ratio, row in tests]) for key in first]
    columns.append(filled(Column("R", "", False, ()), [f"{ratio:.6e}".replace(".", mark) for ratio, _ in tests]))
    note = f"The headings give the load ratios {', '.join(f'{ratio:g}' for ratio in groups)}, for {', '.join(first)}."
    lines = table.lines[np.array([row for _, row in tests])]
    return dataclasses.replace(table, columns=tuple(columns), lines=lines, notes=(*table.notes, note))


def _across(table: DataTable, roles: Sequence[str]) -> str:
    """What the columns hold that are headed by their ratio alone: what the others leave open."""
    for role, other in _ACROSS.items():
        if role in roles and other in roles and any(recognised(column, role) for column in table.columns):
            return other
    return "cycles" if "cycles" in roles else "?"
