"""Files that appear whole or not at all."""

import contextlib
import os
from collections.abc import Iterator
from pathlib import Path

from glareccx.errors import StorageError


@contextlib.contextmanager
def writing(place: Path) -> Iterator[None]:
    """Turn a failure to write at `place` into an error that says what to do."""
    try:
        yield
    except OSError as error:
        remedy = "make room or mend the folder, then run the same command again; what was stored before is kept"
        raise StorageError(f"{place}: cannot be written ({error.strerror or error}); {remedy}") from error


@contextlib.contextmanager
def atomically(path: Path) -> Iterator[Path]:
    """Yield a file to write, which then replaces `path` in one step."""
    partial = path.with_name(f".partial-{path.name}")
    with writing(path):
        try:
            yield partial
            with partial.open("rb") as file:
                os.fsync(file.fileno())
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)


def write_text(path: Path, text: str) -> None:
    with atomically(path) as partial:
        partial.write_text(text, encoding="utf-8")
