"""Sweeps in real processes. To catch a run while it is under way, a test holds the lock of its folder."""

import contextlib
import csv
import json
import shutil
import socket
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from filelock import FileLock

import glareccx
from glareccx.sweeping import job
from glareccx.sweeping.plan import plan
from tests.small import COARSE, SHIPPED, as_flags, coarse, command

psutil = pytest.importorskip("psutil")

PATIENCE = 600


@pytest.fixture(scope="module")
def spectrum(tmp_path_factory):
    path = tmp_path_factory.mktemp("private") / "loads.txt"
    path.write_text("1\n0.1\n0.8\n0.2\n")
    return path


@pytest.fixture(scope="module")
def settings(spectrum):
    return {"load.spectrum": str(spectrum), "fatigue.runout": 10**6, "title": "=1+1"}


@pytest.fixture(scope="module")
def case(settings):
    return coarse("glare21-24kN", settings)


@pytest.fixture(scope="module")
def loads(coarse_static):
    """One that breaks the coupon and one that never does."""
    return {"load.reference": [round(share * coarse_static.peak_load) for share in (0.6, 0.01)]}


@pytest.fixture(scope="module")
def local(case, loads, tmp_path_factory):
    return glareccx.sweep(case, loads, tmp_path_factory.mktemp("local"), workers=1)


@contextlib.contextmanager
def held(case, vary, folder):
    """Keeps the first run waiting. Yields a function that waits for its process, which is one that we started."""
    place = folder / plan(case, vary, {})[0].name
    place.mkdir(parents=True)

    def process():
        for _ in range(PATIENCE * 10):
            for child in psutil.Process().children(recursive=True):
                with contextlib.suppress(psutil.Error):
                    if str(place) in " ".join(child.cmdline()):
                        return child
            time.sleep(0.1)
        pytest.fail("the run never started")

    with FileLock(place / ".lock"):
        yield process


def test_a_sweep_gives_what_single_runs_give(local, case, loads, tmp_path):
    single = glareccx.run(glareccx.with_settings(case, {"load.reference": loads["load.reference"][0]}), tmp_path)
    broken, whole = local.runs
    assert (broken.status, broken.life_cycles) == ("failed", single.life_cycles)
    assert (whole.status, whole.life_cycles, whole.cycles) == ("runout", None, 10**6)
    assert all(any(note in line for line in local.assumptions) for note in single.assumptions)
    with (local.folder / "sweep.csv").open() as file:
        assert [row["life_cycles"] for row in csv.DictReader(file)] == [str(single.life_cycles), ""]
    assert glareccx.load_sweep(local.folder) == local


def test_runs_of_another_case_are_refused(local, case, loads):
    with pytest.raises(glareccx.StorageError, match=r"differs in fatigue\.load_sequence"):
        glareccx.sweep(case, loads, local.folder, settings={"fatigue.load_sequence": False})
    assert glareccx.load_sweep(local.folder) == local


def test_a_killed_run_loses_no_other_and_is_resumed(local, case, loads, tmp_path):
    vary = {"load.reference": loads["load.reference"][::-1]}
    shutil.copytree(local.folder / local.runs[0].folder, tmp_path / local.runs[0].folder)
    with ThreadPoolExecutor() as thread, held(case, vary, tmp_path) as process:
        sweeping = thread.submit(glareccx.sweep, case, vary, tmp_path, workers=1)
        process().kill()
        killed, kept = sweeping.result(PATIENCE).runs
    assert (killed.status, killed.cycles, kept) == ("error", None, local.runs[0])
    assert "killed" in killed.message

    ended = []
    resumed = glareccx.sweep(case, vary, tmp_path, watch=lambda run, *counts: ended.append((run, *counts)))
    assert resumed.runs == local.runs[::-1]
    assert ended == [(local.runs[1], 2, 2)]


def test_the_command_goes_on_after_an_error_and_exits_non_zero(local, case, settings, tmp_path):
    load, titles = local.runs[1].values["load.reference"], {"title": ["@a", "=b"]}
    rest = {key: value for key, value in settings.items() if key != "title"} | {"load.reference": load}
    first = tmp_path / plan(case, titles, {})[0].name
    first.mkdir()
    (first / "checkpoint.npz").write_text("cut short")
    flags = *as_flags(COARSE | rest), "--vary=title=@a,=b", "--workers=1", "--out", tmp_path
    done = command("sweep", SHIPPED / "glare21-24kN.toml", *flags)
    assert done.returncode == 1
    assert "1 of 2 runs did not finish" in done.stderr
    assert "truncated, damaged or missing" in done.stderr
    assert "run-out at 1,000,000 cycles" in done.stdout
    with (tmp_path / "sweep.csv").open() as file:
        assert [(row["title"], row["status"]) for row in csv.DictReader(file)] == [("'@a", "error"), ("'=b", "runout")]


def test_a_worker_of_another_version_or_without_the_folder_refuses(case, tmp_path):
    path = job.write_job(case, tmp_path / "run", force=False, portable=False)
    path.write_text(json.dumps(json.loads(path.read_text()) | {"identity": "glareccx 0.0"}))
    assert "install the same one" in job.execute(path)
    assert "all machines share" in job.execute(tmp_path / "absent" / path.name)


def test_a_run_stops_when_its_job_is_withdrawn(case, loads, tmp_path):
    with ThreadPoolExecutor() as thread, held(case, loads, tmp_path) as process:
        path = job.write_job(case, next(tmp_path.iterdir()), force=False, portable=False)
        running = thread.submit(job.execute, path)
        process()
        path.unlink()
        assert running.result(PATIENCE) == "the run was stopped, as its sweep has ended"
    assert not (path.parent / "checkpoint.npz").exists()


def test_a_cluster_survives_a_killed_worker_and_matches_the_local_runs(local, case, loads, spectrum, tmp_path):
    distributed = pytest.importorskip("distributed")
    cluster = distributed.LocalCluster(
        n_workers=1, threads_per_worker=1, host="127.0.0.1", scheduler_port=0, dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=tmp_path / "dask", memory_limit=0,
    )  # fmt: skip
    folder, hidden = tmp_path / "shared", spectrum.with_name("hidden")
    with ThreadPoolExecutor() as thread, cluster, contextlib.ExitStack() as stack:
        with held(case, loads, folder) as process:
            sweeping = thread.submit(glareccx.sweep, case, loads, folder, scheduler=cluster.scheduler_address)
            worker = process().parent()
            assert worker.pid in [nanny.pid for nanny in cluster.workers.values()]
            stack.callback(spectrum.rename(hidden).rename, spectrum)  # the workers need only the shared folder
            worker.kill()
        assert sweeping.result(PATIENCE).runs == local.runs


def test_a_scheduler_that_does_not_answer_is_named(case, loads, tmp_path):
    dask = pytest.importorskip("dask")
    with socket.socket() as silent, dask.config.set({"distributed.comm.timeouts.connect": "0.2s"}):
        silent.bind(("127.0.0.1", 0))
        with pytest.raises(glareccx.InputError, match="cannot be reached"):
            glareccx.sweep(case, loads, tmp_path, scheduler=f"tcp://127.0.0.1:{silent.getsockname()[1]}")
