"""The ways in which a number is spelt."""

import math
import re
from collections.abc import Iterable

import numpy as np

from glareccx.arrays import Floats

# Loggers write values such as 9.9e37 for "no reading".
LARGEST = 1e30

UNCALCULATED = "=formula without a saved result"

_LONGEST = 400
_PLAIN_SPELLING = str.maketrans("dD\N{MINUS SIGN}\N{EN DASH}", "ee--")
_SPACERS = " '\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}\N{RIGHT SINGLE QUOTATION MARK}"
_OTHER_MARK = {".": ",", ",": "."}
_SIGN = "[-+\N{MINUS SIGN}\N{EN DASH}]?"
_EXPONENT = rf"(?:[eEdD]{_SIGN}\d+)?"


def _grouped(marks: str) -> str:
    return rf"[1-9]\d{{0,2}}(?:[{marks}]\d{{3}})+"


_NUMBER = {
    mark: re.compile(rf"{_SIGN}(?:(?:\d+|{_grouped(other + _SPACERS)})(?:[{mark}]\d*)?|[{mark}]\d+){_EXPONENT}")
    for mark, other in _OTHER_MARK.items()
}
_PROOF = {
    mark: re.compile(
        rf"^{_SIGN}(?!{_grouped(mark)}$)(?:\d*|{_grouped(other + _SPACERS)})[{mark}]\d+{_EXPONENT}$", re.MULTILINE
    )
    for mark, other in _OTHER_MARK.items()
}
_NOT_PLAIN = {mark: re.compile(rf"[^0-9eE+\-\n{mark}]") for mark in _OTHER_MARK}
_UNGROUP = {mark: str.maketrans(mark, ".", other + _SPACERS) for mark, other in _OTHER_MARK.items()}

SPREADSHEET_ERROR = r"#(?:N/?A\b|NV\b|[A-Z/0]+[!?])"
_DAMAGED = re.compile(
    rf"{_SIGN}(?:nan|inf|infinity|∞)|n/?a|n\.a\.|null|none|missing|=formula.*|\*{{1,24}}|\?+|{SPREADSHEET_ERROR}"
    rf"|(?:(?:[~≈<>=(]|ca\.?|approx\.?|about)\s*)?{_SIGN}[.,]?\d[\d.,]*+{_EXPONENT}\s?\S{{0,4}}",
    re.IGNORECASE,
)


def is_number(cell: str) -> bool:
    """Whether `cell` is a number with either decimal mark."""
    return len(cell) <= _LONGEST and any(pattern.fullmatch(cell) for pattern in _NUMBER.values())


def is_meant_as_number(cell: str) -> bool:
    """Whether `cell` is a number, a mistyped one, or a marker for a missing one; such a cell is never a title."""
    return is_number(cell) or bool(_DAMAGED.fullmatch(cell))


def proven_mark(chunks: Iterable[str]) -> str | None:
    """The decimal mark of the first cell, one a line, that cannot be read in another way as 1.234 can."""
    for chunk in chunks:
        found = [(match.start(), mark) for mark in _PROOF if mark in chunk and (match := _PROOF[mark].search(chunk))]
        if found:
            return min(found)[1]
    return None


def parse_number(cell: str, mark: str, *, stated: bool) -> float:
    """Return the value of `cell`, or raise a ValueError whose text continues a sentence about it.

    The other mark may group thousands only beside the decimal mark, or if the user `stated` the decimal mark.
    """
    if not cell:
        raise ValueError("is empty; fill the gap or remove the row")
    if cell == UNCALCULATED:
        raise ValueError(
            "holds a formula that was never calculated; open the workbook in a spreadsheet program, recalculate it "
            "and save it"
        )
    if not is_number(cell):
        raise ValueError(f'holds "{cell:.40}", which is not a finite number; correct it, or start a comment with #')
    if not _NUMBER[mark].fullmatch(cell):
        raise ValueError(f'holds "{cell:.40}", but the decimal mark is "{mark}"; use one mark throughout')
    if _OTHER_MARK[mark] in cell and mark not in cell and not stated:
        raise ValueError(ambiguity(cell))
    value = float(cell.translate(_PLAIN_SPELLING).translate(_UNGROUP[mark]))
    if not (math.isfinite(value) and abs(value) < LARGEST):
        raise ValueError(f'holds "{cell:.40}", which is too large to be a reading; correct it or remove the row')
    return value


def ambiguity(cell: str) -> str:
    """The end of a sentence about a number such as 1,234."""
    return f'holds "{cell:.40}", whose mark could be decimal or group thousands; set the decimal option'


def parse_plain(chunk: str, mark: str) -> Floats | None:
    """Convert cells, one a line, at speed. None means that some cell needs `parse_number`."""
    chunk = chunk.translate(_PLAIN_SPELLING)
    if _NOT_PLAIN[mark].search(chunk):
        return None
    try:
        values = np.fromiter(map(float, chunk.replace(",", ".").split("\n")), dtype=np.float64)
    except ValueError:
        return None
    return values if (np.abs(values) < LARGEST).all() else None
