"""One element of each law, and patches of distorted ones, in the real solver."""

import numpy as np
import pytest

from glareccx.materials import load_material
from tests.bricks import Bricks
from tests.by_hand import hooke, ply_stress

GENERAL = 1e-3 * np.array([1.0, -0.3, -0.45, 0.5, -0.2, 0.3])


@pytest.fixture(params=["deck", "block"])
def stresses(request, solver, tmp_path):
    """Gives the stresses by travel, point and component: from an ordinary deck, or from a cycle block."""

    def solve(model, *travels):
        if request.param == "deck":
            return np.array(model.in_a_deck(solver, tmp_path, travels))
        return np.array([found.stress for found in model.in_a_block(solver, tmp_path, travels)])

    return solve


def assert_everywhere(found, expected, share=1e-5):
    np.testing.assert_allclose(found, np.broadcast_to(expected, found.shape), atol=share * np.abs(expected).max())


def test_metal_yields_hardens_and_unloads_elastically(stresses):
    model = Bricks.box(load_material("al-2060").law()).pulled()
    found = stresses(model, 200 / 72400, 0.0525 + 530 / 72400, 0.0525 + 100 / 72400)
    assert_everywhere(found[:, 0], np.outer([200, 530, 100], np.eye(6)[0]))


def test_hardening_table_may_hold_more_than_21_constants(stresses):
    model = Bricks.box(load_material("al-2024-devries").law()).pulled()
    assert stresses(model, 0.11355 + 477 / 73800)[0, 0, 0] == pytest.approx(477, rel=1e-5)


def test_ductile_damage_is_spread_over_the_elements_size_in_the_plane(stresses):
    plastic = 0.098 + 0.025 / 2
    shear = np.sqrt(3) * plastic + 590 / np.sqrt(3) * 2.6 / 72400
    model = Bricks.box(load_material("al-2060").law(), (2, 2, 0.3)).strained([0, 0, 0, shear, 0, 0])
    assert stresses(model, 1)[0, 0, 3] == pytest.approx(590 / np.sqrt(3) / 2, rel=1e-5)


@pytest.mark.parametrize("angle", [0, 30, -45])
def test_ply_at_an_angle_has_the_rotated_stiffness(stresses, angle):
    glass = load_material("s4-sy14")
    assert_everywhere(stresses(Bricks.box(glass.law(angle)).strained(GENERAL), 1), ply_stress(glass, angle, GENERAL))


@pytest.mark.parametrize(("angle", "modulus", "strength"), [(0, 54600, 2000), (90, 10500, 49.8)])
def test_ply_keeps_a_hundredth_of_its_stiffness_once_it_has_failed(stresses, angle, modulus, strength):
    model = Bricks.box(load_material("s4-sy14").law(angle)).pulled()
    found = stresses(model, *np.array([0.99, 1.00001, 0.5]) * strength / modulus)
    assert found[[0, 2], 0, 0] == pytest.approx([0.99 * strength, 0.005 * strength], rel=1e-4)


def test_hashin_ply_softens_on_the_line_that_spends_its_energy(stresses):
    shear = (50 / 5500 + 2 * 1.0 / (50 * 0.5)) / 2
    model = Bricks.box(load_material("glass-devries").law(kind="hashin"), (0.5, 0.5, 0.1))
    assert stresses(model.strained([0, 1e-9, 0, shear, 0, 0]), 1, 0.5)[:, 0, 3] == pytest.approx([25, 12.5], rel=1e-4)


@pytest.mark.parametrize(
    ("axis", "component", "stiffness", "strength", "toughness"),
    [(2, 2, 475000, 49.8, 0.52), (0, 4, 175000, 73.7, 1.61), (1, 5, 175000, 73.7, 1.61)],
)
def test_interface_follows_the_bilinear_law(stresses, axis, component, stiffness, strength, toughness):
    model = Bricks.box(load_material("sy14").law(), (1, 2, 0.001)).parted(np.eye(3)[axis])
    onset, final = strength / stiffness, 2 * toughness / strength
    found = stresses(model, onset / 2, (onset + final) / 2, (onset + final) / 4, 1.1 * final)
    assert_everywhere(found, strength * np.outer([0.5, 0.5, 0.25, 0], np.eye(6)[component])[:, None])


def test_failed_interface_still_bears_pressure(stresses):
    model = Bricks.box(load_material("sy14").law(), (1, 2, 0.001)).parted([0, 0, 1])
    assert_everywhere(stresses(model, 0.05, -1e-4)[1], [0, 0, -47.5, 0, 0, 0])


@pytest.mark.parametrize("material", ["al-2060", "s4-sy14"])
def test_distorted_solids_pass_the_patch_test(stresses, material):
    made_of = load_material(material)
    model = Bricks.box(made_of.law(30) if made_of.kind == "ply" else made_of.law(), (3, 3, 3), (3, 3, 3))
    outside = sorted({node for axis in range(3) for far in (False, True) for node in model.on_face(axis, far)})
    model.nodes += np.random.default_rng(0).uniform(-0.25, 0.25, model.nodes.shape)
    expected = ply_stress(made_of, 30, GENERAL) if made_of.kind == "ply" else hooke(72400, 0.3, GENERAL)
    assert_everywhere(stresses(model.strained(GENERAL, outside), 1), expected)


def test_distorted_interface_layer_passes_the_patch_test(stresses):
    model = Bricks.box(load_material("sy14").law(), (3, 3, 0.001), (3, 3, 1))
    model.nodes[:, :2] += np.repeat(np.random.default_rng(0).uniform(-0.25, 0.25, (16, 2)), 2, axis=0)
    assert_everywhere(stresses(model.parted([1e-4, -2e-4, 2e-5]), 1), [0, 0, 9.5, 0, 17.5, -35])


def test_distorted_interface_layer_carries_traction_times_area(solver, tmp_path):
    model = Bricks.box(load_material("sy14").law(), (3, 3, 0.001), (3, 3, 1))
    inside = ((model.nodes[:, :2] > 0) & (model.nodes[:, :2] < 3)).all(axis=1)
    model.nodes[inside, :2] += np.repeat(np.random.default_rng(0).uniform(-0.3, 0.3, (4, 2)), 2, axis=0)
    (found,) = model.parted([1, 0, 0]).in_a_block(solver, tmp_path, [1e-4])
    assert found.load == pytest.approx(17.5 * 9)


@pytest.mark.parametrize(("material", "modulus"), [("al-2060", 72400), ("s4-sy14", 54600)])
@pytest.mark.parametrize("length", [4, 80])
def test_bending_is_exact_with_one_element_through_the_thickness(solver, tmp_path, material, modulus, length):
    """The end turns about an axis 0.01 mm off the middle, which adds 0.5 % to the moment."""
    model = Bricks.box(load_material(material).law(), (length, 2, 0.5), (4, 1, 1))
    model.moves = {(node, 0): 0.0 for node in model.on_face(0, False)} | {(0, 1): 0.0, (0, 2): 0.0, (2, 2): 0.0}
    model.moves |= {(node, 0): model.nodes[node, 2] - 0.24 for node in model.on_face(0, True)}
    (found,) = model.in_a_block(solver, tmp_path, [1e-3])
    assert found.load == pytest.approx(modulus * 2 * (0.5**3 / 12 + 0.5 * 0.01**2) * 1e-3 / length, rel=1e-5)
