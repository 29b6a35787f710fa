"""A file with several values on each line, as one column."""

import re
from array import array
from itertools import chain, islice

import numpy as np

from glareccx.arrays import Ints
from glareccx.errors import InputError
from glareccx.files.tabular.body import Body
from glareccx.files.tabular.layout import find_layout
from glareccx.files.tabular.options import TableOptions
from glareccx.files.tabular.reader import described, open_rows
from glareccx.files.tabular.rows import ROW_LIMIT, SAMPLE_ROWS, trimmed
from glareccx.files.tabular.table import Column, DataTable
from glareccx.files.tabular.workbook import ZIP_SIGNATURE

_CHUNK_POINTS = 100_000
_TOUCHING = re.compile(rb"(\.\d++(?:[eEdD][-+]\d\d)?)(?=-\d*+\.\d)")  # in Fortran's fixed fields, as in 1.20-0.30


def parse_points(content: bytes, source: str, options: TableOptions) -> tuple[DataTable, Ints] | None:
    """Return the values along the lines, and how many each line holds. None if the columns have names."""
    if not content.startswith(ZIP_SIGNATURE):
        content = _TOUCHING.sub(rb"\1 ", content)
    rows = open_rows(content, source, options)
    sample = list(islice(rows.rows, SAMPLE_ROWS))
    layout = find_layout(sample, rows)
    if any(layout.names) or len(set(layout.units)) > 1 or not all(layout.numeric):
        return None
    body = Body(layout, rows, pass_totals=False)
    lines, lengths, total = array("q"), array("q"), 0
    chunks: list[str] = []
    pending: list[str] = []
    for number, cells in body.data(chain(sample[layout.start :], rows.rows)):
        if len(pending) >= _CHUNK_POINTS:
            chunks.append("\n".join(pending))
            pending = []
        pending += (cells := trimmed(cells) or [""])
        lines.append(number)
        lengths.append(len(cells))
        if (total := total + len(cells)) > ROW_LIMIT:
            raise InputError(f"{source}: the file has more than the limit of {ROW_LIMIT:,} points; use a shorter one")
    if not total:
        return None
    column = Column("", layout.units[0], True, (*chunks, "\n".join(pending)))
    counts = np.array(lengths, dtype=np.int64)
    return described((column,), np.repeat(np.array(lines, dtype=np.int64), counts), layout, rows, body, options), counts
