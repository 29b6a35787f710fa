"""Stress concentration, stress intensity and crack growth against handbook formulas."""

import numpy as np
import pytest
from scipy.integrate import quad

import glareccx
from tests.small import QUICK, SHIPPED, coarse
from validation import references

HANDBOOK = {"fatigue.stress_intensity": "handbook"}
PANEL = {"mesh.size": 1, "mesh.growth": 0.4, "mesh.far_size": 40}
STRESS, WIDTH = 60.35, 152.4


def secant_k(length):
    """In MPa sqrt(m)."""
    return references.secant_k(STRESS, length, WIDTH)


def walker_life(start, end):
    """Quadrature of the handbook's law in its own units, inches and ksi sqrt(in)."""
    return quad(lambda a: 1 / references.rate_2024(secant_k(a), 0.2 * secant_k(a)), start, end)[0]


def panel(folder, settings):
    return glareccx.run(glareccx.load_case(SHIPPED / "virkler.toml", QUICK | settings), folder)


def test_small_hole_in_a_metal_plate_has_the_handbook_kt(tmp_path):
    plate = {"shape": "open-hole", "length": 160, "width": 40, "hole_diameter": 4}
    case = glareccx.case_from(
        {
            "specimen": plate,
            "laminate": {"layers": [{"material": "al-2060", "thickness": 0.2}]},
            "mesh": {"size": 0.08, "growth": 0.2, "sheet_elements": 1},
            "static": {"max_displacement": 0.01, "step": 0.04},
            "solver": {"threads": 1},
            "output": {"report": False},
        }
    )
    result = glareccx.run(case, tmp_path)
    frame = result.frame()
    centres = frame.nodes[frame.elements].mean(axis=1)
    ligament = np.flatnonzero(centres[:, 0] < 0.07)
    nearest = ligament[np.argsort(centres[ligament, 1])[:3]]
    depth = np.hypot(centres[nearest, 0], centres[nearest, 1]) - 2
    at_the_rim = np.polyfit(depth, frame.fields["stress_xx"][nearest], 2)[-1]
    net_stress = result.frames[-1].load / (36 * 0.2)
    assert at_the_rim / net_stress == pytest.approx(2 + (1 - 4 / 40) ** 3, rel=0.01)  # Heywood, good to 1 %


def test_centre_crack_has_the_secant_k_and_the_life_by_quadrature(tmp_path):
    result = panel(tmp_path, PANEL | {"specimen.crack": 20, "fatigue.final_crack": 30})
    history = result.history
    assert history["sheet 1 k"] == pytest.approx(secant_k(history["sheet 1 k_length"]), rel=0.02)
    assert result.life_cycles == pytest.approx(walker_life(20, 30), rel=0.05)


def test_whole_panel_has_the_k_of_its_symmetric_part(tmp_path):
    settings = PANEL | {"specimen.crack": 20, "fatigue.final_crack": 21, "fatigue.runout": 10, "mesh.size": 2}
    part = panel(tmp_path / "part", settings).history
    whole = panel(tmp_path / "whole", settings | {"mesh.symmetry": False}).history
    for tip in (1, 2):
        assert whole[f"sheet 1 tip {tip} k"] == pytest.approx(part["sheet 1 k"], rel=0.005)


def test_two_edge_cracks_have_the_handbook_k(tmp_path):
    shape = {"specimen.shape": "edge-notch", "specimen.edges": 2, "specimen.crack": 25, "specimen.notch": 5}
    result = panel(tmp_path, PANEL | shape | {"fatigue.final_crack": 26, "fatigue.runout": 10})
    angle = np.pi * 25 / WIDTH
    tada = (1 + 0.122 * np.cos(angle) ** 4) * np.sqrt(np.tan(angle) / angle)
    assert result.history["sheet 1 k"][0] == pytest.approx(STRESS * np.sqrt(np.pi * 0.025) * tada, rel=0.02)


def test_cracks_at_a_hole_have_the_same_k_with_and_without_a_mesh(tmp_path):
    shape = {"specimen.shape": "open-hole", "specimen.hole_diameter": 20, "specimen.crack": 8, "fatigue.runout": 10}
    meshed = panel(tmp_path / "mesh", PANEL | shape | {"mesh.size": 0.7, "mesh.growth": 0.3}).history
    formula = panel(tmp_path / "formula", shape | HANDBOOK | {"specimen.crack": meshed["sheet 1 k_length"][0]}).history
    assert meshed["sheet 1 k"][0] == pytest.approx(formula["sheet 1 k"][0], rel=0.03)


def test_growth_without_a_mesh_matches_the_published_quadrature(tmp_path):
    assert panel(tmp_path, HANDBOOK).life_cycles == pytest.approx(200_828, rel=0.001)


@pytest.mark.parametrize(("toughness", "evidence"), [(25, "toughness"), (1e4, "net section")])
def test_growth_without_a_mesh_ends_at_the_toughness_or_the_net_section(toughness, evidence, tmp_path):
    result = panel(tmp_path, HANDBOOK | {"fatigue.final_crack": None, "materials.al-2024.crack.toughness": toughness})
    length = result.history["sheet 1 length"][-1]
    assert evidence in result.evidence
    assert max(secant_k(length) / toughness, STRESS / (1 - 2 * length / WIDTH) / 469) == pytest.approx(1, rel=0.01)


@pytest.mark.parametrize("stress", [80, 150])
def test_overloads_retard_a_crack_only_with_the_sequence_effect_also_below_the_fatigue_limit(stress, tmp_path):
    blocks = [{"max": 1.0, "min": 0.1, "cycles": 2000}, {"max": 1.8, "min": 0.1, "cycles": 1}]
    settings = HANDBOOK | {"laminate.layers[1].material": "al-2060", "fatigue.final_crack": 12}
    settings |= {
        "load.spectrum": "blocks",
        "load.ratio": None,
        "load.blocks": blocks,
        "load.reference": f"{stress} MPa",
    }
    plain, retarded = (panel(tmp_path / str(on), settings | {"fatigue.load_sequence": on}) for on in (False, True))
    cycles = [(stress, 0.1 * stress)] * 2000 + [(1.8 * stress, 0.1 * stress)]

    def mean_rate(length):
        k = references.secant_k(stress, length, WIDTH)
        return (2000 * references.rate_2060(k, 0.1 * k) + references.rate_2060(1.8 * k, 0.1 * k)) / 2001

    # The mean rate spreads each overload over its pass, which is worth some 10 of 4,400 cycles.
    assert plain.life_cycles == pytest.approx(quad(lambda a: 1 / mean_rate(a), 9, 12)[0], rel=0.005)
    assert retarded.life_cycles == pytest.approx(references.crack_life("al-2060", cycles, 9, 12, WIDTH), rel=0.005)


def test_fibres_bridge_a_crack_and_a_weaker_interface_bridges_less(tmp_path):
    settings = QUICK | {"mesh.size": 1, "mesh.growth": 0.5, "mesh.far_size": 40, "fatigue.final_crack": 10}
    settings |= {"laminate.interface": "sy14", "fatigue.delamination": "threshold", "fatigue.crack_tip": "node"}
    case = glareccx.load_case(SHIPPED / "glare2a-centre-crack.toml", settings)
    weaker = glareccx.with_settings(case, {"materials.sy14.shear_strength": 30})
    histories = (glareccx.run(c, tmp_path / str(i)).history for i, c in enumerate((case, weaker)))
    bonded, weak = (np.interp([4, 7, 10], h["sheet 1 k_length"], h["sheet 1 k"]) for h in histories)
    assert bonded[2] == pytest.approx(bonded[1], rel=0.05)  # unbridged, K would have risen by a fifth
    assert (weak > 1.05 * bonded).all()


def test_each_sheet_starts_and_grows_its_own_crack(tmp_path):
    result = glareccx.run(coarse("glare32-33kN", {"fatigue.method": "crack-growth"}), tmp_path)
    outer, inner = result.history["sheet 1 length"], result.history["sheet 2 length"]
    assert result.status == "failed"
    assert 0 < result.initiation_cycles < result.life_cycles
    assert sorted([outer[0], inner[0]]) == [0, 1]
    assert result.history["cycles"][0] == result.initiation_cycles
    assert outer[-1] > 1 and inner[-1] > 1 and (outer != inner).any()


def test_a_crack_in_a_mesh_turns_critical_at_the_toughness(tmp_path):
    toughness = float(secant_k(24))
    settings = {"specimen.crack": 20, "fatigue.final_crack": 30, "materials.al-2024.crack.toughness": toughness}
    result = panel(tmp_path, PANEL | settings)
    assert "toughness" in result.evidence
    assert result.history["sheet 1 k_length"][-2] == pytest.approx(24, abs=1)


@pytest.mark.parametrize(("size", "warned"), [(2, True), (0.5, False)])
def test_a_coarse_mesh_is_warned_of(size, warned, tmp_path):
    result = panel(tmp_path, PANEL | {"mesh.size": size, "fatigue.final_crack": 10, "fatigue.runout": 10})
    assert any("The mesh is too coarse" in note for note in result.warnings) == warned


def test_a_second_hole_far_away_leaves_the_crack_growth_life(tmp_path):
    growth = {"fatigue.method": "crack-growth", "load.spectrum": "constant", "load.ratio": -1, "load.reference": 22000}
    one = glareccx.run(coarse("glare21-18kN", growth), tmp_path / "one")
    second = {"specimen.shape": "two-hole", "specimen.hole_spacing": 50}
    two = glareccx.run(coarse("glare21-18kN", growth | second), tmp_path / "two")
    assert two.life_cycles == pytest.approx(one.life_cycles, rel=0.03)


def test_an_interface_that_delaminates_faster_bridges_less(tmp_path):
    case = glareccx.load_case(SHIPPED / "glare2a-centre-crack.toml", QUICK | {"mesh.size": 1})
    faster = glareccx.with_settings(case, {"materials.fm94.fatigue.coefficient": 5})
    slow, fast = (glareccx.run(c, tmp_path / str(i)).history for i, c in enumerate((case, faster)))
    assert fast["delaminated_area"][-1] > 1.5 * slow["delaminated_area"][-1]
    assert fast["sheet 1 k"][-1] > 1.05 * slow["sheet 1 k"][-1]
