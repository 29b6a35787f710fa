"""Fatigue analysis: damage cycle by cycle, equilibrium block by block."""

from collections.abc import Iterator

import numpy as np

from glareccx.case.specimen import DamageState
from glareccx.mechanics.cycles import distinct
from glareccx.methods import runout
from glareccx.methods.finite_element import findings
from glareccx.methods.finite_element.bands import note_wide_bands
from glareccx.methods.finite_element.bearing import BearingDriver
from glareccx.methods.finite_element.fracture import Fracture
from glareccx.methods.finite_element.groups import PointGroups
from glareccx.methods.finite_element.model import Model
from glareccx.methods.finite_element.shares import note_strength_shares, safe_loads
from glareccx.methods.finite_element.whole_sheets import WholeSheets
from glareccx.methods.kernel import Kernel, PointGroup, Stop
from glareccx.native.laws import column, root_metre
from glareccx.running.progress import CRACKS, SPENT, Progress, Verdict
from glareccx.solver.session import Session
from glareccx.spectrum import Spectrum

LONGEST_BLOCK = 2_000_000
BLOCK_GROWTH = 4
"""In multiples of the tolerance, the share of its way that a crack or a delamination may go on one equilibrium."""


class FatigueDriver(BearingDriver):
    def __init__(self, model: Model, progress: Progress, spectrum: Spectrum) -> None:
        super().__init__(model, progress)
        assert self.case.load
        self._reference = self.case.load.reference / self.mesh.load_factor
        self._pass = len(spectrum)
        self._points = PointGroups(model)
        high, low = spectrum.high * self._reference, spectrum.low * self._reference
        if self.case.specimen.opens:
            high, low = high.clip(0), low.clip(0)
        self._loads = high, low
        self._extremes = float(high.max()), float(low.min())
        self._kernel = Kernel(high, low, self.case.fatigue, model.threads)
        self._fracture = Fracture(model, progress, high, low)
        self._whole_sheets = WholeSheets(model, progress, high, low)
        self._last_row = progress.cycle, progress.crack_lengths.copy()

    def start_solver(self) -> Session:
        lengths = self.progress.crack_lengths
        held_by_springs = np.full(len(lengths), np.inf) if self._fracture.is_continuous else lengths
        return self.model.start_solver(held_by_springs, self.progress.effort, self._fracture.springs)

    def block(self, session: Session) -> None:
        """1. Solve at the next cycle's load.
        2. March until the field is out of date, or a load comes that no solve of this block has seen.
        3. For such a record, solve at it, and march on. So an overload never acts on the cycles before it.
        """
        progress, settings = self.progress, self.case.fatigue
        first, start = progress.cycle, self._lengths()
        last = min(settings.runout, first + (LONGEST_BLOCK if settings.tolerance else 1))
        self._fracture.prepare(session)
        if not progress.compliance:
            self.cure(session)
        self._kernel.begin_block()
        load = self._look_ahead(session, last)
        while progress.cycle < last and (load or self._bear_cycle(session)):
            stop = self._march(session, load or self._kernel.load_at(progress.cycle), first, last, start)
            if stop != Stop.RECORD or self._kernel.control.removed or self._is_outgrown(start):
                break
            load = None
            self._fracture.prepare(session)
        progress.verdict = progress.verdict or self._verdict()
        self._add_row()
        if progress.verdict and self._fibres_may_hold():
            self.recorder.keep_frame()
            self._fracture.prepare(session)
            self.find_fibre_strength(session, self._extremes[0])

    def _bear_cycle(self, session: Session) -> bool:
        """A ply may be weaker towards a cycle's lesser extreme. That one is then borne first."""
        lesser = self._kernel.take_lesser_extreme(self.progress.cycle)
        dominant = self._kernel.load_at(self.progress.cycle)
        return (lesser is None or self.bear(session, lesser)) and self.bear(session, dominant)

    def _look_ahead(self, session: Session, last: int) -> float | None:
        """Solve at once for the highest load that is soon to come, and return it if that breaks nothing.

        K, G and the nominal stress are elastic, so they do not feel that load early. It is never one that is new.
        """
        cycle, settings, loads = self.progress.cycle, self.case.fatigue, self._kernel.dominant
        if not (cycle and self._fracture.is_continuous and settings.initiation == "nominal"):
            return None
        if self.progress.history and self.progress.history[-1]["fibre_lost"] > 0:  # it would only find their collapse
            return None
        window = min(int(5 * settings.tolerance * cycle) + 1, self._pass, last - cycle)
        coming = loads[np.arange(cycle, cycle + window) % self._pass]
        load = float(coming[coming <= loads[:cycle].max()].max(initial=0))
        return load if load > coming[0] > 0 and self.bears_unharmed(session, load) else None

    def _lengths(self) -> np.ndarray:
        """Of each crack, or of the delamination that a specimen tests."""
        delaminations = self._fracture.delaminations
        if delaminations and self.case.specimen.starter:
            return np.array([delaminations.mean_length])
        return self.progress.crack_lengths.copy()

    def _is_outgrown(self, start: np.ndarray) -> bool:
        """Whether cracks have grown so far since `start` that the block must end."""
        settings, specimen, lengths = self.case.fatigue, self.case.specimen, self._lengths()
        if not (self._fracture.is_continuous or self._fracture.delaminations):
            pairs = zip(self.mesh.paths, start, lengths, strict=True)
            return any(path.tip_station(old) != path.tip_station(new) for path, old, new in pairs)
        end = settings.final_crack or specimen.ligament
        if ((lengths >= end) & (start < end)).any() or ((lengths > 0) & (start <= 0)).any():
            return True
        most = max(BLOCK_GROWTH * settings.tolerance * (end - specimen.size("crack")), self.case.mesh.size)
        return bool((lengths - start > most).any())

    @property
    def _grows_elastically(self) -> bool:
        """Whether K can follow a crack without a new equilibrium, which a softening interface beside it would need."""
        fracture = self._fracture
        return bool(fracture.delaminations) or (fracture.is_continuous and len(self.mesh.layers) == 1)

    def _march(self, session: Session, load: float, first: int, last: int, start: np.ndarray) -> Stop:
        progress, kernel, fracture = self.progress, self._kernel, self._fracture
        note_strength_shares(self.model, progress, self._other_extreme(load))
        note_wide_bands(self.model, progress, session.geometry)
        kernel.control.safe_high, kernel.control.safe_low = safe_loads(self.model, progress.now, *self._extremes)
        fracture.accept_equilibrium()
        watching = self._points.groups(session, progress.now, progress.crack_lengths)
        groups = [group for group, _ in watching]
        kernel.accept_field(load, self._points.front_area(groups))
        while True:
            self.glance()
            with self.timing("solver"):
                fracture.update(session)
            tips, before = list(fracture.tips.values()), progress.cycle
            with self.timing("kernel"):
                stop, progress.cycle = kernel.march(
                    progress.cycle, last, groups, tips, roots=fracture.roots, fronts=fracture.fronts
                )
                if stop in (Stop.STALE, Stop.GROWTH) and (to_peak := self._cycles_to_peak(first, last)):
                    _, progress.cycle = kernel.march(
                        progress.cycle, progress.cycle + to_peak, groups, tips, overrun=True
                    )
            self._keep(watching, stop)
            if spent := self._whole_sheets.wear(before):
                self.recorder.note("metal", SPENT, spent)
            self.recorder.observe(progress.cycle)
            has_grown = stop in (Stop.GROWTH, Stop.FRACTURE) and not any(tip.critical for tip in tips)
            if not (has_grown and self._grows_elastically) or progress.cycle >= last or self._is_outgrown(start):
                break
            if progress.cycle > self._last_row[0]:
                self._add_row()
        progress.point_cycles += kernel.control.point_cycles
        kernel.control.point_cycles = 0
        return stop

    def _other_extreme(self, load: float) -> float:
        """The spectrum's furthest load on the other side."""
        return self._extremes[1] if load > 0 else self._extremes[0]

    def _cycles_to_peak(self, first: int, last: int) -> int:
        """How long to go on, so that the next block starts with a high peak and needs fewer solves."""
        cycle, final, fracture = self.progress.cycle, self.case.fatigue.final_crack or np.inf, self._fracture
        if (
            (self.progress.crack_lengths >= final).any()
            or fracture.is_continuous
            or fracture.roots
            or len(fracture.fronts)
        ):
            return 0
        window = min(int(self.case.fatigue.tolerance / 2 * (cycle - first)), last - cycle)
        return int(np.argmax(np.abs(self._kernel.dominant[np.arange(cycle, cycle + window + 1) % self._pass])))

    def _keep(self, watching: list[tuple[PointGroup, int | None]], stop: Stop) -> None:
        """Take the kernel's results into the carried state."""
        progress = self.progress
        for group, path in sorted(watching, key=lambda item: item[0].first_failure):
            state = group.arrays["state"]
            if group.first_failure:
                event = ("metal", CRACKS) if group.law.name == "metal" else ("interface", "delaminates")
                self.recorder.note(*event, group.first_failure)
            if group.first_failure and path is not None:  # a crack takes the place of the point's removal
                progress.cracks[path, 0] = self.case.fatigue.initial_crack
                damage = state[:, column("metal", "fatigue_damage")]
                np.minimum(damage, 1 - 1e-6, out=damage)
            progress.now.state[group.points] = state
        if any(tip.critical for tip in self._fracture.tips.values()):
            self.recorder.note("metal", "reaches its toughness", progress.cycle + 1)
        if self._fracture.keep(stop == Stop.FRACTURE):
            self.recorder.note("metal", CRACKS, progress.cycle)

    def _verdict(self) -> Verdict | None:
        progress, settings = self.progress, self.case.fatigue
        self.recorder.observe(progress.cycle)
        state = DamageState(
            longest_crack=float(progress.crack_lengths.max(initial=0)),
            delamination=self._delamination_length() if self.case.specimen.starter else 0.0,
            is_severed=self.metal_is_severed(),
            is_critical=self._fracture.is_critical,
            shortest_crack=float(min(progress.crack_lengths[progress.crack_lengths > 0], default=0)),
        )
        if evidence := self.case.specimen.failure(self.case, state):
            progress.cycle += state.is_critical
            return Verdict("failed", evidence)
        if progress.cycle < settings.runout:
            return None
        return Verdict("runout", runout.evidence(progress.cycle, list(self._findings())))

    def _findings(self) -> Iterator[str]:
        model, progress, fracture, (high, low) = self.model, self.progress, self._fracture, self._loads
        given, longest = self.case.specimen.size("crack"), progress.crack_lengths.max(initial=0)
        if self.case.specimen.starter:
            yield f"the delamination grew by {max(self._delamination_length() - given, 0):.3g} mm"
            yield from findings.front_findings(fracture.fronts, *self._extremes)
        else:
            if self.case.grows_cracks and longest:
                tips, cycles = fracture.tips.values(), distinct(high, low)[:2]
                harms = [runout.crack_harm(tip.constants, tip.k_at_zero, tip.k_slope, *cycles) for tip in tips]
                yield from runout.crack_findings(given, longest, harms)
            else:
                yield from findings.notch_findings(model, progress, fracture.roots, high, low)
            yield from findings.ply_findings(model, progress, high, low)
        yield from runout.not_modelled(progress, is_compressed=low.min() < 0 and self.case.specimen.in_plane)

    def _fibres_may_hold(self) -> bool:
        fibres_stand = self.case.has_plies and self.recorder.measures["fibre_lost"] < 0.5
        return fibres_stand and self.metal_is_severed()

    def _delamination_length(self) -> float:
        delaminations = self._fracture.delaminations
        return delaminations.mean_length if delaminations else self.delamination_length()

    def standing(self) -> dict[str, float]:
        progress, paths = self.progress, self.mesh.paths if self.case.grows_cracks else ()
        lengths = {f"{path.name} length": progress.crack_lengths[number] for number, path in enumerate(paths)}
        return {"cycles": progress.cycle, "passes": progress.cycle / self._pass} | self.load_row() | lengths

    def _add_row(self) -> None:
        progress, mesh, (first, lengths) = self.progress, self.mesh, self._last_row
        row = {"cycles": progress.cycle, "passes": progress.cycle / self._pass} | self.load_row()
        row |= {"stiffness": mesh.load_factor / mesh.stretch_factor / progress.compliance} | self.recorder.measures
        if self.case.specimen.starter:
            row["delamination_length"] = self._delamination_length()
        for number, path in enumerate(mesh.paths if self.case.grows_cracks else ()):
            row[f"{path.name} length"] = progress.crack_lengths[number]
            tip = None if progress.cycle == first else self._fracture.tips.get(number)
            if tip and not tip.critical:
                row[f"{path.name} k_length"] = self._fracture.k_lengths[number]
                row[f"{path.name} k"] = (tip.k_at_zero + tip.k_slope * self._reference) / root_metre()
                row[f"{path.name} rate"] = (progress.crack_lengths[number] - lengths[number]) / (progress.cycle - first)
        progress.add_row(row)
        self._last_row = progress.cycle, progress.crack_lengths.copy()
