"""The progress of a run, on standard error."""

import contextlib
import time
from collections.abc import Callable, Iterator

import typer
from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn
from rich.table import Column

from glareccx.runner import Status
from glareccx.running.forecast import Forecast, lost_share
from glareccx.running.glances import Glance, glancing

LOG_INTERVAL = 10.0
LONG_BLOCK = 3.0
"""Seconds, after which a block shows its own progress."""


class _Display:
    def __init__(self, bar: Progress) -> None:
        self._bar, self._task = bar, bar.add_task("starting", total=1)
        self._forecast, self._status, self._name = Forecast(), Status(0, {}), ""
        self._logged, self._began = -LOG_INTERVAL, time.monotonic()

    def after_block(self, status: Status, name: str = "") -> None:
        self._forecast.end_block(time.monotonic() - self._began)
        self._status, self._name, self._began = status, name, time.monotonic()
        self._show(status, name)

    def within_block(self, glance: Glance) -> None:
        left = self._forecast.seconds_left(glance)
        if glance.seconds >= LONG_BLOCK:
            status = Status(glance.block, glance.row) if glance.row else self._status
            name = self._name * (not glance.row or glance.block == self._status.solver_starts + 1)
            self._show(status, name, f"iteration {glance.iterations:,}", f"about {duration(left)} to the block's end")

    def _show(self, status: Status, name: str, *more: str) -> None:
        lost = lost_share(status.row)
        text = f"{name}: " * bool(name) + ", ".join([*(progress_words(status, lost) if status.row else ()), *more])
        self._bar.update(self._task, completed=lost, description=text)
        if self._bar.disable and time.monotonic() - self._logged > LOG_INTERVAL:
            self._logged = time.monotonic()
            typer.echo(text, err=True)


@contextlib.contextmanager
def progress_bar() -> Iterator[Callable[..., None]]:
    """The bar fills as the section is lost. Without a terminal, a line is logged now and then."""
    console = Console(stderr=True)
    words = TextColumn("{task.description}", markup=False, table_column=Column(no_wrap=False))
    columns = BarColumn(bar_width=12), words, TimeElapsedColumn()
    with Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as bar:
        display = _Display(bar)
        with glancing(display.within_block):
            yield display.after_block


def duration(seconds: float) -> str:
    """No finer than an estimate deserves."""
    if seconds < 90:
        return f"{max(round(seconds), 1) if seconds < 10 else 5 * round(seconds / 5)} s"
    return f"{seconds / 60:.0f} min" if seconds < 5400 else f"{seconds / 3600:.1f} h"


def progress_words(status: Status, lost: float) -> Iterator[str]:
    """Whatever of this the method's history has. Once a crack grows, its length says more than the damage."""
    row = status.row
    if "cycles" not in row:
        yield f"{row['load'] / 1000:.2f} kN at {row['displacement']:.3f} mm"
    else:
        yield f"{row['cycles']:,.0f} cycles"
        if row.get("passes", row["cycles"]) != row["cycles"]:
            yield f"{row['passes']:,.2f} passes"
    if crack := max((value for key, value in row.items() if key.endswith(" length")), default=0):
        yield f"crack {crack:.2f} mm"
    elif "metal_damage" in row:
        yield f"damage {row['metal_damage']:.2f}"
    if status.solver_starts:
        yield f"section lost {lost:.0%}, " * ("stiffness_loss" not in row) + f"block {status.solver_starts}"
