"""Text to rows: comments, the separator, quotes."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from glareccx.errors import InputError
from glareccx.files.tabular.numbers import SPREADSHEET_ERROR, is_meant_as_number, is_number
from glareccx.files.tabular.options import TableOptions
from glareccx.files.tabular.rows import COMMENT, ROW_LIMIT, SAMPLE_ROWS, Row, Rows
from glareccx.files.tabular.units import could_be_unit_of, split_unit

_PIECE = 1 << 20
_LONGEST_LINE = 100_000
_VOTERS = 21
_TRAILING_COMMENT = re.compile(rf"(?<=[\d.\"])\s++(?!{SPREADSHEET_ERROR})(?:[#!]|//).*")
_QUOTED = re.compile(r'"[^"]*"')
_ODD_QUOTES = re.compile(r"""(?<![^\n,;\t| ])(?:'([^'"\n]*)'|="([^"\n]*)")""")  # 'a', or Excel's ="a"
_WORD = re.compile(r'"([^"]*)"|([^ \t]+)')
_EXCEL_HINT = re.compile(r'"?sep=([,;|\t])"?', re.IGNORECASE)
_ONE_OR_TWO = re.compile(r"[-+\N{MINUS SIGN}]?\d+(?:,\d+)?(?:[eEdD][-+]?\d+)?")
_ONLY_ONE = re.compile(r"^[-\N{MINUS SIGN}]0,|,0\d|^\D?\d,\d{2,}[eEdD][-+]")


def text_rows(text: str, source: str, options: TableOptions) -> Rows:
    """Split `text` into rows, at the stated separator or the one that its first lines show."""
    if text.count("\n") > ROW_LIMIT + SAMPLE_ROWS:
        raise InputError(f"{source}: the file has more than the limit of {ROW_LIMIT:,} rows; use a shorter one")
    comments: list[tuple[int, str]] = []
    skip = options.skip_lines or 0
    sample = list(islice(_lines(text, source, skip, comments), SAMPLE_ROWS))
    if sample and _ODD_QUOTES.match(sample[-1][1]):
        text, comments = _ODD_QUOTES.sub(r'"\1\2"', text), []
        sample = list(islice(_lines(text, source, skip, comments), SAMPLE_ROWS))
    separator = options.separator or _separator(sample, comments, source, options.decimal)
    split_comments: list[Row] = [(number, _split(line, separator)) for number, line in comments]

    def rows() -> Iterator[Row]:
        every_comment: list[tuple[int, str]] = []
        for number, line in _lines(text, source, skip, every_comment):
            # A lone "" is how a missing value is written in a single column, so it is a gap and not an empty row.
            if any(cells := _split(line, separator)) or (cells and separator == " "):
                yield number, cells
        split_comments.extend((number, _split(line, separator)) for number, line in every_comment[len(comments) :])

    return Rows(source, rows(), split_comments, separator, dict(sample + comments))


def _lines(text: str, source: str, skip: int, comments: list[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """Yield the lines that hold something, and put the first whole-line comments into `comments`."""
    start = number = 0
    while start < len(text):
        end = text.find("\n", start + _PIECE)
        end = len(text) if end < 0 else end
        piece, start = text[start:end], end + 1
        has_comments = any(mark in piece for mark in "#!%/`")
        for line in piece.split("\n"):
            number += 1
            if number <= skip or not line or line.isspace():
                continue
            if len(line) > _LONGEST_LINE:
                raise InputError(f"{source}, line {number}: the line is too long for a table; put one row on a line")
            if not has_comments:
                yield number, line
            elif not (mark := COMMENT.match(line.lstrip())):
                yield number, line if line.lstrip()[0].isalpha() else _TRAILING_COMMENT.sub("", line)
            elif len(comments) < SAMPLE_ROWS:
                comments.append((number, line.lstrip()[mark.end() :].strip()))


def _split(line: str, separator: str) -> list[str]:
    if separator == " ":
        if '"' in line or not line.isascii():  # a no-break space groups thousands, so it must not split
            return [(quoted or bare).strip() for quoted, bare in _WORD.findall(line)]
        return line.split()
    if '"' in line:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True))]
    return list(map(str.strip, line.split(separator)))


def _separator(sample: list[tuple[int, str]], comments: list[tuple[int, str]], source: str, decimal: str | None) -> str:
    """Let the last lines of the sample that hold numbers decide, since the first may be titles."""
    if sample and (hint := _EXCEL_HINT.fullmatch(sample[0][1].strip(" "))):
        return hint[1]
    unquoted = [(number, _QUOTED.sub("0", line).strip(), line) for number, line in sample]
    numeric = [(number, bare) for number, bare, line in unquoted if any(map(is_number, re.split(r'[\s,;|"]+', line)))]
    body = [(number, line) for number, line in numeric if not line[:1].isalpha()] or numeric
    voters = [line for _, line in body[-_VOTERS:]]
    for separator in ";|\t":
        if 2 * sum(separator in line.replace(",\t", ",") for line in voters) >= max(len(voters), 1):
            return separator
    with_comma = [(number, line) for number, line in body if "," in line]
    if not with_comma or decimal == ",":
        return " "
    if any('"' in line for number, line in sample if number == with_comma[-1][0]) and " " not in with_comma[-1][1]:
        return ","  # quotes keep a number together, so a comma outside them is no part of one
    if all(_ONE_OR_TWO.fullmatch(line) for _, line in with_comma) and all(" " not in line for line in voters):
        above = [line for number, line in sorted(sample + comments) if number < body[0][0]]
        if 2 * len(with_comma) > len(body) and any(map(_names_two_columns, above[-2:])):
            return ","
        if any(_ONLY_ONE.search(line) for _, line in with_comma):
            return " "
        number, line = with_comma[0]
        raise InputError(
            f'{source}, line {number}: "{line:.40}" could be one number or two; '
            'set the decimal option to "," for one, or the separator option to "," for two'
        )
    if all(is_meant_as_number(word) and word[-1] != "," for line in voters for word in _split(line, " ") if word):
        return "," if any(len(_split(line, " ")) == 1 and "," in line for line in voters) else " "
    return ","


def _names_two_columns(line: str) -> bool:
    """True of time,load but not of Load,kN or of a title with a comma in it."""
    cells = _split(line, ",")
    if len(cells) < 2 or not all(cells[1:]) or could_be_unit_of(*cells[:2]):
        return False
    return ", " not in line or bool(split_unit(cells[0])[1]) or cells[1] in ("N", "Nf")
