"""Every way of saving the table gives the same grid, and every fault is named with its row."""

import io
import subprocess
import sys

import openpyxl
import pytest
import xlwt

from sismacheck.errors import UsageError
from sismacheck.grids import install_grid_bytes, load_grid
from synthetic_grid import HEADER, RETURN_PERIODS, grid_rows, node_hazard, node_id, node_position

ROWS = grid_rows()[:40]
TWO_HEADERS = [
    ["", "", "", *(cell for period in RETURN_PERIODS for cell in (period, "", ""))],
    ["ID", "LON", "LAT", *["a_g più", "F0", "T*c"] * 9],
]
COUNTED = [["OBJECTID", *HEADER], *([number, *row] for number, row in enumerate(ROWS, 1))]


def text(rows, delimiter=",", mark=".", encoding="utf-8", newline="\n", form="{}"):
    lines = (delimiter.join(form.format(cell).replace(".", mark) for cell in row) for row in rows)
    return "".join(line + newline for line in lines).encode(encoding)


def xlsx(rows):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Leggimi"])
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def xls(rows):
    book, stream = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Tabella")
    for y, row in enumerate(rows):
        for x, cell in enumerate(row):
            sheet.write(y, x, cell)
    book.save(stream)
    return stream.getvalue()


def changed(row, column, value):
    """The table with one cell changed. Rows count as in the file, whose first is the header."""
    rows = [HEADER, *map(list, ROWS)]
    rows[row - 1][column] = value
    return rows


FORMS = {
    "row counter": text(COUNTED),
    "no header": text(ROWS),
    "another order": text([HEADER, *reversed(ROWS)]),
    "Italian Excel": text([*TWO_HEADERS, *ROWS], ";", ",", "cp1252", "\r\n"),
    "byte-order mark": text(ROWS, encoding="utf-8-sig"),
    "Unicode text": text([*TWO_HEADERS, *ROWS], "\t", ",", "utf-16"),
    "UTF-16 without a mark": text(COUNTED, encoding="utf-16-be"),
    "quoted decimal commas": text(COUNTED, ",", ",", form='"{}"'),
    "empty rows and columns": text([HEADER, [], *([*row, "", ""] for row in ROWS), [""] * 32], ";"),
    "xlsx": xlsx([*TWO_HEADERS, *ROWS]),
    "xlsx with a row counter": xlsx(COUNTED),
    "xls": xls([*TWO_HEADERS, *ROWS]),
}
IN_G = [[cell / 10 if x >= 3 and x % 3 == 0 else cell for x, cell in enumerate(row)] for row in ROWS]
FAULTS = {
    "is empty": b" \n",
    "not the Ministry's table": b"<html><body>Not found</body></html>",
    "is not the Ministry": bytes(range(256)) * 600,
    "nine return periods": text([HEADER]),
    "not a readable XLS or XLSX": xlsx(COUNTED)[:900],
    "it is damaged": xls(COUNTED)[:900],
    "row 41 has 12 values instead of 30": text([HEADER, *ROWS[:-1], ROWS[-1][:12]]),
    "row 2 has 30 values instead of 31": text([COUNTED[0], COUNTED[1][:-1], *COUNTED[2:]]),
    "row 1 has 15 values": text(row[:15] for row in ROWS),
    "in row 7, 'n.d.' is not a number": text(changed(7, 5, "n.d.")),
    "in row 8, 'nan' is not a number": text(changed(8, 5, "nan")),
    "in row 9, '' is not a number": xlsx(changed(9, 5, None)),
    "in row 5, F_0 (T_R = 50) is 25,": text(changed(5, 7, 25)),
    "in row 6, LAT is 13.2": xls(changed(6, 2, 13.2)),
    "in row 7, LON is 42": text([[], *changed(6, 1, 42)]),
    "in row 4, a_g falls from T_R = 30 to 50": text(changed(4, 3, 3.0)),
    "row 10 repeats the ID 23000 of row 2": text(changed(10, 0, 23000)),
    "repeats the coordinates of row 1": text([*ROWS, [1, *ROWS[0][1:]]]),
    "in row 3, the ID 2.5 is not a whole number": text(changed(3, 0, 2.5)),
    "a_g seems to be in g": text(IN_G),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_grid(form):
    loaded = install_grid_bytes(FORMS[form], "table")
    assert loaded.version == install_grid_bytes(text([HEADER, *ROWS]), "plain").version
    node = loaded.grid.node(node_id(1, 2))
    assert (node.latitude, node.longitude) == node_position(1, 2)
    assert node.hazard(975) == pytest.approx(node_hazard(*node_position(1, 2), 975))


@pytest.mark.parametrize("cause", FAULTS)
def test_a_fault_is_named_with_its_file(cause, tmp_path):
    (tmp_path / "bad.csv").write_bytes(FAULTS[cause])
    with pytest.raises(UsageError) as refusal:
        load_grid(tmp_path / "bad.csv")
    assert cause in refusal.value.message.en
    assert "bad.csv" in refusal.value.message.it


def test_the_version_follows_the_values():
    assert install_grid_bytes(text(changed(5, 4, 2.5)), "a").version != install_grid_bytes(text(ROWS), "a").version


def test_a_workbook_that_unpacks_too_far_is_refused(monkeypatch):
    monkeypatch.setattr("sismacheck.grids.workbook.MOST_UNPACKED_MB", 0.01)
    with pytest.raises(UsageError, match="content is over"):
        install_grid_bytes(FORMS["xlsx"], "table.xlsx")


def test_reading_a_csv_imports_no_workbook_or_network_library(grid_file):
    program = "import sys, sismacheck.grids as g; g.load_grid(sys.argv[1]); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", program, grid_file], text=True).split()
    assert not {"openpyxl", "xlrd", "urllib.request"} & set(modules)
