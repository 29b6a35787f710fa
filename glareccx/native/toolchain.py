"""The compilers, and the one way in which `ccx_umat/Makefile` is run."""

import functools
import os
import platform
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from glareccx.errors import BuildError
from glareccx.shipped import COMPILED_SOURCES

_SYSTEM = Path("/usr")
_HEADERS = ("cholmod.h", "umfpack.h")
_LIBRARIES = ("cholmod", "umfpack", "arpack", "openblas")


@dataclass(frozen=True)
class Compilers:
    """`folder` holds gfortran. A conda environment's links against that environment's libraries alone."""

    folder: Path

    @property
    def prefix(self) -> Path:
        return self.folder.parent if (self.folder.parent / "conda-meta").is_dir() else _SYSTEM

    def missing_libraries(self) -> list[str]:
        """Of those that the solver needs. The laws need none."""
        places = [self.prefix / "lib"] if self.prefix != _SYSTEM else []
        includes = self.prefix / "include", self.prefix / "include" / "suitesparse"
        missing = [name for name in _HEADERS if not any((folder / name).exists() for folder in includes)]
        for name in (f"lib{library}.so" for library in _LIBRARIES):
            is_found = any((place / name).exists() for place in places) or self.ask(f"-print-file-name={name}") != name
            missing += [name] * (not is_found)
        return missing

    def ask(self, flag: str) -> str:
        done = subprocess.run([self.folder / "gfortran", flag], capture_output=True, text=True, check=False)
        return done.stdout.strip()


def install_hint() -> str:
    packages = " ".join(re.sub("#.*", "", (COMPILED_SOURCES / "debian-packages.txt").read_text()).split())
    return (
        f"on Debian or Ubuntu: sudo apt-get install {packages}; without root, install glareccx's manylinux wheel, "
        f"or work in a conda environment made from {COMPILED_SOURCES.parent / 'environment.yml'}"
    )


def compilers() -> Compilers:
    """The first on the path. Those of a conda environment that lacks our libraries give way to any others."""
    if missing := [program for program in ("gfortran", "gcc", "make") if not shutil.which(program)]:
        raise BuildError(f"cannot build without {' and '.join(missing)}; {install_hint()}")
    return _first_compilers(tuple(os.get_exec_path()))


@functools.cache
def _first_compilers(path: tuple[str, ...]) -> Compilers:
    found = [Compilers(Path(folder).absolute()) for folder in path if shutil.which("gfortran", path=folder or ".")]
    return next((each for each in found if each.prefix == _SYSTEM or not each.missing_libraries()), found[0])


def require_libraries() -> None:
    if missing := compilers().missing_libraries():
        raise BuildError(f"cannot build the solver without {', '.join(missing)}; {install_hint()}")


def is_checked() -> bool:
    """With GLARECCX_CHECKED=1, warnings are errors and Fortran checks its bounds. The tests use this build."""
    return os.environ.get("GLARECCX_CHECKED") == "1"


@functools.cache
def processor_features() -> frozenset[str]:
    features = re.search(r"^(?:flags|Features)\s*:(.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    return frozenset(features[1].split() if features else ())


@functools.cache
def identity() -> str:
    """What a compiled product depends on besides its sources: the compilers, the system's C library, and, as we tune
    for it, the processor. One home folder may serve several machines."""
    chosen = compilers()
    system = chosen.ask("-dumpfullversion"), str(chosen.prefix), *platform.libc_ver(), platform.machine()
    return " ".join([*system, *sorted(processor_features())])


def cores() -> int:
    return len(os.sched_getaffinity(0))


def run_make(folder: Path, target: str, inputs: dict[str, Path], *settings: str) -> None:
    """Make `target` in `folder`. Inputs are reached through links, since make cannot bear spaces in a path."""
    chosen, links = compilers(), {"OURS": COMPILED_SOURCES, **inputs}
    for name, source in links.items():
        (folder / name.lower()).symlink_to(source)
    command = ["make", "-s", f"-j{cores()}", "-f", "ours/Makefile", target, f"PREFIX={chosen.prefix}", *settings]
    command += [f"{name}={name.lower()}" for name in inputs] + (["CHECKED=1"] if is_checked() else [])
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("MAKE", "MFLAGS"))}
    environment["PATH"] = os.pathsep.join([str(chosen.folder), *os.get_exec_path()])
    done = subprocess.run(
        command, cwd=folder, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False
    )
    if done.returncode:
        tail = "\n".join(done.stdout.decode(errors="replace").splitlines()[-40:])
        raise BuildError(f"compiling the {target} failed:\n{tail}\nIf a header or library is missing, {install_hint()}")
    for name in links:
        (folder / name.lower()).unlink()
