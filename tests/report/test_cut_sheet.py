import pytest

import glareccx
from glareccx.report import histories
from glareccx.report.scene import Scene
from tests.pages import Page


@pytest.fixture(scope="module")
def cut(tmp_path_factory):
    case = {
        "laminate": "GLARE 2A-2/1-0.3",
        "specimen": {"shape": "cut-sheet", "length": 40, "width": 4, "crack": 4},
        "load": {"spectrum": "constant", "ratio": 0.1, "reference": "200 MPa"},
        "mesh": {"size": 1, "sheet_elements": 1},
        "fatigue": {"final_crack": 7},
        "solver": {"threads": 1},
    }
    return glareccx.run(glareccx.case_from(case), tmp_path_factory.mktemp("cut"))


def test_page_of_a_cut_sheet_follows_the_delamination(cut):
    found = Page(cut.folder / "report.html")
    assert cut.governing_phase == "interface" and "200 MPa gross stress (692.8 N)" in found.text["verdict"]
    assert "from the cut to one front" in found.text["history"] and "Crack length" not in found.text["history"]
    assert "Shape of the delamination" in found.text["maps"] and not found.faults


def test_a_steady_rate_is_drawn_on_a_whole_decade(cut):
    low, high = histories.delamination_rate(cut).axes[0].get_ylim()
    assert high / low == pytest.approx(10)


def test_map_of_a_cut_sheet_shows_both_fronts_and_the_cut_in_the_sheets_alone(cut):
    scene, phases = Scene(cut), [layer.phase for layer in cut.layers]
    start, end = scene.near_the_notch().x
    assert -20 < start < -7 and 7 < end < 20
    lines = scene.cracks(phases.index("metal"), 0)
    assert not lines[..., 0].any() and (lines[..., 1].min(), lines[..., 1].max()) == (-2, 2)
    assert not len(scene.cracks(phases.index("ply"), 0))
