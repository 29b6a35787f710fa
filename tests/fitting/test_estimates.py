"""The constants and their intervals, against the truth behind synthetic tests and against textbook statistics."""

import numpy as np
import pytest
from scipy import optimize, stats

import glareccx
from glareccx import InputError
from tests.fitting import synthetic
from tests.fitting.synthetic import write

LAWS = {
    "metal": (synthetic.metal_tests, "al-2060", synthetic.METAL),
    "crack": (synthetic.crack_tests, "al-2060", synthetic.CRACK),
    "ply": (synthetic.ply_tests, "s4-sy14", synthetic.PLY),
    "delamination": (synthetic.delamination_tests, "sy14", synthetic.DELAMINATION),
}
NOTCH = ("notch_alpha", "notch_beta")

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


@pytest.fixture
def fit(tmp_path):
    def fit(law, columns, base=None, **options):
        return glareccx.fit(law, write(tmp_path / "tests.csv", columns), base or LAWS[law][1], **options)

    return fit


def others(truth, *free):
    return {name: value for name, value in truth.items() if name not in free}


@pytest.mark.parametrize("law", LAWS)
def test_known_constants_lie_within_the_intervals(fit, law):
    tests, _, truth = LAWS[law]
    found = fit(law, tests(seed=1)).constants
    for name, value in truth.items():
        assert found[name].low < value < found[name].high, name
        assert name in ("coefficient", "h") or found[name].high - found[name].low < abs(value), name


@pytest.mark.parametrize("law", ["metal", "crack", "delamination"])
def test_tests_without_scatter_give_the_constants_exactly(fit, law):
    tests, _, truth = LAWS[law]
    values = fit(law, tests(seed=0, scatter=0)).values
    assert {name: values[name] for name in truth} == pytest.approx(truth, rel=1e-4)


def test_a_linear_law_gets_the_textbook_intervals(fit):
    columns = synthetic.delamination_tests(seed=2)
    x = np.log10(columns["Gmax (J/m^2)"] / 1610 * (1 - columns["R"] ** 2))
    line = stats.linregress(x, np.log10(columns["db/dN (mm/cycle)"]))
    reach = stats.t.ppf(0.95, len(x) - 2) * np.array([-1, 0, 1])
    slope, scale = map(fit("delamination", columns, confidence=0.9).constants.get, ("exponent", "coefficient"))
    assert [slope.low, slope.value, slope.high] == pytest.approx(line.slope + reach * line.stderr, rel=1e-4)
    expected = 10 ** (line.intercept + reach * line.intercept_stderr)
    assert [scale.low, scale.value, scale.high] == pytest.approx(expected, rel=1e-3)


def test_intervals_cover_the_truth_as_often_as_they_claim(fit):
    fixed, truth = others(synthetic.METAL, "endurance_limit"), synthetic.METAL["endurance_limit"]
    tables = (synthetic.metal_tests(seed, 0.15, kts=[1], stop=4e5) for seed in range(40))
    found = (fit("metal", table, fixed=fixed, confidence=0.7).constants["endurance_limit"] for table in tables)
    low, high = stats.binom.interval(0.99, 40, 0.7)
    assert low <= sum(item.low < truth < item.high for item in found) <= high


def test_runouts_give_the_censored_normal_estimate(fit):
    lives = synthetic.metal_life(200.0, 0.06, 1.0) * synthetic.noise(3, 30, 0.3)
    stop = np.median(lives)
    logs = stats.CensoredData.right_censored(np.log10(np.minimum(lives, stop)), lives > stop)
    mean, deviation = stats.norm.fit(logs)
    cycles = [f">{stop}" if life > stop else str(life) for life in lives]
    fixed = others(synthetic.METAL, "coefficient")
    found = fit("metal", {"Smax": [200] * 30, "N": cycles}, ratio=0.06, fixed=fixed)
    assert np.log10(found.predicted[0]) == pytest.approx(mean, abs=1e-3)
    assert found.scatter == pytest.approx(deviation * np.sqrt(15 / 14), rel=2e-3)


def test_residual_strengths_are_regressed_on_cycles_and_not_the_reverse(fit):
    cycles = np.repeat([100, 300, 1000], 6)
    loss = (cycles / 2) ** (1 / 1.4) * synthetic.noise(4, 18, 0.15)
    columns = {"Smax": [1000] * 18, "N": cycles, "Residual strength": 2000 - loss}
    found = fit("ply", columns, ratio=0.06, fixed={"p": None, "endurance_limit": None})
    slope = stats.linregress(np.log(cycles), np.log(loss)).slope
    assert found.values["q"] == pytest.approx(1 / slope, rel=1e-4)


def test_compression_is_fitted_from_signed_stresses(fit):
    columns = synthetic.ply_tests(seed=0, scatter=0, sign=-1, strength=1037)
    found = fit("ply", columns, direction="1C", reference_ratio=1 / 0.06)
    assert (found.values["p"], found.values["q"]) == pytest.approx((-2.8, 1.4), rel=1e-3)  # the cycles are rounded
    assert set(found.material.fatigue) == {"1t", "1c"}
    with pytest.raises(InputError, match="line 2: the cycle does not load direction 1t"):
        fit("ply", columns)


def test_fixed_constants_keep_their_values_and_have_no_interval(fit):
    found = fit("crack", synthetic.crack_tests(1), fixed={"Threshold": "1.2", "ratio_exponent": None}).constants
    assert (found["threshold"].value, found["threshold"].origin, found["threshold"].low) == (1.2, "fixed", None)
    assert (found["ratio_exponent"].value, found["ratio_exponent"].origin) == (-1.71, "base")


def test_with_every_constant_fixed_only_the_scatter_is_found(fit):
    found = fit("crack", synthetic.crack_tests(5), fixed=synthetic.CRACK)
    assert found.scatter == pytest.approx(np.sqrt(np.mean(np.log10(synthetic.noise(5, 30, 0.06)) ** 2)))


def test_a_threshold_of_zero_is_reported_as_lying_on_its_limit(fit):
    span = np.geomspace(3, 30, 12)
    rate = 1e-8 * (span + 0.5) ** 3 * synthetic.noise(0, 12, 0.01)
    found = fit("crack", {"dK (MPa√m)": span, "da/dN (mm/cycle)": rate}, ratio=0, fixed={"ratio_exponent": -1})
    assert found.constants["threshold"].value == found.constants["threshold"].low == 0
    assert any("threshold lies at 0" in note for note in found.material.notes)


def test_an_interval_ends_where_the_refitted_squares_have_risen_by_t_squared(fit):
    columns = synthetic.crack_tests(1, ratios=[0])
    span, _, rate = columns.values()

    def squares(threshold):
        return np.polyfit(np.log10(span - threshold), np.log10(rate), 1, full=True)[1][0]

    found = fit("crack", columns, fixed={"ratio_exponent": None}).constants["threshold"]
    least = optimize.minimize_scalar(squares, bounds=(0, 1.99)).fun
    expected = least * (1 + stats.t.ppf(0.975, 7) ** 2 / 7)
    assert [squares(found.low), squares(found.high)] == pytest.approx([expected] * 2, rel=2e-3)


def test_a_constant_that_is_bounded_on_one_side_says_so(fit):
    found = fit("metal", synthetic.metal_tests(0, 0.1, kts=(1, 4, 8)), fixed=others(synthetic.METAL, *NOTCH))
    assert found.constants["notch_beta"].low is None
    assert "no lower bound" in found.constants["notch_beta"].interval()
    assert any("notch_beta is bounded on one side" in note for note in found.notes)


TWO_LEVELS = {"Smax": [200, 200, 200, 300, 300, 300], "R": [0.06] * 6, "N": [4e5, 5e5, 3e5, 3e4, 4e4, 2e4]}
RISING = {"Smax": [200, 220, 240, 260, 280, 300], "R": [0.06] * 6, "N": [1e4, 2e4, 3e4, 5e4, 7e4, 9e4]}


@pytest.mark.parametrize(
    ("law", "columns", "options", "message"),
    [
        ("crack", synthetic.crack_tests(0, ratios=[0.1]), {}, "determine ratio_exponent.*base's -1.71"),
        ("metal", synthetic.metal_tests(0, kts=(1, 3)), {}, "determine notch_beta"),
        ("metal", TWO_LEVELS, {}, "determine endurance_limit"),
        ("metal", RISING, {"fixed": {"endurance_limit": 0}}, "determine exponent"),
        ("metal", {key: values[:3] for key, values in TWO_LEVELS.items()}, {}, "3 tests.*3 constants"),
        ("metal", TWO_LEVELS, {"fixed": {"endurance_limit": "0.25 GPa"}}, "line 2: the test took damage"),
        ("metal", TWO_LEVELS, {"fixed": {"exponent": -2}}, "exponent is -2.0; it must be above 0"),
        ("metal", TWO_LEVELS, {"fixed": {"exponant": 2}}, 'did you mean "exponent"'),
        ("metal", TWO_LEVELS, {"fixed": {"exponent": None}, "reference_ratio": 0.5}, "another ratio"),
        ("metal", TWO_LEVELS, {"confidence": 95}, "between 0.5 and 0.999"),
        ("metal", TWO_LEVELS, {"base": "sy14"}, "needs a base of kind metal"),
        ("metal", TWO_LEVELS, {"direction": "1t"}, "applies to the ply law"),
    ],
)
def test_what_cannot_be_fitted_is_refused_by_name(fit, law, columns, options, message):
    with pytest.raises(InputError, match=message):
        fit(law, columns, **options)


def test_a_mistyped_test_is_pointed_out(fit):
    columns = synthetic.delamination_tests(1)
    columns["db/dN (mm/cycle)"][5] *= 100
    assert any("line 7." in remark for remark in fit("delamination", columns).remarks)
