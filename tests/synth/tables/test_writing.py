"""Users' text stays text, in a CSV file and in a workbook."""

import csv
import io
import zipfile

import openpyxl

from synth.tables.csv_text import csv_text
from synth.tables.sheet import text_of
from synth.tables.workbook import Workbook
from synth.tables.xlsx_bytes import xlsx_bytes


def test_no_csv_cell_starts_a_formula():
    texts = ["=1", "+1", "-1", "@a", " =1", "\t1", "＝1", "a\r=1", "a-1"]
    written = csv_text(["text", "number"], [[text, -1.5] for text in texts])
    _, *rows = csv.reader(io.StringIO(written, newline=""))
    assert [row[0] for row in rows] == [*(f"'{text}" for text in texts[:7]), "a\n=1", "a-1"]
    assert {row[1] for row in rows} == {"-1.5"}


def test_the_workbooks_filter_has_the_name_that_excel_needs_for_sorting():
    with zipfile.ZipFile(io.BytesIO(xlsx_bytes("s", ["a", "b"], [[1, None]], {}))) as archive:
        names = archive.read("xl/workbook.xml").decode()
    assert '"_xlnm._FilterDatabase" localSheetId="0" hidden="1">s!$A$1:$B$2<' in names


def test_the_workbook_keeps_any_text():
    texts = ["=1+1", "#N/A", "<r>&</r>", "two\nlines", "👩‍🔧", "a\x07b", "_x0041_", "𠀀" * 20_000]
    content = xlsx_bytes("s", ["text"], [[text] for text in texts], {})
    cells = [row[0] for row in openpyxl.load_workbook(io.BytesIO(content)).active][1:]
    assert [cell.value for cell in cells[:5]] == texts[:5]
    assert {cell.data_type for cell in cells} == {"s"}
    assert cells[0].quotePrefix
    # openpyxl leaves the standard's _xHHHH_ escapes as they are.
    lines = list(Workbook(content).sheet("s").lines)
    assert [text_of(line.cell(0)) for line in lines[6:]] == [*texts[5:7], "𠀀" * 16_383]
