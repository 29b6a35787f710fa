"""Settings that override keys of a case, as `--set` gives them."""

import copy
import re
import tomllib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from glareccx.case.stress import release_reference
from glareccx.errors import InputError
from glareccx.files.toml import lower_keys
from glareccx.materials.catalogue import is_file_name


def parse_setting(text: str) -> tuple[str, Any]:
    """Split `table.key=value`. The value is TOML if it reads as such, and else text. No value removes the key."""
    key, equals, value = text.partition("=")
    if not equals or not key.strip():
        raise InputError(f"{text!r} is not a setting; write table.key=value, as in load.reference=21000")
    return key.strip(), parse_value(value) if value else None


def parse_value(text: str) -> Any:
    try:
        parsed = tomllib.loads(f"value = {text}")
    except (ValueError, RecursionError):
        return text.strip()
    return parsed["value"] if len(parsed) == 1 else text.strip()


def overridden(data: dict[str, Any], settings: Mapping[str, Any], source: str) -> dict[str, Any]:
    """List entries are numbered from 1, as in `laminate.layers[2].thickness`."""
    data = copy.deepcopy(data)
    release_reference(data, settings)
    for key, value in settings.items():
        if isinstance(data.get("laminate"), str):
            data["laminate"] = {"grade": data["laminate"]}
        steps = [
            int(index) - 1 if index else name for index, name in re.findall(r"\[(\d{1,9})\]|([^.\[\]]+)", key.lower())
        ]
        holder: Any = data
        for step, following in zip(steps or [""], [*steps[1:], None], strict=True):
            if not (isinstance(holder, list) and step in range(len(holder))) and not (
                isinstance(holder, dict) and isinstance(step, str)
            ):
                raise InputError(f"{source}: {key} does not exist; number list entries from 1, as in layers[1]")
            if following is not None:
                holder = holder.setdefault(step, {}) if isinstance(holder, dict) else holder[step]
            elif value is None and isinstance(holder, dict):
                holder.pop(step, None)
            else:
                holder[step] = lower_keys(value, source)
    return data


def files_here(settings: Any) -> Iterator[str]:
    """The material files that settings name, and that the current folder holds."""
    if isinstance(settings, Mapping | list | tuple):
        for value in settings.values() if isinstance(settings, Mapping) else settings:
            yield from files_here(value)
    elif isinstance(settings, str) and is_file_name(settings.strip()) and Path(settings.strip()).is_file():
        yield settings.strip()
