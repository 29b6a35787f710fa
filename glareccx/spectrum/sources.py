"""The spectrum that a `[load]` table names, built in or from a file."""

from contextlib import suppress
from pathlib import Path

import numpy as np

from glareccx.errors import InputError
from glareccx.files.tabular import parse_table
from glareccx.files.text import decode, read_bytes
from glareccx.spectrum import afgrow, minitwist
from glareccx.spectrum.load import Load
from glareccx.spectrum.names import advice_if_missing
from glareccx.spectrum.record import History, Levels, Record
from glareccx.spectrum.rpc import is_rpc, read_rpc
from glareccx.spectrum.sequences import read_sequence
from glareccx.spectrum.tables import table_record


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


def _read_file(path: Path, load: Load) -> Record:
    if advice := advice_if_missing(path):
        raise InputError(f"{path}: no such file or built-in spectrum; {advice}")
    content = read_bytes(path)
    if is_rpc(content):
        return read_rpc(content, str(path), load)
    load.refuse(str(path), "a table", "points")
    if path.suffix.lower() in (".sub", ".sp3"):
        text = decode(content, str(path), load.encoding)
        if path.suffix.lower() == ".sp3":
            return afgrow.read_sp3(path, text, load)
        if afgrow.is_sub(path, text):
            return afgrow.read_sub(path, text, load)
    try:
        return table_record(parse_table(content, str(path), load, pass_totals=True), load, load.per_unit)
    except InputError as refusal:
        why_no_table = str(refusal)
    with suppress(InputError):
        if afgrow.has_sub_heading(text := decode(content, str(path), load.encoding)):
            return afgrow.read_sub(path, text, load)
    if sequence := read_sequence(content, str(path), load, load.per_unit):
        return sequence
    raise InputError(why_no_table)
