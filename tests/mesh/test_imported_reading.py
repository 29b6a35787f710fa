"""The ways in which an `.inp` file can say the same thing, and what is refused."""

import contextlib
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import glareccx
from glareccx import InputError
from glareccx.running.checkpoint import input_digests
from tests.mesh.decks import BAR, ELEMENTS, MAPPED, NODES, SETS, assembly, bar_case, bar_mesh, changed, shape_of

BOND = "21, 201, 202, 205, 204, 301, 302, 305, 304\n22, 202, 203, 206, 205, 302, 303, 306, 305\n"
BOND_ALONG_1 = "21, 201, 301, 302, 202, 204, 304, 305, 205\n22, 202, 302, 303, 203, 205, 305, 306, 206\n"
BOND_ALONG_2 = "21, 201, 204, 304, 301, 202, 205, 305, 302\n22, 202, 205, 305, 302, 203, 206, 306, 303\n"
SECTION = "*Cohesive Section, elset=bond, material=glue, response=TRACTION SEPARATION"
BRICK = "31, 301, 302, 305, 304, 401, 402, 405, 404"
LEFT = "101, 104, 201, 204, 301, 304, 401, 404"


SAME = {
    "lower case": BAR.lower(),
    "blanks and comments": BAR.replace("\n", " \t\n\n** é, *NODE\n  ").replace("=", " = "),
    "trailing commas": re.sub(r"(\d)\n", r"\1,\n", BAR),
    "continued element": changed(BRICK, "31, 301, 302, 305,\n304, 401, 402, 405, 404"),
    "continued keyword": changed("TYPE=C3D8, ", "\nTYPE=C3D8,\n"),
    "Fortran exponents": changed("1.5\n", "15.D-1\n"),
    "omitted zeros": changed("101, 0., 0., 0.", "101, , 0."),
    "single precision": changed("405, 10., 5., 1.5", "405, 10., 5., 1.50000012"),
    "generate over gaps": changed("TYPE=C3D8, ELSET=SHEET", "TYPE=C3D8") + "*ELSET,ELSET=SHEET,GENERATE\n30,999999999",
    "generate in steps": changed(f"LEFT\n{LEFT}", "LEFT, GENERATE\n101, 401, 100\n104, 404, 100"),
    "sets of sets": changed(f"LEFT\n{LEFT}", '"A, b"\n101, 104\n*NSET,NSET=C\n"a, B",201\n*NSET,NSET=LEFT\nc, 204')
    + "*NSET,NSET=LEFT\n301, 304, 401, 404\n",
    "a loose node": BAR + "*NODE\n9, 50., 50., 50.\n",
    "part and instance": assembly(),
    "independent instance": assembly(part="", own=NODES + ELEMENTS),
    "stack direction 1": changed(BOND, BOND_ALONG_1) + SECTION + ", stack direction=1\n,\n",
    "stack direction 2": changed(BOND, BOND_ALONG_2) + SECTION + ", STACK DIRECTION=2\n,\n",
    "undeclared stack direction": changed(BOND, BOND_ALONG_2),
    "bricks as the interface": changed("COH3D8", "C3D8"),
    "a brick upside down": changed(BRICK, "31, 401, 404, 405, 402, 301, 304, 305, 302"),
    "a brick on its side": changed(BRICK, "31, 301, 401, 402, 302, 304, 404, 405, 305"),
    "UTF-16": BAR.replace("\n", "\r\n").encode("utf-16"),
    "byte-order mark": BAR.encode("utf-8-sig"),
    "legacy code page": ("*HEADING\nÉprouvette à 20 °C\n" + BAR).encode("cp1252"),
}


def test_the_bar_is_read_as_typed(tmp_path):
    mesh = bar_mesh(tmp_path)
    assert [layer.name for layer in mesh.layers] == ["sheet 1", "interface 1", "ply 1"]
    assert mesh.layer_of.tolist() == [2, 2, 1, 1, 0, 0]
    assert np.unique(mesh.nodes[:, 2]) == pytest.approx([0, 0.5, 0.501, 1.501])
    assert mesh.nodes[mesh.loaded_end, 0].tolist() == [20] * 8


@pytest.mark.parametrize("form", SAME)
def test_another_form_gives_the_same_mesh(tmp_path, form):
    mesh = bar_mesh(tmp_path, SAME[form])
    assert shape_of(mesh) == shape_of(bar_mesh(tmp_path))
    x = mesh.nodes[mesh.elements]
    assert (np.linalg.det(x[:, [1, 3, 4]] - x[:, :1]) > 0).all()


def test_an_instance_is_moved_and_then_turned(tmp_path):
    """The part lies along y. It moves by (1, 2, 3), and then turns by -90 degrees about the z axis through (0, 1)."""
    along_y = re.sub(r"(?m)^(\d+), (\d+)\., (\d+)\.,", r"\1, -\3., \2.,", NODES)
    mesh = bar_mesh(tmp_path, assembly("1., 2., 3.\n0., 1., 0., 0., 1., 1., -90.\n", along_y + ELEMENTS))
    assert mesh.nodes == pytest.approx(bar_mesh(tmp_path).nodes + np.array([1, 0, 3]))


def test_a_file_in_inches_is_scaled_but_its_opened_interface_is_not(tmp_path):
    assert np.ptp(bar_mesh(tmp_path, unit="IN").nodes, axis=0) == pytest.approx([508, 127, 38.101])


def test_included_files_are_read_and_count_towards_the_digest(tmp_path):
    (tmp_path / "my parts").mkdir()
    nodes = tmp_path / "my parts" / "Nodes.txt"
    nodes.write_text(NODES.partition("\n")[2], encoding="utf-16")
    (tmp_path / "my parts" / "body.inp").write_text("*NODE, INPUT=Nodes.txt\n" + ELEMENTS)
    plain = shape_of(bar_mesh(tmp_path))
    assert shape_of(bar_mesh(tmp_path, '*Include, input="my parts\\body.inp"\n' + SETS)) == plain
    case = bar_case(tmp_path / "bar.inp")
    before = input_digests(case, None)
    nodes.write_text(NODES.partition("\n")[2].replace("1.5", "1.6"), encoding="utf-16")
    assert input_digests(case, None) != before


def test_layers_follow_the_geometry_and_not_the_sets(tmp_path):
    halves = [{"set": name, "material": "AL-2060"} for name in ("a", "b")]
    text = BAR + "*ELSET,ELSET=A\n11,31\n*ELSET,ELSET=B\n12,32\n"
    mesh = bar_mesh(tmp_path, text, sets=[*halves, MAPPED[1]])
    assert [mesh.layers[index].name for index in mesh.layer_of[::2]] == ["sheet 2", "interface 1", "sheet 1"]
    assert len(mesh.layers) == 3


def with_own_nodes(*points):
    """The right half of the bar gets nodes of its own at these points."""
    copies = "".join(f"9{line}\n" for line in NODES.split("\n")[1:-1])
    right = re.compile(rf"\b[1-4]0[{''.join(points)}]\b")
    elements = re.sub(r"(?m)^\d2, .*", lambda row: right.sub(r"9\g<0>", row[0]), ELEMENTS)
    return NODES + copies + elements + SETS


REFUSED = {
    "element 31 is inverted": changed(BRICK, "31, 401, 402, 405, 404, 301, 302, 305, 304"),
    "element 31 of BAR-1 is inverted": changed(BRICK, "31, 301, 302, 304, 305, 401, 402, 404, 405", assembly()),
    "element 21 is inverted": changed(
        "21, 201, 202, 205, 204, 301, 302, 305, 304", "21,301,302,305,304,201,202,205,204"
    ),
    "element 31 names a node twice": changed(BRICK, "31, 301, 302, 305, 305, 401, 402, 405, 405"),
    "line 33: element 31 is a C3D20R": changed("TYPE=C3D8,", "TYPE=C3D20R,"),
    "element 31 does not have the 8 nodes": changed(BRICK, BRICK[:-5]),
    "element 31 uses node 999": changed(BRICK, BRICK[:-3] + "999"),
    "element 31 is defined twice": changed(BRICK, f"{BRICK}\n{BRICK}"),
    "element 131 overlaps": changed(BRICK, f"{BRICK}\n1{BRICK}"),
    "node 101 is defined twice": BAR + "*NODE\n101, 1., 0., 0.\n",
    "element 31 has no two faces of constant z": changed("401, 0., 0., 1.5", "401, 0., 0., 1.6"),
    "element 21 (and 1 more) is an interface that does not open along z": changed(BOND, BOND_ALONG_1) + SECTION,
    "STACK DIRECTION=ORIENTATION is not supported": BAR + SECTION + ", stack direction=ORIENTATION",
    "is an interface that does not join two solids": changed("301, 302, 305, 304\n", "301, 902, 305, 304\n")
    + "*NODE\n902, 10., 0., 0.5\n",
    "element 12 (and 2 more) is not connected": with_own_nodes("2", "5"),
    "element 33 is in none of specimen.sets": BAR + "*ELEMENT, TYPE=C3D8\n33" + BRICK[2:],
    "element 11 is in both 'glass' and 'sheet'": BAR + "*ELSET, ELSET=SHEET\n11",
    "which lists element 77": BAR + "*ELSET, ELSET=SHEET\n77",
    'no such element set; did you mean "SHEETS"?': changed("=SHEET", "=SHEETS"),
    "'LATER' is neither a number nor an earlier node set": BAR + "*NSET, NSET=LEFT\nlater",
    "whose node 102 lies at x = 10 mm": BAR + "*NSET, NSET=LEFT\n102",
    "use decimal points": changed("406, 20., 5., 1.5", "406, 20., 5., 1,5"),
    "'nan' is not a number": changed("406, 20.", "406, nan"),
    "parameter SYSTEM": changed("*NODE,", "*NODE, SYSTEM=C,"),
    "*NMAP is not supported": BAR + "*NMAP, NSET=ALL, TYPE=SCALE",
    "*MODEL CHANGE is not supported": BAR + "*STEP\n*Model Change, remove\nSHEET\n*END STEP",
    "*TIE joins nodes": BAR + "*Tie, name=t\na, b",
    "*EQUATION joins nodes": BAR + "*EQUATION\n2\n102,1,1.,202,1,-1.",
    "a composite section": BAR + "*Solid Section, elset=GLASS, composite",
    "includes itself": BAR + "*INCLUDE, INPUT=bar.inp",
    "gone.inp is not found": BAR + "*INCLUDE, INPUT=gone.inp",
    "has no *END PART": "*Part, name=Bar\n" + BAR,
    "add an *INSTANCE": f"*Part, name=Bar\n{BAR}*End Part\n*Part, name=Twin\n{BAR}*End Part",
    "before any *keyword": "x, y\n1, 2",
}


@pytest.mark.parametrize("message", REFUSED)
def test_a_faulty_file_is_refused(tmp_path, message):
    with pytest.raises(InputError, match=re.escape(message)):
        bar_mesh(tmp_path, REFUSED[message])


def test_an_unmerged_seam_inside_a_connected_mesh_is_refused(tmp_path):
    text = changed("32, 302, 303, 306, 305, 402,", "32, 302, 303, 306, 305, 902,") + "*NODE\n902, 10., 0., 1.5\n"
    with pytest.raises(InputError, match=r"node [49]02 touches element 3[12] without being one of its nodes"):
        bar_mesh(tmp_path, text)


def test_end_tabs_are_refused_in_fatigue_as_they_would_count_as_gross_section(tmp_path):
    tab = "*NODE\n502,10,0,2\n503,20,0,2\n505,10,5,2\n506,20,5,2\n*NSET,NSET=RIGHT\n503,506\n"
    text = BAR + tab + "*ELEMENT,TYPE=C3D8,ELSET=SHEET\n42,402,403,406,405,502,503,506,505\n"
    assert len(bar_mesh(tmp_path, text).elements) == 7
    with pytest.raises(InputError, match="element 42 lies in a layer that does not run the whole length"):
        bar_mesh(tmp_path, text, {"load": {"spectrum": "constant", "ratio": 0.1, "reference": 100}})


@pytest.mark.parametrize(
    ("message", "tables", "specimen"),
    [
        ("laminate.layers does not apply", {"laminate": {"layers": [{"material": "al-2060", "thickness": 1}]}}, {}),
        ("mesh.size has no effect", {"mesh": {"size": 0.123}}, {}),
        ("fixed_end is missing", {}, {"supports": {"loaded_end": "right"}}),
        ("is the loaded end too", {}, {"supports": {"loaded_end": "right", "fixed_end": "right"}}),
        ("is a COH3D8; map it", {}, {"sets": [entry | {"material": "al-2060"} for entry in MAPPED]}),
        ("names only interfaces", {}, {"sets": MAPPED[1:2]}),
        ("but specimen.length is 40 mm", {}, {"length": 40}),
        ("but specimen.width is 10 mm", {}, {"width": 10}),
        ("name the file's unit", {}, {"unit": "m"}),
        (
            "mirror_x would mirror a ply at 45 degrees",
            {},
            {"sets": [MAPPED[0] | {"angle": 45}, *MAPPED[1:]], "supports": {"loaded_end": "right", "mirror_x": "left"}},
        ),
    ],
)
def test_a_case_that_does_not_fit_its_mesh_is_refused(tmp_path, message, tables, specimen):
    with pytest.raises(InputError, match=message):
        bar_mesh(tmp_path, BAR, tables, **specimen)


def test_the_resolved_case_reads_back(tmp_path):
    case = bar_case(tmp_path / "bar.inp", {"laminate": {"ply_law": "sudden", "temperature": -50}}, width=4, unit="mm")
    assert glareccx.case_from(case.resolved()) == case
    assert glareccx.with_settings(case, {"specimen.sets[1].angle": 90}).specimen.sets[0].angle == 90


_PIECES = re.findall(r"\w+|\W", assembly("0., 0., 0.\n"))
_SLIPS = ["", ",", "\n", "*", "=", '"', "0", "-1", "1e300", "9" * 30, "²", "\n*NSET,NSET=LEFT,GENERATE\n", "302"]


@settings(max_examples=200)
@given(st.dictionaries(st.integers(0, len(_PIECES) - 1), st.sampled_from(_SLIPS), min_size=1, max_size=3))
def test_any_slip_gives_a_sound_mesh_or_a_refusal(tmp_path_factory, slips):
    text = "".join(slips.get(index, piece) for index, piece in enumerate(_PIECES))
    with contextlib.suppress(InputError):
        mesh = bar_mesh(tmp_path_factory.getbasetemp(), text)
        x = mesh.nodes[mesh.elements]
        assert (np.linalg.det(x[:, [1, 3, 4]] - x[:, :1]) > 0).all()
