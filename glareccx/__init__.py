"""Strength, fatigue life and failure mode of fibre metal laminates. docs/python.md shows this interface in use."""

from glareccx.case import Case, case_from, load_case, with_settings
from glareccx.errors import BuildError, ConvergenceError, GlareError, InputError, SolverError, StorageError
from glareccx.materials import load_material
from glareccx.mesh import Mesh, build_mesh
from glareccx.results import Result, load_result
from glareccx.runner import Status, run
from glareccx.solver.build import build_solver
from glareccx.spectrum import Spectrum, build_spectrum

__all__ = [
    "BuildError",
    "Case",
    "ConvergenceError",
    "GlareError",
    "InputError",
    "Mesh",
    "Result",
    "SolverError",
    "Spectrum",
    "Status",
    "StorageError",
    "build_mesh",
    "build_solver",
    "build_spectrum",
    "case_from",
    "load_case",
    "load_material",
    "load_result",
    "run",
    "with_settings",
]
