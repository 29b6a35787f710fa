"""How a fatigue run ends, and which method it takes."""

import pytest

import glareccx
from tests.small import REMOVAL, SHIPPED, coarse


def test_a_load_far_above_the_strength_fails_in_the_first_cycle(coarse_static, tmp_path):
    load = {"load.spectrum": "constant", "load.ratio": 0.1, "load.reference": 4 * coarse_static.ultimate_load}
    result = glareccx.run(coarse("glare21-24kN", load), tmp_path)
    assert (result.status, result.life_cycles) == ("failed", 1)


def test_metal_that_tears_under_a_peak_ends_the_life_in_that_cycle(tmp_path):
    """Fibres that cannot break would bear the load for ever, but the life ends with the metal."""
    settings = {f"materials.s4-sy14.strength_{key}": 1e6 for key in ("1t", "12", "13")}
    settings |= {"materials.al-2060.ductile_onset": 0.002, "materials.al-2060.ductile_displacement": 0.02}
    blocks = [{"max": 0.1, "min": 0, "cycles": 49}, {"max": 1, "min": 0, "cycles": 1}]
    settings |= {"load.spectrum": "blocks", "load.blocks": blocks, "load.reference": "70 kN"}
    result = glareccx.run(coarse("glare21-24kN", REMOVAL | settings), tmp_path)
    assert (result.life_cycles, result.governing_phase) == (50, "metal")
    assert "tore" in result.evidence


@pytest.mark.parametrize("method", ["element-removal", "crack-growth"])
def test_an_overload_leaves_no_mark_on_the_cycles_before_it(method, tmp_path):
    """In crack growth, only the notch's root has a Miner sum."""

    def damage(peak):
        blocks = [{"max": 1.5, "min": 0.1, "cycles": 500}, {"max": peak, "min": 0.1, "cycles": 1}]
        settings = {"load.spectrum": "blocks", "load.blocks": blocks, "fatigue.runout": 500, "fatigue.method": method}
        field = glareccx.run(coarse("glare21-24kN", settings), tmp_path / str(peak)).frame().fields["metal_damage"]
        return field if method == "element-removal" else field.max(keepdims=True)

    calm = damage(1.5)
    assert calm.max() > 0
    assert damage(2.5) == pytest.approx(calm, rel=1e-6)


@pytest.mark.parametrize(
    ("settings", "method"),
    [
        ({}, "crack-growth"),
        ({"specimen.shape": "plain", "specimen.hole_diameter": None}, "element-removal"),
        ({"fatigue.method": "element-removal"}, "element-removal"),
    ],
)
def test_crack_growth_is_the_default_where_there_is_a_crack_path(settings, method):
    case = glareccx.load_case(SHIPPED / "glare21-24kN.toml", {"fatigue.method": None} | settings)
    assert case.resolved()["fatigue"]["method"] == method


def test_a_cracked_run_has_a_lower_residual_strength(coarse_static, tmp_path):
    growth = {"fatigue.method": "crack-growth", "fatigue.final_crack": 5, "load.reference": "24 kN"}
    growth |= {"load.spectrum": "constant", "load.ratio": 0.1}
    assert glareccx.run(coarse("glare21-24kN", growth), tmp_path / "cracked").evidence == "a crack reached 5 mm"
    onward = growth | {"analysis": "static", "static.continue_from": str(tmp_path / "cracked")}
    residual = glareccx.run(coarse("glare21-24kN", onward), tmp_path / "residual")
    # The 16 mm between the tips can still yield, and the 10 mm of cracked metal bore at least their yield stress.
    ligament, lost = 16 * 470 * (3.2 + 1.4 * 54600 / 72400), 10 * 3.2 * 470
    assert ligament < residual.ultimate_load < coarse_static.ultimate_load - lost
