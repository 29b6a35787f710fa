"""Tests of a ply: those of its direction, and residual strengths with the scatter of a static strength."""

import dataclasses

import numpy as np

from glareccx.arrays import Floats
from glareccx.fitting.extremes import STRESSES, measures
from glareccx.fitting.measurements import Measurements
from glareccx.fitting.reading import Strength
from glareccx.fitting.sheet import ROUNDING, Sheet
from glareccx.fitting.stresses import likely_unit

_UNRESOLVED, _SCATTER, _DOUBTFUL, _IMPOSSIBLE = 0.004, 0.05, 1.15, 1.4
"""Shares of the static strength."""


def ply_stresses(sheet: Sheet, direction: str, strength: Strength) -> dict[str, Floats]:
    """The measures of the cycles that load this direction."""
    found, gaps = measures(sheet, STRESSES), np.full(len(sheet), np.nan)
    high, low, ratio = (found.get(role, gaps) for role in ("max_stress", "min_stress", "ratio"))
    idle = {"t": (ratio > 1) | ((high < 0) & (low < high)), "c": ((ratio >= 0) & (ratio < 1) & ~(high < 0)) | (low > 0)}
    if direction[1] in idle and not (rows := idle[direction[1]] & ~((direction[1] == "c") & (ratio > 1))).all():
        sheet.leave_out(rows, f"cycles that do not load direction {direction}")
        found = {role: values[~rows] for role, values in found.items()}
    if found.keys() == {"max_stress", "ratio"} and direction[1] == "c":
        found["max_stress"] = _least_compression(sheet, found["max_stress"], found["ratio"], strength)
    return found


def _least_compression(sheet: Sheet, high: Floats, ratio: Floats, strength: Strength) -> Floats:
    """At R > 1, databases give the largest compression as the maximum, with its sign or without."""
    rows = (ratio > 1) & (high > 0)
    if (signed := (ratio > 1) & (high < 0)).any() and (-high * ratio > strength[0])[signed].all():
        rows |= signed
    if rows.any():
        label = sheet.label("max_stress")
        sheet.warn(
            f"At ratios above 1, {label} can only be the largest compression, and is read so: {sheet.lines(rows)}."
        )
    return np.where(rows, -np.abs(high) / np.maximum(ratio, 1), high)


def with_residuals(sheet: Sheet, tests: Measurements, peak: Floats, direction: str, strength: Strength) -> Measurements:
    """A strength that has fallen to the peak is a fatigue failure. One within the static scatter bounds the loss."""
    (static, whose), residual = strength, np.abs(tests.residual)
    if direction[1] == "t" and (pressed := tests.residual < 0).any():
        sheet.warn(f"The residual strength is compressive on {sheet.lines(pressed)}, but is fitted as {direction}.")
    if (beyond := residual > _IMPOSSIBLE * static).any():
        remedy = likely_unit(np.nanmax(residual), static)
        sheet.demand(~beyond, f"the residual strength is far above {whose}; {remedy}")
    below = (
        "the residual strength is below the peak that the ply carried; check its unit, or leave it empty for a failure"
    )
    sheet.demand(~(residual < peak * (1 - ROUNDING)), below)
    residual = np.where(residual > peak * (1 + 1e-6), residual, np.nan)
    runout = tests.runout & np.isnan(residual)
    if not (residual > (1 - _UNRESOLVED) * static).any():
        return dataclasses.replace(tests, residual=residual, runout=runout)
    highest = np.nanmax(residual)
    band = max(_SCATTER * static, highest - static)
    within = residual > static - band
    sheet.note(
        f"On {sheet.lines(within)}, the residual strength lies within the scatter of {whose}. "
        f"The fit takes from it only that less than {band:.3g} MPa was lost."
    )
    above = (residual > static).sum()
    if highest > _DOUBTFUL * static or above > max(2, np.isfinite(residual).sum() / 2):
        sheet.warn(f"Residual strengths reach {highest:.4g} MPa, so the tests' static strength seems above {whose}.")
    bound = np.maximum(static - band, peak)
    return dataclasses.replace(tests, residual=np.where(within, bound, residual), runout=runout | within)
