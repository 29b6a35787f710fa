"""What a column's heading says that it holds."""

import re
from typing import Literal

from glareccx.files.tabular import without_multiplier
from glareccx.files.tabular.units import FORCE_UNITS, STRESS_UNITS, TIME_UNITS

Meaning = Literal["time", "index", "load", "max", "min", "cycles", "counter", "derived", "other", "unknown"]


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_SIGMA = "\N{GREEK SMALL LETTER SIGMA}"
_TIME = _words("time timestamp date datetime elapsed seconds zeit temps tiempo tempo tijd время 时间")
_INDEX = _words("index idx point sample row step no nr id level block flight segment stufe schritt")
_LOAD = _words("load loads force forces stress kraft last spannung charge contrainte carga fuerza forza нагрузка 载荷")
_PEAK = _words(f"max maximum maxi máx peak smax pmax fmax {_SIGMA}max sigmax oberspannung oberlast oberkraft")
_VALLEY = _words(
    f"min minimum mini mín valley trough smin pmin fmin {_SIGMA}min sigmin unterspannung unterlast unterkraft"
)
_MAX, _MIN = _PEAK | {"high", "upper", "obere"}, _VALLEY | {"low", "lower", "untere"}
_CYCLES = _words(
    "cycles cycle cyc ncycles ncyc count counts n ni occurrences repeats repetitions reps qty "
    "zyklen anzahl lastwechsel lastspiele lastspielzahl schwingspiele ciclos cicli"
)
_RUNNING = _words("total elapsed cumulative cumulated cum accumulated running completed counter verstrichene")
_PER = _words("per block pass flight flights level step hour hours")
_DERIVED = _words("range amplitude amp mean ratio r alternating exceedances cumulative")
_OTHER = _words("displacement disp stroke position extension strain temperature temp frequency weg")
_NO_CYCLE = _words("principal limit limits error rate")
_TITLE = _words("history series spectrum sequence")
_FILLER = _words(f"of number num no nr applied s f p sigma {_SIGMA} value in nombre de")
_REPEATS = _words("factor scale scaling multiplier flights blocks passes repeat missions times")
_LOAD_UNITS = {unit.lower() for unit in FORCE_UNITS + STRESS_UNITS} | {"newton", "newtons", "kilonewtons"}
_CAMEL_UNIT = re.compile(r"\b(?:kN|daN|kPa)\b")
_JOINT = re.compile(r"(?<=[a-z])(?=[A-Z])|(?i:(?<=max|min)(?=load|stress|force))")
_COUNT_OF_LOADS = re.compile(r"(?:load|stress) cycles", re.IGNORECASE)
_SETTING = re.compile(r"\b\w++ ?= ?[-+.\d]")
_PLACEHOLDER = re.compile(r"(?:var|column|col|spalte|field|v|x|unnamed:?)[ _]?\d+", re.IGNORECASE)


def meaning(name: str, unit: str) -> Meaning:
    """Classify a heading. A word such as peak counts only in a short heading, since a long one may be a title."""
    words = _words_in(without_multiplier(name))
    core = words - _LOAD - _FILLER - (_PER if "per" in words or "/" in name else set())
    counts = without_multiplier(unit).lower() in ("cycles", "segments")
    if (words & _CYCLES and words & _RUNNING and words <= _CYCLES | _RUNNING | _FILLER) or words == {"gesamtzyklen"}:
        return "counter"
    if unit.lower() in (*TIME_UNITS, "min") or words == {"t"} or (words & _TIME and not words & (_LOAD | _TITLE)):
        return "time"
    if name == "X_Value":  # LabVIEW
        return "time"
    if core and core <= _MAX:
        return "max"
    if core and core <= _MIN:
        return "min"
    if core and core <= _CYCLES and (not words & _LOAD or (_COUNT_OF_LOADS.search(name) and not is_load_unit(unit))):
        return "cycles"
    if counts:
        return "counter" if words & _CYCLES or unit.lower() == "segments" else "cycles"
    if core and core <= _DERIVED | _CYCLES:
        return "derived"
    if words and words <= _INDEX | {"number"}:
        return "index"
    if words & _LOAD or words in ({"f"}, {"p"}) or is_load_unit(unit):
        return "load"
    return "other" if words & _OTHER and not words & _TITLE else "unknown"


def extreme(name: str, *, of_cycles: bool = False) -> tuple[Literal["max", "min"], frozenset[str]] | None:
    """Which end of a cycle a longer heading such as Max Axial Force names, and its other words.

    Upper and lower are places, unless the table is known to be one `of_cycles`.
    """
    words, (peak, valley) = _words_in(name), (_MAX, _MIN) if of_cycles else (_PEAK, _VALLEY)
    if bool(words & peak) == bool(words & valley) or words & (_TITLE | _DERIVED | _OTHER | _TIME | _NO_CYCLE):
        return None
    return "max" if words & peak else "min", frozenset(words - peak - valley)


def is_load_unit(unit: str) -> bool:
    return without_multiplier(unit).lower() in _LOAD_UNITS


def is_placeholder(name: str) -> bool:
    """True of no name, and of Var1 or Column 2, which programs give for want of one."""
    return not name or bool(_PLACEHOLDER.fullmatch(name))


def speaks_of_cycles(text: str) -> bool:
    return bool(_words_in(without_multiplier(text)) & _CYCLES)


def speaks_of_loads(text: str) -> bool:
    return bool(_words_in(text) & (_LOAD | _MAX | _MIN | {"stresses", "values"}))


def could_multiply(name: str) -> bool:
    """True of a heading such as Flights or Scale factor."""
    return bool(_words_in(name) & _REPEATS)


def named_order(text: str) -> list[str]:
    """Max, min and cycles, in the order in which `text` first mentions them."""
    kinds = {"max": _MAX, "min": _MIN, "cycles": _CYCLES}
    return list(dict.fromkeys(kind for word in _split(text) for kind, words in kinds.items() if word in words))


def derived_words(text: str) -> list[str]:
    """The words in `text`, such as range or mean, that describe cycles in another way than by max and min."""
    return sorted(_words_in(_SETTING.sub("", text)) & _DERIVED)


def _words_in(text: str) -> set[str]:
    return set(_split(text))


def _split(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", _JOINT.sub(" ", _CAMEL_UNIT.sub("", text)).casefold())
