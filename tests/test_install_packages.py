"""`scripts/install-packages.sh`, among stand-ins for the system's commands. Nothing is installed."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
LIST = "ccx_umat/debian-packages.txt"
NO_ARPACK = 'case "$4" in libarpack2-dev|calculix-ccx) exit 1;; esac; echo install ok installed'


def script(folder, *arguments, **commands):
    for name in ("cat", "env", "grep", "sed", "xargs", "echo", "true"):
        (folder / name).symlink_to(shutil.which(name))
    usual = {"id": "echo 1000", "dpkg_query": NO_ARPACK, "python3": f'exec "{sys.executable}" "$@"'}
    for name, text in (usual | commands).items():
        (path := folder / name.replace("_", "-")).write_text(f"#!/bin/sh\n{text}\n")
        path.chmod(0o755)
    line = ["/bin/sh", "scripts/install-packages.sh", *arguments]
    return subprocess.run(line, cwd=ROOT, env={"PATH": str(folder)}, capture_output=True, text=True, check=False)


@pytest.mark.parametrize("commands", [{}, {"sudo": "exit 1"}], ids=["no sudo", "sudo refuses"])
def test_without_root_one_message_names_the_package_and_the_other_ways(tmp_path, commands):
    done = script(tmp_path, LIST, **commands)
    assert done.returncode == 1
    assert all(words in done.stderr for words in ("apt-get install libarpack2-dev\n", "wheel", "environment.yml"))


def test_root_installs_only_what_is_missing(tmp_path):
    done = script(tmp_path, LIST, id="echo 0", apt_get=f'echo "$@" >>"{tmp_path}/calls"')
    assert done.returncode == 0
    assert (tmp_path / "calls").read_text().endswith("--no-install-recommends libarpack2-dev\n")


def test_stock_solver_that_the_system_does_not_offer_stops_nothing(tmp_path):
    done = script(tmp_path, "--optional", "calculix-ccx", id="echo 0", apt_get='[ "$1" = update ]')
    assert done.returncode == 0
    assert "Not to be had here: calculix-ccx" in done.stdout


def test_python_that_is_too_old_is_named(tmp_path):
    done = script(tmp_path, LIST, python3='[ "$1" = -V ] && echo Python 3.10.12')
    assert done.returncode == 1
    assert "3.11 or later, and python3 is Python 3.10.12" in done.stderr
