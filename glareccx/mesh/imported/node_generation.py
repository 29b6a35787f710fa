"""The cards that make nodes from others: *NGEN, *NFILL and *NCOPY."""

import math

import numpy as np

from glareccx.arrays import Floats
from glareccx.mesh.imported.cards import Card, Line
from glareccx.mesh.imported.keywords import PARAMETERS
from glareccx.mesh.imported.scope import Scope
from glareccx.mesh.imported.transforms import System, placement, turned, unit_vectors


def generate_nodes(scope: Scope, card: Card, system: System | None) -> None:
    """Evenly from one node to another, along a straight line or an arc."""
    card.allow(*PARAMETERS["NGEN"])
    shape = card.choice("LINE", "L")
    if shape not in ("L", "C") or card.choice("SYSTEM", "RC") != "RC" or (shape == "C" and system):
        raise card.unsupported("but for straight lines, and arcs in global coordinates")
    for line in card.data:
        fields = line.fields(10)
        first, last = (scope.offset + line.label(text) for text in fields[:2])
        step = line.step(fields[2]) or 1
        if (last - first) % step or (count := (last - first) // step) < 1:
            raise line.fault("the step does not lead from the first node to the last; correct it")
        _make_room(scope, line, count)
        ends, shares = np.array([scope.point(first, line), scope.point(last, line)]), np.arange(1, count) / count
        points = _arc(scope, line, ends, shares[:, None]) if shape == "C" else _between(ends, shares)
        scope.collect("node", card, "NSET", [first, *_add_row(scope, line, first, step, points), last])


def _between(ends: Floats, shares: Floats) -> Floats:
    return ends[0] + shares[:, None] * (ends[1] - ends[0])


def _arc(scope: Scope, line: Line, ends: Floats, shares: Floats) -> Floats:
    """About a node or a point. A normal, if given, says which way round."""
    fields = line.fields(10)
    centre, normal = np.reshape([line.real(text) for text in fields[4:10]], (2, 3))
    if line.step(fields[3], 0):
        centre = np.array(scope.point(scope.offset + line.label(fields[3]), line))
    start, end = ends - centre
    axis = unit_vectors(normal if normal.any() else np.cross(start, end), line)
    if not math.isclose(start @ start, end @ end, rel_tol=2e-3) or abs((end - start) @ axis) > 1e-3 * math.hypot(*end):
        raise line.fault("the two nodes do not lie on one circle about this centre; move them onto it")
    flat = start - (start @ axis) * axis
    degrees = math.degrees(math.atan2(np.cross(flat, end) @ axis, flat @ end)) % 360
    return centre + turned(start, axis, degrees * shares)


def fill_nodes(scope: Scope, card: Card) -> None:
    """From each node of one set to its fellow in another. Each interval is the one before over BIAS."""
    card.allow(*PARAMETERS["NFILL"])
    bias = card.line.real(card.options.get("BIAS", "1"))
    if bias <= 0:
        raise card.line.fault(f"BIAS is {bias:g}; it must be above 0")
    for line in card.data:
        *names, intervals, step = line.fields(4)[:4]
        bounds, count = [_in_order(scope, name, line) for name in names], line.label(intervals)
        if len(bounds[0]) != len(bounds[1]) or not bounds[0]:
            raise line.fault(f"the sets hold {len(bounds[0])} and {len(bounds[1])} nodes; give them the same number")
        _make_room(scope, line, len(bounds[0]) * count)
        powers = -math.log(bias) * np.arange(count)
        distance = np.cumsum(np.exp(powers - powers.max()))
        for pair in zip(*bounds, strict=True):
            points = _between(np.array([scope.point(key, line) for key in pair]), distance[:-1] / distance[-1])
            scope.collect("node", card, "NSET", [*pair, *_add_row(scope, line, pair[0], line.step(step), points)])


def _in_order(scope: Scope, name: str, line: Line) -> list[int]:
    keys = scope.keys("node", name, line)
    return keys if scope.prefix + name.upper() in scope.source.unsorted else sorted(keys)


def copy_nodes(scope: Scope, card: Card) -> None:
    """Moved and then turned; several times over if MULTIPLE."""
    if "SHIFT" not in card.options:
        raise card.unsupported("without SHIFT")
    card.allow(*PARAMETERS["NCOPY"][:-1])
    line, system = card.line, placement(card.data)
    keys, step = _in_order(scope, card.name("OLDSET"), line), line.step(card.name("CHANGENUMBER"))
    copies = line.label(card.options.get("MULTIPLE", "1"))
    if copies > 1 and not np.array_equal(system.axes, np.eye(3)) and any(card.data[0].reals(3)):
        raise card.unsupported("with MULTIPLE, where it both moves and turns")
    _make_room(scope, line, max(len(keys), 10) * copies)
    if scope.prefix + card.name("OLDSET") in scope.source.unsorted:
        scope.source.unsorted.add(scope.prefix + card.options.get("NEWSET", "").upper())
    points = [scope.point(key, line) for key in keys]
    for _ in range(copies):
        keys, points = [scope.shifted(key, step, line) for key in keys], system.placed(points)
        for key, point in zip(keys, points, strict=True):
            scope.add_node(key, point, line)
        scope.collect("node", card, "NEWSET", keys)


def _make_room(scope: Scope, line: Line, nodes: int) -> None:
    scope.make_room(line, nodes=nodes)
    scope.source.spend(10 * nodes)


def _add_row(scope: Scope, line: Line, first: int, step: int, points: Floats) -> list[int]:
    keys = [scope.shifted(first, step * index, line) for index in range(1, len(points) + 1)]
    for key, point in zip(keys, points.tolist(), strict=True):
        scope.add_node(key, tuple(point), line)
    return keys
