"""Load spectra: from a case's `[load]` table to the ordered cycles of one pass."""

from glareccx.spectrum.build import build_spectrum
from glareccx.spectrum.cycles import Spectrum
from glareccx.spectrum.load import Block, Load, is_built_in

__all__ = ["Block", "Load", "Spectrum", "build_spectrum", "is_built_in"]
