import typer

from glareccx.doctor import findings


def doctor() -> None:
    """Say what is installed, what is missing and how to get it, and run a short check. The status is 1 if any fails."""
    is_sound = True
    for finding in findings():
        typer.echo(f"{finding.name:10} {finding.state:8} {finding.words}")
        is_sound &= finding.state != "missing"
    if not is_sound:
        raise typer.Exit(1)
