"""A job is a file in a run's folder. Removing the file stops the run, on whichever machine it is."""

import functools
import hashlib
import json
import os
import uuid
from importlib.metadata import version
from pathlib import Path

from glareccx.case import Case
from glareccx.case.as_given import given_tables
from glareccx.files.storage import atomically, writing
from glareccx.files.text import read_bytes
from glareccx.native.prebuilt import build_name
from glareccx.sweeping.processes import LOG, run_in_process

FORMAT = 2
_INPUTS = "inputs"


@functools.cache
def identity() -> str:
    """What must be the same on every machine of a sweep."""
    return f"glareccx {version('glareccx')}, solver build {build_name()}, job format {FORMAT}"


def write_job(case: Case, folder: Path, *, force: bool, portable: bool) -> Path:
    """A `portable` job takes its spectrum and geometry from copies beside `folder`, where a cluster sees them."""
    folder, data = folder.absolute(), given_tables(case)
    data.setdefault("solver", {}).setdefault("threads", 1)
    if not case.method.is_heavy:  # the page would take many times as long as the run
        data.setdefault("output", {}).setdefault("report", False)
    with writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
        for stale in (*folder.glob(".job-*.json"), folder / LOG):
            stale.unlink(missing_ok=True)
    if portable and case.load and case.load.file and case.analysis == "fatigue":
        data["load"]["spectrum"] = str(_copy([case.load.file], folder.parent / _INPUTS))
    if portable and (files := case.specimen.files()):
        data["specimen"]["file"] = str(_copy(files, folder.parent / _INPUTS))
    path = folder / f".job-{uuid.uuid4().hex}.json"
    record = {"format": FORMAT, "identity": identity(), "force": force, "case": data}
    with writing(path):
        path.write_text(json.dumps(record), encoding="utf-8")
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


def execute(job: Path, crew: str | None = None) -> str | None:
    """Run a job. Return what went wrong, or None if its folder now holds the result.

    It has a process of its own, unless it names a `crew` of jobs that may share one.
    """
    if not job.exists():
        return f"a worker cannot see {job.parent}; put the sweep in a folder that all machines share under one path"
    return run_in_process(job, crew)
