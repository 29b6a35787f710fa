"""Virtual crack closure on a row of springs, for a tip that may lie anywhere between two nodes."""

import numpy as np

from glareccx.arrays import Floats, Ints

AROUND_TIP = np.arange(-1, 3)
"""The nodes that the closure takes: one behind the node that is being released, that node, and two ahead."""
TIP_OFFSET = 0.25
"""Linear elements are too stiff at a tip: their crack acts as one that is shorter by this share of an element."""


def place_of(stations: Floats, position: float) -> tuple[int, float]:
    """The node that is being released at this position, and how far that has come, from 0 to 1."""
    node = int(np.clip(np.searchsorted(stations, position + 1e-9) - 1, 0, len(stations) - 2))
    return node, float(np.clip((position - stations[node]) / (stations[node + 1] - stations[node]), 0, 1))


def releasing(whole: Floats, compliance: Floats, share: Floats | float) -> Floats:
    """The stiffness of a spring that has given up this share of the energy that its release will free.

    `whole` is its stiffness before, and `compliance` that of the structure between its ends once it has gone.
    """
    return whole * (1 - share) / (1 + share * whole * compliance)


def around(node: Ints | int, last: Ints | int) -> Ints:
    """`AROUND_TIP` for rows that end at `last`."""
    return np.clip(np.add.outer(node, AROUND_TIP), 0, np.expand_dims(last, -1))


def release_rate(stations: Floats, forces: Floats, gaps: Floats) -> Floats:
    """The energy that a shift of the tip frees, for each length: the sum of force times the slope of the gap.

    The last axis of each argument runs over `AROUND_TIP`. With one rigid spring at the tip, this is the familiar half
    of the force times the opening behind it. It also holds for a partly released spring and for a compliant bond,
    whose springs further ahead sum to the last term.
    """
    lengths = np.maximum(np.diff(stations), 1e-9)
    slopes = -np.diff(gaps) / lengths
    near = (forces[..., 1:3] * (slopes[..., :2] + slopes[..., 1:])).sum(axis=-1)
    return (near + forces[..., 3] * gaps[..., 2] / lengths[..., 2]) / 2
