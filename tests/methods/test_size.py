import re

import pytest

import glareccx
from glareccx.case.stress import gross_section
from glareccx.mechanics.far_field import layer_stresses
from glareccx.methods.finite_element import size
from glareccx.solver.process import LOG
from tests.small import REMOVAL, coarse

CRACKED = {"specimen.crack": 3}


@pytest.mark.parametrize(
    "settings", [REMOVAL, {}, CRACKED | {"fatigue.crack_tip": "node"}, CRACKED | {"mesh.symmetry": False}]
)
def test_unknowns_are_the_equations_that_calculix_counts(settings, tmp_path):
    case = coarse("glare21-24kN", settings | {"fatigue.runout": 1})
    glareccx.run(case, tmp_path)
    counted = re.search(r"number of equations\s+(\d+)", (tmp_path / "solver" / LOG).read_text())
    assert size.count_unknowns(case, glareccx.build_mesh(case)) == int(counted[1])


@pytest.mark.parametrize("symmetry", [True, False])
def test_gross_area_is_width_times_thickness_on_an_irregular_mesh(symmetry):
    case = coarse("glare21-24kN", {"mesh.symmetry": symmetry, "mesh.far_size": 4})
    thickness = sum(layer.thickness for layer in case.laminate.layers)
    assert gross_section(case, glareccx.build_mesh(case)) == pytest.approx(case.specimen.width * thickness)


def test_layers_share_the_load_by_their_stiffness():
    case = coarse("glare21-24kN")
    sheet, ply = layer_stresses(case, glareccx.build_mesh(case), -1000, 10000)
    metal, fibre = (layer.thickness for layer in case.laminate.layers[:2])
    assert (2 * metal * sheet.highest + fibre * ply.highest) * case.specimen.width == pytest.approx(10000)
    ratio = case.material("al-2060").modulus / case.material("s4-sy14").e1
    assert sheet.highest / ply.highest == pytest.approx(ratio, rel=0.01)  # their Poisson's ratios differ a little
    assert sheet.lowest == pytest.approx(-sheet.highest / 10) and not sheet.yields
