"""The file in which a run's first start leaves its model and ordering, for the later ones: `ccx_umat/fem/layout.c`."""

import os
import tempfile
import weakref
from collections.abc import Callable
from pathlib import Path

from glareccx.arrays import Ints


class Layout:
    """The file has no name, so it cannot outlive its run, or be taken for another's."""

    def __init__(self) -> None:
        self._key: object = None
        self._descriptor = -1
        self._close: Callable[[], object] = lambda: None

    def file_for(self, folder: Path, deck: object, springs: Ints | None) -> int:
        """Its descriptor. The file is a new one if the springs, or `deck`, which stands for that, have changed."""
        if (key := (deck, None if springs is None else springs.tobytes())) != self._key:
            with tempfile.TemporaryFile(dir=folder) as file:
                descriptor = os.dup(file.fileno())
            self._close()
            self._key, self._descriptor, self._close = key, descriptor, weakref.finalize(self, os.close, descriptor)
        return self._descriptor
