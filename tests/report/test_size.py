import contextlib
import re

import pytest

import glareccx
from glareccx.analysis.model import layer_law
from glareccx.report import size
from glareccx.solver import deck
from glareccx.solver.process import LOG, run_deck
from tests.small import coarse

CRACKED = {"specimen.crack": 3, "fatigue.method": "crack-growth"}
STEP = "*STEP,INC=1\n*STATIC,DIRECT\n*END STEP\n"


@pytest.mark.parametrize("settings", [{}, CRACKED, CRACKED | {"mesh.symmetry": False}])
def test_unknowns_are_the_equations_that_calculix_counts(settings, solver, tmp_path):
    case = coarse("glare21-24kN", settings)
    mesh = glareccx.build_mesh(case)
    cards = deck.mesh_cards(mesh) + deck.section_cards([layer_law(case, layer) for layer in mesh.layers])
    (tmp_path / "job.inp").write_text(cards + deck.support_cards(mesh, [3] * len(mesh.paths)) + STEP)
    with contextlib.suppress(glareccx.SolverError):  # the count comes before the solve
        run_deck(solver, tmp_path, "job")
    counted = re.search(r"number of equations\s+(\d+)", (tmp_path / LOG).read_text())
    assert size.count_unknowns(case, mesh) == int(counted[1])


@pytest.mark.parametrize("symmetry", [True, False])
def test_gross_area_is_width_times_thickness_on_an_irregular_mesh(symmetry):
    case = coarse("glare21-24kN", {"mesh.symmetry": symmetry, "mesh.far_size": 4})
    thickness = sum(layer.thickness for layer in case.laminate.layers)
    assert size.gross_area(case, glareccx.build_mesh(case)) == pytest.approx(case.specimen.width * thickness)


def test_layers_share_the_load_by_their_stiffness():
    case = coarse("glare21-24kN")
    sheet, ply = size.layer_stresses(case, glareccx.build_mesh(case), -1000, 10000)
    metal, fibre = (layer.thickness for layer in case.laminate.layers[:2])
    assert (2 * metal * sheet.highest + fibre * ply.highest) * case.specimen.width == pytest.approx(10000)
    ratio = case.material("al-2060").modulus / case.material("s4-sy14").e1
    assert sheet.highest / ply.highest == pytest.approx(ratio, rel=0.01)  # their Poisson's ratios differ a little
    assert sheet.lowest == pytest.approx(-sheet.highest / 10) and not sheet.yields
