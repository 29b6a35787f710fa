"""Stress intensity factors from the finite element solution, by virtual crack closure."""

import numpy as np

from glareccx.mesh import CrackPath, Mesh
from glareccx.solver.session import ElasticResponse


def stress_intensity(mesh: Mesh, path: CrackPath, length: float, modulus: float, response: ElasticResponse) -> float:
    """K in MPa sqrt(mm), in plane stress and averaged through the sheet; negative if the crack would close.

    The work to close the crack by one element is half the tip's force times the opening behind it. The
    response is elastic but holds all delamination and broken fibres, so bridging acts on K and plasticity does not.
    """
    tip = path.tip_station(length)
    plus, minus = mesh.seam[path.pairs[tip - 1]].T
    gap = response.displacements[plus] - response.displacements[minus]
    if minus[0] < 0:
        gap = response.displacements[plus] * [2, 0, 0]
    work = -np.sum(response.forces[mesh.seam[path.pairs[tip], 0]] * gap) / 2
    behind, ahead = np.diff(path.stations[tip - 1 : tip + 2])
    release_rate = max(work, 0.0) / (path.thickness * np.sqrt(behind * ahead))
    return float(np.copysign(np.sqrt(modulus * release_rate), gap[:, 0].sum()))


def next_change(path: CrackPath, length: float) -> float:
    """The length at which another station stands for the crack."""
    tip = path.tip_station(length)
    return float(path.stations[-1] if tip == len(path.stations) - 2 else path.stations[tip : tip + 2].mean())
