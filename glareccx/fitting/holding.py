"""The constants that a fit does not move."""

from collections import Counter
from collections.abc import Mapping

import numpy as np

from glareccx.errors import InputError
from glareccx.fitting.constants import NOTCH
from glareccx.fitting.laws import Law, MetalLaw
from glareccx.fitting.measurements import Measurements
from glareccx.fitting.outcome import Estimate
from glareccx.schema import convert, suggest

Fixed = Mapping[str, float | str | None]
_ANY_RATIO = ("notch_alpha", "notch_beta")


def held_constants(law: Law, tests: Measurements, fixed: Fixed, reference: float | None) -> dict[str, Estimate]:
    """The reference ratio, what the user fixes, and the base's notch term if no test is notched."""
    held = _reference_ratio(law, tests, reference)
    known = {item.name: item for item in law.constants}
    for written, given in fixed.items():
        name = written.strip().lower()
        if name not in known:
            raise InputError(f"Eq. ({law.equation}) has no constant {written!r} to fix; {suggest(name, list(known))}")
        unit = known[name].unit
        if given is None:
            held[name] = Estimate(_from_base(law, name, held), "base", unit=unit)
            continue
        try:
            held[name] = Estimate(convert(given, unit if unit == "MPa" else ""), "fixed", unit=unit)
        except ValueError as error:
            raise InputError(f"{name} is fixed at {given!r}; {error}") from None
    if isinstance(law, MetalLaw) and (tests.kt == 1).all():
        inherited = law.inherited
        held = {item.name: Estimate(inherited[item.name], "base") for item in NOTCH if item.name in inherited} | held
    return held


def _from_base(law: Law, name: str, held: dict[str, Estimate]) -> float:
    inherited = law.inherited
    if name not in inherited:
        raise InputError(f"the base has no {name} to keep; give a value, as in --fix {name}=VALUE")
    if "ratio" in held and held["ratio"].value != inherited.get("ratio") and name not in _ANY_RATIO:
        raise InputError(f"the base's {name} belongs to another form of the law or another ratio; give it a value")
    return inherited[name]


def _reference_ratio(law: Law, tests: Measurements, given: float | None) -> dict[str, Estimate]:
    if law.is_rate:
        if given is not None:
            raise InputError(f"Eq. ({law.equation}) has no reference ratio; remove it, or give the tests' with --ratio")
        return {}
    if given is not None:
        return {"ratio": Estimate(given, "fixed")}
    if "ratio" in law.inherited:
        return {"ratio": Estimate(law.inherited["ratio"], "base")}
    ratios = np.round(tests.ratio[np.isfinite(tests.ratio)], 2)
    usable = Counter((ratios[(ratios >= -1) & (ratios < 1)] if isinstance(law, MetalLaw) else ratios).tolist())
    if not usable:
        raise InputError("no test has a ratio that can serve as the law's own; give one with --reference-ratio")
    return {"ratio": Estimate(max(sorted(usable), key=usable.__getitem__) + 0.0, "tests")}
