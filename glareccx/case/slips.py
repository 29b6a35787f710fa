"""All that is implausible in a case, and the part of it that is impossible."""

from collections.abc import Iterator

from glareccx.case.case import Case
from glareccx.materials.curve_slips import curve_slips
from glareccx.plausible.constants import constant_slips, impossible
from glareccx.plausible.dimensions import dimension_slips

MOST_CURE_STRAIN = 0.1


def case_slips(case: Case) -> list[str]:
    """A law is read only if the constants around it are sound, so that no slip is blamed on another key."""
    tables = case.resolved()
    found = dimension_slips(tables, [name for name, material in case.materials.items() if material.kind == "metal"])
    for name, material in case.materials.items():
        place = f"materials.{name}"
        slips = constant_slips(place, tables["materials"][name])
        found += slips or (curve_slips(place, material) if case.analysis == "fatigue" else ())
    return found


def impossibilities(case: Case) -> Iterator[str]:
    for name, table in case.resolved()["materials"].items():
        place = f"materials.{name}"
        yield from impossible(place, table)
        for key in ("expansion", "expansion_1", "expansion_2"):
            if abs(strain := table.get(key, 0) * case.laminate.cooling) > MOST_CURE_STRAIN:
                slips = [slip for slip in constant_slips(place, table) if slip.startswith(f"{place}.{key} ")]
                start = slips[0] if slips else f"laminate.temperature is {case.laminate.temperature:g} °C. Check it."
                yield f"{start} Since the cure, the material would have shrunk by {100 * strain:,.0f} %."
