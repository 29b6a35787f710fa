"""The unit of length that a STEP or IGES file states, in mm."""

import re
from pathlib import Path

from glareccx.files.text import read_bytes

_PREFIXES = {"$": 1000.0, ".KILO.": 1e6, ".DECI.": 100.0, ".CENTI.": 10.0, ".MILLI.": 1.0, ".MICRO.": 1e-3}
UNITS = {
    "INCH": 25.4, "MM": 1.0, "FT": 304.8, "MI": 1_609_344.0, "M": 1000.0, "KM": 1e6, "MIL": 0.0254, "UM": 1e-3,
    "CM": 10.0, "UIN": 2.54e-5,
}  # fmt: skip
"""By their names in IGES and in gmsh, and in the order of IGES's flags 1, 2 and 4 to 11."""
_IGES_FLAGS = dict(zip(map(str, (1, 2, *range(4, 12))), UNITS.values(), strict=True))
_HOLLERITH = re.compile(r" *(\d{1,4})H")


def stated_unit(path: Path) -> float | None:
    """None if the file states none that is known."""
    text = read_bytes(path).decode("latin-1")
    return _step_unit(text) if path.suffix.lower() in (".step", ".stp") else _iges_unit(text)


def _step_unit(text: str) -> float | None:
    """The unit of the geometry's context: metres with a prefix, or a multiple of such a unit."""
    text = re.sub(r"/\*[^*]*\*/|\s+", "", text.upper())
    statements = (statement.partition("=") for statement in text.split(";"))
    entities = {name: body for name, _, body in statements if "UNIT" in body}

    def length(name: str, depth: int = 0) -> float | None:
        body = entities.get(name, "")
        if metres := re.search(r"SI_UNIT\((\$|\.\w+\.),\.METRE\.\)", body):
            return _PREFIXES.get(metres[1])
        based = re.search(r"CONVERSION_BASED_UNIT\('[^']*',(#\d+)\)", body) if "LENGTH_UNIT" in body else None
        measure = based and re.search(r"\((\d+\.?\d*(?:E[-+]?\d+)?)\)?,(#\d+)\)", entities.get(based[1], ""))
        base = length(measure[2], depth + 1) if measure and depth < 3 else None
        return float(measure[1]) * base if measure and base else None

    contexts = (re.search(r"GLOBAL_UNIT_ASSIGNED_CONTEXT\(\(([^)]*)\)", body) for body in entities.values())
    units = [unit for context in contexts if context for unit in map(length, context[1].split(",")) if unit]
    return next((unit for unit in units if unit != 1), 1.0) if units else None


def _iges_unit(text: str) -> float | None:
    """The 14th field of the global section is a flag for the unit, and the 15th its name. The default is the inch."""
    section = "".join(line[:72] for line in text.splitlines() if line[72:73] == "G")
    comma, place, fields = section[2] if section.startswith("1H") else ",", 0, list[str]()
    while len(fields) < 15 and place < len(section):
        start = count.end() + int(count[1]) if (count := _HOLLERITH.match(section, place)) else place
        if (end := section.find(comma, start)) < 0:
            return None
        fields.append(section[count.end() if count else place : end].strip().upper())
        place = end + 1
    if len(fields) < 15:
        return None
    return _IGES_FLAGS.get(fields[13] or "1") or UNITS.get({"IN": "INCH"}.get(fields[14], fields[14]))
