"""A table of tests whose columns are asked for by role, and come in our units."""

import dataclasses
import re
from collections.abc import Mapping, Sequence

import numpy as np

from glareccx.arrays import Flags, Floats
from glareccx.errors import InputError
from glareccx.fitting.roles import ROLES, is_heading
from glareccx.fitting.units import OURS, factor
from glareccx.schema import suggest
from glareccx.tabular import DataTable
from glareccx.tabular.options import listing

MOST_TESTS = 20_000
_SUMMARY = re.compile(r"(?:grand |sub)?totals?|sum|mean|average|avg|median|std\.? ?dev\.?", re.IGNORECASE)


class Sheet:
    """`columns` and `units` say, by role, what the header does not. `given` are values that all tests share."""

    def __init__(
        self,
        table: DataTable,
        roles: Sequence[str],
        columns: Mapping[str, int | str],
        units: Mapping[str, str],
        given: Mapping[str, float],
    ) -> None:
        if len(table) > MOST_TESTS:
            raise InputError(f"{table.source}: {len(table):,} rows exceed the limit of {MOST_TESTS:,}; thin them out")
        for role in (*columns, *units, *given):
            if role not in roles:
                raise InputError(f"{table.source}: this law has no column {role!r}; {suggest(role, list(roles))}")
        self.table = table
        self.places = self._find(roles, columns)
        self.remarks: list[str] = []
        self._units, self._given = units, given
        for role in given.keys() & self.places.keys():
            raise InputError(f"{table.source}: the table has a column for {role}; remove the {role} option")
        for role in units.keys() - self.places.keys():
            raise self.lacks(f"{role}, whose unit is given")
        for place in self.unused:
            is_test = np.array([not _SUMMARY.fullmatch(cell.rstrip(": ")) for cell in table.texts(place)])
            self.demand(is_test, "this row sums up other tests; remove it, or start it with #")

    def _find(self, roles: Sequence[str], columns: Mapping[str, int | str]) -> dict[str, int]:
        table = self.table
        places = {role: table.find(choice) for role, choice in columns.items()}
        chosen = set(places.values())
        if len(chosen) < len(places):
            raise InputError(f"{table.source}: one column is given two roles; remove one")
        for role in (role for role in roles if role not in columns):
            found = [place for place, name in enumerate(table.names) if place not in chosen and is_heading(name, role)]
            if len(found) > 1:
                both = " and ".join(map(table.label, found))
                raise InputError(f"{table.source}: {both} could each be {role}; choose with --column {role}=NUMBER")
            if found:
                places[role] = found[0]
        return places

    def __contains__(self, role: str) -> bool:
        return role in self.places or role in self._given

    def __len__(self) -> int:
        return len(self.table)

    @property
    def unused(self) -> list[int]:
        return [place for place in range(len(self.table.columns)) if place not in self.places.values()]

    def lacks(self, what: str) -> InputError:
        return InputError(
            f"{self.table.source}: no column holds {what}; the columns are {listing(self.table.names)}. "
            "Rename one, or name it with --column ROLE=NAME"
        )

    def demand(self, holds: Flags, problem: str) -> None:
        """Refuse the first test for which a condition does not hold."""
        if not holds.all():
            raise InputError(f"{self.table.where(int(np.argmin(holds)))}: {problem}")

    def texts(self, role: str) -> list[str]:
        if role not in self.places:
            raise self.lacks(role)
        return self.table.texts(self.places[role])

    def numbers(self, role: str, *, gaps: bool = False, prefix: str = "") -> Floats:
        """With `gaps`, an empty cell is NaN. A cell may start with `prefix`."""
        if role in self._given:
            return np.full(len(self), self._given[role])
        cells = np.array([cell.removeprefix(prefix).strip() for cell in self.texts(role)], dtype=object)
        kept = ~np.isin(cells, ("", "-")) if gaps else np.ones(len(self), dtype=bool)
        values = np.full(len(self), np.nan)
        if kept.any():
            columns, place = list(self.table.columns), self.places[role]
            columns[place] = dataclasses.replace(columns[place], chunks=("\n".join(cells[kept]),))
            part = dataclasses.replace(self.table, columns=tuple(columns), lines=self.table.lines[kept])
            values[kept] = part.numbers(place) * self._factor(role)
        return values

    def _factor(self, role: str) -> float:
        """Only a stress may come without a unit: the others are often in m, or in J/m^2, without saying so."""
        kind, place = ROLES[role].kind, self.places[role]
        written, label = self.table.columns[place].unit, self.table.label(place)
        start, size = f"{self.table.source}: {label}", factor(written, kind)
        if role in self._units:
            stated = factor(self._units[role], kind)
            if stated is None:
                raise InputError(f"{start} cannot be in {self._units[role]!r}; give a unit like {OURS.get(kind, '-')}")
            if size is not None and not np.isclose(size, stated, atol=0):
                raise InputError(f"{start} is in {written!r}, not {self._units[role]!r}; remove --unit, or mend it")
            return stated
        if size is not None:
            return size
        if not written and kind == "stress":
            self.remarks.append(f"The {label} has no unit, and is taken to be in MPa.")
            return 1.0
        problem = f"is in {written!r}, which is not a known unit of {role}" if written else "has no unit"
        if kind not in OURS:
            raise InputError(f"{start} {problem}; give plain numbers, without a unit")
        cure = f'head it as in "{role} ({OURS[kind]})", or state its unit as in --unit "{role}={OURS[kind]}"'
        raise InputError(f"{start} {problem}; {cure}")
