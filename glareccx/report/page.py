"""The report as one HTML page, with its pictures inside it and no script."""

import base64
import logging
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

import jinja2

from glareccx.report import facts, figures
from glareccx.report.drawing import default_style, image
from glareccx.report.figures import Plot
from glareccx.results import Result

_log = logging.getLogger(__name__)


@dataclass
class _Gallery:
    """Plots, each with its image as a data address, and the reasons for those that are missing."""

    pictures: list[tuple[Plot, str]] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)

    def note_fault(self, error: Exception) -> None:
        self.faults.append(f"A figure could not be drawn: {error or type(error).__name__}")
        _log.warning("warning: the report is incomplete. %s", self.faults[-1])


def _gallery(plots: Callable[[Result], Iterator[Plot]], result: Result) -> _Gallery:
    """A fault costs only the figures that it touches."""
    gallery = _Gallery()
    try:
        for plot in plots(result):
            try:
                data = base64.b64encode(image(plot.draw(), "png" if plot.is_map else "svg")).decode()
                gallery.pictures.append((plot, f"data:image/{'png' if plot.is_map else 'svg+xml'};base64,{data}"))
            except Exception as error:
                gallery.note_fault(error)
    except Exception as error:
        gallery.note_fault(error)
    return gallery


def render(result: Result) -> str:
    pages = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    with default_style():
        return pages.get_template("page.html").render(
            result=result,
            case=result.case,
            facts=facts,
            spectrum=_gallery(figures.spectrum_plots, result),
            history=_gallery(figures.history_plots, result),
            fields=_gallery(figures.field_plots, result),
        )
