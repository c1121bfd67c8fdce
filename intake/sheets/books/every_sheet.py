"""A workbook of any format, whole. The libraries are slow to import, so each waits its turn."""

import io
import zipfile

from intake.sheets.books._book import Book, ShowNumber
from intake.sheets.books.number_formats import as_printed, as_shown
from intake.sheets.grid import Cell, Row, Unseen, as_text
from intake.text import check_size

__all__ = ["Book", "is_workbook", "open_book", "worksheets_as_text"]

_OFFICE_CONTAINER = b"\xd0\xcf\x11\xe0"
_ARCHIVE = b"PK\x03\x04"
_MOST_ROWS_AS_TEXT = 20_000


def is_workbook(content: bytes) -> bool:
    """Whether it is XLSX, XLS or ODS, and not another file in the same kind of container."""
    if content.startswith(_OFFICE_CONTAINER):
        holds = {name: name.encode("utf-16-le") in content for name in ("Workbook", "WordDocument")}
        return holds["Workbook"] and not holds["WordDocument"]
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if "mimetype" not in archive.namelist():
                return any(name.startswith("xl/") for name in archive.namelist())
            with archive.open("mimetype") as kind:
                return b"spreadsheet" in kind.read(100)
    except Exception:  # it is no archive, or a damaged one
        return False


def open_book(content: bytes, most_rows: int, show_number: ShowNumber = as_shown) -> Book | None:
    """None for a file that can only be text."""
    check_size(len(content))
    if content.startswith(_OFFICE_CONTAINER):
        from intake.sheets.books.excel_97 import open_excel_97

        return open_excel_97(content, most_rows, show_number)
    if not content.startswith(_ARCHIVE):
        return None
    from intake.sheets.books.open_document import is_open_document, open_open_document
    from intake.sheets.workbook import open_workbook

    opener = open_open_document if is_open_document(content) else open_workbook
    return opener(content, most_rows, show_number)


def worksheets_as_text(content: bytes) -> list[tuple[str, str]]:
    """Each visible worksheet's name and text, as it would print, with a tab between cells.

    What is hidden or struck through is left out. A run of empty rows gives one empty line.
    """
    book = open_book(content, _MOST_ROWS_AS_TEXT, as_printed)
    if book is None:
        return []
    for refusal in book.unreadable.values():
        raise refusal
    sheets = map(book.read, book.heads)
    return [(s.name, _text(s.rows, s.hidden_columns)) for s in sheets if s.rows]


def _text(rows: list[Row], hidden_columns: set[int]) -> str:
    lines, last = [], rows[0].number
    for row in rows:
        lines += [""] * (row.number > last + 1)
        last = row.number
        if not row.hidden:
            cells = (
                ""
                if index in row.struck or _is_hidden_figure(cell)
                else " ".join(as_text(cell).split())
                for index, cell in enumerate(row.cells)
                if index not in hidden_columns
            )
            lines.append("\t".join(cells))
    return "\n".join(lines)


def _is_hidden_figure(cell: Cell) -> bool:
    """White words may be a heading, on a fill that comes from a table's style."""
    return isinstance(cell, Unseen) and any(map(str.isdigit, as_text(cell)))
