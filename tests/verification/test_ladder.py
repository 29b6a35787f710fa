"""Small versions of the rungs of docs/validation.md, with default settings."""

import numpy as np
import pytest

import glareccx
from tests.small import QUICK, SHIPPED
from validation.coupons import LIFE_FACTOR, measured_passes
from validation.ladder import BRIDGED, TARGETS
from validation.rungs import k_curve
from validation.specimens import CrackedPanel, CutSheet, GrowingBeam, NotchedSheet

CRACKING = CutSheet("3", 3, 160, 16, end=8)


def run(name, folder, settings):
    return glareccx.run(glareccx.load_case(SHIPPED / f"{name}.toml", QUICK | settings), folder)


@pytest.mark.parametrize(
    "specimen",
    [
        NotchedSheet("al-2060", 160, 0.06),
        NotchedSheet("al-2060", 100, -1, 6, 24),
        NotchedSheet("al-2060", 250, 0.5),
        NotchedSheet("al-2024", 120, 0.1, 5, 50),
        CrackedPanel("al-2024", 80, 0.1, 1.7, end=13),
        CrackedPanel("al-2060", 80, -1, 1.5, end=13),
        GrowingBeam("enf", 0.05, 8, 20, 21.5, 60),
        GrowingBeam("dcb", 0.6, 4, 20, 21.5, 60),
        GrowingBeam("mmb", 0.3, 8, 20, 21.5, 60),
        CutSheet("2A", 2, 120, end=8),
        CutSheet("2A", 3, 100, 16, end=8),
        CutSheet("3", 2, 40, 16, end=8),
        pytest.param(CRACKING, marks=pytest.mark.xfail(strict=True, reason="matrix cracks take energy from the front")),
    ],
    ids=repr,
)
def test_a_specimen_returns_the_law_that_it_measures(specimen, tmp_path):
    result = run(specimen.case, tmp_path, specimen.settings())
    assert result.life_cycles == pytest.approx(specimen.life(), rel=TARGETS[type(specimen)])


def test_a_cut_sheet_whose_matrix_cracks_warns(tmp_path):
    result = run(CRACKING.case, tmp_path, CRACKING.settings())
    assert any(line.startswith("The matrix cracks") for line in result.warnings)


def test_a_bridged_crack_has_the_life_and_the_k_of_a_strip_model_and_no_saw_teeth(tmp_path):
    specimen = BRIDGED[0]
    result = run(specimen.case, tmp_path, specimen.settings())
    length, k = k_curve(result)
    k = k[length > 3.3]  # by then a delamination has formed behind the crack, which is given without one
    assert result.life_cycles == pytest.approx(specimen.life(), rel=TARGETS[type(specimen)])
    assert 0.9 * 7.5 < k.min() < k.max() < 1.1 * 9.7
    assert np.abs(np.diff(k) / k[1:]).max() < 0.05
    assert result.history["delaminated_area"][-1] > 0


FIBRE_FATIGUE = pytest.mark.xfail(strict=True, reason="the fibre fatigue that ends these tests is not reproduced")


@pytest.mark.parametrize("level", ["glare21-21kN", pytest.param("glare21-24kN", marks=FIBRE_FATIGUE)])
def test_a_coupon_of_the_paper_has_its_measured_life(level, tmp_path):
    life = run(level, tmp_path, {"mesh.size": 0.5}).life_passes
    assert 1 / LIFE_FACTOR < life / measured_passes(level) < LIFE_FACTOR
