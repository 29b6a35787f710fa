"""Standard GLARE with nothing switched off."""

import pytest

import glareccx
from tests.small import coarse
from validation import references

SMALL = {"specimen.length": 100, "specimen.width": 20, "mesh.size": 1}


@pytest.fixture(scope="module")
def severed(tmp_path_factory):
    return glareccx.run(coarse("glare3-fatigue", SMALL | {"laminate.temperature": 120}), tmp_path_factory.mktemp("3"))


def test_the_first_crack_comes_after_the_notched_curves_life_at_the_stress_of_laminate_theory(severed):
    stress = 120 * (0.9 + 0.532) * 72400 / references.glare_stiffness(0.9, 0.266, 0.266)
    assert severed.stress_concentration == pytest.approx(references.hole_kt(5, 20), rel=0.08)
    assert severed.initiation_cycles == pytest.approx(references.life_2024(stress, 0.05, 5, 20), rel=0.25)


def test_the_verdict_says_what_the_fibres_bear_once_the_metal_is_severed(severed):
    ply = glareccx.load_material("s2-fm94")
    assert "severed" in severed.evidence
    assert severed.max_load < severed.fibre_strength < 1.1 * ply.strength_1t * 0.266 * 15


def test_the_result_gives_the_share_of_its_strength_that_a_ply_without_constants_met(severed):
    (note,) = (line for line in severed.assumptions if line.startswith("The ply s2-fm94"))
    assert "% in fibre tension" in note


def test_a_split_does_not_break_the_section_of_a_cross_ply(tmp_path):
    settings = {"laminate.grade": "GLARE 4B-2/1-0.4", "load.reference": "100 MPa", "fatigue.runout": 10_000}
    result = glareccx.run(coarse("glare3-minitwist", SMALL | settings | {"specimen.width": 30}), tmp_path)
    assert result.status == "runout"
    assert result.history["fibre_lost"].max() < 0.1


def test_no_crack_is_longer_than_the_ligament(tmp_path):
    history = glareccx.run(coarse("glare32-33kN", {"load.spectrum": "constant", "load.ratio": -1}), tmp_path).history
    assert max(history[f"sheet {number} length"].max() for number in (1, 2)) <= 13 + 1e-6


def test_the_fibres_reserve_is_found_when_the_last_solve_is_in_compression(severed, tmp_path):
    load = {"load.spectrum": "blocks", "load.ratio": None, "load.blocks": [{"max": 1, "min": -1.05, "cycles": 1}]}
    result = glareccx.run(coarse("glare3-fatigue", SMALL | load | {"laminate.temperature": 120}), tmp_path)
    assert result.history["load"][-1] < 0
    assert result.fibre_strength == pytest.approx(severed.fibre_strength, rel=0.15)
