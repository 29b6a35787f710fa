"""Only a specimen's own module knows its name, and only a method's module knows the method's."""

import ast
from pathlib import Path

import pytest

import glareccx
from glareccx.case.specimen import Specimen
from glareccx.mesh.plan import grid
from glareccx.methods.method import Method
from glareccx.registry import METHODS, SHAPES, fatigue_method, shape_class

PACKAGE = Path(glareccx.__file__).parent


@pytest.mark.parametrize("name", SHAPES)
def test_each_shape_names_only_shared_keys(name):
    shape = shape_class(name)
    assert issubclass(shape, Specimen)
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
    case[table][key] = "other"
    with pytest.raises(glareccx.InputError, match=rf"{table}\.{key} is 'other'; choose .*'{known}"):
        glareccx.case_from(case)


@pytest.mark.parametrize(("xs", "ys", "fault"), [([0, 50], [10, 0], "anticlockwise"), ([0, 50], [0, 20], "wide")])
def test_a_faulty_plan_of_a_new_shape_is_caught(monkeypatch, xs, ys, fault):
    monkeypatch.setattr(shape_class("plain"), "plan", lambda self, case: grid(xs, ys))
    case = {"specimen": {"shape": "plain", "length": 100, "width": 20}, "laminate": "GLARE 3-3/2-0.3"}
    with pytest.raises(ValueError, match=fault):
        glareccx.build_mesh(glareccx.case_from(case))
