"""A range of plausible values, and the sentence for a value outside it."""

import contextlib
import dataclasses
import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from glareccx.errors import InputError


class Unit(NamedTuple):
    """A value in this unit is `factor` times it, plus `offset`, in ours."""

    name: str
    factor: float
    offset: float = 0.0


KSI = 6.894757
"""In MPa."""
LENGTHS = (Unit("metres", 1e3), Unit("inches", 25.4), Unit("micrometres", 1e-3))
STRESSES = (Unit("GPa", 1e3), Unit("Pa", 1e-6), Unit("ksi", KSI), Unit("psi", KSI / 1e3))
MODULI = (*STRESSES, Unit("Msi", 1e3 * KSI))
ENERGIES = (Unit("J/m^2", 1e-3),)
PERCENT = (Unit("per cent", 0.01),)
TEMPERATURES = (Unit("kelvin (K)", 1, -273.15), Unit("°F", 5 / 9, -160 / 9))


def figure(value: float) -> str:
    return f"{value:,.0f}" if 1e4 <= abs(value) < 1e7 else f"{value:.4g}"


@dataclass(frozen=True)
class Range:
    """`others` are the units that a user may have meant. The one that comes nearest to `usual` is named first."""

    low: float
    high: float
    usual: float
    unit: str = ""
    others: tuple[Unit, ...] = ()
    beside: str = ""
    """The neighbour on which the bounds depend."""

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high

    def times(self, scale: float, beside: str) -> "Range":
        """This range of shares, as values."""
        bounds = {key: getattr(self, key) * scale for key in ("low", "high", "usual")}
        return dataclasses.replace(self, beside=beside, **bounds)

    def slips(self, key: str, value: object) -> Iterator[str]:
        """Nothing for a value in the range, for one that is no bare number, and for one whose sign is the fault."""
        if (number := bare(value)) is None or self.holds(number) or number <= 0 < self.low:
            return
        unit = f" {self.unit}".rstrip()
        where = f"beside {self.beside}, " * bool(self.beside)
        bounds = f"{figure(self.low)} to {figure(self.high)}{unit}"
        yield f"{key} is {figure(number)}{unit}, where {where}{bounds} is plausible. {self._remedy(number)}"

    def _remedy(self, value: float) -> str:
        meant = {unit.name: value * unit.factor + unit.offset for unit in self.others}
        names = sorted(
            (name for name in meant if self.holds(meant[name])), key=lambda name: self._distance(meant[name])
        )
        readings = [f"in {name}, write {meant[name]:.5g}" for name in names]
        return f"If it is {'; if '.join(readings)}." if readings else "Check it, and its unit."

    def _distance(self, value: float) -> float:
        return abs(math.log(value / self.usual)) if self.low > 0 else abs(value - self.usual)


@contextlib.contextmanager
def blaming(source: str, slips: Callable[[], Iterable[str]]) -> Iterator[None]:
    """A slip in one key is often refused as a fault of its neighbour, so such an error starts with the slips."""
    try:
        yield
    except InputError as error:
        lines = [f"{source}: {slip}" for slip in slips() if slip not in str(error)]
        raise InputError("\n".join([*lines, str(error)])) from error.__cause__


def bare(value: object) -> float | None:
    """The tables may not have been validated yet, and so may hold anything."""
    is_number = isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300
    return float(value) if is_number else None  # type: ignore[arg-type]


def table_at(tables: object, key: str) -> Mapping[str, Any]:
    found = tables.get(key) if isinstance(tables, Mapping) else None
    return found if isinstance(found, Mapping) else {}


def entries(table: Mapping[str, Any], key: str) -> list[tuple[int, Any]]:
    """Of a list, numbered from 1."""
    found = table.get(key)
    return list(enumerate(found, 1)) if isinstance(found, list | tuple) else []


def outside(place: str, table: Mapping[str, Any], ranges: Mapping[str, Range]) -> Iterator[str]:
    for key, plausible in ranges.items():
        yield from plausible.slips(f"{place}.{key}".lstrip("."), table.get(key))
