"""ODS workbooks, as LibreOffice saves them. They are streamed, since one tag can repeat a cell."""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from html import unescape
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse

from intake.faults import Refusal
from intake.sheets.books._book import Book, Look, ShowNumber
from intake.sheets.books.number_formats import as_shown
from intake.sheets.books.open_styles import Styles, attributes, local
from intake.sheets.books.worksheets import Merge, Worksheet, trimmed
from intake.sheets.grid import (
    HEAD_ROWS,
    MOST_CELLS,
    MOST_COLUMNS,
    Cell,
    Grid,
    Score,
    column_letter,
    too_many_cells,
    too_many_rows,
    unsaved_formula,
)
from intake.sheets.workbook import check_unpacked_size
from lettering import Run

_MOST_TAGS_HELD = 100_000  # between the ends of two rows or styles
_SPACES = {"s": " ", "tab": " ", "line-break": "\n"}
_ACTIVE = re.compile(rb'config:name="ActiveTable"[^>]*>([^<]*)<')


def is_open_document(content: bytes) -> bool:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return "content.xml" in archive.namelist()
    except Exception:  # the reader for XLSX will say that it is damaged
        return False


def read_open_document(content: bytes, score: Score, most_rows: int, worksheet: str = "") -> Grid:
    book = open_open_document(content, most_rows)
    return book.grid(book.best(score, worksheet))


def open_open_document(content: bytes, most_rows: int, show_number: ShowNumber = as_shown) -> Book:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            check_unpacked_size(archive)
            parts = {name: archive.read(name) for name in archive.namelist() if "/" not in name}
        if b"spreadsheet" not in parts.get("mimetype", b"spreadsheet"):
            raise Refusal("This is a document, not a sheet. Copy its table and paste the cells.")
        book = _Parser(most_rows, show_number)
        for name in ("styles.xml", "content.xml"):
            book.read(parts.get(name, b"<empty/>"))
    except Refusal:
        raise
    except Exception as error:  # a damaged archive fails in the zip or the XML layer
        raise Refusal("This is not a whole ODS workbook. Save it again as ODS or CSV.") from error
    active = _ACTIVE.search(parts.get("settings.xml", b""))
    active_name = unescape(active[1].decode(errors="replace")) if active else ""
    heads = {name: sheet.rows[:HEAD_ROWS] for name, sheet in book.shown.items()}
    too_large = {name: why for name, why in book.too_large.items() if name in heads}
    return Book(heads, active_name, book.worksheet, too_large)


class _Parser:
    def __init__(self, most_rows: int, show_number: ShowNumber) -> None:
        self.show_number = show_number
        self.most_rows, self.cells, self.styles = most_rows, 0, Styles()
        self.shown: dict[str, Worksheet] = {}
        self.unsaved: dict[str, Refusal] = {}
        self.too_large: dict[str, Refusal] = {}
        self.sheet, self.next_row = Worksheet(""), 1
        self.column_styles: list[str] = []
        self.looks: dict[str, Look] = {}

    def worksheet(self, name: str) -> Worksheet:
        if name in self.unsaved:
            raise self.unsaved[name]
        return self.shown[name]

    def read(self, markup: bytes) -> None:
        if markup.count(b"<") > 5 * MOST_CELLS:
            raise too_many_cells()
        held = 0
        for event, element in iterparse(io.BytesIO(markup), ("start", "end")):
            tag = local(element.tag)
            if event == "start":
                if (held := held + 1) > _MOST_TAGS_HELD:
                    raise too_many_cells()
                if tag == "table":
                    self._start_sheet(attributes(element))
            elif tag == "table-column":
                self._add_columns(attributes(element))
            elif tag == "table-row" or tag.endswith("style"):
                (self._add_rows_that_fit if tag == "table-row" else self.styles.add)(element)
                element.clear()
                held = 0

    def _start_sheet(self, table: dict[str, str]) -> None:
        self.sheet, self.next_row, self.column_styles = Worksheet(table.get("name", "")), 1, []
        if self.styles.get(table.get("style-name", ""), "display") != "false":
            self.shown[self.sheet.name] = self.sheet

    def _add_columns(self, column: dict[str, str]) -> None:
        start = len(self.column_styles)
        count = min(int(column.get("number-columns-repeated", 1)), MOST_COLUMNS - start)
        self.column_styles += [column.get("default-cell-style-name", "")] * count
        if column.get("visibility", "visible") != "visible":
            self.sheet.hidden_columns.update(range(start, start + count))

    def _add_rows_that_fit(self, element: Element) -> None:
        """A worksheet that is too large spoils only itself."""
        if self.sheet.name in self.too_large:
            return
        try:
            self._add_rows(element)
        except Refusal as refusal:
            self.too_large[self.sheet.name] = refusal
            self.sheet.rows.clear()

    def _add_rows(self, element: Element) -> None:
        own = attributes(element)
        repeats = max(int(own.get("number-rows-repeated", 1)), 1)
        found = dict(self._cells(element, own.get("default-cell-style-name", "")))
        cells: list[Cell] = [""] * (max(found, default=-1) + 1)
        for column, (cell, _) in found.items():
            cells[column] = cell
        struck = [column for column, (_, is_struck) in found.items() if is_struck]
        if row := trimmed(
            self.next_row, cells, own.get("visibility", "visible") != "visible", struck
        ):
            if len(self.sheet.rows) + repeats > self.most_rows + HEAD_ROWS:
                raise too_many_rows(self.most_rows)
            if self.cells + repeats * len(cells) > MOST_CELLS:
                raise too_many_cells()
            self.cells += repeats * len(cells)
            self.sheet.rows += [
                replace(row, number=row.number + step, cells=list(cells)) for step in range(repeats)
            ]
        self.next_row += repeats

    def _cells(self, row: Element, row_style: str) -> Iterator[tuple[int, tuple[Cell, bool]]]:
        """Each cell that holds something: its column, with its value and whether it is struck."""
        end = 0
        for element in row:
            own = attributes(element)
            start, end = end, end + max(int(own.get("number-columns-repeated", 1)), 1)
            if local(element.tag) != "table-cell":  # covered by a merged cell
                continue
            if "formula" in own and "value-type" not in own and not len(element):
                refusal = unsaved_formula(self.next_row, column_letter(start))
                self.unsaved.setdefault(self.sheet.name, refusal)
            for comment in (part for part in element if local(part.tag) == "annotation"):
                self.sheet.comments[self.next_row, start] = _paragraphs(comment)
            if self._value(element, own, "")[0] == "":
                continue
            if end > MOST_COLUMNS:
                raise too_many_cells()
            self._note_merge(own, start)
            for column in range(start, end):
                inherited = row_style or "".join(self.column_styles[column : column + 1])
                style = own.get("style-name", inherited)
                yield column, self._value(element, own, style)

    def _note_merge(self, cell: dict[str, str], column: int) -> None:
        down, across = (int(cell.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
        if down > 1 or across > 1:
            top = self.next_row
            self.sheet.merges.append(
                Merge(top, top + max(down, 1) - 1, column, column + across - 1)
            )

    def _value(self, element: Element, cell: dict[str, str], style: str) -> tuple[Cell, bool]:
        if style not in self.looks:
            self.looks[style] = self.styles.look(style)
        kind, look = cell.get("value-type", ""), self.looks[style]
        font = look.font
        if kind in ("float", "percentage", "currency"):
            if kind == "percentage" and not look.number_format:
                look = replace(look, number_format="0%")
            return look.number(float(cell["value"]), self.show_number)
        if kind in ("date", "boolean"):
            return cell[f"{kind}-value"], font.struck
        paragraphs = (part for part in element if local(part.tag) == "p")
        runs = [run for p in paragraphs for run in (*self._runs(p, font, look.fill), Run("\n"))]
        if any(run.text.strip() for run in runs):
            return look.text(runs)
        stored = "#VALUE!" if kind == "error" else cell.get("string-value", "")
        return look.text([replace(font, text=stored)])

    def _runs(self, element: Element, outer: Run, fill: str) -> Iterator[Run]:
        style = attributes(element).get("style-name")
        font = self.styles.formatted(outer, style, fill) if style else outer
        yield replace(font, text=_SPACES.get(local(element.tag), "") + (element.text or ""))
        for inner in element:
            yield from self._runs(inner, font, fill)
            yield replace(font, text=inner.tail or "")


def _paragraphs(element: Element) -> str:
    return "\n".join(_text(part) for part in element if local(part.tag) == "p").strip()


def _text(element: Element) -> str:
    space = _SPACES.get(local(element.tag), "")
    return space + (element.text or "") + "".join(_text(e) + (e.tail or "") for e in element)
