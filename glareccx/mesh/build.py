"""The mesh of a case, which its specimen makes."""

from glareccx.case import Case
from glareccx.mesh.model import Mesh


def build_mesh(case: Case) -> Mesh:
    """The mesh that a finite element run of `case` starts on: the smallest part that symmetry allows."""
    return case.specimen.build_mesh(case)
