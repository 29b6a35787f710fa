"""The unit and the multipliers that a file states for its loads and counts."""

import re
from collections.abc import Iterable

from glareccx.errors import InputError
from glareccx.files.tabular import DataTable, is_two_way, stated_multiplier, without_multiplier
from glareccx.files.tabular.units import FORCE_UNITS, STRESS_UNITS
from glareccx.spectrum.headings import speaks_of_cycles, speaks_of_loads

# A unit that a title or comment gives for the values, unlike the one in "tested at 24 kN".
_LONG_UNITS = "|".join(
    map(re.escape, sorted(set(FORCE_UNITS + STRESS_UNITS) - {"N", "daN"}, key=lambda unit: (-len(unit), unit)))
)
_INTRODUCED = r"(?:(?<=[\[(])|(?<=\b[Ii]n )|(?<=[:=] )|(?<=[:=])|(?<=\b[Uu]nit )|(?<=\b[Uu]nits ))"
_MENTIONED_UNIT = re.compile(
    rf"(?<!\d )(?<![^\W_])((?i:{_LONG_UNITS})|daN"
    rf"|{_INTRODUCED}(?:N|%|(?i:(?:kilo)?newtons?|megapascals?|pounds|tonnes|percent))|%(?= of\b))(?![^\W_])"
)
_PLAIN_COUNT = re.compile(r"[-#1n]?|no\.?|number|counts?|cycles?|cyc|zyklen|lw|(?:per |/ ?).*", re.IGNORECASE)
_OTHER_FACTOR = re.compile(
    r"(?<!\d)(?<!\d )(?:(?<![a-z])x|[*\N{MULTIPLICATION SIGN}]) ?\d|hundred|half|reversal", re.IGNORECASE
)
_INSTRUCTION = re.compile(
    r"\bin (?:thousand|million|tausend|units|k|m|1)|[x*\N{MULTIPLICATION SIGN}] ?1", re.IGNORECASE
)
_GROUPED = re.compile(r"^\d{1,3}\.000$", re.MULTILINE)
_SCALE = re.compile(r"(?:scale|scaling|factor|multiplier|multipl(?:y|ied) by)\W{1,4}(?!1(?:\.0*)?(?![\d.,eE]))\d", re.I)


def mentioned_units(lines: Iterable[str]) -> list[str]:
    """Those on lines that speak of the loads come first."""
    ordered = sorted(lines, key=lambda line: not speaks_of_loads(line))
    return list(dict.fromkeys(unit for line in ordered for unit in _MENTIONED_UNIT.findall(line)))


def unapplied_factors(lines: Iterable[str]) -> list[str]:
    """The doubt about the first of these lines that states a factor, as the end of a sentence."""
    text = next(filter(_states_a_factor, lines), None)
    return [f'the factor in "{text:.60}" is not applied; if it is meant, multiply the values by it'] if text else []


class Stated:
    """Collects notes on what is applied, and warnings about what is not."""

    def __init__(self, table: DataTable) -> None:
        self.table = table
        self.notes: list[str] = []
        self._doubts: list[str] = []
        self._titles = [text for text in (*table.titles, *table.remarks) if _states_a_factor(text)]

    def loads(self, places: list[int], per_unit: str | None) -> tuple[str, float]:
        """The loads' unit and multiplier. A multiplier that `per_unit` names is in the reference already."""
        table = self.table
        unit = self._unit(places)
        if per_unit is not None and stated_multiplier(per_unit):
            return unit, 1.0
        factors = {stated_multiplier(table.names[place]) or stated_multiplier(unit) or 1.0 for place in places}
        if len(factors) > 1:
            raise InputError(f"{table.source}: max and min have different multipliers; convert one")
        factor, name = factors.pop(), table.names[places[0]]
        if factor != 1:
            self.notes.append(f"The loads are multiplied by {factor:,.10g}, as their heading says.")
            if is_two_way(name):
                self._doubts.append(
                    f'the loads are multiplied by {factor:,.10g}, but "{name:.60}" could mean that they already were; '
                    "write the plain loads, with their unit"
                )
        elif _OTHER_FACTOR.search(name):
            self._doubts.append(f'the factor in "{name:.60}" is not applied; write the plain loads, with their unit')
        return without_multiplier(unit), factor

    def counts(self, place: int) -> float:
        """The multiplier of a column of cycles, from its heading or else from a title."""
        column, label = self.table.columns[place], self.table.label(place)
        factor = stated_multiplier(f"N {column.name}") or stated_multiplier(f"N ({column.unit})")
        factor = factor or stated_multiplier(column.name)
        titles = [text for text in self._titles if _is_about_counts(text)]
        if titles and factor in (None, stated_multiplier(titles[0])):
            factor = stated_multiplier(titles[0])
            self._titles.remove(titles[0])
        if factor:
            self.notes.append(f"The values of {label} are multiplied by {factor:,.10g}, as the file says.")
        if not _PLAIN_COUNT.fullmatch(without_multiplier(column.unit)):
            self._doubts.append(
                f'{label} is read as whole cycles, and its unit "{column.unit:.40}" is not applied; convert it'
            )
        elif _OTHER_FACTOR.search(without_multiplier(column.name)):
            self._doubts.append(
                f"{label} is read as whole cycles, and the factor in its heading is not applied; convert it"
            )
        if not factor and self._could_group_thousands(place):
            self._doubts.append(
                f"the point in {label} is read as decimal, but may group thousands; set the decimal option"
            )
        return factor or 1.0

    def warnings(self, doubts: list[str]) -> tuple[str, ...]:
        """The table's warnings, these doubts, and any about a factor in a title that nothing has taken up."""
        unused = unapplied_factors(self._titles)
        return *self.table.warnings, *(f"In {self.table.source}, {doubt}." for doubt in doubts + self._doubts + unused)

    def _could_group_thousands(self, place: int) -> bool:
        """True of counts such as 2.000 in a table whose other numbers have no point."""
        table = self.table
        pointed = [at for at, column in enumerate(table.columns) if column.numeric and "." in column.chunks[0]]
        return (
            pointed == [place] and not table.options.decimal and bool(_GROUPED.search(table.columns[place].chunks[0]))
        )

    def _unit(self, places: list[int]) -> str:
        table = self.table
        units = sorted({table.columns[place].unit for place in places} - {""})
        if len({unit.lower() for unit in units}) > 1:
            raise InputError(f"{table.source}: max and min are in different units, {' and '.join(units)}; convert one")
        of_others = {column.unit for place, column in enumerate(table.columns) if place not in places}
        above = [unit for unit in mentioned_units(table.preamble.splitlines()) if unit not in of_others]
        unit = next(iter(units + above), "")
        about_values = [text for text in table.titles if not units or re.search(r"(?i)\b(?:in|units?)\b", text)]
        rivals = mentioned_units([*about_values, *table.remarks])
        if rival := next(
            (other for other in rivals if other not in of_others and other.lower() not in unit.lower().split()), ""
        ):
            read = f'in "{unit}"' if unit else "without a unit"
            self._doubts.append(
                f'the loads are read {read}, but the file also mentions "{rival}"; keep only the true unit'
            )
        return unit


def _states_a_factor(text: str) -> bool:
    is_a_quantity = text[:1].isdigit()  # as in 1000 cycles of a gust spectrum
    return bool(_SCALE.search(text)) or (stated_multiplier(text) is not None and not is_a_quantity)


def _is_about_counts(text: str) -> bool:
    is_factor = stated_multiplier(text) is not None and bool(_INSTRUCTION.search(text))
    return is_factor and speaks_of_cycles(text) and not speaks_of_loads(text)
