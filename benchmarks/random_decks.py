"""Seeded decks of a small bar, which mix what our shortcuts in CalculiX must get right or leave alone.

python -m benchmarks.random_decks [COUNT]
"""

import sys
from collections.abc import Iterable

import numpy as np

from benchmarks import random_materials
from benchmarks.random_bars import Bar, line, random_bar
from benchmarks.random_materials import pick
from benchmarks.stock_decks import Summary, compare_decks

COUNT, TOLERANCE = 400, 1e-4
_TIGHT = "*CONTROLS,PARAMETERS=FIELD\n1e-6,1e-6,,,1e-6\n"
_PRINT = "*NODE PRINT,NSET=BODY,FREQUENCY=999\nU\n*EL PRINT,ELSET=EALL,FREQUENCY=999\nS\n"


def _grip(random: np.random.Generator, bar: Bar) -> tuple[str, list[int]]:
    """The cards that tie the far end, and the nodes that are left to take the load."""
    first, *others = bar.end
    match pick(random, {"free": 4, "equation": 2, "chain": 1, "rigid": 1, "transform": 1, "coupling": 1, "plane": 1}):
        case "equation":
            return "*EQUATION\n" + "".join(f"2\n{node},1,1,{first},1,-1\n" for node in others), [first]
        case "chain":
            a, b, c = others[:3]
            return f"*EQUATION\n3\n{a},2,2,{b},2,-1.5,{first},3,-0.5\n2\n{b},2,1,{c},2,-1\n", [first]
        case "rigid":
            return f"*RIGID BODY,NSET=END,REF NODE={bar.spare},ROT NODE={bar.spare + 1}\n", [bar.spare]
        case "transform":
            return f"*TRANSFORM,NSET=END,TYPE={random.choice(['R', 'C'])}\n9,-3,-2,1,-4,-3\n", bar.end
        case "coupling" if bar.faces:
            coupling = f"*COUPLING,REF NODE={bar.spare},SURFACE=FACE,CONSTRAINT NAME=GRIP\n"
            return f"{coupling}*{random.choice(['KINEMATIC', 'DISTRIBUTING'])}\n1,3\n", [bar.spare]
        case "plane" if len(bar.end) == 4:
            return f"*MPC\nPLANE,{line(bar.end)}", bar.end
    return "", bar.end


def _loads(random: np.random.Generator, bar: Bar, loaded: list[int], is_warmed: bool) -> str:
    """The axial force is near the load at which the plastic materials yield."""
    axial_force = bar.section * random.uniform(-260, 260)
    forces = np.array([axial_force, *random.uniform(-0.02, 0.02, 2) * axial_force]) / len(loaded)
    cards = "*CLOAD\n" + "".join(f"{node},{k},{force:.6g}\n" for node in loaded for k, force in enumerate(forces, 1))
    match pick(random, {"none": 8, "pressure": 1, "gravity": 1, "support": 2}):
        case "pressure":
            cards += f"*DLOAD\n1,P1,{random.uniform(-20, 20):.4g}\n"
        case "gravity":
            cards += "*DLOAD\nEALL,GRAV,3e8,0,0.6,0.8\n"
        case "support":
            cards += f"*BOUNDARY\n1,2,2,{random.uniform(-0.002, 0.002):.4g}\n"
    return cards + f"*TEMPERATURE\nBODY,{random.uniform(0, 60):.4g}\n" * is_warmed


def random_deck(seed: int) -> str:
    random = np.random.default_rng(seed)
    bar = random_bar(random)
    grip, loaded = _grip(random, bar)
    cards = [bar.cards, grip]
    for half in ("NEAR", "FAR"):
        cards.append(random_materials.section(random, half))
    is_linear = "*PLASTIC" not in "".join(cards)
    cards.append("*BOUNDARY\nROOT,1,3\n")
    if is_warmed := random.random() < 0.15:
        cards.append("*INITIAL CONDITIONS,TYPE=TEMPERATURE\nNALL,20\n")
    if random.random() < 0.05:
        cards.append("*INITIAL CONDITIONS,TYPE=STRESS\n1,1,40,-10,0,15,0,0\n")
    for _ in range(random.integers(1, 4)):
        geometry = ",NLGEOM" if random.random() < 0.08 else ""
        loads = _loads(random, bar, loaded, is_warmed)
        procedure = f"{_TIGHT}*STATIC,DIRECT" if random.random() < 0.3 else "*STATIC"
        cards.append(f"*STEP,INC=200{geometry}\n{procedure}\n{random.choice([0.25, 0.5, 1])},1\n")
        cards.append(f"{loads}{_PRINT}*END STEP\n")
    match pick(random, {"none": 12, "frequency": 1, "perturbation": 1}) if is_linear else "none":
        case "frequency":
            cards.append("*STEP\n*FREQUENCY\n3\n*END STEP\n")
        case "perturbation":
            cards.append(f"*STEP,PERTURBATION\n*STATIC\n{_loads(random, bar, loaded, False)}{_PRINT}*END STEP\n")
    return "".join(cards)


def compare_random_decks(seeds: Iterable[int]) -> Summary:
    return compare_decks({str(seed): random_deck(seed) for seed in seeds}, TOLERANCE)


if __name__ == "__main__":
    result = compare_random_decks(range(int(sys.argv[1]) if sys.argv[1:] else COUNT))
    print(result)
    sys.exit(bool(result.disagreeing))
