"""Rows as CSV or XLSX, in which numbers are numbers and text can never run as a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from intake.numbers import exact
from intake.sheets.table import GUARDED

Value = str | float | None

# Formula-like text that the reader leaves alone: all but ="quoted" text and a bare dash.
_READS_BACK = re.compile(r'=(?!")|[+@]|-+[^-]')


def write_sheet(rows: Iterable[Sequence[Value]], format: str, title: str) -> bytes:
    """The first row is the header."""
    return _csv(rows) if format == "csv" else _xlsx(rows, title)


def _csv(rows: Iterable[Sequence[Value]]) -> bytes:
    def written(value: Value) -> str:
        if isinstance(value, str):
            return f"'{value}" if GUARDED.match(value) else value
        return "" if value is None else exact(value)

    output = io.StringIO()
    csv.writer(output).writerows(map(written, row) for row in rows)
    return output.getvalue().encode("utf-8-sig")  # without the mark, Excel assumes Windows-1252


def _xlsx(rows: Iterable[Sequence[Value]], title: str) -> bytes:
    from openpyxl import Workbook  # slow to import
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "A2"

    def written(value: Value, bold: bool) -> object:
        if not isinstance(value, str):
            return value
        # A typed cell needs no guard against formulas, but the reader's rule must be undone.
        guard = GUARDED.match(value) and not _READS_BACK.match(value)
        cell = WriteOnlyCell(sheet, f"'{value}" if guard else value)
        cell.data_type = "s"
        if bold:
            cell.font = Font(bold=True)
        return cell

    for number, row in enumerate(rows):
        if number == 0:
            for index, heading in enumerate(row, 1):
                width = max(len(str(heading)), 14) + 3
                sheet.column_dimensions[get_column_letter(index)].width = width
        sheet.append([written(value, number == 0) if value != "" else None for value in row])
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()
