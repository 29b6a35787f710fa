"""Fits a law to a table of tests."""

import dataclasses
import math
from collections.abc import Mapping
from pathlib import Path

from glareccx.errors import InputError
from glareccx.files.tabular import TableOptions, parse_table
from glareccx.files.text import read_bytes
from glareccx.fitting.cautions import cautions, strays
from glareccx.fitting.comments import read_titles
from glareccx.fitting.delamination import DelaminationLaw
from glareccx.fitting.document import material_document, with_constants
from glareccx.fitting.holding import Fixed, free_constants, held_constants
from glareccx.fitting.laws import CrackLaw, Law, MetalLaw, PlyLaw
from glareccx.fitting.leftovers import name_leftovers
from glareccx.fitting.outcome import Fit
from glareccx.fitting.plausible import doubts
from glareccx.fitting.roles import MARKS
from glareccx.fitting.sheet import Sheet
from glareccx.fitting.wide import stacked
from glareccx.materials import load_material
from glareccx.materials.catalogue import build_material, is_file_name
from glareccx.materials.kinds import WARNING
from glareccx.schema import suggest

LAWS: dict[str, type[Law]] = {law.name: law for law in (MetalLaw, CrackLaw, PlyLaw, DelaminationLaw)}


def fit(
    law: str,
    table: str | Path,
    base: str | Path,
    *,
    fixed: Fixed | None = None,
    confidence: float = 0.95,
    direction: str | None = None,
    reference_ratio: float | None = None,
    ratio: float | None = None,
    kt: float | None = None,
    columns: Mapping[str, int | str] | None = None,
    units: Mapping[str, str] | None = None,
    options: TableOptions | None = None,
    form: str | None = None,
    mode: str | None = None,
    runout: float | None = None,
) -> Fit:
    """Fit the law "metal", "crack", "ply" or "delamination" of the material `base` to the tests in `table`.

    `fixed` holds constants at a value, or with None at the base's. `ratio` and `kt` apply to all tests, in place of
    a column. `columns` and `units` say, by role, what the header does not. `direction` is the ply's, by default "1t".
    The delamination's `form` is "paper" or "sqrt", by default the base's. Its `mode` is "i" or "ii", or None for all.
    Tests that reached `runout` cycles are run-outs.
    A constant that the tests cannot determine raises an InputError that names it.
    """
    if not 0.5 <= confidence <= 0.999:
        raise InputError(f"the confidence is {confidence:g}; it must lie between 0.5 and 0.999, as 0.95 does")
    given = {role: value for role, value in (("ratio", ratio), ("kt", kt)) if value is not None}
    if not all(map(math.isfinite, given.values())):
        raise InputError(f"{' and '.join(given)} must be finite")
    base = str(Path(base).absolute()) if is_file_name(str(base)) else str(base).strip().lower()
    chosen = _law(law, base, direction, form, mode)
    if runout is not None and (chosen.is_rate or not 1 < runout < math.inf):
        raise InputError(f"runout is {runout:g}; it must be the cycles at which tests of a life were stopped")
    content, roles = read_bytes(Path(table)), (*chosen.roles, *MARKS)
    data = parse_table(content, str(table), options or TableOptions())
    titles, strength = read_titles(data, content), chosen.static_strength
    sheet = Sheet(stacked(data, chosen.roles), roles, columns or {}, units or {}, given, titles, strength, runout)
    try:
        result = _fitted(chosen, sheet, _text(Path(table).name), base, fixed or {}, reference_ratio, confidence)
        material = build_material(material_document(result, base), Path(), f"{table}: the best fit is not admissible")
    except InputError as error:  # what was doubtful in the table is often the cause
        raise InputError("\n".join([str(error), *(WARNING + warning for warning in sheet.warnings)])) from None
    return dataclasses.replace(result, material=material)


def _fitted(
    law: Law, sheet: Sheet, source: str, base: str, fixed: Fixed, reference_ratio: float | None, confidence: float
) -> Fit:
    from glareccx.fitting.estimation import estimate  # scipy.optimize is slow to import
    from glareccx.fitting.misfit import Misfit

    tests = law.read(sheet)
    name_leftovers(sheet, tests)
    held = held_constants(law, tests, fixed, reference_ratio)
    values = {name: constant.value for name, constant in held.items()}
    free = free_constants(law, tests, held)
    _check_held(law, base, {item.name: item.value(item.typical) for item in free}, values)

    found, scatter = estimate(Misfit(law, tests, free, values), confidence, sheet.table.source)
    every = found | held
    constants = {name: every[name] for name in (*(item.name for item in law.constants), "ratio") if name in every}
    sheet.warnings += doubts(law, tests, constants, scatter)
    used = sorted(sheet.places.keys() & sheet.readings.keys(), key=sheet.places.__getitem__)
    return Fit(
        law=law,
        source=source,
        base=base,
        tests=tests,
        constants=constants,
        confidence=confidence,
        scatter=scatter,
        material=law.base,
        notes=tuple(cautions(law, tests, constants, source)),
        remarks=(*sheet.remarks, *strays(law, tests, {name: item.value for name, item in every.items()})),
        warnings=tuple(map(_text, sheet.warnings)),
        columns=tuple(sheet.readings[role] for role in used),
    )


def _text(name: str) -> str:
    """A file's name may hold bytes that are no text."""
    return name.encode(errors="replace").decode()


def _law(name: str, base: str, direction: str | None, form: str | None, mode: str | None) -> Law:
    key = name.strip().lower()
    if key not in LAWS:
        raise InputError(f"there is no law {name!r} to fit; {suggest(key, list(LAWS))}")
    material = load_material(base)
    if material.kind != LAWS[key].kind:
        raise InputError(f"the {key} law needs a base of kind {LAWS[key].kind}, and {base} is of kind {material.kind}")
    if key == DelaminationLaw.name:
        return DelaminationLaw(material, direction, form, mode)
    if form is not None or mode is not None:
        raise InputError(f"a form or a mode applies to the delamination law, not to {key}; remove it")
    return LAWS[key](material, direction)


def _check_held(law: Law, base: str, free: dict[str, float], held: dict[str, float]) -> None:
    """The material's own rules judge the held constants, beside free ones that cannot be at fault."""
    harmless = {"exponent": 1e3, "ratio_exponent": 0.0}
    trial = {name: harmless.get(name, value) for name, value in free.items()}
    build_material(with_constants(law, base, trial | held), Path(), "a constant that is held")
