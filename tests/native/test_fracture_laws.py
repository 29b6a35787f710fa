"""The laws of notches, cracks and delaminations at one point."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from glareccx import load_material
from glareccx.materials import Interface
from glareccx.native import laws
from validation import references

METALS = st.sampled_from(["al-2060", "al-2024"])


def notch_damage(name, high, low, kt, net=1.0):
    metal = load_material(name)
    cycle = np.array([high], float), np.array([low], float)
    return laws.notch_damages(metal.fatigue_constants(), metal.notched_constants(), kt, net, *cycle)[0]


def bond(**fatigue):
    table = load_material("sy14").model_dump(exclude_none=True) | {"fatigue": fatigue}
    return Interface.model_validate(table).fatigue_constants()


@given(st.floats(180, 460), st.floats(-1, 0.5), st.floats(2, 4))
def test_a_notch_in_2060_follows_equation_7(stress, ratio, kt):
    expected = references.life_2060(stress, ratio, kt)
    assert 1 / notch_damage("al-2060", stress, ratio * stress, kt) == pytest.approx(expected, rel=1e-6)


@given(st.floats(130, 220), st.floats(-1, 0.3), st.floats(2, 12))
def test_a_hole_in_2024_lies_between_the_handbooks_curves_in_net_stress(stress, ratio, diameter):
    damage = notch_damage("al-2024", stress, ratio * stress, references.hole_kt(diameter, 40), 1 - diameter / 40)
    assert 1 / damage == pytest.approx(references.life_2024(stress, ratio, diameter, 40), rel=1e-3)


@given(METALS, st.floats(50, 400), st.floats(-1, 0.5), st.floats(1, 7), st.floats(1, 1.5))
def test_a_sharper_notch_never_lives_longer(name, stress, ratio, kt, factor):
    blunt, sharp = (notch_damage(name, stress, ratio * stress, k) for k in (kt, kt * factor))
    assert sharp >= blunt * (1 - 1e-5)


@given(METALS, st.floats(1, 700), st.floats(1, 5))
def test_damage_goes_to_zero_with_the_range_at_any_peak(name, peak, kt):
    assert notch_damage(name, peak, peak * (1 - 1e-5), kt) == 0
    crack = load_material(name).crack_constants()
    assert laws.crack_rate(crack, peak / 20, peak / 20 * (1 - 1e-5)) <= 1e-6 * laws.crack_rate(crack, peak / 20, 0)
    assert laws.mixed_delamination_rate(load_material("fm94").fatigue_constants(), peak, peak, 0.5) == 0


@given(METALS, st.floats(2, 40), st.floats(-3, 0.8))
def test_a_crack_follows_its_handbook_law_and_closes_in_compression(name, k, ratio):
    expected = references.CRACK_LAWS[name][0](k, ratio * k)
    assert laws.crack_rate(load_material(name).crack_constants(), k, ratio * k) == pytest.approx(expected, rel=1e-3)


@given(METALS)
def test_a_shut_crack_stands_still(name):
    assert laws.crack_rate(load_material(name).crack_constants(), -1, -20) == 0


@given(st.floats(0, 1))
def test_one_set_of_constants_applies_to_the_total_g_at_any_mix(mix):
    root, printed = bond(form="sqrt", coefficient=0.05, exponent=7.5), bond(coefficient=0.005, exponent=0.75)
    assert laws.mixed_delamination_rate(root, 0.36, 0.01, mix) == pytest.approx(0.05 * 0.5**7.5)
    assert laws.mixed_delamination_rate(printed, 0.36, 0.01, mix) == pytest.approx(0.005 * (0.35 / 1.61) ** 0.75)


@given(st.floats(0, 1))
def test_the_rates_of_two_modes_are_interpolated_geometrically(mix):
    both = bond(form="sqrt", mode_i={"coefficient": 2, "exponent": 9}, mode_ii={"coefficient": 0.05, "exponent": 6})
    expected = (2 * 0.5**9) ** (1 - mix) * (0.05 * 0.5**6) ** mix
    assert laws.mixed_delamination_rate(both, 0.36, 0.01, mix) == pytest.approx(expected)


def test_nothing_delaminates_up_to_the_threshold():
    law = bond(form="sqrt", coefficient=0.05, exponent=7.5, threshold=0.09)
    assert laws.mixed_delamination_rate(law, 0.09, 0, 1) == 0
    assert laws.mixed_delamination_rate(law, 0.1, 0, 1) == pytest.approx(0.05 * 0.1**3.75)
