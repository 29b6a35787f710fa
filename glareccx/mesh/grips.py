"""Supports of a coupon in tension."""

import dataclasses

import numpy as np

from glareccx.arrays import Ints
from glareccx.mesh.model import Mesh
from glareccx.mesh.plan import CLOSE


def nodes_at(mesh: Mesh, axis: int, value: float) -> Ints:
    return np.flatnonzero(np.abs(mesh.nodes[:-1, axis] - value) < CLOSE)


def freedoms(nodes: Ints, direction: int) -> Ints:
    return np.column_stack([nodes, np.full(len(nodes), direction)])


def grip_ends(mesh: Mesh, mirrors: tuple[int, ...]) -> Mesh:
    """Grip the two ends along x. A mirror plane lies at the mesh's lowest coordinate in its direction."""
    low, high = mesh.nodes[:-1].min(axis=0), mesh.nodes[:-1].max(axis=0)
    planes = {axis: nodes_at(mesh, axis, low[axis]) for axis in {0, *mirrors}}
    return grip(mesh, nodes_at(mesh, 0, high[0]), planes, mirrors)


def grip(mesh: Mesh, loaded: Ints, planes: dict[int, Ints], mirrors: tuple[int, ...], sense: int = 1) -> Mesh:
    """Tie the `loaded` nodes to the reference node along x, and hold each of `planes` in its direction.

    Both ends stay plane and parallel, and are free to contract. Where no plane holds y or z, single nodes of the
    loaded end stop the rigid motion. `sense` is -1 if the loaded end lies at the lowest x, where tension pulls back.
    """
    held = [freedoms(nodes, axis) for axis, nodes in planes.items()]
    across = loaded[np.lexsort((mesh.nodes[loaded, 2], mesh.nodes[loaded, 1]))]
    if 1 not in planes:
        held.append(freedoms(across[:1], 1))
    if 2 not in planes:
        held.append(freedoms(across[[0] if 1 in planes else [0, -1]], 2))
    return dataclasses.replace(
        mesh,
        held=np.vstack(held),
        equations=tuple(((node, 0, 1.0), (mesh.reference, 0, -float(sense))) for node in loaded.tolist()),
        mirrors=mirrors,
        loaded_end=loaded,
    )
