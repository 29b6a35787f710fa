"""Whole fatigue runs, measured; and what other solvers take for load cycles on the same mesh."""

import multiprocessing
import re
import resource
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import glareccx
from benchmarks.ordinary import ordinary_deck, time_deck
from glareccx.shipped import CASES

FOLDER = Path("runs/bench")
THREADS = 2
STUDIED = "glare21-18kN"


@dataclass(frozen=True)
class Job:
    """`peak_bytes` adds the driver's peak to the solver's. `disk_bytes` is the folder's size after each block."""

    result: glareccx.Result
    seconds: float
    peak_bytes: int
    disk_bytes: list[int]
    factor_entries: float
    factor_operations: float

    @property
    def life(self) -> int:
        assert self.result.life_cycles
        return self.result.life_cycles


def shipped(name: str, settings: dict[str, Any]) -> glareccx.Case:
    return glareccx.load_case(CASES / f"{name}.toml", {"solver.threads": THREADS} | settings)


def studied(settings: dict[str, Any]) -> glareccx.Case:
    """By element removal, which gives the kernel the most work."""
    return shipped(STUDIED, {"fatigue.method": "element-removal"} | settings)


def run_job(name: str, case: glareccx.Case) -> Job:
    """In a process of its own, so that its peak memory is its own."""
    print(f"running {name}", flush=True)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_measure, FOLDER / name, case).result()


def _measure(folder: Path, case: glareccx.Case) -> Job:
    sizes: list[int] = []

    def weigh(_: glareccx.Status) -> None:
        sizes.append(sum(path.stat().st_size for path in folder.rglob("*")))

    glareccx.with_settings(case, {})  # loads the laws and the method, as reading the case did in the parent
    started = time.perf_counter()
    result = glareccx.run(case, folder, force=True, watch=weigh if case.method.has_mesh else None)
    seconds = time.perf_counter() - started
    # getrusage would count the memory of the process that started this one.
    peak = int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0])
    peak += resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * case.method.is_heavy
    if not case.method.has_mesh:
        return Job(result, seconds, 1024 * peak, sizes, 0, 0)
    factor = re.search(r"(\d+) entries in the factor, (\d+) operations", (folder / "solver/solver.log").read_text())
    assert factor
    return Job(result, seconds, 1024 * peak, sizes, float(factor[1]), float(factor[2]))


def cycle_seconds(executable: Path, case: glareccx.Case, cycles: int) -> float:
    """What another solver takes for one load cycle on the case's mesh, as the mean of so many."""
    assert case.load
    mesh, cycle = glareccx.build_mesh(case), [1.375 * case.load.reference, 0.625 * case.load.reference]
    return time_deck(executable, ordinary_deck(case, mesh, cycle * cycles), FOLDER / "stock", THREADS)[0] / cycles
