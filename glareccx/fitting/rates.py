"""Tests that give a rate of growth: of a crack at K, or of a delamination at G."""

import numpy as np

from glareccx.arrays import Floats
from glareccx.fitting import conditions
from glareccx.fitting.extremes import INTENSITIES, extremes, measures
from glareccx.fitting.measurements import Measurements
from glareccx.fitting.runouts import SLOWER, check_sense, read_runouts
from glareccx.fitting.sheet import ROUNDING, Sheet

ENERGIES = ("max_g", "g_share", "min_g", "delta_g", "delta_sqrt_g")
_FASTEST = 100.0


def read_crack_rates(sheet: Sheet) -> Measurements:
    found = measures(sheet, INTENSITIES)
    high, low = extremes(sheet, INTENSITIES, found)
    sheet.demand(high > 0, "the maximum K must be above 0")
    if found.keys() == {"delta_k", "ratio"} and (low < 0).any():
        sheet.warn(
            "At negative ratios, delta_k is taken as the full range Kmax - Kmin. ASTM E647 reports Kmax there; "
            "if this table does, give that as max_k."
        )
    tests = _rates(sheet, high, low)
    if "2a" in sheet.readings["rate"].heading:
        sheet.warn(
            f"The {sheet.label('rate')} seems to be the growth of both tips, but is read as that of one; halve it."
        )
    return tests


def read_delamination_rates(sheet: Sheet, toughness: float, key: str = "toughness_ii") -> Measurements:
    whose = f"the base's {key}, {toughness:g} N/mm"
    role = next((role for role in ENERGIES if role in sheet and role != "min_g"), None)
    if role is None:
        raise sheet.lacks("max_g, g_share, delta_g or delta_sqrt_g")
    energy = sheet.numbers(role) * (toughness if role == "g_share" else 1)
    sheet.demand(energy > 0, f"{role} must lie above 0")
    ratio = _ratio(sheet, role, energy)
    opening = np.maximum(ratio, 0)
    share = energy / toughness / {"delta_g": 1 - opening**2, "delta_sqrt_g": (1 - opening) ** 2}.get(role, 1)
    if role == "delta_g" and opening.any():
        sheet.warn(
            f"The {sheet.label(role)} is taken as Gmax - Gmin. Many authors mean (sqrt Gmax - sqrt Gmin)^2; "
            f"if this one does, say --column delta_sqrt_g={sheet.places[role] + 1}."
        )
    if role == "max_g" and "g_share" in sheet:
        agree = np.abs(sheet.numbers("g_share") - share) <= ROUNDING * np.maximum(share, 0.25)
        sheet.demand(agree, f"g_share is not max_g over {whose}; use a base with the tests' toughness")
    _check_share(sheet, role, share, whose)
    sheet.places = {name: at for name, at in sheet.places.items() if name not in ENERGIES or name in sheet.readings}
    return _rates(sheet, share, share * ratio)


def _ratio(sheet: Sheet, role: str, energy: Floats) -> Floats:
    """That of the loads, which is the root of that of G."""
    implied, lowest = None, sheet.table.columns[sheet.places["min_g"]] if "min_g" in sheet else None
    if role == "max_g" and lowest and ("ratio" not in sheet or (lowest.numeric and lowest.unit)):
        implied = np.sqrt(np.maximum(sheet.numbers("min_g", gaps="ratio" in sheet), 0) / energy)
    if implied is None:
        conditions.adopt(sheet, "ratio")
        if "ratio" not in sheet:
            raise sheet.lacks("ratio (--ratio gives one for all tests)")
    ratio = implied if implied is not None and "ratio" not in sheet else sheet.numbers("ratio")
    sheet.demand(ratio < 1, "the ratio must be below 1; give it as minimum over maximum, not in percent")
    if implied is not None and (differs := (ratio >= 0) & (np.abs(implied**2 - ratio**2) > ROUNDING)).any():
        sheet.warn(f"On {sheet.lines(differs)}, Gmin is not R^2 Gmax; the ratio must be that of the loads, not of G.")
    if (ratio < 0).any():
        sheet.note("The law counts a negative load ratio as 0.")
    conditions.compare(sheet, "ratio", ratio)
    return ratio


def _check_share(sheet: Sheet, role: str, share: Floats, whose: str) -> None:
    highest, remedy = float(share.max()), "check its unit"
    if role == "g_share" and 1 < highest <= 100:
        remedy += ": it may be in %"
    elif 20 < highest <= 1000:
        remedy += ": it may be in J/m^2"
    elif highest < 0.02:
        remedy += ": it may be in N/mm or kJ/m^2, and not in J/m^2"
    sheet.demand(share <= 1, f"the peak G must lie within {whose}; {remedy}")
    problem = f"highest G is only {100 * highest:.2g} % of {whose}"
    sheet.demand((share < highest) | (highest > 0.001), f"the {problem}, and grows nothing; {remedy}")
    if highest < 0.02:
        sheet.warn(f"The {problem}; {remedy}.")


def _rates(sheet: Sheet, high: Floats, low: Floats) -> Measurements:
    rate, stopped = sheet.numbers("rate", around=SLOWER), read_runouts(sheet, "rate", SLOWER)
    remedy = "where nothing grew, give the lowest rate that the test could detect, as in <1e-8"
    if (rate < 0).all():
        remedy = f'if these are logarithms, say so with --unit "rate=log10 {sheet.readings["rate"].unit}"'
    sheet.demand(rate > 1e-30, f"the rate must be above 0; {remedy}")
    problem = (
        f"no fatigue crack grows {_FASTEST:g} mm a cycle; check the unit: the rates may be in µm/cycle or nm/cycle"
    )
    sheet.demand(rate < _FASTEST, problem)
    check_sense(sheet, 1 / rate, stopped, np.ones(len(sheet), dtype=bool))
    count = len(sheet)
    return Measurements(sheet.table.lines, high, low, 1 / rate, stopped, np.ones(count), np.full(count, np.nan))
