"""What a run-out says: each phase's damage, or how far the load was from doing any, and what is left out."""

from collections.abc import Callable, Iterator, Sequence

from glareccx.arrays import Floats
from glareccx.materials.directions import WORDS
from glareccx.native import laws
from glareccx.running.progress import Progress

Harm = Callable[[float], bool]
"""Whether so many times the load does any damage."""

_HIGHEST_FACTOR = 1e9


def evidence(cycles: int, findings: Sequence[str]) -> str:
    return "; ".join([f"no failure in {cycles:,} cycle{'s' * (cycles != 1)}", *findings])


def distance(harms: Sequence[Harm], deed: str) -> Iterator[str]:
    """The least multiple of the load that does harm, with the stresses taken to be elastic."""
    low, high = 1.0, _HIGHEST_FACTOR
    if not harms:
        return
    if not any(harm(high) for harm in harms):
        yield f"no multiple of this load would {deed}, as no law covers cycles of its sign"
        return
    for _ in range(16):
        middle = (low * high) ** 0.5
        low, high = (low, middle) if any(harm(middle) for harm in harms) else (middle, high)
    yield f"the load would have to be about {float(f'{high:.3g}'):,.10g} times as high to {deed}"


def crack_harm(constants: Floats, k_at_zero: float, k_slope: float, high: Floats, low: Floats) -> Harm:
    """K is in MPa sqrt(mm). The cycles need be only the distinct ones."""

    def harm(factor: float) -> bool:
        ks = ((k_at_zero + k_slope * factor * loads) / laws.root_metre() for loads in (high, low))
        return bool(laws.crack_rates(constants, *ks).any())

    return harm


def crack_findings(first: float, longest: float, harms: Sequence[Harm]) -> Iterator[str]:
    if longest > first:
        yield f"the longest crack grew by {longest - first:.3g} mm" if first else f"a crack grew to {longest:.3g} mm"
    else:
        yield from distance(harms, "grow the crack")


def not_modelled(progress: Progress, is_compressed: bool) -> Iterator[str]:
    """Of the directions without a fatigue law, those that the load stresses at all."""
    loaded: dict[str, list[str]] = {}
    for key, share in sorted(progress.strength_shares.items(), key=lambda item: -item[1]):
        name, _, direction = key.rpartition(" ")
        if share >= 0.005:
            words = f" in {WORDS[direction]}" if direction in WORDS else ""
            loaded.setdefault(name, []).append(f"{words} (at {100 * share:.0f} % of its strength)")
    parts = [f"fatigue of {name}{' or'.join(directions[:2])}" for name, directions in loaded.items()]
    if parts := parts + (["buckling"] if is_compressed else []):
        yield f"not modelled: {', '.join(parts)}"
