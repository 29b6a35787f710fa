"""A layer seen through its thickness, as pixels. The work grows with the pixels and the elements, not their product."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from glareccx.arrays import Floats, Ints

Span = tuple[float, float]
_FACES = np.array([[0, 1, 2, 3], [0, 1, 5, 4], [1, 2, 6, 5]])


def _cross(first: Floats, second: Floats) -> Floats:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def footprints(nodes: Floats, elements: Ints) -> Floats:
    """The x and y of the four corners of each brick's face that looks most along z, anticlockwise."""
    faces = nodes[:, :2][elements[:, _FACES]]
    areas = _cross(faces[:, :, 2] - faces[:, :, 0], faces[:, :, 3] - faces[:, :, 1])
    widest = np.arange(len(elements)), np.abs(areas).argmax(axis=1)
    return np.where(areas[widest][:, None, None] < 0, faces[widest][:, ::-1], faces[widest])


def mirrored(shapes: Floats, nodes: Floats, mirrors: Sequence[int]) -> Floats:
    """The shapes, followed by their images in the mirror planes, which lie at the lowest coordinates of `nodes`."""
    for axis in sorted({0, 1} & set(mirrors)):
        images = shapes[:, ::-1].copy()
        images[..., axis] = 2 * nodes[:, axis].min() - images[..., axis]
        shapes = np.concatenate([shapes, images])
    return shapes


@dataclass(frozen=True)
class Window:
    """The part of the specimen that a picture shows, in mm."""

    x: Span
    y: Span

    @property
    def corner(self) -> Floats:
        return np.array([self.x[0], self.y[0]])

    @property
    def size(self) -> Floats:
        return np.array([self.x[1], self.y[1]]) - self.corner


class Raster:
    """Which quadrilaterals cover each pixel. One that is smaller than a pixel still covers the pixel that it is in."""

    def __init__(self, quads: Floats, window: Window, pixels: tuple[int, int]) -> None:
        self._pixels = pixels
        quads = (quads - window.corner) / window.size * pixels
        first = np.clip(np.ceil(quads.min(axis=1) - 0.5), 0, pixels).astype(np.int64)
        spans = np.clip(np.floor(quads.max(axis=1) + 0.5), 0, pixels).astype(np.int64) - first
        counts = spans.prod(axis=1)
        owner = np.repeat(np.arange(len(quads)), counts)
        within = np.arange(len(owner)) - np.repeat(np.cumsum(counts) - counts, counts)
        places = first[owner] + np.column_stack(np.divmod(within, spans[owner, 1]))
        inside = np.ones(len(owner), dtype=bool)
        for corner in range(4):
            start, end = quads[owner, corner - 1], quads[owner, corner]
            inside &= _cross(end - start, places + 0.5 - start) >= -1e-9
        centres = np.floor(quads.mean(axis=1)).astype(np.int64)
        seen = np.flatnonzero(((centres >= 0) & (centres < pixels)).all(axis=1))
        self._quad = np.concatenate([owner[inside], seen])
        self._pixel = np.concatenate([places[inside], centres[seen]]) @ [pixels[1], 1]

    def highest(self, values: Floats) -> Floats:
        """The highest value over each pixel, indexed by x and then y; NaN where there is no material."""
        picture = np.full(self._pixels[0] * self._pixels[1], -np.inf)
        np.maximum.at(picture, self._pixel, values[self._quad])
        return np.where(picture == -np.inf, np.nan, picture).reshape(self._pixels)
