"""How hard a load strains each layer of a coupon far from any notch, without the solver."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from glareccx.case import Case
from glareccx.case.stress import gross_section
from glareccx.materials import Metal
from glareccx.mechanics.laminate import layer_law
from glareccx.mesh import Mesh
from glareccx.mesh.stack import full_stack


@dataclass(frozen=True)
class LayerStress:
    """The elastic stress along the load, far from the notch and with the curing stress, in MPa."""

    name: str
    lowest: float
    highest: float
    yields: bool


class StressLine(NamedTuple):
    """A layer's gross stress in MPa is `at_zero`, the curing stress, plus `slope` times the specimen's load in N."""

    name: str
    material: str
    at_zero: float
    slope: float


def stress_lines(case: Case, mesh: Mesh | None = None) -> list[StressLine]:
    """For each sheet and ply of the mesh, or else of the lay-up. A beam has none."""
    if not (section := gross_section(case, mesh)):
        return []
    if mesh or not case.laminate.layers:
        mesh = mesh or case.specimen.build_mesh(case)
        layers, areas, factor = list(mesh.layers), mesh.gross_areas, mesh.load_factor
    else:
        stack = [stacked for stacked in full_stack(case) if stacked.layer.phase != "interface"]
        thicknesses = np.array([stacked.thickness for stacked in stack])
        layers, areas, factor = [stacked.layer for stacked in stack], section * thicknesses / thicknesses.sum(), 1
    nominal = case.specimen.nominal_stresses([layer_law(case, layer) for layer in layers], areas)
    return [
        StressLine(layer.name, layer.material, cured, unit / factor)
        for layer, (cured, unit) in zip(layers, nominal.tolist(), strict=True)
        if layer.phase != "interface"
    ]


def layer_stresses(case: Case, mesh: Mesh | None, lowest: float, highest: float) -> list[LayerStress]:
    """For each sheet and ply of a coupon's model, under these loads on the whole specimen."""
    stresses = []
    for name, key, cured, unit in stress_lines(case, mesh):
        material, (low, high) = case.material(key), sorted((cured + unit * lowest, cured + unit * highest))
        yields = isinstance(material, Metal) and max(high, -low) > material.yield_stress
        stresses.append(LayerStress(name, low, high, yields))
    return stresses
