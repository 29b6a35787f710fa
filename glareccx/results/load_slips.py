"""The highest load of a spectrum, beside what the specimen can bear."""

from collections.abc import Iterator

from glareccx.case import Case
from glareccx.case.stress import gross_section
from glareccx.mesh import Mesh
from glareccx.plausible.ranges import STRESSES, figure

LEAST, MOST = 0.02, 3.0
"""Of the specimen's rough strength."""


def load_slips(case: Case, peak: float, mesh: Mesh | None) -> Iterator[str]:
    """`peak` is the spectrum's largest value of either sign."""
    assert case.load
    section = gross_section(case, mesh)
    force, stress = peak * case.load.reference, case.load.reference_stress
    strength = case.specimen.rough_strength(case, mesh)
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
