"""A table's columns, with what their headings mean."""

import numpy as np

from glareccx.arrays import Floats
from glareccx.errors import InputError
from glareccx.files.tabular import DataTable
from glareccx.files.tabular.options import listing
from glareccx.spectrum.headings import Meaning, derived_words, extreme, is_load_unit, is_placeholder, meaning
from glareccx.spectrum.options import Role

Roles = dict[Role, int]


class Columns:
    """Each column is converted to numbers once."""

    def __init__(self, table: DataTable) -> None:
        self.table = table
        self.meanings: list[Meaning] = [meaning(column.name, column.unit) for column in table.columns]
        self.are_named = not all(map(is_placeholder, table.names))
        self._values: dict[int, Floats] = {}
        self._pair_extremes()
        if len(self.meanings) > 1 and is_placeholder(table.names[0]) and self._starts_with_an_index():
            self.meanings[0] = "index"
        elif self.meanings == ["index"] and table.names[0][-1].isdigit():  # a title, such as Flight 1
            self.meanings[0] = "unknown"

    def __len__(self) -> int:
        return len(self.meanings)

    def values(self, place: int) -> Floats:
        if place not in self._values:
            self._values[place] = self.table.numbers(place)
        return self._values[place]

    def meaning(self, *kinds: Meaning) -> list[int]:
        """The places of the columns that mean one of these."""
        return [place for place, found in enumerate(self.meanings) if found in kinds]

    def readable(self, *kinds: Meaning) -> list[int]:
        """Those of them that hold a number in every row."""
        return [place for place in self.meaning(*kinds) if self.table.columns[place].numeric and self._reads(place)]

    def unclear(self, reason: str) -> InputError:
        return InputError(
            f"{self.table.where(0)}: {reason}; choose the load from {listing(self.table.names)} with the column "
            "option, or give each column its role (time, load, max, min, cycles, counter or skip) with the "
            "columns option"
        )

    def _reads(self, place: int) -> bool:
        try:
            self.values(place)
        except InputError:
            return False
        return True

    def _pair_extremes(self) -> None:
        """Longer headings are max and min if they differ in that word alone, and no other column is plainly a load."""
        names = self.table.names
        of_cycles = bool(self.meaning("cycles")) and not self.meaning("time")
        ends = {at: end for at in self.meaning("load", "unknown") if (end := extreme(names[at], of_cycles=of_cycles))}
        if all(place in ends or derived_words(names[place]) for place in self.meaning("load")):
            named = set(ends.values())
            for place, (which, rest) in ends.items():
                if {("max", rest), ("min", rest)} <= named:
                    self.meanings[place] = which
        for kind in ("max", "min"):
            places = self.meaning(kind)
            if any(is_load_unit(self.table.columns[place].unit) for place in places):
                for place in places:
                    if (unit := self.table.columns[place].unit) and not is_load_unit(unit):
                        self.meanings[place] = "other"

    def _starts_with_an_index(self) -> bool:
        """pandas and R number the rows in a first column that has no name."""
        if not (any(self.table.names[1:]) and self.table.columns[0].numeric and self._reads(0)):
            return False
        values = self.values(0)
        is_index = values[0] in (0, 1) and len(values) > 1 and bool((np.diff(values) == 1).all())
        return is_index and (self.are_named or not self.table.names[0])
