"""A delamination that grows from a starter, and whose growth is the specimen's life."""

import numpy as np
from numpy.typing import NDArray

from glareccx.arrays import Floats
from glareccx.mechanics.closure import TIP_OFFSET
from glareccx.methods.finite_element.delaminations import Delaminations


class StarterDelamination(Delaminations):
    def _positions(self) -> Floats:
        """G is found for the middle of each step."""
        lead = self._longest_steps(self.lengths) / 2 + TIP_OFFSET * self._case.mesh.size
        return np.minimum(self.lengths + lead, self._longest)

    def fronts(self, stiffness: Floats, responses: Floats, closed_below: float) -> NDArray[np.void]:
        """A test relates one length to the mean G over the width and the interfaces. So all fronts move under that."""
        fronts = super().fronts(stiffness, responses, closed_below)
        for name in ("shear", "opening", "gap") if len(fronts) else ():
            fronts[name] = np.average(fronts[name], axis=0, weights=self._row_widths[self._moving])
        return fronts

    def _longest_steps(self, lengths: Floats) -> Floats:
        """The root of G changes about as the length does, and the rate may change by a few tolerances."""
        settings = self._case.fatigue
        left = (settings.final_crack or 0) - self.mean_length
        return np.minimum(4 * settings.tolerance * lengths / max(self._steepness, 8), max(left, 0) + 1e-4)

    def is_critical(self, fronts: NDArray[np.void]) -> bool:
        return bool(fronts["critical"].any())
