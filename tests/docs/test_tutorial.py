"""The tutorial's own files and commands give the output that it shows."""

import re
from pathlib import Path

import pytest

from manual.tutorial import PAGE, agrees, follow, save_pictures

TOLERANCE = 0.02
"""What the page promises its reader."""


def test_the_tutorial_prints_what_it_shows_and_makes_its_pictures(solver: Path, tmp_path: Path) -> None:
    page = PAGE.read_text(encoding="utf-8")
    assert f"within {100 * TOLERANCE:g} %" in page
    steps = list(follow(page, tmp_path))
    assert [step.command for step in steps] == re.findall(r"(?m)^\$ .*", page) != []
    for step in steps:
        assert agrees(step.shown, step.printed, TOLERANCE), "\n".join([step.command, *step.printed])
    assert [name for name in re.findall(r"`(runs/[^`]+)`", page) if not (tmp_path / name).exists()] == []

    save_pictures(tmp_path / "runs" / "panel", tmp_path)
    assert {picture.name for picture in tmp_path.glob("*.png")} == set(re.findall(r"\(figures/(.*?)\)", page))


@pytest.mark.parametrize(
    ("shown", "expected"),
    [
        (["Panel", "Life: 100,000 cycles at -5.0 MPa", "Note: a long one"], True),
        (["Panel", "Life: 101,500 cycles at -5.05 MPa", "Note: a ..."], True),
        (["...", "Note: ..."], True),
        (["Panel", "Life: 103,000 cycles at -5.0 MPa", "..."], False),
        (["Panel", "Life: 100,000 cycles at 5.0 MPa", "..."], False),
        (["Panel", "Life: 100,000 flights at -5.0 MPa", "..."], False),
        (["Panel", "Note: a long one"], False),
        (["Panel"], False),
        (["...", "Warning: ...", "..."], False),
    ],
)
def test_output_may_differ_only_within_the_tolerance_and_the_dots(shown: list[str], expected: bool) -> None:
    assert agrees(shown, ["Panel", "Life: 100,000 cycles at -5.0 MPa", "Note: a long one"], TOLERANCE) is expected
