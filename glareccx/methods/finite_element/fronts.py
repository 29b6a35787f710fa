"""The interfaces as a grid of integration points, across which delamination fronts move."""

import numpy as np
from numpy.typing import NDArray

from glareccx.arrays import Floats, Ints
from glareccx.mesh import Mesh

CLOSED_EDGE, OPEN_EDGE = -1, -2

# Points are in CalculiX's order. For each: the corner that it lies nearest to, and that corner's neighbours
# along the element's first and second axis.
_CORNER = np.array([0, 1, 3, 2])
_ALONG = np.array([[1, 0, 2, 3], [3, 2, 0, 1]])


class InterfaceGrid:
    """The points of some interface elements, four to an element, numbered from 0 in the elements' order."""

    def __init__(self, mesh: Mesh, elements: Ints) -> None:
        quads = mesh.elements[elements, :4]
        x = mesh.nodes[quads]
        self._axes = np.repeat(
            np.stack([x[:, 1] - x[:, 0] + x[:, 2] - x[:, 3], x[:, 3] - x[:, 0] + x[:, 2] - x[:, 1]], 1) / 4, 4, 0
        )
        self._extent = np.linalg.norm(self._axes, axis=2)
        points = np.arange(4 * len(elements))
        self._inner = np.column_stack([points ^ 1, points ^ 2])
        # Across the element's edge lies the point that has the same corner and the same edge from it.
        corner = quads[:, _CORNER].ravel()
        edge = np.column_stack([quads[:, _ALONG[1]].ravel(), quads[:, _ALONG[0]].ravel()])
        keys = (corner[:, None] * len(mesh.nodes) + edge).ravel()
        order = np.argsort(keys, kind="stable")
        twins = np.flatnonzero(keys[order[1:]] == keys[order[:-1]])
        outer = np.full(len(keys), CLOSED_EDGE)
        outer[order[twins]], outer[order[twins + 1]] = order[twins + 1] // 2, order[twins] // 2
        self._outer = outer.reshape(-1, 2)

    def spacing(self, slip: Floats) -> Floats:
        """Each point's extent along its two axes, and along its slip, in which mode II delamination grows."""
        crossings = np.linalg.norm(np.einsum("pki,pi->pk", self._axes, slip) / self._extent**2, axis=1)
        along = np.divide(np.linalg.norm(slip, axis=1), crossings, out=self._extent.mean(axis=1), where=crossings > 0)
        return np.column_stack([self._extent, along])

    def neighbours(self, slip: Floats, softened: NDArray[np.bool_]) -> NDArray[np.int32]:
        """The two points either side along the first axis, then along the second.

        A mesh edge is open where a softened point's slip rises mainly towards it: a hole's rim or a crack's
        face, but not a mirror plane or the side of a beam.
        """
        size = np.linalg.norm(slip, axis=1)
        rise = (size[:, None] - size[self._inner]) / self._extent
        is_open = (self._outer < 0) & softened[:, None] & (rise > np.abs(rise[:, ::-1]))
        outer = np.where(is_open, OPEN_EDGE, self._outer)
        return np.column_stack([self._inner[:, 0], outer[:, 0], self._inner[:, 1], outer[:, 1]]).astype(np.int32)
