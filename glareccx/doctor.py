"""What this installation has, what it lacks, and whether it gives a known answer."""

import os
import platform
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Literal

import numpy as np

from glareccx.case import case_from
from glareccx.errors import BuildError, GlareError, SolverError
from glareccx.mesh import build_mesh
from glareccx.mesh.mesher import gmsh_session
from glareccx.methods.finite_element.model import Model
from glareccx.native import prebuilt, toolchain
from glareccx.native.cache import cache_root
from glareccx.native.library import library, library_folder
from glareccx.solver.build import find_solver, is_built
from glareccx.solver.session import Effort

_BAR = {"length": 40, "width": 10}
_THICKNESS, _STRAIN, _TOLERANCE = 1.0, 0.001, 1e-4


@dataclass(frozen=True)
class Finding:
    name: str
    state: Literal["ok", "missing", "skipped"]
    words: str
    """What was found; or what is wrong, and its cure."""


def findings() -> Iterator[Finding]:
    """It compiles the laws if need be, which takes seconds, but not CalculiX, which takes minutes."""
    yield Finding("glareccx", "ok", f"{version('glareccx')} in {Path(__file__).parent}")
    yield Finding("System", "ok", _system())
    yield _tried("Compilers", _compilers) if not prebuilt.prebuilt_folder() else _not_needed()
    yield (laws := _tried("Laws", _laws))
    yield (solver := _tried("Solver", _solver))
    yield _tried("Mesher", _mesher)
    if laws.state == solver.state == "ok":
        yield _tried("Check", _check)
    else:
        yield Finding("Check", "skipped", "it needs the laws and the solver")


def _tried(name: str, look: Callable[[], str]) -> Finding:
    try:
        return Finding(name, "ok", look())
    except (GlareError, OSError) as error:
        return Finding(name, "missing", str(error))


def _system() -> str:
    try:
        name = platform.freedesktop_os_release()["PRETTY_NAME"]
    except OSError:
        name = platform.system()
    facts = platform.machine(), " ".join(platform.libc_ver()), f"Python {sys.version.split()[0]}"
    return ", ".join([name, *facts, f"{toolchain.cores()} cores"])


def _not_needed() -> Finding:
    return Finding("Compilers", "skipped", f"none is needed, as the wheel brings a build for {prebuilt.level()}")


def _compilers() -> str:
    chosen = toolchain.compilers()
    if not os.environ.get("GLARECCX_SOLVER"):
        toolchain.require_libraries()
    found = f"gfortran {chosen.ask('-dumpfullversion')} in {chosen.folder}"
    return f"{found}, with the libraries of {chosen.prefix}; builds go to {cache_root()}"


def _laws() -> str:
    try:
        library()
    except BuildError as error:
        raise BuildError("they need the compilers" if str(error).startswith("cannot build") else str(error)) from error
    return str(library_folder() / "libglare.so")


def _solver() -> str:
    if not is_built():
        raise BuildError("it is not built yet; once the compilers are there, run `glareccx build`")
    return str(find_solver())


def _mesher() -> str:
    with gmsh_session() as gmsh:
        return f"gmsh {gmsh.__version__}"


def _check() -> str:
    """A bar of one sheet, through the deck, CalculiX, the factor and the laws."""
    started = time.perf_counter()
    layers = [{"material": "al-2024", "thickness": _THICKNESS}]
    case = case_from({"analysis": "static", "specimen": {"shape": "plain", **_BAR}, "laminate": {"layers": layers}})
    mesh = build_mesh(case)
    stretch = _STRAIN * _BAR["length"] / mesh.stretch_factor
    with tempfile.TemporaryDirectory() as folder:
        model = Model(case, mesh, Path(folder))
        with model.start_solver(np.zeros(0), Effort()) as session:
            load = session.solve(model.virgin(), 0, (stretch, stretch), _TOLERANCE / 100).load * mesh.load_factor
    expected = model.metal(0).modulus * _STRAIN * _BAR["width"] * _THICKNESS
    words = f"a stretched bar bears {load:.2f} N, and Hooke's law gives {expected:.2f} N"
    if not abs(load / expected - 1) <= _TOLERANCE:
        raise SolverError(f"{words}; do not trust this build, and install glareccx again")
    return f"{words} ({time.perf_counter() - started:.1f} s)"
