"""What a column of tests can hold, and the headings by which it is known."""

import re
from typing import NamedTuple

from glareccx.fitting.units import Kind


class Role(NamedTuple):
    kind: Kind
    headings: str


# "stress", "S", "K" and "G" alone are no headings: they could be a maximum, an amplitude or a range.
ROLES = {
    "max_stress": Role("stress", "smax sigmamax stressmax maximumstress max maximum"),
    "min_stress": Role("stress", "smin sigmamin stressmin minimumstress min minimum"),
    "stress_amplitude": Role("stress", "sa sigmaa amplitude alternatingstress"),
    "stress_range": Role("stress", "deltas deltasigma ds range"),
    "mean_stress": Role("stress", "sm smean sigmam mean"),
    "max_k": Role("intensity", "kmax"),
    "min_k": Role("intensity", "kmin"),
    "delta_k": Role("intensity", "dk krange"),
    "max_g": Role("energy", "gmax gimax giimax"),
    "g_share": Role("number", "gmaxgc giimaxgiic gmaxgiic gimaxgic gmaxgic"),
    "ratio": Role("number", "r rratio stressratio loadratio"),
    "kt": Role("number", "scf stressconcentration stressconcentrationfactor"),
    "cycles": Role("cycles", "n nf life fatiguelife cyclestofailure numberofcycles"),
    "residual_strength": Role("stress", "residual"),
    "rate": Role("rate", "dadn dbdn growthrate crackgrowthrate"),
    "runout": Role("number", "runouts censored suspended"),
    "failed": Role("number", "failure broken"),
    "status": Role("number", "outcome result"),
}
MARKS = ("runout", "failed", "status")

_GREEK = str.maketrans({"δ": "delta", "\N{INCREMENT}": "delta", "\N{GREEK SMALL LETTER SIGMA}": "sigma"})


def plain(text: str) -> str:
    """Text without its letter case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", text.lower().translate(_GREEK))


def is_heading(name: str, role: str) -> bool:
    return plain(name) in (plain(role), *ROLES[role].headings.split())
