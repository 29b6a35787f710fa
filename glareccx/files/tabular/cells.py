"""The filled cells of a sheet. openpyxl's own rows would pad every gap, and give a formula or its result, not both."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from glareccx.files.tabular.numbers import UNCALCULATED

_LONGEST = 400


@dataclass(frozen=True)
class SheetRow:
    """`values` and `formulas` go by the column's place. `hidden` are the places of the filled cells that are hidden."""

    number: int
    values: dict[int, object]
    formulas: list[int]
    hidden: list[int]


def sheet_rows(sheet: Any) -> Iterator[SheetRow]:
    """Yield the rows that hold something. A formula without a result is text, so as not to pass for a blank."""
    from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser  # slow to import, and most tables are text

    book = sheet.parent
    with sheet._get_source() as stream:
        parser = WorkSheetParser(
            stream, sheet._shared_strings, True, book.epoch, book._date_formats, book._timedelta_formats
        )
        parse_cell = parser.parse_cell
        parser.parse_cell = lambda cell: parse_cell(cell) | {"formula": cell.find(FORMULA_TAG) is not None}
        hidden: set[int] | None = None
        for number, cells in parser.parse():
            if hidden is None:
                hidden = _hidden_columns(parser.column_dimensions)
            is_hidden = _is_hidden(parser.row_dimensions.pop(str(number), {}))
            values = {cell["column"] - 1: value for cell in cells if (value := _value(cell)) not in (None, "")}
            if values:
                formulas = [cell["column"] - 1 for cell in cells if cell["formula"] and cell["column"] - 1 in values]
                yield SheetRow(number, values, formulas, [place for place in values if is_hidden or place in hidden])


def cell_text(value: object, mark: str) -> str:
    if isinstance(value, float):
        return f"{value:.16e}".replace(".", mark)  # exact, and never mistaken for grouped thousands
    return " ".join(str(value)[:_LONGEST].splitlines()).strip()


def _value(cell: dict[str, Any]) -> object:
    is_empty_text = cell["data_type"] == "str"
    return UNCALCULATED if cell["formula"] and cell["value"] is None and not is_empty_text else cell["value"]


def _is_hidden(attributes: dict[str, str]) -> bool:
    return attributes.get("hidden") in ("1", "true")


def _hidden_columns(dimensions: dict[str, dict[str, str]]) -> set[int]:
    spans = [(int(span["min"]), int(span.get("max", span["min"]))) for span in dimensions.values() if _is_hidden(span)]
    return {place for first, last in spans for place in range(first - 1, min(last, first + _LONGEST))}
