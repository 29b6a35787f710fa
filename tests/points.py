"""Helpers for tests of a law at one material point."""

import numpy as np

from glareccx.native.laws import UNIT_GEOMETRY, column


def finite_differences(law, strain, state=None, geometry=UNIT_GEOMETRY, step=1e-8):
    def stress(at):
        return law.respond(at, state, geometry=geometry).stress

    return np.column_stack([(stress(strain + d) - stress(strain - d)) / (2 * step) for d in step * np.eye(6)])


def assert_tangent_is_the_derivative(law, strain, state=None, geometry=UNIT_GEOMETRY, step=1e-8):
    expected = finite_differences(law, np.asarray(strain, dtype=float), state, geometry, step)
    found = law.respond(strain, state, geometry=geometry).matrix
    np.testing.assert_allclose(found, expected, atol=1e-5 * np.abs(expected).max())


def follow(law, strains, state=None, geometry=UNIT_GEOMETRY):
    """The stresses along a path of strains, and the last state."""
    stresses = []
    for strain in strains:
        stress, _, state = law.respond(strain, state, geometry=geometry)
        stresses.append(stress)
    return np.array(stresses), state


def uniaxial(law, axis, strains, geometry=UNIT_GEOMETRY):
    """The same in uniaxial stress: one strain follows the path, and the other five are free."""
    free = np.arange(6) != axis
    strain, state, stresses = np.zeros(6), None, []
    for strain[axis] in strains:
        for _ in range(50):
            response = law.respond(strain, state, "stable", geometry)
            if np.abs(response.stress[free]).max() < 1e-7:
                break
            strain[free] -= np.linalg.solve(response.matrix[np.ix_(free, free)], response.stress[free])
        state = response.state
        stresses.append(response.stress[axis])
    return np.array(stresses), state


def work(strains, stresses):
    return float(np.sum(np.diff(strains, axis=0) * (stresses[1:] + stresses[:-1])) / 2)


def variable(law, state, name):
    return state[..., column(law.name, name)]
