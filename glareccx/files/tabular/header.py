"""The rows above a table's data that name its columns and give their units."""

import re
from dataclasses import dataclass, field

from glareccx.files.tabular.multipliers import stated_multiplier, without_multiplier
from glareccx.files.tabular.numbers import is_number
from glareccx.files.tabular.rows import Row, Rows, is_ruler, trimmed
from glareccx.files.tabular.spaced import spaced_headings, usual_names
from glareccx.files.tabular.units import FORCE_UNITS, STRESS_UNITS, is_unit, split_unit

_REACH = 60
_VOTERS = 30
_A_NAME = re.compile(r"[SR]|(?i:(?!%).*(?:stress|load|force|max).*)")
_LOAD_UNITS = {*FORCE_UNITS, *STRESS_UNITS} - {"N"}
_COUNT_UNIT = ("", "cycles", "segments", "count", "counts")


@dataclass(frozen=True)
class Header:
    """`rows` are those of the file that gave the names and the units."""

    names: list[str] = field(default_factory=list)
    units: list[str] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)


def find_header(above: list[Row], comments: list[Row], rows: Rows, width: int, *, numbered: bool) -> Header:
    """The names are in the last row above the data, or above a last row of units. Either may be a comment.

    Rows further up are taken only if they are plainly a header. `numbered` says that the first column counts the rows,
    so that it may lack a name.
    """
    above, comments = ([row for row in part if not is_ruler(row[1])] for part in (above, comments))
    nearest = _header(above or comments, rows, width, numbered)
    if above and comments and comments[-1][0] > above[-1][0]:
        commented = _header(comments, rows, width, numbered)
        if len(commented.names) == width > 1 and usual_names(commented.names) > usual_names(nearest.names):
            nearest = commented
    fits = len(nearest.names) >= width
    if width == 1 or (fits and (nearest.units or usual_names(nearest.names))):
        return nearest
    for part in (above, comments, sorted(above + comments)):
        for end in range(len(part), max(len(part) - _REACH, 0), -1):
            found = _header(part[max(end - 3, 0) : end], rows, width, numbered)
            if len(found.names) != width or any(map(is_number, found.names)):
                continue
            has_units = any(len(unit) > 1 or unit == "N" for unit in found.units)
            is_usual = usual_names(found.names) > 1
            if has_units or (is_usual and not (fits and above)):
                return found
    return nearest


def is_unit_row(cells: list[str], names: list[str]) -> bool:
    """Whether all of the cells are units, or below a row of names half of them, or one that is a load's."""
    filled = [cell for cell in cells if cell][:_VOTERS]
    if not filled or any(all(split_unit(cell)) or _A_NAME.fullmatch(cell) for cell in filled if not _is_count(cell)):
        return False
    if len(names) < len(cells):
        return all(map(is_unit, filled))
    units = sum(
        is_unit(cell) or (len(cells) > 1 and _is_count(cell) and bool(stated_multiplier(cell))) for cell in filled
    )
    has_half = 2 * (units + sum(cell.lower() in _COUNT_UNIT for cell in filled)) >= len(filled)
    return bool(units) and (has_half or any(cell in _LOAD_UNITS for cell in filled))


def _is_count(cell: str) -> bool:
    return without_multiplier(cell).lower() in _COUNT_UNIT


def _header(above: list[Row], rows: Rows, width: int, numbered: bool) -> Header:
    last = [(row, _cells(row, rows, width, numbered)) for row in above[-3:]]
    used: list[Row] = []
    units: list[str] = []
    if last and is_unit_row(last[-1][1] or last[-1][0][1], last[-2][1] if len(last) > 1 else []):
        row, units = last.pop()
        used = [row] if units else []
    if not last or not (names := last[-1][1]):
        return Header([], units, used)
    if len(last) > 1 and rows.separator != " " and (stacked := _stacked(last[-2][1], names, width)):
        return Header(stacked, units, [last[-2][0], last[-1][0], *used])
    return Header(names, units, [last[-1][0], *used])


def _cells(row: Row, rows: Rows, width: int, numbered: bool) -> list[str]:
    spaced = rows.separator == " "
    line = rows.texts.get(row[0], "")
    cells = spaced_headings(line, width) if spaced else trimmed(row[1])
    if len(cells) < width and numbered and rows.separator not in (",", None):
        fewer = spaced_headings(line, width - 1) if spaced else cells
        if len(fewer) == width - 1 > 1 and usual_names(fewer) == len(fewer):
            return ["", *fewer]
    return cells


def _stacked(upper: list[str], lower: list[str], width: int) -> list[str]:
    """Join two rows of names, if the lower has gaps or twins. A name above may span the columns to its right."""
    if len(upper) > width or len(lower) > width or sum(map(bool, upper)) < 2 or any(map(is_number, upper)):
        return []
    if sum(map(bool, lower)) < 2 or is_unit_row(upper, upper):
        return []
    upper, lower = ((cells + [""] * width)[:width] for cells in (upper, lower))
    named = [name for name in lower if name]
    if len(set(named)) == len(named) and not any(over and not name for over, name in zip(upper, lower, strict=True)):
        return []
    names, span = [], ""
    for over, name in zip(upper, lower, strict=True):
        span = over or (span if name else "")
        start, unit = split_unit(span)
        names.append(f"{start} {name} ({unit})" if start and unit and name else f"{span} {name}".strip())
    return names
