"""Mini-TWIST, the shortened standard sequence for the lower skin of a transport wing root.

The tables here are recalled, and have not been checked against the standard (NLR MP 79018 U).
Loads are multiples of the mean load in flight.
"""

import hashlib

import numpy as np
from numpy.typing import NDArray

from glareccx.arrays import Floats, Ints

GROUND_LOAD = -0.5
AMPLITUDES = (1.60, 1.50, 1.30, 1.15, 0.995, 0.84, 0.685, 0.53, 0.375, 0.222)

# Flight type: flights in a pass, and gust cycles in one flight at each amplitude.
FLIGHT_TYPES = {
    "A": (1, (1, 1, 1, 4, 8, 18, 64, 112, 391, 0)),
    "B": (1, (0, 1, 1, 2, 5, 11, 39, 76, 385, 0)),
    "C": (3, (0, 0, 1, 1, 2, 7, 22, 61, 286, 0)),
    "D": (9, (0, 0, 0, 1, 1, 2, 14, 44, 208, 0)),
    "E": (24, (0, 0, 0, 0, 1, 1, 6, 24, 168, 0)),
    "F": (60, (0, 0, 0, 0, 0, 1, 3, 19, 107, 0)),
    "G": (181, (0, 0, 0, 0, 0, 0, 1, 7, 72, 0)),
    "H": (420, (0, 0, 0, 0, 0, 0, 0, 1, 16, 23)),
    "I": (1090, (0, 0, 0, 0, 0, 0, 0, 0, 1, 4)),
    "J": (2211, (0, 0, 0, 0, 0, 0, 0, 0, 0, 2)),
}

# Flights are numbered from 1.
SEVERE_FLIGHTS = {
    "A": (1656,),
    "B": (2856,),
    "C": (501, 2936, 3841),
    "D": (106, 412, 684, 1099, 1653, 2682, 3360, 3538, 3898),
}


def history(seed: int, ground_loads: bool) -> Floats:
    """Return the peaks and valleys of one pass.

    1. Put the severe flights in their places, and shuffle the others into the rest.
    2. In each flight, shuffle the up-gusts and the down-gusts separately, and let them alternate.
    3. Lower each flight's last valley to the ground load, which adds no cycle.
    """
    gusts = _gusts(seed)
    amplitude = np.repeat(np.tile(AMPLITUDES, len(gusts)), gusts.ravel())
    lengths = gusts.sum(axis=1)
    flight = np.repeat(np.arange(len(gusts)), lengths)
    peaks = 1 + amplitude[np.lexsort((_lots(seed, "up", len(flight)), flight))]
    valleys = 1 - amplitude[np.lexsort((_lots(seed, "down", len(flight)), flight))]
    if ground_loads:
        landings = lengths.cumsum() - 1
        valleys[landings] = np.minimum(valleys[landings], GROUND_LOAD)
    return np.column_stack((peaks, valleys)).ravel().round(3)  # so that 1 + 0.685 equals a typed 1.685


def flight_ends(seed: int) -> Ints:
    """The number of peaks up to the end of each flight."""
    return _gusts(seed).sum(axis=1).cumsum()


def notes(seed: int, ground_loads: bool) -> tuple[str, ...]:
    """What a reader of the results must know about this sequence."""
    return (
        "The Mini-TWIST gust table and the places of its severe flights are recalled, and have not been checked "
        "against the standard.",
        f"The order of the other flights, and of the gusts in each flight, is a reconstruction with seed {seed}; "
        "it is not the standard's sequence.",
        *(() if ground_loads else ("Ground loads are left out of Mini-TWIST.",)),
    )


def _gusts(seed: int) -> Ints:
    """For each flight in turn, its cycles at each amplitude."""
    return np.array([counts for _, counts in FLIGHT_TYPES.values()])[_flight_order(seed)]


def _flight_order(seed: int) -> Ints:
    """The type of each flight, as a row number of `FLIGHT_TYPES`."""
    order = np.full(sum(flights for flights, _ in FLIGHT_TYPES.values()), -1)
    others: list[int] = []
    for row, (name, (flights, _)) in enumerate(FLIGHT_TYPES.items()):
        if name in SEVERE_FLIGHTS:
            order[np.array(SEVERE_FLIGHTS[name]) - 1] = row
        else:
            others += [row] * flights
    order[order < 0] = np.array(others)[np.argsort(_lots(seed, "flights", len(others)), kind="stable")]
    return order


def _lots(seed: int, purpose: str, count: int) -> NDArray[np.uint64]:
    """Random sort keys. SHAKE-256 is fixed by FIPS 202, while NumPy's and Python's shuffles may change."""
    return np.frombuffer(hashlib.shake_256(f"{purpose} {seed}".encode()).digest(8 * count), dtype="<u8")
