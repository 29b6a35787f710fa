"""What makes a result doubtful: a rule that misses a rung of docs/validation.md, or a run that no rung covers."""

from collections.abc import Iterator

from glareccx.case import Case
from glareccx.case.idle import idle_keys
from glareccx.materials import Metal
from glareccx.materials.kinds import WARNING
from glareccx.mechanics.far_field import layer_stresses
from glareccx.mesh import Mesh
from glareccx.plausible.cases import case_slips
from glareccx.plausible.loads import load_slips
from glareccx.results import coverage, unfatigued
from glareccx.running.progress import Progress
from glareccx.spectrum import Spectrum

COARSEST = 0.5
"""The largest `mesh.size`, in mm, down from which lives have been shown to converge."""
ROOM_TEMPERATURE = 15
"""Within so many kelvin of 20 °C, a temperature only records that of the laboratory."""
ELEMENTS_IN_CRACK, ELEMENTS_IN_RADIUS, ELEMENTS_IN_FIRST_CRACK = 3, 3, 2


def warnings(
    case: Case, spectrum: Spectrum | None, mesh: Mesh | None, progress: Progress | None = None
) -> tuple[str, ...]:
    """Without `progress`, those that are known before any solve. A run only adds to them."""
    found = [*case_slips(case), *(spectrum.warnings if spectrum else ()), *(mesh.warnings if mesh else ())]
    found += _uncured(case)
    notes = (note for material in case.materials.values() for note in material.notes)
    found += [note.removeprefix(WARNING) for note in notes if note.startswith(WARNING)]
    if not (spectrum and case.load):
        return tuple(found)
    idle, peak = idle_keys(case), float(max(spectrum.high.max(), -spectrum.low.min()))
    found += [
        *load_slips(case, peak, mesh),
        *_yielding(case, spectrum, mesh),
        *_rules(case, idle),
        *_mesh(case, mesh),
        *coverage.warnings(case, spectrum, mesh, None),
        *(coverage.warnings(case, spectrum, mesh, progress) if progress else ()),
        *_unretarded(case, spectrum),
        *(unfatigued.warnings(case, progress) if progress else ()),
        *(_cracked_matrix(case, progress) if progress else ()),
        *(f"{key} has no effect {reason}; remove it." for key, reason in idle.items()),
    ]
    return tuple(dict.fromkeys(found))


def _uncured(case: Case) -> Iterator[str]:
    if case.laminate.cure_temperature is None and abs(case.laminate.temperature - 20) > ROOM_TEMPERATURE:
        yield (
            f"laminate.temperature is {case.laminate.temperature:g} °C, but has no effect: it acts only through the "
            "curing stress, which needs laminate.cure_temperature. No constant depends on temperature."
        )


def _yielding(case: Case, spectrum: Spectrum, mesh: Mesh | None) -> Iterator[str]:
    assert case.load
    loads = float(spectrum.low.min()) * case.load.reference, float(spectrum.high.max()) * case.load.reference
    if names := ", ".join(layer.name for layer in layer_stresses(case, mesh, *loads) if layer.yields):
        yield (
            f"The highest load yields {names} even far from any notch, which is beyond what the fatigue laws were "
            "measured for; check load.reference and the thicknesses."
        )


def _rules(case: Case, idle: dict[str, str]) -> Iterator[str]:
    settings = case.fatigue
    if settings.retardation == "full" and "fatigue.retardation" not in idle:
        yield "Full retardation counts an overload's residual stress twice, which can double the life."
    if settings.local_cycle == "peak-ratio" and "fatigue.local_cycle" not in idle:
        yield 'The local cycle "peak-ratio" erases the cycles under residual compression, so the life may be too long.'
    if case.specimen.shape == "plain":
        return
    yield from _crack_rules(case) if case.grows_cracks else _removal(case)
    names = (
        case.laminate.interface,
        case.laminate.ply_interface,
        *(item.material for item in case.specimen.sets or ()),
    )
    bonds = [name for name in names if name and case.material(name).kind == "interface"]
    if len(case.laminate.layers) != 1 and any(map(case.delaminates, bonds)) and settings.delamination != "vcct":
        miss = {
            "threshold": "The paper's threshold rule does not return the delamination law: it gives no growth at a "
            "low G, and many times too much at a high one.",
            "front": "The front rule does not return a steep delamination law, whose life it can make several "
            "times too long.",
        }[settings.delamination]
        yield miss + ' Use fatigue.delamination = "vcct".' * (case.has_rows or case.tests_interface)


def _removal(case: Case) -> Iterator[str]:
    if not case.tests_interface and any(isinstance(material, Metal) for material in case.materials.values()):
        yield (
            "Element removal does not return the notched S-N curve: its life can be several times too long, and "
            "depends on the size of the elements. Crack growth does, in the built-in shapes with a hole or a crack."
        )


def _crack_rules(case: Case) -> Iterator[str]:
    settings = case.fatigue
    if settings.initiation == "local" and not case.specimen.crack:
        yield (
            "The paper's switch to the local stress does not return the notched S-N curve: the life falls "
            'several times over once the rim yields. Use fatigue.initiation = "nominal".'
        )
    if settings.interaction == "paper":
        yield (
            "The paper's load interaction retards no crack below the S-N fatigue limit, and closes none in "
            'compression. Use fatigue.interaction = "stress-intensity".'
        )
    if settings.crack_tip == "node" and settings.stress_intensity != "handbook":
        yield (
            "With crack tips at nodes, K comes out low and in saw teeth, so the life is too long on all but a fine "
            'mesh. Use fatigue.crack_tip = "continuous".'
        )


def _mesh(case: Case, mesh: Mesh | None) -> Iterator[str]:
    specimen, size = case.specimen, case.mesh.size
    if mesh is None or specimen.shape in ("plain", "mesh") or specimen.suffix == ".msh":
        return
    limits = {"which is the coarsest that the validation covers": COARSEST}
    if specimen.hole_diameter:
        limits[f"for {ELEMENTS_IN_RADIUS} elements in the hole's radius"] = (
            specimen.hole_diameter / 2 / ELEMENTS_IN_RADIUS
        )
        if case.grows_cracks:
            first = specimen.crack or case.fatigue.initial_crack
            limits[f"for {ELEMENTS_IN_FIRST_CRACK} elements along the first crack"] = first / ELEMENTS_IN_FIRST_CRACK
    elif specimen.crack:
        limits[f"for {ELEMENTS_IN_CRACK} elements along the crack"] = specimen.crack / ELEMENTS_IN_CRACK
    reason = min(limits, key=limits.__getitem__)
    if size > limits[reason] * (1 + 1e-9):
        yield (
            f"The mesh is too coarse, so the life may be far off, mostly too long: mesh.size is {size:g} mm. "
            f"Lower it to {limits[reason]:.2g} mm, {reason}."
        )


def _cracked_matrix(case: Case, progress: Progress) -> Iterator[str]:
    if case.specimen.shape == "cut-sheet" and any(event.phase == "matrix" for event in progress.events):
        yield (
            "The matrix cracks in the plies that the cut sheets leave, which takes energy from the delamination. "
            "The life then depends on the mesh, and may be too long; compare two values of mesh.size."
        )


def _unretarded(case: Case, spectrum: Spectrum) -> Iterator[str]:
    if case.tests_interface or not case.fatigue.load_sequence or spectrum.high.min() == spectrum.high.max():
        return
    for name, metal in case.materials.items():
        if isinstance(metal, Metal):
            tables = (metal.fatigue, metal.crack) if case.grows_cracks else (metal.fatigue,)
            if not any(table and table.shutoff_ratio for table in tables):
                yield (
                    f"Overloads retard nothing in {name}, so the life may be too short; "
                    f"give materials.{name}.{'fatigue' if metal.fatigue else 'crack'}.shutoff_ratio."
                )
