"""Writes the CalculiX deck of a mesh. No text of the user's enters it: every name is generated."""

from collections.abc import Iterator, Sequence

import numpy as np

from glareccx.arrays import Floats
from glareccx.mesh.model import Equation, Mesh
from glareccx.native.laws import StaticLaw
from glareccx.solver.cards import material_card, material_name, number, rows


def mesh_cards(mesh: Mesh) -> str:
    """Nodes and elements. Layer i is the element set LAYERi, counted from 1."""
    lines = ["*NODE,NSET=NALL"]
    lines += [f"{node},{x:.13g},{y:.13g},{z:.13g}" for node, (x, y, z) in enumerate(mesh.nodes.tolist(), 1)]
    for index, layer in enumerate(mesh.layers):
        members = np.flatnonzero(mesh.layer_of == index)
        lines.append(f"*ELEMENT,TYPE={'C3D8' if layer.phase == 'interface' else 'C3D8R'},ELSET=LAYER{index + 1}")
        lines += [",".join(map(str, row)) for row in (np.column_stack([members, mesh.elements[members]]) + 1).tolist()]
    return "\n".join(lines) + "\n"


def section_cards(laws: Sequence[StaticLaw]) -> str:
    cards = [material_card(material_name(law, index), law) for index, law in enumerate(laws, 1)]
    cards += [f"*SOLID SECTION,ELSET=LAYER{i},MATERIAL={material_name(law, i)}\n" for i, law in enumerate(laws, 1)]
    return "".join(cards)


def support_cards(mesh: Mesh, crack_lengths: Sequence[float] | Floats = ()) -> str:
    """Supports and constraints, with the seam parted as far as the cracks reach; without lengths, not at all."""
    held = set(map(tuple, mesh.held.tolist()))
    equations = list(mesh.equations)
    for plus, minus in mesh.joined(crack_lengths if len(crack_lengths) else [0.0] * len(mesh.paths)).tolist():
        if minus < 0:
            held.add((plus, 0))
        else:
            equations += [((minus, k, 1.0), (plus, k, -1.0)) for k in range(3) if (minus, k) not in held]
    lines = ["*BOUNDARY", *(f"{node + 1},{direction + 1}" for node, direction in sorted(held))]
    return "\n".join([*lines, "*EQUATION", *_equation_lines(equations)]) + "\n"


def _equation_lines(equations: Sequence[Equation]) -> Iterator[str]:
    for terms in equations:
        yield str(len(terms))
        yield from rows((f"{node + 1},{direction + 1},{number(factor)}" for node, direction, factor in terms), 4)


def load_step(mesh: Mesh, load: float = 1.0) -> str:
    """In a cycle block the step only names the loaded freedom; the driver sends the loads."""
    return f"*STEP\n*STATIC\n*CLOAD\n{mesh.reference + 1},1,{number(load)}\n*END STEP\n"
