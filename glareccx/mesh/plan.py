"""Flat meshes of quadrilaterals in the x-y plane, which are extruded into the lay-up."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from glareccx.arrays import Floats, Ints

CLOSE = 1e-6
"""Coordinates that differ by less than this, in mm, are the same."""
FIRST_COLUMN = 1 / 3
"""Beside a crack, as a share of the element size. Fibres take up a cracked sheet's load within about its thickness."""


@dataclass(frozen=True)
class Plan:
    """The quadrilaterals run anticlockwise."""

    points: Floats
    quads: Ints

    def mirrored(self, axis: int) -> "Plan":
        points = self.points.copy()
        points[:, axis] *= -1
        return Plan(points, self.quads[:, ::-1])

    def shifted(self, x: float) -> "Plan":
        return Plan(self.points + np.array([x, 0.0]), self.quads)

    def joined(self, other: "Plan") -> "Plan":
        """Both plans, sharing the points that coincide."""
        points = np.vstack([self.points, other.points])
        _, first, index = np.unique(
            np.round(points / CLOSE).astype(np.int64), axis=0, return_index=True, return_inverse=True
        )
        return Plan(points[first], index.ravel()[np.vstack([self.quads, other.quads + len(self.points)])])

    def doubled(self, axis: int) -> "Plan":
        return self.joined(self.mirrored(axis))


def tidy_plan(points: Floats, quads: Ints) -> Plan:
    """Drop the points that no quadrilateral uses, and turn the clockwise ones round."""
    used, index = np.unique(quads, return_inverse=True)
    points, quads = points[used], index.reshape(-1, 4)
    clockwise = corner_areas(points, quads).sum(axis=1) < 0
    return Plan(points, np.where(clockwise[:, None], quads[:, ::-1], quads))


def corner_areas(points: Floats, quads: Ints) -> Floats:
    """The cross product of the two edges at each corner. All four are positive in a sound quadrilateral."""
    ahead = points[np.roll(quads, -1, axis=1)] - points[quads]
    behind = points[np.roll(quads, 1, axis=1)] - points[quads]
    return ahead[..., 0] * behind[..., 1] - ahead[..., 1] * behind[..., 0]


def grid(xs: Floats, ys: Floats) -> Plan:
    index = np.arange(len(xs) * len(ys)).reshape(len(xs), len(ys))
    quads = np.stack([index[:-1, :-1], index[1:, :-1], index[1:, 1:], index[:-1, 1:]], axis=-1)
    return Plan(np.stack(np.meshgrid(xs, ys, indexing="ij"), axis=-1).reshape(-1, 2), quads.reshape(-1, 4))


def even_lines(stops: Sequence[float], size: float) -> Floats:
    """Coordinates about `size` apart that include every stop."""
    ordered = sorted({round(stop, 9) for stop in stops})
    spans = [np.linspace(a, b, max(1, round((b - a) / size)) + 1)[1:] for a, b in itertools.pairwise(ordered)]
    return np.concatenate([ordered[:1], *spans])


def graded_lines(start: float, end: float, size: float, growth: float, largest: float) -> Floats:
    """Coordinates after `start`, up to `end`, whose spacing grows from `size` by `growth` of the distance."""
    steps: list[float] = []
    total = 0.0
    while total < abs(end - start) - CLOSE:
        steps.append(min(size + growth * total, max(largest, size)))
        total += steps[-1]
    return start + math.copysign(1, end - start) * np.cumsum(steps) * abs(end - start) / max(total, CLOSE)


def columns(length: float, size: float, growth: float, largest: float) -> Floats:
    """Coordinates from a crack's plane to `length`: three fine columns, and then ever longer ones."""
    first = min(FIRST_COLUMN * size, length / 5)
    return np.append(first * np.arange(4), graded_lines(3 * first, length, first * (1 + growth), growth, largest))
