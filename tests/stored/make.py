"""Make a sample of today's formats from the `case.toml` in a folder: `python tests/stored/make.py FOLDER`.

`checkpoint.npz` is the run stopped once its first crack has grown, or else after its last block.
`finished` is its result.
"""

import shutil
import sys
import tempfile
from pathlib import Path

import glareccx
from glareccx.running import checkpoint


def make(folder: Path) -> None:
    kept = folder / checkpoint.FILE_NAME
    if kept.exists():
        sys.exit(f"{kept} exists, and a sample is never made again")
    case = glareccx.load_case(folder / "case.toml")
    with tempfile.TemporaryDirectory() as work:
        path = Path(work) / checkpoint.FILE_NAME

        def keep(_: object) -> None:
            if not (kept.exists() and (checkpoint.load(kept).progress.crack_lengths[:1] > 1).any()):
                shutil.copy(path, kept)

        glareccx.run(case, work, watch=keep)
        shutil.copytree(work, folder / "finished", ignore=shutil.ignore_patterns("solver", ".lock", path.name))


if __name__ == "__main__":
    make(Path(sys.argv[1]))
