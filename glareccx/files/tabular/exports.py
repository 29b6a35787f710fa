"""Loggers whose headers hold rows of numbers: LabVIEW and catman. Only their names, units and data are kept."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice

from glareccx.files.tabular.numbers import is_meant_as_number, is_number
from glareccx.files.tabular.rows import Row, Rows, trimmed

_CATMAN_HEADER = 200


def without_settings(rows: Rows) -> Rows:
    """Any other file is left as it is."""
    top = list(islice(rows.rows, _CATMAN_HEADER))
    signature = " ".join(top[0][1]) if top else ""
    if signature.startswith("LabVIEW Measurement") and rows.separator != " ":
        note = "The settings in the LabVIEW header are passed over, apart from the channels' names and units."
        return replace(rows, rows=_labview(chain(top, rows.rows)), notes=(*rows.notes, note))
    if signature.startswith("HBM_CATMAN_DATAFILE") and (kept := _catman(top)):
        note = "The settings in the catman header are passed over, apart from the channels' names and units."
        return replace(rows, rows=chain(kept, rows.rows), notes=(*rows.notes, note))
    return replace(rows, rows=chain(top, rows.rows))


def _labview(rows: Iterator[Row]) -> Iterator[Row]:
    """A setting starts with its key, and a row of data with its time or an empty cell."""
    units: list[str] = []
    for number, cells in rows:
        key = cells[0]
        if key == "Y_Unit_Label":
            units = ["", *(unit and f"[{unit}]" for unit in cells[1:])]
        elif key == "X_Value":
            yield number, cells
            if any(units):
                yield number, units
        elif not (key[:1].isalpha() or key.startswith("***")) or is_meant_as_number(key):
            yield number, cells


def _catman(top: list[Row]) -> list[Row]:
    """Names and units follow MAXLINES. The channels' settings come next, up to an empty line."""
    names = next((place + 1 for place, (_, cells) in enumerate(top) if cells[0].startswith("MAXLINES")), len(top))
    for place in range(names + 2, len(top)):
        if top[place][0] > top[place - 1][0] + 1:
            is_data = all(map(is_number, trimmed(top[place - 1][1])))
            return [] if is_data else [top[names], top[names + 1], *top[place:]]
    return []
