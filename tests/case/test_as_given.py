"""One final case is the same by every route, and what a user gives wins over the library."""

import json

import pytest
import tomli_w

import glareccx
from glareccx.case.as_given import given_tables
from glareccx.sweeping.plan import plan
from tests.small import SHIPPED

PLAIN = {
    "specimen": {"shape": "plain", "length": 50, "width": 20},
    "laminate": {"grade": "GLARE 3-2/1-0.3"},
    "load": {"spectrum": "constant", "ratio": 0.1, "reference": 2000},
}
HOLE = {"specimen.shape": "open-hole", "specimen.hole_diameter": 4}
CURVE = {"kt": 3, "walker_exponent": 0.6, "endurance_limit": 60, "coefficient": 1e11, "exponent": 3.3}
LIBRARY = glareccx.load_material("al-2024")


@pytest.fixture
def file(tmp_path):
    (tmp_path / "case.toml").write_text(tomli_w.dumps(PLAIN))
    return tmp_path / "case.toml"


@pytest.fixture(params=["table", "file", "settings", "with_settings"])
def changed(request, file):
    """Makes al-2024 with changes to its tables."""

    def changed(tables):
        if request.param == "table":
            return glareccx.case_from(PLAIN | {"materials": {"al-2024": tables}}).material("al-2024")
        if request.param == "file":
            file.with_name("mine.toml").write_text(tomli_w.dumps({"base": "al-2024"} | tables))
            return glareccx.load_case(file, {"laminate.metal": "mine.toml"}).material("mine.toml")
        settings = {f"materials.AL-2024.{name}.{key}": tables[name][key] for name in tables for key in tables[name]}
        if request.param == "settings":
            return glareccx.load_case(file, settings).material("al-2024")
        return glareccx.with_settings(glareccx.load_case(file), settings).material("al-2024")

    return changed


@pytest.mark.parametrize(
    "curve",
    [
        {"coefficient": 1e14},
        {"exponent": 4},
        {"endurance_limit": "100 MPa"},
        {"walker_exponent": 0.5},
        {"notch_alpha": -0.5, "notch_beta": -2},
    ],
    ids=lambda curve: next(iter(curve)),
)
def test_own_curve_drops_the_librarys_notched_curves(changed, curve):
    metal = changed({"fatigue": curve})
    assert metal.fatigue.notched is None and "fatigue.notched" not in metal.sources
    assert (metal.fatigue.shutoff_ratio, metal.crack) == (2.3, LIBRARY.crack)


def test_own_ratio_exponent_drops_the_librarys_compression_exponent(changed):
    metal = changed({"crack": {"ratio_exponent": -1}})
    assert (metal.crack.compression_exponent, metal.fatigue) == (None, LIBRARY.fatigue)


def test_other_changes_keep_the_librarys_constants(changed):
    metal = changed({"fatigue": {"shutoff_ratio": 3, "exponent": 3.97}, "crack": {"coefficient": 1e-8}})
    assert (metal.fatigue.notched, metal.crack.compression_exponent) == (LIBRARY.fatigue.notched, 0.164)
    assert metal.sources["fatigue.shutoff_ratio"] == "set by the user"


def test_constants_given_beside_an_own_curve_are_kept(changed):
    crack = {"ratio_exponent": -1, "compression_exponent": 0.164}
    metal = changed({"fatigue": {"exponent": 4, "notched": [CURVE]}, "crack": crack})
    assert ([curve.model_dump() for curve in metal.fatigue.notched], metal.crack.compression_exponent) == (
        [CURVE],
        0.164,
    )
    assert metal.sources["fatigue.notched"] == "set by the user"


def test_users_own_notched_curves_outlast_a_later_change(file):
    case = glareccx.load_case(file, {"materials.al-2024.fatigue.notched": [CURVE]})
    case = glareccx.with_settings(case, {"materials.al-2024.fatigue.exponent": 4})
    assert [curve.kt for curve in case.material("al-2024").fatigue.notched] == [3]


def test_own_curve_wins_in_a_sweep(file):
    for case in (file, glareccx.load_case(file)):
        points = plan(case, {"materials.al-2024.fatigue.exponent": [3.5, 4]}, {"mesh.size": 5})
        assert [point.case.material("al-2024").fatigue.notched for point in points] == [None, None]


def test_changed_adhesive_is_the_grades_interface(file):
    setting = {"materials.adhesive-devries.shear_strength": 40}
    for case in (
        glareccx.case_from(PLAIN | {"materials": {"adhesive-devries": {"shear_strength": 40}}}),
        glareccx.load_case(file, setting),
        glareccx.with_settings(glareccx.load_case(file), setting),
        glareccx.with_settings(glareccx.load_case(file, setting), HOLE),
    ):
        assert case.material(case.laminate.interface).shear_strength == 40 and "fm94" not in case.materials
    with pytest.raises(glareccx.InputError, match="adhesive-devries is not used"):
        glareccx.load_case(file, setting | {"laminate.interface": "fm94"})


@pytest.mark.parametrize(
    ("first", "then"),
    [
        ({}, HOLE),
        (HOLE, {"specimen.shape": "plain", "specimen.hole_diameter": None}),
        (HOLE, {"analysis": "static"}),
        (HOLE, {"fatigue.method": "element-removal"}),
        (HOLE, {"fatigue.crack_tip": "node"}),
        (HOLE | {"fatigue.method": "element-removal"}, {"fatigue.method": None}),
        ({"laminate.interface": "adhesive-devries"}, {"laminate.interface": None}),
        ({"laminate.ply_interface": "adhesive-devries"}, HOLE),
        ({}, {"laminate.ply": "s4-sy14", "laminate.temperature": 120}),
    ],
)
def test_defaults_are_the_same_by_every_route(file, first, then):
    direct = glareccx.load_case(file, first | then)
    assert glareccx.with_settings(glareccx.load_case(file, first), then).resolved() == direct.resolved()


@pytest.mark.parametrize("path", sorted(SHIPPED.glob("*.toml")), ids=lambda path: path.stem)
def test_given_tables_make_the_same_case_with_the_same_keys_given(path):
    case = glareccx.load_case(path)
    again = glareccx.case_from(json.loads(json.dumps(given_tables(case))))
    assert (again.resolved(), given_tables(again)) == (case.resolved(), given_tables(case))
