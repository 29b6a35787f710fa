"""RPC III time histories.

The header is 512-byte blocks of 128-byte records, each a 32-byte key and a 96-byte value. The data follow in groups:
PTS_PER_GROUP points of the first channel, as many of the second, and so on. The last group is padded.
"""

import math

import numpy as np

from glareccx.arrays import Floats
from glareccx.errors import InputError
from glareccx.files.tabular.numbers import LARGEST
from glareccx.files.tabular.options import choose, listing
from glareccx.files.tabular.rows import ROW_LIMIT
from glareccx.spectrum.headings import meaning
from glareccx.spectrum.options import FileOptions
from glareccx.spectrum.record import History
from glareccx.spectrum.stated import mentioned_units

_BLOCK, _RECORD, _KEY = 512, 128, 32
_BYTE_ORDERS = {"BINARY": "<", "BINARY_IEEE_LITTLE_END": "<", "BINARY_IEEE_BIG_END": ">"}
_DATA_TYPES = {"SHORT_INTEGER": "i2", "FLOATING_POINT": "f4"}


class _Header:
    def __init__(self, content: bytes, source: str) -> None:
        self.source = source
        self.records = dict(_record(content, place) for place in range(3))
        self.size = self.count("NUM_HEADER_BLOCKS") * _BLOCK
        if self.size > len(content) or self.count("NUM_PARAMS") * _RECORD > self.size:
            raise InputError(f"{source}: the RPC III header is cut short or damaged; export the file again")
        self.records = dict(_record(content, place) for place in range(self.count("NUM_PARAMS")))

    def number(self, key: str) -> float:
        try:
            value = float(self.records.get(key, "").upper().replace("D", "E"))
        except ValueError:
            value = math.nan
        if not abs(value) < LARGEST:
            raise self.fault(key, "a number")
        return value

    def count(self, key: str) -> int:
        value = self.number(key)
        if value < 1 or not value.is_integer():
            raise self.fault(key, "a whole number above 0")
        return int(value)

    def option(self, key: str, default: str, allowed: list[str]) -> str:
        value = self.records.get(key, default).upper()
        if value not in allowed:
            raise self.fault(key, " or ".join(allowed))
        return value

    def fault(self, key: str, expected: str) -> InputError:
        found = f'"{self.records[key]}"' if key in self.records else "missing"
        return InputError(f"{self.source}: {key} in the RPC III header is {found}; it must be {expected}")


def is_rpc(content: bytes) -> bool:
    """Every RPC III file starts with these two records."""
    return _record(content, 0)[0] == "FORMAT" and _record(content, 1)[0] == "NUM_HEADER_BLOCKS"


def read_rpc(content: bytes, source: str, options: FileOptions) -> History:
    """Read the chosen channel, or the only one that could be a load."""
    options.refuse(source, "an RPC III file", "columns", "separator", "decimal", "encoding", "sheet", "skip_lines")
    header = _Header(content, source)
    header.option("FILE_TYPE", "TIME_HISTORY", ["TIME_HISTORY"])
    header.option("HALF_FRAMES", "0", ["0"])
    byte_order = _BYTE_ORDERS[header.option("FORMAT", "", list(_BYTE_ORDERS))]
    kind = np.dtype(byte_order + _DATA_TYPES[header.option("DATA_TYPE", "SHORT_INTEGER", list(_DATA_TYPES))])

    channels, group = header.count("CHANNELS"), header.count("PTS_PER_GROUP")
    stored = header.count("FRAMES") * header.count("PTS_PER_FRAME")
    if stored > ROW_LIMIT:
        raise InputError(f"{source}: {stored:,} points exceed the limit of {ROW_LIMIT:,}; use a shorter signal")
    groups = -(-stored // group)
    if (excess := len(content) - header.size - groups * channels * group * kind.itemsize) < 0:
        raise InputError(f"{source}: the data are {-excess:,} bytes shorter than the header says; export it again")
    if excess >= _BLOCK:
        raise InputError(f"{source}: the data are {excess:,} bytes longer than the header says; export it again")
    if channels > len(header.records):
        raise header.fault("CHANNELS", "the number of channels that the header describes")

    place, names, unit = _channel(header, channels, options)
    data = np.frombuffer(content, kind, groups * channels * group, header.size).reshape(groups, channels, group)
    with np.errstate(invalid="ignore"):  # a signalling NaN is refused below, like any other
        values = data[:, place].astype(np.float64).ravel()[:stored]
    notes = []
    if kind.kind == "i":
        values *= header.number(f"SCALE.CHAN_{place + 1}")
    elif f"SCALE.CHAN_{place + 1}" in header.records and header.number(f"SCALE.CHAN_{place + 1}") != 1:
        notes.append("The channel's SCALE is not applied, because its data are floating-point numbers.")
    if header.records.get("REPEATS", "1") not in ("0", "1"):
        notes.append("The header's REPEATS is not applied; one pass is the signal as stored.")

    values = values[: _length(values, header, options)]
    if not (valid := np.abs(values) < LARGEST).all():
        point = int(valid.argmin())
        raise InputError(f"{source}, channel {place + 1}: point {point + 1} is {values[point]:g}; it must be a reading")
    channel = f'channel {place + 1} "{names[place]}"' + (f" ({unit})" if unit else "")
    read = f"Read the first {len(values):,} of {stored:,} points in {channel} of {source}."
    if channels > 1:
        notes.append(f"The other channels are ignored; the file has {listing(names)}.")
    offset = f"OFFSET.CHAN_{place + 1}"
    has_offset = header.records.get(offset, "").strip("+-0.Ee ")
    warnings = [f"In {source}, {offset} is not applied; export the signal without an offset."] if has_offset else []
    return History(values, unit, (read, *notes), warnings=tuple(warnings))


def _record(content: bytes, place: int) -> tuple[str, str]:
    record = content[place * _RECORD : (place + 1) * _RECORD]
    key, value = (part.partition(b"\0")[0].decode("latin-1").strip() for part in (record[:_KEY], record[_KEY:]))
    return key.upper(), value.strip('"')


def _channel(header: _Header, channels: int, options: FileOptions) -> tuple[int, list[str], str]:
    names, units = (
        [header.records.get(f"{key}.CHAN_{number}", "") for number in range(1, channels + 1)]
        for key in ("DESC", "UNITS")
    )
    meanings = list(map(meaning, names, units))
    if options.column is not None:
        place = choose(options.column, names, header.source, "channel")
    elif meanings.count("load") == 1:
        place = meanings.index("load")
    elif channels == 1 and meanings != ["other"]:
        place = 0
    else:
        raise InputError(f"{header.source}: choose the load from the channels {listing(names)} with the column option")
    if meanings[place] == "time":
        raise InputError(f'{header.source}: channel "{names[place]}" is time, not load; choose another')
    return place, names, units[place] or next(iter(mentioned_units([names[place]])), "")


def _length(values: Floats, header: _Header, options: FileOptions) -> int:
    """How many points are signal. Few headers say so, and writers fill the last frame with zeros."""
    if options.points or "SAMPLES" in header.records:
        length = options.points or header.count("SAMPLES")
        if length > len(values):
            raise InputError(f"{header.source}: {length:,} points are asked for, but it holds only {len(values):,}")
        return length
    zeros = int((values[::-1] != 0).argmax())
    if not 2 <= zeros < header.count("PTS_PER_FRAME"):
        return len(values)
    signal = values[:-zeros]
    if signal.min() > 0 or signal.max() < 0:
        raise InputError(
            f"{header.source}: the last {zeros:,} points are zero, which the signal never reaches; set the points "
            f"option to {len(signal)} if they are padding, or to {len(values)} if they are an unloading"
        )
    return len(values) if signal[0] == 0 else len(signal)
