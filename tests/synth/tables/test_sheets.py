"""A file or a DataFrame as a grid of cells, before any column has a meaning."""

import pandas as pd
import pytest

from synth.tables.delimited import delimited_sheet
from synth.tables.frames import frame_sheet
from synth.tables.sheet import BadTable, column_letter, text_of
from synth.tables.workbook import Workbook
from synth.tables.xlsx_bytes import xlsx_bytes


def grid(sheet):
    return {line.number: list(map(text_of, line.cells)) for line in sheet.lines}


def delimited(text):
    return delimited_sheet(text, lambda line: len({"id", "ratio"} & set(line.cells)), within=5)


@pytest.mark.parametrize("delimiter", ",;\t|")
def test_the_delimiter_is_the_one_that_reveals_the_header(delimiter):
    sheet = delimited(f"a,b;c\td|e\n\nid{delimiter}ratio\nfeed{delimiter} 3\n")
    _, *lines = grid(sheet).items()
    assert (sheet.delimiter, lines) == (delimiter, [(3, ["id", "ratio"]), (4, ["feed", "3"])])


def test_a_sep_line_goes_before_the_header():
    assert grid(delimited("sep=;\nid,ratio;x\n")) == {2: ["id,ratio", "x"]}


def test_a_quoted_line_break_starts_no_row():
    assert grid(delimited('id,ratio\n"a\nb",2\n="007",3\n')) == {
        1: ["id", "ratio"],
        2: ["a\nb", "2"],
        3: ["007", "3"],
    }


def test_a_stray_quote_swallows_no_rows():
    with pytest.raises(BadTable, match="row 2: a quote"):
        grid(delimited('id,ratio\na,"2\nb,3\n'))


def test_a_workbook_and_a_frame_are_numbered_as_their_csv_is():
    header, rows = ["id", "ratio"], [["a", 2.5], [None, None], ["b", 3]]
    expected = {1: header, 2: ["a", "2.5"], 4: ["b", "3"]}
    assert grid(Workbook(xlsx_bytes("s", header, rows, {})).sheet("s")) == expected
    assert grid(frame_sheet(pd.DataFrame(rows, columns=header).set_index("id"))) == expected


def test_columns_are_lettered_as_in_a_spreadsheet():
    assert list(map(column_letter, (0, 25, 26, 701, 702))) == ["A", "Z", "AA", "ZZ", "AAA"]
