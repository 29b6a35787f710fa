"""`glareccx residual`: strength against cycles and against crack length."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from glareccx.cli.options import CaseFile, Settings, listed, read_case
from glareccx.cli.progress import progress_bar
from glareccx.errors import SolverError
from glareccx.residual import Residual, ResidualPoint, residual_strength
from glareccx.residual.outcome import PLOT, TABLE
from glareccx.runner import Status

_HEADINGS = ("Cycles", "Crack (mm)", "Load (N)", "Gross (MPa)", "Net (MPa)", "Warnings", "Fails first")
_LACKS = {"runout": "the load reached no peak; ", "error": "", "not-reached": ""}


def residual(
    case_file: CaseFile,
    cycles: Annotated[
        list[str] | None,
        Option(metavar="LIST", help="Cycles before each test, as in 20000,5e4. [default: five through the life]"),
    ] = None,
    cracks: Annotated[
        list[str] | None,
        Option(metavar="LIST", help="Crack lengths in a new specimen, as in 5,10. [default for a static case: five]"),
    ] = None,
    settings: Settings = None,
    out: Annotated[Path | None, Option(help="The folder. [default: runs/<case name>-residual]")] = None,
    force: Annotated[bool, Option("--force", help="Discard the runs that the folder holds.")] = False,
) -> None:
    """Find residual strength against cycles and crack length. The same command again resumes."""
    case, folder = read_case(case_file, settings), out or Path("runs") / f"{case_file.stem}-residual"
    stops, lengths = listed("--cycles", cycles), listed("--cracks", cracks)
    with progress_bar() as show:

        def watch(name: str, status: Status) -> None:
            show(status, name)

        found = residual_strength(case, folder, cycles=stops, cracks=lengths, force=force, watch=watch)
    typer.echo("\n".join(summary(found)))
    if found.errors:
        raise SolverError(f"{len(found.errors)} of {len(found.points)} runs did not finish; the table says why")


def summary(found: Residual) -> Iterator[str]:
    """Warnings are numbered, and each row names its own."""
    if found.title:
        yield f"Residual strength of the case: {found.title}"
    warnings = list(dict.fromkeys(warning for point in found.points for warning in point.warnings))
    yield from (f"Warning {number}: {warning}" for number, warning in enumerate(warnings, 1))
    rows = [_HEADINGS, *(_row(point, warnings) for point in found.points)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    yield ""
    yield from ("  ".join([*map(str.rjust, row[:-1], widths), row[-1]]) for row in rows)
    yield ""
    if found.fatigue_ending:
        yield f"Fatigue: {found.fatigue_ending}"
    yield from (f"Note: {note}" for note in found.assumptions)
    yield from (f"Table: {found.folder / TABLE}", f"Plot: {found.folder / PLOT}")


def _row(point: ResidualPoint, warnings: list[str]) -> tuple[str, ...]:
    figures = (point.crack_length, ".2f"), (point.ultimate_load, ",.0f"), (point.gross_stress, ".1f")
    return (
        f"{point.cycles:,}",
        *("-" if value is None else format(value, form) for value, form in (*figures, (point.net_stress, ".1f"))),
        ",".join(str(number) for number, warning in enumerate(warnings, 1) if warning in point.warnings) or "-",
        f"no strength: {_LACKS[point.status]}{' '.join(point.message.split())}"
        if point.status in _LACKS
        else point.first_failure or "-",
    )
