"""The record of a run: when each phase first damages and finally fails."""

import bisect

import numpy as np

from glareccx.arrays import Flags, Floats
from glareccx.mechanics.fields import damage_fields, lost_fibres, stress_fields
from glareccx.mechanics.sections import Section, bearing_plies, metal_is_severed
from glareccx.mesh import Mesh
from glareccx.native.measures import failure_damage
from glareccx.running.progress import CRACKS, HALF_LOST, Event, Frame, Progress

_PART, _HALF, _WHOLE = 0.005, 0.5, 0.995
_SHARES = (("part of the section lost", _PART), (HALF_LOST, _HALF), ("whole section lost", _WHOLE))


class Recorder:
    def __init__(
        self, mesh: Mesh, progress: Progress, frames: int, has_section: bool = True, ply_law: str = "ply"
    ) -> None:
        self._mesh, self._progress, self._frames, self._ply_law = mesh, progress, frames, ply_law
        members = {
            "metal": mesh.in_phase("metal"),
            "fibre": bearing_plies(mesh),
            "interface": mesh.in_phase("interface"),
        }
        self._sections = {phase: Section(mesh, flags) for phase, flags in members.items() if has_section}
        self._bonded = np.ones(len(mesh.elements), dtype=bool)
        self._bonded[mesh.unbonded] = False
        corners = mesh.nodes[mesh.elements[:, :4]]
        spans = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])
        self._areas = np.linalg.norm(spans, axis=1) / 2 * 2 ** len(mesh.mirrors) * self._bonded
        self._fields: dict[str, Floats] = {}
        self.measures: dict[str, float] = {}
        """Of the whole specimen, as last observed."""

    def note(self, phase: str, what: str, cycle: int) -> None:
        self._progress.add_event(Event(phase, what, cycle, self._progress.now.load * self._mesh.load_factor))

    def _failed(self, fields: dict[str, Floats], state: Floats) -> dict[str, Flags]:
        return {
            "metal": fields["metal_damage"] >= failure_damage("metal"),
            "fibre": lost_fibres(self._mesh, state),
            "interface": fields["delaminated"] >= 0.5,
        }

    def losses(self, state: Floats) -> dict[str, float]:
        """The shares of the sections that this state has lost. Nothing is noted."""
        failed = self._failed(damage_fields(self._mesh, state, self._ply_law), state)
        lengths = self._progress.crack_lengths
        return {f"{phase}_lost": section.lost(failed[phase], lengths) for phase, section in self._sections.items()}

    def observe(self, cycle: int) -> None:
        """Look at the present state, and note what is new as having happened in `cycle`."""
        lengths = self._progress.crack_lengths
        self._fields = fields = damage_fields(self._mesh, self._progress.now.state, self._ply_law)
        failed = self._failed(fields, self._progress.now.state)
        firsts = (
            ("interface", "softens", fields["interface_damage"][self._bonded] > 0),
            ("metal", "yields", fields["plastic_strain"] > 0),
            ("interface", "delaminates", fields["delaminated"][self._bonded] > 0),
            ("metal", CRACKS, failed["metal"]),
            ("matrix", CRACKS, fields["matrix_damage"] > 0),
            ("matrix", "splits", fields["split"] > 0),
            ("fibre", "loses strength", fields["fibre_strength_loss"] > 0),
            ("fibre", "breaks", (fields["fibre_damage"] >= failure_damage(self._ply_law)) & ~self._mesh.slivers),
        )
        for phase, what, where in firsts:
            if where.any():
                self.note(phase, what, cycle)
        lost = {phase: section.lost(failed[phase], lengths) for phase, section in self._sections.items()}
        losses = [(phase, what) for what, share in _SHARES for phase in lost if lost[phase] >= share]
        if all(
            lost.get(phase, 0) >= _HALF and not self._progress.has_event(phase, HALF_LOST)
            for phase in ("metal", "fibre")
        ):
            leader = self._leader(failed)
            losses.sort(key=lambda loss: loss[0] != leader)
        for phase, what in losses:
            self.note(phase, what, cycle)
        self.measures = {
            "metal_damage": float(fields["metal_damage"].max()),
            "metal_lost": lost.get("metal", 0.0),
            "fibre_lost": lost.get("fibre", 0.0),
            "fibre_strength_loss": float(fields["fibre_strength_loss"].max()),
            "delaminated_area": float((fields["delaminated"] * self._areas).sum()),  # `@` leaves BLAS threads spinning
        }

    def _leader(self, failed: dict[str, Flags]) -> str:
        """The phase that set off a collapse which took both.

        Plies break only from an equilibrium. If half of the metal still stood in the one in which the net section's
        fibres began to break, it needed them to. Where that order is unknown, the phase that had lost more has led.
        """
        before = self.measures or (self._progress.history or [{}])[-1]
        metal, fibre = before.get("metal_lost", 0.0), before.get("fibre_lost", 0.0)
        torn = self._round_of("metal", failed["metal"], _HALF)
        breaking = self._round_of("fibre", failed["fibre"], fibre + _PART)
        return "metal" if (torn, -metal) < (breaking, -fibre) else "fibre"

    def _round_of(self, phase: str, failed: Flags, share: float) -> int:
        """The round of the last solve by which the phase had lost this share of its section."""
        points, section = self._progress.now.failed_in, self._sections[phase]
        if points is None:
            return 0
        rounds, lengths = points[self._mesh.first_point[:-1]], self._progress.crack_lengths
        return bisect.bisect_left(
            range(int(rounds.max())), share, key=lambda last: section.lost(failed & (rounds <= last), lengths)
        )

    def loses_fibres(self, state: Floats) -> bool:
        """Whether this state has lost a further part of the fibres' section."""
        section, lengths = self._sections["fibre"], self._progress.crack_lengths
        old, new = (section.lost(lost_fibres(self._mesh, each), lengths) for each in (self._progress.now.state, state))
        return new - old >= _PART

    def metal_is_severed(self) -> bool:
        removed = self._fields["metal_damage"] >= failure_damage("metal")
        return self.measures["metal_lost"] > 0.5 and metal_is_severed(self._mesh, removed, self._progress.crack_lengths)

    def keep_frame(self) -> None:
        """Add a frame of the state last observed."""
        progress = self._progress
        fields = self._fields | stress_fields(self._mesh, progress.now.stress)
        progress.add_frame(
            Frame(
                progress.steps,
                progress.cycle,
                progress.now.load * self._mesh.load_factor,
                progress.now.displacements.astype(np.float32),
                {name: values.astype(np.float32) for name, values in fields.items()},
            ),
            self._frames,
        )
