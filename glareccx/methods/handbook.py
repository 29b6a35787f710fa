"""Crack growth in monolithic metal without a mesh: Eq. (10) with handbook shape functions."""

import numpy as np

from glareccx.case import Case
from glareccx.case.specimen import Specimen
from glareccx.materials import Metal
from glareccx.mechanics.cycles import distinct
from glareccx.methods import runout
from glareccx.methods.kernel import Kernel, Stop, Tip
from glareccx.native.laws import names, root_metre
from glareccx.running.progress import Progress, Verdict
from glareccx.solver.session import Equilibrium
from glareccx.spectrum import Spectrum

STEP = 0.005
"""K is taken at the middle of each growth by this share of the crack's length, or of the ligament that is left."""

NOTE = "The shape function for cracks at a hole is Newman's, recalled; it is checked against the finite element path."


def shape_function(specimen: Specimen, length: float) -> float:
    """Y of Eq. (10): the secant formula for a centre crack, and Newman's fit for two equal cracks at a hole."""
    width, radius = specimen.size("width"), specimen.size("hole_diameter") / 2
    finite_width = 1 / np.sqrt(np.cos(np.pi * (radius + length) / width) * np.cos(np.pi * radius / width))
    return float(finite_width * np.polyval([3.52, -4.47, 3.46, -0.15, 1], radius / (radius + length)))


def grow_without_mesh(case: Case, spectrum: Spectrum) -> Progress:
    """The crack ends at `final_crack`, at the toughness, or where a peak overloads the net section."""
    specimen, settings, sheet = case.specimen, case.fatigue, case.laminate.layers[0]
    metal = case.material(sheet.material)
    assert isinstance(metal, Metal) and case.load
    gross = case.load.reference / (specimen.size("width") * sheet.thickness)
    kernel = Kernel(spectrum.high * gross, spectrum.low * gross, settings.model_copy(update={"tolerance": 0}), 1)
    nothing = np.zeros((0, 6))
    progress = Progress(Equilibrium(0, 0, nothing, nothing, nothing, nothing), np.zeros((1, len(names("crack_state")))))
    state = progress.cracks[0]
    state[0] = specimen.size("crack")
    final = settings.final_crack or specimen.ligament
    while progress.verdict is None:
        first, length = progress.cycle, float(state[0])
        end = min(final, length + STEP * min(length, max(specimen.ligament - length, 0.01)))
        middle = (length + end) / 2
        k_slope = shape_function(specimen, middle) * np.sqrt(np.pi * middle)
        tip = Tip(metal.crack_constants(), state, 0.0, k_slope, end)
        # To the kernel, a load beyond the net section's strength is a record, before which it stops.
        strength = metal.hardening[-1][0] * 2 * (specimen.ligament - length) / specimen.size("width")
        kernel.control.lowest, kernel.control.highest, kernel.control.safe_high = -np.inf, strength, 0.0
        stop, progress.cycle = kernel.march(first, settings.runout, [], [tip])
        grown = progress.cycle - first
        if stop in (Stop.RECORD, Stop.FRACTURE):
            progress.cycle += 1
            why = "K reached the toughness" if tip.critical else "the net section's stress passed the ultimate strength"
            progress.verdict = Verdict("failed", why)
        elif state[0] >= final:
            progress.verdict = Verdict("failed", f"a crack reached {final:g} mm")
        elif progress.cycle >= settings.runout:
            harm = runout.crack_harm(tip.constants, 0.0, k_slope * gross, *distinct(spectrum.high, spectrum.low)[:2])
            findings = [*runout.crack_findings(specimen.size("crack"), state[0], [harm])]
            findings += runout.not_modelled(progress, is_compressed=spectrum.low.min() < 0)
            progress.verdict = Verdict("runout", runout.evidence(progress.cycle, findings))
        row = {"cycles": progress.cycle, "passes": progress.cycle / len(spectrum), "sheet 1 length": state[0]}
        row |= {"sheet 1 k_length": middle, "sheet 1 k": k_slope * gross / root_metre()}
        progress.add_row(row | ({"sheet 1 rate": (state[0] - length) / grown} if grown else {}))
    return progress
