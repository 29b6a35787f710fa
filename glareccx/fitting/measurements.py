"""The tests of each law, from their table."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from glareccx.arrays import Flags, Floats, Ints
from glareccx.fitting.runouts import read_runouts, refuse_unmarked
from glareccx.fitting.sheet import Sheet

# Each role as a multiple of the cycle's maximum and of its minimum.
STRESSES = {
    "max_stress": (1.0, 0.0),
    "min_stress": (0.0, 1.0),
    "stress_amplitude": (0.5, -0.5),
    "stress_range": (1.0, -1.0),
    "mean_stress": (0.5, 0.5),
}
INTENSITIES = {"delta_k": (1.0, -1.0), "max_k": (1.0, 0.0), "min_k": (0.0, 1.0)}
_ROUNDING = 0.02


@dataclass(frozen=True, eq=False)
class Measurements:
    """One entry for each test. `high` is a stress, K, or G over the toughness, and `low` that times the load ratio."""

    lines: Ints
    high: Floats
    low: Floats
    cycles: Floats
    """The cycles of the test; for a growth rate, the cycles for one mm."""
    runout: Flags
    """Where `cycles` is only a lower bound."""
    kt: Floats
    residual: Floats
    """The residual strength of a ply that was broken statically after `cycles`; NaN for every other test."""

    def __len__(self) -> int:
        return len(self.lines)

    @property
    def ratio(self) -> Floats:
        with np.errstate(divide="ignore"):
            return self.low / self.high


def read_lives(sheet: Sheet) -> Measurements:
    high, low = _extremes(sheet, STRESSES)
    cycles, stopped = sheet.numbers("cycles", prefix=">"), read_runouts(sheet, "cycles", ">")
    sheet.demand(cycles >= 1, "the cycles must be at least 1; give the count itself, and leave out static tests")
    if sheet.table.options.decimal is None:
        problem = "the cycles are not whole, so their mark may group thousands; set the decimal option"
        sheet.demand((cycles >= 1000) | np.isclose(cycles, cycles.round(), rtol=0, atol=1e-6), problem)
    kt = sheet.numbers("kt") if "kt" in sheet else np.ones(len(sheet))
    sheet.demand(kt >= 1, "kt must be at least 1")
    residual = np.full(len(sheet), np.nan)
    if "residual_strength" in sheet:
        residual = np.abs(sheet.numbers("residual_strength", gaps=True))
    refuse_unmarked(sheet, cycles, stopped, np.isnan(residual))
    return Measurements(sheet.table.lines, high, low, cycles, stopped & np.isnan(residual), kt, residual)


def read_crack_rates(sheet: Sheet) -> Measurements:
    high, low = _extremes(sheet, INTENSITIES)
    sheet.demand(high > 0, "the maximum K must be above 0")
    if "delta_k" in sheet and (low < 0).any():
        sheet.remarks.append("At negative ratios, delta_k is taken as the full range Kmax - Kmin, and not as Kmax.")
    return _rates(sheet, high, low)


def read_delamination_rates(sheet: Sheet, toughness: float, key: str = "toughness_ii") -> Measurements:
    if "max_g" not in sheet and "g_share" not in sheet:
        raise sheet.lacks("max_g or g_share")
    if "ratio" not in sheet:
        raise sheet.lacks("ratio (--ratio gives one for all tests)")
    share = sheet.numbers("max_g") / toughness if "max_g" in sheet else sheet.numbers("g_share")
    whose = f"the base's {key}, {toughness:g} N/mm"
    if "max_g" in sheet and "g_share" in sheet:
        agree = np.abs(sheet.numbers("g_share") - share) <= _ROUNDING * np.maximum(share, 0.25)
        sheet.demand(agree, f"g_share is not max_g over {whose}; use a base with the tests' toughness")
    sheet.demand((share > 0) & (share <= 1), f"the peak G must lie above 0 and within {whose}; check its unit")
    ratio = sheet.numbers("ratio")
    sheet.demand(ratio < 1, "the ratio must be below 1")
    if (ratio < 0).any():
        sheet.remarks.append("The law counts a negative load ratio as 0.")
    return _rates(sheet, share, share * ratio)


def _rates(sheet: Sheet, high: Floats, low: Floats) -> Measurements:
    rate, stopped = sheet.numbers("rate", prefix="<"), read_runouts(sheet, "rate", "<")
    cure = "where nothing grew, give the lowest rate that the test could detect, as in <1e-8"
    sheet.demand(rate > 1e-30, f"the rate must be above 0; {cure}")
    count = len(sheet)
    return Measurements(sheet.table.lines, high, low, 1 / rate, stopped, np.ones(count), np.full(count, np.nan))


def _extremes(sheet: Sheet, shares: dict[str, tuple[float, float]]) -> tuple[Floats, Floats]:
    """Each column is one linear equation in the maximum and minimum. Two give the cycle, and the rest must agree."""
    ones = np.ones(len(sheet))
    equations = {role: (a * ones, b * ones, sheet.numbers(role)) for role, (a, b) in shares.items() if role in sheet}
    if "ratio" in sheet:
        equations["ratio"] = (sheet.numbers("ratio"), -ones, 0 * ones)
    pairs = [pair for pair in combinations(equations, 2) if pair != ("stress_amplitude", "stress_range")]
    if not pairs:
        roles = ", ".join(role for role in (*shares, "ratio") if role not in equations)
        count = "one more" if equations else "two"
        raise sheet.lacks(f"enough to give the cycle: it takes {count} of {roles} (--ratio gives one for all tests)")
    first, second = next((pair for pair in pairs if pair == ("delta_k", "ratio")), pairs[0])
    (a, b, e), (c, d, f) = equations[first], equations[second]
    determinant = a * d - b * c
    sheet.demand(np.abs(determinant) > 0, f"{first} and {second} do not give a cycle here; check them")
    high, low = (e * d - b * f) / determinant, (a * f - e * c) / determinant
    sheet.demand(high > low, "the maximum must lie above the minimum; give compression its minus sign")
    for role, (a, b, value) in equations.items():
        slack = _ROUNDING * np.maximum(np.abs(high), np.abs(low))
        problem = f"{role} does not agree with {first} and {second}; mend it, or remove one of these columns"
        sheet.demand(np.abs(a * high + b * low - value) <= slack, problem)
    return high, low
