import pytest
import tomli_w
from typer.testing import CliRunner

import glareccx
from glareccx.cli import app
from glareccx.cli.options import read_case
from glareccx.methods.finite_element import model
from tests.pages import HOSTILE, panel
from tests.small import COARSE, SHIPPED, as_flags


@pytest.fixture
def check(tmp_path, monkeypatch):
    """Runs the command in an empty folder, with no solver to be had."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delattr(model, "find_solver")
    (tmp_path / "panel.toml").write_text(tomli_w.dumps(panel(title=HOSTILE).resolved()), encoding="utf-8")
    return lambda *arguments: CliRunner().invoke(app, ["check", *map(str, arguments)], catch_exceptions=False).stdout


def test_plain_strip_has_the_size_and_stress_of_a_hand_count(check, tmp_path):
    blocks = "[{max = 1, min = 0.1, cycles = 99}, {max = 1.5, min = -0.5, cycles = 1}]"
    text = check(
        "panel.toml",
        "--set=specimen={shape = 'plain', length = 40, width = 100}",
        "--set=fatigue={}",
        "--set=mesh={size = 10, sheet_elements = 2}",
        f"--set=load={{spectrum = 'blocks', reference = '20 kN', blocks = {blocks}}}",
    )
    # 2 x 5 x 1 bricks have 3 x 6 x 2 nodes. Planes of 12, 6 and 18 are held, and the 12 of the end move as one.
    assert "Elements: 10, for 1/8" in text and f"Unknowns: {3 * 36 - 12 - 6 - 18 - 11}\n" in text
    assert "Cycles per pass: 100\n" in text and "Peak load: 30,000.0 N" in text
    assert "gross section: -50.0 to 150.0 MPa" in text and "sheet 1: -50.0 to 150.0 MPa" in text
    assert "Memory: about" in text and "Warning" not in text
    pictures = {path.name: path.read_bytes()[:4] for path in (tmp_path / "runs" / "panel").iterdir()}
    assert pictures == dict.fromkeys(("mesh.png", "spectrum.png", "exceedances.png"), b"\x89PNG")


def test_handbook_case_has_no_mesh_and_a_load_beyond_yield_is_pointed_out(check, tmp_path):
    text = check("panel.toml", "--set=load.reference=200 kN", "--out=here")
    assert HOSTILE in text and "100.0 to 1,000.0 MPa" in text and "Warning: The highest load yields sheet 1" in text
    assert [path.name for path in (tmp_path / "here").iterdir()] == ["spectrum.png"]


def test_beam_has_no_nominal_stress(check):
    text = check(SHIPPED / "enf-fatigue.toml", *as_flags(COARSE))
    assert "Peak load" in text and "mesh.png" in text and "MPa" not in text


@pytest.mark.parametrize(
    ("setting", "message"),
    [("specimen.width=-1", "specimen.width"), ("load.spectrum=lost.csv", "lost.csv"), ("mesh.size=1e-4", "the limit")],
)
def test_faulty_case_spectrum_or_mesh_is_refused_before_anything_is_written(setting, message, check, tmp_path):
    with pytest.raises(glareccx.InputError, match=message):
        check(SHIPPED / "glare21-24kN.toml", "--set", setting)
    assert not (tmp_path / "runs").exists()


def test_a_setting_without_a_value_removes_the_key():
    case = SHIPPED / "glare3-fatigue.toml"
    assert read_case(case, ["load.spectrum=minitwist", "load.ratio="]).load.spectrum == "minitwist"
    with pytest.raises(glareccx.InputError, match="ratio"):
        read_case(case, ["load.spectrum=minitwist"])
