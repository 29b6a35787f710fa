"""A value in the wrong unit gives a warning or an error that names its key and that unit. A sound case gives none."""

import html
import json

import pytest

import glareccx
from glareccx.materials import library_names
from glareccx.materials.curve_slips import curve_slips
from glareccx.plausible.constants import constant_slips
from glareccx.results.assumptions import assumptions
from glareccx.results.warnings import warnings
from tests.small import COARSE, SHIPPED, as_flags, command

COUPON, GLARE, STATIC, BEAM, PANEL = "glare21-24kN", "glare3-fatigue", "glare21-static", "enf-fatigue", "virkler"
KSI = 6.894757


def complaints(name, settings):
    try:
        case = glareccx.load_case(SHIPPED / f"{name}.toml", settings)
    except glareccx.InputError as error:
        return str(error).splitlines()
    return warnings(case, glareccx.build_spectrum(case.load) if case.analysis == "fatigue" else None, None)


@pytest.mark.parametrize(
    ("name", "key", "value", "words"),
    [
        (COUPON, "materials.al-2060.modulus", 72.4, "in GPa, write 72400"),
        (COUPON, "materials.al-2060.modulus", 72.4e9, "in Pa, write 72400"),
        (STATIC, "materials.al-2060.modulus", 10500, "in ksi, write 72395"),
        (STATIC, "materials.al-2060.modulus", 10.5e6, "in psi, write 72395"),
        (STATIC, "materials.al-2060.hardening", [[68, 0], [85, 0.1]], "in ksi, write 468.84"),
        (STATIC, "materials.al-2060.hardening", [[470e6, 0], [590e6, 0.1]], "in Pa, write 470"),
        (STATIC, "materials.al-2060.hardening", [[470, 0], [590, 10.5]], "in per cent, write 0.105"),
        (STATIC, "materials.al-2060.ductile_onset", 9.8, "in per cent, write 0.098"),
        (STATIC, "materials.al-2060.ductile_displacement", 5e-5, "in metres, write 0.05"),
        (COUPON, "materials.al-2060.fatigue.endurance_limit", 24.7, "in ksi, write 170.3"),
        (COUPON, "materials.al-2060.fatigue.coefficient", 1.584e5, "lives in thousands of cycles"),
        (COUPON, "materials.al-2060.crack.coefficient", 1.58e-11, "m a cycle"),
        (COUPON, "materials.al-2060.crack.coefficient", 1.58e-8 / 1000**1.645, "K in MPa sqrt(mm)"),
        (COUPON, "materials.al-2060.crack.coefficient", 1.58e-8 / 25.4 * 1.0988**3.29, "inches a cycle"),
        (COUPON, "materials.al-2060.crack.threshold", 63, "in MPa sqrt(mm), write 1.99"),
        (GLARE, "materials.al-2024.crack.toughness", 2255, "in MPa sqrt(mm), write 71.3"),
        (GLARE, "materials.al-2024.expansion", 22, "ppm, 1e-6/K), write 2.2e-05"),
        (GLARE, "materials.s2-fm94.expansion_2", 26.2, "write 2.62e-05"),
        (COUPON, "materials.s4-sy14.e1", 54.6, "in GPa, write 54600"),
        (COUPON, "materials.s4-sy14.g12", 3.5, "in GPa, write 3500"),
        (GLARE, "materials.s2-fm94.strength_1t", 2500 / KSI, "in ksi, write 2500"),
        (COUPON, "materials.s4-sy14.strength_1t", 2, "in GPa, write 2000"),
        (GLARE, "materials.s2-fm94.energy_2t", 1000, "in J/m^2, write 1"),
        (COUPON, "materials.s4-sy14.fatigue.1t.h", 2.457e4, "lives in thousands of cycles"),
        (COUPON, "materials.sy14.toughness_ii", 1610, "in J/m^2, write 1.61"),
        (COUPON, "materials.sy14.normal_stiffness", 4.75e14, "in N/m^3, write 4.75e+05"),
        (COUPON, "materials.sy14.shear_strength", 73.7e6, "in Pa, write 73.7"),
        (BEAM, "materials.sy14.fatigue.coefficient", 5e-6, "m a cycle"),
        (BEAM, "materials.sy14.fatigue.threshold", 80, "in J/m^2, write 0.08"),
        (COUPON, "specimen.hole_diameter", 0.004, "in metres, write 4"),
        (COUPON, "specimen.hole_diameter", 0.25, "in inches, write 6.35"),
        (COUPON, "specimen.width", 0.03, "in metres, write 30"),
        (STATIC, "specimen.length", 8, "in inches, write 203.2"),
        (PANEL, "specimen.crack", 0.009, "in metres, write 9"),
        (COUPON, "fatigue.initial_crack", 0.001, "in metres, write 1"),
        (COUPON, "laminate.layers[2].thickness", 0.0014, "in metres, write 1.4"),
        (COUPON, "laminate.layers[1].thickness", 0.063, "in inches, write 1.6"),
        (COUPON, "laminate.layers[2].angle", 1.5708, "in radians, write 90"),
        (GLARE, "laminate.ply_thickness", 133, "in micrometres, write 0.133"),
        (GLARE, "laminate.grade", "GLARE 3-3/2-0.012", "in inches, write 0.3048"),
        (GLARE, "laminate.temperature", 293, "in kelvin (K), write 19.85"),
        (GLARE, "laminate.cure_temperature", 393, "in kelvin (K), write 119.85"),
        (GLARE, "laminate.cure_temperature", 250, "in °F, write 121.11"),
        (COUPON, "laminate.temperature", -55, "has no effect"),
        (STATIC, "static.max_displacement", 0.005, "in metres, write 5"),
        (COUPON, "load.reference", 24, 'in kN, write "24 kN"'),
        (GLARE, "load.reference", 120, 'in MPa, write "120 MPa"'),
        (GLARE, "load.reference", "120e6 MPa", 'in Pa, write "1.2e+08 Pa"'),
        (GLARE, "load.reference", "120 Pa", 'write "120 MPa"'),
        (GLARE, "load.reference", "120 GPa", 'write "120 MPa"'),
        (COUPON, "load.reference", "24 MN", 'write "24000 N"'),
        (GLARE, "load.clip_above", 110, "divide it by the reference"),
        (COUPON, "load.clip_below", -5000, "divide it by the reference"),
        (BEAM, "load.reference", 0.02, 'in kN, write "0.02 kN"'),
    ],
    ids=lambda value: value if isinstance(value, str) and "." in value and " " not in value else "",
)
def test_a_slip_is_named_first_with_its_unit(name, key, value, words):
    first = complaints(name, {key: value})[0]
    assert key in first and words in first


@pytest.mark.parametrize(("exponent", "is_slip"), [(0.75, True), (12, False)])
def test_only_a_steep_delamination_law_may_be_fast_near_the_toughness(exponent, is_slip):
    law = {"materials.sy14.fatigue.coefficient": 1e6, "materials.sy14.fatigue.exponent": exponent}
    assert any("of the toughness" in line for line in complaints(BEAM, law)) == is_slip


def test_a_spectrum_of_forces_times_a_force_is_named():
    blocks = {"load.spectrum": "blocks", "load.ratio": None, "load.blocks": [{"max": 8000, "min": 0, "cycles": 1}]}
    assert "If they are loads, give just their unit" in complaints(GLARE, blocks)[0]


@pytest.mark.parametrize("path", sorted(SHIPPED.glob("*.toml")), ids=lambda path: path.stem)
def test_a_shipped_case_has_no_slip(path):
    assert [line for line in complaints(path.stem, {}) if "plausible" in line or "rough strength" in line] == []


STEEL = {"modulus": 210000, "hardening": [[355, 0], [600, 0.18]], "expansion": 12e-6}
STEEL |= {"crack": {"coefficient": 6.9e-9, "exponent": 3, "ratio_exponent": 0, "threshold": 6, "toughness": 150}}
TITANIUM = {"modulus": 114000, "poisson": 0.34, "hardening": [[880, 0], [1050, 0.1]], "expansion": 8.6e-6}
CARBON = {"strength_1t": 2326, "strength_1c": 1200, "strength_2t": 62, "strength_2c": 200, "strength_12": 92}
CARBON |= {"energy_1t": 134, "energy_2t": 0.24, "expansion_1": -5.5e-6, "expansion_2": 25.8e-6}


@pytest.mark.parametrize(
    ("base", "changes"),
    [
        *((name, {}) for name in library_names()),
        ("al-2024-devries", STEEL),
        ("al-2024-devries", TITANIUM),
        ("im7-8552", CARBON),
    ],
)
def test_a_sound_material_has_no_slip(base, changes):
    material = glareccx.materials.catalogue.build_material({"base": base} | changes, SHIPPED, "test")
    assert [*constant_slips("it", material.model_dump(exclude_none=True)), *curve_slips("it", material)] == []


def test_layers_without_a_cure_say_so_and_a_grade_does_not():
    for name, lacks in ((COUPON, True), (GLARE, False), (PANEL, False)):
        notes = assumptions(glareccx.load_case(SHIPPED / f"{name}.toml"), None)
        assert any("no curing stress, as laminate.cure_temperature" in note for note in notes) == lacks


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        (COUPON, {"load.reference": 24, "laminate.layers[2].thickness": 0.0014, "fatigue.runout": 100}),
        (GLARE, {"materials.al-2024.fatigue.coefficient": 1e14, "load.ratio": 0.9, "fatigue.runout": 1}),
        (STATIC, {"materials.sy14.toughness_ii": 1610, "static.max_displacement": 0.1}),
    ],
)
def test_every_warning_of_check_is_in_the_output_the_result_and_the_report(tmp_path, name, settings):
    arguments = SHIPPED / f"{name}.toml", "--out", tmp_path, *as_flags(COARSE | settings | {"output.report": True})
    checked = [line for line in command("check", *arguments).stdout.splitlines() if line.startswith("Warning: ")]
    printed = command("run", *arguments).stdout.splitlines()
    stored = json.loads((tmp_path / "result.json").read_text())["warnings"]
    top = html.unescape((tmp_path / "report.html").read_text()).partition('id="verdict"')[0]
    assert checked
    for line in checked:
        warning = line.removeprefix("Warning: ")
        assert line in printed and warning in stored and warning in top
