"""Decks as other programs write them: each is the bar of decks.py, and what is left out of it is named."""

import re

import meshio
import numpy as np
import pytest

import glareccx
from glareccx import InputError
from glareccx.mesh.imported.reader import read_source
from glareccx.mesh.mesher import gmsh_session
from tests.mesh.decks import (
    BAR,
    ELEMENTS,
    NODES,
    SETS,
    SIDES,
    assembly,
    bar_case,
    bar_mesh,
    changed,
    laid,
    said,
    shape_of,
)  # fmt: skip

RP = "*NODE, NSET=RP\n999, 25., 2.5, 0.75\n"
END_FACES = "*SURFACE, NAME=END, TYPE=ELEMENT\n12, S4\n22, S4\n32, S4\n"
GENERATED = """\
*PARAMETER
half = length / 2; n = int(length / 10)   # the last value of a name counts
*NODE
101, 0., 0., 0.
103, <length>, 0., 0.
*NGEN, NSET=FRONT
101, 103
*NCOPY, OLD SET=FRONT, NEW SET=BOTTOM, CHANGE NUMBER=3, SHIFT
0., <width>
*NSET, NSET=BOTTOM
FRONT
*NCOPY, OLD SET=BOTTOM, CHANGE NUMBER=100, SHIFT
0., 0., 0.5
*NCOPY, OLD SET=BOTTOM, CHANGE NUMBER=200, SHIFT
0., 0., 0.5
*NCOPY, OLD SET=BOTTOM, NEW SET=TOP, CHANGE NUMBER=300, SHIFT
*NMAP, NSET=TOP, TYPE=TRANSLATION
0., 0., 0., 0., 0., 7.
1.5
*ELEMENT, TYPE=<type>
11, 101, 102, 105, 104, 201, 202, 205, 204
*ELGEN, ELSET=GLASS
11, <n>
*ELCOPY, OLD SET=GLASS, NEW SET=BOND, ELEMENT SHIFT=10, SHIFT NODES=100
*ELCOPY, OLD SET=GLASS, NEW SET=SHEET, ELEMENT SHIFT=20, SHIFT NODES=200
"""
DEFINED = "*Parameter\nlength = 2 * 10.\nwidth = 1\nwidth = sqrt(length + \\\n 5)\ntype = 'C3D' + str(2**3)\n"

SAME = {
    "abbreviations": changed("*ELEMENT, TYPE=C3D8, ELSET", "*Elem, ty=C3D8, els").replace("*NSET, NSET", "*NSE, NS"),
    "a comma before the data": changed("*NSET, NSET=LEFT\n", "*NSET, NSET=LEFT,\nA\n*NSET, NSET=A,\n"),
    "a flag on the next line": changed("LEFT\n", "LEFT,\nGEN\n101,401,100\n104,404,100\n*NSET, NSET=B\n"),
    "normals at nodes": changed("101, 0., 0., 0.", "101, 0., 0., 0., 0., 0., 1."),
    "thermal bricks": changed("C3D8R", "C3D8RT"),
    "ANSA's names": changed("ELSET=GLASS", "ELSET=P1;Glass_ply") + "*ELSET, ELSET=GLASS\nP1;Glass_ply,\n",
    "FreeCAD's sets": changed("=SHEET", "=Evolumes") + "*ELSET, ELSET=Eall\nEvolumes\n*ELSET,ELSET=SHEET\nEall",
    "sets above what they name": SETS + "*ELSET, ELSET=SHEET\nAL\n" + NODES + changed("=SHEET", "=AL", ELEMENTS),
    "a section above its set": "*COHESIVE SECTION, ELSET=BOND, STACK=3\n*SOLID SECTION, ELSET=SHEET\n" + BAR,
    "a faulty set that nothing uses": BAR + "*NSET, NSET=OLD\nGONE\n",
    "a lone part": f"*Part, name=Bar\n{BAR}*End Part\n",
    "a lone part, with sets outside": f"*Part, name=Bar\n{NODES}{ELEMENTS}*End Part\n"
    + SETS.replace("=LEFT", "=LEFT, instance=Bar-1"),
    "a part that has no instance": "*Part, name=Jig\n*Element, type=R3D4\n1,1,2,3,4\n*Tie\n*End Part\n" + assembly(),
    "a blank in an instance's name": assembly().replace("=Bar-1", '="My bar-1"') + '*Nset, nset=LEFT\n"My bar-1".101\n',
    "meshio's last line": BAR + "*end",
    "a surface for a set": NODES + ELEMENTS + SETS.replace("RIGHT", "B") + END_FACES.replace("END", "RIGHT"),
    "a reference point for a set": NODES + ELEMENTS + SETS.replace("RIGHT", "B") + RP.replace("RP", "RIGHT")
    + "*RIGID BODY, REF NODE=999, NSET=B\n",
    "faces, lines and points": BAR + RP + "*ELEMENT, TYPE=S4\n1, 103, 106, 206, 203\n*ELEMENT, TYPE=T3D2\n2, 101, 102\n"
    + "*ELEMENT, TYPE=MASS, ELSET=M\n3, 999\n*MASS, ELSET=M\n1.\n*ELEMENT, TYPE=SPRING1\n4, 999\n",
    "parameters and generated nodes": DEFINED + GENERATED + SETS,
    "a parameter without a value that the mesh does not use": BAR + "*PARAMETER\nf = open('a')\n*CLOAD\n1, 1, <f>\n",
    "a local system": "*SYSTEM\n0., 0., 0., 0., 3., 0.\n" + laid("-y x z"),
    "a local system by three points": "*SYSTEM\n0., 0., 0., 0., 0., 2.\n5., 0., 1.\n" + laid("y z x"),
    "a local system that has ended": "*SYSTEM\n9., 9., 9.\n*NODE\n1, 0, 0, 0\n*SYSTEM\n" + BAR,
    "scaled and turned nodes": laid("y -x z", scale=0.5) + "*NMAP, NSET=ALL, TYPE=SCALE\n0, 0, 0\n2, 2, 2\n"
    + "*NMAP, NSET=ALL, TYPE=ROTATION\n0, 0, 0, 0, 0, 1\n0, 0, 0\n-90\n",
    "an equation with a set": BAR + RP + "*Equation\n2\nRIGHT, 1, 1.\nRP, 1, -1.\n2\nRIGHT, 2, 1., 999, 2, -1.\n",
    "an equation within the end": BAR + "*EQUATION\n2\n103, 1, 1., 106, 1, -1.\n",
    "a coupling": BAR + RP + END_FACES + "*Coupling, constraint name=c, ref node=RP, surface=END\n*Kinematic\n1, 1\n",
    "a kinematic coupling": BAR + RP + "*KINEMATIC COUPLING, REF NODE=999\nRIGHT, 1, 6\n",
    "a distributing coupling": BAR + RP + "*ELEMENT, TYPE=DCOUP3D, ELSET=D\n5, 999\n"
    + "*DISTRIBUTING COUPLING, ELSET=D\nRIGHT, 1.\n",
    "a rigid body at each end": BAR + RP + "*NODE\n998, -1, 0, 0\n*Rigid Body, ref=RP, tie nset=RIGHT\n"
    + "*RIGID BODY, NSET=LEFT, REF NODE=998, ROT NODE=997\n",
    "beams to a reference point": BAR + RP + "*MPC\nBEAM, RIGHT, RP\nPLANE, 101, 104, 401,\n201, 204\n",
    "general contact": BAR + "*Surface Interaction, name=f\n*Friction\n0.3\n*Contact\n*Contact Inclusions\n",
}  # fmt: skip


@pytest.mark.parametrize("form", SAME)
def test_another_programs_habit_gives_the_same_mesh_and_no_warning(tmp_path, form):
    mesh = bar_mesh(tmp_path, SAME[form])
    assert shape_of(mesh) == shape_of(bar_mesh(tmp_path))
    assert mesh.warnings == ()


def test_one_note_names_all_that_is_passed_over(tmp_path):
    rest = "*Creep\n1.\n*Filter, name=f\n*Step\n*Integrated Output\n*Node Out\n*CONTACT PRINT\n*Step\n"
    (note,) = [note for note in bar_mesh(tmp_path, BAR + rest).notes if "Passed over" in note]
    assert note.endswith("*CREEP, *FILTER, *STEP, *INTEGRATED OUTPUT, *NODE OUT and *CONTACT PRINT.")


NAMED = {
    "a lone part": "its part BAR is the model",
    "a part that has no instance": "left out: JIG",
    "faces, lines and points": "4 of type S4, T3D2, MASS and SPRING1",
    "a coupling": "(*COUPLING) join no parts",
}


@pytest.mark.parametrize("form", NAMED)
def test_what_is_not_used_is_named(tmp_path, form):
    assert said(bar_mesh(tmp_path, SAME[form]).notes, NAMED[form])


DOUBTFUL = {
    "unknown keywords, which were passed over: *SMOOTH MESH (bar.inp, line 39)": BAR + "*Smooth mesh\n",
    "not rounded here: top = 1.5": "*PARAMETER\ntop = 3/2\n" + BAR.replace(", 1.5", ", <top>"),
    "keeps a side across z plane": BAR + SIDES + "*EQUATION\n2\nTOP, 3, 1., 401, 3, -1.\n",
    "has the boundary condition ZSYMM": BAR + SIDES + "*BOUNDARY\nTOP, ZSYMM\n",
    "has the materials AL and TI": BAR + "*SOLID SECTION, ELSET=31, MATERIAL=Al\n*SOLID SECTION, ELSET=32, MATERIAL=Ti",
    "'GLAS' is neither a number": BAR + "*SOLID SECTION, ELSET=GLAS, MATERIAL=A\n",
}


@pytest.mark.parametrize("words", DOUBTFUL)
def test_a_doubtful_reading_warns(tmp_path, words):
    mesh = bar_mesh(tmp_path, DOUBTFUL[words])
    assert shape_of(mesh) == shape_of(bar_mesh(tmp_path))
    assert said(mesh.warnings, words)


REFUSED = {
    "did you mean *ELEMENT?": changed("*ELEMENT, TYPE=C3D8,", "*ELEMNT, TYPE=C3D8,"),
    "*IMPERFECTION is not supported": BAR + "*IMPERFECTION, FILE=a, STEP=1\n1, 0.1\n",
    "*CONTACT PAIR joins nodes": BAR + "*CONTACT PAIR, INTERACTION=a\nb, c\n",
    "node 102 is not on an end": BAR + RP + "*KINEMATIC COUPLING, REF NODE=999\nRIGHT\n102\n",
    "*RIGID BODY joins nodes": BAR + RP + "*RIGID BODY, REF NODE=999, ELSET=SHEET\n",
    "it ties both ends to one node": BAR + RP + "*MPC\nBEAM, RIGHT, RP\nBEAM, LEFT, RP\n",
    "line 42: *EQUATION joins nodes": BAR + RP + "*EQUATION\n3\n103, 1, 1., 101, 1, -1., 999, 1, -1.\n",
    "more than tie one end": BAR + "*EQUATION\n2\n103, 1, 1., 106, 1, -2.\n",
    "line 40: *EQUATION joins nodes": BAR + "*EQUATION\n2\n103, 2, 1., 106, 2, -1.\n",
    "*MPC joins nodes": BAR + "*MPC\nTIE, 103, 106\n",
    "element 1 is a S4R with a *SHELL SECTION": BAR + "*ELEMENT, TYPE=S4R, ELSET=SKIN\n1, 401, 402, 405, 404\n"
    + "*SHELL SECTION, ELSET=SKIN\n0.1\n",
    "element 1 is a T3D2 that does not lie on a brick": BAR + "*ELEMENT, TYPE=T3D2\n1, 101, 103\n",
    "element 1 is a SPRING1, which holds a node": BAR + "*ELEMENT, TYPE=SPRING1\n1, 102\n",
    "element 1 is a CPS4, and there is no solid": NODES + "*ELEMENT, TYPE=CPS4\n1, 101, 102, 105, 104\n",
    "element 2 is a C3D10": NODES + "*ELEMENT, TYPE=CPS6\n1, 1, 2, 3, 4, 5, 6\n*ELEMENT, TYPE=C3D10\n2, 1, 2, 3\n",
    "the parameter <top> has no value": "*PARAMETER\ntop = 1.5\ntop += 1\n" + BAR.replace(", 1.5", ", <top>"),
}  # fmt: skip


@pytest.mark.parametrize("message", REFUSED)
def test_what_would_change_the_answer_is_refused(tmp_path, message):
    with pytest.raises(InputError, match=re.escape(message)):
        bar_mesh(tmp_path, REFUSED[message])


def test_nodes_are_filled_in_with_a_bias_and_along_arcs(tmp_path):
    (tmp_path / "a.inp").write_text(
        BAR + "*NODE\n1, 2., 0.\n4, 0., 2.\n31, 9., 0.\n*NGEN, LINE=C\n1, 4\n*NFILL, BIAS=0.5\n1, 31, 3, 10\n"
    )
    nodes = read_source(tmp_path / "a.inp").nodes
    assert np.array([nodes[n] for n in (2, 3, 11, 21)]) == pytest.approx(
        np.array([[3**0.5, 1, 0], [1, 3**0.5, 0], [3, 0, 0], [5, 0, 0]])
    )


EXTRUDED = """
Point(1) = {0, 0, 0};
a[] = Extrude {40, 0, 0} { Point{1}; Layers{4}; };
b[] = Extrude {0, 10, 0} { Curve{a[1]}; Layers{2}; Recombine; };
c[] = Extrude {0, 0, 1.5} { Surface{b[1]}; Layers{1}; Recombine; };
Physical Volume("Sheet") = {c[1]};
Physical Curve("Edge") = {a[1]};
Physical Surface("Left") = Surface In BoundingBox{-1, -1, -1, 1, 11, 2};
Physical Surface("Right") = Surface In BoundingBox{39, -1, -1, 41, 11, 2};
"""


@pytest.mark.parametrize(
    ("name", "option"),
    [("a.inp", None), ("a.inp", "SaveGroupsOfNodes"), ("a.inp", "SaveAll"), ("a.msh", None), ("a.msh", "Binary")],
)
def test_what_gmsh_saves_is_read(tmp_path, name, option):
    (tmp_path / "a.geo").write_text(EXTRUDED)
    with gmsh_session() as gmsh:
        gmsh.merge(str(tmp_path / "a.geo"))
        gmsh.model.mesh.generate(3)
        if option:
            gmsh.option.setNumber(f"Mesh.{option}", 1)
        gmsh.write(str(tmp_path / name))
    mesh = glareccx.build_mesh(bar_case(tmp_path / name, sets=[{"set": "sheet", "material": "al-2060"}]))
    assert (len(mesh.elements), mesh.warnings) == (8, ())
    assert mesh.gross_areas == pytest.approx([15])


def test_what_meshio_saves_is_read(tmp_path):
    points = np.array([(x, y, z) for z in (0, 2) for x, y in ((0, 0), (40, 0), (40, 10), (0, 10))], dtype=float)
    cells = [("quad", [[0, 3, 7, 4]]), ("line", [[0, 1]]), ("hexahedron", [list(range(8))])]
    ends = {"left": np.array([0, 3, 4, 7]), "right": np.array([1, 2, 5, 6])}
    sheet = [np.array(members, dtype=int) for members in ([], [], [0])]
    meshio.Mesh(points, cells, point_sets=ends, cell_sets={"sheet": sheet}).write(tmp_path / "a.inp")
    mesh = glareccx.build_mesh(bar_case(tmp_path / "a.inp", sets=[{"set": "sheet", "material": "al-2060"}]))
    assert mesh.gross_areas == pytest.approx([20])
    with pytest.raises(InputError, match=r"export the mesh with its sets as an Abaqus \.inp file"):
        bar_case(tmp_path / "a.vtu")


@pytest.mark.parametrize(
    ("heading", "scale", "keys", "length", "warning"),
    [
        ("", 0.3, {}, 6, 'suggests a file in inches; if so, give specimen.unit = "in"'),
        ("", 0.3, {"unit": "mm"}, 6, None),
        ("", 0.3, {"length": 6}, 6, None),
        ("", 0.3, {"unit": "in"}, 152.4, None),
        ("", 1, {"unit": "in"}, 508, 'is not in "in"; check specimen.unit'),
        ("*Heading\nHash: a, Date: 1/2/2024, Unit system: M_KG_S_C\n", 0.001, {}, 20, None),
        ("*Heading\nHash: a, Unit system: MM_TON_S_C\n", 1, {"unit": "cm"}, 200, 'of the mesh file says "mm"'),
    ],
)
def test_a_size_that_suggests_another_unit_warns(tmp_path, heading, scale, keys, length, warning):
    mesh = bar_mesh(tmp_path, heading + laid("x y z", scale=scale), **keys)
    assert np.ptp(mesh.nodes[:, 0]) == pytest.approx(length)
    assert said(mesh.warnings, warning) if warning else mesh.warnings == ()
