"""Turns a finished run's progress into the files of its result."""

import dataclasses
import platform
from collections.abc import Mapping, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

from glareccx.case import Case
from glareccx.case.stress import gross_section
from glareccx.mechanics.strength import knee_load
from glareccx.mesh import Mesh
from glareccx.native.prebuilt import build_name
from glareccx.results import outlines
from glareccx.results.assumptions import assumptions
from glareccx.results.frames import write_frames
from glareccx.results.result import HISTORY, Result
from glareccx.results.tables import write_csv
from glareccx.results.warnings import warnings
from glareccx.running.progress import CRACKS, Progress, governing_phase
from glareccx.spectrum import Load, Spectrum


@dataclasses.dataclass(frozen=True)
class Additions:
    """What a method found beyond its progress: fields of the result, remarks, and the rows of `delamination.csv`."""

    fields: Mapping[str, Any] = dataclasses.field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    outlines: Sequence[Mapping[str, object]] = ()
    notes: tuple[str, ...] = ()
    effort: Mapping[str, float] = dataclasses.field(default_factory=dict)


def write_result(
    folder: Path,
    case: Case,
    inputs: dict[str, str],
    spectrum: Spectrum | None,
    mesh: Mesh | None,
    progress: Progress,
    additions: Additions | None = None,
) -> Result:
    """`result.json` is written last: a folder that has it holds a finished run."""
    assert progress.verdict
    additions = additions or Additions()
    write_csv(folder / HISTORY, progress.history)
    section = gross_section(case, mesh)
    if spectrum and case.load:
        fields = _loads(case.load, spectrum, section) | _fatigue_figures(progress, spectrum)
    else:
        fields = _static_figures(progress)
    effort = dataclasses.asdict(progress.effort) | {"point_cycles": progress.point_cycles}
    effort |= {f"{part}_seconds": round(seconds, 3) for part, seconds in progress.seconds.items()}
    if mesh:
        frames = write_frames(folder, mesh, progress.frames, by_cycle=spectrum is not None)
        fields |= {"frames": tuple(frames), "layers": mesh.layers, "mirrors": mesh.mirrors}
        effort |= {"elements": len(mesh.elements), "nodes": len(mesh.nodes)}
    if rows := outlines.delamination_outlines(mesh, progress.frames) if mesh else additions.outlines:
        write_csv(folder / outlines.FILE_NAME, rows)
    if progress.verdict.status == "failed":
        fields["governing_phase"] = "interface" if case.specimen.starter else governing_phase(progress, case.has_metal)
    libraries = {name: version(name) for name in ("glareccx", "gmsh", "numpy")}
    result = Result(
        folder=folder,
        title=case.title,
        analysis=case.analysis,
        status=progress.verdict.status,
        evidence=progress.verdict.evidence,
        warnings=tuple(dict.fromkeys((*warnings(case, spectrum, mesh, progress), *additions.warnings))),
        gross_section=section,
        temperature=case.laminate.temperature,
        stress_concentration=progress.stress_concentration,
        fibre_strength=progress.fibre_strength,
        cycles=progress.cycle,
        solver_starts=progress.effort.starts,
        assumptions=tuple(dict.fromkeys((*assumptions(case, spectrum, progress, mesh), *additions.notes))),
        events=tuple(sorted(progress.events, key=lambda event: event.cycle)),
        effort=effort | dict(additions.effort),
        case=case.resolved(),
        inputs=inputs,
        versions=libraries | {"python": platform.python_version(), "calculix": "2.20", "solver_build": build_name()},
        **fields | dict(additions.fields),
    )
    result.save()
    return result


def _has_failed(progress: Progress) -> bool:
    return progress.verdict is not None and progress.verdict.status == "failed"


def _loads(load: Load, spectrum: Spectrum, section: float | None) -> dict[str, Any]:
    return {
        "reference_load": load.reference,
        "reference_stress": load.reference_stress or (load.reference / section if section else None),
        "min_load": float(spectrum.low.min()) * load.reference,
        "max_load": float(spectrum.high.max()) * load.reference,
    }


def _fatigue_figures(progress: Progress, spectrum: Spectrum) -> dict[str, Any]:
    starts = [event.cycle for event in progress.events if (event.phase, event.what) == ("metal", CRACKS)]
    start, flights = min(starts, default=None), spectrum.flight_of(progress.cycle)
    figures: dict[str, Any] = {
        "cycles_per_pass": len(spectrum),
        "flights_per_pass": spectrum.flights,
        "flights": flights,
        "initiation_cycles": start,
        "initiation_flights": spectrum.flight_of(start),
    }
    if _has_failed(progress):
        figures |= {"life_cycles": progress.cycle, "life_passes": progress.cycle / len(spectrum)}
        figures["life_flights"] = flights
    return figures


def _static_figures(progress: Progress) -> dict[str, Any]:
    displacement, load = (np.array([row[key] for row in progress.history]) for key in ("displacement", "load"))
    peak = float(load.max())
    return {
        "peak_load": peak,
        "knee_load": knee_load(displacement, load),
        "ultimate_load": peak if _has_failed(progress) else None,
    }
