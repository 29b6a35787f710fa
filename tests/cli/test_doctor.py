import os
import re

import pytest

from glareccx import doctor
from glareccx.solver.session import Session
from tests.small import command

pytestmark = pytest.mark.usefixtures("solver")


def states(printed):
    return dict(re.findall(r"(?m)^(\w+) +(ok|missing|skipped) ", printed))


def test_sound_installation_passes_its_check():
    done = command("doctor")
    assert done.returncode == 0, done.stdout
    assert set(states(done.stdout).values()) == {"ok"}
    assert "bears 724.00 N" in done.stdout  # 72,400 MPa x 0.001 x 10 mm²


def test_without_compilers_it_says_how_to_get_them_and_what_still_works(tmp_path):
    done = command("doctor", env=os.environ | {"PATH": str(tmp_path), "GLARECCX_CACHE": str(tmp_path)})
    found = states(done.stdout)
    assert done.returncode == 1
    assert [found[name] for name in ("Compilers", "Solver", "Mesher", "Check")] == [
        "missing",
        "missing",
        "ok",
        "skipped",
    ]
    assert all(words in done.stdout for words in ("apt-get install", "wheel", "environment.yml", "glareccx build"))


def test_wrong_answer_fails_the_check(monkeypatch):
    outcome = Session._outcome
    monkeypatch.setattr(Session, "_outcome", lambda session: tuple(1.001 * value for value in outcome(session)))
    *_, check = doctor.findings()
    assert check.state == "missing" and "do not trust" in check.words
