"""Our build against Debian's stock CalculiX. `python -m benchmarks.stock_decks` runs all of its static decks."""

import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

from benchmarks.random_decks import compare_random_decks
from benchmarks.stock_decks import DECKS, compare_with_stock, largest_difference
from glareccx.materials import load_material
from tests.bricks import TIGHT, Bricks, printed, run

STOCK = shutil.which("ccx")
IS_OUR_VERSION = STOCK and b"Version 2.20" in subprocess.run([STOCK, "-v"], capture_output=True, check=False).stdout
needs_stock = pytest.mark.skipif(
    not (IS_OUR_VERSION and DECKS.is_dir()), reason="needs calculix-ccx 2.20 and its tests"
)

MATERIALS = {
    "isotropic": "*ELASTIC\n72400,0.3",
    "orthotropic": "*ELASTIC,TYPE=ENGINEERING CONSTANTS\n54600,10500,10500,0.25,0.25,0.32,3500,3500\n3000",
    "plastic": "*ELASTIC\n72400,0.3\n*PLASTIC\n100,0\n590,0.105",
}


@needs_stock
def test_quick_decks_agree():
    names = ["achtelp", "aniso", "beam8p", "beam8t", "beam10p", "beampiso", "beamnlmpc", "contact1", "shell1", "truss"]
    assert sorted(compare_with_stock(names).agreeing) == sorted(names)


@needs_stock
@pytest.mark.parametrize("material", MATERIALS)
@pytest.mark.parametrize("element", ["C3D8", "C3D8R"])
def test_fast_assembly_of_distorted_bricks_agrees(solver, tmp_path, element, material):
    model = Bricks.box(load_material("al-2060").law(), (4, 2, 2), (4, 2, 2)).pulled()
    model.nodes += np.random.default_rng(0).uniform(-0.2, 0.2, model.nodes.shape)
    loads = f"*CLOAD\n{model.reference},1,600\n{len(model.nodes)},3,5\n"
    step = f"*STEP\n{TIGHT}*STATIC\n{loads}*NODE PRINT,NSET=NALL\nU\n*EL PRINT,ELSET=EALL\nS\n*END STEP\n"
    for job, executable in (("ours", solver), ("stock", Path(STOCK))):
        run(executable, tmp_path, model.cards(MATERIALS[material], element) + step, job)
    assert largest_difference(*((tmp_path / f"{job}.dat").read_text() for job in ("ours", "stock")))[0] < 1e-5


@needs_stock
def test_random_decks_agree():
    summary = compare_random_decks(range(60))
    assert summary.disagreeing == {}
    assert len(summary.agreeing) >= 50


@pytest.mark.parametrize("element", ["C3D8", "C3D8R"])
@pytest.mark.parametrize(("axes", "modulus"), [("1,0,0,0,1,0", 54600), ("0,1,0,-1,0,0", 10500), ("0,0,1,0,1,0", 10500)])
def test_a_ply_oriented_along_the_global_axes_stretches_by_its_modulus(solver, tmp_path, element, axes, modulus):
    model = Bricks.box(load_material("al-2060").law()).pulled()
    cards = model.cards(f"{MATERIALS['orthotropic']}\n*ORIENTATION,NAME=AXES\n{axes}", element)
    step = f"*STEP\n*STATIC\n*CLOAD\n{model.reference},1,100\n*EL PRINT,ELSET=EALL,GLOBAL=YES\nE\n*END STEP\n"
    run(solver, tmp_path, cards.replace("MATERIAL=OTHER", "MATERIAL=OTHER,ORIENTATION=AXES") + step)
    assert printed(tmp_path, "strains")[0][:, 0] == pytest.approx(100 / modulus)


def test_a_large_factor_serves_later_steps_alike_on_one_thread_and_two(solver, tmp_path):
    model = Bricks.box(load_material("al-2060").law(), counts=(19, 19, 19)).pulled()
    steps = (
        f"*STEP\n*STATIC\n*CLOAD\n{model.reference},1,{load}\n*EL PRINT,ELSET=EALL\nE\n*END STEP\n" for load in (50, 80)
    )
    deck = model.cards(MATERIALS["plastic"], "C3D8") + "".join(steps)
    found = []
    for threads in (1, 2):
        log = run(solver, tmp_path, deck, threads=threads)
        assert int(re.search(r"(\d+) entries in the factor", log)[1]) > 8_000_000
        assert log.count("Factoring the system") == 1
        found.append(printed(tmp_path, "strains")[1][:, :3])
    assert found[0] == pytest.approx(np.broadcast_to(np.array([1, -0.3, -0.3]) * 80 / 72400, found[0].shape), rel=1e-5)
    assert np.array_equal(*found)


def test_comparison_reads_rows_that_name_their_orientation():
    rows = " stresses for set A and time 0.1E+01\n\n 7 1 1.0E+02 {} PLY\n"
    assert largest_difference(rows.format("0.0E+00"), rows.format("5.0E+00"))[0] == pytest.approx(0.05)


@pytest.mark.parametrize(
    ("ours", "difference"),
    [("1.0E+02 2.0-101", 0), ("1.0E+02 1.0E+00", 0.01), ("1.0E+02 NaN", np.inf), ("1.0E+02", np.inf)],
)
def test_comparison_sees_a_wrong_missing_or_invalid_number(ours, difference):
    heading = " displacements for set A and time 0.1E+01\n\n 7 "
    assert largest_difference(heading + ours, heading + "1.0E+02 0.0E+00")[0] == pytest.approx(difference)
