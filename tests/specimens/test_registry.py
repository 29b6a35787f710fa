"""Only a specimen's own module knows its name, and only a method's module knows the method's."""

import ast
from pathlib import Path

import pytest

import glareccx
from glareccx.case.specimen import Specimen
from glareccx.methods.method import Method
from glareccx.registry import METHODS, SHAPES, fatigue_method, shape_class

PACKAGE = Path(glareccx.__file__).parent


@pytest.mark.parametrize("name", SHAPES)
def test_each_shape_names_only_shared_keys(name):
    shape = shape_class(name)
    assert issubclass(shape, Specimen) and name.islower()
    assert set(f"{shape.needs} {shape.takes}".split()) <= Specimen.model_fields.keys()


@pytest.mark.parametrize("name", METHODS)
def test_each_method_runs_by_itself(name):
    assert type(fatigue_method(name)).run is not Method.run


def comparisons_with_a_name(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Compare):
            text = ast.unparse(node)
            names = {inner.value for inner in ast.walk(node) if isinstance(inner, ast.Constant)}
            if names & {*SHAPES, *METHODS} and ("shape" in text or "method" in text):
                yield text


def test_nothing_asks_which_shape_or_method_it_has():
    assert list(comparisons_with_a_name('beam = case.specimen.shape in ("dcb", "enf")'))
    asking = {path: list(comparisons_with_a_name(path.read_text())) for path in PACKAGE.rglob("*.py")}
    assert {name: found for name, found in asking.items() if found} == {}


@pytest.mark.parametrize(
    ("table", "key", "known"), [("specimen", "shape", "cut-sheet"), ("fatigue", "method", "crack")]
)
def test_an_unknown_name_is_refused_with_the_known_ones(table, key, known):
    case = {"specimen": {"shape": "plain", "length": 100, "width": 20}, "laminate": "GLARE 3-3/2-0.3", "fatigue": {}}
    case[table] |= {key: "other"} | ({"radius": 3} if table == "specimen" else {})
    with pytest.raises(glareccx.InputError, match=rf"{table}\.{key} is 'other'; choose .*'{known}"):
        glareccx.case_from(case)


def test_the_json_schema_lists_the_names():
    tables = glareccx.Case.model_json_schema()["$defs"]
    assert tables["Specimen"]["properties"]["shape"]["enum"] == list(SHAPES)
    assert tables["FatigueSettings"]["properties"]["method"]["enum"] == list(METHODS)


def test_a_line_without_its_class_is_named(monkeypatch):
    monkeypatch.setitem(METHODS, "new", "glareccx.methods.static")
    with pytest.raises(glareccx.GlareError, match="write module:Class"):
        fatigue_method("new")
