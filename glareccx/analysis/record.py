"""The record of a run: when each phase first damages and finally fails, and the phase that governs."""

import numpy as np

from glareccx.analysis.fields import damage_fields, stress_fields
from glareccx.analysis.progress import Event, Frame, Progress
from glareccx.analysis.sections import Section, bearing_plies, metal_is_severed
from glareccx.arrays import Floats
from glareccx.mesh import Mesh

HALF_LOST = "half of the section lost"
CRACKS = "cracks"
_BROKEN = 0.9
_WHOLE = 0.995


class Recorder:
    def __init__(self, mesh: Mesh, progress: Progress, frames: int) -> None:
        self._mesh, self._progress, self._frames = mesh, progress, frames
        members = {
            "metal": mesh.in_phase("metal"),
            "fibre": bearing_plies(mesh),
            "interface": mesh.in_phase("interface"),
        }
        self._sections = {phase: Section(mesh, flags) for phase, flags in members.items() if len(mesh.loaded_end)}
        self._bonded = np.ones(len(mesh.elements), dtype=bool)
        self._bonded[mesh.unbonded] = False
        corners = mesh.nodes[mesh.elements[:, :4]]
        spans = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])
        self._areas = np.linalg.norm(spans, axis=1) / 2 * 2 ** len(mesh.mirrors) * self._bonded
        self._fields: dict[str, Floats] = {}
        self.measures: dict[str, float] = {}
        """Of the whole specimen, as last observed."""

    def note(self, phase: str, what: str, cycle: int) -> None:
        if not any((event.phase, event.what) == (phase, what) for event in self._progress.events):
            self._progress.events.append(Event(phase, what, cycle, self._progress.now.load * self._mesh.load_factor))

    def observe(self, cycle: int) -> None:
        """Look at the present state, and note what is new as having happened in `cycle`."""
        lengths = self._progress.crack_lengths
        self._fields = fields = damage_fields(self._mesh, self._progress.now.state)
        failed = {
            "metal": fields["metal_damage"] >= 1,
            "fibre": fields["fibre_damage"] >= _BROKEN,
            "interface": fields["delaminated"] >= 0.5,
        }
        firsts = (
            ("interface", "softens", fields["interface_damage"][self._bonded] > 0),
            ("metal", "yields", fields["plastic_strain"] > 0),
            ("interface", "delaminates", fields["delaminated"][self._bonded] > 0),
            ("metal", CRACKS, failed["metal"]),
            ("matrix", CRACKS, fields["matrix_damage"] > 0),
            ("fibre", "loses strength", fields["fibre_strength_loss"] > 0),
            ("fibre", "breaks", failed["fibre"]),
        )
        for phase, what, where in firsts:
            if where.any():
                self.note(phase, what, cycle)
        lost = {phase: section.lost(failed[phase], lengths) for phase, section in self._sections.items()}
        # One collapse can take both phases. The one that had lost more before it has led.
        before = self.measures or (self._progress.history or [{}])[-1]
        order = sorted(lost, key=lambda phase: (-before.get(f"{phase}_lost", 0.0), -lost[phase]))
        for what, share in ((HALF_LOST, 0.5), ("whole section lost", _WHOLE)):
            for phase in order:
                if lost[phase] >= share:
                    self.note(phase, what, cycle)
        self.measures = {
            "metal_damage": float(fields["metal_damage"].max()),
            "metal_lost": lost.get("metal", 0.0),
            "fibre_lost": lost.get("fibre", 0.0),
            "fibre_strength_loss": float(fields["fibre_strength_loss"].max()),
            "delaminated_area": float((fields["delaminated"] * self._areas).sum()),  # `@` leaves BLAS threads spinning
        }

    def metal_is_severed(self) -> bool:
        removed = self._fields["metal_damage"] >= 1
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


def governing_phase(progress: Progress, has_metal: bool) -> str:
    """Of metal and fibre, the first to lose half of its net section; or else the one that has lost more of it."""
    for event in progress.events:
        if event.what == HALF_LOST and event.phase != "interface":
            return event.phase
    last = progress.history[-1]
    return "fibre" if not has_metal or last.get("fibre_lost", 0) > last.get("metal_lost", 0) else "metal"
