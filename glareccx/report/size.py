"""How large an analysis will be, and how hard it loads the specimen, without the solver."""

import numpy as np

from glareccx.case import Case
from glareccx.case.stress import gross_section
from glareccx.mechanics.far_field import LayerStress as LayerStress
from glareccx.mechanics.far_field import layer_stresses as layer_stresses
from glareccx.mesh import Mesh

_AT_REST, _EACH_UNKNOWN, _FACTOR, _EACH_CYCLE = 130e6, 8500, 250, 40  # bytes
_SMALL_PLAN = 100  # nodes


def count_unknowns(case: Case, mesh: Mesh) -> int:
    """At the start. The reference node has one freedom, and each support or constraint takes one away."""
    fixed = {(node, direction) for node, direction in mesh.held.tolist()}
    fixed |= {terms[0][:2] for terms in mesh.equations}
    on_springs = case.grows_cracks and case.fatigue.crack_tip == "continuous"
    for plus, minus in mesh.joined([np.inf if on_springs else case.specimen.size("crack")] * len(mesh.paths)).tolist():
        fixed |= {(plus, 0)} if minus < 0 else {(minus, direction) for direction in range(3)}
    return 3 * (len(mesh.nodes) - 1) + 1 - len(fixed)


def memory_bytes(case: Case, mesh: Mesh, unknowns: int, cycles: int = 0) -> float:
    """The peak of the driver and the solver together. docs/report.md has the measurements behind the constants.

    The sparse factor of a plate has, for each unknown, entries in proportion to the nodes through the thickness and
    to the logarithm of those in the plan.
    """
    nodes = len(mesh.nodes)
    levels = min(len(np.unique(np.round(mesh.nodes[:, 2], 6))), nodes ** (1 / 3))
    factor = _FACTOR * levels * max(np.log2(nodes / levels / _SMALL_PLAN), 1.0)
    frames = 4 * (10 * len(mesh.elements) + 3 * nodes) * 2 * case.output.frames
    return float(_AT_REST + unknowns * (_EACH_UNKNOWN + factor) + frames + _EACH_CYCLE * cycles)


def gross_area(case: Case, mesh: Mesh | None) -> float:
    """The whole specimen's section at its loaded end, in mm^2. A beam has none, and gives 0."""
    return gross_section(case, mesh) or 0.0
