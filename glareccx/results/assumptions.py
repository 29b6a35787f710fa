"""What a reader of a result must know about its inputs."""

from glareccx.analysis import handbook
from glareccx.case import Case
from glareccx.case.laminate import GRADE_NOTE
from glareccx.case.specimen import BEAMS, CUT
from glareccx.materials import Metal, Ply
from glareccx.spectrum import Spectrum

ELEMENTS_IN_CRACK, ELEMENTS_BESIDE_HOLE = 10, 3
"""Along a crack's length, for a K within about 2 %. Beside a hole fewer do, as the hole is part of the opening."""


def assumptions(case: Case, spectrum: Spectrum | None) -> tuple[str, ...]:
    notes = [*case.notes, *case.specimen.notes, *(spectrum.notes if spectrum else ())]
    notes += [note for material in case.materials.values() for note in material.notes]
    if case.laminate.grade:
        notes.append(GRADE_NOTE)
        if case.laminate.interface == "adhesive-devries":
            notes.append("The interface's constants are borrowed from the open-hole GLARE 3 benchmark.")
    if case.analysis == "fatigue":
        notes += _fatigue_notes(case)
    elif case.laminate.ply_law == "sudden" and case.specimen.shape not in ("plain", *BEAMS) and _has_plies(case):
        notes.append("Plies break suddenly, so a notched strength depends on mesh.size and static.step; vary both.")
    if _may_not_split(case):
        notes.append(
            "A ply splits at a notch only where a thin row of elements runs along its fibres. This mesh was not "
            "made for that, so its strength may come out 30 % low, and its life short."
        )
    if case.static.continue_from:
        notes.append("The damage is that of an earlier fatigue run, whose assumptions hold here too.")
    return tuple(dict.fromkeys(notes))


def _has_plies(case: Case) -> bool:
    return any(isinstance(material, Ply) for material in case.materials.values())


def _may_not_split(case: Case) -> bool:
    specimen = case.specimen
    uncut = specimen.shape in ("plain", *BEAMS) or (specimen.shape in CUT and not specimen.notch)
    return case.laminate.ply_law == "sudden" and _has_plies(case) and not uncut and not case.aligns_mesh


def _fatigue_notes(case: Case) -> list[str]:
    settings, specimen = case.fatigue, case.specimen
    notes = [f"The {phase} takes no fatigue damage, as fatigue.ignore asks." for phase in settings.ignore]
    if specimen.shape in BEAMS:
        return notes
    if settings.load_sequence and settings.retardation == "full":
        notes.append("Full retardation counts an overload's residual stress twice, which can double the life.")
    if not case.grows_cracks:
        return [*notes, "Cracks grow by the removal of elements, so the life depends on their size."]
    if not specimen.crack:
        notes.append(f"A crack is assumed to be {settings.initial_crack:g} mm long when it starts.")
    least = ELEMENTS_BESIDE_HOLE if specimen.hole_diameter else ELEMENTS_IN_CRACK
    if settings.stress_intensity != "handbook" and (specimen.crack or settings.initial_crack) < least * case.mesh.size:
        cure = "so the life may be too long; check it with a lower mesh.size"
        notes.append(f"The crack starts out shorter than {least} elements, where K comes out low, {cure}.")
    for name, material in case.materials.items():
        if isinstance(material, Metal) and material.crack and not material.crack.toughness:
            notes.append(f"{name} has no fracture toughness, so no crack in it turns critical by K.")
    if settings.stress_intensity == "handbook" and specimen.hole_diameter:
        notes.append(handbook.NOTE)
    return notes
