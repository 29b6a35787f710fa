"""Parts of a table: some of its rows, and the cells of a column that hold a number."""

import dataclasses
import re
from collections.abc import Iterable
from itertools import compress

import numpy as np

from glareccx.arrays import Flags, Floats, Ints
from glareccx.files.tabular import Column, DataTable

GAPS = ("", "-", "--", "---", "----", "\N{EN DASH}", "\N{EM DASH}", "n/a", "na", "n.a.", "nan", "#n/a", "none")


def on_lines(lines: Ints) -> str:
    numbers = sorted(set(lines.tolist()))
    return f"line {', '.join(map(str, numbers[:10]))}" + (f" and {len(numbers) - 10} more" if len(numbers) > 10 else "")


def filled(column: Column, cells: Iterable[str]) -> Column:
    return dataclasses.replace(column, chunks=("\n".join(cells),))


def with_rows(table: DataTable, kept: Flags) -> DataTable:
    columns = tuple(filled(column, compress(table.texts(place), kept)) for place, column in enumerate(table.columns))
    return dataclasses.replace(table, columns=columns, lines=table.lines[kept])


def numbers(table: DataTable, place: int, gaps: bool, around: re.Pattern[str] | None) -> Floats:
    """With `gaps`, an empty cell is NaN. What `around` finds in a cell is no part of its number."""
    cells = [around.sub("", cell).strip() if around else cell for cell in table.texts(place)]
    kept = np.array([not (gaps and cell.lower() in GAPS) for cell in cells])
    values = np.full(len(table), np.nan)
    if kept.any():
        columns = list(table.columns)
        columns[place] = filled(columns[place], compress(cells, kept))
        values[kept] = dataclasses.replace(table, columns=tuple(columns), lines=table.lines[kept]).numbers(place)
    return values
