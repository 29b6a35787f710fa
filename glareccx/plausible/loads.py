"""The highest load of a spectrum, beside what the specimen can bear."""

import math
from collections.abc import Iterator

from glareccx.case import Case
from glareccx.case.stress import gross_section
from glareccx.materials import Interface, Metal, Ply
from glareccx.mesh import Mesh
from glareccx.plausible.ranges import STRESSES, figure

LEAST, MOST = 0.02, 3.0
"""Of the specimen's rough strength."""


def load_slips(case: Case, peak: float, mesh: Mesh | None) -> Iterator[str]:
    """`peak` is the spectrum's largest value of either sign."""
    assert case.load
    section = gross_section(case, mesh)
    force, stress = peak * case.load.reference, case.load.reference_stress
    strength = section * _strength(case, mesh) if section else _beam_strength(case)
    if not strength or LEAST <= force / strength <= MOST:
        return
    given = stress or case.load.reference
    units = {unit.name: unit.factor for unit in STRESSES} if stress else {"kN": 1e3, "kip": 4448.222}
    units |= {"MPa": section} if section and not stress else {}
    meant = [unit for unit, factor in units.items() if 0.05 <= factor * force / strength <= 1.5]
    remedies = [f'in {unit}, write "{given:g} {unit}"' for unit in meant]
    remedy = f"If it is {'; if '.join(remedies)}." if remedies else "Check it, and the dimensions."
    if not remedies and (factors := [factor for factor in (1e6, 1e-3) if 0.05 <= factor * force / strength <= 1.5]):
        unit = "MPa" if stress else "N"
        remedy = f'If the prefix of its unit slipped, write "{given * factors[0]:g} {unit}".'
    if peak > 20 and LEAST <= force / peak / strength <= MOST:
        remedy = f"It multiplies the spectrum's values, up to {figure(peak)}. If they are loads, give just their unit."
    load = f"a gross stress of {figure(force / section)} MPa" if section else f"a load of {figure(force)} N"
    share = f"{figure(force / strength)} times" if force > strength else f"only {100 * force / strength:.2g} % of"
    yield (
        f"load.reference is {figure(given)} {'MPa' if stress else 'N'}, which gives {load} at the peak: "
        f"{share} the specimen's rough strength. {remedy}"
    )


def _strength(case: Case, mesh: Mesh | None) -> float:
    """The weakest metal's yield stress; without metal, the strongest ply's strength along the load, less a notch."""
    if yields := [metal.yield_stress for metal in case.materials.values() if isinstance(metal, Metal)]:
        return min(yields) if min(yields) < 1e4 else 0.0
    placed = (
        [(case.material(layer.material), layer.angle) for layer in mesh.layers] if mesh else case.placed_materials()
    )
    plies = [(ply, math.radians(angle)) for ply, angle in placed if isinstance(ply, Ply)]
    return max((_off_axis(ply, angle) for ply, angle in plies), default=0.0) / 2


def _off_axis(ply: Ply, angle: float) -> float:
    """By the maximum stress."""
    cos, sin = abs(math.cos(angle)), abs(math.sin(angle))
    parts = (cos * cos, ply.strength_1t), (sin * sin, ply.strength_2t), (sin * cos, ply.strength_12)
    return 1 / max(part / (strength or 1e9) for part, strength in parts)


def _beam_strength(case: Case) -> float:
    """By simple beam theory, with a linear mix of the modes."""
    specimen, arm, bond = case.specimen, case.laminate.layers[0], case.material(case.laminate.interface or "")
    material = case.material(arm.material)
    assert isinstance(bond, Interface) and not isinstance(material, Interface)
    modulus, reach = material.e1 if isinstance(material, Ply) else material.modulus, specimen.size("lever")
    reach /= specimen.size("length") / 2
    opening, shear = {"dcb": (1.0, 0.0), "enf": (0.0, 1.0)}.get(specimen.shape, ((3 * reach - 1) / 4, 1 + reach))
    scale = (specimen.size("crack") / specimen.size("width")) ** 2 / (modulus * arm.thickness**3)
    return float((scale * (12 * opening**2 / bond.toughness_i + 9 / 16 * shear**2 / bond.toughness_ii)) ** -0.5)
