"""Turns a finished run's progress into the files of its result."""

import dataclasses
import platform
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

from glareccx.analysis.progress import Progress
from glareccx.analysis.record import CRACKS, governing_phase
from glareccx.analysis.static import knee_load
from glareccx.case import Case
from glareccx.case.specimen import BEAMS
from glareccx.mesh import Mesh
from glareccx.results import outlines
from glareccx.results.assumptions import assumptions
from glareccx.results.frames import write_frames
from glareccx.results.result import HISTORY, Result
from glareccx.results.tables import write_csv
from glareccx.solver.build import build_name
from glareccx.spectrum import Spectrum


def write_result(
    folder: Path, case: Case, inputs: dict[str, str], spectrum: Spectrum | None, mesh: Mesh | None, progress: Progress
) -> Result:
    """`result.json` is written last: a folder that has it holds a finished run."""
    assert progress.verdict
    write_csv(folder / HISTORY, progress.history)
    fields: dict[str, Any] = _fatigue_figures(progress, len(spectrum)) if spectrum else _static_figures(progress)
    effort = dataclasses.asdict(progress.effort) | {"point_cycles": progress.point_cycles}
    effort |= {f"{part}_seconds": round(seconds, 3) for part, seconds in progress.seconds.items()}
    if mesh:
        frames = write_frames(folder, mesh, progress.frames, by_cycle=spectrum is not None)
        fields |= {"frames": tuple(frames), "layers": mesh.layers, "mirrors": mesh.mirrors}
        effort |= {"elements": len(mesh.elements), "nodes": len(mesh.nodes)}
        if rows := outlines.delamination_outlines(mesh, progress.frames):
            write_csv(folder / outlines.FILE_NAME, rows)
    if progress.verdict.status == "failed":
        has_metal = any(material.kind == "metal" for material in case.materials.values())
        fields["governing_phase"] = (
            "interface" if case.specimen.shape in BEAMS else governing_phase(progress, has_metal)
        )
    libraries = {name: version(name) for name in ("glareccx", "gmsh", "numpy")}
    result = Result(
        folder=folder,
        title=case.title,
        analysis=case.analysis,
        status=progress.verdict.status,
        evidence=progress.verdict.evidence,
        cycles=progress.cycle,
        solver_starts=progress.effort.starts,
        assumptions=assumptions(case, spectrum),
        events=tuple(sorted(progress.events, key=lambda event: event.cycle)),
        effort=effort,
        case=case.resolved(),
        inputs=inputs,
        versions=libraries | {"python": platform.python_version(), "calculix": "2.20", "solver_build": build_name()},
        **fields,
    )
    result.save()
    return result


def _has_failed(progress: Progress) -> bool:
    return progress.verdict is not None and progress.verdict.status == "failed"


def _fatigue_figures(progress: Progress, cycles_per_pass: int) -> dict[str, Any]:
    starts = [event.cycle for event in progress.events if (event.phase, event.what) == ("metal", CRACKS)]
    figures: dict[str, Any] = {"cycles_per_pass": cycles_per_pass, "initiation_cycles": min(starts, default=None)}
    if _has_failed(progress):
        figures |= {"life_cycles": progress.cycle, "life_passes": progress.cycle / cycles_per_pass}
    return figures


def _static_figures(progress: Progress) -> dict[str, Any]:
    displacement, load = (np.array([row[key] for row in progress.history]) for key in ("displacement", "load"))
    peak = float(load.max())
    return {
        "peak_load": peak,
        "knee_load": knee_load(displacement, load),
        "ultimate_load": peak if _has_failed(progress) else None,
    }
