"""Where the files that come with glareccx lie: inside the package once installed, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE.parent if (_PACKAGE.parent / "ccx_umat" / "Makefile").exists() else _PACKAGE / "shipped"

COMPILED_SOURCES = _ROOT / "ccx_umat"
CASES = _ROOT / "cases"
MESHES = _ROOT / "meshes"
PREBUILT = _PACKAGE / "prebuilt"
"""Only a manylinux wheel has it."""
