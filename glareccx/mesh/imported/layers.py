"""Sorts elements into layers by what they are made of and where they lie, however the user's sets divide them."""

import dataclasses
from collections import Counter
from collections.abc import Sequence

import numpy as np

from glareccx.arrays import Floats, Ints
from glareccx.mesh.bricks import Bricks
from glareccx.mesh.model import Mesh, MeshLayer
from glareccx.mesh.spans import runs

_TITLES = {"metal": "sheet", "ply": "ply", "interface": "interface"}


def layered(mesh: Mesh) -> Mesh:
    """Like elements whose levels touch become one layer. Layers are listed and named from the top down."""
    low, high = mesh.boxes
    kinds = {kind: index for index, kind in enumerate(dict.fromkeys(mesh.layers))}
    kind_of = np.array([kinds[layer] for layer in mesh.layers])[mesh.layer_of]
    found: list[tuple[float, MeshLayer, Ints]] = []
    for kind, members in zip(kinds, _grouped(kind_of), strict=True):
        spans = runs(low[members, 2], high[members, 2])
        span_of = np.searchsorted(spans[:, 0], low[members, 2], side="right")
        found += [(float(span.sum()), kind, members[own]) for span, own in zip(spans, _grouped(span_of), strict=True)]
    found.sort(key=lambda item: -item[0])
    layer_of = np.empty_like(mesh.layer_of)
    for index, (_, _, members) in enumerate(found):
        layer_of[members] = index
    return dataclasses.replace(mesh, layer_of=layer_of, layers=_named([kind for _, kind, _ in found]))


def _named(layers: Sequence[MeshLayer]) -> tuple[MeshLayer, ...]:
    seen: Counter[str] = Counter()
    named = []
    for layer in layers:
        seen[layer.phase] += 1
        named.append(dataclasses.replace(layer, name=f"{_TITLES[layer.phase]} {seen[layer.phase]}"))
    return tuple(named)


def refuse_tabs(mesh: Mesh, bricks: Bricks) -> None:
    """The loaded end stands for the gross section of Eq. (25), so its levels must run the whole length."""
    low, high = mesh.boxes
    on_end = np.isin(mesh.elements, mesh.loaded_end).any(axis=1) & ~mesh.in_phase("interface")
    length = np.ptp(mesh.nodes[:-1, 0])
    for level in _grouped(low[:, 2]):
        if on_end[level].any() and np.ptp(runs(low[level, 0], high[level, 0]), axis=1).sum() < 0.9 * length:
            remedy = "the loaded end gives the gross section for fatigue, so mesh the gauge length without tabs"
            in_level = low[:, 2] == low[level[0], 2]
            bricks.refuse(on_end & in_level, f"lies in a layer that does not run the whole length; {remedy}")


def _grouped(values: Ints | Floats) -> list[Ints]:
    """The places of each value, from the lowest value up."""
    order = np.argsort(values, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(values[order])) + 1)
