"""Rows among or below the data that are no data: a repeated header, a closing remark, a total."""

import re
from collections.abc import Iterable, Iterator

from glareccx.errors import InputError
from glareccx.files.tabular.header import is_unit_row
from glareccx.files.tabular.layout import Layout
from glareccx.files.tabular.numbers import is_meant_as_number, is_number
from glareccx.files.tabular.rows import SAMPLE_ROWS, Row, Rows, is_ruler, quoted, text_of, trimmed
from glareccx.files.tabular.units import split_heading

_STARTS_A_NUMBER = frozenset("0123456789+-.,")
_FIGURES = re.compile(r"[-+]?\d[\d.,:/]*(?: [AP]M)?")
_ROUTINE = re.compile(r"\b(?:time|date|zeit|datum|flight|block|segment|page)\b", re.IGNORECASE)
_END = re.compile(r"\W*(?:end|eof|ende|fin|stop)\W*", re.IGNORECASE)
_TWO_WORDS = re.compile(r"\W*+[^\W\d]++\W++.*[^\W\d]{2}")
_SUMS = ("total", "totals", "subtotal", "grand total", "total cycles", "sum", "summe", "gesamt", "average", "avg")
_TOTALS = frozenset(
    case(word) + end for word in _SUMS for case in (str, str.upper, str.title, str.capitalize) for end in ("", ":")
)
_STATISTIC = re.compile(r"(?:mean|median|max|min|maximum|minimum|std\.? ?(?:dev)?\.?|count):?", re.IGNORECASE)


class Body:
    """Picks out the data, and keeps account of the rest. Rows that sum up others are data unless `pass_totals`."""

    def __init__(self, layout: Layout, rows: Rows, *, pass_totals: bool) -> None:
        self._layout, self._rows = layout, rows
        self._totals = _TOTALS if pass_totals else frozenset()
        self._key = layout.numeric.index(True)
        self._header = [text_of(cells) for _, cells in layout.header]
        self._titles = {text_of(cells) for _, cells in layout.titles}
        self._patterns = {_FIGURES.sub("0", text) for text in (*self._titles, *self._header) if text[:1].isalpha()}
        self._repeats = self._first_repeat = 0
        self._doubt: Row | None = None
        self.passed: list[Row] = []

    def data(self, body: Iterable[Row]) -> Iterator[Row]:
        """A row that is neither data nor known to be harmless is handed on, to be refused with its line."""
        key, width, totals = self._key, len(self._layout.names), self._totals
        held: list[Row] = []
        for row in body:
            cells = row[1]
            if not held and len(cells) == width and cells[key][:1] in _STARTS_A_NUMBER:
                is_data = cells[0] not in totals and cells[key][:2] != "--"
            else:
                is_data = self._is_data(cells)
            if held and (is_data or len(held) >= SAMPLE_ROWS):
                yield from self._settle(held, is_last=False)
                held = []
            if is_data:
                yield row
            else:
                held.append(row)
        yield from self._settle(held, is_last=True)

    def notes(self) -> Iterator[str]:
        if self._repeats:
            more = f" and {self._repeats - 1:,} more times" if self._repeats > 1 else ""
            yield f"The header is repeated at line {self._first_repeat}{more}; the rows of all parts are joined."
        if self.passed:
            yield f"Not read as data: {quoted(self.passed)}."

    def warnings(self) -> Iterator[str]:
        if self._doubt:
            yield (
                f"In {self._rows.source}, {quoted([self._doubt])} may start another table, yet the rows below it are "
                "joined to those above; split the file, or start that line with # if they belong together."
            )

    def _is_data(self, cells: list[str]) -> bool:
        if len(cells) <= self._key or not is_number(cells[self._key]) or cells[0] in self._totals:
            return False
        fits = len(trimmed(cells)) <= len(self._layout.names) and len(cells) >= self._layout.required
        return fits or not cells[0][:1].isalpha()

    def _settle(self, held: list[Row], *, is_last: bool) -> Iterator[Row]:
        has_header = False
        if self._header and (found := [row for row in held if text_of(row[1]) == self._header[0]]):
            has_header, self._repeats, self._first_repeat = True, self._repeats + 1, self._first_repeat or found[0][0]
        for row in held:
            text = text_of(cells := row[1])
            if text in self._header or text in self._titles or (is_ruler(cells) and (has_header or is_last)):
                continue
            self._refuse_another_header(row, has_header)
            if _FIGURES.sub("0", text) in self._patterns or (has_header and self._is_prose(cells)):
                if not (is_last or _ROUTINE.search(text)):
                    self._doubt = self._doubt or row
            elif not (cells[0] in self._totals or (is_last and self._closes(cells))):
                yield row
                continue
            if len(self.passed) < SAMPLE_ROWS:
                self.passed.append(row)

    def _refuse_another_header(self, row: Row, has_header: bool) -> None:
        cells, names = trimmed(row[1]), trimmed(self._layout.names)
        has_our_names = any(names) and sorted(split_heading(cell)[0] for cell in cells) == sorted(names)
        if has_our_names or (has_header and is_unit_row(cells, names)):
            raise InputError(
                f'{self._rows.source}, line {row[0]}: "{text_of(cells):.60}" gives other units or another order than '
                "the header at the top; convert that part, or split the file"
            )

    def _is_prose(self, cells: list[str]) -> bool:
        """Text that cannot be a damaged row of data."""
        filled = [cell for cell in cells if cell]
        if not filled or is_meant_as_number(filled[0]) or is_meant_as_number(" ".join(filled)):
            return False
        if self._rows.separator == " ":
            return self._key == 0 and not filled[0][0].isdigit()
        has_a_rows_shape = len(trimmed(cells)) == len(self._layout.names) and any(map(is_number, filled))
        return not has_a_rows_shape and (len(filled) == 1 or self._key == 0) and not filled[0][0].isdigit()

    def _closes(self, cells: list[str]) -> bool:
        text = text_of(cells)
        if _END.fullmatch(text) or (self._totals and _STATISTIC.fullmatch(cells[0])):
            return True
        return self._is_prose(cells) and bool(_TWO_WORDS.match(text))
