"""Static analysis under displacement control, through the ultimate load."""

from glareccx.materials import Metal
from glareccx.methods.finite_element.bands import note_wide_bands
from glareccx.methods.finite_element.driver import Driver
from glareccx.running.progress import Verdict
from glareccx.solver.session import Equilibrium, LoadDropped, Session

STEPS_IN_A_BLOCK = 8
STRAIN_STEP = 0.001
"""A coupon's default increment, as a mean strain. A beam's is a fiftieth of its largest displacement."""
PEAK_PRECISION = 0.003
"""An increment over which the load falls from its peak is cut until it could have added no more than this share."""


class StaticDriver(Driver):
    def block(self, session: Session) -> None:
        progress = self.progress
        if not progress.history:
            self.cure(session)
            progress.increment = self._full_increment / 4
            self._add_row()
        for step in range(STEPS_IN_A_BLOCK):
            self.done = step / STEPS_IN_A_BLOCK
            if progress.verdict is None:
                self._advance(session)

    @property
    def _full_increment(self) -> float:
        settings = self.case.static
        if settings.step:
            return settings.step / self.mesh.stretch_factor
        return STRAIN_STEP * self.span if self.case.specimen.in_plane else self._end / 50

    @property
    def _end(self) -> float:
        given = self.case.static.max_displacement
        usual = min(self.longest_stretch, self.case.specimen.longest_travel / self.mesh.stretch_factor)
        return given / self.mesh.stretch_factor if given else usual

    def _advance(self, session: Session) -> None:
        progress, factor = self.progress, self.mesh.load_factor
        before, rows = progress.now, progress.history
        peak = self._peak
        increment = min(progress.increment, self._end - before.displacement)
        floor = 0.0
        if len(rows) > 1 and rows[-1]["load"] / factor >= peak:
            slope = (rows[-1]["load"] - rows[-2]["load"]) / (rows[-1]["displacement"] - rows[-2]["displacement"])
            if (gain := slope / factor * self.mesh.stretch_factor * increment) > PEAK_PRECISION * peak:
                is_brittle = self.case.specimen.in_plane and not self.case.has_metal  # it may peak within an increment
                floor = (1 - PEAK_PRECISION) * before.load + 0.8 * gain * is_brittle
        try:
            found = self.step(session, None, increment, responses=False, floor=0.97 * floor)[0]
        except LoadDropped:
            found = None
        if found is None or (floor and found.load < floor):
            progress.increment = increment / 3
        else:
            self._accept(session, found)

    def _accept(self, session: Session, found: Equilibrium) -> None:
        progress = self.progress
        progress.now = found
        if found.load >= self._peak:
            note_wide_bands(self.model, progress, session.geometry)
        progress.increment = min(1.3 * progress.increment, self._full_increment)
        self._add_row()
        self._judge()

    @property
    def _peak(self) -> float:
        return max(row["load"] for row in self.progress.history) / self.mesh.load_factor

    def _has_dropped(self) -> bool:
        return self.progress.now.load < (1 - self.case.static.drop) * self._peak

    def _judge(self) -> None:
        progress, now = self.progress, self.progress.now
        if self._has_dropped():
            progress.verdict = Verdict("failed", f"the load fell to {now.load / self._peak:.0%} of its peak")
        elif now.displacement >= self._end * (1 - 1e-9):
            progress.verdict = self._at_the_end(now.load, self._peak)

    def _at_the_end(self, load: float, peak: float) -> Verdict:
        if not self.case.static.max_displacement and self._is_level():
            return Verdict("failed", "the load stopped rising: the section has collapsed plastically")
        evidence = f"the displacement limit was reached at {load / max(peak, load):.0%} of the peak load"
        metals = {name: metal for name, metal in self.case.materials.items() if isinstance(metal, Metal)}
        is_moot = self.case.specimen.starter or self.case.tears
        endless = [name for name, metal in metals.items() if not (metal.ductile_onset or is_moot)]
        return Verdict("runout", evidence + f"; not modelled: tearing of {', '.join(endless)}" * bool(endless))

    def _is_level(self) -> bool:
        loads = [row["load"] for row in self.progress.history]
        return loads[-1] < 1.01 * max(loads[: len(loads) * 3 // 4])

    def _add_row(self) -> None:
        self.recorder.observe(self.progress.cycle)
        self.progress.add_row(self._row())

    def _row(self) -> dict[str, float]:
        row = self.load_row() | self.recorder.measures
        if self.case.specimen.starter:
            row["delamination_length"] = self.delamination_length()
        return row
