import typer

from glareccx.solver.build import build_solver


def build() -> None:
    """Build the solver if needed. The last line is its path."""
    typer.echo(build_solver())
