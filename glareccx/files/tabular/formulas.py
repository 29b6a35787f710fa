"""Whether the results that a workbook holds for its formulas were ever calculated."""

import re
import zipfile

from glareccx.files.tabular.numbers import UNCALCULATED

_RECALCULATE = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
_STALE = re.compile(rb"""calcOnSave=["'](?:0|false)""")
_REMEDY = "open the workbook in a spreadsheet program, recalculate it and save it"


class Formulas:
    """Libraries that write workbooks cannot calculate. They save no result or 0, and ask for a recalculation."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        settings = b"".join(archive.read(name) for name in set(archive.namelist()) & {"xl/workbook.xml"})
        self._is_due, self._is_stale = bool(_RECALCULATE.search(settings)), bool(_STALE.search(settings))
        self._zeros: list[tuple[int, list[str], int]] = []
        self._missing: list[tuple[int, int]] = []
        self._others = 0

    def add(self, number: int, cells: list[str], place: int, result: object) -> None:
        if result == UNCALCULATED:
            self._missing.append((number, place))
        elif result in (0, "0"):
            self._zeros.append((number, cells, place))
        else:
            self._others += 1

    def settle(self, source: str) -> tuple[list[str], list[str]]:
        """Strike out the zeros that only stand in for results. Return notes and warnings."""
        notes, warnings = [], []
        if self._is_due and not self._others:
            for number, cells, place in self._zeros:
                cells[place] = UNCALCULATED
                self._missing.append((number, place))
        elif self._zeros and (self._is_due or not self._others):
            number, _, place = self._zeros[0]
            warnings.append(
                f"In {source}, {_formulas(len(self._zeros), number, place)} are read as their saved result of 0, "
                f"but may never have been calculated; {_REMEDY}."
            )
        elif self._is_stale and self._others:
            warnings.append(f"{source} was saved without calculating, so its formulas may be out of date; {_REMEDY}.")
        if self._missing:
            notes.append(f"Never calculated, and not used: {_formulas(len(self._missing), *min(self._missing))}.")
        return notes, warnings


def cell_name(number: int, place: int) -> str:
    from openpyxl.utils import get_column_letter

    return f"{get_column_letter(place + 1)}{number}"


def _formulas(count: int, number: int, place: int) -> str:
    return f"the formulas from {cell_name(number, place)} on ({count:,} in all)"
