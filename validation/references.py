"""What each rung must return, from closed forms and plain loops. Nothing here calls the code under test."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import cycle

import numpy as np
from scipy.optimize import brentq

from glareccx.arrays import Floats

KSI = 6.894757
HANDBOOK_2024 = {2: (9.2, 3.33, 12.3, 0.68), 4: (8.3, 3.30, 8.5, 0.66)}
"""By net Kt: A, B, C and e of log10 N = A - B log10(Smax (1 - R)^e - C), with the net stress in ksi."""


def hole_kt(diameter: float, width: float) -> float:
    """Peterson's, on the gross stress."""
    net = 1 - diameter / width
    return 0.284 + 2 / net - 0.6 * net + 1.32 * net**2


def life_2060(stress: float, ratio: float, kt: float) -> float:
    """Eq. (7), at a peak gross stress."""
    equivalent = 470 * stress * (1 - ratio) / (470 * (1 - 0.06) + stress * (0.06 - ratio))
    return float(1.584e8 / (equivalent - (1 - 0.493 * (1 - kt**-2.427)) * 170) ** 1.73)


def life_2024(stress: float, ratio: float, diameter: float, width: float) -> float:
    """The life at which the handbook's strength, interpolated in the logarithms of strength and Kt, is this stress."""
    net = 1 - diameter / width
    weight = math.log2(hole_kt(diameter, width) * net / 2)

    def excess(log_life: float) -> float:
        blunt, sharp = ((c + 10 ** ((a - log_life) / b)) / (1 - ratio) ** e for a, b, c, e in HANDBOOK_2024.values())
        return float(KSI * blunt ** (1 - weight) * sharp**weight - stress / net)

    return float(10 ** brentq(excess, 0, 12))


def secant_k(stress: float, length: Floats | float, width: float) -> Floats:
    """Of a centre crack, in MPa sqrt(m)."""
    return np.asarray(stress * np.sqrt(np.pi * length / 1000 / np.cos(np.pi * length / width)))


def rate_2024(high: float, low: float) -> float:
    """Walker's law in the handbook's units, inches and ksi sqrt(in), with its own exponent below R = 0."""
    return float(25.4 * 0.167e-8 * (high / 1.098843 * (1 - low / high) ** (0.618 if low >= 0 else 0.164)) ** 3.273)


def rate_2060(high: float, low: float) -> float:
    """Eq. (8), for a crack that is shut below zero."""
    opening = high - max(low, 0)
    return float(1.58e-8 * max(opening - 0.52, 0) ** 3.29 * (opening / high) ** -1.71)


CRACK_LAWS: dict[str, tuple[Callable[[float, float], float], float, float]] = {
    "al-2024": (rate_2024, 347, 0),
    "al-2060": (rate_2060, 470, 0.52),
}
"""The rate, the yield stress, and the threshold of K."""


def crack_life(metal: str, stresses: Sequence[tuple[float, float]], start: float, end: float, width: float) -> int:
    """A centre crack, cycle by cycle, with the generalised Willenborg model and a shut-off ratio of 2.3."""
    rate, yield_stress, threshold = CRACK_LAWS[metal]
    length, zone_end = start, 0.0
    for count, (peak, valley) in enumerate(cycle(stresses), 1):
        unit = math.sqrt(math.pi * length / 1000 / math.cos(math.pi * length / width))
        high, low = peak * unit, valley * unit
        zone_end = max(zone_end, length + 1000 * (high / yield_stress) ** 2 / (2 * math.pi))
        needed = yield_stress * math.sqrt(2 * math.pi * (zone_end - length) / 1000)
        relief = max(0, 1 - threshold / high) / (2.3 - 1) * (needed - high) if high > 0 else 0
        length += rate(high - relief, low - relief) if high > relief else 0
        if length >= end:
            return count
    raise ValueError("there are no cycles")


@dataclass(frozen=True)
class Beam:
    """Corrected beam theory, for a width of 1 mm. `lever` is that of mixed-mode bending."""

    shape: str
    arm: float
    span: float
    lever: float = 0.0
    e1: float = 72400
    e2: float = 72400
    shear: float = 72400 / 2.6

    def release_rate(self, load: float, crack: Floats | float) -> Floats:
        gamma = 1.18 * math.sqrt(self.e1 * self.e2) / self.shear
        root = self.arm * math.sqrt(self.e1 / (11 * self.shear) * (3 - 2 * (gamma / (1 + gamma)) ** 2))
        leverage = 2 * self.lever / self.span
        opening, sliding = {"dcb": (1, 0), "enf": (0, 1), "mmb": ((3 * leverage - 1) / 4, 1 + leverage)}[self.shape]
        energy = 12 * (opening * (crack + root)) ** 2 + 9 / 16 * (sliding * (crack + 0.42 * root)) ** 2
        return np.asarray(load**2 * energy / (self.e1 * self.arm**3))


def glare_stiffness(metal: float, along: float, across: float) -> float:
    """Modulus times thickness by laminate theory, for these thicknesses of 2024-T3 and of 0 and 90 degree S2/FM94."""
    sheet = np.linalg.inv(np.array([[1, -0.33], [-0.33, 1]]) / 72400)
    ply = np.linalg.inv([[1 / 48900, -0.33 / 48900], [-0.33 / 48900, 1 / 5500]])
    return float(1 / np.linalg.inv(metal * sheet + along * ply + across * ply[::-1, ::-1])[0, 0])


def cut_sheet_release_rate(force: float, sheets: float, fibres: float, interfaces: int) -> float:
    """`force` is for each width, and `sheets` and `fibres` are modulus times thickness."""
    return force**2 / (2 * interfaces * fibres) * sheets / (sheets + fibres)


def delamination_life(rate: Callable[[Floats], Floats], start: float, end: float) -> float:
    """`rate` takes the length."""
    lengths = np.linspace(start, end, 400)
    return float(np.trapezoid(1 / rate(lengths), lengths))
