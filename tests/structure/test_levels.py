"""A deck is solved as CalculiX would, at multiples of its last step."""

import numpy as np
import pytest

import glareccx
from tests.structure.decks import (
    FIRST_CRACK,
    SHEET,
    SUPPORTS,
    bar,
    block,
    case_of,
    cells,
    fields,
    plain_life,
    pull,
    run,
    step,
)

MODULUS, LEVELS = 72400, [-0.5, 0.25, 1.5]
PLY = "*MATERIAL, NAME=s2-fm94\n*SOLID SECTION, ELSET=BAR, MATERIAL=s2-fm94, ORIENTATION=O\n*ORIENTATION, NAME=O\n"


@pytest.mark.parametrize(
    ("before", "last", "start", "change"),
    [
        ("*CLOAD\nTIP, 1, 20", "*CLOAD\nTIP, 1, 70", 40, 100),
        ("*CLOAD\nTIP, 1, 20", "*DSLOAD\nEND, P, -100", 40, 100),
        ("*DSLOAD\nEND, P, -40", "*DLOAD, OP=NEW\n*CLOAD\nTIP, 1, 70", 40, 100),
        ("*BOUNDARY\nTIP, 1, 1, 0.01", "*BOUNDARY\nTIP, 1, 1, 0.03", 72.4, 144.8),
    ],
    ids=["a force replaces one", "a pressure adds to it", "OP=NEW", "displacements"],
)
def test_earlier_steps_stay_on_and_the_last_is_scaled(tmp_path, before, last, start, change):
    _, found = fields(tmp_path, bar(step(before), step(last)), LEVELS)
    assert found.stress[:, 0, 0, 0] == pytest.approx(start + change * np.array(LEVELS), abs=1e-3)


def test_temperatures_are_scaled_and_take_our_expansion(tmp_path):
    model = f"{SHEET}\n*BOUNDARY\nTIP, 1\n*INITIAL CONDITIONS, TYPE=TEMPERATURE\nNALL, 20"
    _, found = fields(tmp_path, bar(step("*TEMPERATURE\nNALL, -30"), model=model), LEVELS)
    assert found.stress[:, 0, 0, 0] == pytest.approx(MODULUS * 22e-6 * 50 * np.array(LEVELS), rel=1e-5)


def test_gravity_takes_our_density(tmp_path):
    _, found = fields(tmp_path, bar(step("*DLOAD\nBAR, GRAV, 9810, 1, 0, 0")), [1, 2])
    assert found.stress[:, 0, :, 0].mean(axis=1) == pytest.approx(2780e-12 * 9810 * 7.5 * np.array([1, 2]), rel=1e-4)


@pytest.mark.parametrize(
    ("axes", "angle", "modulus", "expansion"),
    [
        ("1,0,0,0,1,0", None, 48900, 6.1e-6),
        ("0,0,1,1,0,0", None, 5500, 26.2e-6),
        ("0,1,0,-1,0,0\n3, 90", None, 48900, 6.1e-6),
        ("0,1,0,-1,0,0", 90, 48900, 6.1e-6),
    ],
)
def test_a_ply_follows_its_orientation(tmp_path, axes, angle, modulus, expansion):
    model = f"{PLY}{axes}\n*INITIAL CONDITIONS, TYPE=TEMPERATURE\nNALL, 0"
    sets = [
        {"set": "BAR", "material": "s2-fm94"} | ({"angle": angle} if angle else {}),
        {"set": "X", "material": "al-2024"},
    ]
    deck = block(cells([0, 10], [0, 2]))
    deck.extrude("X", "C3D8", cells([0, 1], [5, 6]), [0, 1])
    deck.node_set("OTHER", lambda x, y, z: y > 4)
    loads = "*DSLOAD\nEND, P, -20\n*TEMPERATURE\nNALL, 100\n*BOUNDARY\nOTHER, 1, 3"
    structure, found = fields(tmp_path, f"{deck}{model}\n{SUPPORTS}\n{step(loads)}", [0, 1], {"specimen.sets": sets})
    assert found.displacements[1, :, 0].max() == pytest.approx(10 * (20 / modulus + 100 * expansion), rel=1e-4)
    assert abs(structure.fibres[0, 0]) == pytest.approx(float(modulus > 6000), abs=1e-9)


def test_a_smooth_bar_has_the_unnotched_life(tmp_path):
    result = run(tmp_path, bar(), FIRST_CRACK | {"fatigue.initial_crack": 3})
    assert result.life_cycles == pytest.approx(plain_life(300, 0.1), rel=1e-3)
    assert (result.failure_criterion, result.load_levels, result.reference_load) == ("first-crack", (0.1, 1.0), None)
    assert result.warnings == ()


@pytest.mark.parametrize(("held", "is_doubted"), [("1", False), ("1, 3", True)])
def test_a_clamp_casts_doubt_on_a_hot_spot_and_three_mirror_planes_do_not(tmp_path, held, is_doubted):
    supports = SUPPORTS.replace("HELD, 1", f"HELD, {held}")
    result = run(tmp_path, f"{block(cells([0, 10], [0, 2]))}{SHEET}\n{supports}\n{pull(300)}", FIRST_CRACK)
    assert any("a clamp" in warning for warning in result.warnings) == is_doubted


def test_a_known_force_lets_the_reference_scale_the_step(tmp_path):
    settings = FIRST_CRACK | {"load.reference": "500 N"}
    assert run(tmp_path, bar(), settings | {"specimen.force": 600}).hot_spots[0]["peak_stress"] == pytest.approx(250)
    assert any("load.reference has no effect" in warning for warning in run(tmp_path, bar(), settings).warnings)


def test_a_sweep_over_the_load_needs_that_force(tmp_path):
    with pytest.raises(glareccx.InputError, match=r"give specimen\.force"):
        glareccx.sweep(case_of(tmp_path, bar()), {"load.reference": [1, 2]}, tmp_path / "sweep")


def test_a_closing_gap_takes_more_levels(tmp_path):
    """Once the end has moved by 0.015 mm, a stop takes all further load."""
    blocks = [{"max": 1, "min": 0.1, "cycles": 1}, {"max": 0.3, "min": 0.1, "cycles": 1}]
    deck = block(cells([0, 5, 10], [0, 2]))
    deck.extrude("STOP", "C3D8", cells([10.015, 11], [-1, 3]), [-1, 2], "STOP")
    deck.node_set("WALL", lambda x, y, z: True, "STOP")
    deck.surface("FACE", lambda x, y, z: x < 10.5, "STOP")
    deck.add("*MATERIAL, NAME=STEEL\n*ELASTIC\n210000, 0.3\n*SOLID SECTION, ELSET=STOP, MATERIAL=STEEL")
    deck.add("*SURFACE INTERACTION, NAME=I\n*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR\n1e7")
    deck.add("*CONTACT PAIR, INTERACTION=I, TYPE=SURFACE TO SURFACE\nEND, FACE", SHEET, SUPPORTS, "WALL, 1, 3")
    result = run(tmp_path, f"{deck}{pull(300)}", FIRST_CRACK | {"load": {"spectrum": "blocks", "blocks": blocks}})
    assert result.hot_spots[0]["peak_stress"] == pytest.approx(MODULUS * 0.015 / 10, rel=0.005)
    assert len(result.load_levels) == 9
    assert any("solved at 9 levels" in note for note in result.assumptions)


def test_a_deck_that_does_not_converge_gives_no_life(tmp_path):
    weak = "*ELSET, ELSET=WEAK\n2, 3, 4\n*MATERIAL, NAME=W\n*ELASTIC\n7e4, 0.3\n*PLASTIC\n100, 0\n"
    model = f"{SHEET}\n{weak}*SOLID SECTION, ELSET=WEAK, MATERIAL=W"
    deck = block(cells(range(5), [0, 1]), kind="C3D8R")
    with pytest.raises(glareccx.ConvergenceError, match=r"did not converge at 1 times .* gives no life"):
        run(tmp_path, f"{deck}{model}\n{SUPPORTS}\n{pull(300, ', NLGEOM')}")
    assert not (tmp_path / "run" / "result.json").exists()


def test_a_cure_is_not_held_by_the_supports(tmp_path):
    _, found = fields(tmp_path, bar(step("*BOUNDARY\nTIP, 1, 1, 0.01")), [0, 1], {"laminate.cure_temperature": 120})
    assert found.stress[:, 0, 0, 0] == pytest.approx([0, 72.4], abs=1e-3)


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        ([pull(150), pull(300)], "*DLOAD END, P is -150 at 0, and -300 at 1"),
        ([step("*CLOAD\n5, 2, 9"), step("*CLOAD, OP=NEW\nTIP, 1, 9")], "*CLOAD 5, 2 is 9 at 0, and 0 at 1"),
        ([step("*CLOAD\nTIP, 1, 9\n*TEMPERATURE\nNALL, 20")], "The last step has temperatures"),
        ([pull(150), step("*CLOAD\nTIP, 1, 9\n*DSLOAD\nEND, P, -150")], None),
    ],
    ids=["a ramp", "load cases", "a cure in the last step", "a preload"],
)
def test_steps_that_could_be_misread_warn_before_the_run(tmp_path, steps, words):
    case = case_of(tmp_path, bar(*steps))
    said = [line for line in case.method.inspect(case, tmp_path) if line.startswith("Warning")]
    assert [words in line for line in said] == [True] * bool(words)
