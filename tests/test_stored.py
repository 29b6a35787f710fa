"""What earlier releases stored must open whole. Never regenerate these files: add a folder for each new format.

`stored/make.py` makes the sample of a new format from its `case.toml`.
"""

import shutil
from pathlib import Path

import pytest

import glareccx
from glareccx.running import checkpoint

FORMATS = sorted((Path(__file__).parent / "stored").glob("format-*"))


@pytest.mark.parametrize("stored", FORMATS, ids=lambda path: path.name)
def test_a_stored_result_opens_with_its_case_history_and_frames(stored):
    result = glareccx.load_result(stored / "finished")
    assert result.history["cycles"][-1] == result.life_cycles
    assert result.frame().fields["metal_fatigue_damage"].max() == pytest.approx(1, abs=1e-5)
    assert checkpoint.differences(result.case, glareccx.load_case(stored / "case.toml")) == []


@pytest.mark.parametrize("stored", FORMATS, ids=lambda path: path.name)
def test_a_stored_checkpoint_resumes(stored, tmp_path):
    shutil.copy(stored / "checkpoint.npz", tmp_path)
    before = checkpoint.load(tmp_path / "checkpoint.npz").progress
    result = glareccx.run(glareccx.load_case(stored / "case.toml"), tmp_path)
    assert before.verdict is None and before.crack_lengths[0] > 1
    assert result.history["cycles"][len(before.history) - 1] == before.cycle < result.life_cycles
    assert result.life_cycles == pytest.approx(glareccx.load_result(stored / "finished").life_cycles, rel=0.03)


@pytest.mark.parametrize("stored", FORMATS, ids=lambda path: path.name)
def test_a_stored_result_is_shown_again_by_the_same_case(stored, tmp_path):
    folder = shutil.copytree(stored / "finished", tmp_path / "run")
    assert glareccx.run(glareccx.load_case(stored / "case.toml"), folder) == glareccx.load_result(folder)
    assert (folder / "result.json").read_bytes() == (stored / "finished" / "result.json").read_bytes()


@pytest.mark.parametrize("stored", FORMATS, ids=lambda path: path.name)
def test_a_stored_checkpoint_gives_a_residual_strength(stored, tmp_path):
    case = glareccx.load_case(stored / "case.toml", {"analysis": "static", "static.continue_from": str(stored)})
    result, before = glareccx.run(case, tmp_path), checkpoint.load(stored / "checkpoint.npz")
    assert (result.cycles, result.effort["elements"]) == (before.progress.cycle, len(before.mesh.elements))
    assert result.ultimate_load > case.load.reference * glareccx.build_spectrum(case.load).high.max()
    assert glareccx.run(case, tmp_path).ultimate_load == result.ultimate_load


def test_every_format_has_its_files():
    assert [path.name for path in FORMATS] == [f"format-{number}" for number in range(1, checkpoint.FORMAT + 1)]
