"""The manual says what the product does."""

import re
import tomllib
from pathlib import Path

import pytest
from pydantic import BaseModel

import glareccx
from glareccx.materials import library_names

ROOT = Path(__file__).parents[2]


def examples(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)


def test_the_python_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for example in examples("python.md", "python"):
        exec(example, names)
    assert names["residual"].status == "failed"


def test_the_first_example_case_is_valid():
    case = glareccx.case_from(tomllib.loads(examples("case-file.md", "toml")[0]))
    assert case.specimen.width == pytest.approx(50.8)


def test_the_reference_names_every_key_and_library_material():
    text = (ROOT / "docs" / "case-file.md").read_text()
    tables = [field.annotation for field in glareccx.Case.model_fields.values()]
    keys = [
        key
        for table in tables
        if isinstance(table, type) and issubclass(table, BaseModel)
        for key in table.model_fields
    ]
    assert len(keys) > 40
    assert [name for name in (*keys, *library_names()) if not re.search(rf"[`.]{name}`", text)] == []
