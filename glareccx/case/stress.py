"""The reference load as a gross stress: `load.reference_stress` keeps it, and `load.reference` becomes its force."""

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from glareccx.case.case import Case
from glareccx.case.laminate import Laminate
from glareccx.case.specimen import Specimen
from glareccx.errors import InputError
from glareccx.schema import written_stress

if TYPE_CHECKING:
    from glareccx.mesh import Mesh

_FORCE, _STRESS = "reference", "reference_stress"
_STAND_IN = 1.0
"""For the force, until the case has been checked and its section is known."""
_ROUNDING = 1e-6


def stated_section(specimen: Specimen, laminate: Laminate) -> float | None:
    """Width times thickness, in mm^2. None for a beam, and where only the mesh can tell."""
    if not (specimen.in_plane and specimen.width and laminate.layers):
        return None
    return specimen.width * math.fsum(layer.thickness for layer in laminate.layers)


def gross_section(case: Case, mesh: "Mesh | None" = None) -> float | None:
    """Of the whole specimen, in mm^2. None for a beam. Where it takes a mesh and none is given, one is built."""
    stated = stated_section(case.specimen, case.laminate)
    if stated or not case.specimen.in_plane:
        return stated
    mesh = mesh or case.specimen.build_mesh(case)
    return float(mesh.gross_areas.sum()) * mesh.load_factor


def release_reference(data: dict[str, Any], settings: Mapping[str, Any]) -> None:
    """Before `settings` are applied: a new reference replaces force and stress, and else the stress is what stays."""
    load, given = data.get("load"), {key.strip().lower(): value for key, value in settings.items()}
    if not (settings and isinstance(load, dict)):
        return
    if given.get(f"load.{_FORCE}") is not None:
        load.pop(_STRESS, None)
    elif given.get(f"load.{_STRESS}", load.get(_STRESS)) is not None:
        load.pop(_FORCE, None)


def split_reference(data: dict[str, Any], source: str) -> bool:
    """Move a stress in `load.reference` to its own key. Return whether the force is yet to be found."""
    load = data.get("load")
    if not isinstance(load, dict):
        return False
    if (stress := written_stress(load.get(_FORCE))) is not None:
        if stress <= 0:
            raise InputError(f"{source}: load.reference is {load[_FORCE]!r}; it must be above 0")
        if load.get(_STRESS) is not None:
            raise InputError(f"{source}: load.reference is a stress, and load.reference_stress is one too; remove one")
        load[_STRESS] = stress
    elif load.get(_FORCE) is not None or load.get(_STRESS) is None:
        return False
    load[_FORCE] = _STAND_IN
    return True


def with_force(case: Case, is_unknown: bool, source: str) -> Case:
    """The case with the force of its stress. A force that is given too, as in a resolved case, must be that one."""
    if case.load is None or (stress := case.load.reference_stress) is None:
        return case
    if not (section := gross_section(case)):
        raise InputError(
            f"{source}: load.reference is a stress, {stress:g} MPa, but the beam {case.specimen.shape} has no gross "
            'section to take it; give the force, as in "100 N"'
        )
    force = float(f"{stress * section:.12g}")
    if is_unknown:
        return case.model_copy(update={"load": case.load.model_copy(update={_FORCE: force})})
    if not math.isclose(force, case.load.reference, rel_tol=_ROUNDING):
        raise InputError(
            f"{source}: load.reference is {case.load.reference:.8g} N, but load.reference_stress, {stress:g} MPa, "
            f"gives {force:.8g} N on the gross section; remove the one that is not meant"
        )
    return case
