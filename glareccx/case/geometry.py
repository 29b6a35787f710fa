"""How a case maps the sets of an imported mesh to materials and supports."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from glareccx.case.laminate import Angle
from glareccx.schema import KeyProblem, Name, Table

AXES = ("x", "y", "z")
MILLIMETRES = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4}


class MappedSet(Table):
    """An element set of the file, and what it is made of."""

    set: Name
    material: Annotated[str, Field(min_length=1)]
    angle: Angle = 0.0


class Supports(Table):
    """Node sets of the file. Opposite the loaded end lies either the fixed end or the mirror plane across x."""

    loaded_end: Name
    fixed_end: Name | None = None
    mirror_x: Name | None = None
    mirror_y: Name | None = None
    mirror_z: Name | None = None

    @property
    def mirrors(self) -> tuple[int, ...]:
        return tuple(axis for axis, name in enumerate(AXES) if getattr(self, f"mirror_{name}"))

    @model_validator(mode="after")
    def _one_far_end(self) -> Self:
        if self.fixed_end and self.mirror_x:
            raise KeyProblem("mirror_x", "takes the place of fixed_end; give one of them")
        if not (self.fixed_end or self.mirror_x):
            raise KeyProblem("fixed_end", "is missing; add it, or mirror_x if the mesh is half of the length")
        return self
