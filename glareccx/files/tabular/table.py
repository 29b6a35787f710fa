"""A table whose columns become numbers on demand, so that a column nobody uses can hold anything."""

import re
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from glareccx.arrays import Floats, Ints
from glareccx.errors import InputError
from glareccx.files.tabular.numbers import ambiguity, parse_number, parse_plain, proven_mark
from glareccx.files.tabular.options import TableOptions, choose
from glareccx.files.tabular.units import split_unit

_POINTED = re.compile(r"^.*\d\.\d{3}$", re.MULTILINE)
_PADDED = re.compile(r"\.\d\d0$", re.MULTILINE)
_BARE = re.compile(r"^[-+]?[1-9]\d{0,2}$", re.MULTILINE)


@dataclass(frozen=True)
class Column:
    """`name` and `unit` are empty where the file gives none. `numeric` says whether the first rows hold numbers.

    `heading` is the whole heading as written, and `symbol` the R of "Stress ratio, R".
    """

    name: str
    unit: str
    numeric: bool
    chunks: tuple[str, ...] = field(repr=False)  # cells joined by line feeds: a tenth of the memory of a list
    symbol: str = ""
    heading: str = ""


@dataclass(frozen=True, eq=False)
class DataTable:
    """Columns of equal length. `lines` holds each row's line in the file, and `preamble` the text above the first.

    `notes` say what the reader left out, and `warnings` where it may have misread the file. `titles` are the
    lines above the data, apart from the header, and `remarks` the comments and other text further down.
    """

    source: str
    columns: tuple[Column, ...]
    lines: Ints
    preamble: str
    options: TableOptions
    separator: str | None
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    titles: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.lines)

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]

    def find(self, choice: int | str) -> int:
        """The place of the column with this name, with or without its unit, or this number counted from 1."""
        for place, column in enumerate(self.columns):
            if column.unit and choice in (f"{column.name} ({column.unit})", f"{column.name} [{column.unit}]"):
                return place
        wanted = str(choice).strip().casefold()
        whole = [place for place, column in enumerate(self.columns) if wanted in _spellings(column)]
        if len(whole) == 1 and wanted not in map(str.casefold, self.names):
            return whole[0]
        return choose(choice, self.names, self.source, "column")

    def where(self, row: int) -> str:
        """The start of a message about a row."""
        return f"{self.source}, line {self.lines[row]}"

    def label(self, place: int) -> str:
        """How a message names a column."""
        name = self.columns[place].name
        return f'column "{name:.40}"' if name else f"column {place + 1}"

    def texts(self, place: int) -> list[str]:
        """A column's cells as written."""
        return [cell for chunk in self.columns[place].chunks for cell in chunk.split("\n")]

    def numbers(self, place: int) -> Floats:
        """A column's values. A cell that is empty, not finite or ambiguous is refused with its line."""
        mark = self._decimal_mark(place)
        is_grouped = self.options.decimal is not None or _has_millions(self.columns[place], mark)
        values = np.empty(len(self))
        row = 0
        for chunk in self.columns[place].chunks:
            if (plain := parse_plain(chunk, mark)) is not None:
                values[row : row + len(plain)] = plain
                row += len(plain)
                continue
            for cell in chunk.split("\n"):
                try:
                    values[row] = parse_number(cell, mark, stated=is_grouped)
                except ValueError as error:
                    hint = " (the skip_lines option passes over titles)" if row == 0 and not any(self.names) else ""
                    raise InputError(f"{self.where(row)}: {self.label(place)} {error}{hint}") from None
                row += 1
        return values

    @cached_property
    def _common_mark(self) -> str | None:
        return proven_mark(column.chunks[0] for column in self.columns if column.numeric)

    def _decimal_mark(self, place: int) -> str:
        """The stated mark, else the one that this column proves, else the one that the others prove, else a point."""
        chunks = self.columns[place].chunks
        if mark := self.options.decimal or proven_mark(chunks) or self._common_mark:
            return mark
        for mark in ".,":
            if _has_millions(self.columns[place], mark):
                return mark
        # Semicolons come with decimal commas. And nothing that writes 1.5 as 1.500 writes 500 without a point.
        if self.separator == ";" or (any(map(_PADDED.search, chunks)) and any(map(_BARE.search, chunks))):
            row = 0
            for chunk in chunks:
                if match := _POINTED.search(chunk):
                    row += chunk.count("\n", 0, match.start())
                    raise InputError(f"{self.where(row)}: {self.label(place)} {ambiguity(match[0])}")
                row += chunk.count("\n") + 1
        return "."


def _has_millions(column: Column, decimal: str) -> bool:
    """Whether the other mark stands twice in one number. It then groups the thousands of the whole column."""
    other = "," if decimal == "." else "."
    twice = re.compile(rf"\d[{other}]\d{{3}}[{other}]\d{{3}}$", re.MULTILINE)
    return any(other in chunk and twice.search(chunk) for chunk in column.chunks)


def _spellings(column: Column) -> set[str]:
    return {column.heading.casefold(), split_unit(column.heading)[0].casefold(), column.symbol.casefold()} - {""}
