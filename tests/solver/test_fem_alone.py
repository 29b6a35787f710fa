"""Our block equilibrium, `ccx_umat/fem`, needs the laws and nothing of CalculiX."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from glareccx import BuildError
from glareccx.native import prebuilt, toolchain
from glareccx.native.library import library_folder
from glareccx.shipped import COMPILED_SOURCES
from tests.solver.hosts import UNOPTIMISED, build_host


@pytest.fixture
def sources(tmp_path, monkeypatch):
    """A copy of `ccx_umat`, from which the build now works."""
    copy = Path(shutil.copytree(COMPILED_SOURCES, tmp_path / "ccx_umat"))
    library_folder()
    monkeypatch.setattr(toolchain, "COMPILED_SOURCES", copy)
    monkeypatch.setattr(prebuilt, "COMPILED_SOURCES", copy)
    return copy


def test_it_links_without_calculix_and_stretches_a_bar_past_yield(sources, tmp_path):
    shutil.rmtree(sources / "calculix")
    host = build_host("one_brick.c", tmp_path, UNOPTIMISED)

    stress, modulus, poisson, hardening = 450, 70000, 0.3, (400, 0, 500, 0.1)
    line = [host, *map(str, (stress, modulus, poisson, 1e9, 1, 0, *hardening))]
    environment = os.environ | {"LD_LIBRARY_PATH": str(library_folder())}
    printed = subprocess.check_output(line, env=environment, text=True).splitlines()[-1]
    elastic, plastic = stress / modulus, 0.05
    expected = [2 * (elastic + plastic), -poisson * elastic - plastic / 2]
    assert list(map(float, printed.split())) == pytest.approx(expected, rel=1e-6)


def test_a_call_into_calculix_does_not_link(sources, tmp_path):
    (sources / "fem" / "stray.c").write_text("void mafillsmmain(void);\nvoid stray(void) { mafillsmmain(); }\n")
    with pytest.raises(BuildError, match=r"undefined reference to .mafillsmmain"):
        toolchain.run_make(tmp_path, "fem", {"LAWS": library_folder()}, UNOPTIMISED)


def test_it_does_not_speak_of_calculix_or_its_arrays():
    words = re.compile(r"(?i)calculix|\bccx|c3d\d|\b(nactdof|icol|irow|jq|ipkon|lakon|neq|nzs)\b")
    files = list((COMPILED_SOURCES / "fem").iterdir())
    assert files
    assert [path.name for path in files if words.search(path.read_text())] == []


@pytest.mark.parametrize("name", ["fem/brick.c", "fem/brick.h", "calculix/adapter.c", "laws/metal.f90"])
def test_a_change_to_a_source_makes_another_solver(sources, name):
    before = prebuilt.build_name()
    with (sources / name).open("a") as file:
        file.write("\n")
    assert prebuilt.build_name() != before
