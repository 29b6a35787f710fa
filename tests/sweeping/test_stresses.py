"""Sweeps whose load is a stress. The panel's section is 100 mm by 2 mm."""

import csv
import dataclasses

import pytest

import glareccx
from glareccx import InputError
from glareccx.sweeping.plan import plan
from glareccx.sweeping.plot import draw, figure_of
from glareccx.sweeping.values import parse_values
from tests.pages import HOSTILE, panel


@pytest.fixture(scope="module")
def case():
    return panel(load={"spectrum": "constant", "ratio": 0.1, "reference": "100 MPa"}, output={"report": False})


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("100..140:20MPa", ["100 MPa", "120 MPa", "140 MPa"]),
        ("10 ksi..11 ksi, 80 MPa", ["10 ksi", "11 ksi", "80 MPa"]),
        ("0..5:2", [0, 2, 4]),
    ],
)
def test_a_range_may_have_a_step_and_a_unit(text, values):
    assert parse_values("key", text) == values


@pytest.mark.parametrize("text", ["10ksi..90MPa", "10MPa..12", "1..5:0", "140..130:20MPa", "80,100..120MPa"])
def test_a_range_that_may_mean_something_else_is_refused(text):
    with pytest.raises(InputError, match="key: "):
        parse_values("key", text)


def test_the_stress_stays_as_the_section_changes(case):
    points = plan(case, {"specimen.width": [50, 80], "laminate.layers[1].thickness": [1]}, {})
    assert [point.case.load.reference for point in points] == [5000, 8000]


def test_forces_among_stresses_give_forces_and_leave_the_folders_as_they_were(case):
    alone, mixed = (plan(case, {"load.reference": loads}, {}) for loads in (["80 MPa"], ["80 MPa", "9 kN"]))
    assert [point.values for point in mixed] == [{"load.reference": 16_000}, {"load.reference": 9000}]
    assert alone[0].name == mixed[0].name and mixed[1].case.load.reference_stress is None


def test_stresses_are_tabled_with_their_forces_and_plotted_as_stresses(case, tmp_path):
    vary = {"load.reference": ["80 MPa", "120 MPa"], "laminate.layers[1].thickness": [1, 2]}
    sweep = glareccx.sweep(case, vary, tmp_path, workers=1)
    with (tmp_path / "sweep.csv").open() as file:
        rows = [(row["load.reference_stress"], row["load.reference"]) for row in csv.DictReader(file)]
    assert rows == [("80", "8000"), ("80", "16000"), ("120", "12000"), ("120", "24000")]
    assert sweep.runs[0].life_cycles == sweep.runs[1].life_cycles and glareccx.load_sweep(tmp_path) == sweep
    warned = dataclasses.replace(sweep, warnings=(HOSTILE,))
    figure = figure_of(warned)
    series = [line.get_ydata().tolist() for line in figure.axes[0].lines if line.get_gid() == "failed"]
    assert series == [[80, 120]] * 2 and "MPa" in figure.axes[0].get_ylabel()
    draw(warned, tmp_path / "warned.png")
    assert "Warning: <script>" in figure.get_suptitle()
