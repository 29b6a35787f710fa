"""What a sweep settles before any solve."""

import re
import sys

import numpy as np
import pytest

import glareccx
from glareccx import InputError
from glareccx.sweeping.plan import Point, plan
from glareccx.sweeping.values import parse_values
from tests.small import coarse


@pytest.fixture(scope="module")
def case():
    return coarse("glare21-24kN", {"load.spectrum": "constant", "load.ratio": 0.1})


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("18kN, 21 kN", ["18kN", "21 kN"]),
        ("0.2,0.3", [0.2, 0.3]),
        ("0..2,7", [0, 1, 2, 7]),
        ("true,false", [True, False]),
        ('"a,b.csv","c.csv"', ["a,b.csv", "c.csv"]),
        ('[],["ply","interface"]', [[], ["ply", "interface"]]),
    ],
)
def test_lists_of_values(text, values):
    assert parse_values("key", text) == values


@pytest.mark.parametrize("text", ["18,21,24 kN", "18,000", "1,,2", "4..0", "0..99999999999"])
def test_a_list_that_may_mean_something_else_is_refused(text):
    with pytest.raises(InputError, match="key: "):
        parse_values("key", text)


def test_keys_give_their_product_in_our_units(case):
    points = plan(case, {"Load.Reference": ["1 kN", 2000], "load.ratio": np.array([0.0, 0.5])}, {})
    expected = [(1000, 0), (1000, 0.5), (2000, 0), (2000, 0.5)]
    assert [tuple(point.values.values()) for point in points] == expected
    assert [(point.case.load.reference, point.case.load.ratio) for point in points] == expected


def test_folder_names_are_plain_and_distinct(case):
    names = [Point({"title": text}, case).name for text in ("../a", "..\\a", "é" * 300, "è" * 300)]
    assert len(set(names)) == 4
    assert all(re.fullmatch(r"\w[\w.-]{,80}", name, re.ASCII) for name in names)


@pytest.mark.parametrize(
    ("vary", "options", "message"),
    [
        ({"load.reference": [1000, -1]}, {}, "with load.reference = -1"),
        ({"load.referense": [1000]}, {}, 'did you mean "reference"'),
        ({"load.reference": [1000, "1 kN"]}, {}, "give the same case"),
        ({"load.seed": [0, 1]}, {}, "applies only when spectrum is minitwist"),
        ({"load.spectrum": ["absent.csv"]}, {"settings": {"load.ratio": None}}, "absent.csv"),
        ({"materials.al-206.modulus": [7e4]}, {}, 'not used; did you mean "al-2060"'),
        ({"analysis": ["static", "fatigue"]}, {}, "one kind of analysis"),
        ({"load.reference": "24 kN"}, {}, "no list of values"),
        ({"load.reference": range(10**12)}, {}, "limit of 10,000 runs"),
        ({"mesh.size": [2]}, {"settings": {"mesh.size": 3}}, "given twice"),
        ({"load.reference": [1, 2]}, {"settings": {"analysis": "static"}}, "no effect on a static analysis"),
        ({}, {}, "nothing is varied"),
        ({"load.ratio": [0]}, {"workers": 0}, "at least 1"),
    ],
)
def test_bad_values_are_refused_before_anything_is_written(case, tmp_path, vary, options, message):
    with pytest.raises(InputError, match=message):
        glareccx.sweep(case, vary, tmp_path / "sweep", **options)
    assert not (tmp_path / "sweep").exists()


def test_a_cluster_without_dask_names_the_extra(case, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"glareccx\[cluster\]"):
        glareccx.sweep(case, {"load.ratio": [0]}, tmp_path, scheduler="tcp://127.0.0.1:0")
