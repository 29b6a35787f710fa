"""Where a table's data start, and what its columns are called."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import islice

from glareccx.errors import InputError
from glareccx.files.tabular.header import Header, find_header
from glareccx.files.tabular.multipliers import without_multiplier
from glareccx.files.tabular.numbers import UNCALCULATED, is_meant_as_number, is_number
from glareccx.files.tabular.rows import Row, Rows, is_ruler, trimmed
from glareccx.files.tabular.spaced import usual_names
from glareccx.files.tabular.units import split_heading, split_unit

_VOTERS = 9
_DIGITS = re.compile(r"\d+")
_NUMBERED_TITLE = re.compile(r"(?:test|specimen|coupon|run|load cell) (?:no\.? )?\d+", re.IGNORECASE)
_REMARK = re.compile(r"comments?|remarks?|notes?|events?|kommentar|bemerkung(?:en)?", re.IGNORECASE)

Shape = tuple[bool, ...]  # which cells of a row are numbers


@dataclass(frozen=True)
class Layout:
    """`start` is the place of the first data row in the sample. The lists of text have one entry for each column.

    `header` holds the rows of names and units, and `titles` the other rows above the data. A row may end after
    `required` cells.
    """

    start: int
    names: list[str]
    units: list[str]
    numeric: list[bool]
    preamble: str
    symbols: list[str]
    headings: list[str]
    header: list[Row]
    titles: list[Row]
    required: int


def find_layout(sample: list[Row], rows: Rows) -> Layout:
    """Tell titles, header and unit row from data.

    1. The usual shape of the sample's last rows is the shape of the data.
    2. The data start at the first row of that shape, or of nothing but numbers.
    3. Rows just above it that look like damaged data are data too, so that they are refused and not dropped.
    4. Above those is the header.
    """
    votes = Counter(list(islice(filter(any, map(_shape, reversed(sample))), _VOTERS))[::-1])
    if not votes:
        raise InputError(f"{rows.source}: no cycles or other data; the file holds no rows of numbers")
    usual = max(votes, key=lambda shape: (votes[shape] > 1 and sum(shape), votes[shape], sum(shape)))
    start = next(place for place, shape in enumerate(map(_shape, sample)) if shape == usual or (shape and all(shape)))
    while start and _is_damaged_data(sample[start - 1][1], sample[start][1], usual, rows.separator):
        if _is_above_a_header(sample[start - 1], sample[start][0], rows):
            break
        start -= 1
    width = len(usual)
    comments = [row for row in rows.comments if row[0] < sample[start][0] and any(row[1])]
    if _numbers_the_columns(sample[start:]):
        start, header = start + 1, Header([cell and f"Column {cell}" for cell in sample[start][1]], [], [sample[start]])
    else:
        header = find_header(sample[:start], comments, rows, width, numbered=_numbers_the_rows(sample[start:]))

    names, used = header.names, header.rows
    room = max(len(cells) for _, cells in sample[start:]) if rows.separator is not None else len(names)
    required = len(names) - (len(names) > width and bool(_REMARK.fullmatch(names[-1])))
    if len(names) > width and required <= room:
        width = len(names)
    if len(names) != width:
        if sum(map(bool, names)) > 1 and start and not any(map(is_number, names)):
            raise InputError(
                f"{rows.source}, line {sample[start][0]}: the data have {width} columns, but the header above has "
                f"{len(names)}; check the separator, or pass over a title with the skip_lines option"
            )
        names, used, required = [""] * width, used[-1:] if header.units else [], width

    split = list(map(split_heading, names))
    stated = [split_unit(unit)[1] or unit for unit in (header.units + [""] * width)[:width]]
    above = sorted(sample[:start] + comments)
    return Layout(
        start,
        names=[name for name, _, _ in split],
        units=[_one_unit(below, beside) for below, (_, _, beside) in zip(stated, split, strict=True)],
        numeric=[*usual, *[False] * (width - len(usual))],
        preamble="\n".join(" ".join(cells) for _, cells in above),
        symbols=[symbol for _, symbol, _ in split],
        headings=names,
        header=used,
        titles=[row for row in above if row not in used and any(row[1]) and not is_ruler(row[1])],
        required=required,
    )


def _shape(row: Row) -> Shape:
    return tuple(is_number(cell) or cell == UNCALCULATED for cell in trimmed(row[1]))


def _is_above_a_header(row: Row, below: int, rows: Rows) -> bool:
    """True of a title such as Test 12, if a comment between it and the data names the columns."""
    first = next(iter(row[1]), "")
    between = (cells for number, cells in rows.comments if row[0] < number < below)
    return first.isalpha() and not is_meant_as_number(first) and any(map(usual_names, between))


def _numbers_the_rows(data: list[Row]) -> bool:
    firsts = [cells[0] for _, cells in data[:_VOTERS] if cells]
    return len(firsts) > 1 and any(firsts == [str(row + base) for row in range(len(firsts))] for base in (0, 1))


def _numbers_the_columns(data: list[Row]) -> bool:
    """pandas heads unnamed columns 0, 1, 2 and so on, and leaves the heading of its own index empty."""
    first = data[0][1]
    is_range = len(first) > 1 and first == ["", *map(str, range(len(first) - 1))]
    return is_range and _numbers_the_rows(data[1:])


def _is_damaged_data(cells: list[str], below: list[str], usual: Shape, separator: str | None) -> bool:
    cells = trimmed(cells)
    first = next((cell for cell in cells if cell), None)
    if first is None:  # a lone "" is a missing value
        return True
    if separator == " " and usual[0] and _NUMBERED_TITLE.fullmatch(" ".join(cells)):
        return False
    if separator == " " and len(cells) != len(usual):
        return is_meant_as_number(" ".join(cells)) or all(map(is_meant_as_number, cells))
    if is_meant_as_number(first) or _DIGITS.sub("0", first) == _DIGITS.sub("0", below[0]):  # as two time stamps are
        return True
    shape = tuple(map(is_number, cells))
    fits = all(found == wanted or not cell for cell, found, wanted in zip(cells, shape, usual, strict=False))
    if separator != " " and sum(shape) > 1 and fits and not any(shape[len(usual) :]):  # it has other gaps, or a remark
        return True
    is_setting = first.endswith((":", "=")) or "=" in cells
    return len(cells) == len(usual) and not is_setting and any(map(is_number, cells))


def _one_unit(below: str, beside: str) -> str:
    """Keep both where the unit row contradicts the heading, so that neither is trusted."""
    if below in ("", "-", beside):
        return beside or below
    if beside and not without_multiplier(beside):
        return f"{beside} {below}"
    if ":" in beside:  # Instron names the channel in brackets
        return below
    return f"{beside} or {below}" if beside else below
