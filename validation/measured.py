"""The measured and published values that the runs are compared with."""

import tomllib
from typing import Any

from glareccx.shipped import CASES


def measured(name: str) -> dict[str, Any]:
    return tomllib.loads((CASES / "measured" / f"{name}.toml").read_text(encoding="utf-8"))
