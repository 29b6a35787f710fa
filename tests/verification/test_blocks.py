"""The cycle-block method against solving every cycle, and the tuned solver against the plain one."""

import pytest

import glareccx
from tests.small import coarse

# A short spectrum with overloads, on a metal so weak in fatigue that the life is some hundred cycles.
SHORT = {
    "load.spectrum": "blocks",
    "load.reference": "24 kN",
    "load.blocks": [
        {"max": 1.3, "min": 0.1, "cycles": 17},
        {"max": 1.7, "min": -0.3, "cycles": 1},
        {"max": 1.1, "min": 0.2, "cycles": 9},
        {"max": 1.5, "min": 0.0, "cycles": 2},
    ],
    "materials.al-2060.fatigue.coefficient": 6e5,
    "materials.sy14.fatigue.coefficient": 0.2,
    "fatigue.method": "element-removal",
}


@pytest.fixture(scope="module")
def blockwise(tmp_path_factory):
    return glareccx.run(coarse("glare21-24kN", SHORT), tmp_path_factory.mktemp("blocks"))


def test_default_tolerance_gives_the_life_of_solving_every_cycle(tmp_path):
    # At half this life, an overload meets the last ligament at its strength, and round-off decides whether it tears.
    settings = SHORT | {"materials.al-2060.fatigue.coefficient": 1.2e6}
    blockwise = glareccx.run(coarse("glare21-24kN", settings), tmp_path / "blocks")
    every = glareccx.run(coarse("glare21-24kN", settings | {"fatigue.tolerance": 0}), tmp_path / "every")
    assert every.solver_starts >= every.life_cycles > 5 * blockwise.solver_starts
    assert every.initiation_cycles < 0.8 * every.life_cycles  # so that growth is a real part of the comparison
    assert blockwise.life_cycles == pytest.approx(every.life_cycles, rel=0.03)


def test_general_element_routines_give_the_same_life(blockwise, tmp_path):
    plain = glareccx.run(coarse("glare21-24kN", SHORT | {"solver.plain": True}), tmp_path)
    assert plain.effort["factorisations"] > plain.effort["iterations"]
    assert plain.life_cycles == pytest.approx(blockwise.life_cycles, rel=0.01)


def test_a_repeated_run_gives_the_same_history(blockwise, tmp_path):
    glareccx.run(coarse("glare21-24kN", SHORT), tmp_path)
    assert (tmp_path / "history.csv").read_bytes() == (blockwise.folder / "history.csv").read_bytes()


def test_ten_times_the_cycles_do_not_double_the_solver_starts(blockwise, tmp_path):
    slower = {"materials.al-2060.fatigue.coefficient": 6e6, "materials.sy14.fatigue.coefficient": 0.02}
    longer = glareccx.run(coarse("glare21-24kN", SHORT | slower), tmp_path)
    assert longer.life_cycles / 10 == pytest.approx(blockwise.life_cycles, abs=29)  # a life ends on a peak of its pass
    assert longer.solver_starts <= 2 * blockwise.solver_starts
