"""Delamination beams against beam theory."""

import functools

import numpy as np
import pytest

import glareccx
from tests.misses import missed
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
    assert deflection[growing] == pytest.approx(np.interp(-load[growing], -loads, deflections), rel=0.01)


def test_friction_on_the_crack_faces_adds_what_beam_theory_says(smooth, tmp_path):
    """Half of the support's force, P / 4, presses the arms together, and they slip there by 3 P a^2 / (2 E h^2).

    By reciprocity, the friction takes mu / 4 of that slip from the deflection. The 2 % are for the arms' shear.
    """
    settings = STATIC | {"static.max_displacement": 3, "static.step": 0.5, "solver.precision": 1e-5}
    rough = end_notched(tmp_path, settings | {"materials.sy14.friction": 0.2})
    stiffening = [run.history["load"][5] / run.history["displacement"][5] for run in (rough, smooth)]
    crack = 70 + crack_correction()
    expected = 3 * 0.2 * ARM * crack**2 / (2 * (SPAN / 2) ** 3 + 3 * crack**3)
    assert stiffening[0] / stiffening[1] - 1 == pytest.approx(expected, rel=0.02)


def paris_life(load):
    cracks = np.linspace(50, 60, 200)
    return np.trapezoid(1 / (0.005 * (release_rate(load, cracks) / TOUGHNESS * (1 - 0.1**2)) ** 0.75), cracks)


@pytest.fixture(scope="module")
def grown(tmp_path_factory):
    """Gives the run from 50 to 60 mm by a rule, at a load and an element size. Each is solved once."""

    @functools.cache
    def run(rule, load, size):
        settings = {"fatigue.delamination": rule, "load.reference": load, "mesh.size": size, "fatigue.runout": 10**6}
        return end_notched(tmp_path_factory.mktemp(rule), settings)

    return run


def test_crack_closure_grows_a_delamination_at_the_rate_of_eq_19(grown):
    """G must be right to 3 %, which is 2.25 % of the life at this exponent."""
    result = grown("vcct", 10, 0.5)
    assert result.life_cycles == pytest.approx(paris_life(10), rel=0.75 * 0.03)
    assert result.governing_phase == "interface"


@pytest.mark.parametrize(
    ("rule", "load", "size"),
    [
        ("front", 20, 0.5),
        missed("front", 10, 0.5, reason="the mesh does not resolve so short a process zone: the life is 15.2 % long"),
        missed("threshold", 20, 0.5, reason="all points past the threshold fatigue at once: the life is 72 % short"),
        missed("threshold", 10, 0.5, reason="no point reaches the threshold below 29 % of G_IIC: nothing grows"),
    ],
)
def test_a_cohesive_rule_gives_the_life_of_eq_19_within_the_target_of_rung_3(grown, rule, load, size):
    assert grown(rule, load, size).life_cycles == pytest.approx(paris_life(load), rel=0.15)


@pytest.mark.parametrize("load", [10, 20])
def test_the_front_rules_rate_is_within_15_percent_with_half_millimetre_elements(grown, load):
    """This bounds the miss at 10 N, which as an expected failure could grow unseen."""
    assert abs(paris_life(load) / grown("front", load, 0.5).life_cycles - 1) < 0.15


def test_front_rule_converges_on_eq_19_in_proportion_to_the_element_size(grown):
    runs = [grown("front", 10, size) for size in (0.5, 0.25)]
    coarse, fine = (run.life_cycles / paris_life(10) - 1 for run in runs)
    assert abs(fine) < 0.15
    assert np.log2(coarse / fine) == pytest.approx(1, abs=0.2)
    assert 2 * runs[1].life_cycles - runs[0].life_cycles == pytest.approx(paris_life(10), rel=0.75 * 0.03)
    assert [run.governing_phase for run in runs] == ["interface"] * 2


def test_threshold_rule_stops_all_growth_below_its_threshold(grown):
    assert release_rate(10, 50) / TOUGHNESS < 0.29
    result = grown("threshold", 10, 0.5)
    assert (result.status, result.life_cycles) == ("runout", None)
    assert result.history["delamination_length"][-1] == 50


@pytest.mark.parametrize(("name", "onset"), [("dcb", 62.1), ("mmb-20", 128.5)])
def test_onset_load_of_a_narrow_strip_matches_the_benchmark(name, onset, tmp_path):
    whole = glareccx.load_case(SHIPPED / f"{name}.toml", QUICK)
    settings = {"specimen.width": 1, "specimen.length": min(whole.specimen.length, 101), "mesh.ply_elements": 2}
    strip = glareccx.run(glareccx.with_settings(whole, settings | {"static.drop": 0.02}), tmp_path)
    assert strip.ultimate_load * whole.specimen.width == pytest.approx(onset, rel=0.05)
