"""One sheet of an xlsx workbook to rows."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any

from glareccx.errors import InputError
from glareccx.tabular.numbers import is_number
from glareccx.tabular.options import TableOptions, choose, listing
from glareccx.tabular.rows import COMMENT, SAMPLE_ROWS, Row, Rows, trimmed
from glareccx.textfile import SIZE_LIMIT

ZIP_SIGNATURE = b"PK\x03\x04"
OLD_OFFICE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_SHEET_ROWS = 1_048_576


def workbook_rows(content: bytes, source: str, options: TableOptions) -> Rows:
    """Read the stated sheet, or the only one that holds numbers."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of styles and extensions that it drops
            return _read(content, source, options)
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise
        raise InputError(f"{source}: not a readable xlsx workbook ({error!s:.80}); save it as xlsx or CSV") from error


def _read(content: bytes, source: str, options: TableOptions) -> Rows:
    if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist()) > SIZE_LIMIT:
        raise InputError(f"{source}: unpacked, it exceeds the limit of {SIZE_LIMIT / 1e6:,g} MB; save one sheet as CSV")
    sheets = _sheets(content, results=False)
    place = _choose_sheet(sheets, source, options)
    if len(sheets) > 1:
        source = f'{source}, sheet "{sheets[place].title}"'
    rows: list[Row] = []
    comments: list[Row] = []
    for number, values in enumerate(_values(content, sheets[place], place), 1):
        if number > _SHEET_ROWS:
            raise InputError(f"{source}: more rows than a sheet can have; save it as CSV")
        cells = trimmed([_text(value, options.decimal or ".") for value in values])
        if not cells or number <= (options.skip_lines or 0):
            continue
        if mark := COMMENT.match(cells[0]):
            comments.append((number, [cells[0][mark.end() :].strip(), *cells[1:]]))
        else:
            rows.append((number, cells))
    return Rows(source, iter(rows), comments, None)


def _sheets(content: bytes, *, results: bool) -> list[Any]:
    import openpyxl  # slow to import, and most tables are text

    sheets = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=results).worksheets
    for sheet in sheets:
        sheet.reset_dimensions()  # some writers understate the size, and the rows beyond it would be lost
    return list(sheets)


def _choose_sheet(sheets: list[Any], source: str, options: TableOptions) -> int:
    names = [sheet.title for sheet in sheets]
    if options.sheet is not None:
        return choose(options.sheet, names, source, "sheet")
    filled = [
        place
        for place, sheet in enumerate(sheets)
        if any(
            is_number(_text(value, ".")) or _is_formula(value)
            for row in islice(sheet.values, SAMPLE_ROWS)
            for value in row
        )
    ]
    if len(filled) > 1:
        raise InputError(f"{source}: several sheets hold numbers; set the sheet option to one of {listing(names)}")
    return filled[0] if filled else 0


def _values(content: bytes, sheet: Any, place: int) -> Iterator[list[object]]:
    """Yield rows with each formula's saved result. One without a result stays text, so as not to pass for a blank."""
    results: Iterator[tuple[int, tuple[object, ...]]] | None = None
    for number, row in enumerate(sheet.values):
        if any(map(_is_formula, row)):
            results = results or enumerate(_sheets(content, results=True)[place].values)
            saved = next(values for at, values in results if at == number)
            row = [
                "=formula without a saved result" if result is None and _is_formula(written) else result
                for written, result in zip(row, saved, strict=True)
            ]
        yield list(row)


def _is_formula(value: object) -> bool:
    return value.startswith("=") if isinstance(value, str) else type(value).__name__.endswith("Formula")


def _text(value: object, mark: str) -> str:
    if isinstance(value, float):
        return f"{value:.16e}".replace(".", mark)  # exact, and never mistaken for grouped thousands
    return "" if value is None else " ".join(str(value).splitlines()).strip()
