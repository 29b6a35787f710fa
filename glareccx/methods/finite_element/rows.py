"""The bonded faces as rows of nodes along the load. Each row starts at a crack, a hole's rim or a beam's open end."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from glareccx.arrays import Floats, Ints
from glareccx.mesh import Mesh

_ALONG = ((0, 1), (3, 2))
"""The edges of a grid's element that run along the load."""
_CORNER = np.array([0, 1, 3, 2])
"""The corner that each of an element's points lies nearest to."""


@dataclass(frozen=True)
class Rows:
    """Node pairs through the interfaces, row after row. Arrays hold one entry for each pair, unless they say."""

    lower: Ints
    upper: Ints
    area: Floats
    station: Floats
    """The distance from the start of the row."""
    row: Ints
    first: Ints
    """For each row, its first pair; and then the number of pairs."""
    layer: Ints
    """For each row."""
    points: Ints
    """The integration points of these interfaces."""
    pair_of_point: Ints
    point_spans: Floats
    """For each point, the stations between which it stands for the interface."""


def interface_rows(mesh: Mesh, layers: list[int]) -> Rows:
    elements = np.flatnonzero(np.isin(mesh.layer_of, layers))
    quads = mesh.elements[elements, :4]
    x = mesh.nodes[:, 0]
    plane = max((abs(path.origin[0]) for path in mesh.paths), default=0.0)
    chains = [row for chain in _chains(quads, x) for row in _from_their_starts(chain, x[chain], plane)]
    lower = np.concatenate(chains)
    first = np.cumsum([0, *map(len, chains)])
    row = np.repeat(np.arange(len(chains)), np.diff(first))
    station = np.abs(x[lower] - x[lower[first[row]]])

    above, layer, pair = np.zeros((3, len(x)), dtype=np.int64)
    above[quads], layer[quads], pair[lower] = (
        mesh.elements[elements, 4:],
        mesh.layer_of[elements, None],
        np.arange(len(lower)),
    )
    corners = mesh.nodes[quads]
    areas = np.linalg.norm(np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]), axis=1) / 2
    area = np.bincount(pair[quads].ravel(), np.repeat(areas / 4, 4), len(lower)).astype(np.float64)
    own, other = pair[quads[:, _CORNER]].ravel(), pair[quads[:, _CORNER ^ 1]].ravel()
    spans = np.sort(np.column_stack([station[own], (station[own] + station[other]) / 2]), axis=1)
    points = mesh.points_of(np.isin(mesh.layer_of, layers))
    return Rows(lower, above[lower], area, station, row, first, layer[lower[first[:-1]]], points, own, spans)


def _chains(quads: Ints, x: Floats) -> Iterator[Ints]:
    """The nodes that edges join along the load, by rising x."""
    edges = quads[:, _ALONG].reshape(-1, 2)
    following = dict(np.take_along_axis(edges, np.argsort(x[edges], axis=1), axis=1).tolist())
    for node in sorted(following.keys() - following.values()):
        chain = [node]
        while chain[-1] in following:
            chain.append(following[chain[-1]])
        yield np.array(chain)


def _from_their_starts(chain: Ints, x: Floats, plane: float) -> Iterator[Ints]:
    """A chain starts at the end nearer to a crack, at x = ±`plane`. One that runs from hole to hole is two rows."""
    if x[0] < -1e-9 and x[-1] > 1e-9:
        yield from (chain[x < 1e-9], chain[x > 1e-9][::-1])
    else:
        away = np.abs(np.abs(x[[0, -1]]) - plane)
        yield chain if away[0] < away[1] else chain[::-1]
