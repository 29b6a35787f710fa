"""The solves of a run. Each is stored when it is done, so a run that is started again only repeats the cycles."""

import contextlib
import dataclasses
import hashlib
import time
from pathlib import Path

import numpy as np

from glareccx.arrays import Floats, Ints
from glareccx.files.storage import atomically, writing
from glareccx.methods.finite_element.model import thread_count
from glareccx.native.prebuilt import build_name
from glareccx.running.checkpoint import DAMAGE, SOLVES
from glareccx.running.progress import Progress
from glareccx.spectrum import Spectrum
from glareccx.structure.levels import Fields, solve
from glareccx.structure.model import Structure
from glareccx.structure.notches import NEARLY_AS_HOT
from glareccx.structure.surface import Surface
from glareccx.structure.writing import Opening, SolverDeck

FORMAT = 1
MOST_LEVELS = 9
STRAIGHT = 0.02
"""Of the hottest gauge's range: how far a stress may lie off the line between two load levels."""


class Solves:
    def __init__(self, structure: Structure, folder: Path, progress: Progress) -> None:
        self._structure, self._folder, self._progress = structure, folder, progress
        self.remarks: dict[str, None] = {}
        """The solver's own warnings."""
        self.curvature = 0.0
        """How far the stress is estimated to lie off the lines between the levels, like `STRAIGHT`."""

    def uncracked(self, spectrum: Spectrum) -> tuple[Fields, Surface]:
        """A linear deck needs two levels. In any other they are halved until the stress is straight between them.

        Under constant amplitude it need not be, as no cycle ends there.
        """
        structure, lowest, highest = self._structure, float(spectrum.low.min()), float(spectrum.high.max())
        levels = [0.0, max(lowest, highest, key=abs)] if not structure.nonlinearity else [lowest, highest]
        levels = sorted({*levels, *[0.0] * (lowest < 0 < highest)})
        while True:
            if structure.nonlinearity:
                levels = np.interp(np.arange(2 * len(levels) - 1) / 2, np.arange(len(levels)), levels).tolist()
            fields = self._at(levels, Opening(structure.body.elements))
            if not structure.nonlinearity:
                fields = _spanning(fields, lowest, highest)
            surface = Surface(structure, fields)
            self.curvature = _curvature(surface) if np.ptp(spectrum.high) or np.ptp(spectrum.low) else 0.0
            if self.curvature <= STRAIGHT or len(levels) >= MOST_LEVELS:
                self._levels, self._span = levels, (lowest, highest)
                return fields, surface

    def cracked(self, opening: Opening, watched: Ints) -> Fields:
        """At the levels of the uncracked solve. Only the `watched` elements keep their stress."""
        fields = self._at(self._levels, opening, watched)
        return fields if self._structure.nonlinearity else _spanning(fields, *self._span)

    def _at(self, levels: list[float], opening: Opening, watched: Ints | None = None) -> Fields:
        structure, progress, started = self._structure, self._progress, time.perf_counter()
        asked = (
            FORMAT,
            build_name(),
            SolverDeck(structure, opening).whole(0),
            levels,
            None if watched is None else watched.tolist(),
        )
        path = self._folder / SOLVES.replace("*", hashlib.sha256(repr(asked).encode()).hexdigest()[:24])
        if not (fields := _stored(path)):
            fields = solve(structure, opening, levels, self._folder / "solver", thread_count(structure.case))
            if watched is not None:
                fields.stress[:, np.setdiff1d(np.arange(fields.stress.shape[1]), watched)] = 0
            with writing(path.parent):
                path.parent.mkdir(exist_ok=True)
            with atomically(path) as partial:
                (np.savez if watched is None else np.savez_compressed)(partial, **vars(fields))
        progress.effort.starts += 1
        progress.effort.solves += len(levels)
        progress.effort.iterations += int(fields.iterations)
        progress.seconds["solver"] = progress.seconds.get("solver", 0) + time.perf_counter() - started
        self.remarks |= dict.fromkeys(fields.remarks.tolist())
        return fields


def _stored(path: Path) -> Fields | None:
    """One that is missing or damaged is solved again."""
    with contextlib.suppress(*DAMAGE), path.open("rb") as file, np.load(file, allow_pickle=False) as archive:
        return Fields(**archive)
    return None


def _spanning(fields: Fields, lowest: float, highest: float) -> Fields:
    """A linear deck's fields at the spectrum's extremes."""
    shares = (np.array([lowest, highest]) - fields.levels[0]) / np.ptp(fields.levels)

    def along(values: Floats) -> Floats:
        return np.array([values[0] + share * (values[1] - values[0]) for share in shares.tolist()])

    moved, stress = along(fields.displacements), along(fields.stress)
    return dataclasses.replace(fields, levels=np.array([lowest, highest]), displacements=moved, stress=stress)


def _curvature(surface: Surface) -> float:
    """Halving the steps quarters what a smooth curve lies off its chords."""
    if (
        len(stress := surface.stress[:, surface.severity > NEARLY_AS_HOT * surface.severity.max()]) < 3
        or not stress.size
    ):
        return 0.0
    return float(np.abs(stress[1::2] - (stress[:-1:2] + stress[2::2]) / 2).max() / 4 / np.ptp(stress, axis=0).max())
