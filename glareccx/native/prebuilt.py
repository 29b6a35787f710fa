"""The compiled products that a manylinux wheel brings, one set for each level of vector instructions."""

import functools
import os
from pathlib import Path

from glareccx.errors import BuildError
from glareccx.native import toolchain
from glareccx.native.cache import key_of
from glareccx.shipped import COMPILED_SOURCES, PREBUILT

_V2 = "cx16 lahf_lm popcnt pni sse4_1 sse4_2 ssse3"
LEVELS = {
    "x86-64-v3": frozenset(f"{_V2} abm avx avx2 bmi1 bmi2 f16c fma movbe xsave".split()),
    "x86-64": frozenset[str](),
}
"""By GCC's names and the fastest first, with what each needs of the flags in /proc/cpuinfo."""


def build_name() -> str:
    """Names the solver that goes with this glareccx, on any machine: by every file in the folders of `ccx_umat`."""
    return key_of(sorted(path for path in COMPILED_SOURCES.glob("*/*") if path.is_file()))


def level() -> str:
    """The fastest that this processor runs, or the one named in `GLARECCX_INSTRUCTIONS`."""
    usable = [name for name, needs in LEVELS.items() if needs <= toolchain.processor_features()]
    if (named := os.environ.get("GLARECCX_INSTRUCTIONS") or usable[0]) not in usable:
        raise BuildError(f"GLARECCX_INSTRUCTIONS is {named}; unset it, or choose from {', '.join(usable)}")
    return named


@functools.cache
def prebuilt_folder() -> Path | None:
    """Where the laws and the solver lie. None without a wheel's, or if its sources were edited, or another build
    is asked for."""
    if not PREBUILT.is_dir() or toolchain.is_checked() or os.environ.get("GLARECCX_CCX_SOURCE"):
        return None
    return folder if (folder := PREBUILT / build_name() / level()).is_dir() else None
