"""Builds the custom CalculiX in two cached stages: its own code, which is slow, and then ours."""

import contextlib
import os
import re
import subprocess
import tomllib
from pathlib import Path
from typing import Any

from glareccx.errors import BuildError, SolverError
from glareccx.native import toolchain
from glareccx.native.cache import cache_root, cached, key_of
from glareccx.native.library import compile_laws
from glareccx.native.prebuilt import build_name, prebuilt_folder
from glareccx.shipped import COMPILED_SOURCES
from glareccx.solver import source

EXECUTABLE = "ccx_glare"
_ADAPTERS = COMPILED_SOURCES / "calculix"


def build_solver() -> Path:
    """Return the solver's executable, building what is missing. A manylinux wheel brings its own."""
    folder = prebuilt_folder()
    return folder / EXECUTABLE if folder else compile_solver()


def compile_solver(instructions: str = "native") -> Path:
    """`instructions` names the processor that our own code is for. CalculiX's runs on any."""
    base = cached(f"calculix-{_base_key()}", "building CalculiX 2.20; this takes some minutes", _compile)
    inputs = {"CCX": base / "src", "BASE": base, "LAWS": compile_laws(instructions)}

    def link(folder: Path) -> None:
        toolchain.run_make(folder, "solver", inputs, f"BUILD={build_name()}", f"INSTRUCTIONS={instructions}")

    return cached(_solver_name(instructions), "linking the solver", link) / EXECUTABLE


def _solver_name(instructions: str = "native") -> str:
    return f"solver-{key_of([compile_laws(instructions).name, _base_key(), build_name()])}"


def is_built() -> bool:
    """Whether `find_solver` would return without compiling the solver."""
    if os.environ.get("GLARECCX_SOLVER") or prebuilt_folder():
        return True
    with contextlib.suppress(BuildError):
        return (cache_root() / _solver_name()).is_dir()
    return False


def find_solver() -> Path:
    """The executable named in `GLARECCX_SOLVER`, if it is the right one, or else our own build."""
    named = os.environ.get("GLARECCX_SOLVER")
    if not named:
        return build_solver()
    remedy = "unset GLARECCX_SOLVER, or set it to the path that `glareccx build` prints"
    try:
        banner = subprocess.run([named, "-v"], capture_output=True, timeout=60, check=False).stdout
    except (OSError, subprocess.TimeoutExpired) as error:
        raise SolverError(f"{named} cannot be run ({error}); {remedy}") from error
    found = re.search(rb"glareccx build (\w+)", banner)
    if not found:
        raise SolverError(f"{named} is not glareccx's solver: a stock CalculiX lacks our laws; {remedy}")
    if found[1].decode() != build_name():
        raise SolverError(f"{named} was built for another version of glareccx; {remedy}")
    return Path(named).absolute()


def _patches() -> list[dict[str, Any]]:
    return list(tomllib.loads((_ADAPTERS / "patches.toml").read_text())["patch"])


def _base_key() -> str:
    return key_of([toolchain.identity(), source.source_key(), _ADAPTERS / "archive.mk", _ADAPTERS / "patches.toml"])


def _compile(folder: Path) -> None:
    toolchain.require_libraries()
    (folder / "src").mkdir()
    source.unpack(source.source_tarball(), folder / "src")
    for patch in _patches():
        for name in patch["files"]:
            path = folder / "src" / name
            text = path.read_text(encoding="latin-1")
            if patch["old"] not in text:
                raise BuildError(f"{name} is not as in CalculiX 2.20, so it cannot be patched; use that version")
            path.write_text(text.replace(patch["old"], patch["new"]), encoding="latin-1")
    toolchain.run_make(folder, "archive", {"CCX": folder / "src"})
