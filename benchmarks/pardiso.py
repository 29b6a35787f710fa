"""CalculiX as its author wrote it, on Intel's MKL PARDISO: the fastest build that users can get."""

import importlib.metadata
import subprocess
from pathlib import Path

from glareccx.native import toolchain
from glareccx.native.cache import cached, key_of
from glareccx.solver import source

_MAKEFILE = Path(__file__).with_suffix(".mk")


def _file_of(package: str, start: str) -> Path:
    try:
        files = importlib.metadata.files(package) or []
    except importlib.metadata.PackageNotFoundError:
        raise SystemExit("the benchmark needs Intel's MKL; install glareccx[bench]") from None
    return next(Path(file.locate()).resolve() for file in files if file.name.startswith(start))


def pardiso_solver() -> Path:
    library, headers = _file_of("mkl", "libmkl_rt.so"), _file_of("mkl-include", "mkl_service.h").parent

    def make(folder: Path) -> None:
        source.unpack(source.source_tarball(), folder)
        (folder / "pardiso.mk").write_text(_MAKEFILE.read_text())
        command = ["make", "-s", f"-j{toolchain.cores()}", "-f", "pardiso.mk", f"MKL={library}", f"HEADERS={headers}"]
        subprocess.run(command, cwd=folder, check=True)

    key = key_of([toolchain.identity(), str(library), _MAKEFILE])
    return cached(f"pardiso-{key}", "building CalculiX on MKL PARDISO", make) / "ccx_pardiso"
