"""What the text and workbook readers hand on: numbered rows of trimmed cells."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from glareccx.files.tabular.numbers import SPREADSHEET_ERROR

ROW_LIMIT = 25_000_000
SAMPLE_ROWS = 1000  # the layout is found from this many rows

COMMENT = re.compile(rf'"?(?!{SPREADSHEET_ERROR})(?:[#!%]+|//|```)')

_RULER = re.compile(r"[-=_*~+:| ]{3,}")

Row = tuple[int, list[str]]


@dataclass(frozen=True)
class Rows:
    """Rows that are not empty, with their line numbers. `separator` is None for a workbook.

    `comments` are split into cells like the rows, since one of them may be the header. Those near the top are there
    from the start, and more arrive as the rows are read. `texts` are the first lines as written, by their numbers.
    """

    source: str
    rows: Iterator[Row]
    comments: list[Row]
    separator: str | None
    texts: dict[int, str] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def trimmed(cells: list[str]) -> list[str]:
    """The cells up to the last one that is not empty."""
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]


def text_of(cells: list[str]) -> str:
    return " ".join(cell for cell in cells if cell)


def is_ruler(cells: list[str]) -> bool:
    """True of a line drawn with dashes or the like. A dash or a few stars in place of a value are none."""
    text = text_of(cells)
    return (
        bool(_RULER.fullmatch(text))
        and ("---" in text or "===" in text or "___" in text)
        and (len(text) > 3 and all(len(cell) > 1 for cell in cells if cell))
    )


def quoted(rows: list[Row]) -> str:
    """The first few of these rows, for a note."""
    shown = ", ".join(f'line {number} "{text_of(cells):.60}"' for number, cells in rows[:3])
    return shown + (", and others" if len(rows) > 3 else "")
