"""Damage in each layer over time, laid out as in Figs. 9 and 10 of Cheng et al."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection
from matplotlib.colors import Colormap, ListedColormap, Normalize
from matplotlib.figure import Figure

from glareccx.arrays import Floats
from glareccx.report.drawing import SOUND, plain
from glareccx.report.scene import Scene
from glareccx.report.topview import Raster, Window
from glareccx.results import Result

FAILED = 2.0
"""Stands in a map for an element that has failed. It lies above the colour scale, and is drawn black."""

# For each phase, its rows: the title, the field shown, and the field and value from which an element has failed.
_ROWS = {
    "metal": [("metal damage", "metal_damage", "metal_damage", 1.0)],
    "ply": [("fibre damage", "fibre_damage", "fibre_damage", 0.9), ("matrix damage", "matrix_damage", "", 0.0)],
    "interface": [("delamination", "interface_damage", "delaminated", 0.5)],
}
_SCALE = ListedColormap([SOUND, *colormaps["YlOrRd"](np.linspace(0.1, 0.9, 199))]).with_extremes(over="black")
_PIXELS = 240
_PANEL, _GAP, _LEFT, _RIGHT, _TOP, _BOTTOM = 1.6, 0.1, 1.2, 0.45, 0.5, 1.05  # inches


@dataclass(frozen=True)
class Row:
    """`values` has a row for each of the scene's frames, and a column for each quadrilateral of the layer."""

    layer: int
    title: str
    values: Floats


def damage_maps(result: Result, columns: int = 5) -> Figure:
    """A row for each sheet's damage, each ply's fibre and matrix damage, and each interface's; a column for each frame.

    A map shows the worst value through the layer's thickness, near the notch and mirrored to the full width.
    """
    scene = Scene(result, columns)
    return draw_rows(scene, map_rows(scene))


def map_rows(scene: Scene) -> list[Row]:
    """Sheets come first, then plies, then interfaces. A beam's arms are left out unless they are damaged."""
    rows = []
    for phase, kinds in _ROWS.items():
        fields = [
            (title, np.where(scene.field(judge) >= limit, FAILED, scene.field(shown)) if judge else scene.field(shown))
            for title, shown, judge, limit in kinds
        ]
        for index, layer in enumerate(scene.result.layers):
            name = plain(layer.name) + (f", {layer.angle:g}°" if phase == "ply" else "")
            if layer.phase == phase:
                own = [Row(index, f"{name}\n{title}", values[:, scene.layer == index]) for title, values in fields]
                rows += [row for row in own if not scene.lies_level or phase == "interface" or row.values.any()]
    return rows


def draw_rows(scene: Scene, rows: Sequence[Row]) -> Figure:
    """The panels are placed directly, as a layout engine takes seconds over so many."""
    window, columns = scene.near_the_notch(), len(scene.indices)
    along, across = window.size
    true_shape = across / along if scene.lies_level else along / across
    shape = float(np.clip(true_shape, 0.4, 1.5))
    tall = _PANEL * shape
    width = _LEFT + max(columns, 3) * (_PANEL + _GAP) + _RIGHT
    height = _TOP + len(rows) * (tall + _GAP) + _BOTTOM
    figure = Figure(figsize=(width, height))

    def panel(left: float, bottom: float, wide: float, high: float) -> Axes:
        return figure.add_axes((left / width, bottom / height, wide / width, high / height))

    pixels = _PIXELS, round(_PIXELS * shape)
    for number, row in enumerate(rows):
        quads = scene.quads[scene.layer == row.layer]
        raster = Raster(quads, window, pixels if scene.lies_level else pixels[::-1])
        bottom = height - _TOP - number * (tall + _GAP) - tall
        figure.text((_LEFT - _GAP) / width, (bottom + tall / 2) / height, row.title, ha="right", va="center", size=9)
        for column, values in enumerate(row.values):
            axes = panel(_LEFT + column * (_PANEL + _GAP), bottom, _PANEL, tall)
            show(axes, scene, window, raster.highest(values), _SCALE, Normalize(0, 1))
            if len(cracks := scene.cracks(row.layer, column)):
                axes.add_collection(LineCollection(list(cracks[..., ::-1]), colors="#0050ff"), autolim=False)
            if not scene.lies_level:
                _mark_hidden(axes, window, quads[values == FAILED])
            if number == 0:
                axes.set_title("\n".join(scene.label(column)), size=9, y=1)
            if (number, column) == (len(rows) - 1, columns - 1):
                _dimension(axes, scene.lies_level, to_scale=shape == true_shape)
            else:
                axes.set_axis_off()
    scale = ScalarMappable(Normalize(0, 1), _SCALE)
    bar = figure.colorbar(scale, panel(_LEFT, 0.42, 2 * _PANEL, 0.1), orientation="horizontal", extend="max")
    bar.ax.tick_params(labelsize=8)
    bar.set_label("Damage. Black: failed. Blue line: crack. ▲: failure beyond the view.", size=8)
    return figure


def show(axes: Axes, scene: Scene, window: Window, picture: Floats, colours: Colormap, scale: Normalize) -> None:
    """A coupon's load runs up the page, and a beam lies across it."""
    extent = (*window.x, *window.y) if scene.lies_level else (*window.y, *window.x)
    data = picture.T if scene.lies_level else picture
    axes.imshow(data, colours, scale, origin="lower", extent=extent, aspect="auto", interpolation="nearest")


def _mark_hidden(axes: Axes, window: Window, failed: Floats) -> None:
    x = failed[..., 0]
    for hidden, place, marker in ((x.min(axis=1) >= window.x[1], 0.94, "^"), (x.max(axis=1) <= window.x[0], 0.06, "v")):
        if hidden.any():
            axes.plot(0.06, place, marker, color="black", markeredgecolor="white", transform=axes.transAxes)


def _dimension(axes: Axes, lies_level: bool, to_scale: bool) -> None:
    axes.yaxis.tick_right()
    axes.locator_params(nbins=3)
    axes.tick_params(labelsize=7, length=2)
    axes.spines[:].set_visible(False)
    label = "mm along the beam" if lies_level else "mm; the load acts ↕"
    axes.set_xlabel(label if to_scale else f"{label}\n(the two scales differ)", size=7, labelpad=1)
