"""What holds whatever the constants, in the solver and with default settings."""

import tempfile

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import glareccx
from tests.small import COARSE, SHIPPED, coarse
from validation.specimens import NotchedSheet

few = settings(max_examples=3, phases=[Phase.generate])
HANDBOOK = {"fatigue.stress_intensity": "handbook", "fatigue.final_crack": 12, "load.reference": "100 MPa"}


def run(case):
    with tempfile.TemporaryDirectory() as folder:
        return glareccx.run(case, folder)


def spectrum(blocks):
    rows = [{"max": high, "min": low, "cycles": count} for high, low, count in blocks]
    return {"load.spectrum": "blocks", "load.ratio": None, "load.blocks": rows}


def blocks(peaks, valleys, most=300):
    return st.lists(st.tuples(st.floats(*peaks), st.floats(*valleys), st.integers(1, most)), min_size=2, max_size=4)


@few
@given(blocks((0.9, 1.4), (-0.4, 0.3)))
def test_a_pass_written_twice_gives_the_same_life(rows):
    once, twice = (run(coarse("glare21-24kN", spectrum(rows * times))).life_cycles for times in (1, 2))
    assert twice == pytest.approx(once, rel=0.02)


@settings(few, max_examples=4)
@given(st.sampled_from(["glare21-24kN", "al2060-open-hole"]), blocks((0.1, 1), (-1, 0), most=3))
def test_loads_below_every_limit_break_nothing_in_any_order(name, rows):
    """At 30 MPa the rim is elastic, and a reversed cycle is below the notched endurance limit of 92 MPa."""
    result = run(coarse(name, spectrum(rows) | {"load.reference": "30 MPa", "fatigue.runout": 2000}))
    assert (result.status, result.initiation_cycles) == ("runout", None)


@pytest.mark.parametrize(("metal", "lowest"), [("al-2060", 140), ("al-2024", 105)])
def test_life_falls_with_the_load_and_has_no_step_where_the_rim_yields(metal, lowest):
    stresses = lowest * 1.06 ** np.arange(4)
    cases = ({"laminate.layers[1].material": metal, "load.reference": f"{stress} MPa"} for stress in stresses)
    lives = [run(coarse("al2060-open-hole", case | {"mesh.size": 0.6})).life_cycles for case in cases]
    curve = [NotchedSheet(metal, stress, 0.06).life() for stress in stresses]
    assert np.diff(np.log(lives)) == pytest.approx(np.diff(np.log(curve)), rel=0.05)  # the mesh's Kt tilts the curve


@settings(few, max_examples=2)
@given(st.floats(0.5, 2), st.floats(130, 220), st.floats(-1, 0.3))
def test_thickness_and_load_doubled_together_change_nothing(thickness, stress, ratio):
    cases = (
        {"laminate.layers[1].thickness": t, "load.reference": 30 * t * stress, "load.ratio": ratio}
        for t in (thickness, 2 * thickness)
    )
    thin, thick = (run(coarse("al2060-open-hole", case)).life_cycles for case in cases)
    assert thick == pytest.approx(thin, rel=0.03)


@settings(max_examples=15)
@given(st.sampled_from(["al-2024", "al-2060"]), st.floats(1.05, 1.9), st.floats(-1, 0.5))
def test_a_tensile_overload_does_not_speed_up_the_crack_after_it(metal, overload, ratio):
    keys = COARSE | HANDBOOK | {"laminate.layers[1].material": metal}
    loads = (spectrum([(first, ratio, 1), (1, ratio, 10**6)]) for first in (1, overload))
    plain, overloaded = (run(glareccx.load_case(SHIPPED / "virkler.toml", keys | load)).life_cycles for load in loads)
    assert overloaded >= plain
