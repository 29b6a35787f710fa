"""Delamination beams: DCB, ENF and MMB. The crack starts at x = 0, and `length` is the span."""

import dataclasses

import numpy as np

from glareccx.arrays import Ints
from glareccx.case import Case
from glareccx.mesh.grips import freedoms, nodes_at
from glareccx.mesh.model import Equation, Mesh
from glareccx.mesh.plan import CLOSE, even_lines, graded_lines, grid
from glareccx.mesh.stack import check_size, extrude, full_stack, is_cross_ply


def beam_mesh(case: Case) -> Mesh:
    """The width is meshed at `far_size`, so a wide beam gets a curved front only if that is small enough."""
    specimen, settings = case.specimen, case.mesh
    stack = full_stack(case)
    span, crack, width = specimen.size("length"), specimen.size("crack"), specimen.size("width")
    mirrors = (1,) if settings.symmetry and is_cross_ply(stack) else ()
    check_size(span / settings.size * max(1, width / settings.far_size / 2), stack)

    arm = stack[0].thickness
    start = max(crack - arm, crack / 2)
    end = min(span, (case.fatigue.final_crack or specimen.ligament) + 4 * arm)
    middle = [span / 2] if specimen.shape != "dcb" else []
    end = max([end, *middle])
    largest = min(settings.far_size, arm)
    xs = np.concatenate([
        graded_lines(start, 0, settings.size, settings.growth, largest)[::-1],
        even_lines([start, crack, *middle, end], settings.size),
        graded_lines(end, span, settings.size, settings.growth, largest),
    ])  # fmt: skip
    ys = even_lines([0 if mirrors else -width / 2, 0, width / 2], settings.far_size)
    mesh = extrude(grid(xs, ys), stack)

    def line(x: float, z: float) -> Ints:
        return np.intersect1d(nodes_at(mesh, 0, x), nodes_at(mesh, 2, z))

    top = mesh.nodes[:, 2].max()
    support, opener = line(0, 0), line(0, top)
    held = [
        freedoms(support, 2),
        freedoms(support[:1], 0),
        freedoms(nodes_at(mesh, 1, 0) if mirrors else support[:1], 1),
    ]
    if not mirrors:
        held.append(freedoms(support[-1:], 0))
    if specimen.shape == "dcb":
        held.append(freedoms(opener[:1], 0))  # else the beam could turn about its hinges
        loads = [(opener, 1.0)]
    else:
        held.append(freedoms(line(span, 0), 2))
        lever_ratio = specimen.size("lever") / (span / 2)
        loads = [(line(span / 2, top), -1 - lever_ratio), *([(opener, lever_ratio)] if lever_ratio else [])]
    return dataclasses.replace(
        mesh,
        held=np.vstack(held),
        equations=_lever(loads, mesh.reference),
        mirrors=mirrors,
        unbonded=np.flatnonzero(mesh.in_phase("interface") & (mesh.boxes[1][:, 0] < crack + CLOSE)),
    )


def _lever(loads: list[tuple[Ints, float]], reference: int) -> tuple[Equation, ...]:
    """Each line of nodes stays level, and takes its share of the reference node's load along z."""
    level = [((int(node), 2, 1.0), (int(line[0]), 2, -1.0)) for line, _ in loads for node in line[1:]]
    return (*level, (*((int(line[0]), 2, share) for line, share in loads), (reference, 0, -1.0)))
