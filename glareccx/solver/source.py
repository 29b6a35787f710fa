"""Gets CalculiX 2.20's source: from a tarball that the user names, from Debian, or from its author's site."""

import hashlib
import http.client
import os
import platform
import re
import shutil
import subprocess
import tarfile
import urllib.request
from pathlib import Path

from glareccx.errors import BuildError
from glareccx.native.cache import cache_root, cached, key_of
from glareccx.shipped import PREBUILT

DEBIAN_SHA256 = "b9a6075e181a777bbcfadd3ad21a70749dfdbb439373df3b4895cd2f438343ab"
AUTHOR_SHA256 = "63bf6ea09e7edcae93e0145b1bb0579ea7ae82e046f6075a27c8145b72761bcf"
"""As Spack records it. The two tarballs are packed differently."""
AUTHOR_URL = "https://www.dhondt.de/ccx_2.20.src.tar.bz2"
MAIN_PROGRAM = "ccx_2.20.c"
TARBALL = "source.tar.bz2"
_IN_A_MIRROR = "pool/main/c/calculix-ccx/calculix-ccx_2.20.orig.tar.bz2"
_APT_HELPER = Path("/usr/lib/apt/apt-helper")
_REMEDY = "download CalculiX 2.20's source, and name the tarball in GLARECCX_CCX_SOURCE"


def source_tarball() -> Path:
    """The tarball named in `GLARECCX_CCX_SOURCE`, or a wheel's own, or else a cached download."""
    if named := os.environ.get("GLARECCX_CCX_SOURCE"):
        if not Path(named).is_file():
            raise BuildError(f"{named}: no such file; {_REMEDY}")
        return Path(named)
    if (PREBUILT / TARBALL).is_file():
        return PREBUILT / TARBALL
    kept = cache_root() / "source-2.20"
    if kept.is_dir() and not is_known(kept / TARBALL):  # an earlier release kept any download
        shutil.rmtree(kept, ignore_errors=True)
    return verify(cached(kept.name, "fetching CalculiX 2.20's source", _download) / TARBALL)


def source_key() -> str:
    """Tells one source from another without fetching it."""
    return key_of([source_tarball()]) if os.environ.get("GLARECCX_CCX_SOURCE") else "2.20"


def _download(folder: Path) -> None:
    """Debian 13 no longer lists the package, but its mirrors hold it for Debian 12."""
    failures = []
    for url in (*(f"{mirror}/{_IN_A_MIRROR}" for mirror in _debian_mirrors()), AUTHOR_URL):
        try:
            _fetch(url, folder / TARBALL)
            verify(folder / TARBALL)
            return
        except (OSError, http.client.HTTPException, BuildError) as error:
            reason = str(error).removesuffix(f"; {_REMEDY}")
            failures.append(f"{re.sub('//[^/]*@', '//', url)} ({reason})")
    raise BuildError(f"no source from {' or '.join(failures)}; {_REMEDY}")


def _debian_mirrors() -> list[str]:
    """Those from which this machine's apt takes the system itself. That needs no root, and no package lists."""
    asked = ["apt-get", "indextargets", "--no-release-info", "--format", "$(RELEASE) $(REPO_URI)", "Component: main"]
    try:
        listed = subprocess.run(asked, capture_output=True, text=True, check=False).stdout.splitlines()
        own = platform.freedesktop_os_release().get("VERSION_CODENAME"), "oldstable", "stable", "testing", "sid"
    except OSError:
        return []
    entries = (line.partition(" ") for line in listed)
    return list(dict.fromkeys(uri.rstrip("/") for release, _, uri in entries if release in own))


def _fetch(url: str, target: Path) -> None:
    """apt's own downloader knows the proxies and passwords that its mirrors need."""
    target.unlink(missing_ok=True)
    if url != AUTHOR_URL and _APT_HELPER.exists():
        asked = [str(_APT_HELPER), "-oAPT::Sandbox::User=", "download-file", url, str(target)]
        if subprocess.run(asked, capture_output=True, check=False).returncode == 0:
            return
    with urllib.request.urlopen(url, timeout=60) as response, target.open("wb") as file:
        shutil.copyfileobj(response, file)


def _sha256(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def is_known(tarball: Path) -> bool:
    return tarball.is_file() and _sha256(tarball) in (DEBIAN_SHA256, AUTHOR_SHA256)


def verify(tarball: Path) -> Path:
    if not is_known(tarball):
        raise BuildError(f"its SHA-256 is {_sha256(tarball)}, not {DEBIAN_SHA256} or {AUTHOR_SHA256}; {_REMEDY}")
    return tarball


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
