"""Runs gmsh on a geometry file, for a plan of quadrilaterals."""

import contextlib
import threading
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from glareccx.errors import InputError
from glareccx.mesh.plan import Plan, corner_areas, tidy_plan
from glareccx.native.gmsh_library import load_gmsh

_ONE_AT_A_TIME = threading.Lock()
_QUADRILATERAL = 3

# Meshing algorithm and recombination: the first gives the best elements, and the last never leaves a triangle.
RECIPES = ((6, 1), (8, 1), (6, 3), (6, 2))

# gmsh's options are global. These are its defaults for the ones that we, or a caller such as pygccx, may have set.
_DEFAULTS = {
    "General.Terminal": 0, "General.Verbosity": 5, "General.AbortOnError": 2, "General.NumThreads": 1,
    "Mesh.Algorithm": 6, "Mesh.RecombinationAlgorithm": 1, "Mesh.RecombineAll": 0, "Mesh.SubdivisionAlgorithm": 0,
    "Mesh.Smoothing": 1, "Mesh.ElementOrder": 1, "Mesh.MeshSizeFactor": 1, "Mesh.MeshSizeMin": 0,
    "Mesh.MeshSizeMax": 1e22, "Mesh.MeshSizeFromPoints": 1, "Mesh.MeshSizeFromCurvature": 0,
    "Mesh.MeshSizeExtendFromBoundary": 1,
}  # fmt: skip


@contextlib.contextmanager
def gmsh_session() -> Iterator[Any]:
    """A quiet, repeatable gmsh. One that the caller has already started keeps running afterwards, with its options."""
    gmsh = load_gmsh()
    with _ONE_AT_A_TIME:
        ours = not gmsh.isInitialized()
        if ours:
            gmsh.initialize(readConfigFiles=False, interruptible=False)
        theirs = {name: gmsh.option.getNumber(name) for name in _DEFAULTS}
        for name, value in _DEFAULTS.items():
            gmsh.option.setNumber(name, value)
        previous = gmsh.model.getCurrent()
        gmsh.model.add("glareccx")
        try:
            yield gmsh
        finally:
            gmsh.model.remove()
            if ours:
                gmsh.finalize()
            else:
                gmsh.model.setCurrent(previous)
                for name, value in theirs.items():
                    gmsh.option.setNumber(name, value)


def generate(gmsh: Any, recipe: tuple[int, int]) -> None:
    gmsh.option.setNumber("Mesh.Algorithm", recipe[0])
    gmsh.option.setNumber("Mesh.RecombinationAlgorithm", recipe[1])
    gmsh.option.setNumber("Mesh.Smoothing", 5)
    gmsh.model.mesh.generate(2)


def mesh_geometry(path: Path, numbers: Mapping[str, float]) -> Plan:
    """Mesh the surfaces of a `.geo` file, with its constants set to `numbers`."""
    for recipe in RECIPES:
        with gmsh_session() as gmsh:
            for name, value in numbers.items():
                gmsh.parser.setNumber(name, [value])
            gmsh.merge(str(path))
            try:
                generate(gmsh, recipe)
            except Exception:  # gmsh raises no finer kind; the next recipe may do
                continue
            if list(gmsh.model.mesh.getElementTypes(2)) == [_QUADRILATERAL]:
                plan = current_plan(gmsh)
                if corner_areas(plan.points, plan.quads).min() > 0:
                    return plan
    raise InputError(f"gmsh finds no sound mesh of quadrilaterals for {path.name}; try a smaller mesh.size")


def current_plan(gmsh: Any) -> Plan:
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    order = np.argsort(tags)
    corners = gmsh.model.mesh.getElementsByType(_QUADRILATERAL)[1]
    return tidy_plan(coordinates.reshape(-1, 3)[order, :2], np.searchsorted(tags[order], corners).reshape(-1, 4))
