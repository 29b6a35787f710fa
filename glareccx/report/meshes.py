"""A picture of a mesh before it is solved."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure

from glareccx.arrays import Floats
from glareccx.mesh import Mesh
from glareccx.mesh.model import Phase
from glareccx.report.drawing import plain
from glareccx.report.topview import footprints, mirrored

_COLOURS: dict[Phase, str] = {"metal": "#c5d5e6", "ply": "#f2d49b", "interface": "#c0392b"}


def mesh_views(mesh: Mesh) -> Figure:
    """The plan, a detail at the notch, and the side with its layers. Mirror images are pale."""
    nodes = mesh.nodes[:-1]
    figure = Figure(figsize=(10, 7.5), layout="constrained")
    views = figure.subplot_mosaic([["plan", "plan"], ["detail", "side"]], height_ratios=[1, 1.3])
    quads = footprints(nodes, mesh.elements)
    quads = quads[_distinct(quads)]
    everything = mirrored(quads, nodes, mesh.mirrors)
    sizes = np.ptp(quads, axis=1).min(axis=1)
    fine = quads[sizes <= 1.5 * sizes.min()].mean(axis=1)
    notch = mesh.paths[0].origin if mesh.paths else (mesh.boxes[1][mesh.unbonded, 0].max(initial=0), 0.0)
    finest = fine[np.linalg.norm(fine - notch, axis=1).argmin()]
    margin = max(20 * sizes.min(), 8 * np.median(sizes) if mesh.paths else 0)
    low = np.maximum(finest - margin, everything.min(axis=(0, 1)))
    high = np.minimum(finest + margin, everything.max(axis=(0, 1)))
    for name, title in (("plan", "Plan"), ("detail", "Detail")):
        _fill(views[name], everything[len(quads) :], "#f1f3f5", "0.8")
        _fill(views[name], quads, _COLOURS["metal"], "0.2")
        views[name].set(title=title, xlabel="x (mm)", ylabel="y (mm)", aspect="equal")
    if len(everything) > len(quads):
        views["plan"].set_title("Plan; the pale part is the mirror image of the model")
    views["detail"].set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    _side(views["side"], mesh)
    views["side"].set_xlim(max(low[0], nodes[:, 0].min()), high[0])
    return figure


def _side(axes: Axes, mesh: Mesh) -> None:
    """Seen from the lowest y: the nearer elements are drawn over the farther."""
    quads = footprints(mesh.nodes[:, [0, 2, 1]], mesh.elements)
    front = mesh.boxes[0][:, 1]
    for phase, colour in _COLOURS.items():
        own = np.flatnonzero(mesh.in_phase(phase))
        own = own[np.argsort(-front[own], kind="stable")]
        _fill(axes, quads[own][_distinct(quads[own])], colour, colour if phase == "interface" else "0.2")
    solids = [index for index, layer in enumerate(mesh.layers) if layer.phase != "interface"]
    labels = [
        plain(layer.name) + (f", {layer.angle:g}°" if layer.phase == "ply" else "")
        for layer in (mesh.layers[index] for index in solids)
    ]
    names = axes.secondary_yaxis("right")
    names.set_yticks([quads[mesh.layer_of == index, :, 1].mean() for index in solids], labels, size=8)
    title = "Side, above the mid-plane" if 2 in mesh.mirrors else "Side"
    axes.set(title=f"{title}; interfaces are red", xlabel="x (mm)", ylabel="z (mm)")


def _distinct(quads: Floats) -> np.ndarray:
    """The quadrilaterals that do not lie exactly behind an earlier one, in order."""
    return np.sort(np.unique(np.round(quads.mean(axis=1), 6), axis=0, return_index=True)[1])


def _fill(axes: Axes, quads: Floats, face: str, edge: str) -> None:
    if len(quads):
        width = 0.3 if face != edge else 1.5
        axes.add_collection(PolyCollection(list(quads), facecolors=face, edgecolors=edge, linewidths=width))
        axes.margins(0.01)
        axes.autoscale_view()
