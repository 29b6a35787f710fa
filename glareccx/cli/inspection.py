"""`glareccx inspection`: the threshold and the interval of inspections."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, cast

import typer
from typer import Option

from glareccx.cli.options import CaseFile, Settings, read_case
from glareccx.cli.progress import progress_bar
from glareccx.errors import SolverError
from glareccx.inspection import Inspection, plan_inspection, words
from glareccx.inspection.outcome import PLOT, TABLE, SeenIn
from glareccx.inspection.terms import FACTORS


def _factor(name: str, time: str) -> typer.models.OptionInfo:
    return Option(metavar="NUMBER", help=f"The {name} is the time {time} over this. [assumed: {FACTORS[name]:g}]")


def inspection(
    case_file: CaseFile,
    detectable: Annotated[
        str, Option(metavar="LENGTH", help="The crack that an inspection finds, measured as specimen.crack is.")
    ],
    limit_load: Annotated[str, Option(metavar="LOAD", help="A force or a gross stress, as in 12kN or 200MPa.")],
    threshold_factor: Annotated[float | None, _factor("threshold", "from new to the critical crack")] = None,
    interval_factor: Annotated[float | None, _factor("interval", "from the detectable crack to the critical")] = None,
    seen_in: Annotated[str, Option(metavar="outer|any", help="The sheets in which a crack can be found.")] = "outer",
    settings: Settings = None,
    out: Annotated[Path | None, Option(help="The folder. [default: runs/<case name>-inspection]")] = None,
    force: Annotated[bool, Option("--force", help="Discard the runs that the folder holds.")] = False,
) -> None:
    """Find when to inspect first, and how often. The same command again resumes."""
    case = read_case(case_file, settings)
    with progress_bar() as show:
        found = plan_inspection(
            case,
            out or Path("runs") / f"{case_file.stem}-inspection",
            detectable=detectable,
            limit_load=limit_load,
            threshold_factor=threshold_factor,
            interval_factor=interval_factor,
            seen_in=cast(SeenIn, seen_in.lower()),
            force=force,
            watch=lambda name, status: show(status, name),
        )
    typer.echo("\n".join(summary(found)))
    if found.errors:
        raise SolverError(f"the run in {found.folder / str(found.errors[0].folder)} gave no answer; see above")


def summary(found: Inspection) -> Iterator[str]:
    if found.title:
        yield f"Inspection of the case: {found.title}"
    yield from (f"Warning: {warning}" for warning in found.warnings)
    yield from ("", f"{words.headline(found)}.", f"{found.evidence[0].upper()}{found.evidence[1:]}.", "")
    yield from (f"{name}: {value}" for name, value in words.key_figures(found))
    yield ""
    yield from (f"Note: {note}" for note in found.assumptions)
    yield from (f"Table: {found.folder / TABLE}", f"Plot: {found.folder / PLOT}")
