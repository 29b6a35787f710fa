"""What a structure's run assumed, and what makes it doubtful."""

from collections.abc import Iterator

import numpy as np

from glareccx.case.defaults import GRADE_INTERFACE
from glareccx.materials import Metal, Ply, load_material
from glareccx.mechanics.cycles import distinct
from glareccx.methods.structure import crack_doubts
from glareccx.methods.structure.initiation import Spot
from glareccx.methods.structure.life import Life
from glareccx.methods.structure.solves import STRAIGHT
from glareccx.results.coverage import beyond_the_curve
from glareccx.results.unfatigued import HIGH_SHARE
from glareccx.structure import steps
from glareccx.structure.elements import tensors
from glareccx.structure.model import Structure
from glareccx.structure.notches import Notch
from glareccx.structure.sections import given_modulus

OTHER_MODULUS = 0.2
COARSEST = 0.25
"""Of a notch's radius: the largest element at its root, or twice that if it is quadratic."""
LARGEST_RADIUS = 20.0
"""In mm: that of the handbook's mildest notch."""


def of_the_deck(structure: Structure) -> Iterator[str]:
    """Those that are known before any solve."""
    yield from (*structure.source.warnings, *steps.doubts(structure.deck))
    for index, group in enumerate(structure.groups):
        material, given = structure.material(index), given_modulus(group)
        ours = material.modulus if isinstance(material, Metal) else material.e1 if isinstance(material, Ply) else given
        if given and ours and abs(given / ours - 1) > OTHER_MODULUS:
            yield (
                f"The deck gives {group.name} a modulus of {given:,.0f}, and {group.material} replaces it with "
                f"{ours:,.0f} MPa. Check that this is the material that was meant, and that the deck is in N, mm and "
                "MPa."
            )
    if structure.is_heated and structure.case.laminate.cooling:
        yield "The deck has temperatures, and laminate.cure_temperature is given too; if both are the cure, remove one."


def warnings(life: Life) -> Iterator[str]:
    structure = life.structure
    lead = life.growth.cracks[0].spot if life.growth and structure.case.specimen.crack else life.spots[0]
    yield from of_the_deck(structure)
    yield from (f"CalculiX warns {remark.removeprefix(':').strip()}" for remark in life.solves.remarks)
    if life.solves.curvature > STRAIGHT:
        yield (
            f"Even with {len(life.fields.levels)} load levels, the stress may lie {100 * life.solves.curvature:.0f} % "
            "of its range off the lines between them, so the life may be far out."
        )
    yield from _of_the_notch(structure, lead.notch)
    high, low, shares = distinct(*life.hot.stresses(lead.notch))
    name = structure.group(lead.notch.element).material
    if not structure.case.specimen.crack:
        yield from beyond_the_curve(structure.case, name, lead.notch.kt, lead.notch.net_share, high, low, shares)
        yield from _of_a_wide_notch(life, lead)
    yield from _of_the_plies(life)
    if life.no_growth:
        yield (
            f"No crack can be followed from the hot spot, as {life.no_growth}. The life ends at the first crack, so "
            "it is too short."
        )
    if life.growth:
        yield from crack_doubts.warnings(life, life.growth)
    elif structure.crack_plane and life.end and not life.no_growth and structure.case.fatigue.failure != "first-crack":
        yield "No crack starts on specimen.crack_plane, so the life ends at the first crack, which is elsewhere."


def _of_the_notch(structure: Structure, notch: Notch) -> Iterator[str]:
    body, metal = structure.body, structure.metal(notch.element)
    nodes, place = (
        body.elements[notch.element],
        f"The first hot spot, in element {body.element_numbers[notch.element]},",
    )
    cards = (structure.joined.get(number) for number in body.node_numbers[nodes].tolist())
    is_joined = any(card and card.keyword != "TIE" for card in cards)
    if is_joined or structure.loaded[nodes].any() or structure.clamped[nodes].any():
        yield (
            f"{place} touches a load, a clamp or a constraint, where the stress depends on the mesh and may not be "
            "real. Name the elements that matter in specimen.region."
        )
    if notch.size > COARSEST * notch.radius:
        yield (
            f"{place} has a radius of about {notch.radius:.2g} mm, and is meshed too coarsely for it, so the life may "
            f"be far too long. Use elements of {COARSEST * notch.radius:.2g} mm there, or quadratic ones of twice "
            "that."
        )
    if body.types[notch.element] == "C3D4":
        yield f"{place} is in linear tetrahedra, which are too stiff, so the life may be far too long; use C3D10."
    if max(np.abs(notch.mean()).max(), np.abs(notch.gross).max()) > metal.yield_stress:
        yield f"{place} yields beyond its notch, which the fatigue laws were not measured for; check the load."


def _of_a_wide_notch(life: Life, spot: Spot) -> Iterator[str]:
    if (
        spot.notch.radius > LARGEST_RADIUS
        and spot.cycle
        and (plain := life.hot.unnotched_life(spot)) < spot.cycle / 1.5
    ):
        yield (
            f"The first hot spot's radius, about {spot.notch.radius:.0f} mm, is beyond those of the handbook's "
            "notched tests, so its first crack may come earlier. Its peak stress on the unnotched curve gives "
            f"{plain:,.0f} cycles."
        )


def _fibre_shares(life: Life) -> dict[str, float]:
    """For each ply, the highest share of its strength along the fibres, before any crack."""
    structure, shares = life.structure, dict[str, float]()
    for index, group in enumerate(structure.groups):
        if isinstance(ply := structure.material(index), Ply):
            own = structure.body.group_of == index
            along = np.einsum(
                "ei,legij,ej->leg", structure.fibres[own], tensors(life.fields.stress[:, own]), structure.fibres[own]
            )
            found = along.max() / (ply.strength_1t or np.inf), -along.min() / (ply.strength_1c or np.inf)
            shares[group.material] = max(shares.get(group.material, 0.0), *map(float, found))
    return shares


def _of_the_plies(life: Life) -> Iterator[str]:
    for name, share in _fibre_shares(life).items():
        if share > HIGH_SHARE:
            yield (
                f"The ply {name} meets {100 * share:.0f} % of its strength along the fibres. In a structure it is "
                "damaged only in a crack's wake, so the life may be too long."
            )


def notes(life: Life) -> Iterator[str]:
    structure, levels = life.structure, life.fields.levels / life.structure.source.scale
    yield from structure.source.notes
    if card := structure.nonlinearity:
        yield (
            f"With {card.title}{', NLGEOM' * (card.keyword == 'STEP')} the stress need not be linear in the load. It "
            f"is solved at {len(levels)} levels, from {levels[0]:.3g} to {levels[-1]:.3g} times the reference, and is "
            "linear between them."
        )
    else:
        yield "The stress is linear in the load, so 2 load levels give all of it."
    if (earlier := len(structure.deck.steps) - 1) > 0:
        yield (
            f"The loads of the deck's first {'step' if earlier == 1 else f'{earlier} steps'} stay on, unless the last "
            "changes them."
        )
    if not structure.is_laminated(life.spots[0].notch.element):
        yield "The notched S-N curve gives the life to rupture, so the crack's growth is counted within it."
    if life.growth:
        yield (
            "A crack runs straight, with a straight front through its part. It ends at the next edge, hole or mirror "
            "plane."
        )
        if any(structure.is_laminated(crack.spot.notch.element) for crack in life.growth.cracks):
            yield (
                "All sheets at a hot spot crack with the first, and bear the K of the worst. Bridging, delamination "
                "and the plies' fatigue in the wake are those of the analytical method's strips."
            )
    yield from load_material(GRADE_INTERFACE).notes if crack_doubts.borrows_its_bond(life) else ()
