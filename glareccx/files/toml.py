"""Reads a user's TOML file, in whatever encoding it was saved."""

import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from glareccx.errors import InputError
from glareccx.files.text import read_text

LARGEST_FILE = 20_000_000
_TYPOGRAPHY = str.maketrans({"\u201c": '"', "\u201d": '"', "\u00a0": " ", "\u2212": "-"})


def read_toml(path: Path) -> dict[str, Any]:
    """Keys come back in lower case. A word processor's quotes, spaces and minus signs are mended if need be."""
    text = read_text(path, limit=LARGEST_FILE)
    try:
        return dict(lower_keys(_parsed(text, path), str(path)))
    except RecursionError:
        raise InputError(f"{path}: lists or tables lie hundreds deep; close their brackets") from None
    except ValueError:
        raise InputError(f"{path}: a number has thousands of digits; shorten it") from None


def _parsed(text: str, path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        try:
            return tomllib.loads(text.translate(_TYPOGRAPHY))
        except tomllib.TOMLDecodeError:
            remedy = 'put text and numbers with units in quotes ("24 kN"), and use a decimal point'
            raise InputError(f"{path}: not valid TOML: {error}; {remedy}") from None


def lower_keys(value: Any, source: str) -> Any:
    if isinstance(value, list | tuple):
        return [lower_keys(item, source) for item in value]
    if not isinstance(value, Mapping):
        return value
    folded = {}
    for key, item in value.items():
        name = str(key).strip().lower()
        if name in folded:
            raise InputError(f"{source}: {key} is given twice, in different letter case; remove one")
        folded[name] = lower_keys(item, source)
    return folded
