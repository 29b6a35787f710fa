"""Our materials as keyword objects."""

import re

import pytest

import glareccx
from glareccx import InputError, load_material, material_keyword
from tests.solver.manual import cube_of, example, solved


def test_a_keyword_has_what_pygccx_asks_of_one():
    constants = {"normal_stiffness": 1e5, "shear_stiffness": 2e5, "normal_strength": 30, "shear_strength": 40}
    constants |= {"toughness_i": 0.5, "toughness_ii": 1.5, "mixity_exponent": 2, "friction": 0}
    keyword = material_keyword("bond", load_material("sy14").model_copy(update=constants))
    assert (keyword.name, keyword.desc) == ("USERINTERFACE_BOND", "glareccx interface law")
    assert str(keyword) == (
        "*MATERIAL,NAME=USERINTERFACE_BOND\n*USER MATERIAL,CONSTANTS=8\n"
        "1.000000000000e+05,2.000000000000e+05,3.000000000000e+01,4.000000000000e+01,"
        "5.000000000000e-01,1.500000000000e+00,2.000000000000e+00,0.000000000000e+00\n"
        "0.000000000000e+00\n*DEPVAR\n13\n"
    )


@pytest.mark.parametrize(
    ("name", "options", "modulus"),
    [
        ("al-2060", {}, "modulus"),
        ("s4-sy14", {}, "e1"),
        ("s4-sy14", {"angle": 90}, "e2"),
        ("glass-devries", {"ply_law": "hashin"}, "e1"),
    ],
)
def test_a_keyword_gives_its_modulus_in_a_deck(solver, tmp_path, name, options, modulus):
    keyword = material_keyword("my-1", name, **options)
    stress, _ = solved(solver, tmp_path, cube_of(keyword.name, f"** {keyword.desc}\n{keyword}\n", 0.001))
    assert stress[-1] == pytest.approx(0.001 * getattr(load_material(name), modulus), rel=1e-4)


def test_a_cooled_metal_that_is_held_is_in_tension(solver, tmp_path):
    metal = load_material("al-2060").model_copy(update={"expansion": 2e-5})
    keyword = material_keyword("cured", metal, cooling=100)
    stress, _ = solved(solver, tmp_path, cube_of(keyword.name, str(keyword), 0))
    assert stress[-1] == pytest.approx(metal.modulus * 2e-5 * 100, rel=1e-4)


@pytest.mark.parametrize(
    ("label", "name", "lacking", "options", "message"),
    [
        ("a\n*STEP", "al-2060", None, {}, "use 1 to 60 letters"),
        ("a", "al-2060", None, {"angle": 45}, "only a ply has an angle"),
        ("a", "al-2060", "expansion", {"cooling": 100}, "expansion is missing"),
        ("a", "s4-sy14", "strength_2t", {}, "strength_2t is missing"),
        ("a", "s4-sy14", "energy_1t", {"ply_law": "hashin"}, "energy_1t is missing"),
        ("a", "s4-sy14", None, {"ply_law": "puck"}, "ply_law is 'puck'"),
        ("a", "s4-sy14", None, {"angle": float("nan")}, "must be finite"),
    ],
)
def test_a_keyword_that_would_mislead_is_refused(label, name, lacking, options, message):
    material = load_material(name).model_copy(update={lacking: None} if lacking else {})
    with pytest.raises(InputError, match=re.escape(message)):
        material_keyword(label, material, **options)


def test_the_manuals_pygccx_model_runs(tmp_path, monkeypatch):
    protocols = pytest.importorskip("pygccx.protocols")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("OMP_NUM_THREADS", "1")  # pygccx sets it for the whole process
    found = {}
    exec(example("python"), found)
    assert isinstance(found["glass"], protocols.IKeyword)
    assert found["stress"][0, 0] == pytest.approx(0.001 * glareccx.load_material("s4-sy14").e2, rel=1e-4)
