"""Which tests were stopped before they failed."""

import re

import numpy as np

from glareccx.arrays import Flags, Floats
from glareccx.errors import InputError
from glareccx.fitting import marks
from glareccx.fitting.headings import written
from glareccx.fitting.reading import Reading
from glareccx.fitting.roles import MARKS
from glareccx.fitting.sheet import Sheet
from glareccx.fitting.titles import RUNOUT

LONGER = re.compile(r"^(?:>=?|≥)|(?<=\d) ?(?:\+|→|->|[(\[]?(?:run[ -]?out|R\.?O\.?|no failure)[)\]]?)$", re.IGNORECASE)
SLOWER = re.compile(r"^(?:<=?|≤)")
_USUAL_STOPS = [digit * 10.0**power for digit in (1, 2, 3, 5) for power in range(6, 11)]
_DENIED = re.compile(r"\bno(?:t an?)? run", re.IGNORECASE)


def read_runouts(sheet: Sheet, role: str, sign: re.Pattern[str]) -> Flags:
    """A run-out is marked in a column of its own, or by `sign` beside its value in the column `role`."""
    stopped = np.array([bool(sign.search(cell)) for cell in sheet.texts(role)])
    if not any(mark in sheet for mark in MARKS):
        _find_status(sheet)
    marked = [found for mark in MARKS if mark in sheet and (found := _marks(sheet, mark)) is not None]
    for found in marked:
        sheet.demand(found == (marked[0] | stopped), "the test is marked both as a run-out and as failed; mend one")
    stopped = marked[0] if marked else stopped
    remarks = {sheet.table.label(place): sheet.table.texts(place) for place in sheet.unused}
    remarks["comment"] = [sheet.titles.among.get(line, "") for line in sheet.table.lines.tolist()]
    for label, cells in remarks.items():
        unmarked = ~stopped & [bool(RUNOUT.search(cell)) and not _DENIED.search(cell) for cell in cells]
        if not marked and label != "comment":
            remedy = 'mark run-outs with yes in a column "runout", and the others with no'
            sheet.demand(~unmarked, f"{label} speaks of a run-out, but the test is not marked as one; {remedy}")
        elif unmarked.any():
            sheet.warn(f"The {label} speaks of a run-out on {sheet.lines(unmarked)}, but the test is read as failed.")
    return stopped


def check_stops(sheet: Sheet, cycles: Floats, stopped: Flags, to_failure: Flags) -> Flags:
    """Add the tests that reached a stated run-out. One that ended at exactly 10,000,000 cycles was surely stopped."""
    is_marked = stopped.any() or any(mark in sheet for mark in MARKS)
    if limit := sheet.stop or (None if is_marked else sheet.titles.runout):
        reached = to_failure & (cycles >= limit * (1 - 1e-9))
        sheet.note(
            f"Tests that reached {limit:,.0f} cycles are run-outs: {sheet.lines(reached) if reached.any() else 'none'}."
        )
        stopped, is_marked = stopped | reached, True
    if check_sense(sheet, cycles, stopped, to_failure) or not (failed := to_failure & ~stopped).any():
        return stopped
    longest = failed & (cycles == cycles[to_failure].max())
    remedy = 'add a column "runout" that says yes or no for each test, or give --runout CYCLES'
    if not is_marked:
        sheet.demand(
            ~(longest & np.isin(cycles, _USUAL_STOPS)),
            f"the longest test ended at a round count, as a run-out does; {remedy}",
        )
    if longest.sum() > 1 and cycles[longest][0] % 100_000 == 0:
        sheet.warn(f"Tests ended at one round count, as run-outs do, but are read as failed: {sheet.lines(longest)}.")
    return stopped


def check_sense(sheet: Sheet, cycles: Floats, stopped: Flags, to_failure: Flags) -> bool:
    """Run-outs outlast failures. Return whether the marks look swapped."""
    labels = " and ".join(sheet.label(mark) for mark in MARKS if mark in sheet)
    if stopped.all():
        remedy = f"if the marks in {labels} are swapped, mend them" if labels else "add tests that failed"
        raise InputError(f"{sheet.table.source}: every test is marked as a run-out; {remedy}")
    lasted, failed = cycles[stopped & to_failure], np.sort(cycles[~stopped & to_failure])
    if not (labels and len(failed)) or len(lasted) < min(3, len(failed)):
        return False
    shorter = 1 - np.searchsorted(failed, lasted, side="right").mean() / len(failed)
    if shorter >= 0.75:
        what = "grew faster than the others" if "rate" in sheet else "are shorter than those marked as failed"
        sheet.warn(f"The marks in {labels} look swapped: the tests marked as run-outs {what}. If so, the fit is wrong.")
    return bool(shorter >= 0.75)


def _find_status(sheet: Sheet) -> None:
    """A column that holds nothing but words such as "failure" and "run-out" is the status, whatever its heading."""
    for place in sheet.unused:
        words = set(map(marks.key, sheet.table.texts(place))) - {""}
        if words <= marks.WORDS.keys() and any(marks.WORDS[word] for word in words):
            sheet.places["status"] = place
            return


def _marks(sheet: Sheet, role: str) -> Flags | None:
    """None for a column that only may have held marks, and does not."""
    sheet.demand_one(role)
    cells, heading = sheet.texts(role), written(sheet.table.columns[sheet.places[role]])
    known = marks.meanings(role, cells, "; ".join([heading, *sheet.titles.above]))
    keys = list(map(marks.key, cells))
    if strange := [row for row, key in enumerate(keys) if key not in known]:
        if not sheet.is_plain(role):
            del sheet.places[role]
            return None
        words = (
            'failed or runout, or a legend in the heading, as in "(1 = failed)"' if role == "status" else "yes or no"
        )
        raise InputError(
            f'{sheet.table.where(strange[0])}: {sheet.label(role)} holds "{cells[strange[0]]:.40}"; write {words}'
        )
    stopping = sorted({key or "empty" for key in keys if known[key]})
    sheet.readings[role] = Reading(role, heading, f"run-out: {', '.join(stopping) or 'none'}")
    return np.array([known[key] for key in keys], dtype=bool)
