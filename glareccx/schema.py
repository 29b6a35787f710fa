"""What every table of a case or material file shares: strict keys, units, and errors that name the key."""

import difflib
import functools
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from numbers import Real
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator

from glareccx.errors import InputError

_NUMBER_AND_UNIT = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?)\s*([^\d\s.,+-].*?)?\s*")
_UNIT = re.compile(
    r"[^\W\d]+(?:(?:\^|\*\*)?-?\d(?:\.\d)?)?(?:\s*[/*·\s]\s*[^\W\d]+(?:(?:\^|\*\*)?-?\d(?:\.\d)?)?)*|°[CF]"
)
MOST_FAULTS = 20
_SPELLINGS = {name.lower(): name for name in ("kN", "N", "MPa", "GPa", "kPa", "mm", "cm", "ksi", "psi", "lbf", "kip")}


class KeyProblem(ValueError):
    """A fault that a table finds in one of its own keys; `text` continues a sentence that starts with the key."""

    def __init__(self, key: str, text: str) -> None:
        super().__init__(text)
        self.key = key


@functools.cache
def _registry() -> Any:
    import pint  # half a second, so only for files that use units

    return pint.UnitRegistry()


def convert(value: object, unit: str) -> float:
    """Return a plain number, or a string such as "24 kN", as a finite number in `unit`."""
    if isinstance(value, str):
        value = _parse_quantity(value, unit)
    if isinstance(value, bool) or not isinstance(value, Real) or not -1e308 < value < 1e308:  # type: ignore[operator]
        raise ValueError("it must be a finite number" + (f" in {unit}" if unit else ""))
    return float(value)


def _parse_quantity(text: str, unit: str) -> float:
    match = _NUMBER_AND_UNIT.fullmatch(text.replace("\N{MINUS SIGN}", "-"))
    if not match or (match[2] and not (unit and _UNIT.fullmatch(match[2]))):
        example = f', with or without a unit, such as "1.5 {unit}"' if unit else ""
        raise ValueError(f"write one number with a decimal point{example}")
    number = float(match[1].lower().replace("d", "e"))
    if not match[2] or match[2] == unit:
        return number
    written = re.sub(r"[A-Za-z]+", lambda word: _SPELLINGS.get(word[0].lower(), word[0]), match[2])
    written = re.sub(r"(?<=[A-Za-z])(\d)", r"^\1", written)
    try:
        return float(_registry().Quantity(number, written).to(unit).magnitude)
    except Exception as error:  # pint raises many kinds, from its parser as well as its registry
        raise ValueError(f'"{match[2]}" is not a unit that converts to {unit}') from error


def written_stress(value: object) -> float | None:
    """In MPa, if `value` is text with a unit of stress, such as "17 ksi"."""
    match = _NUMBER_AND_UNIT.fullmatch(value.replace("\N{MINUS SIGN}", "-")) if isinstance(value, str) else None
    try:
        return convert(value, "MPa") if match and match[2] not in (None, "N") else None
    except ValueError:
        return None


def quantity(unit: str) -> BeforeValidator:
    """Annotation for a number that may be written with any unit convertible to `unit`."""
    return BeforeValidator(functools.partial(convert, unit=unit))


def _fold(value: object) -> object:
    return value.strip().lower() if isinstance(value, str) else value


class OneOf:
    """Annotation for a name, in any letter case, from a collection that may grow."""

    def __init__(self, names: Collection[str]) -> None:
        self._names = names

    def _known(self, value: object) -> object:
        if not isinstance(value, str) or _fold(value) not in self._names:
            *others, last = map(repr, self._names)
            raise ValueError(f"choose {', '.join(others)} or {last}")
        return _fold(value)

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        return BeforeValidator(self._known).__get_pydantic_core_schema__(source, handler)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> Any:
        return handler(schema) | {"enum": list(self._names)}


def _whole(value: object) -> int:
    number = convert(value, "")
    if not number.is_integer():
        raise ValueError("it must be a whole number")
    return int(number)


AnyCase = BeforeValidator(_fold)
Name = Annotated[str, AnyCase, Field(min_length=1)]
Number = Annotated[float, quantity("")]
Positive = Annotated[float, Field(gt=0), quantity("")]
Whole = Annotated[int, BeforeValidator(_whole)]
Count = Annotated[int, Field(gt=0), BeforeValidator(_whole)]
Length = Annotated[float, Field(gt=0), quantity("mm")]
Stress = Annotated[float, Field(gt=0), quantity("MPa")]
Force = Annotated[float, Field(gt=0), quantity("N")]


class Table(BaseModel):
    """A TOML table. Keys may come in any letter case; an unknown key is an error."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        folded: dict[str, Any] = {}
        for written, value in data.items():
            key = str(written).strip().lower()
            if key not in cls.model_fields:
                raise KeyProblem(written, f"is not a known key; {suggest(key, list(cls.model_fields))}")
            if key in folded:
                raise KeyProblem(written, "is given twice; remove one")
            folded[key] = value
        return folded


def suggest(word: str, known: list[str]) -> str:
    """The remedy for a name that is not among `known`."""
    close = difflib.get_close_matches(word, known, n=1)
    return f'did you mean "{close[0]}"?' if close else "choose from " + ", ".join(known)


T = TypeVar("T", bound=BaseModel)


def validate(table: type[T], data: object, source: str, prefix: str = "") -> T:
    """Build `table` from `data`, or raise an InputError with one line for each faulty key."""
    try:
        return table.model_validate(data)
    except ValidationError as error:
        lines = list(dict.fromkeys(_describe(item, prefix) for item in _causes(error.errors())))
        lines[MOST_FAULTS:] = [f"and {len(lines) - MOST_FAULTS:,} more faults"] * (len(lines) > MOST_FAULTS)
        raise InputError("\n".join(f"{source}: {line}" for line in lines)) from None


def _causes(items: Sequence[Mapping[str, Any]]) -> list[Mapping[str, Any]]:
    """A list is not also too short because its entries are faulty."""
    return [item for item in items if item["type"] != "too_short" or not item["input"]]


_REMEDIES: dict[str, Callable[[Mapping[str, Any]], str]] = {
    "greater_than": lambda bounds: f"it must be above {bounds['gt']:g}",
    "greater_than_equal": lambda bounds: f"it must be at least {bounds['ge']:g}",
    "less_than": lambda bounds: f"it must be below {bounds['lt']:g}",
    "less_than_equal": lambda bounds: f"it must be at most {bounds['le']:g}",
    "literal_error": lambda choices: f"choose {choices['expected']}",
    "model_type": lambda _: "it must be a table of keys",
    **dict.fromkeys(("tuple_type", "list_type"), lambda _: "it must be a list, in square brackets"),
    **dict.fromkeys(("dict_type", "model_attributes_type"), lambda _: "it must be a table of keys"),
    **dict.fromkeys(("bool_type", "bool_parsing"), lambda _: "it must be true or false"),
    **dict.fromkeys(("int_type", "int_parsing", "int_from_float"), lambda _: "it must be a whole number"),
    "int_parsing_size": lambda _: "it is too large",
    "string_type": lambda _: "it must be text, in quotes",
    "string_too_short": lambda _: "it must not be empty",
    "value_error": lambda context: str(context["error"]),
}


def _describe(item: Mapping[str, Any], prefix: str) -> str:
    """List entries are numbered from 1, as a reader counts them."""
    place = prefix + "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in item["loc"])
    context = item.get("ctx", {})
    if isinstance(problem := context.get("error"), KeyProblem):
        return f"{place}.{problem.key} {problem}".lstrip(".")
    place = place.lstrip(".")
    if item["type"] == "missing":
        return f"{place} is missing; add it"
    if item["type"] == "too_long":
        return f"{place} has {len(item['input']):,} entries, and the limit is {context['max_length']:,}; shorten it"
    if item["type"] == "too_short":
        return f"{place} is empty; give at least one entry"
    remedy = _REMEDIES[item["type"]](context) if item["type"] in _REMEDIES else "this key cannot take such a value"
    return f"{place} is {_shown(item['input'])}; {remedy}"


def _shown(value: object) -> str:
    if isinstance(value, int) and abs(value) > 1e308:
        return "a number of over 300 digits"
    return f"{value!r:.80}"
