"""The units in which tests are reported, as multiples of ours."""

import re
from typing import Literal

from glareccx.errors import InputError
from glareccx.schema import convert

Kind = Literal["number", "cycles", "stress", "intensity", "energy", "rate"]

OURS: dict[Kind, str] = {"stress": "MPa", "intensity": "MPa m^0.5", "energy": "N/mm", "rate": "mm/cycle"}

_NONE = ("", "-", "1", "none")
_COUNTS = {"cycles": 1.0, "cycle": 1.0, "cyc": 1.0, "n": 1.0, "nf": 1.0, "kcycles": 1e3, "kilocycles": 1e3}
_LENGTH = r"(mm|cm|m|inch|in|[uµμ]m|nm)"
_HALF = r"(?:\^?\(?(?:0?[.,]5|1/2)\)?|½)"
_ROOT = re.compile(rf"(\w+?)[\s*·.-]*(?:(?:sqrt|√|root)\s*\(?{_LENGTH}\)?|{_LENGTH}{_HALF})", re.IGNORECASE)
_FORCE_FORM = re.compile(r"(N|MN)\s*/\s*(mm|m)\^?\(?(?:1[.,]5|3/2)\)?")
_RATE = re.compile(rf"{_LENGTH}\s*(?:/|per)\s*(?:cycles?|cyc\.?|c)", re.IGNORECASE)


def factor(unit: str, kind: Kind) -> float | None:
    """What turns a value in `unit` into ours; None if `unit` is not one of this kind."""
    unit = " ".join(unit.replace("**", "^").replace("²", "^2").split())
    if kind in ("number", "cycles"):
        return 1.0 if unit.lower() in _NONE else _COUNTS.get(unit.lower()) if kind == "cycles" else None
    try:
        if kind == "rate":
            return _size(match[1].lower(), "mm") if (match := _RATE.fullmatch(unit)) else None
        return _intensity(unit) if kind == "intensity" else _size(unit, OURS[kind])
    except (ValueError, InputError):
        return None


def _intensity(unit: str) -> float | None:
    if match := _ROOT.fullmatch(unit):
        return _size(match[1], "MPa") * _size((match[2] or match[3]).lower(), "m") ** 0.5
    if match := _FORCE_FORM.fullmatch(unit):
        return _size(f"{match[1]}/{match[2]}^2", "MPa") * _size(match[2], "m") ** 0.5
    return None


def _size(unit: str, ours: str) -> float:
    if not unit[:1].isalpha():
        raise ValueError(unit)
    return convert(f"1 {unit}", ours)
