"""The estimate of stock's time, from a few load cycles."""

import pytest

from benchmarks.jobs import extend

CUT_BACK = """SUMMARY OF JOB INFORMATION
  STEP      INC     ATT  ITRS     TOT TIME     STEP TIME      INC TIME
     1          1     1     3  0.100000E+01  0.100000E+01  0.100000E+01
     2          1     1     2  0.200000E+01  0.100000E+01  0.100000E+01
     3          1     1U    7  0.200000E+01  0.000000E+00  0.100000E+01
     3          1     2     2  0.300000E+01  0.100000E+01  0.100000E+01
     4          1     1     2  0.400000E+01  0.100000E+01  0.100000E+01
"""
SETTLED = """     5          1     1     2  0.500000E+01  0.100000E+01  0.100000E+01
     6          1     1     2  0.600000E+01  0.100000E+01  0.100000E+01
"""


def test_early_cutbacks_count_once():
    # 20 iterations in 40 s, and 97 more cycles of 4 iterations
    assert extend(40.0, CUT_BACK + SETTLED, 100) == pytest.approx(40 + 97 * 4 * 2)


def test_a_cycle_that_cuts_back_does_not_stand_for_the_rest():
    with pytest.raises(SystemExit, match="time more cycles"):
        extend(32.0, CUT_BACK, 100)
