"""From a file to a table."""

from array import array
from collections.abc import Iterable
from itertools import chain, islice
from pathlib import Path

import numpy as np

from glareccx.arrays import Ints
from glareccx.errors import InputError
from glareccx.files.tabular.body import Body
from glareccx.files.tabular.delimited import text_rows
from glareccx.files.tabular.exports import without_settings
from glareccx.files.tabular.layout import Layout, find_layout
from glareccx.files.tabular.options import TableOptions
from glareccx.files.tabular.rows import SAMPLE_ROWS, Row, Rows, quoted, text_of, trimmed
from glareccx.files.tabular.table import Column, DataTable
from glareccx.files.tabular.workbook import OLD_OFFICE_SIGNATURE, ZIP_SIGNATURE, workbook_rows
from glareccx.files.text import decode, read_bytes

_CHUNK_CELLS = 100_000


def read_table(path: Path, options: TableOptions | None = None) -> DataTable:
    """Read delimited text or an xlsx workbook. The content decides which, not the name."""
    return parse_table(read_bytes(path), str(path), options or TableOptions())


def parse_table(content: bytes, source: str, options: TableOptions, *, pass_totals: bool = False) -> DataTable:
    """As `read_table`, for a file's content. `source` names it in messages. `pass_totals` leaves out rows of sums."""
    rows = open_rows(content, source, options)
    sample = list(islice(rows.rows, SAMPLE_ROWS))
    layout = find_layout(sample, rows)
    body = Body(layout, rows, pass_totals=pass_totals)
    lines, chunks = _gather(body.data(chain(sample[layout.start :], rows.rows)), layout, rows)
    if not lines:
        raise InputError(f"{rows.source}: no cycles or other data; the file holds no rows of numbers")
    columns = tuple(
        Column(name, layout.units[at], layout.numeric[at], tuple(cells), layout.symbols[at], layout.headings[at])
        for at, (name, cells) in enumerate(zip(layout.names, chunks, strict=True))
        if name or any(chunk.strip() for chunk in cells)
    )
    return described(columns, np.array(lines, dtype=np.int64), layout, rows, body, options)


def open_rows(content: bytes, source: str, options: TableOptions) -> Rows:
    if content.startswith(OLD_OFFICE_SIGNATURE):
        raise InputError(f"{source}: this is an old or encrypted workbook; save it as xlsx or CSV, without a password")
    if content.startswith(ZIP_SIGNATURE):
        options.refuse(source, "a workbook", "separator", "encoding")
        return without_settings(workbook_rows(content, source, options))
    options.refuse(source, "a text file", "sheet")
    return without_settings(text_rows(decode(content, source, options.encoding), source, options))


def described(
    columns: tuple[Column, ...], lines: Ints, layout: Layout, rows: Rows, body: Body, options: TableOptions
) -> DataTable:
    """The table, with an account of all else that the file holds."""
    commented = {number for number, _ in rows.comments}
    titles = [row for row in layout.titles if row[0] not in commented or not layout.header]
    notes = [f"Taken as a title, not as headings or data: {quoted(titles)}."] if titles else []
    later = [row for row in rows.comments if row[0] >= lines[0]] + body.passed
    return DataTable(
        rows.source,
        columns,
        lines,
        layout.preamble,
        options,
        rows.separator,
        warnings=(*rows.warnings, *body.warnings()),
        notes=(*rows.notes, *notes, *body.notes()),
        titles=tuple(text_of(cells) for _, cells in layout.titles),
        remarks=tuple(text_of(cells) for _, cells in later),
    )


def _gather(body: Iterable[Row], layout: Layout, rows: Rows) -> tuple["array[int]", list[list[str]]]:
    """Return the rows' line numbers, and each column as chunks of cells joined by line feeds."""
    width = len(layout.names)
    lines = array("q")
    chunks: list[list[str]] = [[] for _ in range(width)]
    pending: list[str] = []

    def flush() -> None:
        for place, column in enumerate(chunks):
            column.append("\n".join(pending[place::width]))
        pending.clear()

    for number, cells in body:
        if len(pending) >= _CHUNK_CELLS:
            flush()
        lines.append(number)
        pending += cells if len(cells) == width else _fitted(number, cells, layout, rows)
    flush()
    return lines, chunks


def _fitted(number: int, cells: list[str], layout: Layout, rows: Rows) -> list[str]:
    """A short row of text is refused, because nothing shows which of its cells is missing."""
    filled, width = trimmed(cells), len(layout.names)
    if len(filled) > width or (len(cells) < layout.required and rows.separator is not None):
        shown = (rows.separator or " | ").join(filled)
        raise InputError(
            f'{rows.source}, line {number}: "{shown:.60}" has {len(filled)} columns where the table has {width}; '
            "correct the row, start it with # if it is a comment, or set the separator, decimal or skip_lines option"
        )
    return filled + [""] * (width - len(filled))
