"""From tests to constants with intervals, or to a refusal that names what the tests cannot determine."""

import math

from glareccx.errors import InputError
from glareccx.fitting import search
from glareccx.fitting.constants import Constant
from glareccx.fitting.intervals import Ends, intervals
from glareccx.fitting.misfit import Misfit
from glareccx.fitting.outcome import Estimate

_ON_THE_LIMIT = 1e-4


def estimate(misfit: Misfit, confidence: float, source: str) -> tuple[dict[str, Estimate], float]:
    """Return the free constants, and the standard deviation of log10 cycles."""
    failures, count = misfit.failures, len(misfit.free)
    if failures <= count:
        problem = f"{failures} tests, run-outs aside, cannot determine {count} constants and their scatter"
        raise InputError(f"{source}: {problem}; add tests, or hold constants with --fix")
    if lines := misfit.undamaged(search.start(misfit, 0.5)):
        problem = "the test took damage, but with the constants that are held the law gives it none"
        raise InputError(f"{source}, line {lines[0]}: {problem}; check the test, or fix a lower threshold or limit")
    _refuse(misfit, search.redundant(misfit), source)
    best, ends = intervals(misfit, search.best_of_starts(misfit), confidence)
    found = list(zip(misfit.free, best.point.tolist(), ends, strict=True))
    loose = [item for item, x, pair in found if pair == (None, None) or _limit_reached(item, x) is False]
    _refuse(misfit, loose[-1:], source)
    scatter = misfit.scatter(misfit.errors(best.point)) * math.sqrt(failures / (failures - count))
    return {item.name: _estimate(item, x, pair) for item, x, pair in found}, scatter


def _limit_reached(item: Constant, x: float) -> bool | None:
    """None inside the constant's range; at one of its ends, whether the law admits that end."""
    ends = zip((item.low, item.high), item.closed, strict=True)
    return next((closed for limit, closed in ends if abs(x - limit) < _ON_THE_LIMIT), None)


def _estimate(item: Constant, x: float, ends: Ends) -> Estimate:
    limits = item.low, item.high
    if _limit_reached(item, x):
        x = min(limits, key=lambda limit: abs(limit - x))
    low, high = (
        item.value(end) if end is not None else item.value(limit) if closed else None
        for end, limit, closed in zip(ends, limits, item.closed, strict=True)
    )
    return Estimate(item.value(x), "fitted", low, high, item.unit)


def _refuse(misfit: Misfit, undetermined: list[Constant], source: str) -> None:
    inherited, lines = misfit.law.inherited, []
    for item in undetermined:
        remedy = f"hold it with --fix {item.name}=VALUE"
        if item.name in inherited and inherited.get("ratio") == misfit.held.get("ratio"):
            remedy += f", or at the base's {inherited[item.name]:g} with --fix {item.name}"
        lines.append(f"{source}: these tests cannot determine {item.name}, which takes {item.needs}; {remedy}")
    if lines:
        raise InputError("\n".join(lines))
