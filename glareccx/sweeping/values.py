"""Lists of values as they are typed on a command line."""

import re
from typing import Any

from glareccx.case.reading import parse_value
from glareccx.errors import InputError

MOST_RUNS = 10_000
_UNIT = r"[^\W\d_][\w/^*]*"
_RANGE = re.compile(rf"(\d+)\s*({_UNIT})?\s*\.\.\s*(\d+)\s*(?::\s*(\d+))?\s*({_UNIT})?")
_WITH_UNIT = re.compile(rf"[-+]?[\d.]+(?:[eE][-+]?\d+)?\s*{_UNIT}")


def parse_values(key: str, text: str) -> list[Any]:
    """Values between commas, each as in a setting.

    0..4 stands for the whole numbers from 0 to 4, and 100..140:20MPa for 100, 120 and 140 MPa.
    """
    listed = parse_value(f"[{text}]")
    values = listed if isinstance(listed, list) else [value for item in text.split(",") for value in _item(key, item)]
    has_unit = any(isinstance(value, str) and _WITH_UNIT.fullmatch(value) for value in values)
    if has_unit and any(isinstance(value, int | float) and value != 0 for value in values):
        raise InputError(f"{key}: in {text!r} only some values have a unit; give each its own, and a decimal point")
    return values


def _item(key: str, text: str) -> list[Any]:
    text = text.strip()
    if not text or re.match(r"0\d", text):
        remedy = "put commas between values only, and use a decimal point"
        raise InputError(f"{key}: {repr(text) if text else 'an empty entry'} is not a value; {remedy}")
    if not (match := _RANGE.fullmatch(text)):
        return [parse_value(text)]
    first, last, step, unit = int(match[1]), int(match[3]), int(match[4] or 1), match[5]
    if match[2] not in (None, unit):
        raise InputError(f"{key}: the range {text} must have one unit, at its end, as in 100..140:20MPa")
    if not (step and 0 <= (last - first) // step < MOST_RUNS):
        raise InputError(f"{key}: the range {text} must rise, and hold at most {MOST_RUNS:,} values")
    return [f"{value} {unit}" if unit else value for value in range(first, last + 1, step)]
