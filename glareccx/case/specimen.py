"""The `[specimen]` table. The load acts along x, the width lies along y, and the layers stack along z."""

from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from glareccx.case.geometry import AXES, MILLIMETRES, MappedSet, Supports, check_file_name
from glareccx.schema import AnyCase, KeyProblem, Length, Table, Whole

Shape = Literal[
    "plain", "open-hole", "two-hole", "centre-crack", "edge-notch", "dcb", "enf", "mmb", "cut-sheet", "outline", "mesh"
]

BEAMS = ("dcb", "enf", "mmb")
DELAMINATING = (*BEAMS, "cut-sheet")
"""The shapes that test an interface. Their `crack` is a delamination."""
HOLED = ("open-hole", "two-hole")
CUT = ("centre-crack", "edge-notch")
FROM_FILE = ("outline", "mesh")

# For each shape: the keys that it needs, and those that it may have.
_KEYS: dict[str, tuple[str, str]] = {
    "plain": ("length width", ""),
    "open-hole": ("length width hole_diameter", "crack"),
    "two-hole": ("length width hole_diameter hole_spacing", "crack"),
    "centre-crack": ("length width crack", "notch"),
    "edge-notch": ("length width crack", "notch edges"),
    "dcb": ("length width crack", ""),
    "enf": ("length width crack", ""),
    "mmb": ("length width crack lever", ""),
    "cut-sheet": ("length width crack", ""),
    "outline": ("file", "unit length width mirrors"),
    "mesh": ("file sets supports", "unit length width"),
}


class Specimen(Table):
    """`crack` cuts the sheets alone and `notch` all layers. Both run from the centre line, hole or edge to one tip.

    For a geometry from a file, `length` only confirms what the file holds, and `width` is the gross section's.
    """

    shape: Annotated[Shape, AnyCase]
    length: Length | None = None
    width: Length | None = None
    hole_diameter: Length | None = None
    hole_spacing: Length | None = None
    crack: Length | None = None
    notch: Length | None = None
    edges: Annotated[Whole, Field(ge=1, le=2)] | None = None
    lever: Length | None = None
    file: str | None = None
    unit: Annotated[Literal["mm", "cm", "m", "in"], AnyCase] | None = None
    mirrors: tuple[Annotated[Literal["x", "y"], AnyCase], ...] | None = None
    sets: Annotated[tuple[MappedSet, ...], Field(min_length=1, max_length=1000)] | None = None
    supports: Supports | None = None

    def size(self, key: str) -> float:
        """A dimension, or 0 if it is not given."""
        return float(getattr(self, key) or 0.0)

    @property
    def starter(self) -> float:
        return self.size("crack") if self.shape in DELAMINATING else 0.0

    @property
    def scale(self) -> float:
        """The file's unit of length, in mm."""
        return MILLIMETRES[self.unit or "mm"]

    @property
    def mirror_axes(self) -> tuple[int, ...]:
        """The directions in which the file holds one half of the specimen."""
        if self.supports:
            return self.supports.mirrors
        return tuple(axis for axis, name in enumerate(AXES) if name in (self.mirrors or ()))

    @property
    def suffix(self) -> str:
        return Path(self.file or "").suffix.lower()

    @property
    def notes(self) -> tuple[str, ...]:
        """What the reader of a result must know about a geometry from a file."""
        notes = []
        if self.shape == "mesh":
            notes.append(
                "Materials, supports and loads are the case's, and any in the mesh file or its sections are not used. "
                "Every solid is a brick with one integration point."
            )
        if self.shape in FROM_FILE and not self.width:
            notes.append("The gross section is taken to be as wide as the loaded end, as specimen.width is not given.")
        return tuple(notes)

    @property
    def ligament(self) -> float:
        """How far a crack can run."""
        if self.shape in DELAMINATING:
            return self.size("length") / (1 if self.shape == "dcb" else 2)
        if self.shape == "edge-notch" and self.edges != 2:
            return self.size("width")
        return (self.size("width") - self.size("hole_diameter")) / 2

    @model_validator(mode="after")
    def _fits_its_shape(self) -> Self:
        needed, optional = (keys.split() for keys in _KEYS[self.shape])
        for key in type(self).model_fields:
            if key in needed and getattr(self, key) is None:
                raise KeyProblem(key, f"is missing; the shape {self.shape} needs it")
            if key not in ("shape", *needed, *optional) and getattr(self, key) is not None:
                raise KeyProblem(key, f"does not apply to the shape {self.shape}; remove it")
        if self.shape in FROM_FILE:
            check_file_name(Path(self.file or ""), self.shape)
        hole = self.size("hole_diameter")
        for key in ("width", "length"):
            if hole and hole > 0.9 * self.size(key):
                raise KeyProblem(
                    "hole_diameter", f"is {hole:g} mm; it must be at most 0.9 of the {key}, {self.size(key):g} mm"
                )
        if self.hole_spacing and not 1.2 * hole <= self.hole_spacing <= self.size("length") - 1.2 * hole:
            bounds = f"{1.2 * hole:g} and {self.size('length') - 1.2 * hole:g} mm"
            raise KeyProblem(
                "hole_spacing", f"is {self.hole_spacing:g} mm; for these holes it must lie between {bounds}"
            )
        if self.crack and self.crack >= self.ligament:
            raise KeyProblem(
                "crack", f"is {self.crack:g} mm; it must be below {self.ligament:g} mm, the room that it has"
            )
        if self.size("notch") > self.size("crack"):
            raise KeyProblem("notch", "is longer than the crack, which is measured from the same place; shorten it")
        return self
