from pathlib import Path
from typing import Annotated

import typer

from glareccx.errors import InputError
from glareccx.files.storage import write_text
from glareccx.files.toml import read_toml
from glareccx.schema import suggest
from glareccx.shipped import CASES


def example(name: Annotated[str | None, typer.Argument(help="The case to write here.")] = None) -> None:
    """List the shipped cases, or write one into the current folder."""
    shipped = {path.stem.lower(): path for path in sorted(CASES.glob("*.toml"))}
    if name is None:
        for path in shipped.values():
            typer.echo(f"{path.stem:24}{read_toml(path).get('title', '')}")
        return
    wanted = name.lower().removesuffix(".toml")
    if wanted not in shipped:
        raise InputError(f"there is no example {name!r}; {suggest(wanted, list(shipped))}")
    target, text = Path(shipped[wanted].name), shipped[wanted].read_text(encoding="utf-8")
    if target.exists() and target.read_bytes() != text.encode():
        raise InputError(f"{target} exists and differs from the example; move it away first")
    write_text(target, text)
    typer.echo(target)
