"""Writes a run's report. Matplotlib is slow to load, so that waits until a page is drawn."""

import logging
from pathlib import Path

from glareccx.files.storage import write_text
from glareccx.report import sketch
from glareccx.results import Result, load_result
from glareccx.spectrum import Spectrum

FILE_NAME = "report.html"
REPORT_FILES = (FILE_NAME, sketch.FILE_NAME)
_log = logging.getLogger(__name__)


def write_report(run: Result | str | Path, path: str | Path | None = None) -> Path:
    """Write the page of a finished run, given as its result or its folder. The default is `report.html` there.

    A figure that cannot be drawn is named, with the reason, on the page and in a logged warning.
    """
    from glareccx.report.page import render

    result = run if isinstance(run, Result) else load_result(run)
    target = result.folder / FILE_NAME if path is None else Path(path)
    write_text(target, render(result))
    return target


def with_report(result: Result, spectrum: Spectrum | None) -> Result:
    """End a run with its report, if the case asks for one. The result is stored by now, and no fault here loses it."""
    try:
        (result.folder / FILE_NAME).unlink(missing_ok=True)  # it would be that of an earlier run-out
        if spectrum:
            sketch.store_sketch(result, spectrum)
        if result.case["output"]["report"]:
            write_report(result)
    except Exception as error:
        _log.warning("warning: the result is stored, but its report is not (%s); try `glareccx report`", error)
    return result
