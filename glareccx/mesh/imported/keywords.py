"""What becomes of each keyword: it is read, passed over with a note or a warning, or refused."""

import difflib
import functools
from collections.abc import Collection

from glareccx.mesh.imported import harmless
from glareccx.mesh.imported.cards import Card, squeezed, written_out
from glareccx.mesh.remarks import Remarks, listed


def _names(text: str) -> tuple[str, ...]:
    return tuple(squeezed(name) for name in text.split(",") if name.strip())


_SECTION = "ELSET, MATERIAL, ORIENTATION, COMPOSITE, LAYUP, STACK DIRECTION, SYMMETRIC, CONTROLS, OFFSET"
_READ = {
    "INCLUDE": "INPUT", "PARAMETER": "", "PART": "NAME", "END PART": "", "ASSEMBLY": "", "END ASSEMBLY": "",
    "INSTANCE": "NAME, PART", "END INSTANCE": "", "NODE": "NSET, INPUT, SYSTEM", "ELEMENT": "TYPE, ELSET, INPUT",
    "NSET": "NSET, ELSET, GENERATE, INSTANCE, INTERNAL, UNSORTED",
    "ELSET": "ELSET, GENERATE, INSTANCE, INTERNAL, UNSORTED",
    "SYSTEM": "", "NGEN": "NSET, LINE, SYSTEM", "NFILL": "NSET, BIAS", "NMAP": "NSET, TYPE, DEFINITION",
    "NCOPY": "OLD SET, NEW SET, CHANGE NUMBER, SHIFT, MULTIPLE, REFLECT", "ELGEN": "ELSET, ALL NODES",
    "ELCOPY": "OLD SET, NEW SET, ELEMENT SHIFT, SHIFT NODES", "SURFACE": "NAME, TYPE",
    "ORIENTATION": "NAME, SYSTEM, DEFINITION, LOCAL DIRECTIONS", "DISTRIBUTION": "NAME, LOCATION, TABLE, INPUT",
    "MATERIAL": "NAME", "ELASTIC": "TYPE", "BOUNDARY": "",
    "SOLID SECTION": _SECTION, "SHELL SECTION": _SECTION, "SHELL GENERAL SECTION": _SECTION,
    "COHESIVE SECTION": _SECTION, "MEMBRANE SECTION": _SECTION, "BEAM SECTION": _SECTION,
    "BEAM GENERAL SECTION": _SECTION, "SURFACE SECTION": _SECTION,
    "EQUATION": "INPUT", "MPC": "INPUT", "COUPLING": "REF NODE, SURFACE", "KINEMATIC COUPLING": "REF NODE",
    "DISTRIBUTING COUPLING": "ELSET", "RIGID BODY": "REF NODE, ROT NODE, NSET, PIN NSET, TIE NSET, ELSET",
}  # fmt: skip
PARAMETERS = {squeezed(keyword): _names(parameters) for keyword, parameters in _READ.items()}
"""The keywords that are read, and the parameters that may be abbreviated."""

CONSTRAINTS = _names("EQUATION, MPC, COUPLING, KINEMATIC COUPLING, DISTRIBUTING COUPLING, RIGID BODY")
SECTIONS = tuple(keyword for keyword in PARAMETERS if keyword.endswith("SECTION"))
_HARMLESS = frozenset(_names(harmless.KEYWORDS))
_JOINING = _names("""
    TIE, EMBEDDED ELEMENT, CONTACT PAIR, COHESIVE BEHAVIOR, FASTENER, SHELL TO SOLID COUPLING, CYCLIC SYMMETRY MODEL
""")
_CHANGING = _names("""
    MODEL CHANGE, IMPERFECTION, PARAMETER SHAPE VARIATION, IMPORT, SYMMETRIC MODEL GENERATION, REBAR, REBAR LAYER,
    ENRICHMENT, PRE-TENSION SECTION, GASKET SECTION, MATRIX ASSEMBLE, REFINE MESH, ELEMENT PROGRESSIVE ACTIVATION,
    ADJUST
""")
_KNOWN = _HARMLESS.union(PARAMETERS, _JOINING, _CHANGING)
_NOT_USED = ("MATERIAL", "ELASTIC", "BOUNDARY")
"""These are read only to check the case against them."""


@functools.lru_cache(maxsize=1000)
def full_keyword(word: str) -> str:
    return written_out(word, _KNOWN) if len(word) > 2 else word


def is_passed_over(card: Card) -> bool:
    return card.keyword in _NOT_USED or not any(card.keyword in group for group in (PARAMETERS, _JOINING, _CHANGING))


def refuse_unread(card: Card) -> None:
    """If the mesh would not be the same without this card."""
    if card.keyword in _JOINING:
        raise card.line.fault(joins_nodes(card))
    if card.keyword in _CHANGING:
        remedy = "write out the mesh that it makes, or remove it if it makes none"
        raise card.line.fault(f"{card.title} is not supported, and may change the mesh; {remedy}")


def joins_nodes(card: Card, which: str = "") -> str:
    remedy = "let the parts share nodes, and leave the grips to specimen.supports"
    return f"{card.title} joins nodes in a way that is not supported{which}; remove it, {remedy}"


def name_passed_over(cards: Collection[Card], remarks: Remarks) -> None:
    """`cards` has one card of each keyword. A keyword that nobody knows may be a slip for one that matters."""
    if known := [card.title for card in cards if card.keyword in _KNOWN]:
        remarks.notes.append(f"Passed over in the mesh file, as they cannot change the mesh: {listed(known, 60)}.")
    unknown = [card for card in cards if card.keyword not in _KNOWN]
    for card in unknown[:20]:
        close = difflib.get_close_matches(card.keyword[:60], _KNOWN, n=1, cutoff=0.85)
        if close and close[0] not in _HARMLESS and close[0] not in _NOT_USED:
            meant = next((name for name in _READ if squeezed(name) == close[0]), close[0])
            raise card.line.fault(f"{card.title} is not a known keyword; did you mean *{meant}? If not, remove it")
    if unknown:
        names = listed(f"{card.title} ({card.line.path.name}, line {card.line.number})" for card in unknown)
        remarks.warnings.append(
            f"The mesh file has unknown keywords, which were passed over: {names}. "
            "If one makes, moves or joins nodes or elements, write those out; if not, remove it."
        )
