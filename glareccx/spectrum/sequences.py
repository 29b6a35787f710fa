"""A history with several points on each line, as the standard sequences are printed."""

import numpy as np

from glareccx.arrays import Floats, Ints
from glareccx.errors import InputError
from glareccx.files.tabular.points import parse_points
from glareccx.spectrum.headings import derived_words, named_order
from glareccx.spectrum.options import FileOptions
from glareccx.spectrum.record import History
from glareccx.spectrum.stated import Stated
from glareccx.spectrum.trends import alternates, is_even, never_falls, rises

_WIDE = 4  # fewer columns are usually time and load, or max, min and cycles
_LONG = 5


def read_sequence(content: bytes, source: str, options: FileOptions, per_unit: str | None) -> History | None:
    """Read along the lines of a file that is no table. None if it is no sequence either.

    It is one beyond doubt if peaks and valleys alternate, and only the last of its wide lines is short.
    """
    is_stated = options.columns == ("load",)
    if options.column is not None or (options.columns and not is_stated):
        return None
    try:
        found = parse_points(content, source, options)
    except InputError:
        return None
    if found is None:
        return None
    table, lengths = found
    notes, first = list(table.notes), 0
    if len(lengths) > 1 and lengths[0] == 1 and table.columns[0].chunks[0].partition("\n")[0] == str(len(table) - 1):
        notes.append(f"Line {table.lines[0]} is taken as the number of points.")
        lengths, first = lengths[1:], 1
    width = int(lengths.max())
    is_regular = bool((lengths[:-1] == width).all())
    ends_short = is_regular and (lengths[-1] < width or len(lengths) == 1)
    try:
        values = table.numbers(0)[first:]
    except InputError:
        if ends_short and width >= _WIDE:
            raise
        return None
    if width == 1 or _has_a_time_column(values, lengths):
        return None
    if width >= _WIDE:
        is_likely = ends_short or alternates(values)
    else:
        is_likely = alternates(values) and is_regular and len(lengths) > 1 and (ends_short or width == 3)
    speaks_of_levels = len(named_order(table.preamble)) == 3 or (derived_words(table.preamble) and not ends_short)
    if not is_stated and (speaks_of_levels or not is_likely):
        return None
    is_sure = is_stated or (ends_short and width >= _WIDE and alternates(values))
    doubt = (
        "the values are read along the lines as one history, but could be columns, or include numbers that are no "
        'loads; set the columns option to "load" to confirm it, or give each column its role'
    )
    stated = Stated(table)
    unit, factor = stated.loads([0], per_unit)
    read = f"Read {len(values):,} loads along lines {table.lines[first]} to {table.lines[-1]} of {table.source}."
    return History(
        values * factor, unit, (read, *notes, *stated.notes), warnings=stated.warnings([] if is_sure else [doubt])
    )


def _has_a_time_column(values: Floats, lengths: Ints) -> bool:
    """A few peaks or valleys may rise by chance, but not many, nor in equal steps from 0 or 1."""
    starts = (lengths.cumsum() - lengths)[lengths > 1]
    first = values[starts]
    if len(first) >= _LONG:
        return never_falls(first) and (np.diff(first) > 0).mean() > 0.5
    if len(first) < 2 or not rises(first):
        return False
    return bool(lengths.max() < _WIDE or (0 <= first[0] <= 1 and (is_even(first) or first[1] == first[0] + 1)))
