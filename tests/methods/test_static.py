import numpy as np
import pytest

import glareccx
from glareccx.mechanics.strength import knee_load
from tests.misses import known_miss
from tests.small import coarse


@pytest.mark.parametrize("end", [1.3, 2, 5])
def test_knee_is_the_corner_of_a_bilinear_curve(end):
    displacement = np.union1d(np.linspace(0, end, 30), [1])
    load = np.interp(displacement, [0, 1, 5], [0, 60, 100])
    assert knee_load(displacement, load) == pytest.approx(60, rel=0.002)


def test_a_drop_before_the_peak_does_not_move_the_knee():
    displacement = np.union1d(np.linspace(0, 6, 61), [3.01])
    load = np.interp(displacement, [0, 1, 3, 3.01, 6], [0, 60, 80, 65, 90])
    assert knee_load(displacement, load) == pytest.approx(60, rel=0.002)


def test_a_nearly_straight_curve_has_no_knee():
    displacement = np.linspace(0, 2, 30)
    assert knee_load(displacement, np.interp(displacement, [0, 1, 2], [0, 60, 110])) is None


def test_coarse_coupon_yields_between_its_net_and_gross_yield_loads(tmp_path):
    layers = {f"laminate.layers[{i}].thickness": t for i, t in ((1, 1.9), (2, 0.9), (3, 1.9))}
    result = glareccx.run(coarse("glare21-static", layers), tmp_path)
    per_width = 470 * (3.8 + 0.9 * 54600 / 72400)
    assert 26 * per_width < result.knee_load < 30 * per_width
    assert result.knee_load < result.ultimate_load < 26 * (3.8 * 590 + 0.9 * 2000)


def test_a_coupon_whose_load_drops_before_its_peak_yields_between_its_net_and_gross_yield_loads(coarse_static):
    per_width = 470 * (3.2 + 1.4 * 54600 / 72400)
    assert 26 * per_width < coarse_static.knee_load < 30 * per_width


@pytest.fixture(scope="module")
def split(tmp_path_factory):
    return glareccx.run(coarse("glare21-static", {"mesh.size": 1.4}), tmp_path_factory.mktemp("split"))


@known_miss("the ply law has no fracture energy: 103.5 kN with 1.7 mm elements, and 94.1 kN with 1.4 mm")
def test_the_ultimate_load_does_not_depend_on_the_mesh(coarse_static, split):
    assert coarse_static.ultimate_load == pytest.approx(split.ultimate_load, rel=0.05)


def test_a_ply_that_splits_blunts_the_hole(split, tmp_path):
    unsplit = glareccx.run(coarse("glare21-static", {"mesh.size": 1.4, "mesh.aligned": False}), tmp_path)
    assert 1.1 * unsplit.ultimate_load < split.ultimate_load < 26 * (3.2 * 590 + 1.4 * 2000)
    assert split.history["fibre_lost"][-2] < 0.01 < unsplit.history["fibre_lost"][-2]
    assert split.governing_phase == unsplit.governing_phase == "fibre"
    assert [any("A ply splits" in note for note in run.assumptions) for run in (split, unsplit)] == [False, True]
