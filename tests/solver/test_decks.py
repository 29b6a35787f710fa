"""Ordinary decks in our build, and the ways in which CalculiX 2.20 gives a wrong answer in silence."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from glareccx import SolverError
from glareccx.materials import load_material
from glareccx.native.laws import StaticLaw, column, state_size
from glareccx.solver.cards import material_card, number, rows
from glareccx.solver.process import run_deck
from tests.bricks import Bricks, printed, run

STATE = "internal state"


@pytest.fixture
def bar():
    """It tapers, so each element yields by another amount."""
    model = Bricks.box(load_material("al-2060").law(), (3, 1, 1), (3, 2, 2)).pulled()
    model.nodes[:, 1] *= 1 + 0.03 * model.nodes[:, 0]
    return model


def test_restart_keeps_every_state_variable(solver, tmp_path, bar):
    run(solver, tmp_path, bar.cards() + bar.step(0.06) + bar.step(0.045), "whole")
    run(solver, tmp_path, bar.cards() + bar.step(0.06, "*RESTART,WRITE\n"), "first")
    (tmp_path / "first.rout").rename(tmp_path / "second.rin")
    run(solver, tmp_path, "*RESTART,READ\n" + bar.step(0.045), "second")
    assert printed(tmp_path, STATE, "whole")[-1][:, column("metal", "plastic_strain")].max() > 0.01
    for heading, close in ((STATE, 1e-8), ("stresses", 1e-3)):
        assert printed(tmp_path, heading, "second")[-1] == pytest.approx(
            printed(tmp_path, heading, "whole")[-1], abs=close
        )


def test_initial_conditions_set_every_state_variable_of_every_point(solver, tmp_path, bar):
    state = 1e-5 * (1 + np.arange(len(bar.elements) * state_size()).reshape(-1, state_size()) / 100)
    lines = [line for n, own in enumerate(state, 1) for line in rows([str(n), "1", *map(number, own)], 8)]
    run(solver, tmp_path, "\n".join([bar.cards() + "*INITIAL CONDITIONS,TYPE=SOLUTION", *lines, bar.step(1e-4)]))
    assert printed(tmp_path, STATE)[-1] == pytest.approx(state, rel=1e-6)


def test_two_threads_give_the_stresses_of_one(solver, tmp_path, bar):
    for threads in (1, 2):
        run(solver, tmp_path, bar.cards() + bar.step(0.06), f"on{threads}", threads)
    assert printed(tmp_path, "stresses", "on2")[0] == pytest.approx(printed(tmp_path, "stresses", "on1")[0], abs=1e-3)


def test_missing_deck_is_an_error_and_leaves_no_old_results(solver, tmp_path):
    (tmp_path / "absent.dat").write_text("old results")
    with pytest.raises(SolverError, match="absent"):
        run_deck(solver, tmp_path, "absent")
    assert not any("old results" in path.read_text() for path in tmp_path.glob("*.dat"))


def test_results_that_are_not_numbers_are_an_error(solver, tmp_path, bar):
    step = f"*STEP\n*STATIC\n*CLOAD\n{bar.reference},1,NaN\n*NODE PRINT,NSET=NALL\nU\n*END STEP\n"
    with pytest.raises(SolverError, match="NaN"):
        run(solver, tmp_path, bar.cards("*ELASTIC\n70000,0.3") + step)


@given(st.floats(allow_nan=False, allow_infinity=False, min_value=-1e300, max_value=1e300))
def test_number_survives_being_cut_at_20_characters(value):
    assert float(number(value)[:20]) == pytest.approx(value, rel=1e-12, abs=0)


@pytest.mark.parametrize(("count", "lengths"), [(7, [8]), (8, [8, 1]), (16, [8, 8, 1]), (19, [8, 8, 4])])
def test_constants_go_eight_to_a_line_before_a_temperature(count, lengths):
    card = material_card("USERPLY", StaticLaw("ply", (1.0,) * count))
    assert [line.count(",") + 1 for line in card.splitlines()[2:-2]] == lengths


@pytest.mark.parametrize(("modulus", "sparse_solver"), [(70000, "Cholesky"), (-70000, "UMFPACK")])
def test_cholesky_solves_a_positive_matrix_and_umfpack_any_other(solver, tmp_path, modulus, sparse_solver):
    model = Bricks.box(load_material("al-2060").law(), counts=(2, 2, 2)).pulled()
    step = f"*STEP\n*STATIC\n*BOUNDARY\n{model.reference},1,1,0.001\n*EL PRINT,ELSET=EALL\nS\n*END STEP\n"
    constants = f"{modulus},0,{modulus},0,0,{modulus},{modulus / 2},{modulus / 2}\n{modulus / 2}"
    log = run(solver, tmp_path, model.cards(f"*ELASTIC,TYPE=ORTHO\n{constants}", "C3D8") + step)
    (said,) = [line for line in log.splitlines() if "Factoring" in line]
    assert sparse_solver in said
    assert printed(tmp_path, "stresses")[0][:, 0] == pytest.approx(modulus / 1000)


def test_singular_matrix_is_an_error_with_its_cure(solver, tmp_path):
    spring = "*NODE\n1,0,0,0\n2,1,0,0\n*ELEMENT,TYPE=SPRINGA,ELSET=E\n1,1,2\n*SPRING,ELSET=E\n\n10.\n"
    with pytest.raises(SolverError, match="singular; hold each part"):
        run(solver, tmp_path, spring + "*STEP\n*STATIC\n*CLOAD\n2,1,1\n*END STEP\n")
