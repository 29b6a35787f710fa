"""Rules that are not the default, on the rungs of docs/validation.md and against the same targets."""

import pytest

import glareccx
from tests.misses import missed
from tests.small import QUICK, SHIPPED
from validation.ladder import OTHER_RULES, TARGETS
from validation.specimens import CrackedPanel, GrowingBeam, NotchedSheet

YIELDING = NotchedSheet("al-2060", 160, 0.06)
STEEP_LOW, STEEP_HIGH = (GrowingBeam("enf", share, 8, 20, 21.5, 60) for share in (0.05, 0.65))


@pytest.mark.parametrize(
    ("rule", "specimen"),
    [
        missed("local", YIELDING, reason="a rim that has yielded changes to its own stress: the life is 78 % short"),
        missed("removal", YIELDING, reason="each element in the crack's path needs an S-N life: the life is 88 % long"),
        ("paper", CrackedPanel("al-2060", 80, 0.1, end=13)),
        missed("paper", CrackedPanel("al-2060", 80, -1, end=13), reason="a closed crack grows: the life is 68 % short"),
        missed(
            "paper",
            CrackedPanel("al-2024", 80, 0.1, 1.5, end=13),
            reason="Eq. (16) takes the fatigue limit as a crack's threshold and hardly retards: the life is 63 % short",
        ),
        missed(
            "front", STEEP_LOW, reason="the front's G is too low, which the exponent magnifies: the life is 371 % long"
        ),
        missed(
            "front",
            STEEP_HIGH,
            reason="the front's G is too high, which the exponent magnifies: the life is 53 % short",
        ),
        missed("threshold", STEEP_HIGH, reason="all points past the threshold fatigue at once: the life is 84 % short"),
    ],
    ids=str,
)
def test_a_specimen_returns_the_law_that_it_measures(rule, specimen, tmp_path):
    settings = QUICK | specimen.settings() | OTHER_RULES[rule]
    if rule == "paper":
        settings["fatigue.stress_intensity"] = "handbook"
    result = glareccx.run(glareccx.load_case(SHIPPED / f"{specimen.case}.toml", settings), tmp_path)
    assert result.life_cycles == pytest.approx(specimen.life(), rel=TARGETS[type(specimen)])
