"""How far a set of constants is from the tests, as residuals for least squares."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import log_ndtr

from glareccx.arrays import Floats
from glareccx.fitting.constants import Constant
from glareccx.fitting.laws import Law
from glareccx.fitting.measurements import Measurements

NEVER = 400.0
"""log10 of an infinite life: beyond any float, and yet finite for the optimiser."""
LEAST_SCATTER = 1e-6


@dataclass(frozen=True)
class Misfit:
    """A point holds one coordinate for each of the `free` constants."""

    law: Law
    tests: Measurements
    free: tuple[Constant, ...]
    held: Mapping[str, float]

    @cached_property
    def failures(self) -> int:
        return int((~self.tests.runout).sum())

    def values(self, point: Floats) -> dict[str, float]:
        return {**self.held, **{item.name: item.value(x) for item, x in zip(self.free, point, strict=True)}}

    def errors(self, point: Floats) -> Floats:
        """log10 of the law's cycles over each test's."""
        with np.errstate(divide="ignore"):
            predicted = np.log10(self.law.cycles(self.values(point), self.tests))
        return np.clip(np.where(np.isnan(predicted), NEVER, predicted), -NEVER, NEVER) - np.log10(self.tests.cycles)

    def undamaged(self, point: Floats) -> list[int]:
        """The lines of the tests that failed, although the law gives them no damage."""
        spared = np.isinf(self.law.cycles(self.values(point), self.tests)) & ~self.tests.runout
        return list(self.tests.lines[spared].tolist())

    def residuals(self, point: Floats) -> Floats:
        """Without run-outs, the errors. With them, a vector whose length still falls as the likelihood rises.

        1. Errors are normal with deviation s. A failure has the score z = error / s. A run-out only says that the
           life is longer, and has the score sqrt(-2 ln Phi(error / s)).
        2. With n failures, -2 ln L = sum(z^2) + 2 n ln s - 2 stretch, and s is taken where that is least.
        3. The scores are scaled so that their squares sum to n exp(-2 ln L / n - 1).
        """
        errors, stopped, n = self.errors(point), self.tests.runout, self.failures
        shrink = math.exp(-self.law.stretch(self.values(point), self.tests) / n)
        if not stopped.any():
            return errors * shrink
        scatter = self.scatter(errors)
        scores = np.where(stopped, np.sqrt(-2 * log_ndtr(errors / scatter)), errors / scatter)
        total = max(float(scores @ scores), 1e-300)
        return scores * shrink * scatter * math.sqrt(n * math.exp(min(total / n - 1, 200)) / total)

    def scatter(self, errors: Floats) -> float:
        """The most likely s, by Newton's method on 1 / s, in which ln L is concave."""
        n, stopped = self.failures, errors[self.tests.runout]
        squares = max(float(np.sum(errors[~self.tests.runout] ** 2)), n * LEAST_SCATTER**2)
        inverse = math.sqrt(n / (squares + np.sum(np.minimum(stopped, 0) ** 2)))
        for _ in range(50):
            z = stopped * inverse
            hazard = np.exp(-(z**2) / 2 - log_ndtr(z)) / math.sqrt(2 * math.pi)
            slope = n / inverse - inverse * squares + hazard @ stopped
            step = slope / (n / inverse**2 + squares + (hazard * (z + hazard)) @ stopped**2)
            inverse = max(inverse + float(step), inverse / 2)
            if abs(step) < 1e-8 * inverse:
                break
        return 1 / inverse
