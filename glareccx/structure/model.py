"""A case's deck with our materials in it."""

from functools import cached_property
from pathlib import Path

import numpy as np

from glareccx.arrays import Flags, Floats
from glareccx.case import Case
from glareccx.errors import InputError
from glareccx.materials import Material, Metal
from glareccx.mesh import MeshLayer
from glareccx.structure import sections, supports
from glareccx.structure.body import Body
from glareccx.structure.curing import shrinkages
from glareccx.structure.deck import Deck
from glareccx.structure.faces import Faces
from glareccx.structure.fibres import fibres_at
from glareccx.structure.keywords import has_large_deflections


class Structure:
    """All that is wrong with the deck's text is refused here, before any solve. `folder` takes a deck that we write."""

    def __init__(self, case: Case, folder: Path) -> None:
        self.case, self.source = case, case.specimen.deck_source(case, folder)
        deck = self.deck = Deck(self.source.path)
        self.groups = sections.groups_of(deck, self.source.materials, self.source.sets)
        for group in self.groups:
            sections.check_group(deck, group, case.material(group.material))
        if not any(isinstance(case.material(group.material), Metal) for group in self.groups):
            raise InputError(
                f"{deck.path}: no element has a metal of ours; name one in specimen.materials or specimen.sets"
            )
        self.model = sections.kept_model(deck, self.groups)
        self.body = Body(deck, self.groups)
        self.faces = Faces(self.body)
        self.is_heated = any(deck.cards("TEMPERATURE"))
        self.is_large = any(map(has_large_deflections, deck.cards("STEP")))
        self.nonlinearity = deck.why_nonlinear(self.model)
        self.held = np.column_stack([self.body.has(nodes) for nodes in supports.held_nodes(deck)])
        self.joined = supports.joined_nodes(deck)
        self.loaded = self.body.has(supports.loaded_nodes(deck))
        self.is_forced = any(card.keyword in ("CLOAD", "DLOAD", "DSLOAD") for card in deck.steps[-1])
        """Whether forces drive it, and not displacements alone."""
        self.is_searched = np.ones(len(self.body.elements), dtype=bool)
        if region := self.source.region:
            self.is_searched = np.isin(self.body.element_numbers, deck.asked_for("ELSET", region, "specimen.region"))
        self.crack_plane = self._named_plane()
        self.is_tied = any(deck.cards("TIE"))
        free = shrinkages(case, self.body, self.groups, self.is_tied)
        self.laws = list(sections.law_cards(case, self.groups, free, self.is_heated))
        self.fibres = np.zeros((len(self.body.elements), 3))
        """Their direction in each element of a ply."""
        for index, group in enumerate(self.groups):
            if self.material(index).kind == "ply":
                own = self.body.group_of == index
                self.fibres[own] = fibres_at(group, self.body.centres[own])

    def _named_plane(self) -> tuple[Floats, Floats] | None:
        """A point of it, and its normal."""
        if not (plane := self.source.crack_plane):
            return None
        if not isinstance(plane, str):
            return np.array(plane.point), np.array(plane.normal) / np.linalg.norm(plane.normal)
        points = np.array(
            [self.deck.nodes[node] for node in self.deck.asked_for("NSET", plane, "specimen.crack_plane")]
        )
        squares, axes = np.linalg.eigh((offsets := points - points.mean(axis=0)).T @ offsets)
        if squares[0] >= 1e-3 * squares[1] or squares[1] <= 1e-12 * squares[2]:
            remedy = "name nodes on the crack's two-dimensional face, or give { point = [...], normal = [...] }"
            raise InputError(f"specimen.crack_plane is {plane!r:.80}, whose nodes make no plane; {remedy}")
        return points.mean(axis=0), axes[:, 0]

    def is_laminated(self, element: int) -> bool:
        """Whether plies are bonded into its part. A ply that is tied to it counts too."""
        plies = self.in_phase("ply")
        return bool(plies[self.body.part_of == self.body.part_of[element]].any() or (plies.any() and self.is_tied))

    def material(self, group: int) -> Material:
        return self.case.material(self.groups[group].material)

    def group(self, element: int) -> sections.Group:
        return self.groups[int(self.body.group_of[element])]

    def metal(self, element: int) -> Metal:
        metal = self.material(self.body.group_of[element])
        assert isinstance(metal, Metal)
        return metal

    def in_phase(self, phase: str) -> Flags:
        """For each element, whether it is of a material of ours of this kind."""
        return np.array([*(layer.phase == phase for layer in self.layers), False])[self.body.group_of]

    @cached_property
    def is_pressed(self) -> Flags:
        """For each face, whether a support, a pressure, a tie or contact may bear on it."""
        faces, pressed = self.faces, np.array(sorted(supports.named_faces(self.deck))).reshape(-1, 2)
        is_held = (self.held[faces.corners].all(axis=1) * np.abs(faces.normal)).max(axis=1) > 0.5
        return np.asarray(
            is_held | np.isin(6 * self.body.element_numbers[faces.element] + faces.side, pressed @ [6, 1])
        )

    @cached_property
    def clamped(self) -> Flags:
        """For each node, whether it is held in all directions, unless by three mirror planes that meet in it."""
        faces, mirrored = self.faces, np.zeros_like(self.held)
        is_mirror = self.held[faces.corners].all(axis=1) & (np.abs(faces.normal) > 0.99)
        np.logical_or.at(mirrored, faces.corners, is_mirror[:, None])
        return np.asarray(self.held.all(axis=1) & ~mirrored.all(axis=1))

    @cached_property
    def layers(self) -> tuple[MeshLayer, ...]:
        return tuple(MeshLayer(g.name, self.material(i).kind, g.material, g.angle) for i, g in enumerate(self.groups))

    @property
    def starts_unstressed(self) -> bool:
        """Whether the last step is all that strains it."""
        deck = self.deck
        has_more = len(deck.steps) > 1 or any(deck.cards("INITIALCONDITIONS", "TEMPERATURE"))
        return not (has_more or self.case.laminate.cooling)
