"""Delamination beams against beam theory."""

import numpy as np
import pytest

import glareccx
from tests.small import QUICK, SHIPPED

MODULUS, ARM, SPAN, TOUGHNESS = 72400, 2.25, 200, 1.61


def crack_correction():
    """0.42 chi h of corrected beam theory, for an isotropic arm."""
    shear = MODULUS / 2.6
    gamma = 1.18 * MODULUS / shear
    return 0.42 * ARM * np.sqrt(MODULUS / (11 * shear) * (3 - 2 * (gamma / (1 + gamma)) ** 2))


def release_rate(load, crack):
    return 9 * load**2 * (crack + crack_correction()) ** 2 / (16 * MODULUS * ARM**3)


def end_notched(folder, settings):
    case = glareccx.load_case(SHIPPED / "enf-fatigue.toml", QUICK | {"mesh.sheet_elements": 1} | settings)
    return glareccx.run(case, folder)


STATIC = {"analysis": "static", "specimen.crack": 70, "fatigue.final_crack": None, "static.max_displacement": 12}


@pytest.fixture(scope="module")
def smooth(tmp_path_factory):
    return end_notched(tmp_path_factory.mktemp("enf"), STATIC | {"static.drop": 0.1})


def test_end_notched_beam_passes_its_peak_and_follows_beam_theory(smooth):
    load, deflection = smooth.history["load"], smooth.history["displacement"]
    assert smooth.status == "failed"
    assert smooth.ultimate_load == pytest.approx(np.sqrt(TOUGHNESS / release_rate(1, 70)), rel=0.05)
    # The growing crack gives a curve of load against deflection, with the crack's length as its parameter.
    cracks = np.linspace(70, 100, 50)
    loads = np.sqrt(TOUGHNESS / release_rate(1, cracks))
    deflections = loads * (2 * (SPAN / 2) ** 3 + 3 * (cracks + crack_correction()) ** 3) / (8 * MODULUS * ARM**3)
    growing = np.flatnonzero(smooth.history["delamination_length"] > 70)
    assert len(growing) >= 4
    assert deflection[growing] == pytest.approx(np.interp(-load[growing], -loads, deflections), rel=0.05)


def test_friction_on_the_crack_faces_adds_what_beam_theory_says(smooth, tmp_path):
    """Half of the support's force presses the arms together. Its friction lowers G by (1 - 4 mu h / (3 a))^2."""
    settings = STATIC | {"static.max_displacement": 3, "static.step": 0.5, "solver.precision": 1e-5}
    rough = end_notched(tmp_path, settings | {"materials.sy14.friction": 0.2})
    stiffening = [run.history["load"][5] / run.history["displacement"][5] for run in (rough, smooth)]
    expected = 4 * 0.2 * ARM * 70**2 / (2 * (SPAN / 2) ** 3 + 3 * 70**3)
    assert stiffening[0] / stiffening[1] - 1 == pytest.approx(expected, rel=0.3)


def paris_life(load):
    cracks = np.linspace(50, 60, 200)
    return np.trapezoid(1 / (0.005 * (release_rate(load, cracks) / TOUGHNESS * (1 - 0.1**2)) ** 0.75), cracks)


def front_life(folder, load, size):
    result = end_notched(folder, {"load.reference": load, "mesh.size": size, "fatigue.delamination": "front"})
    assert result.governing_phase == "interface"
    return result.life_cycles


def test_front_rule_grows_a_delamination_at_the_rate_of_eq_19(tmp_path):
    life = front_life(tmp_path, 20, 0.5)
    assert life == pytest.approx(paris_life(20), rel=0.15)
    assert abs(paris_life(20) / life - 1) < 0.15


def test_front_rule_converges_on_eq_19_where_a_low_g_makes_the_process_zone_short(tmp_path):
    """With 0.5 mm elements the rate is within 15 %, but its inverse, the life, is not."""
    lives = [front_life(tmp_path / str(size), 10, size) for size in (0.5, 0.25)]
    coarse, fine = (abs(paris_life(10) / life - 1) for life in lives)
    assert lives[1] == pytest.approx(paris_life(10), rel=0.15)
    assert fine < 0.7 * coarse
    assert coarse < 0.15


def test_threshold_rule_stops_all_growth_below_its_threshold(tmp_path):
    assert release_rate(10, 50) / TOUGHNESS < 0.29
    result = end_notched(tmp_path, {"load.reference": 10, "fatigue.delamination": "threshold", "fatigue.runout": 10**6})
    assert (result.status, result.life_cycles) == ("runout", None)
    assert result.history["delamination_length"][-1] == 50


@pytest.mark.parametrize(("name", "onset"), [("dcb", 62.1), ("mmb-20", 128.5)])
def test_onset_load_of_a_narrow_strip_matches_the_benchmark(name, onset, tmp_path):
    whole = glareccx.load_case(SHIPPED / f"{name}.toml", QUICK)
    settings = {"specimen.width": 1, "specimen.length": min(whole.specimen.length, 101), "mesh.ply_elements": 2}
    strip = glareccx.run(glareccx.with_settings(whole, settings | {"static.drop": 0.02}), tmp_path)
    assert strip.ultimate_load * whole.specimen.width == pytest.approx(onset, rel=0.05)
