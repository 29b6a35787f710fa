"""Crack growth in monolithic metal without a mesh: Eq. (10) with handbook shape functions."""

from collections.abc import Iterator

import numpy as np

from glareccx.case import Case
from glareccx.case.settings import MeshSettings
from glareccx.materials import Metal
from glareccx.mechanics.cycles import distinct
from glareccx.methods import rules, runout
from glareccx.methods.crack_growth import CrackGrowth
from glareccx.methods.kernel import Kernel, Stop, Tip
from glareccx.methods.method import Job, Method, Outcome
from glareccx.native.laws import names, root_metre
from glareccx.registry import fatigue_method
from glareccx.running.progress import Progress, Verdict
from glareccx.spectrum import Spectrum

STEP = 0.005
"""K is taken at the middle of each growth by this share of the crack's length, or of the ligament that is left."""


class Handbook(Method):
    grows_cracks = True

    def run(self, job: Job) -> Outcome:
        assert job.spectrum
        return Outcome(grow_without_mesh(job.case, job.spectrum))

    def problems(self, case: Case) -> Iterator[str]:
        """The shape function must be that of the whole specimen, which has one pair of cracks."""
        site = case.specimen.crack_site
        is_covered = site and site.shape_function and len(site.origins) == 2 and case.specimen.crack
        is_one_sheet = len(case.laminate.layers) == 1 and case.has_metal
        if not (is_covered and is_one_sheet and type(fatigue_method(case.fatigue.method)) is CrackGrowth):
            yield (
                "fatigue.stress_intensity is handbook, which covers crack growth in one metal layer with a given "
                'specimen.crack, in the shapes centre-crack and open-hole; else use "finite-element"'
            )
        yield from rules.sheet_problems(case)

    def notes(self, case: Case, spectrum: Spectrum | None) -> Iterator[str]:
        yield from rules.notes(case, spectrum)
        if case.specimen.hole_diameter:
            yield (
                "The shape function for cracks at a hole is Newman's, recalled; "
                "it is checked against the finite element path."
            )

    def warnings(self, case: Case, spectrum: Spectrum) -> Iterator[str]:
        yield from rules.interaction_warnings(case)
        yield from rules.unretarded(case, spectrum)

    def idle_keys(self, case: Case) -> dict[str, str]:
        unread = {"mesh.size": "where K is from a handbook"} if case.mesh.size != MeshSettings().size else {}
        return rules.idle_keys(case) | unread


def grow_without_mesh(case: Case, spectrum: Spectrum) -> Progress:
    """The crack ends at `final_crack`, at the toughness, or where a peak overloads the net section."""
    specimen, settings, sheet = case.specimen, case.fatigue, case.laminate.layers[0]
    metal, site = case.material(sheet.material), specimen.crack_site
    assert isinstance(metal, Metal) and case.load and site and site.shape_function
    gross = case.load.reference / (specimen.size("width") * sheet.thickness)
    kernel = Kernel(spectrum.high * gross, spectrum.low * gross, settings.model_copy(update={"tolerance": 0}), 1)
    progress = Progress(cracks=np.zeros((1, len(names("crack_state")))))
    state = progress.cracks[0]
    state[0] = specimen.size("crack")
    final = settings.final_crack or specimen.ligament
    while progress.verdict is None:
        first, length = progress.cycle, float(state[0])
        end = min(final, length + STEP * min(length, max(specimen.ligament - length, 0.01)))
        middle = (length + end) / 2
        k_slope = site.shape_function(middle) * np.sqrt(np.pi * middle)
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
