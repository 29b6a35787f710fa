"""What the compression around a yielded hole would be worth to a crack, if K felt it."""

import numpy as np

from glareccx.arrays import Floats
from glareccx.mechanics.handbook import shape_function
from validation import plan, references
from validation.markdown import change, table

STRESS, RATIO = 150, 0.06
LENGTHS = np.linspace(1, 8, 200)


def _residual_k(peak: int) -> Floats:
    """In MPa sqrt(m), by the weight function of an edge crack, from the ligament's stress after one load to `peak`."""
    frame = plan.result_of("al2060-open-hole", f"unloaded-{peak}").frame()
    corners = frame.nodes[frame.elements]
    on_ligament = (corners[..., 0].min(axis=1) < 1e-6) & (corners[..., 1].mean(axis=1) > 2)
    depths, row = np.unique(np.round(corners[on_ligament, :, 1].mean(axis=1) - 2, 6), return_inverse=True)
    stresses = np.bincount(row, frame.fields["stress_xx"][on_ligament]) / np.bincount(row)
    shares = np.sin(np.linspace(0, np.pi / 2, 200))
    weighted = np.interp(np.outer(LENGTHS, shares), depths, stresses) * (1.3 - 0.3 * shares**1.25)
    return np.asarray(np.sqrt(np.pi * LENGTHS / 1000) * weighted.mean(axis=1))


def _growth_life(residual: Floats) -> float:
    ks = [STRESS * shape_function(30, 2, length) * np.sqrt(np.pi * length / 1000) for length in LENGTHS]
    rates = [references.rate_2060(k + more, RATIO * k + more) for k, more in zip(ks, residual, strict=True)]
    return float(np.trapezoid(1 / np.array(rates), LENGTHS))


def residual_stress() -> str:
    plain, whole = _growth_life(0 * LENGTHS), references.life_2060(STRESS, RATIO, references.hole_kt(4, 30))
    rows = [
        (peak, f"{ks[0]:.1f}", f"{life:,.0f}", change(life, plain), change(whole + life - plain, whole))
        for peak in plan.RESIDUAL_PEAKS
        for ks in [_residual_k(peak)]
        for life in [_growth_life(ks)]
    ]
    header = "Earlier peak, MPa", "Its K at 1 mm, MPa √m", "Growth, cycles"
    return table((*header, f"Against {plain:,.0f} without it", "Change in the whole life"), rows)
