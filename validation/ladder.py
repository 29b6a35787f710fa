"""The specimens on rungs 1 to 4, and what each rung may miss by."""

from dataclasses import astuple

from validation.specimens import BridgedCrack, CrackedPanel, CutSheet, GrowingBeam, NotchedSheet, Settings, Specimen

NOTCHES = (
    *(NotchedSheet("al-2060", stress, 0.06) for stress in (120, 150, 160, 200, 250)),
    *(NotchedSheet("al-2060", stress, -1) for stress in (65, 200)),
    *(NotchedSheet("al-2060", stress, 0.5) for stress in (175, 300)),
    NotchedSheet("al-2060", 160, 0.06, 10, 40),
    *(NotchedSheet("al-2024", stress, 0.1) for stress in (120, 180)),
    NotchedSheet("al-2024", 90, -1),
    NotchedSheet("al-2024", 180, 0.5),
    NotchedSheet("al-2024", 120, 0.1, 10, 40),
)
PANELS = tuple(
    CrackedPanel(metal, 80, ratio, overload)
    for metal in ("al-2024", "al-2060")
    for ratio, overload in ((0.1, 1), (-1, 1), (0.1, 1.5), (0.1, 2), (-0.5, 1.8))
)
BEAMS = tuple(
    GrowingBeam(shape, share, exponent)
    for shape in ("enf", "dcb", "mmb")
    for share, exponent in ((0.05, 0.75), (0.05, 8), (0.65, 8))
)
CUT_SHEETS = (
    *(CutSheet("2A", *rest) for rest in ((2, 100), (2, 200, 16), (3, 100, 16))),
    *(CutSheet("3", *rest) for rest in ((2, 40, 16), (3, 40, 16), (3, 100), (3, 100, 16), (3, 160, 16))),
)
BRIDGED = (BridgedCrack("GLARE 2A-2/1-0.4", 230_000, 260_000), BridgedCrack("GLARE 3-3/2-0.3", 220_000, 240_000))
TARGETS = {NotchedSheet: 0.25, CrackedPanel: 0.05, GrowingBeam: 0.15, CutSheet: 0.15, BridgedCrack: 0.30}

OTHER_RULES: dict[str, Settings] = {
    "local": {"fatigue.initiation": "local"},
    "removal": {"fatigue.method": "element-removal"},
    "paper": {"fatigue.interaction": "paper"},
    "threshold": {"fatigue.delamination": "threshold", "fatigue.runout": 10**6},
    "front": {"fatigue.delamination": "front"},
    "size-0.5": {"mesh.size": 0.5},
    "size-0.15": {"mesh.size": 0.15},
}
ALSO_RUN: dict[Specimen, tuple[str, ...]] = {
    **dict.fromkeys(NOTCHES[:5], ("local", "removal")),
    **dict.fromkeys(PANELS, ("paper",)),
    **dict.fromkeys(BEAMS[:3], ("threshold", "front")),
    CutSheet("3", 3, 100, 16): ("size-0.15",),
    **dict.fromkeys(BRIDGED, ("size-0.5", "size-0.15")),
}
SPECIMENS: tuple[Specimen, ...] = (*NOTCHES, *PANELS, *BEAMS, *CUT_SHEETS, *BRIDGED)


def variant(specimen: Specimen, rule: str = "default") -> str:
    """The name of a run, within its case."""
    return "_".join(map(str, (*astuple(specimen), rule))).replace(" ", "").replace("/", "-")


def runs() -> dict[str, Settings]:
    return {
        f"{specimen.case}/{variant(specimen, rule)}": specimen.settings() | OTHER_RULES.get(rule, {})
        for specimen in SPECIMENS
        for rule in ("default", *ALSO_RUN.get(specimen, ()))
    }
