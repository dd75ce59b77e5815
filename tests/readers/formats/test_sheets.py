import io

import openpyxl
import pytest
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from readers.formats.support import read, shown
from sismacheck_extractors.readers.sheets.display import displayed

EXPECTED = ["Sisma", "Parametri", [["SLV", "a_{g}", "0,200"], ["SLV", "P", "10%"]], [["Vita", "50"]]]


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def xlsx():
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "Sisma"
    sheet["B1"], sheet["B2"], sheet["C3"], sheet["A5"], sheet["F5"] = "Parametri", "SLV", "P", "Vita", 50
    sheet["C2"] = CellRichText("a", TextBlock(InlineFont(vertAlign="subscript"), "g"))
    sheet.cell(2, 5, 0.19996).number_format = "0.000"
    sheet.cell(3, 5, 0.1).number_format = "0%"
    sheet.merge_cells("B2:B3")
    hidden = book.create_sheet("Appoggio")
    hidden["A1"], hidden.sheet_state = "nascosto", "hidden"
    return book


def xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sisma")
    for row, column, value in [(0, 1, "Parametri"), (2, 2, "P"), (4, 0, "Vita"), (4, 5, 50)]:
        sheet.write(row, column, value)
    sheet.write_merge(1, 2, 1, 1, "SLV")
    sheet.write_rich_text(1, 2, ["a", ("g", xlwt.easyfont("escapement subscript"))])
    sheet.write(1, 4, 0.19996, xlwt.easyxf(num_format_str="0.000"))
    sheet.write(2, 4, 0.1, xlwt.easyxf(num_format_str="0%"))
    return book


@pytest.mark.parametrize("build", [xlsx, xls])
def test_a_workbook_reads_as_it_is_shown(build):
    document = read(saved(build()))
    assert (document.format, shown(document), document.gaps) == (build.__name__, EXPECTED, [])
    rows = document.blocks[2].rows
    assert rows[0][0] is rows[1][0]
    assert rows[1][2].spans[0].line == 3


def test_a_formula_without_a_saved_value_is_a_gap():
    book = xlsx()
    book.active["G5"] = "=F5*1.5"
    (gap,) = read(saved(book)).gaps
    assert "G5" in gap.reason


@pytest.mark.parametrize(
    ("value", "number_format", "expected"),
    [
        (0.1 + 0.2, "General", "0,3"),
        (0.00001, "General", "0,00001"),
        (475.0, "", "475"),
        (2.675, "0.00", "2,68"),
        (0.5, "0.0##", "0,5"),
        (2474.6, "#,##0", "2475"),
        (0.634, "0.0%", "63,4%"),
        (50, '0" anni"', "50 anni"),
        (0.25, r"0.000\ \g", "0,250 g"),
        (-0.33, "0.00", "-0,33"),
        (-0.33, "0.00_ ;[Red]\\-0.00\\ ", "-0,33"),
        (0, '0.0;-0.0;"-"', "-"),
        (0.0123, "0.00E+00", "1,23E-02"),
        (43181, "mm-dd-yy", "22/03/2018"),
        (1.5, "@", "1,5"),
    ],
)
def test_numbers_follow_their_format(value, number_format, expected):
    assert displayed(value, number_format) == expected
