import dataclasses
import shutil

import pytest

import glareccx
from tests.small import coarse


@pytest.fixture
def copied(tmp_path):
    """Copies a shared run, for a test that writes into its folder."""
    return lambda result: dataclasses.replace(result, folder=shutil.copytree(result.folder, tmp_path / "copy"))


@pytest.fixture(scope="session")
def cracked(tmp_path_factory):
    """Sheets cut 3 mm and all layers 2 mm deep from one edge, which is at y = 10."""
    settings = {
        "laminate": "GLARE 3-3/2-0.3",
        "specimen": {"shape": "edge-notch", "length": 60, "width": 20, "crack": 3, "notch": 2},
        "load": {"spectrum": "constant", "ratio": 0.1, "reference": 4000},
        "fatigue": {"method": "crack-growth", "ignore": ["ply", "interface"], "final_crack": 6},
    }
    return glareccx.run(coarse("glare21-24kN", settings), tmp_path_factory.mktemp("cracked"))


@pytest.fixture(scope="session")
def beam(tmp_path_factory):
    case = coarse("enf-fatigue", {"mesh.size": 2.5, "mesh.sheet_elements": 2})
    return glareccx.run(case, tmp_path_factory.mktemp("beam"))
