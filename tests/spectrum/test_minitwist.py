import hashlib
from collections import Counter

import numpy as np
import pytest

from glareccx.spectrum import Load, build_spectrum, minitwist

PER_PASS = {1.6: 1, 1.5: 2, 1.3: 5, 1.15: 18, 0.995: 52, 0.84: 152, 0.685: 800, 0.53: 4170, 0.375: 34800, 0.222: 18442}


def build(**keys):
    return build_spectrum(Load(spectrum="minitwist", reference="24 kN", **keys))


@pytest.mark.parametrize("keys", [{}, {"ground_loads": False}, {"seed": 7}])
def test_a_pass_has_58442_cycles_with_the_tabulated_peaks(keys):
    spectrum = build(**keys)
    assert len(spectrum) == 58_442
    assert Counter((spectrum.high - 1).round(3).tolist()) == PER_PASS
    assert (spectrum.high.max(), spectrum.low.min()) == (2.6, -0.6)


def test_without_ground_loads_the_valleys_mirror_the_peaks():
    assert Counter((1 - build(ground_loads=False).low).round(3).tolist()) == PER_PASS


def test_each_flight_ends_on_the_ground_and_severe_flights_keep_their_places():
    for seed in (0, 7):
        valleys, airborne = minitwist.history(seed, True)[1::2], minitwist.history(seed, False)[1::2]
        landings = np.flatnonzero(valleys != airborne)
        assert (valleys[landings] == -0.5).all()
        lengths = np.diff(landings, prepend=-1)
        assert len(lengths) == 4000
        assert [(np.flatnonzero(lengths == size) + 1).tolist() for size in (600, 520, 380)] == [
            [1656],
            [2856],
            [501, 2936, 3841],
        ]


def test_the_order_for_a_seed_never_changes():
    """A pin, not a verification: published lives depend on this sequence."""
    thousandths = (minitwist.history(0, True) * 1000).round().astype("<i2")
    assert hashlib.sha256(thousandths.tobytes()).hexdigest()[:16] == "d0ba8a750171450c"
    assert not np.array_equal(minitwist.history(0, True), minitwist.history(1, True))


def test_the_notes_admit_what_is_unchecked():
    notes = " ".join(build(seed=3).notes)
    assert "recalled" in notes
    assert "seed 3" in notes


def test_clipping_and_omission_follow_the_table():
    assert (build(clip_above=2.3).high == 2.3).sum() == 1 + 2 + 5
    assert len(build(omit_below=0.444)) == 58_442
    spectrum = build(omit_below=0.5)
    assert (spectrum.high - spectrum.low).min() == pytest.approx(0.222 + 0.375)
    assert f"{58_442 - len(spectrum):,} of 58,442" in spectrum.notes[-1]
