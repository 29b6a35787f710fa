"""The process that runs one job."""

import contextlib
import json
import os
import select
import sys
import threading
from pathlib import Path

from filelock import FileLock, Timeout

from glareccx.case import case_from
from glareccx.errors import GlareError, SolverError
from glareccx.files.storage import writing
from glareccx.runner import run
from glareccx.sweeping.job import REFUSED, identity

_POLL = 0.5
_HANDOVER = 30.0


def _stop_when_abandoned(job: Path) -> None:
    """Checkpoints are written whole or not at all, so the run can end at any moment."""
    while job.exists() and not select.select([sys.stdin], [], [], _POLL)[0]:
        pass
    os._exit(1)


def _run(job: Path) -> None:
    record = json.loads(job.read_text(encoding="utf-8"))
    if record["identity"] != identity():
        raise SolverError(f"a worker has {identity()}, but the sweep has {record['identity']}; install the same one")
    # The process of a worker that has just died may hold the folder for a moment more.
    with writing(job.parent), contextlib.suppress(Timeout), FileLock(job.parent / ".lock", timeout=_HANDOVER):
        pass
    run(case_from(record["case"]), job.parent, force=record["force"])


def main(job: Path) -> int:
    threading.Thread(target=_stop_when_abandoned, args=[job], daemon=True).start()
    try:
        _run(job)
    except GlareError as error:
        sys.stdout.buffer.write(str(error).encode(errors="replace"))
        return REFUSED
    return 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
