"""Turns the node sets that a case names into grips and mirror planes."""

import dataclasses
from collections.abc import Callable

import numpy as np

from glareccx.arrays import Flags, Ints
from glareccx.case.geometry import AXES, Supports
from glareccx.errors import InputError
from glareccx.mesh.bricks import Bricks, rounding, side_nodes
from glareccx.mesh.grips import grip
from glareccx.mesh.model import Mesh

_AXIS = {"loaded_end": 0, "fixed_end": 0, "mirror_x": 0, "mirror_y": 1, "mirror_z": 2}
_MIRRORED_ORDER = ([3, 2, 1, 0, 7, 6, 5, 4], [3, 2, 1, 0, 7, 6, 5, 4], [4, 5, 6, 7, 0, 1, 2, 3])


def supported(mesh: Mesh, bricks: Bricks, supports: Supports, select: Callable[[str, str], Flags]) -> Mesh:
    """`select` finds the nodes of a set, from its name and the key that gives it.

    A model keeps its mirror planes at its lowest coordinates. A mesh on their other side is replaced by its image,
    which is as much a part of the specimen.
    """
    sides: dict[str, tuple[Ints, bool]] = {}
    for key, name in supports.model_dump(exclude_none=True).items():
        place = f"specimen.supports.{key}"
        sides[key] = _side(bricks, select(name, place), _AXIS[key], f"{bricks.path}: {place} is {name!r}")
    loaded, loaded_is_high = sides.pop("loaded_end")
    for key, (nodes, is_high) in sides.items():
        if _AXIS[key] == 0 and is_high == loaded_is_high:
            raise InputError(f"{bricks.path}: specimen.supports.{key} is the loaded end too; name the opposite end")
        if is_high and key != "fixed_end":
            mesh = _image(mesh, _AXIS[key], float(mesh.nodes[nodes[0], _AXIS[key]]))
    planes = {_AXIS[key]: nodes for key, (nodes, _) in sides.items()}
    return grip(mesh, loaded, planes, supports.mirrors, sense=1 if loaded_is_high or supports.mirror_x else -1)


def _side(bricks: Bricks, chosen: Flags, axis: int, start: str) -> tuple[Ints, bool]:
    """The nodes, once they prove to be one whole side of the body, and whether it is the high one."""
    values, name = bricks.nodes[:, axis], AXES[axis]
    nodes = np.flatnonzero(chosen)
    is_high = bool(np.median(values[nodes]) > (values.min() + values.max()) / 2)
    plane = values.max() if is_high else values.min()
    if len(off := nodes[np.abs(values[nodes] - plane) >= rounding(values)]):
        raise InputError(
            f"{start}, whose {bricks.node_name(off[0])} lies at {name} = {values[off[0]]:g} mm, off the mesh's side at "
            f"{name} = {plane:g} mm; the load acts along x and layers stack along z, so mend the set or turn the mesh"
        )
    side = side_nodes(bricks, axis, is_high)
    if not len(side):
        raise InputError(f"{start}, where the mesh has no flat side; cut the mesh off square there")
    if len(missing := np.setdiff1d(side, nodes)):
        raise InputError(f"{start}, which lacks {bricks.node_name(missing[0])}; it must hold every node of that side")
    return nodes, is_high


def _image(mesh: Mesh, axis: int, plane: float) -> Mesh:
    nodes = mesh.nodes.copy()
    nodes[:, axis] = 2 * plane - nodes[:, axis]
    return dataclasses.replace(mesh, nodes=nodes, elements=mesh.elements[:, _MIRRORED_ORDER[axis]])
