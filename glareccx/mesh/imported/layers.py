"""Sorts elements into layers by what they are made of and where they lie, however the user's sets divide them."""

import dataclasses
from collections import Counter
from collections.abc import Sequence

import numpy as np

from glareccx.arrays import Ints
from glareccx.mesh.model import Mesh, MeshLayer
from glareccx.mesh.spans import runs

_TITLES = {"metal": "sheet", "ply": "ply", "interface": "interface"}


def layered(mesh: Mesh) -> Mesh:
    """Like elements whose levels touch become one layer. Layers are listed and named from the top down."""
    low, high = mesh.boxes
    found: list[tuple[float, MeshLayer, Ints]] = []
    for kind in dict.fromkeys(mesh.layers):
        members = np.flatnonzero(np.array([layer == kind for layer in mesh.layers])[mesh.layer_of])
        for bottom, top in runs(low[members, 2], high[members, 2]).tolist():
            found.append((bottom + top, kind, members[(low[members, 2] >= bottom) & (high[members, 2] <= top)]))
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
