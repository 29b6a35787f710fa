"""Gets CalculiX 2.20's source: from a tarball that the user names, from Debian, or from its author's site."""

import hashlib
import logging
import os
import re
import shutil
import subprocess
import tarfile
import tempfile
import urllib.request
from pathlib import Path

from glareccx.errors import BuildError
from glareccx.native.cache import cached, key_of

log = logging.getLogger(__name__)

DEBIAN_SHA256 = "b9a6075e181a777bbcfadd3ad21a70749dfdbb439373df3b4895cd2f438343ab"
AUTHOR_URL = "https://www.dhondt.de/ccx_2.20.src.tar.bz2"
MAIN_PROGRAM = "ccx_2.20.c"
_REMEDY = "download CalculiX 2.20's source, and name the tarball in GLARECCX_CCX_SOURCE"


def source_tarball() -> Path:
    """The tarball named in `GLARECCX_CCX_SOURCE`, or else a cached download."""
    if named := os.environ.get("GLARECCX_CCX_SOURCE"):
        if not Path(named).is_file():
            raise BuildError(f"{named}: no such file; {_REMEDY}")
        return Path(named)
    return cached("source-2.20", "fetching CalculiX 2.20's source", _download) / "source.tar.bz2"


def source_key() -> str:
    """Tells one source from another without fetching it."""
    return key_of([source_tarball()]) if os.environ.get("GLARECCX_CCX_SOURCE") else "2.20"


def _download(folder: Path) -> None:
    target = folder / "source.tar.bz2"
    try:
        _from_debian(target)
    except (OSError, subprocess.CalledProcessError) as debian_error:
        log.info("Debian's source package is not to be had here; trying %s", AUTHOR_URL)
        try:
            with urllib.request.urlopen(AUTHOR_URL, timeout=60) as response, target.open("wb") as file:
                shutil.copyfileobj(response, file)
        except OSError as error:
            raise BuildError(f"no source from Debian ({debian_error}) or {AUTHOR_URL} ({error}); {_REMEDY}") from error
        if _sha256(target) != DEBIAN_SHA256:
            log.warning("the author's tarball is packed differently from Debian's; its SHA-256 is %s", _sha256(target))
    else:
        verify(target)


def _sha256(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def verify(tarball: Path) -> None:
    if (found := _sha256(tarball)) != DEBIAN_SHA256:
        raise BuildError(f"Debian's CalculiX source has SHA-256 {found}, not {DEBIAN_SHA256}; {_REMEDY}")


def _from_debian(target: Path) -> None:
    """Run `apt-get source` on a private copy of the machine's source lists, which leaves the system alone."""
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        for folder in ("parts", "lists/partial", "cache"):
            (work / folder).mkdir(parents=True)
        lists = [Path("/etc/apt/sources.list"), *sorted(Path("/etc/apt/sources.list.d").glob("*"))]
        for path in (path for path in lists if path.is_file() and path.suffix in (".list", ".sources")):
            text = re.sub(r"(?m)^Types:.*$", "Types: deb-src", path.read_text())
            if re.search(r"\b(debian|ubuntu)\b", text):
                (work / "parts" / path.name).write_text(re.sub(r"(?m)^deb\s", "deb-src ", text))
        places = {"Etc::sourceparts": "parts", "Etc::sourcelist": "none", "State::lists": "lists", "Cache": "cache"}
        apt = ["apt-get", "-qq", *(f"-oDir::{key}={work / place}" for key, place in places.items())]
        subprocess.run([*apt, "update"], capture_output=True, check=False)  # one dead list need not stop us
        subprocess.run([*apt, "source", "--download-only", "calculix-ccx"], cwd=work, capture_output=True, check=True)
        shutil.copyfile(work / "calculix-ccx_2.20.orig.tar.bz2", target)


def unpack(tarball: Path, folder: Path) -> None:
    """Write the files that lie beside the main program into `folder`, however deep the tarball keeps them."""
    try:
        with tarfile.open(tarball) as archive:
            files = {
                Path(member.name): file.read()
                for member in archive
                if member.isfile() and (file := archive.extractfile(member))
            }
            home = next((path.parent for path in files if path.name == MAIN_PROGRAM), None)
            if home is None:
                raise BuildError(f"{tarball} holds no {MAIN_PROGRAM}; {_REMEDY}")
            for path, content in files.items():
                if path.parent == home:
                    (folder / path.name).write_bytes(content)
    except (tarfile.TarError, EOFError) as error:
        raise BuildError(f"{tarball} is not a whole tarball; {_REMEDY}") from error
