"""The defaults that depend on the rest of a case: for each key, the option that validates best where it can be used.

A key that is chosen here does not count as given, so `with_settings` chooses it afresh.
"""

from typing import Any, TypeVar, cast

from glareccx.case.case import Case
from glareccx.case.specimen import BEAMS, CUT, HOLED
from glareccx.materials import Metal, Ply
from glareccx.native.laws import DIRECTIONS
from glareccx.schema import Table

GRADE_INTERFACE = "fm94"
ARM_ELEMENTS = 6
"""Through a beam's arm in fatigue. A steep law needs G within 2 %, and so the rotation at the crack's root."""
LONGEST_COLUMN, COLUMN_GROWTH = 20.0, 0.8
"""Of a mesh with rows. Its rows stay fine to the end, so further columns cost much time, and hardly move a life."""
THIN_SHEET = 0.5
"""In such a mesh, one element goes through a sheet of up to this thickness in mm."""

T = TypeVar("T", bound=Table)


def chosen(table: T, **values: Any) -> T:
    """The table, with these values for the keys that it was not given."""
    given = table.model_fields_set
    values = {key: value for key, value in values.items() if key not in given}
    return cast(T, type(table).model_construct(set(given), **dict(table) | values))


def with_interface(case: Case) -> Case:
    """This comes first, as it names a material."""
    if not case.laminate.grade:
        return case
    return case.model_copy(update={"laminate": chosen(case.laminate, interface=GRADE_INTERFACE)})


def with_defaults(case: Case) -> Case:
    for choose in (_ply_law, _method, _rules, _mesh):
        case = case.model_copy(update=choose(case))
    return case


def _ply_law(case: Case) -> dict[str, Table]:
    """The paper's law takes a split for broken fibres, which breaks the section of a cross-ply."""
    plies = [material for material in case.materials.values() if isinstance(material, Ply)]
    softens = all(getattr(ply, f"energy_{direction}") for ply in plies for direction in DIRECTIONS[:4])
    return {"laminate": chosen(case.laminate, ply_law="hashin")} if case.laminate.grade and softens else {}


def _method(case: Case) -> dict[str, Table]:
    metals = [material for material in case.materials.values() if isinstance(material, Metal)]
    can_grow = case.specimen.shape in HOLED + CUT and bool(metals) and all(metal.crack for metal in metals)
    return {"fatigue": chosen(case.fatigue, method="crack-growth")} if can_grow or case.tests_interface else {}


def _rules(case: Case) -> dict[str, Table]:
    """Element removal, where it is asked for, is the paper's procedure as a whole."""
    settings = case.fatigue
    if settings.method == "element-removal":
        return {} if "method" in settings.model_fields_set else {"fatigue": chosen(settings, delamination="front")}
    rule = "vcct" if case.has_rows or case.tests_interface or case.analysis == "static" else "front"
    return {"fatigue": chosen(settings, initiation="nominal", delamination=rule)}


def _mesh(case: Case) -> dict[str, Table]:
    if case.has_rows:
        sheets = [layer.thickness for layer in case.laminate.layers if case.material(layer.material).kind == "metal"]
        through = 1 if max(sheets, default=0) <= THIN_SHEET else case.mesh.sheet_elements
        return {"mesh": chosen(case.mesh, far_size=LONGEST_COLUMN, growth=COLUMN_GROWTH, sheet_elements=through)}
    if case.has_fronts and case.specimen.shape in BEAMS:
        return {"mesh": chosen(case.mesh, sheet_elements=ARM_ELEMENTS, ply_elements=ARM_ELEMENTS)}
    return {}
