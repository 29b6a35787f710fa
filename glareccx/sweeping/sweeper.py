"""Runs a sweep in its folder, from start or from what an earlier one left."""

import contextlib
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from glareccx.case import Case
from glareccx.errors import InputError, StorageError
from glareccx.files.storage import atomically, writing
from glareccx.native.toolchain import cores
from glareccx.results import load_result, result
from glareccx.runner import run
from glareccx.solver.build import find_solver
from glareccx.sweeping.job import write_job
from glareccx.sweeping.ledger import PLOT, Ledger
from glareccx.sweeping.outcome import FILE_NAME, Sweep, SweepRun, load_sweep
from glareccx.sweeping.plan import Point, plan
from glareccx.sweeping.pools import cluster_pool, local_pool

_WRITE_INTERVAL = 2.0
Watch = Callable[[SweepRun, int, int], None]


def sweep(
    case: Case | str | Path,
    vary: Mapping[str, Iterable[Any]],
    folder: str | Path,
    *,
    settings: Mapping[str, Any] | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    force: bool = False,
    watch: Watch | None = None,
) -> Sweep:
    """Run a case, or a case file, with each combination of the values in `vary`, as in `{"load.seed": range(5)}`.

    `settings` overrides keys in every run. `workers` runs go at once on this machine, unless `scheduler` is the
    address of a Dask cluster. Runs that `folder` holds are kept or resumed, unless `force` discards them.
    `watch` is called as a run ends, with the run, the number that have ended, and the number of all.

    A bad value raises an InputError before any solve. A run that cannot finish raises nothing: see `Sweep.errors`.
    """
    if workers is not None and scheduler is not None:
        raise InputError("workers applies to this machine, and a cluster has its own; remove workers or scheduler")
    if workers is not None and workers < 1:
        raise InputError(f"workers is {workers}; it must be at least 1")
    folder, points = Path(folder), plan(case, vary, settings or {})
    threads = max(point.case.solver.threads or 1 for point in points)
    pool = local_pool(workers or max(cores() // threads, 1)) if scheduler is None else cluster_pool(scheduler)
    with contextlib.ExitStack() as stack:
        run_all = stack.enter_context(pool)
        stack.enter_context(_claimed(folder))
        ledger = Ledger(folder, points) if force else _resumed(folder, points)
        waiting = [index for index, entry in enumerate(ledger.runs) if entry.status == "pending"]
        if waiting and scheduler is None:
            find_solver()
        jobs = {}
        for index in waiting:
            point = points[index]
            jobs[index] = write_job(point.case, folder / point.name, force=force, portable=scheduler is not None)
            stack.callback(jobs[index].unlink, missing_ok=True)
        ledger.write()
        written = time.monotonic()
        try:
            for ended, (index, error) in enumerate(run_all(jobs), len(points) - len(jobs) + 1):
                entry = _enter(ledger, index, jobs[index].parent, error)
                if time.monotonic() - written > _WRITE_INTERVAL:
                    ledger.write()
                    written = time.monotonic()
                if watch:
                    watch(entry, ended, len(points))
        finally:
            outcome = ledger.write()
        _plot(outcome)
        return outcome


def _resumed(folder: Path, points: list[Point]) -> Ledger:
    """`run` returns a finished run at once, or refuses it as another case's before anything is solved."""
    if (folder / FILE_NAME).exists():
        load_sweep(folder)
    ledger = Ledger(folder, points)
    for index, point in enumerate(points):
        if (folder / point.name / result.FILE_NAME).exists():
            ledger.add_result(index, run(point.case, folder / point.name))
    return ledger


def _enter(ledger: Ledger, index: int, folder: Path, error: str | None) -> SweepRun:
    if error is not None:
        return ledger.add_error(index, error)
    try:
        list(folder.iterdir())  # a network file system may remember that the result was absent, until it lists again
        return ledger.add_result(index, load_result(folder))
    except (StorageError, OSError) as problem:
        return ledger.add_error(index, str(problem))


def _plot(outcome: Sweep) -> None:
    from glareccx.sweeping.plot import draw  # matplotlib is slow to import

    with atomically(outcome.folder / PLOT) as partial:
        draw(outcome, partial)


@contextlib.contextmanager
def _claimed(folder: Path) -> Iterator[None]:
    lock = FileLock(folder / ".sweep.lock", timeout=0)
    with writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire()
        except Timeout:
            raise StorageError(f"{folder} is in use by another sweep; wait for it, or name another folder") from None
    try:
        yield
    finally:
        lock.release()
