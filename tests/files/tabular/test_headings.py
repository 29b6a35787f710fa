import pytest

from glareccx.errors import InputError
from glareccx.files.tabular import TableOptions, is_two_way, parse_table, stated_multiplier, without_multiplier

TIMES = "\N{MULTIPLICATION SIGN}"


def parse(text):
    return parse_table(text.encode(), "tests.csv", TableOptions())


@pytest.mark.parametrize("title", ["", "Alloy,2060\n"])
@pytest.mark.parametrize("header", ["Smax (MPa),N", "S,N", "Stress,N", "Load (kN),N", "Smax [ksi], N"])
def test_n_beside_a_stress_heads_the_lives(title, header):
    table = parse(f"{title}{header}\n190,508887\n220,126962\n")
    assert table.numbers(table.find("N")).tolist() == [508887, 126962]


def test_n_after_a_force_could_be_its_unit():
    with pytest.raises(InputError, match="one number or two"):
        parse("Force,N\n190,5\n220,25\n")


@pytest.mark.parametrize(
    ("heading", "name", "symbol", "unit"),
    [
        ("da/dN, in/cycle", "da/dN", "", "in/cycle"),
        ("da/dN / mm/cycle", "da/dN", "", "mm/cycle"),
        ("da/dN, 10^-6 m/cycle", "da/dN", "", "10^-6 m/cycle"),
        ("da/dN", "da/dN", "", ""),
        ("dK, MPa sqrt(m)", "dK", "", "MPa sqrt(m)"),
        ("dK (MPa sqrt(m))", "dK", "", "MPa sqrt(m)"),
        ("ΔK / ksi√in", "ΔK", "", "ksi√in"),
        ("Gmax, J/m^2", "Gmax", "", "J/m^2"),
        ("Stress ratio, R", "Stress ratio", "R", ""),
        ("Stress ratio (R)", "Stress ratio", "R", ""),
        ("Stress / MPa", "Stress", "", "MPa"),
        ("Maximum stress, Smax (MPa)", "Maximum stress", "Smax", "MPa"),
        ("Maximum stress, Smax, ksi", "Maximum stress", "Smax", "ksi"),
        ("Cycles to failure, N", "Cycles to failure", "N", ""),
        ("Force, N", "Force", "", "N"),
        ("Load 1, kN", "Load 1", "", "kN"),
        ("Load, left", "Load, left", "", ""),
    ],
)
def test_a_heading_is_split_and_still_found_as_written(heading, name, symbol, unit):
    table = parse(f"Test;{heading}\n1;5\n2;7\n")
    assert (table.columns[1].name, table.columns[1].symbol, table.columns[1].unit) == (name, symbol, unit)
    assert table.find(heading) == table.find(name) == 1


THOUSANDS = (
    f"x1000|Cycles (x1000)|Cycles x 1,000|{TIMES}10^3|10³|N (10³)|kcycles|kCycles|k cycles|kilocycles|kc|Life, kc|(k)"
    "|Lives in thousands of cycles|N x 10^-3|N*1e-3|N/1000|Cycles (1000s)|Cycles ('000)|N [10**3]|1000 cycles|N_kcycles"
    "|Load (1000 lb)|Zyklen in Tausend|Alloy 2060\nCycles in units of 10^3|Cycles, 10^(3)"
)
NONE = (
    "|Cycles|N|kN|Kmax|K|mm/cycle|m/cycle|Run-out at 10^7 cycles|Run-out (1e7 cycles)|Stopped after 2x10^6 cycles"
    "|Tested to 10 million cycles|one million cycles|up to 500 kcycles|Sheet 300 x 1000|Load (100 kN)|Rate (1000 Hz)"
    "|Max 1000|Max1000|Date 3/10/2024|N = 1e6|Box 100"
)


@pytest.mark.parametrize(
    ("texts", "factor"),
    [
        (THOUSANDS, 1e3),
        (f"1e6|Mcycles|millions of cycles|N {TIMES} 10⁻⁶|Life (1E+06 cycles)|Cycles (M)|Mio. Zyklen", 1e6),
        ("10^-6 mm/cycle|da/dN (1e-6 m/cycle)|da/dN x 10^-6", 1e-6),
        (NONE, None),
    ],
)
def test_multipliers_are_told_from_quantities(texts, factor):
    assert {text: stated_multiplier(text) for text in texts.split("|")} == dict.fromkeys(texts.split("|"), factor)


def test_only_a_product_that_is_no_count_reads_two_ways():
    assert list(map(is_two_way, ["da/dN x 10^6", "Load x 1000", "N x 10^-3", "10^3 lbf"])) == [True, True, False, False]


def test_a_multiplier_can_be_taken_out():
    texts = ["kcycles", "kc", "10^3 lbf", "Cycles (x1000)", "N x 10^-3", "Life in thousands of cycles", "Load"]
    assert list(map(without_multiplier, texts)) == ["cycles", "cycles", "lbf", "Cycles", "N", "Life cycles", "Load"]
