"""The phases and directions that take no fatigue damage, and how near to their strength they came."""

from collections.abc import Iterator

from glareccx.case import Case
from glareccx.materials import Interface, Ply
from glareccx.materials.directions import WORDS
from glareccx.native.laws import DIRECTIONS
from glareccx.running.progress import Progress

HIGH_SHARE = 0.5
"""Of a ply's strength, from which the fatigue that is left out is worth a warning."""


def _shares(progress: Progress | None, name: str) -> dict[str, float]:
    shares = progress.strength_shares if progress else {}
    return {key: shares[f"{name} {key}"] for key in (*DIRECTIONS, "bond") if f"{name} {key}" in shares}


def notes(case: Case, progress: Progress | None) -> Iterator[str]:
    for name, material in case.materials.items():
        shares = _shares(progress, name)
        if isinstance(material, Ply) and not case.specimen.starter:
            lacking = [key for key in DIRECTIONS if "ply" in case.fatigue.ignore or key not in material.fatigue]
            met = ", ".join(f"{shares[key]:.0%} in {WORDS[key]}" for key in lacking if key in shares)
            where = "" if len(lacking) == len(DIRECTIONS) else f" in the directions {', '.join(lacking)}"
            if lacking:
                reason = "fatigue.ignore asks" if "ply" in case.fatigue.ignore else "it has no constants for that"
                keys = f" They go in materials.{name}.fatigue.{lacking[0]} and its like." * ("ignore" not in reason)
                yield f"The ply {name} takes no fatigue damage{where}, as {reason}." + keys + _met(met)
        elif isinstance(material, Interface) and not case.delaminates(name):
            reason = "delaminations grow only along the sheets" if material.fatigue else "it has no constants for that"
            reason = "fatigue.ignore asks" if "interface" in case.fatigue.ignore else reason
            met = f"{shares['bond']:.0%}" if shares else ""
            yield f"The interface {name} takes no fatigue damage, as {reason}." + _met(met)


def _met(shares: str) -> str:
    return f" The highest share of its strength that it met is {shares.replace('%', ' %')}." if shares else ""


def warnings(case: Case, progress: Progress) -> Iterator[str]:
    """Cracks in the matrix and at single points come with any notch. They matter where the plies set the life."""
    has_failed = progress.verdict is not None and progress.verdict.status == "failed"
    for name, material in case.materials.items():
        for key, share in _shares(progress, name).items():
            if (
                isinstance(material, Ply)
                and share >= HIGH_SHARE
                and (key in ("1t", "1c") or not (case.has_metal or has_failed))
            ):
                remedy = (
                    "drop ply from fatigue.ignore"
                    if key in material.fatigue
                    else f"give materials.{name}.fatigue.{key}"
                )
                yield (
                    f"The ply {name} met {100 * share:.0f} % of its strength in {WORDS[key]}, "
                    f"where it takes no fatigue damage, so the life may be too long; {remedy}."
                )
