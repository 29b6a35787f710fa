"""From the user's numbers and sets to a mesh with layers and supports."""

from pathlib import Path

import numpy as np

from glareccx.arrays import Ints
from glareccx.case import Case
from glareccx.case.case import material_key
from glareccx.case.geometry import MappedSet
from glareccx.errors import InputError
from glareccx.mesh.bricks import Bricks
from glareccx.mesh.imported.layers import layered
from glareccx.mesh.imported.levels import UNDECLARED, levelled
from glareccx.mesh.imported.reader import read_source
from glareccx.mesh.imported.source import Source, among
from glareccx.mesh.imported.supports import supported
from glareccx.mesh.model import Mesh, MeshLayer
from glareccx.mesh.spans import check_extent, runs


def imported_mesh(case: Case) -> Mesh:
    """Nodes and elements keep the order of the user's numbers. Nodes that no element uses are dropped."""
    specimen = case.specimen
    assert specimen.file and specimen.sets and specimen.supports
    source = read_source(Path(specimen.file))
    bricks, node_keys, keys = _bricks(source, specimen.scale)

    set_of = _set_of_elements(source, bricks, keys, specimen.sets)
    kinds = tuple(_kind(case, mapped) for mapped in specimen.sets)
    interface = np.array([kind.phase == "interface" for kind in kinds])[set_of]
    cohesive = np.isin(keys, list(source.cohesive))
    bricks.refuse(cohesive & ~interface, "is a COH3D8; map it to an interface material in specimen.sets")
    declared = np.full(len(keys), UNDECLARED)
    for members, direction in source.stack_directions:
        declared[among(members, keys)] = direction
    bricks = levelled(bricks, interface, cohesive, declared)

    nodes = np.vstack([bricks.nodes, bricks.nodes.max(axis=0)])
    mesh = Mesh(nodes, bricks.elements, set_of, kinds, held=np.zeros((0, 2), dtype=np.int64), equations=())
    mesh = layered(
        supported(mesh, bricks, specimen.supports, lambda name, key: source.select("node", name, node_keys, key))
    )
    check_extent(specimen, bricks.nodes)
    if case.analysis == "fatigue":
        _refuse_tabs(mesh, bricks)
    return mesh


def _bricks(source: Source, scale: float) -> tuple[Bricks, Ints, Ints]:
    """The bricks in mm, with the keys of their nodes and their own."""
    keys = np.array(sorted(source.elements))
    corners = np.array([source.elements[key] for key in keys.tolist()])
    node_keys, elements = np.unique(corners, return_inverse=True)
    if lacking := [key for key in node_keys.tolist() if key not in source.nodes]:
        user = source.name("element", keys[(corners == lacking[0]).any(axis=1).argmax()])
        raise InputError(f"{source.path}: {user} uses {source.name('node', lacking[0])}, which is not defined; add it")
    bricks = Bricks(
        source.path,
        scale * np.array([source.nodes[key] for key in node_keys.tolist()]),
        elements.reshape(-1, 8),
        lambda index: source.name("node", node_keys[index]),
        lambda index: source.name("element", keys[index]),
    )
    return bricks, node_keys, keys


def _set_of_elements(source: Source, bricks: Bricks, keys: Ints, sets: tuple[MappedSet, ...]) -> Ints:
    set_of = np.full(len(keys), -1)
    for index, mapped in enumerate(sets):
        members = source.select("element", mapped.set, keys, f"specimen.sets[{index + 1}].set")
        twice = members & (set_of >= 0)
        both = f"{sets[set_of[twice.argmax()]].set!r} and {mapped.set!r}"
        bricks.refuse(twice, f"is in both {both} of specimen.sets; give each element one material")
        set_of[members] = index
    bricks.refuse(set_of < 0, "is in none of specimen.sets; map it to a material, or remove it from the file")
    return set_of


def _kind(case: Case, mapped: MappedSet) -> MeshLayer:
    phase = case.material(mapped.material).kind
    return MeshLayer(
        "", phase, material_key(mapped.material), 90 - (90 - mapped.angle) % 180 if phase == "ply" else 0.0
    )


def _refuse_tabs(mesh: Mesh, bricks: Bricks) -> None:
    """The loaded end stands for the gross section of Eq. (25), so its levels must run the whole length."""
    low, high = mesh.boxes
    on_end = np.isin(mesh.elements, mesh.loaded_end).any(axis=1) & ~mesh.in_phase("interface")
    length = np.ptp(mesh.nodes[:-1, 0])
    for bottom in np.unique(low[on_end, 2]).tolist():
        level = low[:, 2] == bottom
        if np.ptp(runs(low[level, 0], high[level, 0]), axis=1).sum() < 0.9 * length:
            cure = "the loaded end gives the gross section for fatigue, so mesh the gauge length without tabs"
            bricks.refuse(on_end & level, f"lies in a layer that does not run the whole length; {cure}")
