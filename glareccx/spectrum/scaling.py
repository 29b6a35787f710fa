"""The check that a file's own unit and the reference load mean the same thing."""

import math

from glareccx.errors import InputError
from glareccx.files.tabular.units import FORCE_UNITS, STRESS_UNITS
from glareccx.schema import convert
from glareccx.spectrum.load import Load

_NO_UNIT = {"", "-", "1", "none", "unitless", "dimensionless", "normalised", "normalized", "relative", "factor"}
_FORCES = {unit.lower(): unit for unit in FORCE_UNITS if unit.isascii() and unit != "MN"} | {
    "lb": "lbf",
    "lbs": "lbf",
    "kips": "kip",
    "klb": "kip",
    "pounds": "lbf",
    **dict.fromkeys(("newton", "newtons"), "N"),
    **dict.fromkeys(("kilonewton", "kilonewtons"), "kN"),
}
_STRESSES = {unit.lower(): "MPa" if "/" in unit or not unit.isascii() else unit for unit in STRESS_UNITS}
_ROUNDING = 1e-3  # 4.448 N is one lbf


def check_unit(unit: str, load: Load) -> None:
    """Refuse to multiply values that have a unit by anything but that unit, unless `per_unit` says that it is meant."""
    if unit.lower() in _NO_UNIT:
        return
    if load.per_unit is not None:
        if load.per_unit.strip().lower() != unit.lower():
            raise InputError(f'{load.spectrum}: the values are in "{unit}", but load.per_unit is "{load.per_unit}"')
        return
    force = unit if unit == "MN" else _FORCES.get(unit.lower())
    stress = _STRESSES.get(unit.lower())
    if load.reference_stress is None:
        if force and math.isclose(load.reference, convert(f"1 {force}", "N"), rel_tol=_ROUNDING):
            return
    elif stress and math.isclose(load.reference_stress, convert(f"1 {stress}", "MPa"), rel_tol=_ROUNDING):
        return
    as_written = f'set load.reference = "1 {force or stress}" to apply them as written, or ' if force or stress else ""
    raise InputError(
        f'{load.spectrum}: the values are in "{unit}", and each would be multiplied by {_scaled(1, load)}; '
        f'{as_written}set load.per_unit = "{unit}" to confirm that load.reference is the load for 1 {unit} in the file'
    )


def scaling_note(lowest: float, highest: float, load: Load) -> str:
    what = "load" if load.reference_stress is None else "gross stress"
    return (
        f"Each value in the file is multiplied by {_scaled(1, load)}, "
        f"so the {what} runs from {_scaled(lowest, load)} to {_scaled(highest, load)}."
    )


def _scaled(value: float, load: Load) -> str:
    """In the kind of unit in which the case gives its reference."""
    stress = load.reference_stress
    return f"{value * load.reference:g} N" if stress is None else f"{value * stress:g} MPa"
