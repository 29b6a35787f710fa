"""Load-sequence effects at one material point of 2060 sheet, with the local stress of Eq. (13)."""

import numpy as np

from glareccx import load_material
from glareccx.arrays import Floats
from glareccx.materials import Metal
from glareccx.native.laws import metal_damage, metal_history
from validation.markdown import change, table

LOW, HIGH, OVERLOAD, RATIO = 250.0, 400.0, 450.0, 0.06


def _life(constants: Floats, peaks: Floats, sequence: bool) -> int:
    if sequence:
        damage = metal_history(constants, peaks, RATIO * peaks)
    else:
        levels, level = np.unique(peaks, return_inverse=True)
        damage = np.cumsum(np.array([metal_damage(constants, peak, RATIO * peak) for peak in levels])[level])
    assert damage[-1] >= 1
    return int(np.searchsorted(damage, 1)) + 1


def sequence() -> str:
    metal = load_material("al-2060")
    assert isinstance(metal, Metal)
    constants = metal.fatigue_constants()
    half = {peak: round(0.5 / metal_damage(constants, peak, RATIO * peak)) for peak in (LOW, HIGH)}
    rest = 500_000
    programmes = {
        f"constant {LOW:g} MPa": ([LOW], [rest]),
        f"low-high: half the life at {LOW:g}, then {HIGH:g} MPa": ([LOW, HIGH], [half[LOW], rest]),
        f"high-low: half the life at {HIGH:g}, then {LOW:g} MPa": ([HIGH, LOW], [half[HIGH], rest]),
        f"{LOW:g} MPa, with one cycle to {OVERLOAD:g} MPa at half life": ([LOW, OVERLOAD, LOW], [half[LOW], 1, rest]),
    }
    rows = []
    for name, (peaks, counts) in programmes.items():
        off, on = (_life(constants, np.repeat(peaks, counts), sequence) for sequence in (False, True))
        rows.append((name, f"{off:,}", f"{on:,}", change(on, off)))
    return table(("Peak stresses", "Life, effect off", "Life, effect on", "Retardation"), rows)
