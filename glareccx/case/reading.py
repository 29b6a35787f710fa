"""From a file or a dictionary to a checked case: overrides, file names, materials, and the analysis's demands."""

import copy
import re
import tomllib
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from glareccx.case.as_given import given_tables, with_changed_adhesive, with_own_curves
from glareccx.case.case import Case, material_key
from glareccx.case.defaults import with_defaults, with_interface
from glareccx.case.demands import problems
from glareccx.case.stress import release_reference, split_reference, with_force
from glareccx.errors import InputError
from glareccx.materials import Material, library_names
from glareccx.materials.catalogue import build_material, is_file_name, load_material
from glareccx.schema import suggest, validate
from glareccx.spectrum import is_built_in
from glareccx.tomlfile import lower_keys, read_toml

_FILE_KEYS = (("load", "spectrum"), ("static", "continue_from"), ("specimen", "file"))


def load_case(path: str | Path, settings: Mapping[str, Any] | None = None) -> Case:
    """Read a case file. `settings` overrides keys, as in `{"load.reference": "21 kN"}`.

    A file named in the case is found beside the case, and one named in `settings` from the current folder.
    """
    path = Path(path)
    data = read_toml(path)
    _anchor_files(data, path.parent)
    return case_from(_apply(data, settings or {}, str(path)), source=str(path), folder=path.parent)


def with_settings(case: Case, settings: Mapping[str, Any]) -> Case:
    """A copy of `case` with keys overridden. None restores a key's default."""
    data = given_tables(case)
    if settings.get("laminate.grade", "") is None:
        data["laminate"] = case.resolved()["laminate"]
    elif case.laminate.grade:
        del data["laminate"]["layers"]  # the grade makes them again
    changed = with_own_curves(data, _apply(data, settings, "settings"), settings)
    spare = [name for name, table in data["materials"].items() if changed.get("materials", {}).get(name) == table]
    return case_from(changed, source="settings", spare=spare)


def case_from(
    data: Mapping[str, Any], source: str = "case", folder: Path = Path(), spare: Collection[str] = ()
) -> Case:
    """Build a case from the tables of a case file. Material files are relative to `folder`.

    A material table that no layer uses is a fault, unless `spare` names it.
    """
    data = lower_keys(data, source)
    _anchor_files(data, Path())
    if isinstance(data.get("format"), int) and data["format"] > 1:
        raise InputError(f"{source}: format is {data['format']}, which is newer than this glareccx; upgrade it")
    data.setdefault("analysis", "fatigue" if "load" in data or "fatigue" in data else "static")
    given = data.pop("materials", {})
    if not isinstance(given, dict) or not all(isinstance(table, dict) for table in given.values()):
        raise InputError(f"{source}: materials must hold one table for each material, as in [materials.my-sheet]")
    force_is_unknown = split_reference(data, source)
    case = with_interface(validate(Case, data, source))
    case = with_changed_adhesive(case, given)
    materials = {material_key(name): _material(name, key, given, folder, source) for key, name in case.material_uses()}
    if unused := given.keys() - materials.keys() - set(spare):
        raise InputError(f"{source}: materials.{min(unused)} is not used; {suggest(min(unused), list(materials))}")
    case = with_defaults(case.model_copy(update={"materials": materials}))
    if found := list(problems(case)):
        raise InputError("\n".join(f"{source}: {problem}" for problem in found))
    return with_force(case, force_is_unknown, source)


def _material(name: str, key: str, given: dict[str, Any], folder: Path, source: str) -> Material:
    """A table under a library material's own name changes that material."""
    folded = material_key(name)
    if folded in given:
        inherits = folded in library_names() and "kind" not in given[folded]
        table = ({"base": folded} if inherits else {}) | given[folded]
        return build_material(table, folder, source, f"materials.{folded}")
    if is_file_name(name) or folded in library_names():
        return load_material(name, folder)
    raise InputError(f"{source}: {key} is {name!r}, an unknown material; {suggest(folded, [*given, *library_names()])}")


def _anchor_files(data: dict[str, Any], folder: Path) -> None:
    for table, key in _FILE_KEYS:
        name = data[table].get(key) if isinstance(data.get(table), dict) else None
        if isinstance(name, str | Path) and not (key == "spectrum" and is_built_in(str(name))):
            data[table][key] = str((folder / name).absolute())
        elif hasattr(name, "element_sets"):
            raise InputError(f"{table}.{key} is a mesh object; give glareccx.save_mesh(mesh, path) in its place")


def parse_setting(text: str) -> tuple[str, Any]:
    """Split `table.key=value`. The value is TOML if it reads as such, and else text."""
    key, equals, value = text.partition("=")
    if not equals or not key.strip():
        raise InputError(f"{text!r} is not a setting; write table.key=value, as in load.reference=21000")
    return key.strip(), parse_value(value)


def parse_value(text: str) -> Any:
    try:
        parsed = tomllib.loads(f"value = {text}")
    except tomllib.TOMLDecodeError:
        return text.strip()
    return parsed["value"] if len(parsed) == 1 else text.strip()


def _apply(data: dict[str, Any], settings: Mapping[str, Any], source: str) -> dict[str, Any]:
    """List entries are numbered from 1, as in `laminate.layers[2].thickness`."""
    data = copy.deepcopy(data)
    release_reference(data, settings)
    for key, value in settings.items():
        if isinstance(data.get("laminate"), str):
            data["laminate"] = {"grade": data["laminate"]}
        steps = [int(index) - 1 if index else name for index, name in re.findall(r"\[(\d+)\]|([^.\[\]]+)", key.lower())]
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
                holder[step] = value
    return data
