"""A slip in the code of a new method is named, and gives no life."""

import pytest

import glareccx
from glareccx.errors import ExtensionError
from glareccx.methods.method import Method, Outcome
from glareccx.registry import METHODS
from glareccx.running.progress import Progress, Verdict

FAILED = Verdict("failed", "it broke")


def ending(cycle, verdict=FAILED, row=None):
    return Outcome(Progress(cycle=cycle, verdict=verdict, history=[{"cycles": row or cycle}]))


@pytest.fixture
def case(monkeypatch):
    """Of the bare protocol, registered as a method."""
    monkeypatch.setitem(METHODS, "new", "glareccx.methods.method:Method")
    return glareccx.case_from(
        {
            "specimen": {"shape": "centre-crack", "length": 100, "width": 20, "crack": 5},
            "laminate": {"layers": [{"material": "al-2024", "thickness": 2}]},
            "load": {"spectrum": "constant", "ratio": 0.1, "reference": "100 MPa"},
            "fatigue": {"method": "new", "runout": 1000, "tolerance": 0.1},
            "output": {"report": False},
        }
    )


def test_a_sound_outcome_is_the_result_and_unread_keys_warn(case, monkeypatch, tmp_path):
    monkeypatch.setattr(Method, "run", lambda self, job: ending(700))
    result = glareccx.run(case, tmp_path)
    assert result.life_cycles == 700
    assert result.warnings == ("fatigue.tolerance has no effect in the method new; remove it.",)


@pytest.mark.parametrize(
    ("outcome", "slip"),
    [
        (ending(700).progress, "must return an Outcome"),
        (ending(700, None), "verdict"),
        (ending(700, Verdict("Failed", "")), "verdict"),
        (Outcome(Progress(cycle=700, verdict=FAILED)), "history is empty"),
        (ending(0, row=700), "progress.cycle is 0"),
        (ending(-5), "progress.cycle is -5"),
        (ending(700.5), "whole number"),
        (ending(1001), "fatigue.runout"),
    ],
)
def test_a_faulty_outcome_leaves_no_result(case, monkeypatch, tmp_path, outcome, slip):
    monkeypatch.setattr(Method, "run", lambda self, job: outcome)
    with pytest.raises(ExtensionError, match=slip):
        glareccx.run(case, tmp_path)
    assert not (tmp_path / "result.json").exists()


@pytest.mark.parametrize(("key", "value"), [("final_crack", 3), ("stress_intensity", "handbook")])
def test_what_no_method_can_take_is_refused_for_a_new_one_too(case, monkeypatch, key, value):
    monkeypatch.setattr(Method, "grows_cracks", True)
    with pytest.raises(glareccx.InputError, match=f"fatigue.{key}"):
        glareccx.with_settings(case, {f"fatigue.{key}": value})
