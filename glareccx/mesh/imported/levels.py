"""Stands a user's bricks in flat levels along z, as the analysis expects them, and gives interfaces a thickness."""

import dataclasses

import numpy as np

from glareccx.arrays import Flags, Floats, Ints
from glareccx.mesh.bricks import Bricks, check_joints, check_volumes, rounding
from glareccx.mesh.model import INTERFACE_THICKNESS

# Renumberings that turn a brick without inverting it: its first, second or third axis becomes the third.
_TURNS = np.array([[0, 3, 7, 4, 1, 2, 6, 5], [0, 4, 5, 1, 3, 7, 6, 2], [0, 1, 2, 3, 4, 5, 6, 7]])
_UPSIDE_DOWN = [4, 7, 6, 5, 0, 3, 2, 1]
UNDECLARED = -1


def levelled(bricks: Bricks, interface: Flags, cohesive: Flags, declared: Ints) -> Bricks:
    """The same body, with each element's first four nodes below its last four.

    `cohesive` flags the COH3D8 elements, and `declared` holds the stack directions that their sections state.
    """
    repeated = (np.diff(np.sort(bricks.elements, axis=1), axis=1) == 0).any(axis=1)
    bricks.refuse(repeated, "names a node twice; collapsed bricks are not supported, so give it 8 different nodes")
    check_volumes(bricks, ~interface)
    bricks = dataclasses.replace(bricks, nodes=np.column_stack([bricks.nodes[:, :2], _snapped(bricks.nodes[:, 2])]))
    bricks = _opened(bricks, interface)

    x = bricks.nodes[bricks.elements[:, _TURNS]]
    z = x[..., 2]
    is_level = (np.ptp(z[..., :4], axis=2) == 0) & (np.ptp(z[..., 4:], axis=2) == 0) & (z[..., 0] != z[..., 4])
    stack = bricks.axes[2]
    remedy = f"the layers must be flat and of even thickness, so sweep the mesh along {stack}"
    bricks.refuse(~is_level.any(axis=1), f"has no two faces of constant {stack}; {remedy}")
    upward = is_level.argmax(axis=1)
    thinnest = np.linalg.norm(x[:, :, 4:] - x[:, :, :4], axis=3).sum(axis=2).argmin(axis=1)
    stacked = np.where(declared == UNDECLARED, (upward == thinnest) | (cohesive & (upward == 2)), upward == declared)
    remedy = "an interface lies between layers, so check its STACK DIRECTION and the order of its nodes"
    bricks.refuse(interface & ~stacked, f"is an interface that does not open along {stack}; {remedy}")
    check_volumes(bricks, interface)

    elements = np.take_along_axis(bricks.elements, _TURNS[upward], axis=1)
    falling = bricks.nodes[elements[:, 4], 2] < bricks.nodes[elements[:, 0], 2]
    bricks = dataclasses.replace(bricks, elements=np.where(falling[:, None], elements[:, _UPSIDE_DOWN], elements))
    neighbours = bricks.across[:, :2]
    _refuse_unbonded(bricks, interface & ((neighbours < 0) | interface[neighbours]).any(axis=1))
    check_joints(bricks)
    return bricks


def _refuse_unbonded(bricks: Bricks, elements: Flags) -> None:
    remedy = "it must be one element thick, and share the nodes of a solid on each face"
    bricks.refuse(elements, f"is an interface that does not join two solids; {remedy}")


def _snapped(heights: Floats) -> Floats:
    """Make heights that differ only by rounding equal."""
    values, index = np.unique(heights, return_inverse=True)
    close = rounding(heights)
    starts = np.append(True, np.diff(values) > close)
    first = values[starts][np.cumsum(starts) - 1]
    return np.where(values - first < 2 * close, first, values)[index]


def _opened(bricks: Bricks, interface: Flags) -> Bricks:
    """Lift all that lies above each interface of no thickness, as the solver needs a volume."""
    z = bricks.nodes[:, 2]
    low, high = z[bricks.elements].min(axis=1), z[bricks.elements].max(axis=1)
    planes = np.unique(low[interface & (low == high)])
    on_top = np.zeros(len(z), dtype=bool)
    on_top[bricks.elements[~interface[:, None] & (z[bricks.elements] == low[:, None])]] = True
    on_top &= np.isin(z, planes)
    lifted = on_top[bricks.elements]
    _refuse_unbonded(bricks, (low == high) & np.isin(low, planes) & (lifted.sum(axis=1) != 4))
    bricks.refuse(
        (low < high) & (lifted & (z[bricks.elements] == high[:, None])).any(axis=1),
        "shares nodes across the plane of an interface; let the interface cover the whole joint",
    )
    nodes = bricks.nodes.copy()
    nodes[:, 2] += INTERFACE_THICKNESS * (np.searchsorted(planes, z) + on_top)
    return dataclasses.replace(bricks, nodes=nodes)
