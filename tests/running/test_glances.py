"""Progress within a block."""

import pytest

import glareccx
from glareccx.cli import progress
from glareccx.running import glances
from glareccx.running.forecast import Forecast
from glareccx.running.glances import Glance, glancing
from glareccx.shipped import MESHES
from glareccx.solver import session
from tests.small import tiny


@pytest.fixture
def at_every_step(monkeypatch):
    monkeypatch.setattr(glances, "INTERVAL", 0.0)
    monkeypatch.setattr(session, "REPORT_INTERVAL", 0.0)


@pytest.mark.usefixtures("at_every_step")
def test_last_tear_is_seen_on_its_way_and_no_result_changes(tmp_path):
    seen, blocks = [], []
    with glancing(seen.append):
        watched = glareccx.run(tiny(), tmp_path / "watched", watch=blocks.append)
    alone = glareccx.run(tiny(), tmp_path / "alone")
    assert (watched.folder / "history.csv").read_text() == (alone.folder / "history.csv").read_text()
    assert len(blocks) == alone.solver_starts
    tear = [glance for glance in seen if glance.block == alone.solver_starts]
    iterations = alone.effort["iterations"] - sum({each.block: each.iterations for each in seen[: -len(tear)]}.values())
    assert list(dict.fromkeys(glance.iterations for glance in tear)) == list(range(iterations + 1))
    assert tear[0].row["metal_lost"] < tear[-1].row["metal_lost"] == 1


def test_structure_is_seen_while_calculix_iterates(tmp_path, monkeypatch):
    monkeypatch.setattr(glances, "INTERVAL", 0.01)
    seen = []
    with glancing(seen.append):
        glareccx.run(glareccx.load_case(MESHES / "skin-cut-out.toml", {"fatigue.failure": "first-crack"}), tmp_path)
    assert seen[0].iterations < seen[-1].iterations


def test_tear_is_forecast_at_its_own_pace():
    forecast = Forecast()
    forecast.end_block(2)
    course = [(1, 0.4), (10, 0.4), (20, 0.5), (30, 0.6)]
    left = [forecast.seconds_left(Glance(seconds, 0, row={"metal_lost": lost})) for seconds, lost in course]
    assert left[2:] == pytest.approx([50, 40])


def test_block_of_known_steps_is_forecast_by_those_that_are_done():
    assert Forecast().seconds_left(Glance(6, 0, done=0.25)) == 18


def test_other_block_takes_as_long_as_the_last_ones_and_is_never_overdue():
    forecast = Forecast()
    for seconds in (500, 20, 30, 90):
        forecast.end_block(seconds)
    assert [forecast.seconds_left(Glance(seconds, 0)) for seconds in (5, 40)] == [25, 20]


def test_long_block_is_logged_with_its_estimate_and_a_short_one_is_not(capsys):
    row = {"cycles": 1200, "metal_lost": 0.5}
    with progress.progress_bar():
        for seconds in (1, 240):
            glances.onlooker().show(Glance(seconds, 1500, block=7, row=row))
    words = "1,200 cycles, section lost 50%, block 7, iteration 1,500, about 2 min to the block's end\n"
    assert capsys.readouterr().err == words
    assert glances.onlooker() is None
