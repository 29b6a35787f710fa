import dataclasses

import numpy as np
import pytest

import glareccx
from glareccx.materials import load_material
from glareccx.methods.finite_element.model import Model
from glareccx.native.laws import column
from glareccx.solver.session import Effort
from tests.bricks import Bricks
from tests.small import coarse

FREE = (-np.inf, np.inf)


def test_load_restart_and_unload_equals_the_uninterrupted_run_in_every_state_variable(tmp_path):
    case = coarse("glare21-static", {"materials.sy14.shear_strength": 10, "materials.s4-sy14.strength_2t": 10})
    model = Model(case, glareccx.build_mesh(case), tmp_path)
    with model.start_solver([], Effort()) as session:
        loaded = session.solve(model.virgin(), 0, (0.4, 0.4), 1e-7)
        whole = session.solve(loaded, 0.1 * loaded.load, FREE, 1e-7)
    with model.start_solver([], Effort()) as session:
        restarted = session.solve(loaded, 0.1 * loaded.load, FREE, 1e-7)
    for law, name in (("metal", "plastic_strain"), ("ply", "matrix_tension_damage"), ("interface", "static_damage")):
        assert whole.state[model.mesh.points_of(model.mesh.in_phase(law)), column(law, name)].max() > 0
    np.testing.assert_allclose(restarted.state, whole.state, atol=1e-6)
    np.testing.assert_allclose(restarted.displacements, whole.displacements, atol=1e-6)
    np.testing.assert_allclose(restarted.stress, whole.stress, atol=0.01)


def test_restart_carries_plastic_strain_and_fatigue_memory_to_the_last_digit(solver, tmp_path):
    model = Bricks.box(load_material("al-2060").law()).pulled()
    (loaded,) = model.in_a_block(solver, tmp_path, [0.0525 + 530 / 72400])
    loaded.state[0, column("metal", "fatigue_damage") :] = [1 / 3, -np.pi, 400.1, 1e-120, 1e-121]
    with model.session(solver, tmp_path) as session:
        unloaded = session.solve(loaded, 0, FREE, 1e-8, unit=True)
    assert np.array_equal(unloaded.state, loaded.state)
    assert unloaded.displacement == pytest.approx(0.0525)
    assert unloaded.unit.strain[0] == pytest.approx(np.array([1, -0.3, -0.3, 0, 0, 0]) / 72400)


def test_load_beyond_the_strength_ends_on_the_displacement_bound(solver, tmp_path):
    model = Bricks.box(load_material("al-2060").law(ductile=False)).pulled()
    with model.session(solver, tmp_path) as session:
        found = session.solve(model.virgin(), 700, (-0.2, 0.2), 1e-6)
    assert (found.displacement, found.load) == pytest.approx((0.2, 590), rel=1e-5)


@pytest.mark.parametrize("field", ["displacements", "state"])
def test_nan_is_reported_and_never_returned(solver, tmp_path, field):
    model = Bricks.box(load_material("al-2060").law()).pulled()
    start = dataclasses.replace(model.virgin(), **{field: np.nan * getattr(model.virgin(), field)})
    with model.session(solver, tmp_path) as session, pytest.raises(glareccx.ConvergenceError, match="NaN"):
        session.solve(start, 100, FREE, 1e-6)
