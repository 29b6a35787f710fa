"""How hard the phases and directions without fatigue constants are loaded, against their static strength."""

import numpy as np

from glareccx.analysis.model import Model
from glareccx.analysis.progress import Progress
from glareccx.case.case import material_key
from glareccx.materials import Interface, Ply
from glareccx.native.laws import DIRECTIONS, column, strength_shares


def note_strength_shares(model: Model, progress: Progress, other_load: float) -> None:
    """At the present equilibrium, and elastically from there at `other_load`."""
    case, mesh, now = model.case, model.mesh, progress.now
    assert now.unit
    for index, layer in enumerate(mesh.layers):
        material, points = case.material(layer.material), mesh.points_of(mesh.layer_of == index)
        found = {}
        if isinstance(material, Ply) and material.strength_1t and not case.tests_interface:
            strains = now.strain[points], now.strain[points] + (other_load - now.load) * now.unit.strain[points]
            shares = np.max([strength_shares(model.laws[index], strain, now.state[points]) for strain in strains], 0)
            ignored = "ply" in case.fatigue.ignore
            found = {
                d: share for d, share in zip(DIRECTIONS, shares, strict=True) if ignored or d not in material.fatigue
            }
        elif isinstance(material, Interface) and not case.delaminates(layer.material):
            traction = now.stress[points]
            shear = np.hypot(traction[:, 4], traction[:, 5]) / material.shear_strength
            softened = (now.state[points, column("interface", "static_damage")] > 0).any()
            found = {
                "bond": 1.0 if softened else np.hypot(traction[:, 2].clip(0) / material.normal_strength, shear).max()
            }
        for direction, share in found.items():
            key = f"{material_key(layer.material)} {direction}"
            progress.strength_shares[key] = max(progress.strength_shares.get(key, 0.0), min(float(share), 1.0))
