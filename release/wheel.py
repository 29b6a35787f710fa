"""1. Build the pure wheel, and add the laws and the solver for each level of vector instructions.
2. Let auditwheel copy in their libraries, and check that the result asks no more of a system than its tag says.
3. Add the spare libraries for gmsh, CalculiX's source, and the licences of all these.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from glareccx.native import gmsh_library, prebuilt, toolchain
from glareccx.native.library import compile_laws
from glareccx.shipped import COMPILED_SOURCES, PREBUILT
from glareccx.solver import source
from glareccx.solver.build import compile_solver
from release import licences

PLATFORM = "manylinux_2_28_x86_64"
_OF_EVERY_SYSTEM = re.compile(r"lib(c|m|dl|rt|pthread|z|gcc_s|stdc\+\+)\.so|ld-linux")


def _module(name: str, *arguments: object, libraries: Path | None = None) -> None:
    environment = os.environ | ({"AUDITWHEEL_LD_LIBRARY_PATH": str(libraries)} if libraries else {})
    done = subprocess.run(
        [sys.executable, "-m", name, *map(str, arguments)], env=environment, capture_output=True, text=True, check=False
    )
    if done.returncode:
        raise SystemExit(f"{name} failed:\n{done.stdout}{done.stderr}")


def _only(folder: Path) -> Path:
    (found,) = folder.iterdir()
    return found


def _unpacked(wheel: Path, folder: Path) -> Path:
    _module("wheel", "unpack", wheel, "--dest", folder)
    return _only(folder)


def _packed(tree: Path, folder: Path) -> Path:
    folder.mkdir()
    _module("wheel", "pack", tree, "--dest-dir", folder)
    return _only(folder)


def _within(tree: Path, place: Path) -> Path:
    """That folder of the package, in the unpacked wheel."""
    folder = tree / place.relative_to(PREBUILT.parent.parent)
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def _add_products(tree: Path) -> None:
    for level in prebuilt.LEVELS:
        folder = _within(tree, PREBUILT / prebuilt.build_name() / level)
        for product in (compile_laws(level) / "libglare.so", compile_solver(level)):
            subprocess.run(["strip", "--strip-unneeded", shutil.copy(product, folder)], check=True)
    (facts,) = tree.glob("*.dist-info/WHEEL")
    text = facts.read_text().replace("Root-Is-Purelib: true", "Root-Is-Purelib: false")
    facts.write_text(text.replace("py3-none-any", "py3-none-linux_x86_64"))


def _add_spares(folder: Path, libraries: Path) -> list[Path]:
    """Return the files that were copied. Each finds the others beside itself, as it did in the environment."""
    waiting, copied = list(gmsh_library.NEEDS), []
    while waiting:
        if _OF_EVERY_SYSTEM.match(name := waiting.pop()) or (folder / name).exists():
            continue
        shutil.copy(libraries / name, folder / name)
        copied.append(libraries / name)
        subprocess.run(["patchelf", "--set-rpath", "$ORIGIN", folder / name], check=True)
        waiting += subprocess.check_output(["patchelf", "--print-needed", libraries / name], text=True).split()
    return copied


def make_wheel(folder: Path) -> Path:
    prefix = toolchain.compilers().prefix
    if not (prefix / "conda-meta").is_dir():
        raise SystemExit("the wheel is built with the compilers of environment.yml; run `make wheel`")
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        _module("build", "--wheel", "--outdir", work / "pure", COMPILED_SOURCES.parent)
        tree = _unpacked(_only(work / "pure"), work / "bare")
        _add_products(tree)
        repair = "repair", "--plat", PLATFORM, "--only-plat", "--wheel-dir", work / "repaired"
        _module("auditwheel", *repair, _packed(tree, work / "linux"), libraries=prefix / "lib")

        tree = _unpacked(_only(work / "repaired"), work / "whole")
        linked = [prefix / "lib" / re.sub(r"-[0-9a-f]{8}\b", "", path.name) for path in tree.glob("glareccx.libs/*")]
        spares = _add_spares(_within(tree, gmsh_library.SPARES), prefix / "lib")
        shutil.copy(source.source_tarball(), _within(tree, PREBUILT) / source.TARBALL)
        (facts,) = tree.glob("*.dist-info")
        licences.write(facts / "licenses", prefix, [*linked, *spares])
        folder.mkdir(exist_ok=True)
        return Path(shutil.copy(_packed(tree, work / "done"), folder))
