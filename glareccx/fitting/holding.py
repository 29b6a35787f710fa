"""The constants that a fit does not move."""

from collections import Counter
from collections.abc import Mapping

import numpy as np

from glareccx.errors import InputError
from glareccx.fitting.constants import COMPRESSION, NOTCH, ONSET, Constant
from glareccx.fitting.delamination import DelaminationLaw
from glareccx.fitting.laws import CrackLaw, Law, MetalLaw
from glareccx.fitting.measurements import Measurements
from glareccx.fitting.outcome import Estimate
from glareccx.schema import convert, suggest

Fixed = Mapping[str, float | str | None]
_ANY_RATIO = ("notch_alpha", "notch_beta")


def held_constants(law: Law, tests: Measurements, fixed: Fixed, reference: float | None) -> dict[str, Estimate]:
    """The reference ratio, what the user fixes, and those of the base's constants on which the tests are silent."""
    held = _reference_ratio(law, tests, reference)
    known = {item.name: item for item in law.constants}
    for written, given in fixed.items():
        name = written.strip().lower()
        if name not in known:
            raise InputError(f"{law.title} has no constant {written!r} to fix; {suggest(name, list(known))}")
        unit = known[name].unit
        if given is None:
            held[name] = Estimate(_from_base(law, name, held), "base", unit=unit)
            continue
        try:
            held[name] = Estimate(convert(given, unit if unit in ("MPa", "N/mm") else ""), "fixed", unit=unit)
        except ValueError as error:
            raise InputError(f"{name} is fixed at {given!r}; {error}") from None
    if isinstance(law, MetalLaw) and (tests.kt == 1).all():
        inherited = law.inherited
        held = {item.name: Estimate(inherited[item.name], "base") for item in NOTCH if item.name in inherited} | held
    if isinstance(law, CrackLaw):
        held |= _short_of_ratios(law, tests, held)
    if isinstance(law, DelaminationLaw) and "threshold" in law.inherited:
        threshold = law.inherited["threshold"]
        if (tests.runout | (tests.high * law.toughness > threshold)).all():
            held.setdefault("threshold", Estimate(threshold, "base", unit=ONSET.unit))
    return held


def free_constants(law: Law, tests: Measurements, held: Mapping[str, Estimate]) -> tuple[Constant, ...]:
    """Those that are not held, and that bear on these tests."""
    idle = [ONSET, *(NOTCH if tests.kt.max() == 1 else ()), *([] if _closes(tests) else [COMPRESSION])]
    return tuple(item for item in law.constants if item.name not in held and item not in idle)


def _ratios(tests: Measurements) -> list[float]:
    return list(np.unique(np.round(tests.ratio[~tests.runout], 2)).tolist())


def _closes(tests: Measurements) -> bool:
    return any(ratio < 0 for ratio in _ratios(tests))


def _short_of_ratios(law: CrackLaw, tests: Measurements, held: Mapping[str, Estimate]) -> dict[str, Estimate]:
    """Each ratio gives one equation. `ratio_exponent` acts only above R = 0, and `compression_exponent` only below."""
    ratios, inherited = _ratios(tests), law.inherited
    if not _closes(tests):
        return {}
    more = {}
    unknown = [name for name in ("coefficient", "ratio_exponent", COMPRESSION.name) if name not in held]
    if (
        "ratio_exponent" in unknown
        and "ratio_exponent" in inherited
        and (len(ratios) < len(unknown) or ratios[-1] <= 0)
    ):
        more["ratio_exponent"] = Estimate(inherited["ratio_exponent"], "base")
    if len(ratios) == 1 and {"coefficient", COMPRESSION.name} <= set(unknown):
        more[COMPRESSION.name] = Estimate(inherited.get(COMPRESSION.name, 0.0), "base")
    return more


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
            raise InputError(f"{law.title} has no reference ratio; remove it, or give the tests' with --ratio")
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
