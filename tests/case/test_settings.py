"""Changing the keys of a case that has already been read."""

import pytest

import glareccx

PLAIN = {"specimen": {"shape": "plain", "length": 50, "width": 10}}


def test_another_grade_keeps_the_chosen_ply_thickness():
    case = glareccx.case_from(PLAIN | {"laminate": {"grade": "GLARE 3-2/1-0.3", "ply_thickness": 0.2}})
    changed = glareccx.with_settings(case, {"laminate.grade": "GLARE 4A-2/1-0.5"})
    assert [layer.thickness for layer in changed.laminate.layers] == [0.5, 0.2, 0.2, 0.2, 0.5]


def test_another_metal_reaches_the_layers_of_a_grade():
    case = glareccx.case_from(PLAIN | {"laminate": {"grade": "GLARE 3-2/1-0.3", "temperature": 120}})
    changed = glareccx.with_settings(case, {"laminate.metal": "al-2060"})
    assert changed.laminate.layers[0].material == "al-2060"
    assert "al-2024" not in changed.materials


def test_a_misspelt_material_is_refused():
    case = glareccx.case_from(PLAIN | {"laminate": "GLARE 3-2/1-0.3"})
    with pytest.raises(glareccx.InputError, match=r'materials\.al-2042 is not used; did you mean "al-2024"'):
        glareccx.with_settings(case, {"materials.al-2042.modulus": 70000})


def test_layers_that_contradict_their_grade_are_refused():
    laminate = {"grade": "GLARE 3-2/1-0.3", "layers": [{"material": "al-2024", "thickness": 1}]}
    with pytest.raises(glareccx.InputError, match=r"laminate\.layers differ from those of the grade"):
        glareccx.case_from(PLAIN | {"laminate": laminate})
