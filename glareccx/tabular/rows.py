"""What the text and workbook readers hand on: numbered rows of trimmed cells."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from glareccx.tabular.numbers import SPREADSHEET_ERROR

ROW_LIMIT = 25_000_000
SAMPLE_ROWS = 1000  # the layout is found from this many rows

COMMENT = re.compile(rf'"?(?!{SPREADSHEET_ERROR})(?:[#!%]+|//|```)')

Row = tuple[int, list[str]]


@dataclass(frozen=True)
class Rows:
    """Rows that are not empty, with their line numbers. `separator` is None for a workbook.

    `comments` are those near the top, split into cells like the rows, since one of them may be the header.
    """

    source: str
    rows: Iterator[Row]
    comments: list[Row]
    separator: str | None


def trimmed(cells: list[str]) -> list[str]:
    """The cells up to the last one that is not empty."""
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]
