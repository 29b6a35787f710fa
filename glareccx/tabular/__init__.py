"""Tables of numbers as people save them: delimited text and xlsx workbooks."""

from glareccx.tabular.options import TableOptions
from glareccx.tabular.reader import parse_table, read_table
from glareccx.tabular.table import Column, DataTable

__all__ = ["Column", "DataTable", "TableOptions", "parse_table", "read_table"]
