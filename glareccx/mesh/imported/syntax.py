"""The lines of an Abaqus or CalculiX input file, grouped into cards, with included files in their places."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from glareccx.errors import InputError
from glareccx.textfile import read_text

LARGEST_NUMBER = 999_999_999
_DEEPEST = 20
_FIELD = re.compile(r'(?:"[^"]*"|[^,])+')
_TYPOGRAPHY = str.maketrans({"\u201c": '"', "\u201d": '"', "\u00a0": " ", "\u2212": "-"})


class Line(NamedTuple):
    path: Path
    number: int
    text: str

    def fault(self, what: str) -> InputError:
        return InputError(f"{self.path}, line {self.number}: {what}")

    def fields(self) -> list[str]:
        """An empty field keeps its place, except at the end of the line."""
        text = self.text.rstrip(", \t")
        return [item.strip().strip('"') for item in (_FIELD.findall(text) if '"' in text else text.split(","))]

    def label(self, text: str) -> int:
        if not (text.isdecimal() and len(text) < 20 and 0 < int(text) <= LARGEST_NUMBER):
            raise self.fault(f"{text!r:.40} is not a whole number from 1 to {LARGEST_NUMBER:,}; separate with commas")
        return int(text)

    def real(self, text: str) -> float:
        """Both programs read an empty field as zero."""
        try:
            value = float(text.lower().replace("d", "e") or 0)
        except ValueError:
            value = math.nan
        if not math.isfinite(value) or "_" in text:
            raise self.fault(f"{text!r:.40} is not a number; use decimal points, and separate with commas")
        return value


@dataclass
class Card:
    """`keyword` and the names of `options` are in upper case and have no blanks."""

    line: Line
    keyword: str
    options: dict[str, str]
    data: list[Line] = field(default_factory=list)

    @property
    def title(self) -> str:
        return self.line.text.partition(",")[0].strip().upper()[:60]

    def name(self, option: str) -> str:
        if not self.options.get(option):
            raise self.line.fault(f"{self.title} has no {option}=; add it")
        return self.options[option].upper()

    def allow(self, *options: str) -> None:
        if unknown := [option for option in self.options if option not in options]:
            raise self.line.fault(f"{self.title} has the parameter {unknown[0]:.40}, which is not supported; remove it")


def read_cards(path: Path) -> list[Card]:
    cards: list[Card] = []
    for item in _items([path], []):
        if isinstance(item, Card):
            cards.append(item)
        elif cards:
            cards[-1].data.append(item)
        else:
            raise item.fault("this comes before any *keyword; name an Abaqus or CalculiX file, or comment it with **")
    return cards


def deck_files(path: Path) -> list[Path]:
    """The file, and all that it includes."""
    files: list[Path] = []
    for _ in _items([path], files):
        pass
    return files


def _items(chain: list[Path], files: list[Path]) -> Iterator[Card | Line]:
    """`chain` runs from the main file to the one to read. `files` collects every file that is read."""
    path = chain[-1]
    files.append(path)
    text = read_text(path)
    stripped = (line.strip() for line in (text if text.isascii() else text.translate(_TYPOGRAPHY)).split("\n"))
    lines = [Line(path, n, line) for n, line in enumerate(stripped, 1) if line and not line.startswith("**")][::-1]
    while lines:
        line = lines.pop()
        if not line.text.startswith("*"):
            yield line
            continue
        while line.text.endswith(",") and lines and lines[-1].text[0].isalpha():
            line = line._replace(text=line.text + lines.pop().text)
        card = _card(line)
        if card.keyword != "INCLUDE":
            yield card
        if card.keyword == "INCLUDE" or (card.keyword in ("NODE", "ELEMENT") and "INPUT" in card.options):
            yield from _items([*chain, _included(card, chain)], files)


def _card(line: Line) -> Card:
    keyword, *given = _FIELD.findall(line.text)
    pairs = (item.partition("=") for item in given if item.strip())
    options = {"".join(name.split()).upper(): value.strip().strip('"') for name, _, value in pairs}
    return Card(line, "".join(keyword[1:].split()).upper(), options)


def _included(card: Card, chain: list[Path]) -> Path:
    """Both programs look in the job's folder. The including file's folder comes second."""
    card.name("INPUT")
    name = card.options["INPUT"].replace("\\", "/")
    try:
        path = next(place for place in (chain[0].parent / name, chain[-1].parent / name) if place.is_file())
    except (StopIteration, OSError):
        raise card.line.fault(f"{name:.200} is not found; check the name, its letter case and the folder") from None
    if len(chain) > _DEEPEST or any(path.samefile(earlier) for earlier in chain):
        raise card.line.fault(f"{name} includes itself, or lies over {_DEEPEST} files deep; remove this line")
    return path
