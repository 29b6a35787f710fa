"""The reference load as a gross stress."""

import pytest
import tomli_w

import glareccx
from glareccx import InputError
from tests.pages import panel
from tests.small import SHIPPED, coarse

MESHES = SHIPPED.parent / "meshes"
THICKNESS = 3 * 0.3 + 4 * 0.133


def coupon(**load):
    return glareccx.case_from(
        {
            "laminate": "GLARE 3-3/2-0.3",
            "specimen": {"shape": "open-hole", "length": 200, "width": 50, "hole_diameter": 5},
            "load": {"spectrum": "constant", "ratio": 0.05} | (load or {"reference": "120 MPa"}),
        }
    )


def both(case):
    return case.load.reference, case.load.reference_stress


@pytest.mark.parametrize(
    ("text", "stress"),
    [("120 MPa", 120), ("120mpa", 120), ("120 N/mm2", 120), ("0.12 GPa", 120), ("10 ksi", 68.94757)],
)
def test_a_stress_acts_on_the_whole_gross_section(text, stress):
    assert both(coupon(reference=text)) == pytest.approx((stress * 50 * THICKNESS, stress))


@pytest.mark.parametrize("force", [120, "120", "120 N", "0.12 kN"])
def test_a_bare_number_stays_a_force(force):
    assert both(coupon(reference=force)) == (120, None)


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({"specimen.width": 100}, (120 * 100 * THICKNESS, 120)),
        ({"laminate.grade": "GLARE 2A-2/1-0.4"}, (120 * 50 * (0.8 + 0.266), 120)),
        ({"laminate.ply_thickness": 0.1}, (120 * 50 * 1.3, 120)),
        ({"Load.Reference": "100 MPa"}, (100 * 50 * THICKNESS, 100)),
        ({"load.reference_stress": 100}, (100 * 50 * THICKNESS, 100)),
        ({"load.reference": "5 kN", "specimen.width": 100}, (5000, None)),
        ({"load.reference_stress": None, "specimen.width": 100}, (120 * 50 * THICKNESS, None)),
    ],
)
def test_settings_keep_the_stress_unless_they_replace_it(settings, expected):
    assert both(glareccx.with_settings(coupon(), settings)) == pytest.approx(expected)


def test_a_resolved_case_reads_back_and_takes_settings(tmp_path):
    case, path = coupon(reference="17 ksi"), tmp_path / "case.toml"
    assert glareccx.case_from(case.resolved()).resolved() == case.resolved()
    path.write_text(tomli_w.dumps(coupon().resolved()), encoding="utf-8")
    assert both(glareccx.load_case(path, {"specimen.width": 25})) == pytest.approx((120 * 25 * THICKNESS, 120))
    assert both(glareccx.load_case(path, {"load.reference": 500})) == (500, None)


@pytest.mark.parametrize(
    ("load", "message"),
    [
        ({"reference": "-120 MPa"}, "load.reference is '-120 MPa'; it must be above 0"),
        ({"reference": "120 mm"}, "load.reference is '120 mm'"),
        ({"reference": 5000, "reference_stress": 120}, "gives 8592 N on the gross section"),
        ({"reference": "100 MPa", "reference_stress": 120}, "remove one"),
    ],
)
def test_a_reference_that_is_no_load_or_two_is_refused(load, message):
    with pytest.raises(InputError, match=message):
        coupon(**load)


def test_a_beam_takes_no_stress():
    with pytest.raises(InputError, match=r"enf has no gross section.*give the force"):
        coarse("enf-fatigue", {"load.reference": "10 MPa"})


def test_a_cut_sheet_is_a_coupon():
    specimen = {"shape": "cut-sheet", "length": 100, "width": 10, "crack": 2}
    case = glareccx.with_settings(coupon(), {"specimen": specimen, "fatigue.final_crack": 10})
    assert case.load.reference == pytest.approx(120 * 10 * THICKNESS)


@pytest.mark.parametrize(
    ("name", "settings", "width"),
    [("waisted", {}, 30), ("waisted", {"specimen.width": None}, 40), ("imported", {}, 30)],
)
def test_a_geometry_from_a_file_has_its_stated_width_or_that_of_its_end(name, settings, width):
    case = glareccx.load_case(MESHES / f"{name}.toml", settings | {"load.reference": "100 MPa"})
    assert case.load.reference == pytest.approx(100 * width * 4.7)


@pytest.fixture
def from_file(tmp_path):
    def build(unit, **keys):
        (tmp_path / "loads.csv").write_text(f"Load [{unit}]\n20\n-5\n")
        case = panel(load={"spectrum": str(tmp_path / "loads.csv"), **keys})
        spectrum = glareccx.build_spectrum(case.load)
        return spectrum.high[0] * case.load.reference, spectrum.notes[-1]

    return build


def test_a_file_of_stresses_is_applied_as_written(from_file):
    peak, note = from_file("MPa", reference="1 MPa")
    assert peak == 20 * 200 and "gross stress runs from -5 MPa to 20 MPa" in note
    assert from_file("N/mm²", reference="1 MPa")[0] == 20 * 200
    assert from_file("ksi", reference="1 ksi")[0] == pytest.approx(20 * 6.894757 * 200)
    assert from_file("MPa", reference="1.5 MPa", per_unit="MPa")[0] == 30 * 200


@pytest.mark.parametrize(("unit", "reference"), [("MPa", "70 MPa"), ("ksi", "1 MPa"), ("MPa", 1), ("kN", "5 MPa")])
def test_a_file_in_another_unit_than_the_reference_is_refused(unit, reference, from_file):
    with pytest.raises(InputError, match=f'reference = "1 {unit}"'):
        from_file(unit, reference=reference)
