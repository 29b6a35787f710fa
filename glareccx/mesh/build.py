"""Picks the mesher for a case's shape."""

from glareccx.case import Case
from glareccx.case.specimen import BEAMS
from glareccx.mesh.beams import beam_mesh
from glareccx.mesh.coupons import coupon_mesh
from glareccx.mesh.model import Mesh


def build_mesh(case: Case) -> Mesh:
    return beam_mesh(case) if case.specimen.shape in BEAMS else coupon_mesh(case)
