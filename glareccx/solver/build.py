"""Builds the custom CalculiX in two cached stages: its own code, which is slow, and then ours."""

import os
import re
import subprocess
import tomllib
from pathlib import Path
from typing import Any

from glareccx.errors import BuildError, SolverError
from glareccx.native import toolchain
from glareccx.native.cache import cached, key_of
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
    laws, base_key, name = compile_laws(instructions), _base_key(), build_name()
    base = cached(f"calculix-{base_key}", "building CalculiX 2.20; this takes about two minutes", _compile)
    key = key_of([laws.name, base_key, name])

    def link(folder: Path) -> None:
        inputs = {"CCX": base / "src", "BASE": base, "LAWS": laws}
        toolchain.run_make(folder, "solver", inputs, f"BUILD={name}", f"INSTRUCTIONS={instructions}")

    return cached(f"solver-{key}", "linking the solver", link) / EXECUTABLE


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
    if missing := toolchain.compilers().missing_libraries():
        raise BuildError(f"cannot build the solver without {', '.join(missing)}; {toolchain.install_hint()}")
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
