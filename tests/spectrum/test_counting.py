from collections import Counter
from itertools import groupby

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from glareccx.errors import InputError
from glareccx.spectrum.counting import count_once, count_repeating

ASTM = [-2, 1, -3, 5, -1, 3, -4, 4, -2]
QUICK = settings(derandomize=True, deadline=None, max_examples=150)
HISTORIES = st.lists(st.integers(-4, 4), max_size=30) | st.lists(st.floats(-1e29, 1e29), max_size=12)


def ranges(high, low, counts=None):
    totals = Counter()
    for place, size in enumerate(high - low):
        totals[size] += 1 if counts is None else counts[place]
    return totals


@pytest.mark.parametrize(
    ("history", "once", "repeating"),
    [
        (ASTM, {3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5}, {3: 1, 4: 1, 7: 1, 9: 1}),
        ([0, 100], {100: 0.5}, {100: 1}),
        ([0, 100, 100, 0, 0, 50, 50, 100, 0], {100: 2}, {100: 2}),
        ([0, 100, 0, 101, 0, 1000, 0], {100: 1, 101: 1, 1000: 1}, {100: 1, 101: 1, 1000: 1}),
    ],
)
def test_reference_histories(history, once, repeating):
    assert ranges(*count_once(history)) == once
    assert ranges(*count_repeating(history)) == repeating


def test_each_peak_keeps_its_place_and_takes_its_partner():
    high, low = count_repeating(ASTM)
    assert high.tolist() == [1, 5, 3, 4]
    assert low.tolist() == [-2, -4, -1, -3]


@pytest.mark.parametrize("counter", [count_once, count_repeating])
@pytest.mark.parametrize(
    ("history", "message"),
    [([], "no cycles"), ([5], "no cycles"), ([5, 5, 5], "no cycles"), ([0, 100, np.nan, 0], "point 3 is nan")],
)
def test_a_history_without_cycles_or_with_nan_is_refused(counter, history, message):
    with pytest.raises(InputError, match=message):
        counter(history)


def turning_points_of_loop(history):
    points = [value for value, _ in groupby(history)]
    points = points[:-1] if points[0] == points[-1] else points
    around = zip(points[-1:] + points[:-1], points, points[1:] + points[:1], strict=True)
    return [(value, value > before) for before, value, after in around if (value > before) == (value > after)]


def four_point_pairs(loop):
    """An independent counter: take out any range that its two neighbours enclose, until one is left."""
    pairs = []
    while len(loop) > 2:
        a, b, c, d = loop[:4]
        if min(a, d) <= min(b, c) and max(b, c) <= max(a, d):
            pairs.append((max(b, c), min(b, c)))
            loop = [a, *loop[3:]]
        else:
            loop = [*loop[1:], a]
    return [*pairs, (max(loop), min(loop))]


@QUICK
@given(HISTORIES)
def test_repeating_count_agrees_with_the_four_point_method(history):
    assume(len(set(history)) > 1)
    turns = turning_points_of_loop(history)
    high, low = count_repeating(history)
    assert high.tolist() == [value for value, is_peak in turns if is_peak]
    assert sorted(zip(high, low, strict=True)) == sorted(four_point_pairs([value for value, _ in turns]))


@QUICK
@given(st.lists(st.integers(-9, 9), max_size=30))
def test_counted_ranges_add_up_to_the_path_travelled(history):
    assume(len(set(history)) > 1)
    high, low, counts = count_once(history)
    assert 2 * (counts * (high - low)).sum() == np.abs(np.diff(history)).sum()
