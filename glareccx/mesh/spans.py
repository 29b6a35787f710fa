"""The extent of a user's geometry, and the checks that it is the specimen that the case means."""

import dataclasses
import math

import numpy as np

from glareccx.arrays import Floats
from glareccx.case.specimen import Specimen
from glareccx.errors import InputError
from glareccx.mesh.model import Mesh
from glareccx.mesh.plan import CLOSE

_PLAUSIBLE_LENGTHS = (5.0, 5000.0)


def runs(starts: Floats, ends: Floats) -> Floats:
    """Rows of start and end: the given spans, with those that touch or overlap joined."""
    order = np.argsort(starts)
    starts, reach = starts[order], np.maximum.accumulate(ends[order])
    gaps = starts[1:] > reach[:-1] + CLOSE
    return np.column_stack([starts[np.append(True, gaps)], reach[np.append(gaps, True)]])


def with_gross_width(mesh: Mesh, width: float | None) -> Mesh:
    """Take the whole specimen's gross section as `width` wide, if that is given, and else as its loaded end."""
    if not width:
        return mesh
    on_end = np.isin(mesh.elements, mesh.loaded_end)
    faces = mesh.elements[on_end & (on_end.sum(axis=1, keepdims=True) == 4)].reshape(-1, 4)
    y = mesh.nodes[faces, 1]
    end_width = np.ptp(runs(y.min(axis=1), y.max(axis=1)), axis=1).sum() * (2 if 1 in mesh.mirrors else 1)
    return dataclasses.replace(mesh, waist=float(width / end_width))


def check_extent(specimen: Specimen, points: Floats) -> None:
    """Catch a file in other units or along another axis. A stated `length` vouches for an unusual specimen."""
    length, width = (float(np.ptp(points[:, k])) * (2 if k in specimen.mirror_axes else 1) for k in (0, 1))
    start = f"{specimen.file}: the whole specimen is {length:g} mm long (x) and {width:g} mm wide (y)"
    confirm = f"if that is right, confirm it with specimen.length = {length:g}"
    if specimen.length:
        if not math.isclose(length, specimen.length, rel_tol=1e-3):
            raise InputError(f"{start}, but specimen.length is {specimen.length:g} mm; check the unit and the mirrors")
    elif not _PLAUSIBLE_LENGTHS[0] <= length <= _PLAUSIBLE_LENGTHS[1]:
        raise InputError(f"{start}; name the file's unit in specimen.unit, or {confirm}")
    elif width > 1.001 * length:
        raise InputError(f"{start}, and the load acts along x; turn the geometry, or {confirm}")
    if specimen.size("width") > 1.001 * width:
        raise InputError(f"{start}, but specimen.width is {specimen.width:g} mm; check the unit and the mirrors")
