"""From a `[load]` table to its cycles."""

import numpy as np

from glareccx.arrays import Floats
from glareccx.errors import InputError
from glareccx.spectrum.counting import count_once, count_repeating
from glareccx.spectrum.cycles import Spectrum
from glareccx.spectrum.editing import edit
from glareccx.spectrum.load import Load
from glareccx.spectrum.record import History, Record
from glareccx.spectrum.scaling import check_unit
from glareccx.spectrum.sources import read_record


def build_spectrum(load: Load) -> Spectrum:
    """Return the cycles of one pass, in multiples of `load.reference`."""
    record = read_record(load)
    check_unit(record.unit, load)
    high, low, _, notes = count(record, load)
    if load.file:
        notes.append(
            f"Each value in the file is multiplied by {load.reference:g} N, "
            f"so the load runs from {low.min() * load.reference:g} N to {high.max() * load.reference:g} N."
        )
    return Spectrum(high, low, tuple(notes))


def count(record: Record, load: Load, *, once: bool = False) -> tuple[Floats, Floats, Floats, list[str]]:
    """Return the maxima, minima and counts of the cycles after clipping and omission, and the notes on them.

    Every count is 1, except for the half cycles of a history that is applied only `once`.
    """
    notes = list(record.notes)
    if isinstance(record, History):
        if load.recount is not None:
            raise InputError(f"{load.spectrum}: recount applies to tables of cycles, and this is a history; remove it")
        high, low, counts = _rainflow(record.values, load.spectrum, once)
    elif load.recount:
        high, low, counts = _rainflow(Spectrum(*record.expanded()).history(), load.spectrum, once)
        notes.append("The listed cycles are joined into a history, each maximum before its minimum, and counted again.")
    else:
        high, low = record.expanded()
        counts = np.ones(len(high))
        if record.low[record.high == high.max()].min() > low.min():
            notes.append(
                f"The cycles are applied as listed, and none spans the whole range from {low.min():g} to "
                f"{high.max():g}; set recount to count the steps between levels too."
            )
    high, low, counts, edits = edit(high, low, counts, load)
    return high, low, counts, notes + edits


def _rainflow(history: Floats, source: str, once: bool) -> tuple[Floats, Floats, Floats]:
    if once:
        return count_once(history, source)
    high, low = count_repeating(history, source)
    return high, low, np.ones(len(high))
