"""The kernel's tests of loads and fronts, as the driver calls them."""

import numpy as np
import pytest

from glareccx.case.settings import FatigueSettings
from glareccx.methods.kernel import Kernel, dominant_loads, front_points, toughness_shares
from glareccx.native.laws import names, ordered


def test_the_dominant_load_is_further_from_zero_and_the_high_one_in_a_tie():
    assert dominant_loads(np.array([5.0, 2, -1, 3]), np.array([1.0, -4, -6, -3])).tolist() == [5, -4, -6, 3]


def test_a_lesser_extreme_needs_a_solve_only_beyond_the_safe_loads_and_those_solved():
    kernel = Kernel(np.array([10.0, 10, 10, 10, 7]), np.array([-4.0, -6, -6, -5, -20]), FatigueSettings(), 1)
    kernel.control.safe_low, kernel.control.safe_high = -4, 5
    assert [kernel.take_lesser_extreme(cycle) for cycle in range(5)] == [None, -6, None, None, 7]


def test_a_fronts_share_of_the_toughness_follows_benzeggagh_and_kenane():
    fronts = front_points(3)
    given = {"toughness_i": 0.5, "toughness_ii": 2.0, "mixity_exponent": 2.0}
    fronts["constants"] = ordered("delamination", dict.fromkeys(names("delamination")) | given)
    fronts["closed_below"], fronts["gap"] = -np.inf, (0, 1)
    fronts["opening"][:, 2], fronts["shear"][:, 2] = (0.001, 0, 0.003), (0, 0.001, 0.001)
    assert toughness_shares(fronts, 10, 1) == pytest.approx([0.1 / 0.5, 0.1 / 2, 0.4 / (0.5 + 1.5 * 0.25**2)])
    assert toughness_shares(fronts, -1, -10) == pytest.approx([0, 0.1 / 2, 0.1 / 2])
