"""How hard a load strains each layer of a coupon far from any notch, without the solver."""

from dataclasses import dataclass

from glareccx.case import Case
from glareccx.case.stress import gross_section
from glareccx.materials import Metal
from glareccx.mechanics.laminate import gross_areas, nominal_stresses
from glareccx.mesh import Mesh
from glareccx.methods.finite_element.model import layer_law


@dataclass(frozen=True)
class LayerStress:
    """The elastic stress along the load, far from the notch and with the curing stress, in MPa."""

    name: str
    lowest: float
    highest: float
    yields: bool


def stress_lines(case: Case, mesh: Mesh | None) -> list[tuple[str, str, float, float]]:
    """Each sheet and ply: its name, its material, and its stress after curing and for each N on the whole specimen."""
    if not (section := gross_section(case, mesh)):
        return []
    if mesh is None:
        return [("sheet 1", case.laminate.layers[0].material, 0.0, 1 / section)]
    nominal = nominal_stresses([layer_law(case, layer) for layer in mesh.layers], gross_areas(mesh))
    return [
        (layer.name, layer.material, cured, unit / mesh.load_factor)
        for layer, (cured, unit) in zip(mesh.layers, nominal.tolist(), strict=True)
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
