"""Which flight a cycle belongs to."""

import numpy as np
import pytest

from glareccx.spectrum import Load, build_spectrum


def minitwist(**keys):
    return build_spectrum(Load(spectrum="minitwist", reference=1, **keys))


def test_minitwist_has_4000_flights_of_unequal_length():
    spectrum = minitwist(seed=3)
    lengths = np.diff(spectrum.flight_ends, prepend=0)
    assert (spectrum.flights, lengths.sum()) == (4000, 58_442)
    assert (lengths[1655], (lengths == 2).sum()) == (600, 2211)
    assert [spectrum.flight_of(cycle) for cycle in (0, 1, 58_442, 58_443, 3 * 58_442)] == [0, 1, 4000, 4001, 12_000]


@pytest.mark.parametrize("keys", [{}, {"ground_loads": False}, {"omit_below": 1.0}, {"omit_below": 2.5}])
def test_the_highest_gust_stays_in_flight_1656(keys):
    spectrum = minitwist(**keys)
    cycle = int(spectrum.high.argmax()) + 1
    assert (spectrum.flight_of(cycle), spectrum.flight_of(len(spectrum) + cycle)) == (1656, 5656)


@pytest.fixture
def parts(tmp_path):
    """Flights of 3, 0 and 1 cycles, and in the second file one of 2."""
    (tmp_path / "wing01.sub").write_text("1 2\n1 0 2\n0.5 0.4 1\n2 1\n1 0 0\n3 1\n0.3 0.2 1\n")
    (tmp_path / "wing02.sub").write_text("4 1\n2 0 2\n")


@pytest.mark.usefixtures("parts")
@pytest.mark.parametrize(
    ("keys", "flights"),
    [({}, [1, 1, 1, 3, 4, 4, 5]), ({"omit_below": 0.5}, [1, 1, 4, 4, 5]), ({"recount": True}, [1, 1, 1, 4, 4, 5])],
)
def test_afgrow_sub_spectra_are_flights_where_the_file_says_so(keys, flights, build):
    spectrum = build("Wing\nFlight\nBLOCKED\n2\n", "wing.sp3", **keys)
    assert [spectrum.flight_of(cycle) for cycle in range(1, len(spectrum) + 2)] == flights


@pytest.mark.usefixtures("parts")
def test_other_spectra_have_no_flights(build):
    others = build("Flights\nHour\nBLOCKED\n2\n", "wing.sp3"), build("1 1\n1 0 5\n", "one.sub"), build("1\n0\n")
    assert [(spectrum.flights, spectrum.flight_of(1)) for spectrum in others] == [(None, None)] * 3
