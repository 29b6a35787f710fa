"""One sheet of an xlsx workbook to rows."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from glareccx.errors import InputError
from glareccx.files.tabular.cells import SheetRow, cell_text, sheet_rows
from glareccx.files.tabular.formulas import Formulas, cell_name
from glareccx.files.tabular.numbers import is_number
from glareccx.files.tabular.options import TableOptions, choose, listing
from glareccx.files.tabular.rows import COMMENT, SAMPLE_ROWS, Row, Rows
from glareccx.files.text import SIZE_LIMIT

ZIP_SIGNATURE = b"PK\x03\x04"
OLD_OFFICE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_SHEET_ROWS = 1_048_576
# Small workbooks are never refused for being empty or repetitive. Sheets of numbers pack to about a tenth.
_FREE_BYTES, _PACKING = 20_000_000, 100
_FREE_CELLS, _SPARSENESS = 2_000_000, 20


def workbook_rows(content: bytes, source: str, options: TableOptions) -> Rows:
    """Read the stated sheet, or the only one that holds numbers."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of styles and extensions that it drops
            return _read(content, source, options)
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise
        raise InputError(
            f"{source}: not a readable xlsx workbook, but a damaged one or another archive; save it as xlsx or CSV"
        ) from error


def _read(content: bytes, source: str, options: TableOptions) -> Rows:
    import openpyxl  # slow to import, and most tables are text

    archive = zipfile.ZipFile(io.BytesIO(content))
    _check_archive(archive, len(content), source)
    sheets = openpyxl.load_workbook(io.BytesIO(content), read_only=True, keep_links=False).worksheets
    chosen = sheets[_choose_sheet(sheets, source, options)]
    others = [f'"{sheet.title:.40}"' for sheet in sheets if sheet is not chosen]
    if not others:
        return _rows(chosen, source, Formulas(archive), options)
    rows = _rows(chosen, f'{source}, sheet "{chosen.title}"', Formulas(archive), options)
    note = f"Sheets that are not read: {', '.join(others[:20])}{', ...' * (len(others) > 20)}."
    return replace(rows, notes=(note, *rows.notes))


def _rows(sheet: Any, source: str, formulas: Formulas, options: TableOptions) -> Rows:
    rows: list[Row] = []
    comments: list[Row] = []
    hidden_row, hidden_cell = 0, ""
    for row in _within_limits(sheet, source):
        if row.number <= (options.skip_lines or 0) or not any(cells := _cells(row, options.decimal or ".")):
            continue
        if mark := COMMENT.match(cells[0]):
            comments.append((row.number, [cells[0][mark.end() :].strip(), *cells[1:]]))
            continue
        rows.append((row.number, cells))
        for place in row.formulas:
            formulas.add(row.number, cells, place, row.values[place])
        if len(row.hidden) == len(row.values):
            hidden_row = hidden_row or row.number
        elif row.hidden:
            hidden_cell = hidden_cell or cell_name(row.number, row.hidden[0])
    notes, doubts = formulas.settle(source)
    if hidden_cell:
        notes.append(f"Hidden columns are treated like the others; the first starts at {hidden_cell}.")
    if hidden_row:
        doubts.append(
            f"In {source}, rows from {hidden_row} on that are hidden or filtered out are read like the others; "
            "delete them if they do not belong, or else show them."
        )
    return Rows(source, iter(rows), comments, None, notes=tuple(notes), warnings=tuple(doubts))


def _within_limits(sheet: Any, source: str) -> Iterator[SheetRow]:
    width = filled = 0
    for count, row in enumerate(sheet_rows(sheet), 1):
        width, filled = max(width, max(row.values) + 1), filled + len(row.values)
        if max(row.number, count) > _SHEET_ROWS:
            raise InputError(f"{source}: more rows than a sheet can have; save it as CSV")
        if count * width > _FREE_CELLS + _SPARSENESS * filled:
            raise InputError(f"{source}: {width:,} columns wide but mostly empty; copy the table to a new sheet")
        yield row


def _check_archive(archive: zipfile.ZipFile, packed: int, source: str) -> None:
    if "content.xml" in archive.namelist():
        raise InputError(f"{source}: this is an OpenDocument file; save it as xlsx or CSV")
    limit = min(SIZE_LIMIT, _FREE_BYTES + _PACKING * packed)
    if sum(part.file_size for part in archive.infolist()) > limit:
        raise InputError(f"{source}: unpacked, it exceeds the limit of {limit / 1e6:,.0f} MB; save one sheet as CSV")


def _cells(row: SheetRow, mark: str) -> list[str]:
    cells = [""] * (max(row.values) + 1)
    for place, value in row.values.items():
        cells[place] = cell_text(value, mark)
    return cells


def _choose_sheet(sheets: list[Any], source: str, options: TableOptions) -> int:
    names = [sheet.title for sheet in sheets]
    if options.sheet is not None:
        return choose(options.sheet, names, source, "sheet")
    filled = [place for place, sheet in enumerate(sheets) if len(sheets) == 1 or _holds_numbers(sheet)]
    if len(filled) > 1:
        raise InputError(f"{source}: several sheets hold numbers; set the sheet option to one of {listing(names)}")
    return filled[0] if filled else 0


def _holds_numbers(sheet: Any) -> bool:
    return any(
        row.formulas or any(is_number(cell_text(value, ".")) for value in row.values.values())
        for row in islice(sheet_rows(sheet), SAMPLE_ROWS)
    )
