"""What the figures share. They use matplotlib's Figure alone, so they need no display and keep no global state."""

import contextlib
import io
import warnings
from collections.abc import Iterator
from typing import Literal

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, MaxNLocator

from glareccx.arrays import Floats

DPI = 150
SOUND = "#dfe3e8"
"""The colour of material without damage."""
_LONGEST_LABEL = 40


def plain(text: str) -> str:
    """A user's text as one short line, which matplotlib will not read as mathematics."""
    line = " ".join("".join(char if char.isprintable() else " " for char in text).split())
    return (line if len(line) <= _LONGEST_LABEL else f"{line[: _LONGEST_LABEL - 1]}…").replace("$", r"\$")


def force(newtons: float) -> str:
    return f"{newtons / 1000:,.2f} kN" if abs(newtons) >= 1000 else f"{newtons:.4g} N"


def load_unit(loads: Floats) -> tuple[str, float]:
    """An axis label that suits these loads, and its unit in N."""
    return ("Load (kN)", 1000.0) if abs(loads).max() >= 1000 else ("Load (N)", 1.0)


def chart(x_label: str, y_label: str) -> tuple[Figure, Axes]:
    """One plot, small enough for its text to be read on a phone."""
    figure = Figure(figsize=(5, 3.5), layout="constrained")
    axes = figure.add_subplot(xlabel=x_label, ylabel=y_label)
    axes.grid(color="0.9")
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)
    return figure, axes


def count_along_x(axes: Axes) -> None:
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    axes.xaxis.set_major_formatter(EngFormatter(sep=""))


@contextlib.contextmanager
def default_style() -> Iterator[None]:
    """Keep the user's matplotlibrc out of our files. A letter that the font lacks is drawn as a box."""
    with matplotlib.style.context(["default", {"svg.hashsalt": "glareccx"}]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


def image(figure: Figure, kind: Literal["png", "svg"]) -> bytes:
    file = io.BytesIO()
    figure.savefig(file, format=kind, dpi=DPI, metadata={"Date": None} if kind == "svg" else None)
    return file.getvalue()
