"""CSV files of results."""

import csv
import math
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from glareccx.arrays import Floats
from glareccx.files.storage import atomically


def _cell(value: object) -> str:
    """Text that a spreadsheet would run as a formula is marked as text."""
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return ""
    if isinstance(value, float):
        return f"{value:.10g}"
    is_formula = isinstance(value, str) and value.lstrip(" ").startswith(("=", "+", "-", "@", "\t", "\r", "\n"))
    return f"'{value}" if is_formula else str(value)


def write_csv(path: Path, rows: Sequence[Mapping[str, object]]) -> None:
    """The columns are those of all rows. A value that a row lacks is left empty."""
    columns = list(dict.fromkeys(key for row in rows for key in row))
    with atomically(path) as partial, partial.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(map(_cell, columns))
        writer.writerows([_cell(row.get(column)) for column in columns] for row in rows)


def read_columns(path: Path) -> dict[str, Floats]:
    """A table of numbers that `write_csv` wrote. Empty cells are NaN."""
    with path.open(newline="", encoding="utf-8") as file:
        header, *rows = csv.reader(file)
    values = np.array([[float(cell or "nan") for cell in row] for row in rows]).reshape(-1, len(header))
    return dict(zip(header, values.T, strict=True))
