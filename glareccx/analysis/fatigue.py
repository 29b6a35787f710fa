"""Fatigue analysis: damage cycle by cycle, equilibrium block by block."""

import numpy as np

from glareccx.analysis.driver import Driver
from glareccx.analysis.groups import Sorter
from glareccx.analysis.kernel import Kernel, PointGroup, Stop, Tip
from glareccx.analysis.model import Model
from glareccx.analysis.progress import Progress, Verdict
from glareccx.analysis.record import CRACKS
from glareccx.native.laws import column, root_metre
from glareccx.solver.session import Session
from glareccx.spectrum import Spectrum

COLLAPSE = 0.75
"""A specimen has failed once more displacement has brought its load down to this share of the most that it bore."""
LONGEST_BLOCK = 2_000_000


class FatigueDriver(Driver):
    def __init__(self, model: Model, progress: Progress, spectrum: Spectrum) -> None:
        super().__init__(model, progress)
        assert self.case.load
        self._reference = self.case.load.reference / self.mesh.load_factor
        self._pass = len(spectrum)
        self._sorter = Sorter(model)
        loads = spectrum.high * self._reference, spectrum.low * self._reference
        self._kernel = Kernel(*loads, self.case.fatigue, model.threads)
        self._tips: dict[int, Tip] = {}

    def block(self, session: Session) -> None:
        """1. Solve at the next cycle's load.
        2. March until the field is out of date, or a load comes that no solve of this block has seen.
        3. For such a record, solve at it, and march on. So an overload never acts on the cycles before it.
        """
        progress, settings = self.progress, self.case.fatigue
        first, lengths = progress.cycle, progress.crack_lengths.copy()
        last = min(settings.runout, first + (LONGEST_BLOCK if settings.tolerance else 1))
        if not progress.compliance:
            self.cure(session)
        self._kernel.begin_block()
        while progress.cycle < last and self._bear(session, self._kernel.load_at(progress.cycle)):
            stop = self._march(session, first, last)
            if stop != Stop.RECORD or self._kernel.control.removed or self._has_new_tips(lengths):
                break
        progress.verdict = progress.verdict or self._verdict()
        self._add_row(first, lengths)

    def _has_new_tips(self, lengths: np.ndarray) -> bool:
        pairs = zip(self.mesh.paths, lengths, self.progress.crack_lengths, strict=True)
        return any(path.tip_station(old) != path.tip_station(new) for path, old, new in pairs)

    def _bear(self, session: Session, load: float) -> bool:
        """Bring the model to `load` under displacement control, and say whether it bears it."""
        progress = self.progress
        elastic = abs(load) * progress.compliance
        extra = 0.05 * elastic
        borne: list[float] = []
        while True:
            needed = 0.0 if borne else abs(load - progress.now.load) * progress.compliance
            travel = min(needed + extra, self.longest_stretch / 20)
            progress.now, at_limit = self.step(session, load, travel, responses=True)
            self.recorder.observe(progress.cycle + 1)
            if at_limit and (progress.now.load - load) * load < 0:
                borne.append(progress.now.load / load)
            if evidence := self._rupture(borne if at_limit else [], load * self.mesh.load_factor):
                progress.cycle += 1
                progress.verdict = Verdict("failed", evidence)
                return False
            if not at_limit:
                self.update_compliance()
                return True
            extra = min(1.6 * extra, 0.25 * max(elastic, abs(progress.now.displacement) / 2))

    def _rupture(self, borne: list[float], applied: float) -> str | None:
        """What shows that the specimen has failed, if anything does. `borne` are the shares of the load so far."""
        if self.recorder.metal_is_severed():
            return f"the metal tore across the section under a load of {applied:,.0f} N"
        if not borne:
            return None
        shortfall = f"its remaining strength, {max(borne) * applied:,.0f} N, is below the load of {applied:,.0f} N"
        if borne[-1] < COLLAPSE * max(borne):
            return shortfall
        stretched = abs(self.progress.now.displacement) >= self.longest_stretch
        return f"up to a displacement of a fifth of its length, {shortfall}" if stretched else None

    def _march(self, session: Session, first: int, last: int) -> Stop:
        progress, kernel = self.progress, self._kernel
        watching = self._sorter.groups(session, progress.now, progress.crack_lengths)
        groups = [group for group, _ in watching]
        self._tips = self._sorter.tips(progress.now, progress.cracks)
        tips = list(self._tips.values())
        kernel.accept_field(kernel.load_at(progress.cycle), self._sorter.front_area(groups))
        with self.timing("kernel"):
            stop, progress.cycle = kernel.march(progress.cycle, last, groups, tips)
            if stop in (Stop.STALE, Stop.GROWTH) and (grace := self._grace(first, last)):
                _, progress.cycle = kernel.march(progress.cycle, progress.cycle + grace, groups, tips, grace=True)
        progress.point_cycles += kernel.control.point_cycles
        kernel.control.point_cycles = 0
        self._keep(watching)
        self.recorder.observe(progress.cycle)
        return stop

    def _grace(self, first: int, last: int) -> int:
        """How long to go on, so that the next block starts with a high peak and needs fewer solves."""
        cycle, final = self.progress.cycle, self.case.fatigue.final_crack or np.inf
        if (self.progress.crack_lengths >= final).any():
            return 0
        window = min(int(self.case.fatigue.tolerance / 2 * (cycle - first)), last - cycle)
        return int(np.argmax(np.abs(self._kernel.dominant[np.arange(cycle, cycle + window + 1) % self._pass])))

    def _keep(self, watching: list[tuple[PointGroup, int | None]]) -> None:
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
        for number, tip in self._tips.items():
            if tip.critical:
                self.recorder.note("metal", "reaches its toughness", progress.cycle + 1)
                progress.cracks[number, 0] = self.mesh.paths[number].stations[-1]

    def _verdict(self) -> Verdict | None:
        progress, settings = self.progress, self.case.fatigue
        self.recorder.observe(progress.cycle)
        torn = any(tip.critical for tip in self._tips.values())
        evidence = None
        if not len(self.mesh.loaded_end):
            if self._delamination_length() >= (settings.final_crack or np.inf):
                evidence = f"the delamination reached {settings.final_crack:g} mm"
        elif self.recorder.metal_is_severed():
            evidence = "K reached the toughness" if torn else "the metal is severed across the section"
        elif (progress.crack_lengths >= (settings.final_crack or np.inf)).any():
            evidence = "K reached the toughness" if torn else f"a crack reached {settings.final_crack:g} mm"
        if evidence:
            progress.cycle += torn
            return Verdict("failed", evidence)
        return (
            Verdict("runout", f"no failure in {progress.cycle:,} cycles") if progress.cycle >= settings.runout else None
        )

    def _delamination_length(self) -> float:
        return self.case.specimen.size("crack") + self.recorder.measures["delaminated_area"] / self.case.specimen.size(
            "width"
        )

    def _add_row(self, first: int, lengths: np.ndarray) -> None:
        progress, mesh = self.progress, self.mesh
        row = {"cycles": progress.cycle, "passes": progress.cycle / self._pass} | self.load_row()
        row |= {"stiffness": mesh.load_factor / mesh.stretch_factor / progress.compliance} | self.recorder.measures
        if not len(mesh.loaded_end):
            row["delamination_length"] = self._delamination_length()
        for number, path in enumerate(mesh.paths if self.case.grows_cracks else ()):
            row[f"{path.name} length"] = progress.crack_lengths[number]
            tip = None if progress.cycle == first else self._tips.get(number)
            if tip and not tip.critical:
                row[f"{path.name} k_length"] = path.stations[path.tip_station(lengths[number])]
                row[f"{path.name} k"] = (tip.k_at_zero + tip.k_slope * self._reference) / root_metre()
                row[f"{path.name} rate"] = (progress.crack_lengths[number] - lengths[number]) / (progress.cycle - first)
        progress.add_row(row)
