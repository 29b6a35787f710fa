"""The nodes, elements and sets of a mesh file, under the user's own numbers and names."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

import numpy as np

from glareccx.arrays import Flags, Ints
from glareccx.errors import InputError
from glareccx.schema import suggest

SCOPE = 10**9
"""Each instance numbers from 1 again. The key of a node or element is its number, plus SCOPE for each instance."""

Kind = Literal["node", "element"]
Members = set[range | tuple[int, ...]]
"""Keys. A range comes from GENERATE, and may run over gaps in the numbers."""


@dataclass
class Source:
    """Set names are in upper case. Those of an instance read INSTANCE.SET."""

    path: Path
    nodes: dict[int, tuple[float, ...]] = field(default_factory=dict)
    elements: dict[int, tuple[int, ...]] = field(default_factory=dict)
    cohesive: set[int] = field(default_factory=set)
    sets: dict[Kind, dict[str, Members]] = field(default_factory=lambda: {"node": {}, "element": {}})
    stack_directions: list[tuple[Members, int]] = field(default_factory=list)
    """What the cohesive sections declare: the element's own axis, from 0, that runs from face to face."""
    instances: list[str] = field(default_factory=lambda: [""])

    def name(self, kind: Kind, key: int) -> str:
        instance, number = divmod(int(key), SCOPE)
        return f"{kind} {number}" + (f" of {self.instances[instance]}" if instance else "")

    def select(self, kind: Kind, written: str, keys: Ints, case_key: str) -> Flags:
        """Which of `keys` are in the set that the case names. An instance's name is needed only to tell sets apart."""
        known, name = self.sets[kind], written.upper()
        found = [name] if name in known else [full for full in known if full.endswith(f".{name}")]
        start = f"{self.path}: {case_key} is {written!r}"
        if not found:
            cure = suggest(name, sorted(known)) if known else f"add a *{'NSET' if kind == 'node' else 'ELSET'} to it"
            raise InputError(f"{start}, and the file has no such {kind} set; {cure}")
        if len(found) > 1:
            raise InputError(f"{start}, which several instances have; choose from {', '.join(found)}")
        defined = self.nodes if kind == "node" else self.elements
        listed = (key for piece in known[found[0]] if isinstance(piece, tuple) for key in piece)
        if lacking := [key for key in listed if key not in defined]:
            raise InputError(f"{start}, which lists {self.name(kind, min(lacking))}; define it, or take it out")
        chosen = among(known[found[0]], keys)
        if not chosen.any():
            raise InputError(f"{start}, which holds no {kind} of the mesh; name another set")
        return chosen


def among(members: Members, keys: Ints) -> Flags:
    """`keys` are in rising order."""
    chosen = np.isin(keys, [key for piece in members if isinstance(piece, tuple) for key in piece])
    for piece in members:
        if isinstance(piece, range):
            start, stop = np.searchsorted(keys, [piece.start, piece.stop])
            chosen[start:stop] |= (keys[start:stop] - piece.start) % piece.step == 0
    return chosen
