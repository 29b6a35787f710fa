"""Arguments that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

from glareccx.case import Case, load_case
from glareccx.case.reading import parse_setting

CaseFile = Annotated[Path, typer.Argument(metavar="CASE", help="A case file.", show_default=False)]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="TABLE.KEY=VALUE", help="Override a key, or with no value remove it; repeatable."),
]


def read_case(path: Path, settings: list[str] | None) -> Case:
    return load_case(path, dict(parse_setting(text) for text in settings or []))
