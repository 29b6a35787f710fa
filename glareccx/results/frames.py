"""Frames as VTU files, with a `.pvd` series for ParaView."""

from dataclasses import dataclass
from pathlib import Path

import meshio
import numpy as np

from glareccx.arrays import Floats, Ints
from glareccx.files.storage import atomically, write_text, writing
from glareccx.mesh import Mesh
from glareccx.running.progress import Frame

FOLDER = "frames"
SERIES = "damage.pvd"


@dataclass(frozen=True)
class FrameFile:
    """A stored frame. `file` is relative to the run's folder, and `load` is in N."""

    file: str
    cycle: int
    load: float


@dataclass(frozen=True)
class FrameData:
    """The model's part of the specimen. `layer` numbers each element's entry in the result's layers, from 0."""

    nodes: Floats
    elements: Ints
    layer: Ints
    displacements: Floats
    fields: dict[str, Floats]


def write_frames(folder: Path, mesh: Mesh, frames: list[Frame], by_cycle: bool) -> list[FrameFile]:
    """The series' time is the cycle in a fatigue run, and the increment in a static one."""
    with writing(folder):
        (folder / FOLDER).mkdir(exist_ok=True)
        for old in (folder / FOLDER).glob("frame-*.vtu"):
            old.unlink()
    latest = {frame.cycle if by_cycle else frame.step: frame for frame in frames}
    files = [
        FrameFile(f"{FOLDER}/frame-{i:03d}.vtu", frame.cycle, frame.load) for i, frame in enumerate(latest.values())
    ]
    for frame, file in zip(latest.values(), files, strict=True):
        cells = {name: [values] for name, values in frame.fields.items()} | {"layer": [mesh.layer_of]}
        grid = meshio.Mesh(
            mesh.nodes[:-1], [("hexahedron", mesh.elements)], {"displacement": frame.displacements[:-1]}, cells
        )
        with atomically(folder / file.file) as partial:
            grid.write(partial, file_format="vtu")
    entries = "".join(
        f'    <DataSet timestep="{time}" file="{file.file}"/>\n' for time, file in zip(latest, files, strict=True)
    )
    header = '<?xml version="1.0"?>\n<VTKFile type="Collection" version="0.1">\n  <Collection>\n'
    write_text(folder / SERIES, f"{header}{entries}  </Collection>\n</VTKFile>\n")
    return files


def read_frame(path: Path) -> FrameData:
    grid = meshio.vtu.read(path)
    fields = {name: np.asarray(values[0], dtype=np.float64) for name, values in grid.cell_data.items()}
    layer = fields.pop("layer").astype(np.int64)
    return FrameData(grid.points, grid.cells[0].data, layer, grid.point_data["displacement"].astype(np.float64), fields)
