"""The compilers, and the one way in which `ccx_umat/Makefile` is run."""

import functools
import os
import platform
import re
import shutil
import subprocess
from pathlib import Path

from glareccx.errors import BuildError
from glareccx.shipped import COMPILED_SOURCES


def install_hint() -> str:
    packages = " ".join(re.sub("#.*", "", (COMPILED_SOURCES / "debian-packages.txt").read_text()).split())
    return f"on Debian or Ubuntu: sudo apt-get install {packages}"


def require(*programs: str) -> None:
    if missing := [program for program in programs if not shutil.which(program)]:
        raise BuildError(f"cannot build without {' and '.join(missing)}; {install_hint()}")


def is_checked() -> bool:
    """With GLARECCX_CHECKED=1, warnings are errors and Fortran checks its bounds. The tests use this build."""
    return os.environ.get("GLARECCX_CHECKED") == "1"


@functools.cache
def identity() -> str:
    """What a compiled product depends on besides its sources: the compiler and, as we tune for it, the processor."""
    require("gfortran", "gcc", "make")
    version = subprocess.run(["gfortran", "-dumpfullversion"], capture_output=True, text=True, check=False).stdout
    features = re.search(r"^(flags|Features).*", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    return f"{version} {platform.machine()} {features[0] if features else ''}"


def cores() -> int:
    return len(os.sched_getaffinity(0))


def run_make(folder: Path, target: str, inputs: dict[str, Path], *settings: str) -> None:
    """Make `target` in `folder`. Inputs are reached through links, since make cannot bear spaces in a path."""
    links = {"OURS": COMPILED_SOURCES, **inputs}
    for name, source in links.items():
        (folder / name.lower()).symlink_to(source)
    command = ["make", "-s", f"-j{cores()}", "-f", "ours/Makefile", target, *settings]
    command += [f"{name}={name.lower()}" for name in inputs] + (["CHECKED=1"] if is_checked() else [])
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("MAKE", "MFLAGS"))}
    done = subprocess.run(
        command, cwd=folder, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False
    )
    if done.returncode:
        tail = "\n".join(done.stdout.decode(errors="replace").splitlines()[-40:])
        raise BuildError(f"compiling the {target} failed:\n{tail}\nIf a header or library is missing, {install_hint()}")
    for name in links:
        (folder / name.lower()).unlink()
