"""Named damage fields, one value for each element, from the laws' state variables."""

import numpy as np

from glareccx.arrays import Floats
from glareccx.mesh import Mesh
from glareccx.native.laws import column


def delamination(state: Floats) -> Floats:
    """The total damage d_t of Eq. (24) at interface points."""
    intact = 1 - state[:, column("interface", "static_damage")]
    return 1 - intact * (1 - state[:, column("interface", "fatigue_fraction")])


def damage_fields(mesh: Mesh, state: Floats) -> dict[str, Floats]:
    """Each field is zero in the phases that do not have it."""
    own = state[mesh.first_point[:-1]]
    metal, ply, bond = (mesh.in_phase(phase) for phase in ("metal", "ply", "interface"))

    def worst(law: str, *variables: str) -> Floats:
        return own[:, [column(law, variable) for variable in variables]].max(axis=1)

    def mean(values: Floats) -> Floats:
        return np.add.reduceat(values, mesh.first_point[:-1]) / np.diff(mesh.first_point)

    return {
        "metal_damage": metal * worst("metal", "fatigue_damage", "ductile_damage"),
        "metal_fatigue_damage": metal * worst("metal", "fatigue_damage"),
        "plastic_strain": metal * worst("metal", "plastic_strain"),
        "fibre_damage": ply * worst("ply", "fibre_tension_damage", "fibre_compression_damage"),
        "matrix_damage": ply * worst("ply", "matrix_tension_damage", "matrix_compression_damage"),
        "fibre_strength_loss": ply * worst("ply", "strength_loss_1t"),
        "interface_damage": bond * mean(delamination(state)),
        "delaminated": bond * mean((delamination(state) >= 1).astype(np.float64)),
    }


def stress_fields(mesh: Mesh, stress: Floats) -> dict[str, Floats]:
    own = stress[mesh.first_point[:-1]] * ~mesh.in_phase("interface")[:, None]
    return {"stress_xx": own[:, 0], "von_mises": von_mises(own)}


def von_mises(stress: Floats) -> Floats:
    differences = stress[:, :3] - stress[:, [1, 2, 0]]
    return np.sqrt((differences**2).sum(axis=1) / 2 + 3 * (stress[:, 3:] ** 2).sum(axis=1))
