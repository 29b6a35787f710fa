"""Figures of a case and its result, and the page that holds them."""

from glareccx.report.writing import FILE_NAME, write_report

__all__ = ["FILE_NAME", "write_report"]
