"""What a user can state about a spectrum file."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from glareccx.files.tabular.options import Choice, TableOptions
from glareccx.schema import AnyCase, Count, KeyProblem

Role = Literal["time", "load", "max", "min", "cycles", "counter", "skip"]


class FileOptions(TableOptions):
    """`column` picks the load; `columns` gives every column's role; `points` is an RPC III signal's true length."""

    column: Choice | None = None
    columns: tuple[Annotated[Role, AnyCase], ...] | None = None
    points: Count | None = None

    @model_validator(mode="after")
    def _roles_make_a_spectrum(self) -> Self:
        if self.columns is None:
            return self
        if self.column is not None:
            raise KeyProblem("column", "cannot be given together with columns; remove one")
        used = sorted(role for role in self.columns if role != "skip")
        if "time" in used:
            used.remove("time")
        if used not in (["load"], ["max", "min"], ["cycles", "max", "min"], ["counter", "max", "min"]):
            raise KeyProblem(
                "columns", 'must hold load, or max and min (and cycles or counter); one may be time, the rest "skip"'
            )
        return self
