"""Imported meshes in the real solver."""

from types import SimpleNamespace

import numpy as np
import pytest

import glareccx
from glareccx.shipped import MESHES
from tests.mesh.decks import BAR, NODES, SIDES, bar_case, bar_mesh, changed, shape_of
from tests.small import REMOVAL, coarse


def typed_out(mesh):
    """Shuffled numbers with gaps, cohesive elements of no thickness, and sets of sets."""
    random = np.random.default_rng(1)
    nodes = mesh.nodes[:-1].copy()
    for bottom in np.unique(mesh.boxes[0][mesh.in_phase("interface"), 2]):
        nodes[mesh.nodes[:-1, 2] > bottom, 2] -= 0.001
    node_ids, ids = (7 * random.permutation(len(items)) + 3 for items in (nodes, mesh.elements))
    lines = ["*Node", *(f"{n}, {x:.9g}, {y:.9g}, {z:.9g}" for n, (x, y, z) in zip(node_ids, nodes, strict=True))]
    for index, layer in enumerate(mesh.layers):
        for half, members in enumerate(np.array_split(np.flatnonzero(mesh.layer_of == index), 2)):
            lines.append(f"*Element, type={'COH3D8' if layer.phase == 'interface' else 'C3D8R'}, elset=h{index}-{half}")
            lines += [", ".join(map(str, [ids[k], *node_ids[mesh.elements[k]]])) for k in members]
        lines += [f"*Elset, elset=Layer{index}", f"H{index}-0, H{index}-1"]
    for name, axis, value in (("end", 0, nodes[:, 0].max()), ("x", 0, 0), ("y", 1, 0), ("z", 2, 0)):
        lines += [f"*Nset, nset={name}", *map(str, node_ids[np.abs(nodes[:, axis] - value) < 1e-6])]
    return "\n".join(lines)


def test_the_imported_coupon_has_the_life_of_the_generated_one(tmp_path, coarse_removal):
    generated = coarse("glare21-24kN", REMOVAL)
    mesh = glareccx.build_mesh(generated)
    (tmp_path / "coupon.inp").write_text(typed_out(mesh))
    data = generated.resolved()
    del data["mesh"]
    data["laminate"] = {key: value for key, value in data["laminate"].items() if key not in ("layers", "interface")}
    data["specimen"] = {
        "shape": "mesh",
        "file": tmp_path / "coupon.inp",
        "sets": [{"set": f"layer{i}", "material": k.material, "angle": k.angle} for i, k in enumerate(mesh.layers)],
        "supports": {"loaded_end": "end", "mirror_x": "x", "mirror_y": "y", "mirror_z": "z"},
    }
    result = glareccx.run(glareccx.case_from(data), tmp_path / "run")
    assert result.life_cycles == pytest.approx(coarse_removal.life_cycles, rel=1e-3)
    assert result.governing_phase == coarse_removal.governing_phase


@pytest.mark.parametrize(
    ("supports", "length", "area"),
    [
        ({"loaded_end": "right", "fixed_end": "left"}, 20, 7.5),
        ({"loaded_end": "left", "fixed_end": "right"}, 20, 7.5),
        ({"loaded_end": "left", "mirror_x": "right", "mirror_y": "back", "mirror_z": "top"}, 40, 30),
    ],
)
def test_a_bar_is_stretched_with_the_stiffness_of_the_whole_specimen(tmp_path, supports, length, area):
    (tmp_path / "bar.inp").write_text(BAR + SIDES)
    sets = [{"set": name, "material": "sy14" if name == "bond" else "al-2060"} for name in ("glass", "bond", "sheet")]
    tables = {"static": {"max_displacement": 0.02}}
    case = bar_case(tmp_path / "bar.inp", tables, sets=sets, supports=supports)
    result = glareccx.run(case, tmp_path / "run")
    stress = case.material("al-2060").modulus * 0.02 / length
    assert result.history["load"][-1] == pytest.approx(stress * area, rel=1e-3)
    assert result.frame().fields["stress_xx"].max() == pytest.approx(stress, rel=1e-3)


def test_a_mesh_below_its_mirror_plane_is_replaced_by_its_image(tmp_path):
    mesh = bar_mesh(tmp_path, BAR + SIDES, supports={"loaded_end": "right", "fixed_end": "left", "mirror_z": "top"})
    assert [layer.name for layer in mesh.layers] == ["ply 1", "interface 1", "sheet 1"]
    assert np.unique(mesh.nodes[:-1, 2]) == pytest.approx([1.501, 2.501, 2.502, 3.002])


def test_a_cohesive_layer_keeps_a_thickness_of_its_own(tmp_path):
    thick = "".join(line.replace("0.5", "0.6") if line[0] == "3" else line for line in NODES.splitlines(True))
    assert bar_mesh(tmp_path, changed(NODES, thick)).gross_areas == pytest.approx([5 * 0.9, 0, 5 * 0.5])


def test_a_changed_mesh_does_not_return_the_old_result(tmp_path):
    (tmp_path / "bar.inp").write_text(BAR)
    case = bar_case(tmp_path / "bar.inp", {"static": {"max_displacement": 0.01}})
    assert glareccx.run(case, tmp_path / "run").status == glareccx.run(case, tmp_path / "run").status == "runout"
    (tmp_path / "bar.inp").write_text(changed("1.5", "1.6"))
    with pytest.raises(glareccx.StorageError, match=r"differs in specimen\.file"):
        glareccx.run(case, tmp_path / "run")


def test_the_sample_is_an_eighth_of_a_coupon_30_mm_wide():
    mesh = glareccx.build_mesh(glareccx.load_case(MESHES / "imported.toml"))
    assert mesh.gross_areas * mesh.load_factor == pytest.approx([30 * 2 * 1.9, 0, 30 * 0.9])


def bar_objects():
    """The bar's nodes, elements and sets, with plain bricks as its interface."""
    rows = [line.split(", ") for line in BAR.splitlines() if line[0] != "*"]
    nodes = {int(row[0]): tuple(map(float, row[1:])) for row in rows if len(row) == 4}
    elements = {int(row[0]): tuple(map(int, row[1:])) for row in rows if len(row) == 9}
    node_sets = {name: {n for n, place in nodes.items() if place[0] == x} for name, x in (("left", 0), ("right", 20))}
    return nodes, elements, node_sets, {"glass": {11, 12}, "bond": {21, 22}, "sheet": {31, 32}}


def test_any_object_shaped_like_a_pygccx_mesh_is_accepted(tmp_path):
    nodes, elements, *sets = bar_objects()
    node_sets, element_sets = ([SimpleNamespace(name=k, ids=ids) for k, ids in group.items()] for group in sets)
    bricks = {n: SimpleNamespace(type=SimpleNamespace(name="C3D8I"), node_ids=ids) for n, ids in elements.items()}
    mesh = SimpleNamespace(nodes=nodes, elements=bricks, node_sets=node_sets, element_sets=element_sets)
    case = bar_case(glareccx.save_mesh(mesh, tmp_path / "saved.inp"))
    assert shape_of(glareccx.build_mesh(case)) == shape_of(bar_mesh(tmp_path))
    with pytest.raises(glareccx.InputError, match="save_mesh"):
        bar_case(mesh)
    node_sets[0].name = "left\n*STEP"
    with pytest.raises(glareccx.InputError, match="cannot name a set"):
        glareccx.save_mesh(mesh, tmp_path / "saved.inp")


def test_a_real_pygccx_mesh_is_accepted(tmp_path):
    enums = pytest.importorskip("pygccx.enums")
    nodes, elements, node_sets, element_sets = bar_objects()
    mesh = pytest.importorskip("pygccx.mesh").Mesh(nodes, {}, [], [])
    for number, ids in elements.items():
        mesh.add_element(enums.EEtypes.C3D8I, ids, number)
    for kind, sets in ((enums.ESetTypes.NODE, node_sets), (enums.ESetTypes.ELEMENT, element_sets)):
        for name, ids in sets.items():
            mesh.add_set(name, kind, ids)
    case = bar_case(glareccx.save_mesh(mesh, tmp_path / "saved.inp"))
    assert shape_of(glareccx.build_mesh(case)) == shape_of(bar_mesh(tmp_path))
