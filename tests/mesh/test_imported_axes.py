"""Coupons along other axes, and the sets that hold them."""

import numpy as np
import pytest

import glareccx
from glareccx import InputError
from glareccx.shipped import MESHES
from tests.mesh.decks import BAR, MAPPED, SIDES, bar_case, bar_mesh, changed, laid, said, shape_of

TURNS = ["y -x z", "z x y", "x -z y", "y z x", "z -y x"]
ALONG = [MAPPED[0] | {"angle": 0}, *MAPPED[1:]]
SOLID = changed("COH3D8", "C3D8", "".join(
    line.replace("0.5", "0.9") if line[0] == "3" else line for line in BAR.splitlines(True)
))  # fmt: skip


def all_of(material, **keys):
    return [entry | {"material": material} | keys for entry in MAPPED]


@pytest.mark.parametrize("axes", TURNS)
@pytest.mark.parametrize(
    ("text", "sets"),
    [(BAR, ALONG), (SOLID, [*ALONG[:1], *all_of("al-2060")[1:]])],
    ids=["with an interface", "without one"],
)
def test_a_laminate_along_any_axis_is_turned(tmp_path, axes, text, sets):
    mesh = bar_mesh(tmp_path, laid(axes, text), sets=sets)
    assert shape_of(mesh) == shape_of(bar_mesh(tmp_path, text, sets=sets))
    load, width, _ = axes.split()
    assert said(mesh.notes, f"from the file's +{load} towards its {width:+>2}")
    assert mesh.warnings == ()


@pytest.mark.parametrize("axes", [*TURNS, "-y x z", "-z -y -x"])
def test_a_sheet_along_any_axis_has_its_section(tmp_path, axes):
    mesh = bar_mesh(tmp_path, laid(axes, SOLID), sets=all_of("al-2060"), width=4)
    assert np.ptp(mesh.nodes, axis=0) == pytest.approx([20, 5, 1.5])
    assert mesh.gross_areas == pytest.approx([4 * 1.5])


def test_a_turned_cross_ply_has_the_transverse_modulus(tmp_path):
    section = "*ORIENTATION, NAME=O\n1, 0, 0, 0, 0, -1\n*ELSET, ELSET=E\nGLASS, BOND, SHEET\n"
    (tmp_path / "a.inp").write_text(laid("z x y", SOLID) + section + "*SOLID SECTION, ELSET=E, ORIENTATION=O\n")
    case = bar_case(tmp_path / "a.inp", {"static": {"max_displacement": 0.002}}, sets=all_of("s4-sy14"))
    result = glareccx.run(case, tmp_path / "run")
    assert result.history["load"][-1] == pytest.approx(case.material("s4-sy14").e2 * 0.002 / 20 * 7.5, rel=1e-3)
    assert said(result.assumptions, "the load acts along z and the layers stack along y")


def test_a_ply_along_x_that_is_thicker_than_wide_stays_so_with_a_warning(tmp_path):
    text, sets = laid("x -z y", SOLID), all_of("s4-sy14", angle=90)
    mesh = bar_mesh(tmp_path, text, sets=sets)
    assert np.ptp(mesh.nodes, axis=0) == pytest.approx([20, 1.5, 5])
    assert said(mesh.warnings, "taken to stack along z", "specimen.width = 1.5")
    assert bar_mesh(tmp_path, text, sets=sets, width=1.5).warnings == ()


@pytest.mark.parametrize("planes", [("mirror_x", "mirror_y"), ("mirror_y", "mirror_x")], ids=["ours", "the file's"])
def test_mirror_planes_of_a_turned_mesh_go_by_either_name(tmp_path, planes):
    def eighth(text, length, width):
        supports = {"loaded_end": "right", length: "left", width: "back", "mirror_z": "top"}
        return bar_mesh(tmp_path, text, sets=ALONG, supports=supports)

    mesh = eighth(laid("y -x z", BAR + SIDES), *planes)
    assert shape_of(mesh) == shape_of(eighth(BAR + SIDES, "mirror_x", "mirror_y"))
    assert said(mesh.notes, f"{planes[1]}, 'back', is the plane that halves the specimen's width")


@pytest.mark.parametrize(
    ("supports", "message"),
    [
        ({"fixed_end": "left", "mirror_x": "left"}, "mirror_x takes the place of fixed_end"),
        ({"mirror_y": "back"}, "fixed_end is missing"),
        ({"fixed_end": "left", "mirror_y": "top"}, "whose node 401 lies at y = 0 mm|whose node 404 lies at y = 5 mm"),
    ],
)
def test_supports_that_do_not_fit_are_refused(tmp_path, supports, message):
    with pytest.raises(InputError, match=message):
        bar_mesh(tmp_path, BAR + SIDES, supports={"loaded_end": "right"} | supports)


@pytest.mark.parametrize(
    ("old", "new", "is_doubtful"),
    [
        ("201, 204, 301, 304, 401", "201, 301, 304, 401", False),
        ("104,106\n204,206\n304,306\n404,406", "105,405,100", False),
        ("104,106\n204,206\n304,306\n404,406", "104,106\n204,206\n304,306\n404,404", False),
        ("104,106\n204,206\n304,306\n404,406", "104,106\n204,206", True),
        ("103, 106, 203, 206, 303, 306, 403, 406", "303, 306, 403, 406", True),
    ],
)
def test_a_set_that_lacks_nodes_is_completed_and_a_gap_warns(tmp_path, old, new, is_doubtful):
    supports = {"loaded_end": "right", "fixed_end": "left", "mirror_y": "back"}
    mesh = bar_mesh(tmp_path, changed(old, new, BAR + SIDES), supports=supports)
    assert shape_of(mesh) == shape_of(bar_mesh(tmp_path, BAR + SIDES, supports=supports))
    assert said(mesh.warnings if is_doubtful else mesh.notes, "lacks node", "The whole side is used")
    assert bool(mesh.warnings) == is_doubtful


def test_the_sample_stood_on_end_in_its_assembly_is_the_same_coupon(tmp_path):
    """A third of a turn about the diagonal takes x to y, y to z and z to x."""
    text = (MESHES / "imported.inp").read_text()
    text = changed("*End Instance", "0., 0., 0.\n0., 0., 0., 1., 1., 1., 120.\n*End Instance", text)
    grip = "*Node\n1, 0., 99., 0.\n*Nset, nset=RP\n1,\n*Equation\n2\nGrip, 2, 1.\nRP, 2, -1.\n*End Assembly"
    section = (
        "*Orientation, name=O\n1., 0., 0., 0., 1., 0.\n3, 0.\n*Solid Section, elset=Glass, orientation=O\n*End Part"
    )
    (tmp_path / "a.inp").write_text(changed("*End Part", section, changed("*End Assembly", grip, text)))
    sample = glareccx.load_case(MESHES / "imported.toml")
    changes = {"specimen.file": tmp_path / "a.inp", "specimen.sets[2].angle": None}
    mesh = glareccx.build_mesh(glareccx.with_settings(sample, changes))
    assert mesh.nodes == pytest.approx(glareccx.build_mesh(sample).nodes, abs=1e-9)
    assert (mesh.layers, mesh.mirrors, mesh.warnings) == (glareccx.build_mesh(sample).layers, (0, 1, 2), ())
