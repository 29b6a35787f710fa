"""The sections of a mesh file. The case gives the materials, but sections say which way layers and fibres run."""

from dataclasses import dataclass

import numpy as np

from glareccx.arrays import Ints
from glareccx.errors import InputError
from glareccx.mesh.imported.cards import Card
from glareccx.mesh.imported.levels import UNDECLARED
from glareccx.mesh.imported.overlays import overlay_fault
from glareccx.mesh.imported.scope import Scope
from glareccx.mesh.imported.source import Source, among


@dataclass(frozen=True)
class Section:
    scope: Scope
    card: Card
    bricks: Ints
    material: str
    ply: str
    """Of a composite section: its ply's angle, or the name of an orientation or distribution."""

    @property
    def stack_direction(self) -> int:
        """The element's own axis, from 0, that runs from face to face."""
        direction = self.card.choice("STACKDIRECTION", "3", "ORIENTATION")
        if direction == "ORIENTATION" and "ORIENTATION" in self.card.options:
            return UNDECLARED
        if direction not in ("1", "2", "3"):
            remedy = "give it as 1, 2 or 3, or name the ORIENTATION"
            raise self.card.line.fault(f"STACK DIRECTION={direction:.40} is not supported here; {remedy}")
        return int(direction) - 1


def read_sections(source: Source, keys: Ints) -> list[Section]:
    """Those that hold some of the bricks, whose `keys` these are. A section may stand above its set."""
    sections = []
    for instance, card in source.kept["SECTION"]:
        scope = Scope(source, instance)
        material, ply = _one_ply(card)
        try:
            members = scope.keys("element", card.name("ELSET"), card.line)
        except InputError as fault:
            if card.keyword == "COHESIVESECTION":
                raise
            source.spend(0)  # a limit stays a refusal
            source.remarks.warnings.append(f"A {card.title} is not used: {fault}.")
            continue
        if card.keyword != "SURFACESECTION":
            for key in (key for key in members if key in source.overlays):
                raise overlay_fault(source, key, f" with a {card.title}, so it would bear load")
        if len(bricks := among(members, keys)):
            sections.append(Section(scope, card, bricks, material, ply))
    return sections


def _one_ply(card: Card) -> tuple[str, str]:
    """The material, and the ply's direction. A composite section must be the same all through."""
    if not card.options.keys() & {"COMPOSITE", "LAYUP"}:
        return card.options.get("MATERIAL", "").upper(), ""
    plies = {(fields[2].upper(), _plain(fields[3])) for fields in (line.fields(4) for line in card.data)}
    if len(plies) != 1:
        raise card.line.fault("a composite section puts several plies in one element; give each ply its own elements")
    return plies.pop()


def _plain(direction: str) -> str:
    try:
        return repr(float(direction or 0))
    except ValueError:
        return direction.upper()


def stack_directions(sections: list[Section], count: int) -> Ints:
    """For each brick, what its cohesive section declares."""
    declared = np.full(count, UNDECLARED)
    for section in sections:
        if section.card.keyword == "COHESIVESECTION":
            declared[section.bricks] = section.stack_direction
    return declared
