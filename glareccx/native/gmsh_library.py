"""Loads gmsh. Its wheel links against the libraries of a desktop, though we never open its window."""

import contextlib
import ctypes
import importlib
from pathlib import Path
from typing import Any

from glareccx.errors import BuildError
from glareccx.shipped import PREBUILT

SPARES = PREBUILT / "for-gmsh"
"""A manylinux wheel's copies, for a system that lacks them."""

NEEDS = {
    "libgomp.so.1": ("libgomp1", "libgomp"),
    "libX11.so.6": ("libx11-6", "libX11"),
    "libXext.so.6": ("libxext6", "libXext"),
    "libXfixes.so.3": ("libxfixes3", "libXfixes"),
    "libXrender.so.1": ("libxrender1", "libXrender"),
    "libXcursor.so.1": ("libxcursor1", "libXcursor"),
    "libXinerama.so.1": ("libxinerama1", "libXinerama"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libXft.so.2": ("libxft2", "libXft"),
    "libGL.so.1": ("libgl1", "libglvnd-glx"),
    "libGLU.so.1": ("libglu1-mesa", "mesa-libGLU"),
}
"""Each library, after those that it needs itself, with its package on Debian and on RHEL."""


def _loads(library: str | Path) -> bool:
    with contextlib.suppress(OSError):
        return bool(ctypes.CDLL(str(library)))
    return False


def load_gmsh() -> Any:
    with contextlib.suppress(OSError):
        return importlib.import_module("gmsh")
    missing = [name for name in NEEDS if not (_loads(name) or _loads(SPARES / name))]
    try:
        return importlib.import_module("gmsh")
    except OSError as error:
        debian, rhel = (" ".join(NEEDS[name][system] for name in missing) for system in (0, 1))
        cure = (
            f"it needs {', '.join(missing)} from the system. On Debian or Ubuntu: sudo apt-get install {debian}. "
            f"On RHEL: sudo dnf install {rhel}. Without root, install glareccx's manylinux wheel, which brings them"
        )
        raise BuildError(
            f"the mesher gmsh cannot be loaded: {cure if missing else f'{error}; install the package gmsh again'}. "
            'fatigue.method = "analytical" needs no mesher'
        ) from error
