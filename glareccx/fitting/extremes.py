"""The maximum and minimum of each test's cycle, from any two measures of it."""

from itertools import combinations

import numpy as np

from glareccx.arrays import Floats
from glareccx.errors import InputError
from glareccx.fitting import conditions
from glareccx.fitting.sheet import ROUNDING, Sheet

# Each role as a multiple of the cycle's maximum and of its minimum.
STRESSES = {
    "max_stress": (1.0, 0.0),
    "min_stress": (0.0, 1.0),
    "stress_amplitude": (0.5, -0.5),
    "stress_range": (1.0, -1.0),
    "mean_stress": (0.5, 0.5),
}
INTENSITIES = {"delta_k": (1.0, -1.0), "max_k": (1.0, 0.0), "min_k": (0.0, 1.0)}
Shares = dict[str, tuple[float, float]]


def measures(sheet: Sheet, shares: Shares) -> dict[str, Floats]:
    """The columns that describe the cycle, with NaN for a gap. One that is spare and unreadable is not used."""
    if not _pairs([role for role in shares if role in sheet]):
        conditions.adopt(sheet, "ratio")
    roles = [role for role in (*shares, "ratio") if role in sheet]
    if not _pairs(roles):
        others = ", ".join(role for role in (*shares, "ratio") if role not in roles)
        count = "one more" if roles else "two"
        raise sheet.lacks(f"enough to give the cycle: it takes {count} of {others} (--ratio gives one for all tests)")
    if _pairs(absolute := [role for role in roles if not sheet.is_share(role)]):
        sheet.places = {role: place for role, place in sheet.places.items() if role in absolute or role not in roles}
        roles = absolute
    found, is_enough = {}, _pairs([role for role in roles if sheet.is_plain(role)])
    for role in roles:
        try:
            found[role] = sheet.numbers(role, gaps=True)
        except InputError:
            if sheet.is_plain(role) or not is_enough:
                raise
            del sheet.places[role]
    return found


def extremes(sheet: Sheet, shares: Shares, values: dict[str, Floats]) -> tuple[Floats, Floats]:
    """Each column is one linear equation in the maximum and minimum. Two give the cycle, and the rest must agree."""
    ones = np.ones(len(sheet))
    equations = {role: (a * ones, b * ones, values[role]) for role, (a, b) in shares.items() if role in values}
    if "ratio" in values:
        equations["ratio"] = (values["ratio"], -ones, 0 * values["ratio"])
    pairs = sorted(
        _pairs(list(equations)), key=lambda pair: (-sum(map(sheet.is_plain, pair)), pair != ("delta_k", "ratio"))
    )
    high, low = np.nan * ones, np.nan * ones
    for first, second in pairs:
        (a, b, e), (c, d, f) = equations[first], equations[second]
        determinant = a * d - b * c
        rows = np.isnan(high) & ~np.isnan(e + f)
        sheet.demand(~rows | (determinant != 0), f"{first} and {second} do not give a cycle here; check them")
        high[rows], low[rows] = (e * d - b * f)[rows] / determinant[rows], (a * f - e * c)[rows] / determinant[rows]
    first, second = pairs[0]
    for role in (first, second):
        problem = f"{sheet.label(role)} holds no number; fill the gap or remove the row"
        sheet.demand(~(np.isnan(high) & np.isnan(values[role])), problem)
    remedy = "give compression its minus sign, and the ratio as minimum over maximum, not in percent"
    sheet.demand(high > low, f"the maximum must lie above the minimum; {remedy}")
    for role, (a, b, value) in equations.items():
        differs = np.abs(a * high + b * low - value) > ROUNDING * np.maximum(np.abs(high), np.abs(low))
        problem = f"{role} does not agree with {first} and {second}"
        if role in ("stress_amplitude", "stress_range") and differs.any():
            problem += ", where an amplitude is half the range"
        if sheet.is_plain(role) or not (sheet.is_plain(first) and sheet.is_plain(second)):
            sheet.demand(~differs, f"{problem}; mend it, or remove one of these columns")
        elif differs.any():
            sheet.warn(f"The {sheet.label(role)} is not used: on {sheet.lines(differs)}, {problem}.")
    with np.errstate(divide="ignore"):
        conditions.compare(sheet, "ratio", low / high)
    return high, low


def _pairs(roles: list[str]) -> list[tuple[str, str]]:
    return [pair for pair in combinations(roles, 2) if pair != ("stress_amplitude", "stress_range")]
