"""Delamination beams: DCB, ENF and MMB. The crack starts at x = 0, and `length` is the span."""

import dataclasses
from collections.abc import Iterator

import numpy as np

from glareccx.arrays import Ints
from glareccx.case import Case
from glareccx.case.demands import stack_problems
from glareccx.materials import Interface, Ply
from glareccx.mesh.grips import freedoms, nodes_at
from glareccx.mesh.model import Equation, Mesh
from glareccx.mesh.plan import CLOSE, Plan, even_lines, graded_lines, grid
from glareccx.mesh.stack import check_size, extrude, full_stack, is_cross_ply
from glareccx.running.progress import Progress
from glareccx.specimens.delaminating import Delaminating
from glareccx.specimens.fineness import along_the_crack, too_coarse

Loads = list[tuple[Ints, float]]
"""Lines of nodes, each with its share of the load along z."""


class Beam(Delaminating):
    """On two supports and loaded at mid-span, where a lever may also lift the upper arm."""

    in_plane = False

    @property
    def _leverage(self) -> float:
        return self.size("lever") / (self.size("length") / 2)

    @property
    def _modes(self) -> tuple[float, float]:
        """The loads that open and that shear the crack, as shares of the applied one."""
        raise NotImplementedError

    @property
    def _load_stations(self) -> list[float]:
        return [self.size("length") / 2]

    def _loading(self, mesh: Mesh) -> tuple[Ints, Loads]:
        """The freedoms that are held besides those of the support at x = 0, and the loads."""
        span, top, leverage = self.size("length"), mesh.nodes[:, 2].max(), self._leverage
        loads = [(_line(mesh, span / 2, top), -1 - leverage), *([(_line(mesh, 0, top), leverage)] if leverage else [])]
        return freedoms(_line(mesh, span, 0), 2), loads

    def problems(self, case: Case) -> Iterator[str]:
        yield from stack_problems(case, bonds_plies=True)
        if (count := len(case.laminate.layers)) != 2:
            yield f"laminate.layers has {count} entries; a delamination beam has 2, one for each arm"
        if case.analysis == "static" and not case.static.max_displacement:
            yield "static.max_displacement is missing; a beam needs it, as its load may never fall"

    def build_mesh(self, case: Case) -> Mesh:
        settings, stack = case.mesh, full_stack(case, bonds_plies=True)
        mirrors = (1,) if settings.symmetry and is_cross_ply(stack) else ()
        check_size(self.size("length") / settings.size * max(1, self.size("width") / settings.far_size / 2), stack)
        mesh = extrude(self._plan(case, stack[0].thickness, bool(mirrors)), stack)
        support, (held, loads) = _line(mesh, 0, 0), self._loading(mesh)
        hinge = [freedoms(support, 2), freedoms(support[:1], 0)]
        hinge += (
            [freedoms(nodes_at(mesh, 1, 0), 1)] if mirrors else [freedoms(support[:1], 1), freedoms(support[-1:], 0)]
        )
        return dataclasses.replace(
            mesh,
            held=np.vstack([*hinge, held]),
            equations=_lever(loads, mesh.reference),
            mirrors=mirrors,
            unbonded=np.flatnonzero(mesh.in_phase("interface") & (mesh.boxes[1][:, 0] < self.starter + CLOSE)),
        )

    def _plan(self, case: Case, arm: float, is_half: bool) -> Plan:
        """The width is meshed at `far_size`, so a wide beam gets a curved front only if that is small enough."""
        settings, span, crack, width = case.mesh, self.size("length"), self.starter, self.size("width")
        start = max(crack - arm, crack / 2)
        end = max([min(span, (case.fatigue.final_crack or self.ligament) + 4 * arm), *self._load_stations])
        largest = min(settings.far_size, arm)
        xs = np.concatenate([
            graded_lines(start, 0, settings.size, settings.growth, largest)[::-1],
            even_lines([start, crack, *self._load_stations, end], settings.size),
            graded_lines(end, span, settings.size, settings.growth, largest),
        ])  # fmt: skip
        return grid(xs, even_lines([0 if is_half else -width / 2, 0, width / 2], settings.far_size))

    def rough_strength(self, case: Case, mesh: Mesh | None) -> float:
        """By simple beam theory, with a linear mix of the modes."""
        arm, bond = case.laminate.layers[0], case.material(case.laminate.interface or "")
        material, (opening, shear) = case.material(arm.material), self._modes
        assert isinstance(bond, Interface) and not isinstance(material, Interface)
        modulus = material.e1 if isinstance(material, Ply) else material.modulus
        scale = (self.starter / self.size("width")) ** 2 / (modulus * arm.thickness**3)
        return float((scale * (12 * opening**2 / bond.toughness_i + 9 / 16 * shear**2 / bond.toughness_ii)) ** -0.5)

    def warnings(self, case: Case, mesh: Mesh | None, progress: Progress | None) -> Iterator[str]:
        if mesh:
            yield from too_coarse(case.mesh.size, along_the_crack(self.starter))


class EndNotchedFlexure(Beam):
    @property
    def _modes(self) -> tuple[float, float]:
        return 0.0, 1.0


class MixedModeBending(Beam):
    needs = "length width crack lever"
    opens = True

    @property
    def _modes(self) -> tuple[float, float]:
        return (3 * self._leverage - 1) / 4, 1 + self._leverage


class DoubleCantileverBeam(Beam):
    opens = True

    @property
    def ligament(self) -> float:
        return self.size("length")

    @property
    def _modes(self) -> tuple[float, float]:
        return 1.0, 0.0

    @property
    def _load_stations(self) -> list[float]:
        return []

    def _loading(self, mesh: Mesh) -> tuple[Ints, Loads]:
        """The upper hinge is held along x, as the beam could else turn about the lower one."""
        hinge = _line(mesh, 0, mesh.nodes[:, 2].max())
        return freedoms(hinge[:1], 0), [(hinge, 1.0)]


def _line(mesh: Mesh, x: float, z: float) -> Ints:
    return np.intersect1d(nodes_at(mesh, 0, x), nodes_at(mesh, 2, z))


def _lever(loads: Loads, reference: int) -> tuple[Equation, ...]:
    """Each line of nodes stays level, and takes its share of the reference node's load along z."""
    level = [((int(node), 2, 1.0), (int(line[0]), 2, -1.0)) for line, _ in loads for node in line[1:]]
    return (*level, (*((int(line[0]), 2, share) for line, share in loads), (reference, 0, -1.0)))
