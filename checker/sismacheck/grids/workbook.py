"""The cells of an XLS or XLSX workbook's longest sheet."""

from __future__ import annotations

import io
import warnings
import zipfile
from collections.abc import Sequence
from contextlib import closing
from itertools import islice

from sismacheck.errors import UsageError
from sismacheck.i18n import say

Sheet = list[Sequence[object]]

MOST_UNPACKED_MB = 200
# Formatted but empty cells can run to a sheet's very end. The national table has 10,751 rows of 31 cells.
_MOST_ROWS, _MOST_COLUMNS = 65_536, 64


def workbook_rows(data: bytes) -> Sheet:
    try:
        return max(_xlsx_sheets(data) if data.startswith(b"PK") else _xls_sheets(data), key=len)
    except UsageError:
        raise
    except Exception:  # both libraries raise all sorts of errors on a damaged file
        raise UsageError(say("grid.damaged_workbook")) from None


def _xlsx_sheets(data: bytes) -> list[Sheet]:
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_MB * 2**20:
            raise UsageError(say("grid.too_large", megabytes=MOST_UNPACKED_MB))
    with (
        warnings.catch_warnings(action="ignore"),
        closing(openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)) as book,
    ):
        return [
            list(islice(sheet.iter_rows(max_col=_MOST_COLUMNS, values_only=True), _MOST_ROWS))
            for sheet in book.worksheets
        ]


def _xls_sheets(data: bytes) -> list[Sheet]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO())
    return [[sheet.row_values(row) for row in range(sheet.nrows)] for sheet in book.sheets()]
