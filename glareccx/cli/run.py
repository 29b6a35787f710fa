from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from glareccx import report, runner
from glareccx.case.slips import case_slips
from glareccx.cli.options import CaseFile, Settings, read_case
from glareccx.cli.progress import progress_bar
from glareccx.results import Result, verdict
from glareccx.results.result import FILE_NAME


def run(
    case_file: CaseFile,
    out: Annotated[Path | None, typer.Option(help="The run's folder. [default: runs/<case name>]")] = None,
    settings: Settings = None,
    force: Annotated[bool, typer.Option("--force", help="Discard the run that the folder holds.")] = False,
    quick: Annotated[
        bool, typer.Option("--quick", help="Stop at the map of first cracks, with its hot spots.")
    ] = False,
) -> None:
    """Run a case. The same command again resumes an unfinished run."""
    case = read_case(case_file, [*(settings or ()), *["fatigue.failure=first-crack"] * quick])
    folder = out or Path("runs") / (case_file.stem + "-quick" * quick)
    was_finished = (folder / FILE_NAME).exists() and not force
    slips = [f"Warning: {slip}" for slip in case_slips(case)]
    for slip in slips:  # at once, as they may make the run endless
        typer.echo(slip)
    with progress_bar() as watch:
        result = runner.run(case, folder, force=force, watch=watch)
    if was_finished:
        typer.echo("This run had already finished; --force runs it again.")
    typer.echo("\n".join(line for line in _summary(result) if line not in slips))


def _summary(result: Result) -> Iterator[str]:
    if result.title:
        yield result.title
    if result.warnings:
        yield from (*(f"Warning: {warning}" for warning in result.warnings), "")
    yield f"{'Failed' if result.status == 'failed' else 'Run-out'}: {result.evidence}."
    if reserve := verdict.fibre_reserve(result):
        yield reserve
    yield from (f"{name}: {value}" for name, value in verdict.key_figures(result))
    yield from verdict.hot_spot_lines(result)
    yield ""
    yield from (f"Note: {note}" for note in result.assumptions)
    if (page := result.folder / report.FILE_NAME).exists():
        yield f"Report: {page}"
    yield f"Results: {result.folder}"
