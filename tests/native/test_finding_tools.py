"""Which compilers, which of a wheel's builds, and what is said when gmsh cannot be loaded."""

import importlib
import os

import pytest

from glareccx import BuildError
from glareccx.native import gmsh_library, prebuilt, toolchain
from glareccx.native.library import library_folder
from glareccx.solver import build


def conda(folder, with_libraries):
    """An environment whose compiler knows no library, as one with its own system root does not."""
    files = ["conda-meta/history", "bin/gfortran"]
    if with_libraries:
        files += [f"lib/lib{name}.so" for name in ("cholmod", "umfpack", "arpack", "openblas")]
        files += ["include/suitesparse/cholmod.h", "include/suitesparse/umfpack.h"]
    for file in files:
        (folder / file).parent.mkdir(parents=True, exist_ok=True)
        (folder / file).write_text('#!/bin/sh\necho "${1#*=}"\n')
        (folder / file).chmod(0o755)
    return folder / "bin"


@pytest.mark.parametrize("with_libraries", [True, False])
def test_condas_compilers_are_used_only_with_its_libraries(tmp_path, monkeypatch, with_libraries):
    usual = toolchain.compilers().prefix
    monkeypatch.setenv("PATH", str(conda(tmp_path, with_libraries)), os.pathsep)
    assert toolchain.compilers().prefix == (tmp_path if with_libraries else usual)


def test_missing_libraries_are_named_before_anything_is_compiled(tmp_path, monkeypatch):
    folder = conda(tmp_path, with_libraries=False)
    for program in ("gcc", "make"):
        (folder / program).symlink_to("gfortran")
    monkeypatch.setenv("PATH", str(folder))
    with pytest.raises(BuildError, match=r"without cholmod\.h.*libarpack\.so.*environment\.yml"):
        build._compile(tmp_path)


@pytest.fixture
def wheel(tmp_path, monkeypatch):
    """The folder of a wheel's builds, on a processor with all that they need."""
    for level in prebuilt.LEVELS:
        (tmp_path / prebuilt.build_name() / level).mkdir(parents=True)
    for name in ("GLARECCX_CHECKED", "GLARECCX_CCX_SOURCE", "GLARECCX_INSTRUCTIONS"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(prebuilt, "PREBUILT", tmp_path)
    monkeypatch.setattr(toolchain, "processor_features", lambda: prebuilt.LEVELS["x86-64-v3"])
    prebuilt.prebuilt_folder.cache_clear()
    yield tmp_path / prebuilt.build_name()
    prebuilt.prebuilt_folder.cache_clear()


@pytest.mark.parametrize(("lacking", "level"), [("", "x86-64-v3"), ("avx2", "x86-64"), ("fma", "x86-64")])
def test_wheel_takes_the_fastest_build_that_the_processor_runs_and_needs_no_compiler(
    wheel, monkeypatch, lacking, level
):
    monkeypatch.setattr(toolchain, "processor_features", lambda: prebuilt.LEVELS["x86-64-v3"] - {lacking})
    monkeypatch.setenv("PATH", "")
    assert library_folder() == build.build_solver().parent == wheel / level


@pytest.mark.usefixtures("wheel")
def test_instructions_that_the_processor_lacks_are_refused(monkeypatch):
    monkeypatch.setattr(toolchain, "processor_features", frozenset)
    monkeypatch.setenv("GLARECCX_INSTRUCTIONS", "x86-64-v3")
    with pytest.raises(BuildError, match=r"choose from x86-64$"):
        prebuilt.prebuilt_folder()


def test_wheels_build_is_not_used_once_a_law_has_been_edited(wheel):
    wheel.rename(wheel.with_name("of-other-sources"))
    assert prebuilt.prebuilt_folder() is None


def test_all_that_gmsh_lacks_is_named_in_one_message(monkeypatch):
    def refuse(name):
        raise OSError("libGLU.so.1: cannot open shared object file")

    monkeypatch.setattr(importlib, "import_module", refuse)
    monkeypatch.setattr(gmsh_library, "_loads", lambda name: not str(name).endswith(("libGLU.so.1", "libXft.so.2")))
    with pytest.raises(BuildError, match=r"install libxft2 libglu1-mesa\. .*install libXft mesa-libGLU\. .*analytical"):
        gmsh_library.load_gmsh()
