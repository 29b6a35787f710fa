"""The licences of the libraries in a wheel, and its offer of source, from the records of the conda environment."""

import json
import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import Any

Package = dict[str, Any]

_OFFER = Path(__file__).with_name("source-offer.txt")
_TEXTS_OF = {"libfreetype6": "freetype"}
"""For a package that holds no licence text, the one that does."""
_IN_A_HEADER = {"libglu": "include/GL/glu.h"}
_FULL_TEXTS = {"GPL-3.0": "make", "LGPL-2.1": "libxcrypt"}
"""GCC's run-time libraries carry only their exception. These packages hold the licences that it amends."""


def _info(package: Package, part: str) -> Path:
    return Path(package["extracted_package_dir"]) / "info" / part


def _copy_texts(package: Package, packages: dict[str, Package], prefix: Path, folder: Path) -> None:
    name: str = package["name"]
    folder.mkdir(parents=True)
    if (texts := _info(packages[_TEXTS_OF.get(name, name)], "licenses")).is_dir():
        shutil.copytree(texts, folder, dirs_exist_ok=True)
    for file in package["files"]:
        if file.startswith("share/licenses/") or file == _IN_A_HEADER.get(name):
            shutil.copy(prefix / file, folder)
    if not any(folder.iterdir()):
        raise SystemExit(f"{name} has no licence text; make the environment anew, or name one in release/licences.py")
    if "GPL" in package["license"]:
        shutil.copytree(_info(package, "recipe"), folder / "recipe")


def write(folder: Path, prefix: Path, libraries: Iterable[Path]) -> None:
    """`libraries` are files of the environment at `prefix`."""
    records = (json.loads(path.read_text()) for path in sorted((prefix / "conda-meta").glob("*.json")))
    packages: dict[str, Package] = {record["name"]: record for record in records}
    owners = {prefix.resolve() / file: name for name, package in packages.items() for file in package["files"]}
    used = [packages[name] for name in sorted({owners[library.resolve(strict=True)] for library in libraries})]
    for package in used:
        _copy_texts(package, packages, prefix, folder / package["name"])
    for licence, holder in _FULL_TEXTS.items():
        shutil.copytree(_info(packages[holder], "licenses"), folder / licence)
    rows = (f"  {each['name']} {each['version']} (build {each['build']}): {each['license']}\n" for each in used)
    (folder / "SOURCE.txt").write_text(_OFFER.read_text() + "".join(rows))
