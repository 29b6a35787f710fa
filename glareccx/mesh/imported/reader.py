"""Reads the cards that make a mesh. A part's cards are read once for each of its instances."""

import itertools
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from glareccx.arrays import Floats
from glareccx.errors import InputError
from glareccx.mesh.imported.keywords import pass_over
from glareccx.mesh.imported.source import SCOPE, Kind, Members, Source, among
from glareccx.mesh.imported.syntax import Card, Line, read_cards
from glareccx.mesh.model import MOST_ELEMENTS

BRICKS = ("C3D8", "C3D8R", "C3D8I", "C3D8H", "C3D8RH", "C3D8IH", "SC8R", "COH3D8")


def read_source(path: Path) -> Source:
    source = Source(path)
    parts: dict[str, list[Card]] = {}
    cards = iter(read_cards(path))
    for card in cards:
        if card.keyword == "PART":
            if card.name("NAME") in parts:
                raise card.line.fault(f"the part {card.name('NAME')} is defined twice; rename one")
            parts[card.name("NAME")] = _until_end(card, cards)
        elif card.keyword == "INSTANCE":
            _instance(source, card, parts, _until_end(card, cards))
        else:
            _Scope(source, 0).read([card])
    if not source.elements:
        cure = "add an *INSTANCE of the meshed part" if parts else "name a file with *NODE and *ELEMENT cards"
        raise InputError(f"{path}: the model has no elements; {cure}")
    return source


def _until_end(opening: Card, cards: Iterator[Card]) -> list[Card]:
    inside: list[Card] = []
    for card in cards:
        if card.keyword == f"END{opening.keyword}":
            return inside
        inside.append(card)
    raise opening.line.fault(f"{opening.title} has no *END {opening.keyword}; the file may be cut short")


def _instance(source: Source, card: Card, parts: dict[str, list[Card]], own: list[Card]) -> None:
    """Its first data line moves it, and the second then turns it about an axis through two points."""
    card.allow("NAME", "PART")
    if card.name("PART") not in parts or card.name("NAME") in source.instances:
        raise card.line.fault("an instance needs a name of its own, and a part that is defined above it")
    source.instances.append(card.name("NAME"))
    earlier = len(source.nodes)
    _Scope(source, len(source.instances) - 1).read([*parts[card.name("PART")], *own])
    rows = [np.array([line.real(text) for text in line.fields()]) for line in card.data]
    if [len(row) for row in rows] not in ([], [3], [3, 7]) or (len(rows) == 2 and (rows[1][:3] == rows[1][3:6]).all()):
        raise card.line.fault("place an instance by a line of 3 numbers, and then one of two points and an angle")
    keys = list(itertools.islice(source.nodes, earlier, None))
    if rows and keys:
        places = np.array([source.nodes[key] for key in keys]) + rows[0]
        for row in rows[1:]:
            places = row[:3] + _turned(places - row[:3], row[3:6] - row[:3], np.radians(row[6]))
        source.nodes.update(zip(keys, map(tuple, places.tolist()), strict=True))


def _turned(vectors: Floats, axis: Floats, angle: float) -> Floats:
    """Rodrigues' formula."""
    axis = axis / np.linalg.norm(axis)
    along = np.outer(vectors @ axis, axis)
    return along + np.cos(angle) * (vectors - along) + np.sin(angle) * np.cross(axis, vectors)


class _Scope:
    """The whole file, or one instance, in which numbers and names have their meaning."""

    def __init__(self, source: Source, instance: int) -> None:
        self._source, self._offset = source, instance * SCOPE
        self._prefix = f"{source.instances[instance]}." if instance else ""

    def read(self, cards: Iterable[Card]) -> None:
        readers = {"NODE": self._nodes, "ELEMENT": self._elements, "NSET": self._set, "ELSET": self._set}
        for card in cards:
            (readers | {"COHESIVESECTION": self._section}).get(card.keyword, pass_over)(card)

    def _nodes(self, card: Card) -> None:
        card.allow("NSET", "INPUT", *(["SYSTEM"] if card.options.get("SYSTEM", "").upper() == "R" else []))
        keys = []
        for line in card.data:
            number, *given = line.fields()
            keys.append(self._offset + line.label(number))
            if not 1 <= len(given) <= 3:
                raise line.fault("a node has a number and three coordinates; use decimal points, and leave out normals")
            place = (*map(line.real, given), 0.0, 0.0)[:3]
            if self._source.nodes.setdefault(keys[-1], place) != place:
                raise line.fault(f"node {number} is defined twice, in different places; renumber one")
        if "NSET" in card.options:
            self._members("node", card.name("NSET")).add(tuple(keys))

    def _elements(self, card: Card) -> None:
        card.allow("TYPE", "ELSET", "INPUT")
        source, kind, keys = self._source, card.name("TYPE"), []
        lines = iter(card.data)
        for line in lines:
            numbers = [line.label(text) for text in line.fields()]
            if kind not in BRICKS:
                cure = "mesh with eight-node bricks alone, such as C3D8R and COH3D8"
                raise line.fault(f"element {numbers[0]} is a {kind:.20}, which is not supported; {cure}")
            while len(numbers) < 9 and (more := next(lines, None)):
                numbers += [more.label(text) for text in more.fields()]
            if len(numbers) != 9:
                raise line.fault(f"element {numbers[0]} does not have the 8 nodes of a {kind}; correct it")
            keys.append(self._offset + numbers[0])
            if keys[-1] in source.elements:
                raise line.fault(f"element {numbers[0]} is defined twice; renumber one")
            if len(source.elements) == MOST_ELEMENTS:
                raise line.fault(f"the mesh has more than the limit of {MOST_ELEMENTS:,} elements; use a coarser one")
            source.elements[keys[-1]] = tuple(self._offset + number for number in numbers[1:])
        if kind == "COH3D8":
            source.cohesive.update(keys)
        if "ELSET" in card.options:
            self._members("element", card.name("ELSET")).add(tuple(keys))

    def _set(self, card: Card) -> None:
        """A set that is named again grows. One that another set names gives what it holds at that time."""
        card.allow(card.keyword, "ELSET", "GENERATE", "INSTANCE", "INTERNAL", "UNSORTED")
        kind: Kind = "node" if card.keyword == "NSET" else "element"
        scope = self._inside(card.name("INSTANCE"), card.line) if "INSTANCE" in card.options else self
        members = self._members(kind, card.name(card.keyword))
        if kind == "node" and "ELSET" in card.options:
            keys = np.array(sorted(self._source.elements), dtype=np.int64)
            chosen = keys[among(scope._named("element", card.name("ELSET"), card.line), keys)]
            members.add(tuple(node for key in chosen.tolist() for node in self._source.elements[key]))
        for line in card.data:
            if "GENERATE" in card.options:
                members.add(scope._range(line))
                continue
            entries = [text for text in line.fields() if text]
            members.add(tuple(scope._offset + line.label(text) for text in entries if text.isdecimal()))
            for name in (text.upper() for text in entries if not text.isdecimal()):
                members |= scope._named(kind, name, line)

    def _range(self, line: Line) -> range:
        numbers = [line.label(text) for text in line.fields()]
        if len(numbers) not in (2, 3) or numbers[1] < numbers[0]:
            raise line.fault("GENERATE takes a first number, a last one that is no smaller, and perhaps a step")
        return range(self._offset + numbers[0], self._offset + numbers[1] + 1, *numbers[2:])

    def _section(self, card: Card) -> None:
        direction = card.options.get("STACKDIRECTION", "3")
        if direction not in ("1", "2", "3"):
            raise card.line.fault(f"STACK DIRECTION={direction} is not supported; give it as 1, 2 or 3")
        members = self._named("element", card.name("ELSET"), card.line)
        self._source.stack_directions.append((members, int(direction) - 1))

    def _members(self, kind: Kind, name: str) -> Members:
        return self._source.sets[kind].setdefault(self._prefix + name, set())

    def _named(self, kind: Kind, name: str, line: Line) -> Members:
        """A set, or one number of an instance, as in PLATE-1.25."""
        if (members := self._source.sets[kind].get(self._prefix + name)) is not None:
            return members
        instance, _, number = name.rpartition(".")
        if instance in self._source.instances[1:] and number.isdecimal():
            return {(self._inside(instance, line)._offset + line.label(number),)}
        raise line.fault(f"{name!r:.80} is neither a number nor an earlier {kind} set; define it above this line")

    def _inside(self, instance: str, line: Line) -> "_Scope":
        if instance not in self._source.instances:
            raise line.fault(f"the instance {instance} is not defined above this line; check its name")
        return _Scope(self._source, self._source.instances.index(instance))
