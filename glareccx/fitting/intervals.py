"""Confidence intervals by profile: how far a constant can move, with the others refitted, before the fit is worse.

An interval ends where the sum of squares S has risen by t^2 S / (failures - constants), with Student's t.
That is exact for a law that is linear in its constants, and follows the asymmetry of one that is not.
"""

import math

import numpy as np
from scipy.optimize import brentq
from scipy.special import stdtrit

from glareccx.arrays import Floats
from glareccx.fitting.misfit import LEAST_SCATTER, Misfit
from glareccx.fitting.search import Optimum, descend, slopes

Ends = tuple[float | None, float | None]
"""Coordinates. None where the tests allow everything up to the end of the constant's range."""

_RESTARTS = 5


def intervals(misfit: Misfit, best: Optimum, confidence: float) -> tuple[Optimum, list[Ends]]:
    """Return the optimum too, since a profile can come upon a better one."""
    for _ in range(_RESTARTS):
        profiles = _Profiles(misfit, best, confidence)
        ends = [(profiles.end(index, -1), profiles.end(index, 1)) for index in range(len(misfit.free))]
        if profiles.lowest.squares >= best.squares - 0.01 * profiles.variance:
            return best, ends
        best = descend(misfit, profiles.lowest.point)
    return best, [(None, None)] * len(misfit.free)


class _Profiles:
    def __init__(self, misfit: Misfit, best: Optimum, confidence: float) -> None:
        freedom = misfit.failures - len(misfit.free)
        self.misfit, self.best, self.lowest = misfit, best, best
        self.variance = max(best.squares / freedom, LEAST_SCATTER**2)
        self.t = float(stdtrit(freedom, (1 + confidence) / 2))
        self.covariance = self.variance * (root := np.linalg.pinv(slopes(misfit, best.point))) @ root.T

    def end(self, index: int, sense: int) -> float | None:
        """Walk out in growing steps, each fit starting from the last one inside, and then close in on the end."""
        item, inside = self.misfit.free[index], self.best.point
        limit, variance = item.high if sense > 0 else item.low, self.covariance[index, index]
        drift = self.covariance[index] / variance if variance > 0 else np.eye(len(inside))[index]
        known = {float(inside[index]): -self.t}

        def excess(x: float) -> float:
            nonlocal inside, drift
            if x not in known:
                found = descend(self.misfit, _at(inside + drift * (x - inside[index]), index, x), index)
                if self._distance(found) > 1.5 * self.t:  # the drift may have misled it
                    found = min(found, descend(self.misfit, _at(inside, index, x), index), key=lambda o: o.squares)
                self.lowest = min(self.lowest, found, key=lambda optimum: optimum.squares)
                known[x] = min(self._distance(found), 3 * self.t) - self.t
                if known[x] < 0:
                    inside, drift = found.point, (found.point - inside) / (x - inside[index])
            return known[x]

        size = max(abs(inside[index]), 1.0)
        step = float(np.clip(0.6 * self.t * math.sqrt(variance), 1e-7 * size, 0.3 * size))
        while (near := float(inside[index])) != limit:
            far = float(np.clip(near + sense * step, item.low, item.high))
            if excess(far) >= 0:
                return float(brentq(excess, near, far, xtol=1e-3 * step))
            step *= 1.5
        return None

    def _distance(self, found: Optimum) -> float:
        return math.sqrt(max(found.squares - self.best.squares, 0) / self.variance)


def _at(point: Floats, index: int, x: float) -> Floats:
    return np.where(np.arange(len(point)) == index, x, point)
