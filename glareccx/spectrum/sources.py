"""The spectrum that a `[load]` table names, built in or from a file."""

import os
from pathlib import Path

import numpy as np

from glareccx.errors import InputError
from glareccx.schema import suggest
from glareccx.spectrum import afgrow, minitwist
from glareccx.spectrum.load import BUILT_IN, Load
from glareccx.spectrum.options import FileOptions
from glareccx.spectrum.record import History, Levels, Record
from glareccx.spectrum.rpc import is_rpc, read_rpc
from glareccx.spectrum.tables import table_record
from glareccx.tabular import parse_table
from glareccx.textfile import decode, read_bytes


def read_record(load: Load) -> Record:
    """Return the loads as their source gives them: not counted, clipped or scaled."""
    if load.file:
        return _read_file(load.file, load)
    if load.ratio is not None:
        return Levels(np.ones(1), np.full(1, load.ratio), np.ones(1, dtype=np.int64))
    if load.blocks:
        high, low, counts = np.array([(block.max, block.min, block.cycles) for block in load.blocks]).T
        return Levels(high, low, counts.astype(np.int64))
    seed, ground_loads = load.seed or 0, bool(load.ground_loads)
    notes, ends = minitwist.notes(seed, ground_loads), minitwist.flight_ends(seed)
    return History(minitwist.history(seed, ground_loads), notes=notes, flight_ends=ends)


def _read_file(path: Path, options: FileOptions) -> Record:
    if not path.suffix and not os.path.lexists(path):
        raise InputError(f"{path}: no such file or built-in spectrum; {suggest(path.name.lower(), list(BUILT_IN))}")
    content = read_bytes(path)
    if is_rpc(content):
        return read_rpc(content, str(path), options)
    options.refuse(str(path), "a table", "points")
    if path.suffix.lower() in (".sub", ".sp3"):
        text = decode(content, str(path), options.encoding)
        if path.suffix.lower() == ".sp3":
            return afgrow.read_sp3(path, text, options)
        if afgrow.is_sub(path, text):
            return afgrow.read_sub(path, text, options)
    return table_record(parse_table(content, str(path), options), options)
