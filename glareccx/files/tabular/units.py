"""Finding units and symbols in headers. Units are recognised here, never converted."""

import re
from functools import lru_cache

from glareccx.files.tabular.multipliers import stated_multiplier, without_multiplier

FORCE_UNITS = ("N", "daN", "kN", "MN", "lbf", "lb", "lbs", "klbf", "klb", "kip", "kips", "kgf", "кН")
STRESS_UNITS = ("Pa", "kPa", "MPa", "GPa", "psi", "ksi", "N/mm2", "N/mm^2", "N/mm²", "МПа")
TIME_UNITS = ("s", "sec", "secs", "seconds", "sek", "ms", "msec", "us", "µs", "h", "hr", "hours")
_OTHER_UNITS = ("-", "%", "g", "V", "mV", "Hz", "mm", "m", "µm", "°C", "µε", "microstrain", "mm/mm", "in/in", "µm/m")

# A single letter keeps its case, since S, n and G are more often names than units.
_KNOWN = {unit.lower() if len(unit) > 1 else unit for unit in FORCE_UNITS + STRESS_UNITS + TIME_UNITS + _OTHER_UNITS}
_LENGTH = r"(?:[mµμun]?m|in\.?|inch(?:es)?)"
_COMPOUND = re.compile(
    rf"{_LENGTH} ?(?:/|per) ?(?:cycle|cyc|c)\.?"
    rf"|(?:MPa|ksi|psi)[ *·.-]{{0,3}}(?:(?:√|sqrt|root)[ (-]?{_LENGTH}\)?"
    rf"|{_LENGTH} ?(?:\^|\*\*)?[({{]?(?:0?[.,]5|1/2|½)[)}}]?)"
    rf"|(?:k?J|[kM]?N|(?:in[ -])?lbf?|kgf?) ?/ ?{_LENGTH}(?:\^?\(?(?:[2²]|1\.5|3/2)\)?)?"
    r"|(?:kilo|mega)?(?:newtons?|pascals?)|(?:kilo)?pounds?(?:[ -]force)?"
    r"|tonnes?|ton[sf]?|tf|kpsi|kg|kp|volts?|percent",
    re.IGNORECASE,
)
_SYMBOL = re.compile(
    r"da/dN|(?:[Δ∆d]|[Dd]elta ?)?(?:[RNnSPFKGt\N{GREEK SMALL LETTER SIGMA}]|sigma)_?(?:max|min|[fami])?"
)
_COUNTED = re.compile(r"cycle|life|lives|count|number|failure|repe|occurrence|zyklen|lastspiel|anzahl", re.IGNORECASE)
_FORCE = re.compile(r"load|force|kraft|\blast|charge|carga|fuerza|forza|^[FP](?:_?m(?:ax|in))?$", re.IGNORECASE)
# A unit may hold one pair of brackets itself, as in dK (MPa sqrt(m)).
_BRACKETED = re.compile(r"(.*?)\s*[(\[{]([^(\[{]*|[^()\[\]{}]*\([^()]*\)[^()\[\]{}]*)[)\]}]")
# What MATLAB and R make of Force (kN), since a variable's name cannot hold brackets.
_CODED = re.compile(r"(.+?)(?:_+([^\W_]+)_|\.+([^\W_]+)\.|(?<=[a-z]{3})(kN|MPa|ksi|lbf|(?<=orce)N|(?<=oad)N))")
_EXTREME = re.compile(r"(?:max|min)(?:imum|\.)?|peak|valley", re.IGNORECASE)
_MEASURED = re.compile(rf"(?!.*time)(?:.*(?:stress|spannung|{_FORCE.pattern})|S$)", re.IGNORECASE)
_WIDE_BRACKETS = str.maketrans("\uff08\uff09\uff3b\uff3d", "()[]")
_CUT = re.compile(r"\s+in\s+|\s*[/,]\s*|[\s_]+")
_LONGEST = 200
_MOST_CUTS = 6  # no unit has more parts


def is_unit(cell: str) -> bool:
    """Whether `cell` is a well-known unit, or anything in brackets."""
    name, unit = split_unit(cell)
    return bool(unit) and not name


@lru_cache(maxsize=1024)
def split_unit(heading: str) -> tuple[str, str]:
    """The name and unit in a heading such as Load (kN), Load [kN], Load / kN, load_kN or Load in kN."""
    if _is_known(heading):
        return "", heading
    if len(heading) <= _LONGEST:
        if (coded := _CODED.fullmatch(heading)) and _is_known(unit := coded[2] or coded[3] or coded[4]):
            return coded[1], unit
        bracketed = _BRACKETED.fullmatch(heading.translate(_WIDE_BRACKETS))
        for cut in list(_CUT.finditer(heading))[-_MOST_CUTS:]:
            name, unit = heading[: cut.start()], heading[cut.end() :]
            is_set_off = bool(cut[0].strip(" _"))
            if cut[0] == "/" and (name == "1" or _is_known(name)) and _is_known(unit):
                return "", heading
            if name and (is_set_off or not name[-1].isdigit()) and _is_known(unit) and not _is_open(name):
                return name, unit
            if name and is_set_off and not _is_open(name) and _is_scaled_unit(unit):
                return name, unit
        if bracketed:
            unit = bracketed[2].strip()
            return bracketed[1], closed if (closed := unit.replace(" ", "")) in FORCE_UNITS + STRESS_UNITS else unit
    return heading, ""


def split_heading(heading: str) -> tuple[str, str, str]:
    """The name, symbol and unit in a heading such as Maximum stress, Smax (MPa). After a life, N is no unit."""
    if is_unit(heading):
        return heading, "", ""
    name, unit = split_unit(heading)
    if _SYMBOL.fullmatch(unit) and (not _is_known(unit) or (unit == "N" and _is_life(name))):
        name, before = split_unit(name)
        return name, unit, before
    if _EXTREME.fullmatch(unit) and (unit != "min" or _MEASURED.match(name)):
        name, before = split_unit(name)
        return f"{name} {unit}", "", before
    start, comma, end = name.rpartition(",")
    if comma and start.strip() and _SYMBOL.fullmatch(end.strip()):
        return start.strip(), end.strip(), unit
    return name, "", unit


def could_be_unit_of(name: str, unit: str) -> bool:
    """True of Load and kN. False of Smax and N, or of Load (kN) and N, where N heads a column of lives."""
    if not is_unit(unit):
        return False
    return unit != "N" or (bool(_FORCE.search(name)) and not split_unit(name)[1])


def _is_life(name: str) -> bool:
    return bool(_COUNTED.search(name)) and not _FORCE.search(name)


def _is_open(name: str) -> bool:
    return name.count("(") + name.count("[") > name.count(")") + name.count("]")


def _is_scaled_unit(unit: str) -> bool:
    return _is_known(without_multiplier(unit)) and stated_multiplier(unit) is not None


def _is_known(unit: str) -> bool:
    return (unit.lower() if len(unit) > 1 else unit) in _KNOWN or bool(_COMPOUND.fullmatch(unit))
