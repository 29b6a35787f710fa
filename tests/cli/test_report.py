import pytest
from typer.testing import CliRunner

import glareccx
from glareccx.cli import app
from tests.pages import Page, panel


def test_report_is_written_into_the_folder_of_a_run_that_had_none(tmp_path):
    result = glareccx.run(panel(output={"report": False}), tmp_path / "essai n° 1")
    done = CliRunner().invoke(app, ["report", str(result.folder)])
    assert done.stdout.splitlines()[-1] == str(result.folder / "report.html")
    assert f"{result.life_cycles:,} cycles" in Page(result.folder / "report.html").text["verdict"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["."], "a run that has finished"),
        (["case.toml"], "is a file"),
        ([".", "--out", "result.json"], "ends in .html"),
    ],
)
def test_what_is_not_a_finished_run_or_a_page_is_refused(arguments, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "case.toml").touch()
    with pytest.raises(glareccx.GlareError, match=message):
        CliRunner().invoke(app, ["report", *arguments], catch_exceptions=False)
