"""Which tests were stopped before they failed."""

import re

import numpy as np

from glareccx.arrays import Flags, Floats
from glareccx.errors import InputError
from glareccx.fitting.roles import MARKS, plain
from glareccx.fitting.sheet import Sheet

_STOPPED = ("runout", "ro", "nofailure", "notfailed", "unbroken", "survived", "suspended", "stopped", "nogrowth")
_BROKE = ("failed", "failure", "fail", "broke", "broken", "fracture", "fractured")
_YES, _NO = ("yes", "y", "true", "1", "x"), ("no", "n", "false", "0")
_WORDS = dict.fromkeys(_STOPPED, True) | dict.fromkeys(_BROKE, False)
_MEANINGS = {
    "runout": _WORDS | dict.fromkeys(_YES, True) | dict.fromkeys((*_NO, ""), False),
    "failed": _WORDS | dict.fromkeys(_YES, False) | dict.fromkeys(_NO, True),
    "status": _WORDS,
}
_MENTION = re.compile(r"run[\s_-]?out|no failure|not fail|unbroken|surviv|suspended|no growth", re.IGNORECASE)
_USUAL_STOPS = [digit * 10.0**power for digit in (1, 2, 3, 5) for power in range(6, 11)]


def read_runouts(sheet: Sheet, role: str, prefix: str) -> Flags:
    """A run-out is marked in a column of its own, or by `prefix` before its value in the column `role`."""
    stopped = np.array([cell.startswith(prefix) for cell in sheet.texts(role)])
    marked = [_marks(sheet, mark) for mark in MARKS if mark in sheet]
    for marks in marked:
        sheet.demand(marks == (marked[0] | stopped), "the test is marked both as a run-out and as failed; mend one")
    stopped = marked[0] if marked else stopped
    for place in sheet.unused:
        mentioned = np.array([bool(_MENTION.search(cell)) for cell in sheet.table.texts(place)])
        cure = 'mark run-outs with yes in a column "runout", and the others with no'
        problem = f"{sheet.table.label(place)} speaks of a run-out, but the test is not marked as one; {cure}"
        sheet.demand(stopped | ~mentioned | bool(marked), problem)
    return stopped


def refuse_unmarked(sheet: Sheet, cycles: Floats, stopped: Flags, to_failure: Flags) -> None:
    """A test that ended at exactly 10,000,000 cycles was almost surely stopped."""
    if not (stopped.any() or any(mark in sheet for mark in MARKS)) and to_failure.any():
        looks_stopped = to_failure & (cycles == cycles[to_failure].max()) & np.isin(cycles, _USUAL_STOPS)
        cure = 'add a column "runout" that says yes or no for each test'
        sheet.demand(~looks_stopped, f"the longest test ended at a round count, as a run-out does; {cure}")


def _marks(sheet: Sheet, role: str) -> Flags:
    meanings = []
    for row, cell in enumerate(sheet.texts(role)):
        word = re.sub(r"(?<=^[01])[.,]0+(?:[eE]\+?0+)?$", "", cell)
        key = word if re.search(r"\d", word) or not (plain(word) or word == "-") else plain(word)
        if key not in _MEANINGS[role]:
            words = "failed or runout" if role == "status" else "yes or no"
            label = sheet.table.label(sheet.places[role])
            raise InputError(f'{sheet.table.where(row)}: {label} holds "{cell:.40}"; write {words}')
        meanings.append(_MEANINGS[role][key])
    return np.array(meanings, dtype=bool)
