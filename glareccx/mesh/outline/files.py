"""Hands a user's files to gmsh, which reads neither byte-order marks nor UTF-16."""

import re
from pathlib import Path
from typing import Any

from glareccx.case.geometry import CAD_FILES
from glareccx.errors import InputError
from glareccx.files.text import decode, read_bytes, read_text

_DEEPEST, _MOST_FILES = 20, 1000
_TEXT_OR_COMMENT = re.compile(r'("[^"]*")|//[^\n]*|/\*.*?\*/', re.DOTALL)
_COMMAND = re.compile(
    r'"[^"]*"|\b(?P<refused>System|SystemCall|NonBlockingSystemCall|OnelabRun|Exit|Abort|MergeWithBoundingBox)\b'
    r'|(?P<reads>\b(?:Include|Merge|ShapeFromFile|ListFromFile)\b\s*\(?\s*)(?:"(?P<name>[^"]*)")?'
)
_BINARY_MESH = re.compile(rb"\$MeshFormat\s+\S+ 1 ")


def stage(path: Path, folder: Path, copies: dict[Path, Path], depth: int = 0) -> Path:
    """Copy a file, and those that it reads, into `folder` in a form that gmsh takes. `copies` gains copy: original."""
    if depth > _DEEPEST:
        raise InputError(f"{path}: the file includes itself; remove that line")
    if len(copies) >= _MOST_FILES:
        raise InputError(f"{path}: the outline reads more than the limit of {_MOST_FILES:,} files; join some")
    copy = folder / f"{len(copies)}{path.suffix.lower()}"
    copies[copy] = path
    if copy.suffix == ".msh":
        copy.write_bytes(_mesh(path))
    elif copy.suffix in (*CAD_FILES, ".stl", ".pos"):
        copy.write_bytes(read_bytes(path))
    else:
        copy.write_text(_script(path, folder, copies, depth), encoding="utf-8")
    return copy


def merge(gmsh: Any, copy: Path) -> str:
    """Return gmsh's first error. Its parser must run to the end, or it starts the next file with the rest of this."""
    target = gmsh.option.getString("Geometry.OCCTargetUnit")
    gmsh.option.setString("Geometry.OCCTargetUnit", "MM")  # or the last one set in this process would hold
    gmsh.option.setNumber("General.AbortOnError", 0)
    gmsh.logger.start()
    try:
        gmsh.merge(str(copy))
        return next((line.removeprefix("Error: ") for line in gmsh.logger.get() if line.startswith("Error")), "")
    finally:
        gmsh.logger.stop()
        gmsh.option.setNumber("General.AbortOnError", 2)
        gmsh.option.setString("Geometry.OCCTargetUnit", target)


def _mesh(path: Path) -> bytes:
    content = read_bytes(path)
    if _BINARY_MESH.match(content):
        return content
    text = decode(content, str(path)).lstrip()
    if not text.startswith("$MeshFormat") or "$EndElements" not in text:
        raise InputError(f"{path}: this is not a whole gmsh mesh; save it again from gmsh, in format 2.2 or 4.1")
    return f"{text}\n".encode()


def _script(path: Path, folder: Path, copies: dict[Path, Path], depth: int) -> str:
    text = _TEXT_OR_COMMENT.sub(lambda match: match[1] or " " + "\n" * match[0].count("\n"), read_text(path))

    def redirect(match: re.Match[str]) -> str:
        if not (match["refused"] or match["reads"]):
            return match[0]
        line = text.count("\n", 0, match.start()) + 1
        if match["refused"]:
            raise InputError(f"{path}, line {line}: {match['refused']} has no place in an outline; remove it")
        if not match["name"]:
            raise InputError(f"{path}, line {line}: the name of this file is computed; write it out, in quotes")
        named = path.parent / match["name"].replace("\\", "/")
        return f'{match["reads"]}"{stage(named, folder, copies, depth + 1)}"'

    return _COMMAND.sub(redirect, text) + "\n"
