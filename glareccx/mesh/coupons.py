"""Coupons in tension: plain, with holes, or with a crack. Their centre is at x = y = 0."""

import math

import numpy as np

from glareccx.case import Case
from glareccx.case.specimen import HOLED
from glareccx.mesh.grips import grip_ends
from glareccx.mesh.mesher import mesh_geometry
from glareccx.mesh.model import Mesh
from glareccx.mesh.plan import CLOSE, Plan, even_lines, graded_lines, grid
from glareccx.mesh.seam import lay_paths, split_nodes
from glareccx.mesh.stack import check_size, extrude, full_stack, is_cross_ply, upper_half
from glareccx.shipped import MESHES

SKIN = 0.005
"""Where a crack has yet to start, the hole is lined with elements this thin, as a share of its radius. Initiation then
sees the stress at the rim, and not that half an element inside, which changes with the mesh."""


def coupon_mesh(case: Case) -> Mesh:
    """Mesh the smallest part that the lay-up's and the shape's symmetry allow."""
    specimen, settings = case.specimen, case.mesh
    stack = full_stack(case)
    one_sided = specimen.shape == "edge-notch" and specimen.edges != 2
    mirrors: tuple[int, ...] = ()
    if settings.symmetry and is_cross_ply(stack):
        mirrors += (0,) if one_sided else (0, 1)
    if settings.symmetry and (half := upper_half(stack)):
        stack, mirrors = half, (*mirrors, 2)

    width, length = specimen.size("width") / 2, specimen.size("length") / 2
    far_size = max(settings.far_size, settings.size)
    graded = min(4 + 1 / settings.growth, length / settings.size) * width / settings.size
    check_size(max(graded, width * length / far_size**2) * 2 ** len({0, 1} - set(mirrors)), stack)

    plan = _holed_quarter(case) if specimen.shape in HOLED else _straight_part(case)
    if 0 not in mirrors:
        plan = plan.doubled(0)
    if 1 not in mirrors and not one_sided:
        plan = plan.doubled(1)
    mesh = extrude(plan, stack)
    if not (specimen.crack or case.grows_cracks):
        return grip_ends(mesh, mirrors)
    return lay_paths(grip_ends(split_nodes(mesh, specimen, mirrors), mirrors), specimen)


def _holed_quarter(case: Case) -> Plan:
    specimen = case.specimen
    centre = specimen.size("hole_spacing") / 2

    radius = specimen.size("hole_diameter") / 2
    skin = SKIN * radius if case.grows_cracks and not specimen.crack else 0.0

    def beside_hole(length: float) -> Plan:
        sizes = case.mesh.model_dump(include={"size", "far_size", "growth"})
        dimensions = {"length": length, "width": specimen.size("width") / 2, "radius": radius + skin}
        plan = mesh_geometry(MESHES / "open-hole.geo", sizes | dimensions)
        return _lined(plan, radius, skin) if skin else plan

    outer = beside_hole(specimen.size("length") / 2 - centre)
    return outer.joined(beside_hole(centre).mirrored(0)).shifted(centre) if centre else outer


def _lined(plan: Plan, radius: float, skin: float) -> Plan:
    """Add a ring of thin elements inside the rim, which lies at `radius` + `skin`."""
    rim = np.flatnonzero(np.linalg.norm(plan.points, axis=1) < radius + skin + CLOSE)
    rim = rim[np.argsort(plan.points[rim, 1])]
    inner = len(plan.points) + np.arange(len(rim))
    ring = np.column_stack([inner[:-1], rim[:-1], rim[1:], inner[1:]])
    return Plan(np.vstack([plan.points, plan.points[rim] * radius / (radius + skin)]), np.vstack([plan.quads, ring]))


def _straight_part(case: Case) -> Plan:
    """A grid that is fine wherever the crack will pass, with lines at the notch's and the crack's tips."""
    specimen, settings = case.specimen, case.mesh
    size, room = settings.size, specimen.ligament
    xs = even_lines([0, min(2 * size, specimen.size("length") / 2)], size)
    xs = np.append(xs, graded_lines(xs[-1], specimen.size("length") / 2, size, settings.growth, settings.far_size))
    crack = specimen.size("crack")
    fine_end = min(room, crack + size * (math.ceil(((case.fatigue.final_crack or room) - crack) / size) + 3))
    fine_end = room if room - fine_end < size else fine_end
    along = even_lines([0, specimen.size("notch"), crack, fine_end], size)
    along = np.append(along, graded_lines(fine_end, room, size, settings.growth, settings.far_size))
    check_size(len(xs) * len(along), full_stack(case)[:1])
    if specimen.shape == "edge-notch":
        along = specimen.size("width") / 2 - along[::-1]
    return grid(xs, along)
