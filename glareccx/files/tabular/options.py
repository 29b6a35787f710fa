"""What a user can state about a table, where the file alone leaves it open."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from glareccx.errors import InputError
from glareccx.schema import KeyProblem, Table, Whole

_MARKS = {"comma": ",", "semicolon": ";", "tab": "\t", "\\t": "\t", "space": " ", "bar": "|", "point": "."}


def _mark(value: object) -> object:
    return _MARKS.get(value.lower(), value) if isinstance(value, str) else value


def _name_or_number(value: object) -> object:
    if isinstance(value, bool) or not isinstance(value, str | int) or not str(value).strip():
        raise ValueError("give a name, or a number counted from 1")
    if isinstance(value, int) and value < 1:
        raise ValueError("numbers count from 1")
    return value


Choice = Annotated[int | str, BeforeValidator(_name_or_number)]


class TableOptions(Table):
    """Each option is found from the file when it is None."""

    separator: Annotated[Literal[",", ";", "\t", " ", "|"], BeforeValidator(_mark)] | None = None
    decimal: Annotated[Literal[".", ","], BeforeValidator(_mark)] | None = None
    encoding: str | None = None
    sheet: Choice | None = None
    skip_lines: Annotated[Whole, Field(ge=0)] | None = None

    @model_validator(mode="after")
    def _marks_differ(self) -> Self:
        if self.separator == self.decimal == ",":
            raise KeyProblem("decimal", "cannot be a comma when the separator is one too; remove one of them")
        return self

    def refuse(self, source: str, kind: str, *keys: str) -> None:
        """Raise if any of `keys` is set, because this kind of file would ignore it."""
        for key in keys:
            if getattr(self, key) is not None:
                raise InputError(f"{source}: the {key} option does not apply to {kind}; remove it")


def choose(choice: int | str, names: list[str], source: str, what: str) -> int:
    """The place in `names` of a name, in any letter case, or of a number counted from 1."""
    wanted = str(choice).strip().casefold()
    named = [place for place, name in enumerate(names) if name.strip().casefold() == wanted]
    numbered = [place for place in range(len(names)) if str(place + 1) == wanted]
    found = numbered if isinstance(choice, int) else named or numbered
    if len(found) != 1:
        problem = "more than one" if found else "no"
        raise InputError(f'{source}: there is {problem} {what} "{choice}"; choose from {listing(names)}')
    return found[0]


def listing(names: list[str]) -> str:
    """Numbered names for a message."""
    entries = [f'{number} "{name:.40}"' if name else str(number) for number, name in enumerate(names[:20], 1)]
    return ", ".join(entries) + (", ..." if len(names) > len(entries) else "")
