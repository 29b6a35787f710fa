"""A line of an Abaqus or CalculiX input file, and a card: a keyword with its parameters and its lines of data."""

import math
import re
from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from glareccx.errors import InputError

LARGEST_NUMBER = 999_999_999
LARGEST_VALUE = 1e15
PLACEHOLDER = re.compile(r"<\s*(\w+)\s*>")
_WHOLE = re.compile(r"[-+]?\d{1,19}(?=(\.0*)?$)")


class Line(NamedTuple):
    path: Path
    number: int
    text: str

    def fault(self, what: str) -> InputError:
        return InputError(f"{self.path}, line {self.number}: {what}")

    def fields(self, least: int = 0) -> list[str]:
        """An empty field keeps its place. At the end of the line, only enough are kept to make `least` fields."""
        text = self.text.rstrip(", \t")
        if '"' in text:
            pieces = text.split('"')
            pieces[1::2] = [quoted.replace(",", "\0") for quoted in pieces[1::2]]
            found = [item.strip().replace("\0", ",") for item in "".join(pieces).split(",")]
        else:
            found = [item.strip() for item in text.split(",")]
        return found + [""] * (least - len(found))

    def label(self, text: str) -> int:
        number = int(text) if text.isdecimal() and len(text) < 20 else _whole(text)
        if number is None or not 0 < number <= LARGEST_NUMBER:
            raise self._misread(text, f"a whole number from 1 to {LARGEST_NUMBER:,}; separate with commas")
        return number

    def step(self, text: str, default: int = 1) -> int:
        """A difference between two numbers of nodes or elements."""
        number = _whole(text) if text else default
        if number is None or abs(number) > LARGEST_NUMBER:
            raise self._misread(text, f"a whole number of at most {LARGEST_NUMBER:,}; separate with commas")
        return number

    def real(self, text: str) -> float:
        """Both programs read an empty field as zero."""
        try:
            value = float(text.lower().replace("d", "e") or 0)
        except ValueError:
            value = math.nan
        if not math.isfinite(value) or "_" in text:
            raise self._misread(text, "a number; use decimal points, and separate with commas")
        if abs(value) > LARGEST_VALUE:
            raise self.fault(f"{text:.40} is beyond the limit of {LARGEST_VALUE:g}; correct it")
        return value

    def reals(self, count: int) -> list[float]:
        """Those that the line leaves out are zero."""
        if len(fields := self.fields(count)) > count:
            raise self.fault(f"this line takes at most {count} numbers; use decimal points, and separate with commas")
        return [self.real(text) for text in fields]

    def _misread(self, text: str, wanted: str) -> InputError:
        if name := PLACEHOLDER.search(text):
            remedy = "define it under *PARAMETER, with arithmetic and functions such as sqrt, int and max"
            return self.fault(f"the parameter {name[0]:.40} has no value that can be worked out; {remedy}")
        return self.fault(f"{text!r:.40} is not {wanted}")


def _whole(text: str) -> int | None:
    return int(match[0]) if (match := _WHOLE.match(text)) else None


@dataclass(slots=True)
class Card:
    """`keyword` and the names of `options` are written out, in upper case and without blanks."""

    line: Line
    keyword: str
    options: dict[str, str]
    data: list[Line] = field(default_factory=list)

    @property
    def title(self) -> str:
        return " ".join(self.line.text.partition(",")[0].split()).upper()[:60]

    def name(self, option: str) -> str:
        if not self.options.get(option):
            raise self.line.fault(f"{self.title} has no {option}=; add it")
        return self.options[option].upper()

    def choice(self, option: str, *known: str) -> str:
        """The value of a parameter, written out if it is short for one of `known`. The first is the default."""
        return written_out(squeezed(self.options.get(option) or known[0]), known)

    def allow(self, *options: str) -> None:
        if unknown := [option for option in self.options if option not in options]:
            raise self.line.fault(f"{self.title} has the parameter {unknown[0]:.40}, which is not supported; remove it")

    def unsupported(self, form: str) -> InputError:
        return self.line.fault(f"{self.title} is not supported {form}; write out the nodes and elements that it makes")


def squeezed(text: str) -> str:
    return "".join(text.split()).upper()


def written_out(word: str, known: Collection[str]) -> str:
    """The one of `known` that `word` is short for; or else `word`. ELEM means ELEMENT, and not ELEMENT OUTPUT."""
    if word in known or not word:
        return word
    longer = sorted((name for name in known if name.startswith(word)), key=len)
    return longer[0] if longer and all(name.startswith(longer[0]) for name in longer) else word
