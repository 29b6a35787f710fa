"""A spectrum reduced to what a picture can show. A run keeps it, so that its report needs no file from elsewhere."""

import dataclasses
import json
from dataclasses import dataclass

import numpy as np

from glareccx.arrays import Floats
from glareccx.case import Case
from glareccx.errors import GlareError, StorageError
from glareccx.files.storage import write_text
from glareccx.results import Result
from glareccx.running.checkpoint import input_digests
from glareccx.spectrum import Spectrum, build_spectrum

FILE_NAME = "spectrum-sketch.json"
_POINTS = 500
_KEY = "load.spectrum"


@dataclass(frozen=True, eq=False)
class Sketch:
    """One pass, in multiples of the reference load."""

    edges: Floats
    """The cycles that bound each stretch of the pass. In a short pass, a stretch is one cycle."""
    high: Floats
    low: Floats
    """The extremes of each stretch."""
    ranks: Floats
    maxima: Floats
    minima: Floats
    """`maxima[i]` is the `ranks[i]`-th highest maximum of the pass, and `minima[i]` the same of its lowest minima."""

    @property
    def cycles(self) -> int:
        return int(self.edges[-1])


def sketch_of(spectrum: Spectrum) -> Sketch:
    count = len(spectrum)
    edges = np.unique(np.linspace(0, count, _POINTS + 1).round().astype(np.int64))
    maxima, minima = np.sort(spectrum.high)[::-1], np.sort(spectrum.low)
    ends = np.flatnonzero((np.diff(maxima) != 0) | (np.diff(minima) != 0)) + 1
    ranks = np.union1d(ends if len(ends) <= _POINTS else np.geomspace(1, count, _POINTS).round(), [1, count])
    places = ranks.astype(np.int64) - 1
    high, low = np.maximum.reduceat(spectrum.high, edges[:-1]), np.minimum.reduceat(spectrum.low, edges[:-1])
    return Sketch(edges.astype(np.float64), high, low, ranks.astype(np.float64), maxima[places], minima[places])


def store_sketch(result: Result, spectrum: Spectrum) -> None:
    columns = {name: values.tolist() for name, values in dataclasses.asdict(sketch_of(spectrum)).items()}
    write_text(result.folder / FILE_NAME, json.dumps({"digest": result.inputs[_KEY]} | columns) + "\n")


def load_sketch(result: Result) -> Sketch:
    """The stored sketch, or else that of the case's spectrum. Either must be of the very cycles that the run used."""
    try:
        record = json.loads((result.folder / FILE_NAME).read_text(encoding="utf-8"))
        if record.pop("digest") == result.inputs[_KEY]:
            return Sketch(**{name: np.array(values, dtype=np.float64) for name, values in record.items()})
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        pass
    lacking = f"{FILE_NAME} is missing, damaged or of another run"
    try:
        case = Case.model_validate(result.case)
        assert case.load
        spectrum = build_spectrum(case.load)
        if input_digests(case, spectrum)[_KEY] == result.inputs[_KEY]:
            return sketch_of(spectrum)
    except GlareError as error:
        raise StorageError(f"{lacking}, and the spectrum cannot be read again: {error}") from error
    raise StorageError(f"{lacking}, and the spectrum has changed since the run; restore either")
