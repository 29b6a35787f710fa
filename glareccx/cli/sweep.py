"""`glareccx sweep`: one case over load levels, seeds or any key."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Option

from glareccx import sweeping
from glareccx.case.reading import parse_setting
from glareccx.cli.options import CaseFile, Settings
from glareccx.errors import InputError, SolverError
from glareccx.results.verdict import duration, newtons
from glareccx.sweeping import Sweep, SweepRun
from glareccx.sweeping.ledger import PLOT, TABLE
from glareccx.sweeping.outcome import LOAD, SEED, STRESS
from glareccx.sweeping.plan import describe, show
from glareccx.sweeping.values import parse_values

_HEADINGS = {LOAD: f"{LOAD} (N)", STRESS: f"{STRESS} (MPa)"}


def sweep(
    case_file: CaseFile,
    loads: Annotated[
        list[str] | None, Option(metavar="LIST", help="Reference loads, as in 18kN,21kN or 100..140:20MPa.")
    ] = None,
    seeds: Annotated[list[str] | None, Option(metavar="LIST", help="Seeds of the spectrum, as in 0..4 or 1,7.")] = None,
    vary: Annotated[
        list[str] | None, Option(metavar="TABLE.KEY=LIST", help="Any key, as in mesh.size=0.2,0.3; repeatable.")
    ] = None,
    settings: Settings = None,
    out: Annotated[Path | None, Option(help="The sweep's folder. [default: runs/<case name>-sweep]")] = None,
    workers: Annotated[int | None, Option(help="Runs at once on this machine. [default: one for each core]")] = None,
    scheduler: Annotated[str | None, Option(metavar="ADDRESS", help="A Dask scheduler, as in tcp://host:8786.")] = None,
    force: Annotated[bool, Option("--force", help="Discard these runs where the folder holds them.")] = False,
) -> None:
    """Run a case with each combination of values. The same command again resumes."""
    texts = [f"{key}={text}" for key, given in ((LOAD, loads), (SEED, seeds)) for text in given or []]
    made: list[SweepRun] = []

    def report(run: SweepRun, ended: int, total: int) -> None:
        made.append(run)
        typer.echo(f"[{ended}/{total}] {describe(run.values)}: {_verdict(run)}", err=True)

    result = sweeping.sweep(
        case_file,
        _varied([*texts, *(vary or [])]),
        out or Path("runs") / f"{case_file.stem}-sweep",
        settings=dict(parse_setting(text) for text in settings or []),
        workers=workers,
        scheduler=scheduler,
        force=force,
        watch=report,
    )
    if kept := len(result.runs) - len(made):
        typer.echo(f"{kept} of {len(result.runs)} runs had already finished; --force runs them again.", err=True)
    typer.echo("\n".join(_summary(result)))
    if result.errors:
        lines = [f"{len(result.errors)} of {len(result.runs)} runs did not finish; the same command resumes them"]
        raise SolverError("\n".join(lines + [f"{describe(run.values)}: {run.message}" for run in result.errors]))


def _varied(texts: list[str]) -> dict[str, list[Any]]:
    """A key that comes again adds its values."""
    varied: dict[str, list[Any]] = {}
    for text in texts:
        key, equals, values = (part.strip() for part in text.partition("="))
        if not (key and equals):
            raise InputError(f"--vary {text} names no values; write table.key=list, as in mesh.size=0.2,0.3")
        varied.setdefault(key.lower(), []).extend(parse_values(key, values))
    return varied


def _verdict(run: SweepRun) -> str:
    if run.status not in ("failed", "runout"):
        return "did not finish"
    if run.peak_load is None:
        figure = duration(run.cycles or 0, run.life_passes, run.life_flights)
    else:
        figure = f"{run.peak_load:,.1f} N"
    if run.status == "runout":
        return f"run-out at {figure}"
    reserve = f"; the fibres still bear {newtons(run.fibre_strength)}" if run.fibre_strength else ""
    return f"failed at {figure}, governed by the {run.governing_phase}{reserve}"


def _summary(result: Sweep) -> Iterator[str]:
    if result.title:
        yield f"Sweep of the case: {result.title}"
    if result.warnings:
        yield from (*(f"Warning: {warning}" for warning in result.warnings), "")
    rows = [[_HEADINGS.get(key, key) for key in result.keys] + ["Outcome"]]
    rows += [[*map(show, run.values.values()), _verdict(run)] for run in result.runs]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    yield from ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
    for group in result.scatter:
        start = f"Over {group.runs} seeds" + (f" at {describe(group.values)}" if group.values else "")
        if group.geometric_mean is None:
            yield f"{start}: no mean, as {group.runs - group.failed} gave no life"
        else:
            yield f"{start}: geometric mean {group.geometric_mean:,.0f} cycles, {group.shortest:,} to {group.longest:,}"
    yield from (f"Note: {note}" for note in result.assumptions)
    yield from (f"Table: {result.folder / TABLE}", f"Plot: {result.folder / PLOT}")
