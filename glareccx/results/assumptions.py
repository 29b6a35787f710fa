"""What a reader of a result must know about its inputs."""

from collections.abc import Iterator

from glareccx.case import Case
from glareccx.case.laminate import GRADE_NOTE
from glareccx.case.specimen import BEAMS, CUT
from glareccx.materials import Interface, Metal
from glareccx.materials.kinds import WARNING
from glareccx.mesh import Mesh
from glareccx.methods import handbook
from glareccx.results import unfatigued
from glareccx.running.progress import Progress
from glareccx.spectrum import Spectrum


def assumptions(
    case: Case, spectrum: Spectrum | None, progress: Progress | None = None, mesh: Mesh | None = None
) -> tuple[str, ...]:
    notes = [*case.notes, *case.specimen.notes, *(mesh.notes if mesh else ()), *(spectrum.notes if spectrum else ())]
    notes += [note for material in case.materials.values() for note in material.notes if not note.startswith(WARNING)]
    if case.laminate.grade:
        notes.append(GRADE_NOTE)
        if case.laminate.interface == "adhesive-devries":
            notes.append("The interface's constants are borrowed from the open-hole GLARE 3 benchmark.")
    if case.laminate.cure_temperature is None and _has_unlike_layers(case):
        notes.append("There is no curing stress, as laminate.cure_temperature is not given. A GLARE grade has 120 °C.")
    if case.analysis == "fatigue":
        notes += [*_fatigue_notes(case, spectrum), *unfatigued.notes(case, progress)]
    elif _breaks_suddenly_at_a_notch(case):
        notes.append("Plies break suddenly, so a notched strength depends on mesh.size and static.step; vary both.")
    is_uncut = case.specimen.shape in CUT and not case.specimen.notch
    if _breaks_suddenly_at_a_notch(case) and not (is_uncut or case.aligns_mesh or case.has_rows):
        notes.append(
            "A ply splits at a notch only where a thin row of elements runs along its fibres. This mesh was not "
            "made for that, so its strength may come out 30 % low, and its life short."
        )
    if case.static.continue_from:
        notes.append("The damage is that of an earlier fatigue run, whose assumptions hold here too.")
    return tuple(dict.fromkeys(notes))


def _has_unlike_layers(case: Case) -> bool:
    solids = [
        (m, angle % 180 if m.kind == "ply" else 0) for m, angle in case.placed_materials() if m.kind != "interface"
    ]
    return any(solid != solids[0] for solid in solids)


def _breaks_suddenly_at_a_notch(case: Case) -> bool:
    is_notched = case.specimen.shape != "plain" and not case.tests_interface
    return case.laminate.ply_law == "sudden" and case.has_plies and is_notched


def _fatigue_notes(case: Case, spectrum: Spectrum | None) -> Iterator[str]:
    settings, specimen = case.fatigue, case.specimen
    if spectrum and spectrum.low.min() < 0 and specimen.shape not in BEAMS:
        yield "Buckling is not modelled: in compression the specimen is taken to be guided."
    if specimen.shape in ("dcb", "mmb"):
        bond = case.material(case.laminate.interface or "")
        if isinstance(bond, Interface) and bond.fatigue and not bond.fatigue.mode_i:
            yield "The interface has no constants of its own for mode I, so its one set applies to the total G."
    if not (case.tests_interface or settings.load_sequence) and spectrum and spectrum.high.min() < spectrum.high.max():
        yield "Overloads retard nothing, as fatigue.load_sequence asks."
    if not case.grows_cracks:
        return
    if not specimen.crack:
        yield f"A crack is assumed to be {settings.initial_crack:g} mm long when it starts."
    if not specimen.crack and settings.initiation == "nominal":
        yield (
            "A sheet cracks after the whole life of its notched S-N curve, as when GLARE is sized."
            if case.has_plies
            else "The notched S-N curve gives the life to rupture, so the crack's growth is counted within it."
        )
    for name, material in case.materials.items():
        if isinstance(material, Metal) and material.crack and not material.crack.toughness:
            yield f"{name} has no fracture toughness, so no crack in it turns critical by K."
    if settings.stress_intensity == "handbook" and specimen.hole_diameter:
        yield handbook.NOTE
