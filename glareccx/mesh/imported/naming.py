"""Finds the sets that a case names. An instance's name is needed only to tell sets apart."""

import difflib
from collections import defaultdict
from collections.abc import Iterable

from glareccx.errors import InputError
from glareccx.mesh.bricks import FACES
from glareccx.mesh.imported.cards import Card
from glareccx.mesh.imported.scope import Scope
from glareccx.mesh.imported.source import Kind, Source
from glareccx.mesh.remarks import listed

_FACE = {f"S{number}": corners for number, corners in enumerate(FACES.tolist(), 1)}


def surface_nodes(scope: Scope, card: Card) -> list[int]:
    """None of a surface that is drawn by its own lines and arcs."""
    kind, source = card.choice("TYPE", "ELEMENT", "NODE"), scope.source
    nodes: list[int] = []
    for line in card.data if kind in ("ELEMENT", "NODE") else ():
        name, face = line.fields(2)[:2]
        if kind == "NODE":
            nodes += scope.keys("node", name, line)
            continue
        for corners in (source.elements.get(key, ()) for key in scope.keys("element", name, line)):
            nodes += (
                [corners[k] for k in _FACE[face.upper()]] if len(corners) == 8 and face.upper() in _FACE else corners
            )
    source.spend(len(nodes) + 5 * len(card.data))
    return nodes


class _Names:
    """Full names, by what follows any of their dots."""

    def __init__(self, names: Iterable[str]) -> None:
        self.full = set(names)
        self._ending: dict[str, list[str]] = defaultdict(list)
        for name in sorted(self.full):
            pieces = name.split(".", 3)
            for start in range(1, len(pieces)):
                self._ending[".".join(pieces[start:])].append(name)

    def find(self, name: str, start: str) -> str | None:
        found = [name] if name in self.full else self._ending.get(name, [])
        if len(found) > 1:
            raise InputError(f"{start}, which several instances have; choose from {listed(found, 20)}")
        return found[0] if found else None


class Catalogue:
    """`start` begins the sentence of a fault, with the key of the case and its value."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._sets = {kind: _Names(sets) for kind, sets in source.sets.items()}
        self._surfaces = _Names(name for keyword, name in source.definitions if keyword == "SURFACE")

    def elements(self, written: str, start: str) -> list[int]:
        if name := self._sets["element"].find(self._plain(written), start):
            return self._defined("element", name, start)
        raise self._missing("element", written, start)

    def nodes(self, written: str, start: str) -> list[int]:
        """Of a node set; or else of a surface, or of a set of faces, which is all that gmsh writes by default."""
        source, plain = self._source, self._plain(written)
        if name := self._sets["node"].find(plain, start):
            return self._defined("node", name, start)
        if name := self._surfaces.find(plain, start):
            instance, card = source.definitions["SURFACE", name]
            return surface_nodes(Scope(source, instance), card)
        name = self._sets["element"].find(plain, start)
        if name and (faces := [key for key in self._defined("element", name, start) if key in source.overlays]):
            return list(source.nodes_of([tuple(faces)]))
        raise self._missing("node", written, start)

    def _plain(self, written: str) -> str:
        """The names of a part that has no instance have no prefix."""
        instance, _, own = written.upper().partition(".")
        return own if self._source.instance_named.get(instance) == 0 else written.upper()

    def _defined(self, kind: Kind, name: str, start: str) -> list[int]:
        source = self._source
        keys, defined = source.keys(kind, source.sets[kind][name]), source.nodes if kind == "node" else source.elements
        if lacking := [key for key in keys if key not in defined]:
            raise InputError(f"{start}, which lists {source.name(kind, min(lacking))}; define it, or take it out")
        return keys

    def _missing(self, kind: Kind, written: str, start: str) -> InputError:
        known = sorted(self._sets[kind].full, key=lambda name: (name.rpartition(".")[2].startswith("_"), name))
        if close := difflib.get_close_matches(written.upper(), [name[:200] for name in known[:5000]], n=1):
            remedy = f'did you mean "{close[0]}"?'
        elif known:
            remedy = f"choose from {listed((name[:80] for name in known), 30)}"
        else:
            remedy = f"add a *{'NSET' if kind == 'node' else 'ELSET'} to it, or in gmsh a physical group"
        return InputError(f"{start}, and the file has no such {kind} set; {remedy}")
