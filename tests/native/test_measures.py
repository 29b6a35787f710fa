"""What the driver reads from arrays of points, against closed forms."""

import numpy as np
import pytest

from glareccx.native import measures
from glareccx.native.laws import StaticLaw, column, names, ordered, state_size

BOND = StaticLaw("interface", (1e5, 4e4, 30, 50, 0.5, 2, 1.5, 0))
ELASTIC = (5e4, 1e4, 1e4, 0.3, 0.3, 0.4, 4e3, 4e3, 3e3)
STRENGTHS = (2000, 900, 60, 150, 70, 75, 50)


def states(law, **variables):
    state = np.zeros((len(next(iter(variables.values()))), state_size()))
    for name, values in variables.items():
        state[:, column(law, name)] = values
    return state


def constants(title, **values):
    return ordered(title, dict.fromkeys(names(title)) | values)


def test_metal_fails_by_the_worse_of_its_two_damages():
    state = states("metal", ductile_damage=[0.2, 0.99, 1, 0], fatigue_damage=[0.5, 0.99, 0, 1])
    assert measures.point_damages("metal", state).tolist() == [0.5, 0.99, 1, 1]
    assert measures.failed_points("metal", state).tolist() == [False, False, True, True]


@pytest.mark.parametrize("law", ["ply", "hashin"])
def test_a_ply_fails_by_its_fibres_alone(law):
    state = states(
        law,
        fibre_tension_damage=[0.89, 0.9, 0.1],
        fibre_compression_damage=[0.5, 0, 0.95],
        matrix_tension_damage=[0.99, 0.2, 0],
        matrix_compression_damage=[0, 0.4, 0],
    )
    assert measures.point_damages(law, state).tolist() == [0.89, 0.9, 0.95]
    assert measures.failure_damage(law) == 0.9
    assert measures.failed_points(law, state).tolist() == [False, True, True]
    assert measures.matrix_damages(state).tolist() == [0.99, 0.4, 0]


def test_fatigue_takes_its_fraction_of_what_static_damage_leaves_of_an_interface():
    state = states("interface", static_damage=[0, 0.6, 0.3, 1], fatigue_fraction=[0, 0.5, 1, 0])
    assert measures.point_damages("interface", state) == pytest.approx([0, 0.6 + 0.5 * 0.4, 1, 1])
    assert measures.failed_points("interface", state).tolist() == [False, False, True, True]


def test_each_direction_of_a_ply_keeps_its_strength_less_its_own_loss():
    law = StaticLaw("ply", (*ELASTIC, *STRENGTHS, 0, 0, 0))
    state = states("ply", strength_loss_1t=[0, 500], strength_loss_23=[0, 20])
    assert measures.residual_strengths(law, state).tolist() == [list(STRENGTHS), [1500, 900, 60, 150, 70, 75, 30]]


def test_von_mises_stress_in_tension_shear_pressure_and_plane_stress():
    stress = np.array([[0, -90, 0, 0, 0, 0], [0, 0, 0, 0, 0, 40], [7, 7, 7, 0, 0, 0], [80, 30, 0, 20, 0, 0]])
    expected = [90, 40 * np.sqrt(3), 0, np.sqrt(80**2 - 80 * 30 + 30**2 + 3 * 20**2)]
    assert measures.von_mises(stress) == pytest.approx(expected, rel=1e-14)


def test_separation_is_the_jump_in_displacement_across_a_tilted_layer():
    normal, along, thickness = np.array([0.6, 0, 0.8]), np.array([0.8, 0, -0.6]), 0.01
    slip = 0.003 * along + [0, 0.001, 0]
    gradient = np.outer(0.002 * normal + slip, normal) / thickness
    strain = [*np.diag(gradient), *(gradient + gradient.T)[[0, 0, 1], [1, 2, 2]]]
    geometry = np.array([[1, thickness, *normal], [1, 2 * thickness, *normal]])
    openings, slips = measures.separations(geometry, np.array([strain, strain]))
    assert openings == pytest.approx([0.002, 0.004])
    assert slips == pytest.approx(np.array([slip, 2 * slip]))


def test_onset_is_quadratic_in_the_tractions_and_ignores_pressure():
    ratios = measures.onset_ratios(BOND, np.array([15.0, 18, -500, 60]), np.array([0.0, 40, 25, 0]))
    assert ratios == pytest.approx([0.5, 1, 0.5, 2])


def test_a_crack_is_critical_from_the_toughness_on_and_never_without_one():
    k = np.array([59.9, 60.1])
    assert measures.critical_cracks(constants("crack", toughness=60), k).tolist() == [False, True]
    assert not measures.critical_cracks(constants("crack"), 1e6 * k).any()


def growth_law(sqrt_form):
    modes = {"coefficient": 0.2, "exponent": 3, "coefficient_i": 0.5, "exponent_i": 4, "threshold": 0, "threshold_i": 0}
    return constants("delamination", **modes, sqrt_form=sqrt_form, toughness_ii=2, scale_i=0.5)


def test_delamination_rate_at_a_load_ratio_counts_a_negative_one_as_zero():
    peaks, ratios = np.array([0.25, 0.25, 0.16]), np.array([0.5, -1, 0])
    assert measures.delamination_rates(growth_law(1), peaks, ratios, 0) == pytest.approx(
        0.5 * np.array([0.25, 0.5, 0.4]) ** 4
    )
    assert measures.delamination_rates(growth_law(0), peaks, ratios, 1) == pytest.approx(
        0.2 * (np.array([0.75 * 0.25, 0.25, 0.16]) / 2) ** 3
    )


@pytest.mark.parametrize(("sqrt_form", "exponent"), [(1, 4), (0, 8)])
def test_delamination_exponent_is_the_power_of_the_load_in_the_steeper_mode(sqrt_form, exponent):
    assert measures.delamination_exponent(growth_law(sqrt_form)) == exponent
    slow, fast = measures.delamination_rates(growth_law(sqrt_form), 0.01 * np.array([1, 2]) ** 2, np.zeros(2), 0)
    assert fast / slow == pytest.approx(2**exponent)


def test_no_points_give_no_values():
    assert measures.point_damages("metal", np.zeros((0, state_size()))).shape == (0,)
    assert measures.separations(np.zeros((0, 5)), np.zeros((0, 6)))[1].shape == (0, 3)


def test_an_array_of_another_shape_is_refused():
    with pytest.raises(ValueError, match=r"shape \(4, 3\) was given where one of \(4, 6\)"):
        measures.von_mises(np.zeros((4, 3)))
