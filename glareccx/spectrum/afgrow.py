"""AFGROW spectra: a `.sub` file, or the `.sp3` file that stands for several of them.

A `.sub` file holds sub-spectra. Each is a line with its number and its count of levels, then one line of max, min
and cycles for each level. The last line of NAME.sp3 is the count of the files NAME01.sub, NAME02.sub and so on.
A line above it names what a sub-spectrum is. They are flights only if that line says so.
"""

import re
from array import array
from dataclasses import replace
from pathlib import Path

import numpy as np

from glareccx.errors import InputError
from glareccx.files.tabular.delimited import text_rows
from glareccx.files.tabular.numbers import parse_number
from glareccx.files.tabular.rows import text_of, trimmed
from glareccx.files.text import read_text
from glareccx.spectrum.cycles import CYCLE_LIMIT
from glareccx.spectrum.options import FileOptions
from glareccx.spectrum.record import Levels, checked_levels, idle_note
from glareccx.spectrum.stated import mentioned_units, unapplied_factors

_WHOLE = re.compile(r"[0-9]{1,9}")
_FLIGHTS = re.compile(r"\s*flights?\s*", re.IGNORECASE)
_HEADING = re.compile(r"(?:[ \t]*(?:[#!].*)?\n)*+[ \t]*[0-9]+[ \t,;]+[0-9]+[ \t,;]*\n")


def is_sub(path: Path, text: str) -> bool:
    """Whether this is a `.sub` file with sub-spectrum headings. One without them is an ordinary table."""
    return path.suffix.lower() == ".sub" and has_sub_heading(text)


def has_sub_heading(text: str) -> bool:
    return bool(_HEADING.match(text))


def read_sub(path: Path, text: str, options: FileOptions) -> Levels:
    """Read one `.sub` file, with a note if its name shows that the spectrum goes on in another."""
    levels = _parse(text, str(path), options)
    notes = [f"Read {len(levels.counts):,} levels from {path}, as an AFGROW spectrum of max, min and cycles."]
    if part := re.fullmatch(r"(.*)([0-9]{2})", path.stem):
        others = (_part(path, part[1], int(part[2]) + step) for step in (1, -1))
        if other := next((other for other in others if other.is_file()), None):
            notes.append(f"{other.name} is not included; name the .sp3 file to read every part of the spectrum.")
    return replace(levels, notes=(*notes, *levels.notes), flight_ends=None)


def read_sp3(path: Path, text: str, options: FileOptions) -> Levels:
    """Read the `.sub` files of a spectrum, in order."""
    last = text.strip().rpartition("\n")[2].strip()
    if not _WHOLE.fullmatch(last) or not 1 <= int(last) <= 99:
        line = text.rstrip().count("\n") + 1
        raise InputError(f'{path}, line {line}: expected the number of .sub files, from 1 to 99, not "{last:.40}"')
    parts: list[Levels] = []
    for number in range(1, int(last) + 1):
        file = _part(path, path.stem, number)
        parts.append(_parse(read_text(file, encoding=options.encoding), str(file), options))
        if sum(part.counts.sum() for part in parts) > CYCLE_LIMIT:
            raise InputError(f"{path}: the pass exceeds the limit of {CYCLE_LIMIT:,} cycles; it repeats, so shorten it")
    are_flights = any(map(_FLIGHTS.fullmatch, text.splitlines()[1:]))  # the first line is a title
    lengths = [np.diff(part.flight_ends, prepend=0) for part in parts if part.flight_ends is not None]
    units = {
        unit.lower(): unit for unit in (*mentioned_units(text.splitlines())[:1], *(part.unit for part in parts)) if unit
    }
    if len(units) > 1:
        raise InputError(f"{path}: its files are in different units, {' and '.join(units.values())}; convert them")
    warnings = [f"In {path}, {doubt}." for doubt in unapplied_factors(text.splitlines())]
    warnings += [warning for part in parts for warning in part.warnings]
    if (further := _part(path, path.stem, len(parts) + 1)).is_file():
        warnings.append(
            f"{further.name} is not included, since {path} ends with {last}; raise that count if it belongs."
        )
    read = f"Read {path} as an AFGROW spectrum of max, min and cycles, from its .sub files 1 to {len(parts)}."
    return Levels(
        np.concatenate([part.high for part in parts]),
        np.concatenate([part.low for part in parts]),
        np.concatenate([part.counts for part in parts]),
        unit=next(iter(units.values()), ""),
        notes=(read, *dict.fromkeys(note for part in parts for note in part.notes)),
        warnings=tuple(warnings),
        flight_ends=np.concatenate(lengths).cumsum() if are_flights else None,
    )


def _part(beside: Path, stem: str, number: int) -> Path:
    """Files from Windows come in either letter case."""
    paths = [beside.with_name(f"{stem}{number:02}{suffix}") for suffix in (".sub", ".SUB")]
    return next((path for path in paths if path.is_file()), paths[0])


def _parse(text: str, source: str, options: FileOptions) -> Levels:
    """Each sub-spectrum is returned as a flight."""
    options.refuse(source, "an AFGROW spectrum", "column", "columns", "sheet", "points")
    values, lines, last_levels = array("d"), array("q"), array("q")
    heading = promised = remaining = 0
    rows = text_rows(text, source, options)
    for number, cells in rows.rows:
        cells = trimmed(cells)
        where = f"{source}, line {number}"
        if not remaining:
            if len(cells) != 2 or not all(map(_WHOLE.fullmatch, cells)):
                after = f"line {heading} announces only {promised} levels, so " if heading else ""
                raise InputError(f"{where}: {after}expected a sub-spectrum's number and its count of levels")
            heading, promised, remaining = number, int(cells[1]), int(cells[1])
            last_levels.append(len(lines) + promised)
            continue
        if len(cells) != 3:
            raise InputError(f"{where}: expected max, min and cycles, since line {heading} announces {promised} levels")
        try:
            values.extend(parse_number(cell, options.decimal or ".", stated=bool(options.decimal)) for cell in cells)
        except ValueError as error:
            raise InputError(f"{where}: a level {error}") from None
        lines.append(number)
        remaining -= 1
    if remaining:
        raise InputError(
            f"{source}, line {heading}: {promised} levels are announced, but only {promised - remaining} follow; "
            "the file is cut short"
        )
    high, low, counts = np.array(values).reshape(-1, 3).T
    levels = checked_levels(high, low, counts, source, np.array(lines, dtype=np.int64))
    comments = [text_of(cells) for _, cells in rows.comments]
    ends = np.append(0, counts.cumsum()).astype(np.int64)[np.array(last_levels)]
    warnings = tuple(f"In {source}, {doubt}." for doubt in unapplied_factors(comments))
    return Levels(*levels, next(iter(mentioned_units(comments)), ""), tuple(idle_note(counts)), ends, warnings)
