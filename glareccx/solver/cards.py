"""CalculiX's material cards for our laws."""

from collections.abc import Iterable

from glareccx.native.laws import StaticLaw, state_size


def number(value: float) -> str:
    """CalculiX silently cuts a number at 20 characters. This form fills at most that many."""
    return f"{value:.12e}"


def rows(entries: Iterable[str], width: int) -> list[str]:
    listed = list(entries)
    return [",".join(listed[start : start + width]) for start in range(0, len(listed), width)]


def material_name(law: StaticLaw, suffix: object) -> str:
    """The start of the name tells the solver which law to use."""
    return f"USER{law.name.upper()}_{suffix}"


def material_card(name: str, law: StaticLaw) -> str:
    """The constants go 8 to a line and are followed by a temperature, which may need a line of its own."""
    lines = [
        f"*MATERIAL,NAME={name}",
        f"*USER MATERIAL,CONSTANTS={len(law.constants)}",
        *rows(map(number, (*law.constants, 0.0)), 8),
        "*DEPVAR",
        str(state_size()),
    ]
    return "\n".join(lines) + "\n"
