"""The `glareccx` command. Only this package prints."""

import logging
import sys

import typer

from glareccx.cli.build import build
from glareccx.cli.check import check
from glareccx.cli.doctor import doctor
from glareccx.cli.example import example
from glareccx.cli.fit import fit
from glareccx.cli.inspection import inspection
from glareccx.cli.report import report
from glareccx.cli.residual import residual
from glareccx.cli.run import run
from glareccx.cli.scatter import scatter
from glareccx.cli.spectrum import spectrum
from glareccx.cli.stress_for_life import stress_for_life
from glareccx.cli.sweep import sweep
from glareccx.errors import GlareError

app = typer.Typer(
    help="Strength, fatigue life and failure mode of fibre metal laminates.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
_COMMANDS = run, check, report, sweep, scatter, stress_for_life, residual, inspection, fit, example, build, spectrum
for command in (*_COMMANDS, doctor):
    app.command()(command)


def main() -> None:
    """An error that the user can mend ends with its message and status 1."""
    log = logging.getLogger("glareccx")
    log.setLevel(logging.INFO)
    log.addHandler(logging.StreamHandler())
    try:
        app(prog_name="glareccx")
    except GlareError as error:
        typer.echo(f"error: {error}", err=True)
        sys.exit(1)
