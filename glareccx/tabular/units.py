"""Finding units in headers. They are recognised here, never converted."""

import re

FORCE_UNITS = ("N", "daN", "kN", "MN", "lbf", "lb", "lbs", "klbf", "kip", "kips", "kgf", "кН")
STRESS_UNITS = ("Pa", "kPa", "MPa", "GPa", "psi", "ksi", "N/mm2", "N/mm^2", "N/mm²", "МПа")
TIME_UNITS = ("s", "sec", "secs", "seconds", "ms", "us", "µs", "h", "hr", "hours")
_OTHER_UNITS = ("-", "%", "g", "V", "mV", "Hz", "mm", "m", "µm", "°C", "µε", "microstrain", "mm/cycle", "m/cycle")

# A single letter keeps its case, since S, n and G are more often names than units.
_KNOWN = {unit.lower() if len(unit) > 1 else unit for unit in FORCE_UNITS + STRESS_UNITS + TIME_UNITS + _OTHER_UNITS}
# A unit may hold one pair of brackets itself, as in dK (MPa sqrt(m)).
_BRACKETED = re.compile(r"(.*?)\s*[(\[{]([^(\[{]*|[^()\[\]{}]*\([^()]*\)[^()\[\]{}]*)[)\]}]")
_WIDE_BRACKETS = str.maketrans("\uff08\uff09\uff3b\uff3d", "()[]")
_LONGEST = 200


def is_unit(cell: str) -> bool:
    """Whether `cell` is a well-known unit, or anything in brackets."""
    name, unit = split_unit(cell)
    return bool(unit) and not name


def split_unit(heading: str) -> tuple[str, str]:
    """The name and unit in a heading such as Load (kN), Load [kN], Load / kN, load_kN or Load in kN."""
    if _is_known(heading):
        return "", heading
    if len(heading) <= _LONGEST:
        if match := _BRACKETED.fullmatch(heading.translate(_WIDE_BRACKETS)):
            return match[1], match[2].strip()
        for cut in re.finditer(r"\s+in\s+|\s*[/,]\s*|[\s_]+", heading):
            name, unit = heading[: cut.start()], heading[cut.end() :]
            if name and _is_known(unit) and not name[-1].isdigit():
                return name, unit
    return heading, ""


def _is_known(unit: str) -> bool:
    return (unit.lower() if len(unit) > 1 else unit) in _KNOWN
