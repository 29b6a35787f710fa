"""How a case maps the sets of an imported mesh to materials and supports."""

from typing import Annotated, Any, Self

from pydantic import Field, SerializerFunctionWrapHandler, model_serializer, model_validator

from glareccx.case.laminate import Angle
from glareccx.schema import KeyProblem, Name, Table

AXES = ("x", "y", "z")
MILLIMETRES = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4}
CAD_FILES = (".step", ".stp", ".iges", ".igs", ".brep")


class MappedSet(Table):
    """An element set of the file, and what it is made of."""

    set: Name
    material: Annotated[str, Field(min_length=1)]
    angle: Angle = 0.0

    @property
    def given_angle(self) -> float | None:
        """None leaves a ply's angle to the file."""
        return self.angle if "angle" in self.model_fields_set else None

    @model_serializer(mode="wrap")
    def _as_given(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        """So that a stored case means the same."""
        return {key: value for key, value in dump(self).items() if key != "angle" or self.given_angle is not None}


class Supports(Table):
    """Node sets of the file. Opposite the loaded end lies either the fixed end or a mirror plane.

    In a mesh that has to be turned, a mirror plane may be named by the file's axes, so only the mesh can check them.
    """

    loaded_end: Name
    fixed_end: Name | None = None
    mirror_x: Name | None = None
    mirror_y: Name | None = None
    mirror_z: Name | None = None

    @property
    def mirrors(self) -> tuple[int, ...]:
        return tuple(axis for axis, name in enumerate(AXES) if getattr(self, f"mirror_{name}"))

    @model_validator(mode="after")
    def _has_a_far_end(self) -> Self:
        if not (self.fixed_end or self.mirrors):
            raise KeyProblem("fixed_end", "is missing; add it, or mirror_x if the mesh is half of the length")
        return self
