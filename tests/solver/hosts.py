"""Small C programs on `ccx_umat/fem`, without CalculiX."""

import subprocess
from pathlib import Path

from glareccx.native import toolchain
from glareccx.native.library import library_folder

UNOPTIMISED = "OPTIMISE=-fopenmp -fPIC"


def build_host(name, folder, *settings):
    toolchain.run_make(folder, "fem", {"LAWS": library_folder()}, *settings)
    headers = [f"-I{toolchain.COMPILED_SOURCES / part}" for part in ("api", "fem")]
    libraries = [folder / "libglarefem.so", library_folder() / "libglare.so", f"-Wl,-rpath,{library_folder()}"]
    compiler = [toolchain.compilers().folder / "gcc", "-fopenmp", "-Wall", "-Wextra", "-Werror"]
    subprocess.run([*compiler, *headers, Path(__file__).with_name(name), *libraries, "-o", folder / "host"], check=True)
    return folder / "host"
