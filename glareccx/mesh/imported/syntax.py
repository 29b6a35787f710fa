"""The lines of an Abaqus or CalculiX input file, grouped into cards, with included files in their places."""

from collections.abc import Iterator
from pathlib import Path

from glareccx.files.text import read_text
from glareccx.mesh.imported import limits
from glareccx.mesh.imported.cards import Card, Line, squeezed, written_out
from glareccx.mesh.imported.keywords import PARAMETERS, full_keyword

_DEEPEST = 20
_TYPOGRAPHY = str.maketrans({"\u201c": '"', "\u201d": '"', "\u00a0": " ", "\u2212": "-"})
_WITH_INPUT = ("NODE", "ELEMENT", "EQUATION", "MPC")


def read_cards(path: Path) -> list[Card]:
    cards: list[Card] = []
    for item in _Files().items([path]):
        if isinstance(item, Card):
            cards.append(Card(item.line, item.keyword, item.options))
        elif cards:
            cards[-1].data.append(item)
        else:
            raise item.fault("this comes before any *keyword; name an Abaqus or CalculiX file, or comment it with **")
    return cards


def deck_files(path: Path) -> list[Path]:
    """The file, and all that it includes."""
    files = _Files()
    for _ in files.items([path]):
        pass
    return files.read


def places(name: str, chain: list[Path]) -> list[Path]:
    """Where an included file may be. Both programs look in the job's folder; the including file's comes second."""
    return [chain[0].parent / name, chain[-1].parent / name]


class _Files:
    """Each file is parsed once, however often it is included."""

    def __init__(self) -> None:
        self.read: list[Path] = []
        self._parsed: dict[Path, list[Card | Line]] = {}
        self._repeated = 0

    def items(self, chain: list[Path], line: Line | None = None) -> Iterator[Card | Line]:
        """`chain` runs from the main file to the one to read, which `line` names."""
        self.read.append(chain[-1])
        file = chain[-1].resolve() if line else chain[-1]
        if line and file in self._parsed:
            self._repeated += limits.bulk(self._parsed[file])
            limits.check_repeats(line, self._repeated)
        else:
            self._parsed[file] = list(_parse(chain[-1]))
        if line and len(self.read) > limits.MOST_FILES:
            raise line.fault(f"files are included more than the limit of {limits.MOST_FILES:,} times; join some")
        for item in self._parsed[file]:
            if not isinstance(item, Card):
                yield item
                continue
            if item.keyword != "INCLUDE":
                yield item
            if item.keyword == "INCLUDE" or (item.keyword in _WITH_INPUT and "INPUT" in item.options):
                yield from self.items([*chain, _included(item, chain)], item.line)


def _parse(path: Path) -> Iterator[Card | Line]:
    text = read_text(path)
    stripped = (line.strip() for line in (text if text.isascii() else text.translate(_TYPOGRAPHY)).split("\n"))
    lines = [Line(path, n, line) for n, line in enumerate(stripped, 1) if line.strip(", \t") and line[:2] != "**"][::-1]
    while lines:
        line = lines.pop()
        if not line.text.startswith("*"):
            yield line
            continue
        keyword, pieces = full_keyword(squeezed(line.text[1:].partition(",")[0])), [line.text]
        while pieces[-1].endswith(",") and lines and _continues(keyword, lines[-1].text):
            pieces.append(lines.pop().text)
        yield _card(keyword, line._replace(text="".join(pieces)))


def _continues(keyword: str, text: str) -> bool:
    """Whether this line holds parameters. Some programs end a keyword's line with a comma, though data follow."""
    first, known = squeezed(text.partition(",")[0]), PARAMETERS.get(keyword, ())
    is_flag = len(first) > 2 and written_out(first, known) in known
    return text[0].isalpha() and keyword != "PARAMETER" and ("=" in first or is_flag)


def _card(keyword: str, line: Line) -> Card:
    pairs = (item.partition("=") for item in line.fields()[1:] if item)
    known = PARAMETERS.get(keyword, ())
    return Card(line, keyword, {written_out(squeezed(name), known): value.strip() for name, _, value in pairs})


def _included(card: Card, chain: list[Path]) -> Path:
    card.name("INPUT")
    name = card.options["INPUT"].replace("\\", "/")
    try:
        path = next(place for place in places(name, chain) if place.is_file())
    except (StopIteration, OSError):
        raise card.line.fault(f"{name:.200} is not found; check the name, its letter case and the folder") from None
    if len(chain) > _DEEPEST or any(path.samefile(earlier) for earlier in chain):
        raise card.line.fault(f"{name} includes itself, or lies over {_DEEPEST} files deep; remove this line")
    return path
