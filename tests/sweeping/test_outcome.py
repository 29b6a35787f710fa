"""The statistics, the stored form and the plot of a sweep."""

import dataclasses
import math

import pytest

from glareccx import StorageError, Sweep, SweepRun, load_sweep
from glareccx.sweeping.outcome import FORMAT
from glareccx.sweeping.plot import draw, figure_of


def run(load, seed, status, cycles=None):
    life = cycles if status == "failed" else None
    values = {"load.reference": load, "load.seed": seed}
    return SweepRun(values=values, status=status, life_cycles=life, cycles=cycles, folder="run")


@pytest.fixture
def sweep(tmp_path):
    runs = [run(30e3, 0, "failed", 100), run(30e3, 1, "failed", 10_000), run(20e3, 0, "failed", 50_000)]
    runs += [run(20e3, 1, "runout", 10**6), run(25e3, 0, "failed", 20_000), run(25e3, 1, "error")]
    keys, text = ("load.reference", "load.seed"), "$\\frac{$ 試験"
    return Sweep(folder=tmp_path, title=text, analysis="fatigue", keys=keys, runs=tuple(runs), assumptions=(text,))


def test_a_mean_is_given_only_where_every_specimen_failed(sweep):
    whole, with_runout, with_error = sweep.scatter
    assert (whole.geometric_mean, whole.log10_deviation) == pytest.approx((1000, math.sqrt(2)))
    assert (with_runout.failed, with_runout.geometric_mean, with_error.geometric_mean) == (1, None, None)


def test_the_plot_keeps_failures_runouts_and_errors_apart(sweep):
    figure = figure_of(sweep)
    lines = {line.get_gid() or line.get_marker(): line.get_xydata().tolist() for line in figure.axes[0].lines}
    assert lines["failed"] == [[100, 30], [10_000, 30], [50_000, 20], [20_000, 25]]
    assert (lines["runout"], lines["X"]) == ([[10**6, 20]], [[0, 25]])
    assert sweep.assumptions[0] in figure.get_supxlabel()


def test_a_sweep_without_any_result_is_drawn_with_its_text_as_text(sweep):
    runs = tuple(SweepRun(values={"a": "$_$", "b": text}, status="error", folder="run") for text in ("$^$", "_"))
    draw(dataclasses.replace(sweep, keys=("a", "b"), runs=runs), sweep.folder / "plot.png")
    assert (sweep.folder / "plot.png").read_bytes().startswith(b"\x89PNG")


def test_a_sweep_is_read_back_unless_its_format_is_newer(sweep):
    sweep.save()
    assert load_sweep(sweep.folder) == sweep
    dataclasses.replace(sweep, format=FORMAT + 1).save()
    with pytest.raises(StorageError, match="newer glareccx"):
        load_sweep(sweep.folder)
