"""Fits of the delamination law's forms and modes, and of a crack that closes. The saved file must give them back."""

import json

import numpy as np
import pytest
import tomli_w

import glareccx
from glareccx import InputError
from glareccx.native.laws import crack_rate, mixed_delamination_rate
from tests.fitting import synthetic
from tests.fitting.synthetic import grid, write
from tests.small import command

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

RATIO, PEAK = grid([0.1, 0.5], np.geomspace(0.08, 0.45, 5))
TRUTH = {"coefficient": 0.3, "exponent": 4.5}
MODES = {"mode_i": {"coefficient": 2.0, "exponent": 6}, "mode_ii": {"coefficient": 0.01, "exponent": 3}}
BASES = {
    "paper": {"base": "sy14"},
    "sqrt": {"base": "fm94"},
    "no law": {"base": "adhesive-devries"},
    "paper by mode": {"base": "sy14", "fatigue": MODES | {"threshold": 0.2}},
    "sqrt by mode": {"base": "adhesive-devries", "fatigue": MODES | {"form": "sqrt", "threshold": 0.01}},
}


def material_file(folder, tables):
    (folder / "base.toml").write_text(tomli_w.dumps(tables))
    return folder / "base.toml"


def saved(found, folder):
    material = glareccx.load_material(glareccx.save_fit(found, folder / "fit.toml")[0])
    assert material == found.material
    return material


def growth(form, toughness):
    drive = np.sqrt(PEAK) * (1 - RATIO) if form == "sqrt" else PEAK * (1 - RATIO**2) / toughness
    return TRUTH["coefficient"] * drive ** TRUTH["exponent"]


def growth_table(folder, rates, heading="Gmax"):
    return write(folder / "t.csv", {f"{heading} (N/mm)": PEAK, "R": RATIO, "db/dN (mm/cycle)": rates})


def rates_of(interface, mix):
    row = interface.fatigue_constants()
    return [mixed_delamination_rate(row, g, g * r**2, mix) for g, r in zip(PEAK, RATIO, strict=True)]


@pytest.mark.parametrize("mode", [None, "i", "ii"])
@pytest.mark.parametrize("form", ["paper", "sqrt"])
@pytest.mark.parametrize("name", BASES)
def test_saved_interface_gives_back_the_tests(tmp_path, monkeypatch, name, form, mode):
    monkeypatch.setattr("glareccx.fitting.plot.draw", lambda _, path: path.touch())
    file = material_file(tmp_path, BASES[name])
    base = glareccx.load_material(file)
    rates = growth(form, base.toughness_i if mode == "i" else base.toughness_ii)
    found = glareccx.fit("delamination", growth_table(tmp_path, rates), file, form=form, mode=mode)
    assert {key: found.values[key] for key in TRUTH} == pytest.approx(TRUTH, rel=1e-6)
    interface = saved(found, tmp_path)
    for mix in {None: (0, 0.4, 1), "i": (0,), "ii": (1,)}[mode]:
        assert rates_of(interface, mix) == pytest.approx(rates, rel=1e-6, abs=0)
    if mode and name.startswith(form):
        assert rates_of(interface, float(mode == "i")) == rates_of(base, float(mode == "i"))
    elif mode:
        assert any("also serves the other mode" in note for note in interface.notes)


@pytest.mark.parametrize(("base", "form"), [("sy14", "paper"), ("fm94", "sqrt"), ("adhesive-devries", "paper")])
def test_default_form_is_the_bases(tmp_path, base, form):
    table = growth_table(tmp_path, growth(form, glareccx.load_material(base).toughness_ii))
    fatigue = glareccx.fit("delamination", table, base).material.fatigue
    assert (fatigue.form, fatigue.coefficient) == (form, pytest.approx(TRUTH["coefficient"]))


@pytest.mark.parametrize(
    ("own", "fixed", "kept"), [(0.05, {}, 0.05), (0.2, {}, 0), (0.2, {"threshold": "70 J/m^2"}, 0.07)]
)
def test_threshold_is_kept_unless_a_test_grew_below_it(tmp_path, own, fixed, kept):
    file = material_file(tmp_path, {"base": "fm94", "fatigue": {"threshold": own}})
    found = glareccx.fit("delamination", growth_table(tmp_path, growth("sqrt", 4)), file, fixed=fixed)
    assert found.material.fatigue.threshold == pytest.approx(kept)
    assert any("below the base's threshold" in note for note in found.notes) == (kept == 0)


def test_the_command_fits_one_mode_after_the_other(tmp_path):
    for base, mode, factor in (("sy14", "I", 1), ("I.toml", "II", 0.1)):
        growth_table(tmp_path, factor * growth("sqrt", 1), f"G{mode}max")
        flags = f"--base={base}", "--form=sqrt", f"--mode={mode}", f"--out={mode}.toml", "--json"
        done = command("fit", "delamination", "t.csv", *flags, cwd=tmp_path)
        assert done.returncode == 0, done.stderr
        assert [json.loads(done.stdout)[key] for key in ("form", "mode")] == ["sqrt", mode.lower()]
    interface = glareccx.load_material(tmp_path / "II.toml")
    for mix, factor in ((0, 1), (1, 0.1)):
        assert rates_of(interface, mix) == pytest.approx(factor * growth("sqrt", 1), rel=1e-6, abs=0)


@pytest.mark.parametrize(
    ("law", "base", "options", "message"),
    [
        ("delamination", "sy14", {"form": "sqr"}, 'did you mean "sqrt"'),
        ("delamination", "sy14", {"mode": "3"}, "no mode '3'; choose from i, ii"),
        ("delamination", "sy14", {"mode": "i"}, "is of mode II; fit it with --mode ii"),
        ("delamination", "sy14", {"form": "sqrt", "fixed": {"exponent": None}}, "base has no exponent"),
        ("delamination", "sy14", {"fixed": {"threshold": 0.1}}, "line 2: the test took damage"),
        ("crack", "al-2060", {"mode": "i"}, "applies to the delamination law"),
    ],
)
def test_what_does_not_apply_is_refused(tmp_path, law, base, options, message):
    with pytest.raises(InputError, match=message):
        glareccx.fit(law, growth_table(tmp_path, growth("sqrt", 1), "GIImax"), base, **options)


def closing_crack(ratios, ratio_exponent, compression_exponent):
    r, peak = grid(ratios, np.geomspace(6, 25, 6))
    span = peak * (1 - r) ** np.where(r < 0, compression_exponent, 1)
    rate = 3e-8 * (span - 1.5) ** 3.1 * (1 - np.maximum(r, 0)) ** ratio_exponent
    return {"Kmax (MPa√m)": peak, "R": r, "da/dN (mm/cycle)": rate}


@pytest.mark.parametrize(
    ("base", "ratios", "exponents", "origins"),
    [
        ("al-2024", (-1, 0.1, 0.5), (-1.4, 0.3), ("fitted", "fitted")),
        ("al-2060", (-2, -1, 0.1, 0.5), (-1.4, 0.3), ("fitted", "fitted")),
        ("al-2060", (-1, 0.1), (-1.71, 0.3), ("base", "fitted")),
        ("al-2060", (-2, -1, 0), (-1.71, 0.3), ("base", "fitted")),
        ("al-2060", (-1,), (-1.71, 0), ("base", "base")),
        ("al-2024", (-1,), (-1.250286, 0.164), ("base", "base")),
    ],
)
def test_crack_at_negative_ratios_is_fitted_as_it_closes(tmp_path, base, ratios, exponents, origins):
    columns = closing_crack(ratios, *exponents)
    found = glareccx.fit("crack", write(tmp_path / "t.csv", columns), base)
    estimates = [found.constants[name] for name in ("ratio_exponent", "compression_exponent")]
    assert [item.value for item in estimates] == pytest.approx(exponents, rel=1e-4)
    assert tuple(item.origin for item in estimates) == origins
    row, (peak, r, rates) = saved(found, tmp_path).crack_constants(), columns.values()
    assert [crack_rate(row, *k) for k in zip(peak, peak * r, strict=True)] == pytest.approx(rates, rel=1e-4, abs=0)


def test_compression_exponent_that_is_held_outlasts_a_fitted_ratio_exponent(tmp_path):
    table = write(tmp_path / "t.csv", synthetic.crack_tests(1))
    assert saved(glareccx.fit("crack", table, "al-2024"), tmp_path).crack.compression_exponent is None
    held = glareccx.fit("crack", table, "al-2024", fixed={"compression_exponent": None})
    assert saved(held, tmp_path).crack.compression_exponent == 0.164


@pytest.mark.parametrize("kts", [[1], [1, 1.5, 3]])
def test_fitted_curve_takes_the_place_of_the_librarys_notched_curves(tmp_path, kts):
    table = write(tmp_path / "t.csv", synthetic.metal_tests(1, kts=kts))
    base = material_file(tmp_path, {"base": "al-2024", "hardening": [[470, 0], [590, 0.1]]})
    metal = saved(glareccx.fit("metal", table, base), tmp_path)
    assert metal.fatigue.notched is None and "fatigue.notched" not in metal.sources
    assert (metal.fatigue.shutoff_ratio, metal.sources["fatigue.shutoff_ratio"]) == (2.3, "recalled, and not checked")


@pytest.mark.parametrize(("kts", "count"), [([1], 1), ([1, 1.5, 3], 0)])
def test_users_own_notched_curves_stay_unless_a_notch_term_is_fitted(tmp_path, kts, count):
    curve = {"kt": 3, "walker_exponent": 0.6, "endurance_limit": 60, "coefficient": 1e11, "exponent": 3.3}
    tables = {"base": "al-2024", "hardening": [[470, 0], [590, 0.1]], "fatigue": {"notched": [curve]}}
    table = write(tmp_path / "t.csv", synthetic.metal_tests(1, kts=kts))
    assert len(glareccx.fit("metal", table, material_file(tmp_path, tables)).material.fatigue.notched or ()) == count
