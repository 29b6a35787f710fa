"""The case: one small file that describes a laminate, a specimen and its loads."""

from glareccx.case.case import Case
from glareccx.case.reading import case_from, load_case, with_settings

__all__ = ["Case", "case_from", "load_case", "with_settings"]
