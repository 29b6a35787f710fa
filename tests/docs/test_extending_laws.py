"""The guide's law works as printed: one new file, edits to the table of laws, and a test."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from glareccx.native.cache import cache_root
from tests.solver.manual import cube_of, solved

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs" / "extending-laws.md").read_text()
BLOCKS = re.findall(r'```(\w+) title="(.+)"\n((?s:.*?))```', PAGE)
COPIED = ("glareccx", "ccx_umat", "tests/points.py", "pyproject.toml")


def edited(text, diff):
    """Each part of the diff, between lines of @@, must fit in exactly one place."""
    for part in diff.split("@@\n"):
        lines = part.splitlines(keepends=True)
        old, new = ("".join(line[1:] for line in lines if line[0] in f" {sign}") for sign in "-+")
        assert text.count(f"\n{old}") == 1, old
        text = text.replace(f"\n{old}", f"\n{new}")
    return text


def test_the_example_edits_the_table_of_laws_alone():
    assert [name for kind, name, _ in BLOCKS if kind == "diff"] == ["ccx_umat/api/law_table.f90"]


def test_each_file_that_the_page_names_exists():
    named = set(re.findall(r"`((?:ccx_umat|glareccx|tests)/[\w/.]+)`", PAGE))
    assert named and [name for name in named if not (ROOT / name).exists()] == []


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """A copy of the project, with the page's files and edits, and a cache of its own."""
    folder = tmp_path_factory.mktemp("project")
    for name in ("tests/native", "cache"):
        (folder / name).mkdir(parents=True)
    for name in COPIED:
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, folder / name)
    for kind, name, text in BLOCKS:
        assert (ROOT / name).exists() == (kind == "diff")
        (folder / name).write_text(edited((ROOT / name).read_text(), text) if kind == "diff" else text)
    return folder


def run_in(project, *command):
    own = {"PYTHONPATH": str(project), "GLARECCX_CACHE": str(project / "cache"), "GLARECCX_CHECKED": "1"}
    line = [sys.executable, "-m", *command]
    done = subprocess.run(line, cwd=project, env=os.environ | own, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_the_example_compiles_without_warnings_and_passes_its_own_test_and_the_linter(project):
    (test,) = (name for kind, name, _ in BLOCKS if kind == "python")
    for command in (["pytest", "-q"], ["ruff", "check"], ["ruff", "format", "--check"]):
        run_in(project, *command, test)


@pytest.mark.usefixtures("solver")
def test_a_deck_reaches_the_example_and_calculix_is_not_compiled_again(project, tmp_path):
    for archive in cache_root().glob(f"calculix-{'?' * 16}"):
        (project / "cache" / archive.name).symlink_to(archive)
    solver = Path(run_in(project, "glareccx", "build").splitlines()[-1])
    assert all(archive.is_symlink() for archive in (project / "cache").glob("calculix-*"))
    cards = re.search(r"```inp\n((?s:.*?))```", PAGE)[1]
    stress, _ = solved(solver, tmp_path, cube_of("USERHYPERBOLIC_RESIN", cards, 0.02))
    assert stress[-1] == pytest.approx(3000 * 0.02 / (1 + 3000 * 0.02 / 60), rel=1e-4)
    assert f"a stress of {stress[-1]:.0f} MPa" in PAGE
