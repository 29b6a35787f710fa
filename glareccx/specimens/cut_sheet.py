"""A coupon whose sheets are cut across the width. The plies carry the load over the cut, and delaminate from it."""

import dataclasses
from collections.abc import Iterator, Sequence

import numpy as np

from glareccx.case import Case
from glareccx.mesh import Mesh
from glareccx.mesh.grips import grip_ends
from glareccx.mesh.plan import CLOSE, Plan, even_lines, graded_lines, grid
from glareccx.mesh.seam import cut_sheets, split_nodes
from glareccx.running.progress import Progress
from glareccx.specimens.coupon import Coupon
from glareccx.specimens.delaminating import Delaminating
from glareccx.specimens.fineness import along_the_crack


class CutSheet(Delaminating, Coupon):
    measured_from = "the cut"

    def problems(self, case: Case) -> Iterator[str]:
        yield from super().problems(case)
        if not case.has_plies:
            yield "laminate.layers has no ply, so nothing would join the halves of a cut-sheet specimen; add one"

    def plan(self, case: Case) -> Plan:
        """A grid that is fine along the load wherever the delamination will pass."""
        settings, room = case.mesh, self.ligament
        end = min(room, (case.fatigue.final_crack or room) + 4 * settings.size)
        end = room if room - end < settings.size else end
        xs = even_lines([0, self.starter, end], settings.size)
        xs = np.append(xs, graded_lines(end, room, settings.size, settings.growth, settings.far_size))
        return grid(xs, even_lines([0, self.size("width") / 2], settings.far_size))

    def _rough_quads(self, case: Case) -> float:
        rows = self.size("width") / 2 / max(case.mesh.far_size, case.mesh.size)
        return self.ligament / case.mesh.size * max(1, rows)

    def _supported(self, case: Case, mesh: Mesh, mirrors: tuple[int, ...]) -> Mesh:
        mesh = grip_ends(split_nodes(mesh, [0.0]), mirrors)
        near = np.maximum(-mesh.boxes[0][:, 0], mesh.boxes[1][:, 0]) < self.starter + CLOSE
        on_sheet = np.isin(mesh.elements, mesh.elements[mesh.in_phase("metal")]).any(axis=1)
        unbonded = np.flatnonzero(mesh.in_phase("interface") & on_sheet & near)
        return dataclasses.replace(cut_sheets(mesh), unbonded=unbonded)

    def cuts(self, mirrors: Sequence[int]) -> list[tuple[tuple[float, float], tuple[float, float]]]:
        edge = self.size("width") / 2
        return [((0.0, 0.0 if 1 in mirrors else -edge), (0.0, edge))]

    def size_limits(self, case: Case) -> dict[str, float]:
        return along_the_crack(self.starter)

    def warnings(self, case: Case, mesh: Mesh | None, progress: Progress | None) -> Iterator[str]:
        yield from super().warnings(case, mesh, progress)
        if progress and any(event.phase == "matrix" for event in progress.events):
            yield (
                "The matrix cracks in the plies that the cut sheets leave, which takes energy from the delamination. "
                "The life then depends on the mesh, and may be too long; compare two values of mesh.size."
            )
