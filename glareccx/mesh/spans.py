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
_SHORT, _LONG, _THICK = 19.9, 1000.0, 20.0
_SMALL = ((_SHORT, 0.6), (2 * _SHORT, 0.3), (math.inf, 0.05))
"""Lengths and thicknesses, in mm. A specimen below both of a pair is more likely to be drawn in inches."""


def runs(starts: Floats, ends: Floats) -> Floats:
    """Rows of start and end: the given spans, with those that touch or overlap joined."""
    order = np.argsort(starts)
    starts, furthest = starts[order], np.maximum.accumulate(ends[order])
    gaps = starts[1:] > furthest[:-1] + CLOSE
    return np.column_stack([starts[np.append(True, gaps)], furthest[np.append(gaps, True)]])


def with_gross_width(mesh: Mesh, width: float | None) -> Mesh:
    """Take the whole specimen's gross section as `width` wide, if that is given, and else as its loaded end."""
    if not width:
        return mesh
    on_end = np.isin(mesh.elements, mesh.loaded_end)
    faces = mesh.elements[on_end & (on_end.sum(axis=1, keepdims=True) == 4)].reshape(-1, 4)
    y = mesh.nodes[faces, 1]
    end_width = np.ptp(runs(y.min(axis=1), y.max(axis=1)), axis=1).sum() * (2 if 1 in mesh.mirrors else 1)
    return dataclasses.replace(mesh, waist=float(width / end_width))


def check_extent(specimen: Specimen, points: Floats, mirrors: tuple[int, ...] | None = None, axes: str = "xy") -> None:
    """Catch a file in other units or along another axis. A stated `length` vouches for an unusual specimen.

    `points` have the load along x. `axes` are the file's names for their axes.
    """
    mirrors = specimen.mirror_axes if mirrors is None else mirrors
    length, width = (float(np.ptp(points[:, k])) * (2 if k in mirrors else 1) for k in (0, 1))
    start = f"{specimen.file}: the whole specimen is {length:g} mm long ({axes[0]}) and {width:g} mm wide ({axes[1]})"
    confirm = f"if that is right, confirm it with specimen.length = {length:g}"
    if specimen.length:
        if not math.isclose(length, specimen.length, rel_tol=1e-3):
            raise InputError(f"{start}, but specimen.length is {specimen.length:g} mm; check the unit and the mirrors")
    elif not _PLAUSIBLE_LENGTHS[0] <= length <= _PLAUSIBLE_LENGTHS[1]:
        likely = "" if specimen.unit or length > 5 else f', most likely "{"m" if length < 1.5 else "in"}"'
        raise InputError(f"{start}; name the file's unit in specimen.unit{likely}, or {confirm}")
    elif width > 1.001 * length:
        along = float(np.ptp(points[:, 1])) * (2 if 0 in mirrors else 1)
        remedy = f"turn the geometry by giving its length along {axes[1]}, specimen.length = {along:g}"
        remedy = "check specimen.supports" if specimen.supports else remedy
        raise InputError(f"{start}, and the load acts along {axes[0]}; {remedy}, or {confirm}")
    if specimen.size("width") > 1.001 * width:
        raise InputError(f"{start}, but specimen.width is {specimen.width:g} mm; check the unit and the mirrors")


def unit_doubts(specimen: Specimen, length: float, thickness: float | None, is_stated: bool) -> list[str]:
    """Of a size, in mm, that is possible but suggests another unit. `is_stated` if the file says what its unit is."""
    if specimen.length or is_stated:
        return []
    size = f"The specimen is {length:.4g} mm long" + (f" and {thickness:.3g} mm thick" if thickness else "")
    confirm = f"If the size is right, confirm it with specimen.length = {length:.6g}."
    is_small = any(length < short and thickness < thin for short, thin in _SMALL) if thickness else length < _SHORT
    if not specimen.unit and is_small:
        return [f'{size}, which suggests a file in inches; if so, give specimen.unit = "in". {confirm}']
    if specimen.scale > 1 and (thickness > _THICK if thickness else length > _LONG):
        return [f'{size}, which suggests that the file is not in "{specimen.unit}"; check specimen.unit. {confirm}']
    return []
