"""Bricks that come from a user's file, and the checks that they make one sound body."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from glareccx.arrays import Flags, Floats, Ints
from glareccx.errors import InputError

FACES = np.array([[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]])
"""Each runs anticlockwise when seen from outside."""

_EDGES_AT_CORNER = ((1, 3, 4), (2, 0, 5), (3, 1, 6), (0, 2, 7), (7, 5, 0), (4, 6, 1), (5, 7, 2), (6, 4, 3))


def rounding(coordinates: Floats) -> float:
    """How far apart two equal coordinates may be, in mm. Abaqus/CAE keeps them in single precision."""
    return 2e-5 + 3e-7 * float(np.abs(coordinates).max())


@dataclass(frozen=True)
class Bricks:
    """Nodes and elements are numbered from 0. The two functions give the names that the user knows them by."""

    path: Path
    nodes: Floats
    elements: Ints
    node_name: Callable[[int], str]
    element_name: Callable[[int], str]
    axes: str = "xyz"
    """What the file calls our three axes."""

    def refuse(self, elements: Flags, what: str) -> None:
        """If any element is flagged, name the first. `what` continues the sentence."""
        if count := int(elements.sum()):
            others = f" (and {count - 1:,} more)" if count > 1 else ""
            raise InputError(f"{self.path}: {self.element_name(int(elements.argmax()))}{others} {what}")

    @cached_property
    def faces(self) -> Ints:
        """Six rows for each element."""
        return self.elements[:, FACES].reshape(-1, 4)

    @cached_property
    def across(self) -> Ints:
        """For each face of each element, the element on its other side, or -1."""
        corners = np.sort(self.faces, axis=1)
        order = np.lexsort(corners.T)
        twins = np.flatnonzero((corners[order[1:]] == corners[order[:-1]]).all(axis=1))
        first, second = order[twins], order[twins + 1]
        following = [self.faces[rows, (self.faces[rows].argmin(axis=1) + 1) % 4] for rows in (first, second)]
        same_side = np.concatenate([second[following[0] == following[1]], second[1:][np.diff(twins) == 1]])
        self.refuse(np.isin(np.arange(len(self.elements)), same_side // 6), "overlaps another one; remove or mend it")
        across = np.full(len(corners), -1)
        across[first], across[second] = second // 6, first // 6
        return across.reshape(-1, 6)


def check_volumes(bricks: Bricks, which: Flags) -> None:
    """The three edges at each corner must be right-handed."""
    x = bricks.nodes[bricks.elements]
    sound = [np.linalg.det(x[:, ends] - x[:, [corner]]) > 0 for corner, ends in enumerate(_EDGES_AT_CORNER)]
    bricks.refuse(which & ~np.all(sound, axis=0), "is inverted, flat or concave; correct its nodes or their order")


def check_joints(bricks: Bricks) -> None:
    """All elements hang together by whole faces, and none touches another without sharing its nodes."""
    element, face = np.nonzero(bricks.across >= 0)
    count = len(bricks.elements)
    graph = coo_array((np.ones(len(element)), (element, bricks.across[element, face])), shape=(count, count))
    part = connected_components(graph, directed=False)[1]
    remedy = "merge the nodes where the parts meet, or remove the loose part"
    bricks.refuse(part != np.bincount(part).argmax(), f"is not connected to the rest of the mesh; {remedy}")
    if touch := _loose_contact(bricks):
        raise InputError(
            f"{bricks.path}: {bricks.node_name(touch[0])} touches {bricks.element_name(touch[1])} without being one of "
            "its nodes, which leaves a crack; merge the nodes, and make the meshes match where they meet"
        )


def _loose_contact(bricks: Bricks) -> tuple[int, int] | None:
    """A node that lies on a free face of an element to which it does not belong, and that element."""
    from scipy.spatial import KDTree  # slow to import, so only for a user's geometry

    free = np.flatnonzero(bricks.across.ravel() < 0)
    outer, close = np.unique(bricks.faces[free]), 2 * rounding(bricks.nodes)
    close = min(close, 2e-4)  # well below the thickness of an interface
    spread = _levels_spread(bricks)
    tree = KDTree(spread[outer])
    for rows in np.array_split(free, len(free) // 5000 + 1):
        x, corners = bricks.nodes[bricks.faces[rows]], spread[bricks.faces[rows]]
        centres = corners.mean(axis=1)
        near = tree.query_ball_point(centres, np.linalg.norm(corners - centres[:, None], axis=2).max(axis=1) + close)
        face, node = np.repeat(np.arange(len(rows)), [len(found) for found in near]), outer[np.concatenate(near)]
        normal = np.cross(x[:, 2] - x[:, 0], x[:, 3] - x[:, 1])
        normal /= np.linalg.norm(normal, axis=1, keepdims=True)
        inward = np.cross(normal[:, None], np.roll(x, -1, axis=1) - x)
        inward /= np.linalg.norm(inward, axis=2, keepdims=True)
        offset = bricks.nodes[node, None] - x[face]
        touching = (
            (np.abs(np.einsum("pi,pi->p", offset[:, 0], normal[face])) < close)
            & (np.einsum("pki,pki->pk", offset, inward[face]) > -close).all(axis=1)
            & (bricks.elements[rows[face] // 6] != node[:, None]).all(axis=1)
        )
        if touching.any():
            return int(node[touching][0]), int(rows[face[touching][0]] // 6)
    return None


def _levels_spread(bricks: Bricks) -> Floats:
    """The nodes, with levels as far apart as a brick is long. So a face has few neighbours, however thin the layers."""
    pitch = np.median(np.ptp(bricks.nodes[bricks.elements][..., :2], axis=1).max(axis=1))
    return np.column_stack([bricks.nodes[:, :2], pitch * np.unique(bricks.nodes[:, 2], return_inverse=True)[1]])


def side_nodes(bricks: Bricks, axis: int, high: bool) -> Ints:
    """The nodes at the lowest or highest coordinate along `axis`; none unless the body has a flat side there."""
    values = bricks.nodes[:, axis]
    on_side = np.abs(values - (values.max() if high else values.min())) < rounding(values)
    return np.flatnonzero(on_side & on_side[bricks.faces].all(axis=1).any())
