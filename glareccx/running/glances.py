"""Glances into a block that is still under way. They are for showing alone, and change no result."""

import contextlib
import math
import time
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from dataclasses import dataclass, field

INTERVAL = 1.0
"""Seconds from one glance to the next."""


@dataclass(frozen=True)
class Glance:
    seconds: float
    """Since the block began."""
    iterations: int
    """Of the block, so far."""
    done: float = 0.0
    """The share of the block's steps that are done, where their number is known."""
    block: int = 0
    row: dict[str, float] = field(default_factory=dict)
    """Like a row of the history, but of a state that need not be in equilibrium. A structure has none."""


@dataclass
class Onlooker:
    show: Callable[[Glance], None]
    last: float = -math.inf

    def is_due(self) -> bool:
        """It is so once in each interval."""
        if due := (now := time.monotonic()) - self.last >= INTERVAL:
            self.last = now
        return due


_ONLOOKER: ContextVar[Onlooker | None] = ContextVar("onlooker", default=None)


def onlooker() -> Onlooker | None:
    return _ONLOOKER.get()


@contextlib.contextmanager
def glancing(show: Callable[[Glance], None]) -> Iterator[None]:
    """Within it, every run of this thread calls `show` now and then."""
    token = _ONLOOKER.set(Onlooker(show, time.monotonic()))
    try:
        yield
    finally:
        _ONLOOKER.reset(token)
