import datetime
import io
import zipfile

import openpyxl
import pytest

from glareccx.errors import InputError
from glareccx.files.tabular import TableOptions, parse_table


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def patched(content, old, new):
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(stream := io.BytesIO(), "w") as target:
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return stream.getvalue()


def parse(content, **options):
    return parse_table(content, "loads.xlsx", TableOptions(**options))


def test_titles_margins_and_numbers_stored_as_text():
    rows = [["Wing"], [], [None, "Time", "Load"], [None, "s", "kN"], [None, 0, 1.125], [], [None, 1, "-2.5"]]
    table = parse(workbook(Notes=[["Read me"]], Data=rows))
    assert [(column.name, column.unit) for column in table.columns] == [("Time", "s"), ("Load", "kN")]
    assert table.numbers(1).tolist() == [1.125, -2.5]
    assert table.lines.tolist() == [5, 7]


def test_a_stated_decimal_comma_leaves_true_numbers_alone():
    assert parse(workbook(Data=[[1.125], ["2,5"]]), decimal=",").numbers(0).tolist() == [1.125, 2.5]


def test_one_of_several_sheets_must_be_chosen():
    content = workbook(Left=[[1], [2]], Right=[[3], [4]])
    with pytest.raises(InputError, match='sheet option to one of 1 "Left", 2 "Right"'):
        parse(content)
    for choice in ("right", 2, "2"):
        assert parse(content, sheet=choice).numbers(0).tolist() == [3, 4]


@pytest.mark.parametrize("cell", [None, "#DIV/0!", True, datetime.date(2024, 5, 1), "=B1*2"])
def test_a_cell_without_a_number_is_refused_with_its_row(cell):
    with pytest.raises(InputError, match="line 2:"):
        parse(workbook(Data=[[0, 1], [1, cell], [2, 3], [3, 0]])).numbers(1)


def test_a_formula_gives_its_saved_result_and_never_a_blank():
    content = workbook(Data=[[1], ["=A1*7"], [3]])
    with pytest.raises(InputError, match=r"line 2: .*formula"):
        parse(content).numbers(0)
    assert parse(patched(content, b"</f><v />", b"</f><v>7</v>")).numbers(0).tolist() == [1, 7, 3]


def test_an_understated_size_loses_no_rows():
    assert len(parse(patched(workbook(Data=[[1], [2], [3]]), b'"A1:A3"', b'"A1:A2"'))) == 3


def test_damaged_and_old_workbooks_are_refused():
    with pytest.raises(InputError, match="not a readable xlsx"):
        parse(workbook(Data=[[1]])[:900])
    with pytest.raises(InputError, match="old or encrypted"):
        parse(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")


HALVES = [["Max", "Min"], [100, "=A2/2"], [160, "=A3/2"]]


def test_zeros_that_stand_in_for_results_are_never_read():
    table = parse(patched(workbook(Data=HALVES), b"<v />", b"<v>0</v>"))
    assert table.numbers(0).tolist() == [100, 160]
    assert "from B2 on (2 in all)" in table.notes[0]
    with pytest.raises(InputError, match=r"line 2: .* never calculated"):
        table.numbers(1)


def test_zeros_that_may_be_results_are_read_with_a_warning():
    content = patched(workbook(Data=HALVES), b' fullCalcOnLoad="1"', b"")
    table = parse(patched(content, b"<v />", b"<v>0</v>"))
    assert table.numbers(1).tolist() == [0, 0]
    assert "may never have been calculated" in table.warnings[0]
    mixed = parse(patched(patched(content, b"A2/2</f><v />", b"A2/2</f><v>50</v>"), b"<v />", b"<v>0</v>"))
    assert (mixed.numbers(1).tolist(), mixed.warnings) == ([50, 0], ())


def test_a_formula_that_gives_no_text_is_an_empty_cell():
    content = patched(workbook(Data=[[1], [2], ['=IF(1,"")']]), b'<c r="A3"', b'<c r="A3" t="str"')
    assert parse(content).numbers(0).tolist() == [1, 2]


def test_hidden_rows_and_other_sheets_are_named():
    table = parse(patched(workbook(Notes=[["Read me"]], Data=[[1], [2], [3]]), b'<row r="2"', b'<row r="2" hidden="1"'))
    assert table.numbers(0).tolist() == [1, 2, 3]
    assert table.notes == ('Sheets that are not read: "Notes".',)
    assert "rows from 2 on that are hidden" in table.warnings[0]


def test_a_small_file_cannot_stand_for_a_huge_sheet():
    with pytest.raises(InputError, match="mostly empty"):
        parse(workbook(Data=[{"XFD": 1}] * 200))
    with pytest.raises(InputError, match="more rows than a sheet"):
        parse(patched(workbook(Data=[[1], [2]]), b'<row r="2"', b'<row r="9999999999"'))
    with zipfile.ZipFile(stream := io.BytesIO(workbook(Data=[[1]])), "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(30_000_000))
    with pytest.raises(InputError, match="unpacked"):
        parse(stream.getvalue())
