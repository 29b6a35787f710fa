import numpy as np
import pytest

from glareccx.materials import load_material
from glareccx.native.laws import column, state_size
from tests.by_hand import hooke
from tests.points import assert_tangent_is_the_derivative, follow, uniaxial, variable

GENERAL = np.array([1.0, -0.3, -0.45, 0.5, -0.2, 0.3])
HALF_MM = (0.5, 1, 0, 0, 1)


@pytest.fixture(scope="module")
def sheet():
    return load_material("al-2060").law()


def test_elastic_stress_is_hookes(sheet):
    assert sheet.respond(1e-3 * GENERAL).stress == pytest.approx(hooke(72400, 0.3, 1e-3 * GENERAL))


@pytest.mark.parametrize(("size", "yields", "softens"), [(1e-3, False, False), (0.02, True, False), (0.12, True, True)])
def test_tangent_is_the_derivative(sheet, size, yields, softens):
    state = sheet.respond(size * GENERAL, geometry=HALF_MM).state
    assert (variable(sheet, state, "plastic_strain") > 0) == yields
    assert (0 < variable(sheet, state, "ductile_damage") < 1) == softens
    assert_tangent_is_the_derivative(sheet, size * GENERAL, geometry=HALF_MM)
    assert_tangent_is_the_derivative(sheet, size * (1.1 * GENERAL + 0.05), state, HALF_MM)


def test_matrix_for_iterating_stays_positive_while_the_metal_softens(sheet):
    matrix = sheet.respond(0.12 * GENERAL, matrix="stable", geometry=HALF_MM).matrix
    assert matrix == pytest.approx(matrix.T)
    assert np.linalg.eigvalsh(matrix).min() > -1e-9


@pytest.mark.parametrize("sense", [1, -1])
def test_uniaxial_stress_follows_every_row_of_the_table(sense):
    metal = load_material("al-2024-devries")
    stress, plastic = np.array([*metal.hardening, (484, 0.3)]).T
    assert uniaxial(metal.law(), 0, sense * (plastic + stress / 73800))[0] == pytest.approx(sense * stress)


def test_one_step_may_cross_several_rows_of_the_table():
    assert uniaxial(load_material("al-2024-devries").law(), 1, [0.03439 + 430 / 73800])[0] == pytest.approx([430])


def test_shear_yields_at_the_yield_stress_over_root_three(sheet):
    stress = (470 + 120 * 0.05 / 0.105) / np.sqrt(3)
    strain = np.sqrt(3) * 0.05 + stress * 2.6 / 72400
    assert sheet.respond([0, 0, 0, 0, strain, 0]).stress == pytest.approx([0, 0, 0, 0, stress, 0])


def test_unloading_is_elastic_and_reverse_yield_is_at_the_hardened_stress(sheet):
    stresses, state = uniaxial(sheet, 0, [0.0525 + 530 / 72400, 0.0525, 0.0525 - 530 / 72400])
    assert stresses == pytest.approx([530, 0, -530], abs=1e-5)
    assert variable(sheet, state, "plastic_strain") == pytest.approx(0.0525)


@pytest.mark.parametrize("length", [0.3, 2.0])
def test_ductile_damage_is_half_after_half_the_plastic_displacement(sheet, length):
    plastic = 0.098 + 0.025 / length
    stresses, state = uniaxial(sheet, 0, [plastic + 590 / 72400], (length, 1, 0, 0, 1))
    assert variable(sheet, state, "ductile_damage") == pytest.approx(0.5)
    assert stresses == pytest.approx([295])


def test_ductile_damage_does_not_heal(sheet):
    _, damaged = follow(sheet, [0.11 * GENERAL])
    _, after = follow(sheet, [0.105 * GENERAL], damaged)
    assert variable(sheet, after, "ductile_damage") == variable(sheet, damaged, "ductile_damage") > 0


@pytest.mark.parametrize("name", ["ductile_damage", "fatigue_damage"])
def test_point_is_removed_at_a_damage_of_one(sheet, name):
    state = np.zeros(state_size())
    state[column("metal", name)] = 1
    assert np.abs(sheet.respond(0.01 * GENERAL, state).stress).max() < 0.01


def test_fatigue_damage_below_one_leaves_the_stiffness(sheet):
    state = np.zeros(state_size())
    state[column("metal", "fatigue_damage")] = 0.999
    assert sheet.respond(1e-3 * GENERAL, state).stress == pytest.approx(hooke(72400, 0.3, 1e-3 * GENERAL))


def test_free_shrinkage_from_curing_leaves_no_stress():
    cooled = load_material("al-2024").law(cooling=100)
    assert cooled.respond([-22e-4] * 3 + [0] * 3).stress == pytest.approx(np.zeros(6), abs=1e-9)
