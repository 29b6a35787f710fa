"""Tables of numbers as people save them: delimited text and xlsx workbooks."""

from glareccx.files.tabular.multipliers import is_two_way, stated_multiplier, without_multiplier
from glareccx.files.tabular.options import TableOptions
from glareccx.files.tabular.reader import parse_table, read_table
from glareccx.files.tabular.table import Column, DataTable

__all__ = [
    "Column",
    "DataTable",
    "TableOptions",
    "is_two_way",
    "parse_table",
    "read_table",
    "stated_multiplier",
    "without_multiplier",
]
