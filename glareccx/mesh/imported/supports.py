"""Turns the node sets that a case names into grips and mirror planes."""

import dataclasses
from dataclasses import dataclass

import numpy as np

from glareccx.arrays import Ints
from glareccx.errors import InputError
from glareccx.mesh.bricks import Bricks, rounding, side_nodes
from glareccx.mesh.grips import grip
from glareccx.mesh.imported.frame import Frame, flat_side
from glareccx.mesh.model import Mesh
from glareccx.mesh.remarks import Remarks

_AXIS = {"loaded_end": 0, "fixed_end": 0, "mirror_x": 0, "mirror_y": 1, "mirror_z": 2}
_ACROSS = ("length", "width", "thickness")
_MIRRORED_ORDER = ([3, 2, 1, 0, 7, 6, 5, 4], [3, 2, 1, 0, 7, 6, 5, 4], [4, 5, 6, 7, 0, 1, 2, 3])


@dataclass(frozen=True)
class Side:
    """A flat outer side of the turned mesh, with all its nodes."""

    axis: int
    is_high: bool
    nodes: Ints


def find_sides(
    bricks: Bricks, frame: Frame, named: dict[str, str], given: dict[str, Ints], remarks: Remarks
) -> dict[str, Side]:
    """By the keys of specimen.supports, whose sets are `named` so and hold the `given` nodes."""
    sides = {}
    for key, nodes in given.items():
        axis = _AXIS[key]
        if key.startswith("mirror") and flat_side(bricks.nodes[:, axis], nodes) is None:
            as_in_file = frame.axes.index(axis)
            axis = axis if flat_side(bricks.nodes[:, as_in_file], nodes) is None else as_in_file
        sides[key] = _side(bricks, frame, nodes, axis, f"{bricks.path}: specimen.supports.{key} is {named[key]!r}")
    _check_roles(bricks, sides)
    for key, side in sides.items():
        start = f"specimen.supports.{key}, {named[key]!r},"
        if key.startswith("mirror") and frame != Frame():
            remarks.notes.append(f"{start} is the plane that halves the specimen's {_ACROSS[side.axis]}.")
        if len(missing := np.setdiff1d(side.nodes, given[key])):
            elsewhere = np.concatenate([other.nodes for other in sides.values() if other is not side])
            others = f" and {len(missing) - 1:,} more" * (len(missing) > 1)
            said = f"{start} lacks {bricks.node_name(missing[0])}{others} of its side. The whole side is used."
            if _leaves_a_gap(bricks, side, np.setdiff1d(missing, elsewhere)):
                remedy = (
                    "If the gap is meant, as a crack or a partial grip, it is not modelled: mesh a crack as a slot."
                )
                remarks.warnings.append(f"{said} {remedy}")
            else:
                remarks.notes.append(said)
    return sides


def _side(bricks: Bricks, frame: Frame, nodes: Ints, axis: int, start: str) -> Side:
    values, name, sign = bricks.nodes[:, axis], bricks.axes[axis], frame.matrix[axis].sum()
    is_high = bool(np.median(values[nodes]) > (values.min() + values.max()) / 2)
    plane = values.max() if is_high else values.min()
    if len(off := nodes[np.abs(values[nodes] - plane) >= rounding(values)]):
        raise InputError(
            f"{start}, whose {bricks.node_name(off[0])} lies at {name} = {sign * values[off[0]] + 0:g} mm, off the "
            f"mesh's side at {name} = {sign * plane + 0:g} mm; name the nodes of one flat outer side, square to an axis"
        )
    if not len(side := side_nodes(bricks, axis, is_high)):
        raise InputError(f"{start}, where the mesh has no flat side; cut the mesh off square there")
    return Side(axis, is_high, side)


def _check_roles(bricks: Bricks, sides: dict[str, Side]) -> None:
    start, taken = f"{bricks.path}: specimen.supports", dict[int, str]()
    for key, side in list(sides.items())[1:]:
        if side.axis == 0 and side.is_high == sides["loaded_end"].is_high:
            raise InputError(f"{start}.{key} is the loaded end too; name the opposite end")
        if taken.setdefault(side.axis, key) != key:
            raise InputError(f"{start}.{key} takes the place of {taken[side.axis]}; give one of them")
    if 0 not in taken:
        raise InputError(f"{start}.fixed_end is missing; add it, or mirror_x if the mesh is half of the length")


def _leaves_a_gap(bricks: Bricks, side: Side, missing: Ints) -> bool:
    """Whether neighbouring nodes are missing, which is more than a slip in picking them."""
    faces = bricks.faces[np.isin(bricks.faces, side.nodes).all(axis=1)]
    return bool((np.isin(faces, missing).sum(axis=1) > 1).any())


def mirrors_of(sides: dict[str, Side]) -> tuple[int, ...]:
    return tuple(sorted(side.axis for key, side in sides.items() if key.startswith("mirror")))


def supported(mesh: Mesh, sides: dict[str, Side]) -> Mesh:
    """A model keeps its mirror planes at its lowest coordinates.

    A mesh on their other side is replaced by its image, which is as much a part of the specimen.
    """
    loaded, mirrors = sides["loaded_end"], mirrors_of(sides)
    for key, side in sides.items():
        if side.is_high and key.startswith("mirror"):
            mesh = _image(mesh, side.axis, float(mesh.nodes[side.nodes[0], side.axis]))
    planes = {side.axis: side.nodes for side in sides.values() if side is not loaded}
    return grip(mesh, loaded.nodes, planes, mirrors, sense=1 if loaded.is_high or 0 in mirrors else -1)


def _image(mesh: Mesh, axis: int, plane: float) -> Mesh:
    nodes = mesh.nodes.copy()
    nodes[:, axis] = 2 * plane - nodes[:, axis]
    return dataclasses.replace(mesh, nodes=nodes, elements=mesh.elements[:, _MIRRORED_ORDER[axis]])
