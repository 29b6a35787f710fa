"""The `run` command as a process: its exit status, its messages, and its death."""

import json
import os
import resource
import shutil
import signal
import subprocess
import sys

import pytest

import glareccx
from glareccx.cli.progress import progress_words
from glareccx.runner import Status
from tests.small import TINY, command, tiny

# The command, which sends itself SIGKILL just before the given call of the given function.
DOOMED = """
import itertools, os, pkgutil, signal, sys
from glareccx.cli import main

place, _, name = sys.argv.pop(1).rpartition(".")
holder, fatal, calls = pkgutil.resolve_name(place), int(sys.argv.pop(1)), itertools.count(1)
real = getattr(holder, name)

def doomed(*arguments, **options):
    if next(calls) == fatal:
        os.kill(os.getpid(), signal.SIGKILL)
    return real(*arguments, **options)

setattr(holder, name, doomed)
main()
"""
MOMENTS = {
    "before the first checkpoint": ("glareccx.solver.session.Session._receive", 4),
    "inside a checkpoint": ("numpy.lib.format.write_array", 40),
    "before a checkpoint takes its place": ("os.fsync", 2),
    "between a solve and its cycles": ("glareccx.methods.kernel.Kernel.march", 2),
    "before the result is written": ("glareccx.results.result.Result.save", 1),
}


def assert_refused(done, folder, *words):
    assert done.returncode == 1
    assert all(word in done.stderr for word in words), done.stderr
    assert "Traceback" not in done.stderr
    assert "Life" not in done.stdout
    assert not (folder / "result.json").exists()


def test_run_killed_again_and_again_resumes_to_the_same_life(tmp_path):
    whole, folder = glareccx.run(tiny(), tmp_path / "whole"), tmp_path / "killed"
    for moment, (function, call) in MOMENTS.items():
        line = [sys.executable, "-c", DOOMED, function, str(call), "run", TINY, "--out", folder]
        assert subprocess.run(line, capture_output=True, check=False).returncode == -signal.SIGKILL, moment
        assert not (folder / "result.json").exists()
    done = command("run", TINY, "--out", folder)
    assert f"Life: {whole.life_cycles:,} cycles" in done.stdout
    assert f"Governing phase: {whole.governing_phase}" in done.stdout
    assert json.loads((folder / "result.json").read_text())["life_cycles"] == whole.life_cycles
    assert (folder / "history.csv").read_text() == (whole.folder / "history.csv").read_text()


def test_bad_case_is_refused_before_anything_is_written(tmp_path):
    done = command("run", TINY, "--out", tmp_path / "run", "--set", "laminate.layers[2].thickness=-0.3")
    assert_refused(done, tmp_path / "run", "tiny.toml", "laminate.layers[2].thickness", "above 0")
    assert not (tmp_path / "run").exists()


def test_missing_compiler_is_named_with_the_command_that_installs_it(tmp_path):
    environment = os.environ | {"PATH": str(tmp_path), "GLARECCX_CACHE": str(tmp_path / "cache")}
    assert_refused(command("run", TINY, "--out", tmp_path, env=environment), tmp_path, "gfortran", "apt-get install")


@pytest.mark.skipif(not shutil.which("ccx"), reason="needs calculix-ccx")
def test_stock_solver_is_refused(tmp_path):
    done = command("run", TINY, "--out", tmp_path, env=os.environ | {"GLARECCX_SOLVER": shutil.which("ccx")})
    assert_refused(done, tmp_path, "stock CalculiX", "GLARECCX_SOLVER")


def test_solver_crash_is_reported(solver, tmp_path):
    crashing = tmp_path / "crashing"
    crashing.write_text(f'#!/bin/sh\n[ "$1" = -v ] && exec "{solver}" -v\nulimit -c 0\nkill -SEGV $$\n')
    crashing.chmod(0o755)
    done = command("run", TINY, "--out", tmp_path, env=os.environ | {"GLARECCX_SOLVER": str(crashing)})
    assert_refused(done, tmp_path, "crashed", "solver.log")


@pytest.mark.usefixtures("solver")
def test_disk_that_takes_no_more_is_reported(tmp_path):
    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "1"}  # Python would cut its own compiled files short
    done = command("run", TINY, "--out", tmp_path, preexec_fn=limit_files, env=environment)
    assert_refused(done, tmp_path, "make room")


@pytest.mark.parametrize(
    ("starts", "row", "line"),
    [
        (0, {"cycles": 1200}, "1,200 cycles"),
        (2, {"cycles": 50, "passes": 50, "metal_damage": 0.5}, "50 cycles, damage 0.50, section lost 0%, block 2"),
        (0, {"cycles": 50, "passes": 2.5, "sheet 1 length": 3}, "50 cycles, 2.50 passes, crack 3.00 mm"),
    ],
)
def test_progress_shows_what_a_method_has(starts, row, line):
    assert ", ".join(progress_words(Status(starts, row), 0)) == line
