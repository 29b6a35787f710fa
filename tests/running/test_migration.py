"""A run of format 1 goes on as it began. The samples, and the lives that they must reach, are that release's own."""

import shutil
from pathlib import Path

import pytest

import glareccx
from glareccx import InputError, StorageError
from glareccx.running import checkpoint
from glareccx.sweeping.plan import plan

SAMPLES = Path(__file__).parents[1] / "stored" / "format-1"
IMPLIED = {"initiation": "local", "interaction": "paper", "crack_tip": "node"}


class Stopped(Exception):
    pass


def stop(_):
    raise Stopped


def case_of(name, settings=None):
    return glareccx.load_case(SAMPLES / name / "case.toml", settings)


def stopped(name, folder):
    folder.mkdir(exist_ok=True)
    shutil.copy(SAMPLES / name / "checkpoint.npz", folder)
    return folder


def released(name):
    return glareccx.load_result(SAMPLES / name / "finished")


def constants(materials):
    return {name: {key: table[key] for key in table.keys() - {"notes", "sources"}} for name, table in materials.items()}


def assert_has_the_stored_laminate(result, name):
    stored = checkpoint.load(SAMPLES / name / "checkpoint.npz").case
    assert (result.case["laminate"], result.case["mesh"]) == (stored["laminate"], stored["mesh"])
    expected = constants(stored["materials"])
    for table in expected.values():
        if table["kind"] == "interface" and "fatigue" in table:
            table["fatigue"]["form"] = "paper"
    assert constants(result.case["materials"]) == expected


@pytest.mark.parametrize("name", ["grade", "own-materials"])
def test_run_stopped_again_still_ends_as_the_release_did(tmp_path, name):
    with pytest.raises(Stopped):
        glareccx.run(case_of(name), stopped(name, tmp_path), watch=stop)
    assert checkpoint.load(tmp_path / "checkpoint.npz").progress.verdict is None
    result = glareccx.run(case_of(name, {"fatigue.runout": 10**8}), tmp_path)
    assert result.life_cycles == pytest.approx(released(name).life_cycles, rel=1e-3)
    assert result.case["fatigue"] == released(name).case["fatigue"] | IMPLIED | {"runout": 10**8}
    assert_has_the_stored_laminate(result, name)
    assert glareccx.run(case_of(name), tmp_path).life_cycles == result.life_cycles


def test_beam_that_opens_goes_on_to_a_higher_runout_under_its_stored_rule(tmp_path):
    stopped("beam", tmp_path)
    for runout in (2000, 3000):
        (tmp_path / "result.json").unlink(missing_ok=True)
        result = glareccx.run(case_of("beam", {"fatigue.runout": runout}), tmp_path)
        assert (result.status, result.cycles) == ("runout", runout)
        assert result.case["fatigue"] == released("beam").case["fatigue"] | IMPLIED | {"runout": runout}
        assert_has_the_stored_laminate(result, "beam")


def test_beam_that_opens_keeps_a_stored_rule_that_it_may_no_longer_name():
    stored = released("beam").case
    stored["fatigue"]["delamination"] = "front"
    assert checkpoint.differences(stored, case_of("beam")) == []
    assert checkpoint.adopted(stored, case_of("beam")).fatigue.delamination == "front"


@pytest.mark.parametrize("name", ["grade", "beam", "own-materials"])
def test_finished_run_is_shown_again(tmp_path, name):
    folder = shutil.copytree(SAMPLES / name / "finished", tmp_path / "run")
    for case in (case_of(name), glareccx.with_settings(case_of(name), {"title": "Again"})):
        assert glareccx.run(case, folder).cycles == released(name).cycles


def test_case_may_name_the_values_that_the_run_has():
    named = {f"fatigue.{key}": value for key, value in IMPLIED.items()}
    named |= {"laminate.interface": "adhesive-devries", "laminate.ply_law": "sudden", "mesh.far_size": 4}
    assert checkpoint.differences(released("grade").case, case_of("grade", named)) == []


@pytest.fixture(scope="module")
def stopped_twice(tmp_path_factory):
    folder = stopped("grade", tmp_path_factory.mktemp("twice"))
    with pytest.raises(Stopped):
        glareccx.run(case_of("grade"), folder, watch=stop)
    return folder


@pytest.mark.parametrize(
    "change",
    [
        {"fatigue.crack_tip": "continuous"},
        {"fatigue.initiation": "nominal"},
        {"fatigue.interaction": "stress-intensity"},
        {"fatigue.delamination": "vcct"},
        {"fatigue.tolerance": None},
        {"laminate.interface": "fm94"},
        {"laminate.ply_law": "hashin"},
        {"mesh.far_size": 20},
        {"mesh.sheet_elements": None},
        {"materials.al-2024.modulus": 70000},
        {"materials.al-2024.fatigue.shutoff_ratio": 2.3},
        {"materials.al-2024.crack.compression_exponent": 0.164},
        {"materials.fm94.friction": 0.1},
        {"materials.adhesive-devries.friction": 0.1},
    ],
    ids=lambda change: next(iter(change)),
)
def test_case_that_really_differs_is_refused(tmp_path, stopped_twice, change):
    key = next(iter(change)).replace("fm94.friction", "fm94")
    finished = shutil.copytree(SAMPLES / "grade" / "finished", tmp_path / "finished")
    for folder in (stopped("grade", tmp_path / "once"), stopped_twice, finished):
        for case in (case_of("grade", change), glareccx.with_settings(case_of("grade"), change)):
            with pytest.raises(StorageError, match=f"another case.*{key}"):
                glareccx.run(case, folder)


def test_constant_removed_from_a_material_file_is_refused(tmp_path):
    folder = shutil.copytree(SAMPLES / "own-materials", tmp_path / "run")
    (folder / "sheet.toml").write_text('base = "al-2024"\n')
    with pytest.raises(StorageError, match=r"sheet\.toml\.crack\.coefficient, .*sheet\.toml\.fatigue\.shutoff_ratio"):
        glareccx.run(glareccx.load_case(folder / "case.toml"), folder)


def test_new_run_that_named_the_old_rules_is_refused_without_them(tmp_path):
    named = {f"fatigue.{key}": value for key, value in (IMPLIED | {"delamination": "threshold"}).items()}
    with pytest.raises(Stopped):
        glareccx.run(case_of("", named | {"mesh.size": 3}), tmp_path, watch=stop)
    with pytest.raises(StorageError, match=r"fatigue\.crack_tip"):
        glareccx.run(case_of("", {"mesh.size": 3}), tmp_path)


def test_sweep_resumes_its_runs_and_shows_them_again(tmp_path):
    file, vary = SAMPLES / "grade" / "case.toml", {"load.reference": [2400]}
    stopped("grade", tmp_path / plan(file, vary, {})[0].name)
    for case in (file, case_of("grade")):
        (run,) = glareccx.sweep(case, vary, tmp_path, workers=1).runs
        assert run.life_cycles == pytest.approx(released("grade").life_cycles, rel=1e-3), run.message


def residual(name, folder, settings=None):
    return case_of(name, {"analysis": "static", "static.continue_from": str(folder)} | (settings or {}))


def test_residual_strength_takes_the_stored_laminate_also_when_it_is_resumed(tmp_path):
    case = residual("grade", SAMPLES / "grade")
    with pytest.raises(Stopped):
        glareccx.run(case, tmp_path, watch=stop)
    result = glareccx.run(case, tmp_path)
    assert_has_the_stored_laminate(result, "grade")
    assert glareccx.run(case, tmp_path).peak_load == result.peak_load > case.load.reference


@pytest.mark.parametrize("change", [{"laminate.ply_law": "hashin"}, {"mesh.far_size": 20}], ids=str)
def test_residual_strength_of_another_specimen_is_refused(tmp_path, change):
    with pytest.raises(InputError, match=f"another specimen.*{next(iter(change))}"):
        glareccx.run(residual("grade", SAMPLES / "grade", change), tmp_path)


@pytest.mark.parametrize(("name", "more"), [("grade", {}), ("beam", {"static.max_displacement": 0.1})])
def test_residual_strength_after_a_new_run_takes_its_mesh(tmp_path, name, more):
    fatigue = glareccx.run(case_of(name, {"fatigue.runout": 10}), tmp_path / "fatigue")
    case = residual(name, fatigue.folder, more)
    assert case.resolved()["mesh"] != fatigue.case["mesh"]
    for _ in range(2):
        result = glareccx.run(case, tmp_path / "static")
        assert (result.case["mesh"], result.case["laminate"]) == (fatigue.case["mesh"], fatigue.case["laminate"])
