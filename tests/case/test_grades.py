import pytest

import glareccx
from tests.small import COARSE

PLIES = {
    "2A": [0, 0],
    "2B": [90, 90],
    "3": [0, 90],
    "4A": [0, 90, 0],
    "4B": [90, 0, 90],
    "5": [0, 90, 90, 0],
    "6A": [45, -45],
    "6B": [-45, 45],
}


def case_of(grade):
    return glareccx.case_from({"specimen": {"shape": "plain", "length": 20, "width": 10}, "laminate": grade})


@pytest.mark.parametrize("grade", PLIES)
def test_grade_is_its_standard_lay_up_mirrored_about_the_middle(grade):
    layers = case_of(f"GLARE {grade}-3/2-0.4").laminate.layers
    sheet, plies = [("al-2024", 0.4, 0)], [("s2-fm94", 0.133, angle) for angle in PLIES[grade]]
    expected = sheet + plies + sheet + plies[::-1] + sheet
    assert [(layer.material, layer.thickness, layer.angle) for layer in layers] == expected


@pytest.mark.parametrize("grade", PLIES)
def test_grade_runs_to_a_strength_between_its_sheets_and_the_sum_of_its_parts(tmp_path, grade):
    case = glareccx.with_settings(case_of(f"GLARE {grade}-3/2-0.3"), COARSE | {"mesh.size": 5})
    result = glareccx.run(case, tmp_path)
    along, others = (2 * 0.133 * count for count in (PLIES[grade].count(0), len(PLIES[grade]) - PLIES[grade].count(0)))
    assert result.status == "failed" or not along  # with no fibres along the load, nothing in it can break
    assert 0.9 * 347 + 0.95 * along * 2500 < result.peak_load / 10 < 0.9 * 542 + along * 2500 + others * 200


@pytest.mark.parametrize("name", ["GLARE 7-3/2-0.3", "GLARE 3-3/1-0.3", "GLARE 3", "GLARE 2-2/1-0.3", "GLARE 3-3/2-0"])
def test_unknown_grade_is_refused(name):
    with pytest.raises(glareccx.InputError, match=r"laminate\."):
        case_of(name)
