"""The constants that can be fitted, and where they are sought."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Constant:
    """`low`, `high`, `typical` and `harshest` are in log10 for a `logarithmic` constant."""

    name: str
    low: float
    high: float
    typical: float
    needs: str
    """The tests that determine it."""
    closed: tuple[bool, bool] = (False, False)
    """Whether `low` and `high` are values that the law admits. The others only end the search."""
    harshest: float | None = None
    """For a constant that can put a test below the law's threshold, the value that does so least."""
    logarithmic: bool = False
    unit: str = ""

    def value(self, coordinate: float) -> float:
        return float(10.0**coordinate if self.logarithmic else coordinate)

    def coordinate(self, value: float) -> float:
        return math.log10(value) if self.logarithmic else value


def _scale(name: str, typical: float) -> Constant:
    return Constant(name, -150, 150, typical, "tests over a wider range of load", logarithmic=True)


def _threshold(name: str, unit: str) -> Constant:
    needs = "tests at three or more load levels, some near it"
    return Constant(name, 0, 1e5, 1, needs, closed=(True, False), harshest=0, unit=unit)


_LEVELS = "tests at two or more load levels, well apart"
_EXPONENT = Constant("exponent", 0.01, 40, 3, _LEVELS)

# Where tests cannot tell two constants apart, the later one is named as undetermined.
METAL = (_scale("coefficient", 10), _EXPONENT, _threshold("endurance_limit", "MPa"))
NOTCH = (
    Constant("notch_alpha", -1, 0, -0.5, "tests at two or more values of Kt", closed=(True, True), harshest=-1),
    Constant("notch_beta", -20, -0.01, -2, "tests at three or more values of Kt", harshest=-20),
)
COMPRESSION = Constant(
    "compression_exponent", 0, 0.999, 0.2, "tests at a negative ratio, and at others", (True, True), harshest=0.999
)
CRACK = (
    _scale("coefficient", -8),
    _EXPONENT,
    Constant("ratio_exponent", -20, 0, -1, "tests at two or more load ratios", closed=(False, True)),
    _threshold("threshold", "MPa m^0.5"),
    COMPRESSION,
)
PLY = (
    _scale("h", 8),
    Constant("p", -40, -0.01, -3, _LEVELS),
    _threshold("endurance_limit", "MPa"),
    Constant("q", 0.01, 40, 1, "residual strengths after two or more numbers of cycles"),
)
ONSET = _threshold("threshold", "N/mm")
"""It cuts the delamination law off and does not shape it, so it is only ever held."""
DELAMINATION = (_scale("coefficient", -2), _EXPONENT, ONSET)
