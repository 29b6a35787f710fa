"""Whatever a key holds, the answer is a case or an error in the user's words."""

import datetime
import re

import pytest

import glareccx
from glareccx.case.reading import parse_value
from glareccx.materials import Metal
from tests.small import SHIPPED

JUNK = [
    *(10**400, 1e308, -1, 0, 1e-320, float("nan"), True, "", "\0", "9" * 5000, "1e999 kN"),
    *([], [[]], [1] * 2000, {}, {"a": 1}, datetime.date(2024, 5, 1)),
]
LIBRARY_WORDS = re.compile(r"should|[Tt]uple|valid (?!TOML)|validation|instance|\bint\b|\bstr\b|function-|cannot take")
CASE = glareccx.load_case(SHIPPED / "glare3-fatigue.toml")


def keys():
    yield from type(CASE).model_fields
    for name in ("specimen", "laminate", "load", "mesh", "fatigue", "static", "solver", "output"):
        yield from (f"{name}.{key}" for key in type(getattr(CASE, name)).model_fields)
    yield from (f"materials.al-2024.{key}" for key in ("base", *Metal.model_fields, "fatigue.notched"))


@pytest.mark.parametrize("key", list(keys()))
def test_any_value_gives_a_case_or_a_short_error_in_our_own_words(key):
    for value in JUNK:
        try:
            glareccx.load_case(SHIPPED / "glare3-fatigue.toml", {key: value})
        except glareccx.InputError as error:
            assert not LIBRARY_WORDS.search(str(error)) and len(str(error).splitlines()) < 30, value


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        (
            {"laminate": {"layers": [{"material": "al-2024", "thickness": 1}] * 500}},
            "has 500 entries, and the limit is 200",
        ),
        ({"laminate.grade": "GLARE 3-300/299-0.3"}, "grade has 898 sheets and plies, and the limit is 200"),
        ({"laminate.grade": "GLARE 5-99/98-0.3"}, "grade has 491 sheets and plies, and the limit is 200"),
        (
            {"materials.al-2024.hardening": [[400 + i, i / 100] for i in range(60)]},
            "has 60 entries, and the limit is 47",
        ),
        ({"title": 2024}, "title is 2024; it must be text, in quotes"),
        ({"mesh.symmetry": "maybe"}, "it must be true or false"),
    ],
    ids=range(6),
)
def test_a_limit_is_named(settings, words):
    with pytest.raises(glareccx.InputError, match=words):
        glareccx.with_settings(CASE, settings)


@pytest.mark.parametrize("name", ["glare21-24kN", "glare21-static", "glare3-open-hole", "virkler", "enf"])
def test_a_mesh_size_in_metres_is_refused_before_meshing(name, monkeypatch):
    monkeypatch.setattr("glareccx.mesh.holes.mesh_geometry", None)
    with pytest.raises(glareccx.InputError, match=r"mesh\.size"):
        glareccx.build_mesh(glareccx.load_case(SHIPPED / f"{name}.toml", {"mesh.size": 0.0003}))


def test_a_static_test_of_endless_steps_is_refused():
    with pytest.raises(glareccx.InputError, match=r"(?s)If it is in metres, write 0\.01.*over 100,000 increments"):
        glareccx.load_case(SHIPPED / "glare21-static.toml", {"static.step": 1e-5, "static.max_displacement": 5})


def test_a_run_far_beyond_the_memory_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("glareccx.methods.finite_element.size.os.sysconf", lambda name: 4096)
    with pytest.raises(glareccx.InputError, match=r"GB of memory, and this machine has 0\.0168 GB"):
        glareccx.run(CASE, tmp_path)


@pytest.mark.parametrize("value", ["[" * 5000 + "]" * 5000, "9" * 5000], ids=["deep", "long"])
def test_a_file_beyond_the_parser_is_an_input_error(tmp_path, value):
    (tmp_path / "case.toml").write_text(f"title = {value}")
    with pytest.raises(glareccx.InputError, match=r"case\.toml"):
        glareccx.load_case(tmp_path / "case.toml")
    assert parse_value(value) == value
