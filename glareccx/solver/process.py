"""Starts the solver, and says what went wrong when it stops."""

import os
import signal
import subprocess
from pathlib import Path

from glareccx.errors import SolverError

LOG = "solver.log"
_SHORT_SPIN = {"OPENBLAS_THREAD_TIMEOUT": "20", "GOMP_SPINCOUNT": "10000"}
"""Idle threads sleep within a millisecond. By default they spin on, and take the cycle kernel's cores."""
_OF_ONE_START = ("GLARECCX_CHANNEL", "GLARECCX_LAYOUT")


def solver_environment(threads: int, plain: bool = False) -> dict[str, str]:
    counts = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "NUMBER_OF_CPUS"), str(threads))
    inherited = {name: value for name, value in os.environ.items() if name not in _OF_ONE_START}
    return _SHORT_SPIN | inherited | counts | {"GLARECCX_PLAIN": str(int(plain))}


def stopped(folder: Path, status: int) -> SolverError:
    """The error for a solver that ended before its work was done."""
    log = folder / LOG
    lines = log.read_text(errors="replace").splitlines() if log.exists() else []
    start = next((index for index, line in enumerate(lines) if "*ERROR" in line), None)
    said = "" if start is None else ": " + " ".join(" ".join(lines[start : start + 3]).split())
    how = f"crashed ({signal.strsignal(-status)})" if status < 0 else f"stopped early with status {status}"
    return SolverError(f"the solver {how}{said}; see {log}, and check that memory and disk have room")


def run_deck(executable: Path, folder: Path, job: str, threads: int = 1, plain: bool = False) -> str:
    """Run the ordinary deck `job`.inp and return its log. CalculiX's exit status alone proves nothing."""
    for suffix in ("dat", "frd", "sta"):
        (folder / f"{job}.{suffix}").unlink(missing_ok=True)
    with (folder / LOG).open("wb") as log:
        environment = solver_environment(threads, plain)
        status = subprocess.call([executable, "-i", job], cwd=folder, env=environment, stdout=log, stderr=log)
    text = (folder / LOG).read_text(errors="replace")
    if status or "*ERROR" in text or "Total CalculiX Time" not in text:
        raise stopped(folder, status)
    if "NaN" in (folder / f"{job}.dat").read_text(errors="replace"):
        raise SolverError(f"{folder / job}.dat holds NaN; check the deck's constants and supports")
    return text
