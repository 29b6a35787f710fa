"""The far-field stress in each layer of a coupon, by laminate theory. It extends Eq. (25) to any lay-up."""

from collections.abc import Sequence

import numpy as np

from glareccx.arrays import Floats
from glareccx.mesh import Mesh
from glareccx.native.laws import StaticLaw

_IN_PLANE = np.ix_([0, 1, 3], [0, 1, 3])


def gross_areas(mesh: Mesh) -> Floats:
    """Each layer's share of the model's gross section, in mm^2. Interfaces carry no load along the coupon."""
    on_end = np.isin(mesh.elements, mesh.loaded_end)
    touching = (on_end.sum(axis=1) == 4) & ~mesh.in_phase("interface")
    faces = mesh.nodes[mesh.elements[touching][on_end[touching]]].reshape(-1, 4, 3)
    areas = np.prod(np.ptp(faces[:, :, 1:], axis=1), axis=1)
    return np.bincount(mesh.layer_of[touching], areas * mesh.waist, len(mesh.layers)).astype(np.float64)


def nominal_stresses(laws: Sequence[StaticLaw], areas: Floats) -> Floats:
    """For each layer, its stress along the load: after curing, and for each unit of load.

    The layers share one membrane strain, and are free to contract.
    """
    stiffness, free_strain = np.zeros((len(laws), 3, 3)), np.zeros((len(laws), 3))
    for index, law in enumerate(laws):
        if law.name != "interface":
            held = law.respond(np.zeros(6), matrix="unloading")
            compliance = np.linalg.inv(held.matrix)
            stiffness[index] = np.linalg.inv(compliance[_IN_PLANE])
            free_strain[index] = -(compliance @ held.stress)[[0, 1, 3]]
    membrane = np.einsum("l,lij->ij", areas, stiffness)
    cured = np.linalg.solve(membrane, np.einsum("l,lij,lj->i", areas, stiffness, free_strain))
    unit = np.linalg.solve(membrane, [1.0, 0.0, 0.0])
    return np.column_stack([np.einsum("lj,lj->l", stiffness[:, 0], cured - free_strain), stiffness[:, 0] @ unit])
