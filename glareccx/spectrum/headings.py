"""What a column's heading says that it holds."""

import re
from typing import Literal

from glareccx.tabular.units import FORCE_UNITS, STRESS_UNITS, TIME_UNITS

Meaning = Literal["time", "index", "load", "max", "min", "cycles", "derived", "other", "unknown"]


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_TIME = _words("time timestamp date datetime elapsed seconds zeit temps tiempo tempo tijd время 时间")
_INDEX = _words("index idx point sample row step no nr id level block flight segment")
_LOAD = _words("load loads force forces stress kraft last spannung charge carga fuerza forza нагрузка 载荷")
_MAX = _words("max maximum peak high upper smax pmax fmax")
_MIN = _words("min minimum valley trough low lower smin pmin fmin")
_CYCLES = _words("cycles cycle count counts n ni occurrences repeats repetitions reps zyklen anzahl")
_DERIVED = _words("range amplitude amp mean ratio r alternating exceedances cumulative")
_OTHER = _words("displacement disp stroke position extension strain temperature temp frequency weg")
_TITLE = _words("history series spectrum sequence")
_FILLER = _words("of number no applied s f p sigma value")
_LOAD_UNITS = {unit.lower() for unit in FORCE_UNITS + STRESS_UNITS}


def meaning(name: str, unit: str) -> Meaning:
    """Classify a heading. A word such as peak counts only in a short heading, since a long one may be a title."""
    words = _words_in(name)
    core = words - _LOAD - _FILLER
    if unit.lower() in (*TIME_UNITS, "min") or words == {"t"} or (words & _TIME and not words & (_LOAD | _TITLE)):
        return "time"
    if core and core <= _MAX:
        return "max"
    if core and core <= _MIN:
        return "min"
    if core and core <= _CYCLES and not words & _LOAD:
        return "cycles"
    if core and core <= _DERIVED | _CYCLES:
        return "derived"
    if words and words <= _INDEX | {"number"}:
        return "index"
    if words & _LOAD or words in ({"f"}, {"p"}) or unit.lower() in _LOAD_UNITS:
        return "load"
    return "other" if words & _OTHER and not words & _TITLE else "unknown"


def derived_words(text: str) -> list[str]:
    """The words in `text`, such as range or mean, that describe cycles in another way than by max and min."""
    return sorted(_words_in(text) & _DERIVED)


def _words_in(text: str) -> set[str]:
    return set(re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).casefold()))
