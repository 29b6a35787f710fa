"""The fatigue constants of the three phases. Equation numbers are those of Cheng et al. (2023)."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from glareccx.schema import KeyProblem, Number, Positive, Table, quantity

Limit = Annotated[float, Field(ge=0), quantity("MPa")]


class MetalFatigue(Table):
    """Eq. (7), with a notch term; or a handbook curve in Walker's form, which has none."""

    endurance_limit: Limit
    coefficient: Positive
    exponent: Positive
    ratio: Annotated[float, Field(ge=-1, lt=1), quantity("")] | None = None
    walker_exponent: Annotated[float, Field(gt=0, le=1), quantity("")] | None = None
    notch_alpha: Annotated[float, Field(ge=-1, le=0), quantity("")] | None = None
    notch_beta: Annotated[float, Field(lt=0), quantity("")] | None = None
    shutoff_ratio: Annotated[float, Field(gt=1), quantity("")] | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if (self.ratio is None) == (self.walker_exponent is None):
            raise KeyProblem("ratio", "or walker_exponent sets the mean stress effect; give exactly one of them")
        if (self.notch_alpha is None) != (self.notch_beta is None):
            raise KeyProblem("notch_alpha", "and notch_beta go together; give both or neither")
        return self


class CrackGrowth(Table):
    """Eq. (8), in mm a cycle with K in MPa sqrt(m)."""

    coefficient: Positive
    exponent: Positive
    ratio_exponent: Annotated[float, Field(le=0), quantity("")]
    threshold: Annotated[float, Field(ge=0), quantity("")] = 0.0
    toughness: Positive | None = None

    @model_validator(mode="after")
    def _grows_with_range(self) -> Self:
        if self.exponent + self.ratio_exponent <= 0:
            raise KeyProblem(
                "ratio_exponent", "must be above -exponent, or a smaller range would grow the crack faster"
            )
        return self


class PlyFatigue(Table):
    """Eq. (1) in one direction: cycles = h (S - endurance_limit)^p (strength loss)^q."""

    ratio: Number
    h: Positive
    p: Number
    q: Positive
    endurance_limit: Limit

    @model_validator(mode="after")
    def _admissible(self) -> Self:
        if self.p >= 0:
            raise KeyProblem("p", "must be below 0, or life would rise with stress; the paper prints p and q swapped")
        if self.ratio == 1:
            raise KeyProblem("ratio", "is 1, which is no cycle; give the minimum over the maximum stress of the tests")
        return self


class InterfaceFatigue(Table):
    """Eq. (19), in mm a cycle."""

    coefficient: Positive
    exponent: Positive
    tip_threshold: Annotated[float, Field(gt=0, lt=1), quantity("")] = 0.95
