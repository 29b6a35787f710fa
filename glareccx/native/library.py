"""Builds the law library and loads it with cffi. The solver links the same objects."""

import functools
from pathlib import Path
from typing import Any

import cffi
import numpy as np

from glareccx.native import toolchain
from glareccx.native.cache import cached, key_of
from glareccx.native.prebuilt import prebuilt_folder
from glareccx.shipped import COMPILED_SOURCES

ffi: Any = cffi.FFI()
ffi.cdef((COMPILED_SOURCES / "api" / "glare.h").read_text())


def compile_laws(instructions: str = "native") -> Path:
    """The folder of the library and its objects. `instructions` names a processor, as GCC's -march does."""
    sources = [COMPILED_SOURCES / "Makefile", *sorted(COMPILED_SOURCES.glob("*/*.f90"))]
    key = key_of([toolchain.identity(), instructions, str(toolchain.is_checked()), *sources])

    def make(folder: Path) -> None:
        toolchain.run_make(folder, "library", {}, f"INSTRUCTIONS={instructions}")

    return cached(f"laws-{key}", "compiling the laws", make)


def library_folder() -> Path:
    return prebuilt_folder() or compile_laws()


@functools.cache
def library() -> Any:
    return ffi.dlopen(str(library_folder() / "libglare.so"))


def pointer(array: Any) -> Any:
    """A `double *` to the values. It keeps them alive; writes reach `array` if that is a contiguous float array."""
    return ffi.from_buffer("double[]", np.ascontiguousarray(array, dtype=np.float64))
