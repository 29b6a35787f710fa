"""One run in a process of its own, so that its crash or death harms no other.

A job is a file in the run's folder. Removing the file stops the run, on whichever machine it is.
"""

import hashlib
import json
import os
import signal
import subprocess
import sys
import tempfile
import uuid
from importlib.metadata import version
from pathlib import Path

from glareccx.case import Case
from glareccx.case.as_given import given_tables
from glareccx.files.storage import atomically, write_text, writing
from glareccx.files.text import read_bytes
from glareccx.solver.build import build_name

FORMAT = 1
REFUSED = 3
"""The status of a process that has written a GlareError's message to its standard output."""
_INPUTS = "inputs"
_LOG = "error.log"


def identity() -> str:
    """What must be the same on every machine of a sweep."""
    return f"glareccx {version('glareccx')}, solver build {build_name()}, job format {FORMAT}"


def write_job(case: Case, folder: Path, *, force: bool, portable: bool) -> Path:
    """A `portable` job takes its spectrum and geometry from copies beside `folder`, where a cluster sees them."""
    folder, data = folder.absolute(), given_tables(case)
    data.setdefault("solver", {}).setdefault("threads", 1)
    with writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
        for stale in (*folder.glob(".job-*.json"), folder / _LOG):
            stale.unlink(missing_ok=True)
    if portable and case.load and case.load.file and case.analysis == "fatigue":
        data["load"]["spectrum"] = str(_copy([case.load.file], folder.parent / _INPUTS))
    if portable and (files := case.specimen.files()):
        data["specimen"]["file"] = str(_copy(files, folder.parent / _INPUTS))
    path = folder / f".job-{uuid.uuid4().hex}.json"
    write_text(path, json.dumps({"format": FORMAT, "identity": identity(), "force": force, "case": data}))
    return path


def _copy(files: list[Path], folder: Path) -> Path:
    """Copy a file and those that it includes, each in its place relative to the others. Return the first's copy."""
    contents = {Path(os.path.normpath(file.absolute())): read_bytes(file) for file in files}
    root = os.path.commonpath([file.parent for file in contents])
    digest = hashlib.sha256(b"".join(hashlib.sha256(content).digest() for content in contents.values()))
    copies = {folder / digest.hexdigest()[:16] / file.relative_to(root): content for file, content in contents.items()}
    for copy, content in copies.items():
        if not copy.exists():
            with atomically(copy) as partial:
                copy.parent.mkdir(parents=True, exist_ok=True)
                partial.write_bytes(content)
    return next(iter(copies))


def execute(job: Path) -> str | None:
    """Run a job. Return what went wrong, or None if its folder now holds the result."""
    if not job.exists():
        return f"a worker cannot see {job.parent}; put the sweep in a folder that all machines share under one path"
    command = [sys.executable, "-P", "-m", "glareccx.sweeping.worker", str(job)]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    with tempfile.TemporaryFile() as said, tempfile.TemporaryFile() as log:
        # Its input is held open, so that it sees the end of this process however that comes.
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=said, stderr=log, env=environment) as process:
            status = process.wait()
        said.seek(0)
        log.seek(0)
        if status in (0, REFUSED):
            return said.read().decode(errors="replace").strip() if status else None
        if not job.exists():
            return "the run was stopped, as its sweep has ended"
        if status < 0:
            return f"the run was killed ({signal.strsignal(-status)}); check that memory has room, and sweep again"
        (job.parent / _LOG).write_bytes(log.read())
        return f"the run stopped with status {status}; see {job.parent / _LOG}"
