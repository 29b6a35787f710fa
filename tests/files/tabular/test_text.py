import pytest

from glareccx.errors import InputError
from glareccx.files.tabular import TableOptions, parse_table, reader


def parse(text, **options):
    return parse_table(text.encode(), "tests.csv", TableOptions(**options))


def values(text, **options):
    table = parse(text, **options)
    return [table.numbers(place).tolist() for place in range(len(table.columns))]


@pytest.mark.parametrize(
    "text",
    [
        "a,b\n0.5,-2\n1,1250.25\n",
        "0.5,-2\n1,1250.25",
        "a;b\n0,5;-2\n1;1250,25\n",
        "a;b\n0,5;-2\n1;1.250,25\n",
        "a;b\n0,5;-2\n1;1\N{NO-BREAK SPACE}250,25\n",
        "a\tb\n0,5\t-2\n1\t1250,25\n",
        "a|b\n0.5|-2\n1|1250.25\n",
        "   a      b\n  .5   -2.\n  +1  1250.25\n",
        "0,5 -2\n1 1250,25\n",
        '"a","b"\n"0,5","-2"\n"1","1250,25"\n',
        'a,b\n0.5,-2\n1,"1,250.25"\n',
        "a, b\n0.5, \N{MINUS SIGN}2\n1, 1250.25\n",
        "a,b,\n0.5,-2,\n\n  \n,,\n1,1250.25,\n,,\n",
        ",a,b\n,0.5,-2\n,1,1250.25\n",
        "5.0D-01 -2.0d+00\n1.0D0 1.25025D+03\n",
        "sep=;\na;b\n0.5;-2\n1;1250.25\n",
        "Test 12, wing\nRate,100\nDate,2024-01-02\n\na,b\ns,kN\n0.5,-2\n1,1250.25\n",
        "Spectrum 3 of 4\n0.5 -2\n1 1250.25\n",
        "# made by hand\n0.5 -2  # first; low\n! more\n% more\n// more\n1 1250.25 ! last, high\n",
    ],
)
def test_every_form_gives_the_clean_numbers(text):
    assert values(text) == [[0.5, 1], [-2, 1250.25]]


@pytest.mark.parametrize(
    "header",
    [
        "Time (s),Load [kN]",
        "Time / s,Load in kN",
        "Time_s,Load_kN",
        "Time,Load\ns,kN",
        "Time,Load\n(s),[kN]",
        "Rig,Actuator\nTime,Load\ns,kN",
        "# Time (s),Load (kN)",
        "# Time,Load\n# s,kN",
    ],
)
@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_names_and_units_are_found(header, separator):
    table = parse(f"{header}\n0.5,-2\n1,3\n".replace(",", separator))
    assert [(column.name, column.unit) for column in table.columns] == [("Time", "s"), ("Load", "kN")]


def test_units_stay_with_their_names_between_spaces():
    table = parse("Time (s)  Load (kN)\n0.5 -2\n1 3\n")
    assert [(column.name, column.unit) for column in table.columns] == [("Time", "s"), ("Load", "kN")]


def test_text_columns_and_line_numbers_are_kept():
    table = parse("Coupon,Stress,Life,Remark\nA-1,300,1e4,\n\n# retested\nA-2,250,9e4,grip\nA-3,200,1e6,\n")
    assert table.texts(table.find("coupon")) == ["A-1", "A-2", "A-3"]
    assert table.texts(3) == ["", "grip", ""]
    assert table.numbers(table.find(3)).tolist() == [1e4, 9e4, 1e6]
    assert table.lines.tolist() == [2, 5, 6]


@pytest.mark.parametrize(
    "cell", ["nan", "-inf", "", "n/a", "#N/A", "#DIV/0!", "******", "1.O", "ca. 5", "1_0", "9.9e37"]
)
@pytest.mark.parametrize("row", [0, 1, 3])
@pytest.mark.parametrize("place", [0, 1])
def test_a_bad_cell_is_refused_with_its_line_even_in_the_first_row(cell, row, place):
    rows = [["0.5", "1.5"] for _ in range(4)]
    rows[row][place] = cell
    with pytest.raises(InputError, match=f"line {row + 2}:"):
        values("a,b\n" + "\n".join(map(",".join, rows)))


@pytest.mark.parametrize("cell", ["nan", "#N/A", "1.O", "5 kN", "1 2"])
def test_a_bad_first_value_is_not_a_title(cell):
    with pytest.raises(InputError, match="line 1:"):
        values(f"{cell}\n1\n2\n3\n")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1,25\n2,5\n", "line 1: .* one number or two"),
        ("Load,kN\n1,25\n2,5\n", "line 2: .* one number or two"),
        ("a;b\n1;1.250\n2;3.500\n", "line 2: .* thousands"),
        ("a;b\n1;1,250\n2;3,500\n", "line 2: .* thousands"),
        ("a;b\n0,5;1.250\n1;3\n", "line 2: .* thousands"),
        ("500\n24.000\n", "line 2: .* thousands"),
        ("a;b\n1;0,5\n2;0.25\n", "line 3: .* decimal mark"),
        ("a,b\n0,1.5\n1,25,0\n2,3.5\n", "line 3: .* 3 columns"),
        ("0 1\n1\n2 3\n", "line 2: .* 1 columns"),
        ("a,b\n0,1,5\n1,-2,5\n", "line 2: .* header"),
        ("1\n2\nend\n3\n", "line 3"),
        ("a,b\n", "no rows of numbers"),
    ],
)
def test_what_is_ambiguous_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        values(text)


def test_options_settle_what_is_ambiguous():
    assert values("1,25\n2,5\n", decimal="comma") == [[1.25, 2.5]]
    assert values("1,25\n2,5\n", separator=",") == [[1, 2], [25, 5]]
    assert values("1;1.250\n2;3.500\n", decimal=",") == [[1, 2], [1250, 3500]]
    assert values("1;1.250\n2;3.500\n", decimal=".") == [[1, 2], [1.25, 3.5]]
    assert values("2 rows\n7 8 9\n1\n2\n", skip_lines=2) == [[1, 2]]


def test_a_leading_zero_proves_a_decimal_comma():
    assert values("1,5\n-0,5\n2\n") == [[1.5, -0.5, 2]]


def test_rows_and_lines_survive_chunking(monkeypatch):
    monkeypatch.setattr("glareccx.files.tabular.delimited._PIECE", 50)
    monkeypatch.setattr(reader, "_CHUNK_CELLS", 30)
    text = "".join(f"{row};{-row}\n\n" for row in range(1500))
    assert values(text + "1500;0,5") == [list(range(1501)), [*range(0, -1500, -1), 0.5]]
    with pytest.raises(InputError, match="line 3001:"):
        values(text + "1500;nan")


def test_too_many_rows_are_refused(monkeypatch):
    monkeypatch.setattr("glareccx.files.tabular.delimited.ROW_LIMIT", 10)
    with pytest.raises(InputError, match="limit of 10 rows"):
        parse("1\n" * 2000)


@pytest.mark.parametrize("text", ['s,n\n200,"510,000"\n180,"1,700,000"\n', "s;n\n200;510.000\n180;1.700.000\n"])
def test_a_million_shows_which_mark_groups_the_thousands(text):
    assert values(text) == [[200, 180], [510_000, 1_700_000]]


def test_first_rows_with_other_gaps_are_data_below_their_header():
    table = parse("ID,Smax,R,N,Residual,Note\nA,900,0.1,51000,,x\nB,900,0.1,52000,,\n" + "C,900,0.1,1000,1700,\n" * 5)
    assert (table.names[:5], table.numbers(3).tolist()) == (
        ["ID", "Smax", "R", "N", "Residual"],
        [51e3, 52e3, *[1e3] * 5],
    )
