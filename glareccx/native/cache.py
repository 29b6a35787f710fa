"""A cache of compiled products outside the checkout, keyed on their inputs and safe under concurrent builds."""

import hashlib
import logging
import os
import shutil
from collections.abc import Callable, Iterable
from pathlib import Path

from filelock import FileLock

from glareccx.errors import BuildError

log = logging.getLogger(__name__)


def cache_root() -> Path:
    """`GLARECCX_CACHE`, or `glareccx` in the user's cache folder."""
    if named := os.environ.get("GLARECCX_CACHE"):
        return Path(named).resolve()
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "glareccx"


def key_of(parts: Iterable[str | Path]) -> str:
    """A short digest of strings, and of files' names and contents."""
    digest = hashlib.sha256()
    for part in parts:
        data = part.name.encode() + part.read_bytes() if isinstance(part, Path) else part.encode()
        digest.update(hashlib.sha256(data).digest())
    return digest.hexdigest()[:16]


def cached(name: str, description: str, make: Callable[[Path], None]) -> Path:
    """Return the folder `name`, first filling it with `make` if it is missing. It appears whole or not at all."""
    folder = cache_root() / name
    if folder.is_dir():
        return folder
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(f"{folder}.lock"):
            if not folder.is_dir():
                log.info("%s", description)
                partial = folder.with_name(f"{name}.partial")
                shutil.rmtree(partial, ignore_errors=True)
                partial.mkdir()
                try:
                    make(partial)
                    partial.rename(folder)
                finally:
                    shutil.rmtree(partial, ignore_errors=True)
    except OSError as error:
        raise BuildError(f"{folder}: {error.strerror}; make room, or name another folder in GLARECCX_CACHE") from error
    return folder
