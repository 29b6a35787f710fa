"""The `[specimen]` table. The load acts along x, the width lies along y, and the layers stack along z."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from glareccx.schema import AnyCase, KeyProblem, Length, Table, Whole

Shape = Literal["plain", "open-hole", "two-hole", "centre-crack", "edge-notch", "dcb", "enf", "mmb"]

BEAMS = ("dcb", "enf", "mmb")
HOLED = ("open-hole", "two-hole")
CUT = ("centre-crack", "edge-notch")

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
}


class Specimen(Table):
    """`crack` cuts the sheets alone and `notch` all layers. Both run from the centre line, hole or edge to one tip."""

    shape: Annotated[Shape, AnyCase]
    length: Length | None = None
    width: Length | None = None
    hole_diameter: Length | None = None
    hole_spacing: Length | None = None
    crack: Length | None = None
    notch: Length | None = None
    edges: Annotated[Whole, Field(ge=1, le=2)] | None = None
    lever: Length | None = None

    def size(self, key: str) -> float:
        """A dimension, or 0 if it is not given."""
        return float(getattr(self, key) or 0.0)

    @property
    def ligament(self) -> float:
        """How far a crack can run."""
        if self.shape in BEAMS:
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
