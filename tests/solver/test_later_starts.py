"""Later starts take the first one's layout, and any number of threads shares their work. Neither changes a digit."""

import numpy as np
import pytest

import glareccx
from glareccx.methods.finite_element.model import Model
from glareccx.solver.process import LOG
from glareccx.solver.session import Effort
from tests.small import coarse


def stretched(model, springs=None, stiffness=0.0):
    """The equilibrium well past yield, and whether CalculiX read the deck for it."""
    with model.start_solver([], Effort(), springs) as session:
        session.stiffness[:] = stiffness
        found = session.solve(model.virgin(), 0, (0.5, 0.5), 1e-5, unit=True)
    return found, "CalculiX Version" in (model.folder / LOG).read_text()


def model_of(folder, settings=None):
    case = coarse("glare21-static", settings or {})
    return Model(case, glareccx.build_mesh(case), folder)


def test_second_start_does_not_read_the_deck_and_gives_the_same_digits(tmp_path):
    model = model_of(tmp_path)
    (first, read_first), (second, read_second) = stretched(model), stretched(model)
    assert (read_first, read_second) == (True, False)
    assert first.state.any() and np.array_equal(first.state, second.state)


def test_other_springs_get_a_layout_of_their_own(tmp_path):
    model = model_of(tmp_path)
    free = stretched(model, np.array([[-1, -1]]), 1000.0)[0]
    held, was_read = stretched(model, np.array([[3 * model.mesh.reference, -1]]), 1000.0)
    assert was_read
    assert held.load - free.load == pytest.approx(1000 * 0.5, rel=1e-3)


def test_threads_change_no_digit(tmp_path):
    mesh = {"mesh.size": 0.5, "mesh.growth": 0.3, "mesh.sheet_elements": 2}
    models = [model_of(tmp_path / str(count), mesh | {"solver.threads": count}) for count in (1, 3)]
    one, three = (stretched(model)[0] for model in models)
    assert len(models[0].mesh.elements) > 1000
    assert np.array_equal(one.state, three.state) and np.array_equal(one.unit.strain, three.unit.strain)
