"""The examples and tables of docs/calculix.md, and a way to run its deck."""

import re
from pathlib import Path

import numpy as np

from glareccx.solver.process import run_deck

PAGE = (Path(__file__).parents[2] / "docs" / "calculix.md").read_text(encoding="utf-8")


def example(language):
    return re.search(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)[1]


def cube_of(name, cards, elongation):
    """The manual's deck, with another material and stretch."""
    deck = re.sub(r"(?s)\*MATERIAL.*?(?=\*SOLID)", cards, example("inp")).replace("USERMETAL_SHEET", name)
    return deck.replace("PULLED, 1, 1, 0.02", f"PULLED, 1, 1, {elongation}")


def solved(solver, folder, deck):
    """The first point's stress along x in each increment, and its state variables."""
    (folder / "job.inp").write_text(deck)
    run_deck(solver, folder, "job")
    text = (folder / "job.dat").read_text()
    stress, state = (re.findall(rf"{title}.*\n\s+1\s+1\s+(.*)", text) for title in ("stresses", "internal state"))
    return [float(row.split()[0]) for row in stress], np.array([row.split() for row in state], dtype=float)
