"""One start of the solver on a deck: the driver's end of `ccx_umat/calculix/load_levels.c`."""

import contextlib
import re
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from glareccx.arrays import Floats
from glareccx.errors import ConvergenceError, InputError, SolverError
from glareccx.files.storage import writing
from glareccx.running import glances
from glareccx.solver.build import find_solver
from glareccx.solver.process import LOG, solver_environment, stopped
from glareccx.solver.session import JOB
from glareccx.structure.elements import SOLIDS
from glareccx.structure.model import Structure
from glareccx.structure.writing import Opening, SolverDeck, node_numbers

RESULTS = "levels.bin"
_IDLE = ("reading *STATIC", "in glareccx: PEEQ")
"""Warnings of default increments, and of output."""
_STEP = re.compile(r"(?m)^ STEP +\d+")
_STALLED = re.compile(
    "increment size smaller than minimum|too many cutbacks|max. # of increments|too many iterations needed|diverge; "
    "please"
)


@dataclass(frozen=True)
class Fields:
    """The first axis of each runs over `levels`, which are rising multiples of the deck's last step."""

    levels: Floats
    displacements: Floats
    stress: Floats
    """For each element, at each of its integration points."""
    remarks: Floats
    """The solver's warnings, as an array of text."""
    iterations: Floats


def solve(structure: Structure, opening: Opening, levels: Sequence[float], folder: Path, threads: int) -> Fields:
    """The load furthest from zero comes first, so that the others are reached by unloading, as in a cycle."""
    order = sorted(levels, reverse=max(levels) >= -min(levels))
    solved = [level for level in order if level or structure.nonlinearity or not structure.starts_unstressed]
    with writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
        (folder / RESULTS).unlink(missing_ok=True)
        (folder / f"{JOB}.inp").write_text(SolverDeck(structure, opening).whole(len(solved)))
        asked = " ".join(map(str, (len(structure.deck.steps), *solved)))
        environment = solver_environment(threads, structure.case.solver.plain) | {"GLARECCX_LEVELS": asked}
        with (folder / LOG).open("wb") as log:
            solver = subprocess.Popen([find_solver(), "-i", JOB], cwd=folder, env=environment, stdout=log, stderr=log)
    status = _await(solver, folder / LOG, len(structure.deck.steps) - 1 + len(solved))
    text = (folder / LOG).read_text(errors="replace")
    found = dict(zip(solved, _results(structure, opening, folder / RESULTS), strict=False))
    (folder / RESULTS).unlink(missing_ok=True)
    if len(found) < len(solved):
        raise _failure(structure, folder, status, text, solved[len(found)])
    displacements, stress = (
        np.array([found[level][k] if level in found else 0 * found[solved[0]][k] for level in sorted(levels)])
        for k in (0, 1)
    )
    if not (np.isfinite(stress).all() and np.abs(displacements).max() < structure.body.span):
        raise ConvergenceError(
            f"{structure.deck.path.name} moves by more than its own size, so it gives no life; "
            "hold each part against rigid motion, and check the size of the load"
        )
    return Fields(np.sort(levels), displacements, stress, np.array(_remarks(text)), np.array(text.count(" iteration ")))


def _await(solver: subprocess.Popen[bytes], log: Path, steps: int) -> int:
    """Its exit status. Meanwhile an onlooker learns from the log how many of its `steps` are done."""
    began, looking = time.monotonic(), glances.onlooker()
    try:
        while looking:
            with contextlib.suppress(subprocess.TimeoutExpired):
                return solver.wait(glances.INTERVAL)
            text = log.read_text(errors="replace")
            done = min(max(len(_STEP.findall(text)) - 1, 0) / steps, 1)
            looking.show(glances.Glance(time.monotonic() - began, text.count(" iteration "), done))
        return solver.wait()
    finally:
        solver.kill()
        solver.wait()


def _results(structure: Structure, opening: Opening, path: Path) -> list[tuple[Floats, Floats]]:
    body, found = structure.body, list[tuple[Floats, Any]]()
    values = np.fromfile(path) if path.exists() else np.zeros(0)
    most = max(len(SOLIDS[name].weights) for name in set(body.types.tolist()))
    while len(values) >= 4:
        nodes, freedoms, elements, points = values[:4].astype(int)
        _, moved, stress, values = np.split(values, np.cumsum([4, nodes * freedoms, 6 * elements * points]))
        if len(stress) == 6 * elements * points:
            moved = moved.reshape(nodes, -1)[node_numbers(structure, opening) - 1, 1:4]
            found.append(
                (moved, stress.reshape(elements, points, 6)[body.element_numbers - 1, :most].astype(np.float32))
            )
    return found


def _failure(structure: Structure, folder: Path, status: int, text: str, level: float) -> SolverError | InputError:
    name, step = structure.deck.path.name, len(_STEP.findall(text))
    if _STALLED.search(text):
        where = f"step {step}" if step < len(structure.deck.steps) else f"{level:.4g} times its last step's load"
        return ConvergenceError(
            f"{name} did not converge at {where}. That gives no life, and does not show that it failed; "
            f"see {folder / LOG}, and check its supports, contact and increments. All earlier solves are kept"
        )
    if said := re.search(r"\*ERROR.*(\n +[^*\s].*){0,5}", text):
        words = " ".join(said[0].split())
        return InputError(f"CalculiX refuses {name}: {words:.600}; mend the deck, which it got as {folder / JOB}.inp")
    return stopped(folder, status)


def _remarks(text: str) -> list[str]:
    """One of each kind."""
    found = (" ".join(said[1].split()) for said in re.finditer(r"\*WARNING(.*(\n {3,}[^*\s].*){0,4})", text))
    found = (words for words in found if not words.startswith(_IDLE))
    return list({re.sub(r"[\d.E+-]+", "", words)[:60]: words[:300] for words in found}.values())
