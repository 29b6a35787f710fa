"""Results and sweeps of format 1 open whole, and say where today's laws would change them."""

import json
import shutil
from pathlib import Path

import pytest
from typer.testing import CliRunner

import glareccx
from glareccx.cli import app
from glareccx.results.legacy import OLD_DAMAGE, OLD_FATIGUE, OLD_PLY_LAW
from tests.pages import Page

STORED = Path(__file__).parents[1] / "stored" / "format-1"


@pytest.fixture
def finished(tmp_path):
    return shutil.copytree(STORED / "finished", tmp_path / "finished")


@pytest.fixture
def swept(tmp_path):
    """A crack with a handbook's K, at the ratios 0.1 and -0.5. Only the second closes."""
    return shutil.copytree(STORED / "sweep", tmp_path / "sweep")


def test_an_old_life_is_shown_with_its_stress_and_a_warning_and_is_not_rewritten(finished):
    result = glareccx.load_result(finished)
    assert (result.life_cycles, result.temperature, result.warnings) == (63_026, 20, (OLD_FATIGUE,))
    assert (result.reference_load, result.reference_stress) == pytest.approx((18_000, 18_000 / (20 * 4.7)))
    done = CliRunner().invoke(app, ["report", str(finished)], catch_exceptions=False)
    assert OLD_FATIGUE in done.output and OLD_FATIGUE in Page(finished / "report.html").text["warnings"]
    assert (finished / "result.json").read_bytes() == (STORED / "finished" / "result.json").read_bytes()


def test_an_old_result_that_is_saved_keeps_its_warning_once(finished):
    glareccx.load_result(finished).save()
    assert glareccx.load_result(finished).warnings == (OLD_FATIGUE,)


@pytest.mark.parametrize(
    ("laminate", "static", "expected"),
    [
        ({"grade": "GLARE 3-3/2-0.3", "ply_law": "sudden"}, {}, (OLD_PLY_LAW,)),
        ({"grade": "GLARE 3-3/2-0.3", "ply_law": "hashin"}, {}, ()),
        (None, {}, ()),
        (None, {"continue_from": "earlier"}, (OLD_DAMAGE,)),
    ],
)
def test_an_old_strength_warns_only_where_it_would_change(laminate, static, expected, finished):
    record = json.loads((finished / "result.json").read_text())
    record["analysis"] = "static"
    record["case"] |= {"analysis": "static", "static": static} | ({"laminate": laminate} if laminate else {})
    (finished / "result.json").write_text(json.dumps(record))
    assert glareccx.load_result(finished).warnings == expected


def test_an_old_sweep_warns_of_the_runs_that_would_change(swept):
    sweep = glareccx.load_sweep(swept)
    assert [(run.life_cycles, run.warnings) for run in sweep.runs] == [(1173, ()), (502, (OLD_FATIGUE,))]
    assert sweep.warnings == (f"In 1 of 2 runs: {OLD_FATIGUE}",)
    shutil.rmtree(swept / sweep.runs[0].folder)
    assert glareccx.load_sweep(swept).warnings == (OLD_FATIGUE,)


def test_the_commands_show_old_runs_again_with_the_warning(swept):
    case, closing = str(swept / "case.toml"), str(swept / glareccx.load_sweep(swept).runs[1].folder)
    done = CliRunner().invoke(app, ["run", case, "--set=load.ratio=-0.5", "--out", closing], catch_exceptions=False)
    assert done.stdout.index(f"Warning: {OLD_FATIGUE}") < done.stdout.index("Life: 502 cycles")
    arguments = ["sweep", case, "--vary=load.ratio=0.1,-0.5", "--out", str(swept)]
    text = CliRunner().invoke(app, arguments, catch_exceptions=False).stdout
    assert text.index(f"Warning: In 1 of 2 runs: {OLD_FATIGUE}") < text.index("failed at 502 cycles")
