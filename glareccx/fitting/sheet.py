"""A table of tests whose columns are asked for by role, and come in our units."""

import re
from collections.abc import Mapping, Sequence

import numpy as np

from glareccx.arrays import Flags, Floats
from glareccx.errors import InputError
from glareccx.files.tabular import DataTable
from glareccx.fitting import cells
from glareccx.fitting.columns import candidates, hint, lacking, misnamed, rank
from glareccx.fitting.reading import Reading, Strength
from glareccx.fitting.roles import is_heading
from glareccx.fitting.scaling import Scaling
from glareccx.fitting.titles import Titles
from glareccx.schema import suggest

MOST_TESTS = 20_000
ROUNDING = 0.02
_SUMMARY = re.compile(r"(?:grand |sub)?totals?|sum|mean|average|avg|median|std\.? ?dev\.?", re.IGNORECASE)


class Sheet:
    """`columns` and `units` say, by role, what the header does not. `given` are values that all tests share.

    A stress may be a share of `strength`. Tests that reached `stop` cycles are run-outs.
    """

    def __init__(
        self,
        table: DataTable,
        roles: Sequence[str],
        columns: Mapping[str, int | str],
        units: Mapping[str, str],
        given: Mapping[str, float],
        titles: Titles | None = None,
        strength: Strength | None = None,
        stop: float | None = None,
    ) -> None:
        if len(table) > MOST_TESTS:
            raise InputError(f"{table.source}: {len(table):,} rows exceed the limit of {MOST_TESTS:,}; thin them out")
        for role in (*columns, *units, *given):
            if role not in roles:
                raise InputError(f"{table.source}: this law has no column {role!r}; {suggest(role, list(roles))}")
        self.table, self.titles, self.roles, self.stop = table, titles or Titles(), roles, stop
        self.remarks, self.warnings = list(table.notes), list(table.warnings)
        self.readings: dict[str, Reading] = {}
        self.given = {role: {0: value} for role, value in given.items()}
        """For a role without a column, its value from each of these lines on."""
        self._units, self._chosen, self._strength = units, columns, strength
        self._candidates = candidates(table, roles, columns)
        self.places = {role: places[0] for role, places in self._candidates.items()}
        for role in given.keys() & self.places.keys():
            if self.is_plain(role):
                raise InputError(f"{table.source}: the table has a column for {role}; remove the {role} option")
            self.warn(f"The {table.label(self.places.pop(role))} is not used, as the {role} option takes its place.")
        for role in units.keys() - self.places.keys():
            raise self.lacks(f"{role}, whose unit is given")
        for role in columns:
            if other := misnamed(table, self.places[role], role, roles, self.titles.above):
                self.warn(f"The {table.label(self.places[role])} is read as {role}, but the table suggests {other}.")
        for place in self.unused:
            is_test = np.array([not _SUMMARY.fullmatch(cell.rstrip(": ")) for cell in table.texts(place)])
            self.demand(is_test, "this row sums up other tests; remove it, or start it with #")

    def __contains__(self, role: str) -> bool:
        return role in self.places or role in self.given

    def __len__(self) -> int:
        return len(self.table)

    @property
    def unused(self) -> list[int]:
        return [place for place in range(len(self.table.columns)) if place not in self.places.values()]

    def is_plain(self, role: str) -> bool:
        """Whether the user has named the role, or the column has one of its plainest headings."""
        if role not in self.places or role in self._chosen:
            return role in self
        return is_heading(self.table.names[self.places[role]], role)

    def is_share(self, role: str) -> bool:
        return role in self.places and rank(self.table, self.places[role], role)[1]

    def label(self, role: str) -> str:
        return self.table.label(self.places[role]) if role in self.places else f"the {role} of all tests"

    def note(self, sentence: str) -> None:
        self.remarks += [sentence] * (sentence not in self.remarks)

    def warn(self, sentence: str) -> None:
        self.warnings += [sentence] * (sentence not in self.warnings)

    def lines(self, rows: Flags) -> str:
        return cells.on_lines(self.table.lines[rows])

    def lacks(self, what: str) -> InputError:
        return lacking(self.table, what, hint(self.table, self.roles, self.unused))

    def demand(self, holds: Flags, problem: str) -> None:
        """Refuse the first test for which a condition does not hold."""
        if not holds.all():
            raise InputError(f"{self.table.where(int(np.argmin(holds)))}: {problem}")

    def leave_out(self, rows: Flags, what: str) -> None:
        if rows.all():
            raise InputError(f"{self.table.source}: every row is left out, as {what}; check the table and its units")
        if rows.any():
            self.note(f"Left out, as {what}: {self.lines(rows)}.")
            self.table = cells.with_rows(self.table, ~rows)

    def texts(self, role: str) -> list[str]:
        if role not in self.places:
            raise self.lacks(role)
        return self.table.texts(self.places[role])

    def numbers(self, role: str, *, gaps: bool = False, around: re.Pattern[str] | None = None) -> Floats:
        """In our units. `gaps` and `around` are those of `cells.numbers`."""
        if role in self.given:
            starts, stated = zip(*self.given[role].items(), strict=True)
            return np.array(stated, dtype=np.float64)[np.searchsorted(starts, self.table.lines) - 1]
        if role not in self.places:
            raise self.lacks(role)
        place, *rivals = self._candidates[role]
        scaling = Scaling(self.table, self.titles, self._strength, self.note, self.warn)
        self.readings[role] = scaling.reading(place, role, self._units.get(role))
        values = self.readings[role].converted(cells.numbers(self.table, place, gaps, around))
        for rival in rivals:
            self._compare(role, rival, values, around)
        return values

    def demand_one(self, role: str) -> None:
        """Refuse a second column of text that is headed just as plainly."""
        for rival in self._candidates.get(role, [])[1:]:
            if is_heading(self.table.names[rival], role):
                raise self._either(role, rival)

    def _compare(self, role: str, rival: int, values: Floats, around: re.Pattern[str] | None) -> None:
        """A second column for a role is harmless if it says the same, or says it as a share of a strength."""
        own, other = (rank(self.table, place, role) for place in (self.places[role], rival))
        if own[:2] != other[:2]:
            return
        try:
            reading = Scaling(self.table, self.titles, self._strength, _unsaid, _unsaid).reading(rival, role, None)
            others = reading.converted(cells.numbers(self.table, rival, True, around))
            if (np.isnan(others) | np.isclose(others, values, rtol=ROUNDING, atol=0)).all():
                return
        except InputError:
            pass
        if own == other:
            raise self._either(role, rival)
        remedy = f"choose with --column {role}=NUMBER"
        self.warn(
            f"The {self.label(role)} is read as {role}, but {self.table.label(rival)} could be, and differs; {remedy}."
        )

    def _either(self, role: str, rival: int) -> InputError:
        both = f"{self.label(role)} and {self.table.label(rival)}"
        return InputError(f"{self.table.source}: {both} could each be {role}; choose with --column {role}=NUMBER")


def _unsaid(_: str) -> None:
    """For what would be said of a column that is not used."""
