"""Finds the best constants, and those that the tests cannot tell from the others."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from glareccx.arrays import Floats
from glareccx.fitting.constants import Constant
from glareccx.fitting.misfit import Misfit

_THRESHOLDS = ("endurance_limit", "threshold")
_INDEPENDENT = 1e-6


class Optimum(NamedTuple):
    point: Floats
    squares: float


def start(misfit: Misfit, share: float) -> Floats:
    """Typical constants, with the threshold at `share` of the lowest load at which a test failed."""
    lowest = np.abs(misfit.law.level(misfit.tests))[~misfit.tests.runout].min()
    point = [share * lowest if item.name in _THRESHOLDS else item.typical for item in misfit.free]
    return damaging(misfit, np.array(point, dtype=np.float64))


def damaging(misfit: Misfit, point: Floats, pinned: int | None = None) -> Floats:
    """The point, moved as little as it takes for the law to damage every test that failed, if it can be."""
    harsh = point.copy()
    for index, item in enumerate(misfit.free):
        if item.harshest is not None and index != pinned:
            harsh[index] = item.harshest
    for share in (0, 0.01, 0.03, 0.1, 0.3, 0.6, 0.9):
        if not misfit.undamaged(moved := point + share * (harsh - point)):
            return moved
    return harsh


def descend(misfit: Misfit, point: Floats, pinned: int | None = None) -> Optimum:
    """The nearest minimum. The coordinate `pinned` keeps its value."""
    low, high = np.array([(item.low, item.high) for item in misfit.free]).reshape(-1, 2).T
    point = damaging(misfit, np.clip(point, low, high), pinned)
    moving = np.array([index for index in range(len(point)) if index != pinned], dtype=np.int64)

    def residuals(part: Floats) -> Floats:
        point[moving] = part
        return misfit.residuals(point)

    best = point[moving]
    if moving.size and not misfit.undamaged(point):
        tolerance = 1e-12 if pinned is None else 1e-6
        bounds = low[moving], high[moving]
        best = least_squares(residuals, best, bounds=bounds, x_scale="jac", ftol=tolerance, xtol=1e-12, gtol=1e-14).x
    return Optimum(point, float(np.sum(residuals(best) ** 2)))


def best_of_starts(misfit: Misfit) -> Optimum:
    has_threshold = any(item.name in _THRESHOLDS for item in misfit.free)
    shares = (0.1, 0.5, 0.9) if has_threshold else (0.5,)
    return min((descend(misfit, start(misfit, share)) for share in shares), key=lambda found: found.squares)


def slopes(misfit: Misfit, point: Floats) -> Floats:
    """The change in each failure's error with each coordinate."""
    steps = 1e-5 * np.maximum(np.abs(point), 0.01)
    columns = [
        (misfit.errors(point + step) - misfit.errors(point - step)) / (2 * step.sum()) for step in np.diag(steps)
    ]
    return np.array(columns).reshape(len(point), len(misfit.tests)).T[~misfit.tests.runout]


def redundant(misfit: Misfit) -> list[Constant]:
    """The constants whose effect on these tests is nothing, or one that the constants before them also have."""
    found, basis = [], np.empty((misfit.failures, 0))
    for item, column in zip(misfit.free, slopes(misfit, start(misfit, 0.5)).T, strict=True):
        rest = column - basis @ (basis.T @ column)
        if np.linalg.norm(rest) <= _INDEPENDENT * np.linalg.norm(column):
            found.append(item)
        else:
            basis = np.column_stack([basis, rest / np.linalg.norm(rest)])
    return found
