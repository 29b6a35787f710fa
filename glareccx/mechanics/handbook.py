"""Handbook formulas for a strip in tension with a central hole or crack. Both are recalled."""

import numpy as np


def shape_function(width: float, radius: float, length: float) -> float:
    """Y of Eq. (10): the secant formula for a centre crack, and Newman's fit for two equal cracks at a hole."""
    finite_width = 1 / np.sqrt(np.cos(np.pi * (radius + length) / width) * np.cos(np.pi * radius / width))
    return float(finite_width * np.polyval([3.52, -4.47, 3.46, -0.15, 1], radius / (radius + length)))


def hole_kt(net_share: float) -> float:
    """Peterson's, on the gross stress. `net_share` is the net section over the gross one."""
    return 0.284 + 2 / net_share - 0.6 * net_share + 1.32 * net_share**2
