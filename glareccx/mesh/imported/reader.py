"""Reads the cards that make a mesh. A part's cards are read once for each of its instances."""

import itertools
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from glareccx.errors import InputError
from glareccx.mesh.imported import element_generation, entities, keywords, limits, node_generation, transforms
from glareccx.mesh.imported.cards import Card
from glareccx.mesh.imported.parameters import Parameters
from glareccx.mesh.imported.scope import Scope
from glareccx.mesh.imported.source import Instance, Source
from glareccx.mesh.imported.syntax import read_cards
from glareccx.mesh.remarks import listed

_READERS: dict[str, Callable[[Scope, Card], None]] = {
    "ELEMENT": entities.read_elements, "NSET": entities.read_set, "ELSET": entities.read_set,
    "NFILL": node_generation.fill_nodes, "NCOPY": node_generation.copy_nodes, "NMAP": transforms.map_nodes,
    "ELGEN": element_generation.generate_elements, "ELCOPY": element_generation.copy_elements,
}  # fmt: skip
_PREPOMAX_UNIT = re.compile(r"Unit system: *(MM|M|IN)_", re.IGNORECASE)

Block = tuple[Card, list[Card]]
"""A card, and those between it and its *END."""


def read_source(path: Path) -> Source:
    source = Source(path)
    blocks = list(_blocks(iter(_used_cards(source))))
    parts: dict[str, list[Card]] = {}
    for card, inside in blocks:
        if card.keyword == "PART" and parts.setdefault(card.name("NAME"), inside) is not inside:
            raise card.line.fault(f"the part {card.name('NAME'):.80} is defined twice; rename one")
    placed = _placed_parts(blocks, parts)
    meshed = [name for name, cards in parts.items() if any(card.keyword == "ELEMENT" for card in cards)]
    if len(meshed) == 1 and not any(card.keyword in ("INSTANCE", "ELEMENT") for card, _ in blocks):
        placed = {meshed[0]}
        source.instance_named = {meshed[0]: 0, f"{meshed[0]}-1": 0}
        source.remarks.notes.append(f"The mesh file has no *INSTANCE, so its part {meshed[0]:.80} is the model.")
        _read(Scope(source, 0), parts[meshed[0]])
    if idle := [f"{name:.80}" for name in meshed if name not in placed]:
        source.remarks.notes.append(f"Parts of the mesh file that have no *INSTANCE are left out: {listed(idle)}.")
    _read(Scope(source, 0), _outside_instances(source, blocks, parts))
    if not source.elements:
        remedy = "add an *INSTANCE of the meshed part" if meshed else "name a file with *NODE and *ELEMENT cards"
        raise InputError(f"{path}: the model has no elements; {remedy}")
    return source


def _used_cards(source: Source) -> list[Card]:
    """With the values of their parameters. The rest are named."""
    cards = read_cards(source.path)
    parameters, passed_over, used = Parameters(cards), dict[str, Card](), []
    for card in cards:
        if keywords.is_passed_over(card):
            passed_over.setdefault(card.keyword, card)
            if card.keyword in keywords.PARAMETERS:
                used.append(card)
        elif card.keyword != "PARAMETER":
            used.append(parameters.filled(card))
        if card.keyword == "HEADING" and (unit := _PREPOMAX_UNIT.search(" ".join(line.text for line in card.data))):
            source.unit = unit[1].lower()
    keywords.name_passed_over(passed_over.values(), source.remarks)
    parameters.warn(source.remarks)
    return [parameters.filled(card) if card.keyword == "ELASTIC" else card for card in used]


def _blocks(cards: Iterator[Card]) -> Iterator[Block]:
    for card in cards:
        inside: list[Card] = []
        while card.keyword in ("PART", "INSTANCE"):
            following = next(cards, None)
            if following is None or following.keyword in ("PART", "INSTANCE"):
                raise card.line.fault(f"{card.title} has no *END {card.keyword}; the file may be cut short")
            if following.keyword in (f"END{card.keyword}", "END"):
                break
            inside.append(following)
        yield card, inside


def _placed_parts(blocks: list[Block], parts: dict[str, list[Card]]) -> set[str]:
    """The parts that have an instance. Too many instances are refused before any is read."""
    sizes = {name: (limits.bulk(cards), sum(map(entities.brick_count, cards))) for name, cards in parts.items()}
    placed: set[str] = set()
    repeated = bricks = 0
    for card in (card for card, _ in blocks if card.keyword == "INSTANCE"):
        card.allow("NAME", "PART")
        if (name := card.name("PART")) not in parts:
            raise card.line.fault(f"the part {name:.80} is not defined; check its name")
        repeated, bricks = repeated + sizes[name][0] * (name in placed), bricks + sizes[name][1]
        limits.check_counts(card.line, elements=bricks)
        limits.check_repeats(card.line, repeated)
        placed.add(name)
    return placed


def _outside_instances(source: Source, blocks: list[Block], parts: dict[str, list[Card]]) -> Iterator[Card]:
    """The cards of the file as a whole. Each instance is read when its turn comes."""
    for card, inside in blocks:
        if card.keyword == "INSTANCE":
            _instance(source, card, [*parts[card.name("PART")], *inside])
        elif card.keyword != "PART":
            yield card


def _instance(source: Source, card: Card, cards: list[Card]) -> None:
    if source.instance_named.setdefault(card.name("NAME"), len(source.instances)) != len(source.instances):
        raise card.line.fault(f"the instance {card.name('NAME'):.80} is defined twice; rename one")
    system, earlier = transforms.placement(card.data), len(source.nodes)
    source.instances.append(Instance(card.name("NAME"), system.axes))
    scope = Scope(source, len(source.instances) - 1)
    _read(scope, cards)
    if card.data:
        own = itertools.islice(reversed(source.nodes), len(source.nodes) - earlier)
        transforms.move(scope, list(own), system, card.line)


def _read(scope: Scope, cards: Iterable[Card]) -> None:
    source, system, material = scope.source, None, ""
    for card in cards:
        if card.keyword in _READERS:
            _READERS[card.keyword](scope, card)
        elif card.keyword in ("NODE", "NGEN"):
            (entities.read_nodes if card.keyword == "NODE" else node_generation.generate_nodes)(scope, card, system)
        elif card.keyword == "SYSTEM":
            system = transforms.local_system(card.data)
        elif card.keyword == "MATERIAL":
            material = card.options.get("NAME", "")
        elif card.keyword in ("SURFACE", "ORIENTATION", "DISTRIBUTION", "ELASTIC"):
            name = material if card.keyword == "ELASTIC" else card.options.get("NAME", "")
            source.definitions[card.keyword, scope.prefix + name.upper()] = scope.instance, card
        else:
            keywords.refuse_unread(card)
            source.kept["SECTION" if card.keyword in keywords.SECTIONS else card.keyword].append((scope.instance, card))
