"""`glareccx stress-for-life`: the highest stress that gives a required life."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from glareccx import inverse, report
from glareccx.cli.many import Force
from glareccx.cli.options import CaseFile, Settings, read_case
from glareccx.cli.progress import progress_bar
from glareccx.errors import SolverError
from glareccx.inverse import StressForLife, Trial
from glareccx.inverse.outcome import TABLE
from glareccx.inverse.study import TOLERANCE
from glareccx.results.verdict import counted, duration, newtons

_LACKS = {
    "none": "no load that was tried gives this life",
    "unbounded": "every load that was tried gives this life, so none is the highest; check the spectrum and the life",
    "unfinished": "the search did not finish; the same command resumes it",
}


def stress_for_life(
    case_file: CaseFile,
    life: Annotated[str, Option("--life", metavar="LIFE", help='As in "2e5 cycles", "1.5 passes" or "90000 flights".')],
    tolerance: Annotated[float, Option(help="A share of the stress.")] = TOLERANCE,
    settings: Settings = None,
    out: Annotated[Path | None, Option(help="The folder. [default: runs/<case name>-stress]")] = None,
    force: Force = False,
) -> None:
    """Find the highest stress that gives a required life. The same command again resumes."""
    case, folder = read_case(case_file, settings), out or Path("runs") / f"{case_file.stem}-stress"
    with progress_bar() as show:
        found = inverse.stress_for_life(
            case, life, folder, tolerance=tolerance, force=force, watch=lambda name, status: show(status, name)
        )
    typer.echo("\n".join(summary(found)))
    if found.status != "found":
        raise SolverError(_LACKS[found.status])


def summary(found: StressForLife) -> Iterator[str]:
    if found.title:
        yield f"Stress for a life, in the case: {found.title}"
    yield from (f"Warning: {warning}" for warning in found.warnings)
    life, best = f"{found.life:,.12g} {found.unit}", found.deciding
    if best:
        what = "gross stress" if best.stress else "load"
        bound = "" if found.status == "found" else "at least "
        yield f"Highest reference {what} for {life}: {bound}{best.level}" + f" ({newtons(best.load)})" * bool(
            best.stress
        )
        if found.peak_stress and found.peak_stress != best.stress:
            yield f"  The spectrum's peak is then {found.peak_stress:,.4g} MPa."
        yield _outcome(best)
    else:
        yield f"No run showed {life}."
    short = [trial for trial in found.trials if trial.status != "error" and trial.load > (found.load or 0)]
    if short:
        yield _outcome(min(short, key=lambda trial: trial.load))
    levels = sorted(found.trials, key=lambda trial: trial.load)
    yield f"  {counted(len(levels), 'run')}, from {levels[0].level} to {levels[-1].level}."
    yield from (f"Note: {note}" for note in found.assumptions)
    yield f"Table: {found.folder / TABLE}"
    if best and (page := found.folder / best.folder / report.FILE_NAME).exists():
        yield f"Report: {page}"


def _outcome(trial: Trial) -> str:
    ending = "it fails after" if trial.status == "failed" else "it is a run-out: no failure in"
    return f"  At {trial.level} {ending} {duration(trial.cycles or 0, trial.passes, trial.flights)}."
