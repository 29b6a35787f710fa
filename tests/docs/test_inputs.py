"""The table of recalled inputs holds all that the library marks as recalled."""

import re
import tomllib
from pathlib import Path

import pytest

from glareccx.materials import library_names, load_material

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs" / "inputs.md").read_text()
SECTION = PAGE.partition("\n## Recalled inputs\n")[2].partition("\n## ")[0]
TABLE = "\n".join(line for line in SECTION.splitlines() if line.startswith("|"))


def is_recalled(*texts):
    return any("recall" in text.lower() for text in texts)


def recalled_keys(name):
    sources = load_material(name).sources
    return {f"materials.{name}.{key}".removesuffix(".all") for key, source in sources.items() if is_recalled(source)}


def test_the_table_has_exactly_the_keys_that_the_library_marks_as_recalled():
    marked = {key for name in library_names() for key in recalled_keys(name)}
    assert set(re.findall(r"`(materials\.[^`]+)`", TABLE)) == marked != set()


@pytest.mark.parametrize("name", library_names())
def test_a_material_whose_notes_say_recalled_says_of_which_key(name):
    assert is_recalled(*load_material(name).notes) == bool(recalled_keys(name))


def test_the_table_has_the_library_values():
    bond, sheet = load_material("fm94").fatigue, load_material("al-2024").fatigue
    assert f'`"{bond.form}"` form, coefficient {bond.coefficient:g}, exponent {bond.exponent:g} |' in TABLE
    assert f"`al-2024` | {sheet.shutoff_ratio:g} |" in TABLE


def test_the_table_names_each_case_whose_notes_say_recalled():
    cases = {path.stem: tomllib.loads(path.read_text()) for path in (ROOT / "cases").glob("*.toml")}
    marked = [name for name, case in cases.items() if is_recalled(*case.get("notes", ()))]
    assert marked
    assert [name for name in marked if f"`{name}`" not in TABLE] == []
