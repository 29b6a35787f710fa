"""Writes a fit's material file and plot."""

import os
from pathlib import Path

from glareccx.errors import InputError, StorageError
from glareccx.files.storage import atomically, write_text, writing
from glareccx.files.toml import read_toml
from glareccx.fitting.document import material_document
from glareccx.fitting.outcome import Fit
from glareccx.materials.catalogue import is_file_name


def save_fit(fit: Fit, path: str | Path, *, force: bool = False) -> tuple[Path, Path]:
    """Write the material to `path` and the plot beside it, and return both paths.

    An earlier fit of the same law is replaced. Any other file is kept, unless `force` is set.
    """
    import tomli_w

    from glareccx.fitting.plot import draw  # matplotlib is slow to import

    path = Path(path)
    if not is_file_name(path.name):
        raise InputError(f"{path}: a case knows a material file by its ending; end the name with .toml")
    if path.resolve() in _bases(fit.base):
        raise InputError(f"{path} is the base of this fit, which the new file refers to; name another with --out")
    picture = path.with_suffix(".png")
    heading = f"# Written by glareccx fit {fit.law.name}, for [{'.'.join(fit.law.place)}].\n"
    with writing(path):
        is_ours = path.is_file() and path.read_bytes().startswith(heading.encode())
        if not (force or is_ours) and (taken := [file for file in (path, picture) if file.exists()]):
            remedy = "name another file with --out, or replace it with --force"
            raise StorageError(f"{taken[0]} exists, and is not from an earlier fit of this law; {remedy}")
        path.parent.mkdir(parents=True, exist_ok=True)
    base = os.path.relpath(Path(fit.base).resolve(), path.parent.resolve()) if is_file_name(fit.base) else fit.base
    write_text(path, heading + tomli_w.dumps(material_document(fit, base)))
    with atomically(picture) as partial:
        draw(fit, partial)
    return path, picture


def _bases(name: str) -> list[Path]:
    """The files from which a material inherits."""
    if not is_file_name(name):
        return []
    following = str(read_toml(Path(name)).get("base", "")).strip()
    return [Path(name).resolve(), *_bases(str(Path(name).parent / following) if is_file_name(following) else "")]
