"""A slip in the code of a new shape is named, and gives no life."""

import dataclasses

import pytest

import glareccx
from glareccx.errors import ExtensionError
from glareccx.mesh.plan import Plan, columns, even_lines, grid
from glareccx.registry import shape_class

HOLE = {"shape": "open-hole", "length": 60, "width": 20, "hole_diameter": 4}
CRACK = {"shape": "centre-crack", "length": 60, "width": 20, "crack": 2}
XS, YS = columns(30, 1, 0.8, 20), even_lines([0, 10], 1)
SOUND = grid(XS, YS)


def meshed(specimen):
    load = {"spectrum": "constant", "ratio": 0.1, "reference": "100 MPa"}
    case = {"specimen": specimen, "laminate": "GLARE 3-2/1-0.3", "load": load, "mesh": {"size": 1}}
    return glareccx.build_mesh(glareccx.case_from(case))


def test_a_plan_made_as_the_guide_says_is_taken(monkeypatch):
    monkeypatch.setattr(shape_class("centre-crack"), "plan", lambda self, case: SOUND)
    assert meshed(CRACK).paths[0].stations.tolist() == list(range(11))


@pytest.mark.parametrize(
    ("specimen", "plan", "slip"),
    [
        (CRACK, grid(XS, YS[::-1]), "anticlockwise"),
        (CRACK, grid(XS, 2 * YS), "wide"),
        (CRACK, grid(2 * XS, YS), "specimen.length"),
        (CRACK, grid(even_lines([0, 30], 1), YS), "too coarse beside the crack"),
        (CRACK, grid(XS, YS + 0.5), "no line of nodes"),
        (CRACK, Plan(SOUND.points + [0, 0.01] * SOUND.points[:, :1], SOUND.quads), "no rows"),
        (HOLE, SOUND, "no round hole|no crack can reach"),
    ],
)
def test_a_faulty_plan(monkeypatch, specimen, plan, slip):
    monkeypatch.setattr(shape_class(specimen["shape"]), "plan", lambda self, case: plan)
    with pytest.raises(ExtensionError, match=rf"^glareccx\.specimens.*({slip})"):
        meshed(specimen)


@pytest.mark.parametrize(
    ("change", "slip"),
    [
        ({"net_share": 1.0}, "ligaments are 0.8 of the width"),
        ({"origins": ((0, 2, 1),)}, "symmetry"),
        ({"origins": ((0, 2, -1), (0, -2, 1))}, "round hole"),
        ({"origins": ((0, 3, 1), (0, -3, -1))}, "no line of nodes"),
        ({"shape_function": None}, "shape_function"),
    ],
)
def test_a_faulty_site(monkeypatch, change, slip):
    shape = shape_class("open-hole")
    site = dataclasses.replace(shape(**HOLE).crack_site, **change)
    monkeypatch.setattr(shape, "crack_site", property(lambda self: site))
    with pytest.raises(ExtensionError, match=slip):
        meshed(HOLE)
