"""Has gmsh read a user's outline, and mesh it unless the file holds a mesh already."""

import re
import tempfile
from pathlib import Path
from typing import Any

from glareccx.case import Case
from glareccx.case.settings import MeshSettings
from glareccx.errors import InputError
from glareccx.mesh.mesher import RECIPES, generate, gmsh_session
from glareccx.mesh.outline.cells import Cells, current_cells
from glareccx.mesh.outline.files import merge, stage
from glareccx.mesh.outline.plane import in_plane, outline_axes
from glareccx.mesh.outline.sizes import edge_points, expected_quads, fine_bands, set_size_field
from glareccx.mesh.outline.units import outline_scale
from glareccx.mesh.plan import corner_areas
from glareccx.mesh.remarks import Remarks, listed
from glareccx.mesh.spans import check_extent
from glareccx.mesh.stack import StackLayer, check_size


class _GmshFault(Exception):
    """An error that gmsh logged. Those that it raises are of the base class."""


def outline_files(path: Path) -> list[Path]:
    """The file, and all that it reads."""
    copies: dict[Path, Path] = {}
    with tempfile.TemporaryDirectory() as folder:
        stage(path, Path(folder), copies)
    return list(copies.values())


def outline_cells(case: Case, path: Path, stack: list[StackLayer], remarks: Remarks) -> tuple[Cells, bool]:
    """The first mesh of sound quadrilaterals that a recipe gives, or else the best; and whether its unit is stated."""
    copies: dict[Path, Path] = {}
    attempts: list[tuple[tuple[bool, bool], Cells]] = []
    failure = ""
    with tempfile.TemporaryDirectory() as folder:
        script = stage(path, Path(folder), copies)
        scale, states_unit = outline_scale(case.specimen, copies, remarks)
        for recipe in RECIPES:
            try:
                with gmsh_session() as gmsh:
                    cells, is_given = _attempt(gmsh, case, path, script, recipe, stack, scale, remarks)
            except Exception as error:
                if type(error) not in (Exception, _GmshFault):
                    raise
                failure = failure or str(error)
                continue
            faults = bool(corner_areas(cells.plan.points, cells.plan.quads).min() <= 0), cells.was_split
            if is_given or not any(faults):
                return cells, states_unit
            attempts.append((faults, cells))
    if attempts:
        return min(attempts, key=lambda attempt: attempt[0])[1], states_unit
    for copy, original in copies.items():
        failure = failure.replace(str(copy), original.name)
    raise InputError(f"{path}: gmsh reports: {failure}; open the file in gmsh, and correct it")


def _uses_size(folder: Path) -> bool:
    return any(re.search(rb"\bsize\b", script.read_bytes()) for script in folder.glob("*.geo"))


def _attempt(
    gmsh: Any,
    case: Case,
    path: Path,
    script: Path,
    recipe: tuple[int, int],
    stack: list[StackLayer],
    scale: float,
    remarks: Remarks,
) -> tuple[Cells, bool]:
    """The cells, and whether the file came with its mesh."""
    specimen, settings = case.specimen, case.mesh
    sizes = {"size": settings.size / scale, "far_size": max(settings.far_size, settings.size) / scale}
    sizes["growth"] = settings.growth
    for name, value in sizes.items():
        gmsh.parser.setNumber(name, [value])
    if fault := merge(gmsh, script):
        raise _GmshFault(fault)
    if gmsh.model.getEntities(3):
        raise InputError(f'{path}: there is a volume; draw a flat outline, or export bricks for the shape "mesh"')
    surfaces = [tag for _, tag in gmsh.model.getEntities(2)]
    if script.suffix == ".msh":
        return current_cells(gmsh, surfaces, path, scale, specimen), True
    if gmsh.model.getPhysicalGroups(2):  # gmsh would save these alone
        if idle := {tag for tag in surfaces if not len(gmsh.model.getPhysicalGroupsForEntity(2, tag))}:
            names = listed(map(str, sorted(idle)))
            remarks.notes.append(f"Surfaces of the outline that are in no Physical Surface are left out: {names}.")
        surfaces = [tag for tag in surfaces if tag not in idle]
    if not surfaces:
        raise InputError(f"{path}: there is no surface; close the curves into a Plane Surface")
    is_meshed, has_field = len(gmsh.model.mesh.getElementTypes(2)) > 0, len(gmsh.model.mesh.field.list()) > 0
    if (is_meshed or has_field) and settings.size != MeshSettings().size and not _uses_size(script.parent):
        remedy = "remove it, or use the number `size` in the file"
        raise InputError(f"{path}: mesh.size has no effect, as the file sets its own sizes; {remedy}")
    if is_meshed:
        return current_cells(gmsh, surfaces, path, scale, specimen), True

    edges = edge_points(gmsh, surfaces)
    axes = outline_axes(specimen, scale * edges, path)
    edges = in_plane(edges, axes)
    check_extent(specimen, scale * edges.reshape(-1, 2), axes=axes)
    bands = fine_bands(edges, 0 in specimen.mirror_axes)
    if has_field:
        check_size(expected_quads(edges, bands[:1, [0, 0]], sizes), stack)
    else:
        check_size(expected_quads(edges, bands, sizes), stack)
        set_size_field(gmsh, bands, sizes, axes[0])
    gmsh.option.setNumber("Mesh.RecombineAll", 1)
    gmsh.option.setNumber("Mesh.ElementOrder", 1)
    generate(gmsh, recipe)
    return current_cells(gmsh, surfaces, path, scale, specimen), False
