"""From a `[load]` table to its cycles."""

import numpy as np

from glareccx.errors import InputError
from glareccx.spectrum import minitwist
from glareccx.spectrum.counting import count_repeating
from glareccx.spectrum.cycles import Spectrum
from glareccx.spectrum.load import Load


def build_spectrum(load: Load) -> Spectrum:
    """Return the cycles of one pass, in multiples of `load.reference`."""
    if load.seed is not None:
        ground = bool(load.ground_loads)
        return Spectrum(*count_repeating(minitwist.history(load.seed, ground)), minitwist.notes(load.seed, ground))
    if load.ratio is not None:
        return Spectrum(np.ones(1), np.full(1, load.ratio))
    if load.blocks:
        counts = [block.cycles for block in load.blocks]
        high, low = np.repeat([(block.max, block.min) for block in load.blocks], counts, axis=0).T
        return Spectrum(high, low)
    raise InputError(f"{load.spectrum}: spectrum files cannot be read yet")
