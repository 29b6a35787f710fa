"""The shape of each delamination: how far it reaches along the load, across the width."""

import numpy as np

from glareccx.mesh import Mesh
from glareccx.running.progress import Frame

FILE_NAME = "delamination.csv"


def delamination_outlines(mesh: Mesh, frames: list[Frame]) -> list[dict[str, object]]:
    """For each frame, interface and position y, the lowest and the highest x of the failed elements there."""
    low, high = mesh.boxes
    rows: list[dict[str, object]] = []
    for frame in frames:
        for index, layer in enumerate(mesh.layers):
            failed = (mesh.layer_of == index) & (frame.fields["delaminated"] >= 0.5)
            centres = np.unique(np.round((low[failed, 1] + high[failed, 1]) / 2, 6))
            for y in centres[:: len(centres) // 100 + 1].tolist():
                across = failed & (low[:, 1] <= y) & (y <= high[:, 1])
                extent = {"x_from": float(low[across, 0].min()), "x_to": float(high[across, 0].max())}
                rows.append({"cycles": frame.cycle, "interface": layer.name, "y": y} | extent)
    return rows
