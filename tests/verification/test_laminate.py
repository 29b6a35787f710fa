"""Whole coupons against classical laminate theory, and against themselves without symmetry."""

import numpy as np
import pytest

import glareccx
from glareccx.mechanics.laminate import nominal_stresses
from glareccx.methods.finite_element.model import Model
from glareccx.solver.session import Effort
from tests.small import COARSE

WIDTH, LENGTH = 60, 120
FREE = (-np.inf, np.inf)
TWO_ONE = {
    "interface": "sy14",
    "layers": [{"material": m, "thickness": t} for m, t in (("al-2060", 1.9), ("s4-sy14", 0.9), ("al-2060", 1.9))],
}
HOLES = {
    "open-hole": {"shape": "open-hole", "length": 40, "width": 20, "hole_diameter": 4},
    "two-hole": {"shape": "two-hole", "length": 50, "width": 20, "hole_diameter": 4, "hole_spacing": 20},
}


def case_of(laminate, specimen=None, settings=None, **tables):
    specimen = specimen or {"shape": "plain", "length": LENGTH, "width": WIDTH}
    case = glareccx.case_from({"specimen": specimen, "laminate": laminate, **tables})
    return glareccx.with_settings(case, COARSE | (settings or {}))


def model_of(case, folder):
    return Model(case, glareccx.build_mesh(case), folder)


def lamina(angle):
    """Plane-stress stiffness and expansion of S2/FM94 at an angle, or of 2024-T3 for None."""
    metal = (72400, 72400, 72400 / 2.66, 22e-6, 22e-6)
    e1, e2, g, along, across = metal if angle is None else (48900, 5500, 5500, 6.1e-6, 26.2e-6)
    c, s = np.cos(np.radians(angle or 0)), np.sin(np.radians(angle or 0))
    to_ply = np.array([[c * c, s * s, 2 * c * s], [s * s, c * c, -2 * c * s], [-c * s, c * s, c * c - s * s]])
    compliance = np.array([[1 / e1, -0.33 / e1, 0], [-0.33 / e1, 1 / e2, 0], [0, 0, 1 / g]])
    return np.linalg.inv(to_ply.T @ compliance @ to_ply), to_ply.T @ [along, across, 0]


def laminate_theory(angles):
    """For three sheets of 0.3 mm: strain for each N/mm, and each kind of layer's stress after cooling by 100 K."""
    layers = [(0.9, *lamina(None)), *((2 * 0.133, *lamina(angle)) for angle in angles)]
    compliance = np.linalg.inv(sum(thickness * q for thickness, q, _ in layers))
    cured = compliance @ sum(-100 * thickness * q @ alpha for thickness, q, alpha in layers)
    stresses = [q @ (cured + 100 * alpha) for _, q, alpha in layers]
    return compliance[0, 0], dict(zip([None, *angles], stresses, strict=True))


@pytest.mark.parametrize(("grade", "angles"), [("2A", (0, 0)), ("3", (0, 90)), ("4B", (90, 0, 90)), ("6A", (45, -45))])
def test_stiffness_and_curing_stresses_are_those_of_laminate_theory(tmp_path, grade, angles):
    model = model_of(case_of(f"GLARE {grade}-3/2-0.3", settings={"mesh.size": 6, "mesh.far_size": 6}), tmp_path)
    mesh = model.mesh
    with model.start_solver([], Effort()) as session:
        cured = session.solve(model.virgin(), 0, FREE, 1e-5, unit=True)
    compliance, stresses = laminate_theory(angles)
    stretch = cured.unit.displacements[mesh.reference, 0] * mesh.stretch_factor / mesh.load_factor
    assert stretch == pytest.approx(compliance * LENGTH / WIDTH, rel=0.01)
    inside = np.abs(mesh.nodes[mesh.elements].mean(axis=1)[:, :2]).max(axis=1) < 7
    nominal = nominal_stresses(model.laws, mesh.gross_areas)
    for index, layer in enumerate(mesh.layers):
        if layer.phase != "interface":
            expected = stresses[layer.angle if layer.phase == "ply" else None]
            found = cured.stress[mesh.points_of(inside & (mesh.layer_of == index))][:, [0, 1, 3]]
            assert np.abs(found - expected).max() < 0.01 * np.abs(expected).max()
            assert nominal[index, 0] == pytest.approx(expected[0])


@pytest.mark.parametrize("settings", [{}, {"mesh.symmetry": False}, {"mesh.far_size": 4, "mesh.growth": 0.3}])
def test_nominal_stress_is_that_of_equation_25_on_any_mesh(tmp_path, settings):
    specimen = {"shape": "open-hole", "length": 120, "width": 30, "hole_diameter": 4}
    model = model_of(case_of(TWO_ONE, specimen, settings), tmp_path)
    at_zero, slope = nominal_stresses(model.laws, model.mesh.gross_areas)[0]
    # Eq. (25) leaves out the small mismatch of the layers' Poisson's ratios.
    assert at_zero + slope * 18000 / model.mesh.load_factor == pytest.approx(133.97, rel=1e-3)


@pytest.mark.parametrize("shape", HOLES)
def test_symmetry_changes_neither_load_nor_plastic_strain(tmp_path, shape):
    found = []
    for symmetry in (True, False):
        settings = {"mesh.symmetry": symmetry, "mesh.ply_elements": 2}
        model = model_of(case_of(TWO_ONE, HOLES[shape], settings), tmp_path / str(symmetry))
        travel = 0.006 * HOLES[shape]["length"] / model.mesh.stretch_factor
        with model.start_solver([], Effort()) as session:
            now = session.solve(model.virgin(), 0, (travel, travel), 1e-5)
        metal = model.mesh.points_of(model.mesh.in_phase("metal"))
        found.append((now.load * model.mesh.load_factor, now.state[metal, 6].max()))
    assert found[0][1] > 1e-3
    assert found[0] == pytest.approx(found[1], rel=1e-3)


@pytest.mark.parametrize("shape", HOLES)
def test_symmetry_changes_neither_initiation_nor_life(tmp_path, shape):
    load = {"spectrum": "constant", "ratio": 0.1, "reference": 20000}
    plate = {"layers": [{"material": "al-2060", "thickness": 5}]}
    settings = {"mesh.sheet_elements": 2, "fatigue.tolerance": 0.005}
    eighth, whole = (
        glareccx.run(case_of(plate, HOLES[shape], settings | {"mesh.symmetry": on}, load=load), tmp_path / str(on))
        for on in (True, False)
    )
    assert (eighth.mirrors, whole.mirrors) == ((0, 1, 2), ())
    assert whole.initiation_cycles == pytest.approx(eighth.initiation_cycles, rel=2e-3)
    assert whole.life_cycles == pytest.approx(eighth.life_cycles, rel=0.02)
