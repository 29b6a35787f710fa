"""Takes a mesh that exists as Python objects, such as pygccx's `Mesh`. pygccx itself is never imported."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Protocol

from glareccx.errors import InputError
from glareccx.files.storage import atomically


class MeshObject(Protocol):
    """An element has a `type`, as text or an enum, and `node_ids`. A set has a `name` and `ids`."""

    @property
    def nodes(self) -> Mapping[int, Sequence[float]]: ...
    @property
    def elements(self) -> Mapping[int, Any]: ...
    @property
    def node_sets(self) -> Iterable[Any]: ...
    @property
    def element_sets(self) -> Iterable[Any]: ...


def save_mesh(mesh: MeshObject, path: str | Path) -> Path:
    """Write `mesh` as an `.inp` file, and return the path to give as `specimen.file`.

    A run is resumed, swept and reported from its case, so its mesh has to outlive the script that made it.
    """
    text = "\n".join(_lines(mesh)) + "\n"
    with atomically(Path(path)) as partial:
        partial.write_text(text, encoding="utf-8")
    return Path(path).absolute()


def _lines(mesh: MeshObject) -> Iterator[str]:
    yield "*NODE"
    for number, place in sorted(mesh.nodes.items()):
        yield ", ".join([str(int(number)), *(f"{value:.13g}" for value in place)])
    current = None
    for number, element in sorted(mesh.elements.items()):
        if element.type != current:
            current = element.type
            yield f"*ELEMENT, TYPE={_name(getattr(current, 'name', current))}"
        yield ", ".join(str(int(entry)) for entry in (number, *element.node_ids))
    for keyword, sets in (("NSET", mesh.node_sets), ("ELSET", mesh.element_sets)):
        for members in sets:
            yield f"*{keyword}, {keyword}={_name(members.name)}"
            ids = sorted(map(int, members.ids))
            yield from (", ".join(map(str, ids[start : start + 8])) for start in range(0, len(ids), 8))


def _name(name: object) -> str:
    text = str(name)
    if not text.strip() or not text.isprintable() or '"' in text:
        raise InputError(f"{text!r:.80} cannot name a set or a type of element; use one line of text without quotes")
    return f'"{text}"' if "," in text or " " in text else text
