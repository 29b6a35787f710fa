"""At unit thickness, strain 33 is the opening and strains 13 and 23 are the slip."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation

from glareccx.materials import load_material
from glareccx.native.laws import column, delamination_rate, mode_two_energy, state_size
from tests.by_hand import tensor, vector
from tests.points import assert_tangent_is_the_derivative, follow, variable, work


@pytest.fixture(scope="module")
def bond():
    return load_material("sy14").law()


def apart(opening=0.0, slip=0.0, across=0.0):
    return np.array([0, 0, opening, 0, slip, across])


def failed(bond):
    return bond.respond(apart(slip=0.05)).state


def test_intact_tractions_are_stiffness_times_separation_with_nothing_in_plane(bond):
    stress = bond.respond([0.1, -0.2, 0.02, 0.3, 0.04, -0.06], geometry=(1, 1e-3, 0, 0, 1)).stress
    assert stress == pytest.approx([0, 0, 475000 * 2e-5, 0, 175000 * 4e-5, -175000 * 6e-5])


def test_response_turns_with_the_normal(bond):
    turn = Rotation.from_rotvec([0.4, -0.7, 0.2]).as_matrix()
    strain = np.array([1, -2, 2, 3, 4, -1]) * 1e-3
    turned = bond.respond(vector(turn @ tensor(strain, 0.5) @ turn.T, 2), geometry=(1, 1, *turn[:, 2]))
    assert turned.stress == pytest.approx(vector(turn @ tensor(bond.respond(strain).stress) @ turn.T))


@pytest.mark.parametrize("degrees", [0, 30, 60, 90])
def test_onset_is_quadratic_in_the_tractions(bond, degrees):
    onset = apart(49.8 * np.cos(np.radians(degrees)) / 475000, 73.7 * np.sin(np.radians(degrees)) / 175000)
    damage = [variable(bond, bond.respond(f * onset).state, "static_damage") for f in (0.999, 1.001)]
    assert damage[0] == 0 < damage[1]


@pytest.mark.parametrize("mixity", [0, 0.2, 0.5, 0.8, 1])
def test_dissipated_energy_is_benzeggagh_and_kenanes(bond, mixity):
    direction = apart(np.sqrt((1 - mixity) / 475000), *np.sqrt(mixity / 175000) * np.array([0.6, 0.8]))
    strains = np.outer(np.geomspace(1e-3, 40, 800), direction)
    stresses, _ = follow(bond, strains)
    assert work(strains, stresses) == pytest.approx(0.52 + (1.61 - 0.52) * mixity**1.89, rel=1e-3)
    assert np.abs(stresses[-1]).max() < 1e-6


@pytest.mark.parametrize("fraction", [0, 0.4])
@pytest.mark.parametrize(
    "strain",
    [apart(2e-5, 1e-4), apart(2e-3), apart(-1e-5, 3e-3, 4e-3), apart(1e-3, 2e-3, -1e-3), apart(-1e-4), apart(0.1, 0.1)],
    ids=["intact", "mode I", "mode II in contact", "mixed", "contact", "failed"],
)
def test_tangent_is_the_derivative(bond, strain, fraction):
    state = np.zeros(state_size())
    state[column("interface", "fatigue_fraction")] = fraction
    assert_tangent_is_the_derivative(bond, strain, state)


def test_tangent_is_the_derivative_in_a_thin_tilted_layer(bond):
    assert_tangent_is_the_derivative(bond, [0.3, 1, 2, 0.5, 2, -1], geometry=(1, 1e-3, 0.6, 0, 0.8), step=1e-5)


def test_unloading_returns_along_the_secant(bond):
    stresses, _ = follow(bond, np.outer([1, 0.5, 0, 1], apart(1e-3, 2e-3)))
    assert stresses == pytest.approx(np.outer([1, 0.5, 0, 1], stresses[0]))


@given(st.lists(st.tuples(*[st.floats(-0.02, 0.02)] * 3), min_size=2, max_size=8))
def test_damage_never_heals_and_never_weakens_contact(bond, path):
    state = np.zeros(state_size())
    for separation in path:
        stress, _, new = bond.respond(apart(*separation), state)
        assert variable(bond, state, "static_damage") <= variable(bond, new, "static_damage") <= 1
        assert separation[0] >= 0 or stress[2] == pytest.approx(475000 * separation[0])
        state = new


def test_pressure_alone_does_no_damage(bond):
    assert not bond.respond(apart(-0.1)).state.any()


def test_fatigue_damage_adds_to_static_damage_by_equation_24(bond):
    state = bond.respond(apart(slip=0.01)).state
    static = variable(bond, state, "static_damage")
    state[column("interface", "fatigue_fraction")] = 0.25
    total = static + 0.25 * (1 - static)
    assert bond.respond(apart(slip=0.005), state).stress[4] == pytest.approx((1 - total) * 175000 * 0.005)


def test_failed_point_slides_against_coulomb_friction_both_ways(bond):
    state = bond.settle(apart(-1e-4, 0.05), failed(bond))
    stresses, _ = follow(bond, [apart(-1e-4, 0.07), apart(-1e-4, 0.09), apart(-1e-4, 0.06)], state)
    assert stresses[:, 4] == pytest.approx(0.2 * 47.5 * np.array([1, 1, -1]), rel=1e-6)


@pytest.mark.parametrize("slip", [0.0503, 0.07], ids=["sticking", "sliding"])
def test_tangent_with_friction_is_the_derivative(bond, slip):
    state, strain = bond.settle(apart(-1e-4, 0.05), failed(bond)), apart(-1e-4, slip, slip - 0.05)
    assert_tangent_is_the_derivative(bond, strain, state)


def test_friction_ends_when_the_faces_part(bond):
    pressed = bond.settle(apart(-1e-4, 0.05), failed(bond))
    parted = bond.settle(apart(1e-4, 0.05), pressed)
    assert bond.respond(apart(1e-4, 0.09), parted).stress == pytest.approx(np.zeros(6), abs=1e-6)


def test_tip_threshold_is_reached_with_29_percent_of_the_toughness_spent(bond):
    state = bond.respond(apart(slip=0.007119)).state
    assert variable(bond, state, "static_damage") == pytest.approx(0.95, abs=1e-5)
    assert mode_two_energy(bond, apart(slip=0.007119), state) / 1.61 == pytest.approx(0.2925, abs=1e-4)


@pytest.mark.parametrize("opening", [0, 0.5])
@pytest.mark.parametrize("back", [1, 0.4])
def test_mode_two_energy_is_the_area_of_equation_20(bond, opening, back):
    strains = np.outer([*np.geomspace(1e-6, 0.01, 600), 0.01 * back], apart(opening, 1))
    stresses, state = follow(bond, strains)
    assert mode_two_energy(bond, strains[-1], state) == pytest.approx(work(strains[:, 4], stresses[:, 4]), rel=1e-3)


def test_growth_rate_is_that_of_equation_19():
    assert delamination_rate(load_material("sy14").fatigue_constants(), 0.5, 0.1) == pytest.approx(2.9507e-3, rel=2e-5)


def test_fully_reversed_shear_delaminates_as_at_a_ratio_of_zero():
    assert delamination_rate(load_material("sy14").fatigue_constants(), 0.5, -1) == pytest.approx(0.005 * 0.5**0.75)
