import numpy as np
import pytest

import glareccx
from glareccx.analysis.static import knee_load
from tests.small import coarse


@pytest.mark.parametrize("end", [1.3, 2, 5])
def test_knee_is_the_corner_of_a_bilinear_curve(end):
    displacement = np.union1d(np.linspace(0, end, 30), [1])
    load = np.interp(displacement, [0, 1, 5], [0, 60, 100])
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


def test_a_collapse_of_both_phases_is_governed_by_the_one_that_was_failing_before(tmp_path):
    result = glareccx.run(coarse("glare21-static", {"mesh.size": 1.4}), tmp_path)
    metal, fibre = (result.history[f"{phase}_lost"] for phase in ("metal", "fibre"))
    assert metal[-2] < fibre[-2] < 0.5 <= min(metal[-1], fibre[-1])
    assert result.governing_phase == "fibre"
