"""XLSX workbooks, read as the user sees them: with units, merged cells and hidden rows."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

import openpyxl
from defusedxml.ElementTree import fromstring
from openpyxl.packaging.relationship import get_dependents
from openpyxl.utils import range_boundaries
from openpyxl.xml.constants import COMMENTS_NS

from intake.faults import Refusal
from intake.sheets.books._book import Book, ShowNumber
from intake.sheets.books._excel_parts import prepared
from intake.sheets.books._excel_rows import ExcelRows, unescaped
from intake.sheets.books.number_formats import as_shown
from intake.sheets.books.worksheets import Merge, Worksheet
from intake.sheets.grid import HEAD_ROWS, MOST_COLUMNS, Grid, Row, Score, unsaved_formula

MOST_UNPACKED_BYTES = 80 * 1024 * 1024
MOST_PARTS = 2000

_UNSAVED = re.compile(
    rb'<(?:\w+:)?c r="([A-Z]+)(\d+)"(?![^>]*t="str")[^>]*><(?:\w+:)?f\b[^>]*(?:/>|>[^<]*</[^>]+>)'
    rb"(?!<(?:\w+:)?v>[^<])"
)
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_ROW_OR_COLUMN = re.compile(rb"<(?:\w+:)?(row|col)(\s[^<>]*)?>")
_ATTRIBUTE = re.compile(rb"(\w+)=[\"']([^\"']*)")

_OTHER_ARCHIVES = {
    "word/document.xml": "This is a Word file, not a sheet. Copy its table and paste the cells.",
    "xl/workbook.bin": "This is a binary workbook (XLSB). Save it as XLSX or CSV.",
    "Index/Document.iwa": "This is a file of Apple Numbers. Export it as XLSX or CSV.",
}


def read_workbook(content: bytes, score: Score, most_rows: int, worksheet: str = "") -> Grid:
    book = open_workbook(content, most_rows)
    return book.grid(book.best(score, worksheet))


def open_workbook(content: bytes, most_rows: int, show_number: ShowNumber = as_shown) -> Book:
    with _refusing_damage():
        with zipfile.ZipFile(io.BytesIO(content)) as original:
            for part in _OTHER_ARCHIVES.keys() & original.namelist():
                raise Refusal(_OTHER_ARCHIVES[part])
            check_unpacked_size(original)
            copy, too_large = prepared(original, most_rows)
        book = _loaded(copy, too_large)
        shown = {s.title: s for s in book.worksheets if s.sheet_state == "visible"}
    heads, unreadable = dict[str, list[Row]](), {}
    for name, sheet in shown.items():
        try:
            heads[name] = _head(sheet, too_large, show_number)
        except Refusal as refusal:
            heads[name], unreadable[name] = [], refusal

    def read(name: str) -> Worksheet:
        with _refusing_damage(), zipfile.ZipFile(copy) as archive:
            return _worksheet(shown[name], archive, show_number)

    return Book(heads, book.active.title if book.active else "", read, unreadable)


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl remarks on every feature it skips
            yield
    except Refusal:
        raise
    except Exception as error:  # a damaged archive fails in the zip, XML or openpyxl layer
        raise Refusal("This is not a whole XLSX workbook. Save it again as XLSX or CSV.") from error


def _loaded(copy: io.BytesIO, too_large: dict[str, Refusal]) -> Any:
    """A worksheet that is too large spoils only itself. Any other such part spoils the book."""
    try:
        book: Any = openpyxl.load_workbook(copy, read_only=True, data_only=True, rich_text=True)
    except Exception as error:
        raise next(iter(too_large.values()), error) from None
    for part in too_large.keys() - {sheet._worksheet_path for sheet in book.worksheets}:
        raise too_large[part]
    return book


def _head(sheet: Any, too_large: dict[str, Refusal], show_number: ShowNumber) -> list[Row]:
    if sheet._worksheet_path in too_large:
        raise too_large[sheet._worksheet_path]
    with _refusing_damage():
        return list(islice(ExcelRows(sheet, show_number).read(), HEAD_ROWS))


def check_unpacked_size(archive: zipfile.ZipFile) -> None:
    parts = archive.infolist()
    if len(parts) > MOST_PARTS or sum(part.file_size for part in parts) > MOST_UNPACKED_BYTES:
        raise Refusal("The workbook unpacks to more than 80 MB. Save only the table, or use CSV.")


def _worksheet(sheet: Any, archive: zipfile.ZipFile, show_number: ShowNumber) -> Worksheet:
    """Merges and what is hidden come from the markup: openpyxl's streaming reader skips them."""
    markup = archive.read(sheet._worksheet_path)
    if unsaved := _UNSAVED.search(markup):
        raise unsaved_formula(int(unsaved[2]), unsaved[1].decode())
    merges = []
    for match in _MERGED.finditer(markup):
        left, top, right, bottom = (edge or 1 for edge in range_boundaries(match[1].decode()))
        merges.append(Merge(top, bottom, left - 1, right - 1))
    hidden_rows, hidden_columns = _hidden(markup)
    rows = list(ExcelRows(sheet, show_number).read(hidden_rows))
    comments = _comments(sheet._worksheet_path, archive)
    return Worksheet(sheet.title, rows, merges, hidden_columns, dict(comments))


def _comments(path: str, archive: zipfile.ZipFile) -> Iterator[tuple[tuple[int, int], str]]:
    """Excel keeps the text of a threaded comment here too."""
    parts, (folder, _, name) = archive.namelist(), path.rpartition("/")
    if (relations := f"{folder}/_rels/{name}.rels") not in parts:
        return
    for relation in get_dependents(archive, relations).find(COMMENTS_NS):
        if relation.target in parts:
            for comment in fromstring(archive.read(relation.target)).iterfind(".//{*}comment"):
                column, row, *_ = range_boundaries(comment.attrib["ref"])
                text = "".join(run.text or "" for run in comment.iterfind(".//{*}t"))
                yield (row or 1, (column or 1) - 1), unescaped(text)


def _hidden(markup: bytes) -> tuple[set[int], set[int]]:
    """The rows, and the columns, that are hidden or have no size."""
    rows: set[int] = set()
    columns: set[int] = set()
    number = 0
    for tag in _ROW_OR_COLUMN.finditer(markup):
        own = dict(_ATTRIBUTE.findall((tag[2] or b"")[:1000]))
        size = own.get(b"ht") or own.get(b"width") or b"1"
        hidden = own.get(b"hidden") in (b"1", b"true") or float(size) == 0
        if tag[1] == b"row":
            number = int(own.get(b"r", number + 1))
            if hidden:
                rows.add(number)
        elif hidden:
            columns.update(range(max(int(own[b"min"]) - 1, 0), min(int(own[b"max"]), MOST_COLUMNS)))
    return rows, columns
