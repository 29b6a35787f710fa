import numpy as np
import pytest

import glareccx
from glareccx.report import histories, spectra
from glareccx.report.sketch import sketch_of
from tests.pages import panel


def curve(figure):
    return figure.axes[0].lines[0].get_xydata().T


def test_crack_charts_agree_with_the_secant_formula_and_with_each_other(tmp_path):
    result = glareccx.run(panel(output={"report": False}), tmp_path)
    lengths, k = curve(histories.stress_intensity(result))
    assert k == pytest.approx(100 * np.sqrt(np.pi * lengths / 1000 / np.cos(np.pi * lengths / 100)))
    cycles, grown = curve(histories.crack_length(result))
    assert (cycles[0], grown[0], cycles[-1]) == (0, 10, result.life_cycles)
    assert curve(histories.crack_rate(result))[1] == pytest.approx(np.diff(grown) / np.diff(cycles), rel=1e-5)


def test_delamination_rate_skips_rows_in_which_the_front_stood_still(beam, copied):
    result = copied(beam)
    start = result.case["specimen"]["crack"]
    rows = f"cycles,delamination_length\n100,{start}\n200,{start + 1}\n250,{start + 1}\n300,{start + 3}\n"
    (result.folder / "history.csv").write_text(rows)
    expected = [[start + 0.5, start + 2], [1 / 200, 2 / 100]]
    assert curve(histories.delamination_rate(result)) == pytest.approx(np.array(expected))


def test_sketch_of_a_long_pass_keeps_a_single_overload_in_its_place():
    high = np.random.default_rng(0).uniform(0.5, 1, 100_003)
    high[77_777] = 3
    sketch = sketch_of(glareccx.Spectrum(high, -high / 2))
    peak = sketch.high.argmax()
    assert (sketch.high[peak], sketch.low[peak], sketch.cycles) == (3, -1.5, len(high))
    assert sketch.edges[peak] <= 77_777 < sketch.edges[peak + 1] and len(sketch.ranks) <= 502
    assert [(high >= level).sum() for level in sketch.maxima] == sketch.ranks.tolist()


def test_exceedances_of_a_block_programme_are_exact():
    high = np.repeat([1.0, 2.0, 1.5], [900, 7, 93])
    counts, loads = curve(spectra.exceedances(sketch_of(glareccx.Spectrum(high, 0 * high)), 2000))
    assert (counts.tolist(), loads.tolist()) == ([1, 7, 100, 1000], [4, 4, 3, 2])
