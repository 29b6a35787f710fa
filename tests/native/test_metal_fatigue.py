import numpy as np
import pytest

from glareccx.materials import load_material
from glareccx.native.laws import crack_rate, metal_damage, metal_history, names
from tests import by_hand


@pytest.fixture(scope="module")
def sheet():
    return load_material("al-2060").fatigue_constants()


@pytest.mark.parametrize(
    ("high", "low", "kt", "life"),
    [
        (200, 12, 1, 440895),
        (300, 18, 1, 34884.6),
        (200, 12, 3, 48088.2),
        (200, 100, 3, 258700),
        (150, -150, 2, 33572.7),
    ],
)
def test_life_is_that_of_equation_7(sheet, high, low, kt, life):
    assert 1 / metal_damage(sheet, high, low, kt) == pytest.approx(life, rel=3e-6)


@pytest.mark.parametrize(("high", "low"), [(169.9, 10.2), (300, 300), (0, 0), (-50, -100), (500, 500)])
def test_cycle_below_the_endurance_limit_does_no_damage(sheet, high, low):
    assert metal_damage(sheet, high, low) == 0


def test_damage_is_continuous_through_a_peak_of_zero(sheet):
    assert metal_damage(sheet, 0, -400) == pytest.approx(by_hand.initiation_damage(1e-4, -400), rel=1e-5)


def test_where_equation_7_has_no_denominator_the_root_of_the_range_counts(sheet):
    assert metal_damage(sheet, 550, 450) == pytest.approx((np.sqrt(550 * 100 / 0.5) - 170) ** 1.73 / 1.584e8)
    assert metal_damage(sheet, 550, 540) == 0


@pytest.mark.parametrize(("high", "life"), [(250, 1.203e6), (300, 3.429e5), (350, 1.323e5)])
def test_2024_life_is_the_handbook_curves(high, life):
    constants = load_material("al-2024").fatigue_constants()
    assert 1 / metal_damage(constants, high, 0.1 * high) == pytest.approx(life, rel=5e-4)


def test_metal_without_a_shutoff_ratio_is_damaged_without_retardation():
    constants = load_material("al-2024").fatigue_constants()
    constants[names("metal_fatigue").index("shutoff_ratio")] = np.nan
    damage = metal_history(constants, [350, 350, 250], [35, 35, 25])
    assert damage == pytest.approx(np.cumsum([1 / 1.323e5, 1 / 1.323e5, 1 / 1.203e6]), rel=5e-4)


def test_overload_leaves_the_zone_of_equation_17(sheet):
    memory = np.array([0.2, 0, 0, 0])
    metal_history(sheet, [400], [24], memory)
    assert memory[1:] == pytest.approx([400, 0.072431, 0], rel=1e-5)


def test_cycle_after_an_overload_has_the_effective_stresses_of_equation_16(sheet):
    damage = metal_history(sheet, [400, 250], [24, 50], np.array([0.2, 0, 0, 0]))
    assert damage[1] - damage[0] == pytest.approx(by_hand.initiation_damage(183.654, -0.08901 * 183.654), rel=1e-4)


def test_overload_retards_only_the_cycles_after_it(sheet):
    high = np.array([250.0] * 5 + [400] + [250] * 5)
    steps = np.diff(metal_history(sheet, high, 50, np.array([0.2, 0, 0, 0])), prepend=0.2)
    free = by_hand.initiation_damage(250, 50)
    assert steps[:5] == pytest.approx([free] * 5)
    assert (steps[6:] < free / 2).all()


def test_retardation_ends_once_damage_has_crossed_the_zone(sheet):
    cycles = [(400, 24)] + [(300, 18)] * 2000
    damage = metal_history(sheet, *np.transpose(cycles), np.array([0.02, 0, 0, 0]))
    assert damage == pytest.approx(by_hand.local_damage(cycles, 0.02), rel=1e-9)
    assert damage[-1] - damage[-2] == pytest.approx(1 / 34884.6, rel=1e-5)


def test_overload_on_undamaged_metal_has_no_zone(sheet):
    assert np.diff(metal_history(sheet, [400, 250], [24, 50])) == pytest.approx([by_hand.initiation_damage(250, 50)])


def test_growth_rate_is_that_of_equation_8():
    assert crack_rate(load_material("al-2060").crack_constants(), 10 / 0.9, 1 / 0.9) == pytest.approx(3.0946e-5, 2e-5)


@pytest.mark.parametrize(("high", "low"), [(0.5, 0), (0, -10), (-1, -10)])
def test_crack_that_is_shut_or_below_the_threshold_does_not_grow(high, low):
    assert crack_rate(load_material("al-2060").crack_constants(), high, low) == 0


def test_2024_growth_gives_the_handbook_life_of_virklers_panels():
    constants = load_material("al-2024").crack_constants()
    edges = np.linspace(9, 49.8, 1001)
    lengths = (edges[1:] + edges[:-1]) / 2
    peaks = 48.28 / 0.8 * np.sqrt(np.pi * lengths / 1000 / np.cos(np.pi * lengths / 152.4))
    rates = np.array([crack_rate(constants, peak, 0.2 * peak) for peak in peaks])
    assert np.sum(np.diff(edges) / rates) == pytest.approx(200828, rel=2e-4)
