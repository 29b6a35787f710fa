"""The typed result of a fit."""

from dataclasses import dataclass
from typing import Literal

from glareccx.arrays import Floats
from glareccx.fitting.laws import Law
from glareccx.fitting.measurements import Measurements
from glareccx.fitting.reading import Reading
from glareccx.materials import Material


@dataclass(frozen=True)
class Estimate:
    """An end of the interval is None where the tests set none, and for a constant that is not fitted."""

    value: float
    origin: Literal["fitted", "fixed", "base", "tests"]
    """"fixed" by the user, kept from the "base", or the most frequent ratio of the "tests"."""
    low: float | None = None
    high: float | None = None
    unit: str = ""

    def interval(self) -> str:
        if self.origin != "fitted":
            return {"fixed": "fixed", "base": "from the base", "tests": "that of most tests"}[self.origin]
        if self.low is None:
            return f"up to {self.high:.4g}, no lower bound"
        return f"from {self.low:.4g}, no upper bound" if self.high is None else f"{self.low:.4g} to {self.high:.4g}"


@dataclass(frozen=True, kw_only=True, eq=False)
class Fit:
    """A law's constants as fitted to a table of tests, with their intervals. `save_fit` stores it as a material."""

    law: Law
    source: str
    base: str
    """A library name, or the absolute path of a material file."""
    tests: Measurements
    constants: dict[str, Estimate]
    confidence: float
    scatter: float
    """The standard deviation of log10 life, or of log10 rate."""
    material: Material
    notes: tuple[str, ...]
    """What a reader of any result with this material must know."""
    remarks: tuple[str, ...]
    """How the table was read."""
    warnings: tuple[str, ...] = ()
    """What makes this fit doubtful. They go into the material's notes."""
    columns: tuple[Reading, ...] = ()
    """The role, unit and factor of each column that was used."""

    @property
    def values(self) -> dict[str, float]:
        """The best estimate of each constant."""
        return {name: estimate.value for name, estimate in self.constants.items()}

    @property
    def predicted(self) -> Floats:
        """What the fitted law gives for `tests.cycles`."""
        return self.law.cycles(self.values, self.tests)

    @property
    def summary(self) -> str:
        """The law and the tests, in a line."""
        runouts = int(self.tests.stopped.sum())
        among = f", {runouts} of them {'a run-out' if runouts == 1 else 'run-outs'}," if runouts else ""
        return f"{self.law.title} fitted to {len(self.tests)} tests{among} in {self.source}"
