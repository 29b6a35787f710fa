"""Finds the titles above a table's header, and the comments among its rows."""

import re

from glareccx.files.tabular import DataTable
from glareccx.files.tabular.rows import COMMENT
from glareccx.files.tabular.workbook import ZIP_SIGNATURE
from glareccx.files.text import decode
from glareccx.fitting.titles import Titles

_AFTER_DATA = re.compile(r"\s(?:[#!]|//)(.*)")
_LONGEST, _MOST = 500, 200


def read_titles(table: DataTable, content: bytes) -> Titles:
    """`content` is the table's file."""
    parts = {part for column in table.columns for part in (column.heading, column.unit, *column.unit.split(" or "))}
    header = re.compile("|".join(map(re.escape, sorted(parts, key=len, reverse=True))))
    lines = (
        " ".join(line[:_LONGEST].split()) for line in table.preamble.splitlines() if _has_words(header.sub("", line))
    )
    above = tuple(lines)[-_MOST:]
    if content.startswith(ZIP_SIGNATURE):
        return Titles(above)
    among, rows = {}, set(table.lines.tolist())
    for place, line in enumerate(decode(content, table.source, table.options.encoding).split("\n"), 1):
        if place in rows:
            comment = match[1] if not line.lstrip()[:1].isalpha() and (match := _AFTER_DATA.search(line)) else ""
        else:
            comment = COMMENT.sub("", line.strip(), 1) if place > table.lines[0] else ""
        if _has_words(header.sub("", comment)):
            among[place] = comment[:_LONGEST].strip()
    return Titles(above, among)


def _has_words(text: str) -> bool:
    return any(map(str.isalnum, text))
