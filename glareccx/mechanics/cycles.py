"""The different cycles of a pass, for sums in which their order does not matter."""

import numpy as np

from glareccx.arrays import Floats

_MOST_KINDS = 20_000


def distinct(high: Floats, low: Floats) -> tuple[Floats, Floats, Floats]:
    """The different cycles, each with its share of all. A measured history is sampled evenly by range."""
    cycles, counts = np.unique(high - low + 1j * high, return_counts=True)
    if len(cycles) > _MOST_KINDS:
        starts = np.unique(len(cycles) - np.geomspace(1, len(cycles), _MOST_KINDS).astype(np.int64))
        cycles, counts = cycles[(starts + np.append(starts[1:], len(cycles))) // 2], np.add.reduceat(counts, starts)
    return cycles.imag, cycles.imag - cycles.real, counts / counts.sum()
