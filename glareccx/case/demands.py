"""What an analysis demands of a case beyond its single keys. All of it is checked before any solve."""

from collections.abc import Iterator

from glareccx.case.case import Case
from glareccx.case.geometry import AXES
from glareccx.case.settings import MeshSettings
from glareccx.case.specimen import BEAMS, CUT, HOLED
from glareccx.materials import Interface, Material, Metal, Ply
from glareccx.native.laws import DIRECTIONS

MOST_INCREMENTS = 100_000


def problems(case: Case) -> Iterator[str]:
    """Each sentence starts with the key at fault."""
    yield from _sets(case) if case.specimen.shape == "mesh" else _stack(case)
    yield from _own_geometry(case)
    if case.mesh.aligned and case.specimen.shape not in (*HOLED, "mesh") and not case.grows_cracks:
        yield f"mesh.aligned applies to the shapes {' and '.join(HOLED)}, not {case.specimen.shape}; remove it"
    for name, material in case.materials.items():
        for key, reason in _needs(case, material):
            value: object = material
            for part in key.split("."):
                value = getattr(value, part, None)
            if value is None or value == {}:
                yield f"materials.{name}.{key} is missing, and {reason}"
    if case.analysis == "fatigue":
        yield from _fatigue(case)
    elif (step := case.static.step) and _stretch(case) / step > MOST_INCREMENTS:
        yield f"static.step is {step:g} mm, so the test would take over {MOST_INCREMENTS:,} increments; raise it"


def _stretch(case: Case) -> float:
    """About where a static test ends. A coupon breaks at a strain of some 2 %."""
    return case.static.max_displacement or 0.02 * case.specimen.size("length")


def _stack(case: Case) -> Iterator[str]:
    for key, name in case.material_uses():
        if isinstance(case.material(name), Interface) != key.endswith("interface"):
            wanted = "an interface" if key.endswith("interface") else "a metal or a ply"
            yield f"{key} is {name!r}, a {case.material(name).kind}; name {wanted}"
    layers = case.laminate.layers
    kinds = [case.material(layer.material).kind for layer in layers]
    is_beam = case.specimen.shape in BEAMS
    if not layers:
        yield "laminate.layers is missing; list the layers in a [laminate] table, or name a grade"
    if len(layers) > 1 and ("metal" in kinds or is_beam) and not case.laminate.interface:
        yield "laminate.interface is missing; name the material that bonds the layers"
    if is_beam and len(layers) != 2:
        yield f"laminate.layers has {len(layers)} entries; a delamination beam has 2, one for each arm"
    if case.specimen.crack and not is_beam and "metal" not in kinds:
        yield "specimen.crack cuts metal sheets, and this laminate has none; add one"
    if case.specimen.shape == "cut-sheet" and "ply" not in kinds:
        yield "laminate.layers has no ply, so nothing would join the halves of a cut-sheet specimen; add one"
    if is_beam and case.analysis == "static" and not case.static.max_displacement:
        yield "static.max_displacement is missing; a beam needs it, as its load may never fall"


def _sets(case: Case) -> Iterator[str]:
    for key in ("grade", "layers", "interface", "ply_interface"):
        if getattr(case.laminate, key):
            yield f"laminate.{key} does not apply to the shape mesh, whose layers are specimen.sets; remove it"
            break
    if all(isinstance(case.material(mapped.material), Interface) for mapped in case.specimen.sets or ()):
        yield "specimen.sets names only interfaces; map the solids to a metal or a ply"


def _own_geometry(case: Case) -> Iterator[str]:
    """A mesh setting without effect would pass for a converged mesh, and a false mirror plane would turn fibres."""
    specimen = case.specimen
    idle = ["size", "far_size", "growth"] if specimen.suffix == ".msh" else []
    for key in MeshSettings.model_fields if specimen.shape == "mesh" else idle:
        if getattr(case.mesh, key) != getattr(MeshSettings(), key):
            yield f"mesh.{key} has no effect, as specimen.file is meshed already; remove it"
    layers = [(item.material, item.angle) for item in specimen.sets or ()]
    layers += [(item.material, item.angle) for item in case.laminate.layers]
    slanted = [angle for name, angle in layers if isinstance(case.material(name), Ply) and angle % 90]
    if slanted and (axes := [AXES[axis] for axis in specimen.mirror_axes if axis < 2]):
        key = f"supports.mirror_{axes[0]}" if specimen.supports else "mirrors"
        yield f"specimen.{key} would mirror a ply at {slanted[0]:g} degrees; model the whole length and width"


def _needs(case: Case, material: Material) -> Iterator[tuple[str, str]]:
    """The constants that this case needs of the material, each with the reason and the remedy."""
    is_beam = case.specimen.shape in BEAMS
    if case.laminate.cooling:
        keys = {"metal": ["expansion"], "ply": ["expansion_1", "expansion_2"]}.get(material.kind, [])
        yield from ((key, "curing stress needs it; add it, or remove laminate.cure_temperature") for key in keys)
    if isinstance(material, Ply):
        if not is_beam:
            yield from ((f"strength_{key}", "a coupon's ply needs it; add it") for key in DIRECTIONS)
        if case.laminate.ply_law == "hashin":
            yield from ((f"energy_{key}", "the Hashin law needs it; add it") for key in DIRECTIONS[:4])
    if case.analysis != "fatigue":
        return
    if case.tests_interface:
        if case.laminate.interface and material is case.material(case.laminate.interface):
            yield "fatigue", "the delamination's growth needs it; add it"
    elif isinstance(material, Metal):
        if case.grows_cracks:
            yield "crack", "crack growth needs it; add it"
        if not (case.grows_cracks and case.specimen.crack):
            yield "fatigue", "crack initiation needs it; add it"


def _delamination(case: Case) -> Iterator[str]:
    rule = case.fatigue.delamination
    if rule != "vcct" and case.specimen.shape in ("dcb", "mmb"):
        yield (
            f"fatigue.delamination is {rule}, which grows a delamination in mode II alone, "
            f'and the shape {case.specimen.shape} opens; use "vcct"'
        )
    if case.has_fronts and not (case.has_rows or case.tests_interface):
        yield (
            "fatigue.delamination is vcct, which needs a beam, a cut sheet, or crack growth with continuous tips "
            'on an aligned mesh; use "front"'
        )


def _fatigue(case: Case) -> Iterator[str]:
    specimen, fatigue = case.specimen, case.fatigue
    if case.load is None:
        yield "load is missing; a fatigue analysis needs a [load] table"
    if case.static.continue_from:
        yield 'static.continue_from belongs to a static analysis; set analysis = "static"'
    yield from _delamination(case)
    if case.tests_interface:
        if fatigue.final_crack is None:
            yield "fatigue.final_crack is missing; this specimen's life ends when its delamination is that long"
        if "interface" in fatigue.ignore:
            yield "fatigue.ignore holds the interface, which is all that this specimen tests; remove it"
    elif fatigue.method != "crack-growth":
        if fatigue.final_crack:
            yield 'fatigue.final_crack applies to crack growth; set fatigue.method = "crack-growth", or remove it'
    elif specimen.shape not in HOLED + CUT:
        yield f'fatigue.method is crack-growth, but the shape {specimen.shape} has no crack path; use "element-removal"'
    elif not any(isinstance(material, Metal) for material in case.materials.values()):
        yield 'fatigue.method is crack-growth, but the laminate has no metal; use "element-removal"'
    elif not specimen.crack and fatigue.initial_crack >= specimen.ligament:
        yield f"fatigue.initial_crack must be below the ligament, {specimen.ligament:g} mm"
    start = specimen.crack or fatigue.initial_crack
    if fatigue.final_crack and not start < fatigue.final_crack <= specimen.ligament:
        yield f"fatigue.final_crack must lie above the first crack, {start:g} mm, and within {specimen.ligament:g} mm"
    if fatigue.stress_intensity == "handbook" and not (
        case.grows_cracks
        and specimen.crack
        and specimen.shape in ("centre-crack", "open-hole")
        and len(case.laminate.layers) == 1
    ):
        yield (
            "fatigue.stress_intensity is handbook, which covers crack growth in one metal layer with a given "
            'specimen.crack, in the shapes centre-crack and open-hole; else use "finite-element"'
        )
