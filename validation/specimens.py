"""The specimens of rungs 1 to 4. Each gives the keys that make it of a shipped case, and the life that it must have."""

import math
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from validation import references

Settings = dict[str, Any]


@dataclass(frozen=True)
class NotchedSheet:
    case: ClassVar[str] = "al2060-open-hole"
    metal: str
    stress: float
    ratio: float
    diameter: float = 4
    width: float = 30

    def settings(self) -> Settings:
        sizes = {"specimen.hole_diameter": self.diameter, "specimen.width": self.width}
        load = {"load.reference": f"{self.stress} MPa", "load.ratio": self.ratio}
        return sizes | load | {"specimen.length": 4 * self.width, "laminate.layers[1].material": self.metal}

    def life(self) -> float:
        if self.metal == "al-2024":
            return references.life_2024(self.stress, self.ratio, self.diameter, self.width)
        return references.life_2060(self.stress, self.ratio, references.hole_kt(self.diameter, self.width))


@dataclass(frozen=True)
class CrackedPanel:
    """Every `period` cycles, the first is `overload` times as high."""

    case: ClassVar[str] = "virkler"
    metal: str
    stress: float
    ratio: float
    overload: float = 1
    period: int = 1000
    end: float = 20

    def _blocks(self) -> list[tuple[float, int]]:
        return [(self.overload, 1), (1, self.period - 1)]

    def settings(self) -> Settings:
        blocks = [{"max": peak, "min": self.ratio, "cycles": count} for peak, count in self._blocks()]
        load = {"load.spectrum": "blocks", "load.ratio": None, "load.blocks": blocks}
        load |= {"load.reference": f"{self.stress} MPa"}
        return load | {"laminate.layers[1].material": self.metal, "fatigue.final_crack": self.end}

    def life(self) -> float:
        cycles = [(peak * self.stress, self.ratio * self.stress) for peak, n in self._blocks() for _ in range(n)]
        return references.crack_life(self.metal, cycles, 9, self.end, 152.4)


@dataclass(frozen=True)
class GrowingBeam:
    """Aluminium arms, with Eq. (19) at this exponent. `share` is G over the toughness of SY-14, midway."""

    case: ClassVar[str] = "enf-fatigue"
    shape: str
    share: float
    exponent: float
    start: float = 30
    end: float = 33
    span: float = 100

    @property
    def _beam(self) -> references.Beam:
        return references.Beam(self.shape, 2.25, self.span, 0.42 * self.span * (self.shape == "mmb"))

    @property
    def _peak(self) -> float:
        """The mixed-mode beam is near half mode II."""
        return self.share * {"dcb": 0.52, "enf": 1.61, "mmb": 0.8}[self.shape]

    @property
    def _load(self) -> float:
        return math.sqrt(self._peak / self._beam.release_rate(1, (self.start + self.end) / 2))

    @property
    def _coefficient(self) -> float:
        """For about 1e-4 mm a cycle."""
        return float(1e-4 / (self._peak / 1.61) ** self.exponent)

    def settings(self) -> Settings:
        shape = {"shape": self.shape, "length": self.span, "crack": self.start, "lever": self._beam.lever or None}
        law = {"coefficient": self._coefficient, "exponent": self.exponent}
        settings: Settings = {f"specimen.{key}": value for key, value in shape.items()}
        settings |= {f"materials.sy14.fatigue.{key}": value for key, value in law.items()}
        return settings | {"load.reference": self._load, "fatigue.final_crack": self.end}

    def life(self) -> float:
        return references.delamination_life(
            lambda a: self._coefficient * (self._beam.release_rate(self._load, a) * 0.99 / 1.61) ** self.exponent,
            self.start,
            self.end,
        )


@dataclass(frozen=True)
class CutSheet:
    """A grade with `sheets` of 0.4 mm and no curing stress, under the law of fm94 with this exponent in sqrt(G)."""

    case: ClassVar[str] = "glare2a-cut-sheet"
    grade: str
    sheets: int
    stress: float
    exponent: float = 7.5
    end: float = 15

    @property
    def laminate(self) -> str:
        return f"GLARE {self.grade}-{self.sheets}/{self.sheets - 1}-0.4"

    @property
    def release_rate(self) -> float:
        layers, metal = self.sheets - 1, 0.4 * self.sheets
        along, across = (0.133 * layers * count for count in {"2A": (2, 0), "3": (1, 1)}[self.grade])
        fibres, whole = (references.glare_stiffness(sheets, along, across) for sheets in (0, metal))
        force = self.stress * (metal + along + across)
        return references.cut_sheet_release_rate(force, whole - fibres, fibres, 2 * layers)

    @property
    def _coefficient(self) -> float:
        """For 1e-4 mm a cycle."""
        return float(1e-4 / (0.9 * np.sqrt(self.release_rate)) ** self.exponent)

    def settings(self) -> Settings:
        law = {
            "materials.fm94.fatigue.coefficient": self._coefficient,
            "materials.fm94.fatigue.exponent": self.exponent,
        }
        laminate = {"laminate.grade": self.laminate, "laminate.temperature": 120}
        return law | laminate | {"load.reference": f"{self.stress} MPa", "fatigue.final_crack": self.end}

    def life(self) -> float:
        return (self.end - 5) / 1e-4


@dataclass(frozen=True)
class BridgedCrack:
    """Without curing stress. The two lives are the range that a strip model after Alderliesten gives."""

    case: ClassVar[str] = "glare2a-centre-crack"
    grade: str
    shortest: int
    longest: int

    def settings(self) -> Settings:
        return {"laminate.grade": self.grade, "laminate.temperature": 120}

    def life(self) -> float:
        return (self.shortest + self.longest) / 2


Specimen = NotchedSheet | CrackedPanel | GrowingBeam | CutSheet | BridgedCrack
