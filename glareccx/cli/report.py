from pathlib import Path
from typing import Annotated

import typer

from glareccx.errors import InputError
from glareccx.report import write_report
from glareccx.results import load_result


def report(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder of a finished run.", show_default=False)],
    out: Annotated[Path | None, typer.Option(help="The page to write. [default: DIR/report.html]")] = None,
) -> None:
    """Write a run's report as one HTML page. The last line is its path."""
    if folder.is_file():
        raise InputError(f"{folder} is a file; name the folder of a run that has finished")
    if out and out.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"--out is {out}; name a file that ends in .html")
    result = load_result(folder)
    for warning in result.warnings:
        typer.echo(f"Warning: {warning}", err=True)
    typer.echo(write_report(result, out))
