"""The fatigue constants of the three phases. Equation numbers are those of Cheng et al. (2023)."""

import itertools
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from glareccx.schema import AnyCase, KeyProblem, Number, Positive, Table, quantity

Limit = Annotated[float, Field(ge=0), quantity("MPa")]
Walker = Annotated[float, Field(gt=0, le=1), quantity("")]
Shutoff = Annotated[float, Field(gt=1), quantity("")]
Threshold = Annotated[float, Field(ge=0), quantity("N/mm")]

ASSUMED_RATIOS, ASSUMED_LIVES = (-1.0, 0.5), (1e3, 1e7)
"""What a curve's tests are taken to cover, unless the material says."""


class NotchedCurve(Table):
    """A handbook curve of notched sheet, in Walker's form. The stress and `kt` are those of the net section."""

    kt: Annotated[float, Field(gt=1), quantity("")]
    endurance_limit: Limit
    coefficient: Positive
    exponent: Positive
    walker_exponent: Walker


class MetalFatigue(Table):
    """Eq. (7), with a notch term; or a handbook curve in Walker's form, with further curves for notches."""

    endurance_limit: Limit
    coefficient: Positive
    exponent: Positive
    ratio: Annotated[float, Field(ge=-1, lt=1), quantity("")] | None = None
    walker_exponent: Walker | None = None
    notch_alpha: Annotated[float, Field(ge=-1, le=0), quantity("")] | None = None
    notch_beta: Annotated[float, Field(lt=0), quantity("")] | None = None
    shutoff_ratio: Shutoff | None = None
    notched: Annotated[tuple[NotchedCurve, ...], Field(max_length=15)] | None = None
    tested_ratios: tuple[Number, Number] | None = None
    tested_lives: tuple[Positive, Positive] | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if (self.ratio is None) == (self.walker_exponent is None):
            raise KeyProblem("ratio", "or walker_exponent sets the mean stress effect; give exactly one of them")
        if (self.notch_alpha is None) != (self.notch_beta is None):
            raise KeyProblem("notch_alpha", "and notch_beta go together; give both or neither")
        if self.notched and self.notch_alpha is not None:
            raise KeyProblem("notched", "and notch_alpha both set the effect of a notch; give one of them")
        if any(a.kt >= b.kt for a, b in itertools.pairwise(self.notched or ())):
            raise KeyProblem("notched", "must list its curves by rising kt")
        for key in ("tested_ratios", "tested_lives"):
            if (bounds := getattr(self, key)) and bounds[0] > bounds[1]:
                raise KeyProblem(key, "must list the lowest first, and then the highest")
        return self


class CrackGrowth(Table):
    """Eq. (8), in mm a cycle with K in MPa sqrt(m). `shutoff_ratio` is that of `fatigue`, unless it is given here."""

    coefficient: Positive
    exponent: Positive
    ratio_exponent: Annotated[float, Field(le=0), quantity("")]
    threshold: Annotated[float, Field(ge=0), quantity("")] = 0.0
    toughness: Positive | None = None
    compression_exponent: Annotated[float, Field(ge=0, lt=1), quantity("")] | None = None
    shutoff_ratio: Shutoff | None = None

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


class ModeFatigue(Table):
    """The growth law in one mode. Nothing grows while the peak G is at most `threshold`."""

    coefficient: Positive
    exponent: Positive
    threshold: Threshold | None = None


class InterfaceFatigue(Table):
    """In mm a cycle: Eq. (19), or with `form = "sqrt"`, coefficient (sqrt Gmax - sqrt Gmin)^exponent with G in N/mm.

    The constants apply to each mode that has none of its own.
    """

    coefficient: Positive | None = None
    exponent: Positive | None = None
    tip_threshold: Annotated[float, Field(gt=0, lt=1), quantity("")] = 0.95
    form: Annotated[Literal["paper", "sqrt"], AnyCase] = "paper"
    threshold: Threshold | None = None
    mode_i: ModeFatigue | None = None
    mode_ii: ModeFatigue | None = None

    @model_validator(mode="after")
    def _covers_both_modes(self) -> Self:
        for key in () if self.mode_i and self.mode_ii else ("coefficient", "exponent"):
            if getattr(self, key) is None:
                raise KeyProblem(key, "is missing; add it, or give both mode_i and mode_ii")
        return self

    def constants(self) -> dict[str, float | None]:
        """Under the names of the Fortran law."""
        values: dict[str, float | None] = {"tip_threshold": self.tip_threshold, "sqrt_form": self.form == "sqrt"}
        for suffix, own in (("_i", self.mode_i), ("", self.mode_ii)):
            law = own or self
            threshold = self.threshold if law.threshold is None else law.threshold
            values |= {f"coefficient{suffix}": law.coefficient, f"exponent{suffix}": law.exponent}
            values[f"threshold{suffix}"] = threshold or 0.0
        return values
