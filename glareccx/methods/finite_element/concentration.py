"""The stress concentration of a specimen's sheets."""

import numpy as np

from glareccx.arrays import Floats
from glareccx.methods.finite_element.model import Model

_EDGES = np.array([[0, 1], [1, 2], [2, 3], [3, 0], [4, 5], [5, 6], [6, 7], [7, 4], [0, 4], [1, 5], [2, 6], [3, 7]])


def stress_concentration(model: Model, unit: Floats) -> float | None:
    """The highest elastic stress over the gross nominal one. `unit` are the displacements under a unit load.

    It lies on a free edge, where the stress is uniaxial, and so follows from the strain along the elements' edges.
    None without a sheet, for a beam, and for a crack, whose stress has no bound.
    """
    mesh, found = model.mesh, []
    if model.case.specimen.crack or not model.case.specimen.in_plane:
        return None
    for index, layer in enumerate(mesh.layers):
        if layer.phase == "metal":
            ends = mesh.elements[mesh.layer_of == index][:, _EDGES].reshape(-1, 2)
            edges, stretch = (values[ends[:, 1]] - values[ends[:, 0]] for values in (mesh.nodes, unit))
            strain = (edges * stretch).sum(axis=1) / np.maximum((edges**2).sum(axis=1), 1e-12)
            found.append(float(model.metal(index).modulus * strain.max() / model.nominal[index, 1]))
    return max(found, default=None)
