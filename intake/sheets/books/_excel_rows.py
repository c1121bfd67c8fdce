"""The rows of an XLSX worksheet, with each cell as its font and number format show it."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any

from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.cell.rich_text import CellRichText
from openpyxl.styles.colors import COLOR_INDEX
from openpyxl.worksheet._reader import WorkSheetParser

from intake.sheets.books._book import Look, ShowNumber, is_symbol_font
from intake.sheets.books._colors import WHITE, is_invisible
from intake.sheets.books.worksheets import trimmed
from intake.sheets.grid import MOST_CELLS, MOST_COLUMNS, Cell, Row, too_many_cells
from lettering import Run

_ESCAPE = re.compile(r"_x(?!D[89A-F])([0-9A-F]{4})_", re.IGNORECASE)  # but not half a character
_UNFORMATTED = Run("")
_SYSTEM_TEXT = 64  # in the palette; the system's background follows it


class ExcelRows:
    """openpyxl's streaming worksheet drops the formats within a cell, so its parser is used."""

    def __init__(self, sheet: Any, show_number: ShowNumber) -> None:
        self.sheet, self.show_number = sheet, show_number
        self.styles: dict[int, Look] = {}

    def read(self, hidden: Collection[int] = ()) -> Iterator[Row]:
        book, count = self.sheet.parent, 0
        with self.sheet._get_source() as source:
            parser: Any = WorkSheetParser(
                source,
                self.sheet._shared_strings,
                data_only=True,
                epoch=book.epoch,
                date_formats=book._date_formats,
                rich_text=True,
            )
            for number, found in parser.parse():
                if (count := count + len(found)) > MOST_CELLS:
                    raise too_many_cells()
                if row := self._row(number, found, number in hidden):
                    yield row

    def _row(self, number: int, found: list[dict[str, Any]], hidden: bool) -> Row | None:
        cells: list[Cell] = []
        struck = []
        for stored in found:
            cell, is_struck = self._cell(stored)
            if cell == "":
                continue
            if (index := stored["column"] - 1) >= MOST_COLUMNS:
                raise too_many_cells()
            cells += [""] * (index + 1 - len(cells))
            cells[index] = cell
            struck += [index] * is_struck
        return trimmed(number, cells, hidden, struck)

    def _cell(self, stored: dict[str, Any]) -> tuple[Cell, bool]:
        """Its value, and whether it is struck through."""
        if (value := stored["value"]) is None:
            return "", False
        look = self._style(stored)
        if isinstance(value, int | float) and not isinstance(value, bool):
            return look.number(float(value), self.show_number)
        if isinstance(value, CellRichText):
            return look.text(_run(part, look) for part in value)
        if look.font == _UNFORMATTED and ";" not in look.number_format:
            return unescaped(str(value)).strip(), False
        return look.text([_run(str(value), look)])

    def _style(self, stored: dict[str, Any]) -> Look:
        if stored["style_id"] not in self.styles:
            cell: Any = ReadOnlyCell(self.sheet, **stored)
            fill = _fill(cell.fill)
            font = _format(cell.font, cell.font.name, fill) if cell.has_style else _UNFORMATTED
            self.styles[stored["style_id"]] = Look(font, cell.number_format or "", fill)
        return self.styles[stored["style_id"]]


def unescaped(text: str) -> str:
    """Excel stores a carriage return as "_x000D_"."""
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text


def _run(part: Any, look: Look) -> Run:
    """A part with no font of its own has the cell's."""
    if isinstance(part, str):
        return replace(look.font, text=unescaped(part))
    return replace(_format(part.font, part.font.rFont, look.fill), text=unescaped(part.text))


def _format(font: Any, name: str | None, fill: str) -> Run:
    return Run(
        "",
        raised=font.vertAlign == "superscript",
        lowered=font.vertAlign == "subscript",
        struck=bool(font.strike),
        hidden=is_invisible(_color(font.color), fill),
        symbol=is_symbol_font(name),
    )


def _fill(fill: Any) -> str:
    if fill.tagname == "gradientFill":
        return ""
    if fill.patternType is None:
        return WHITE
    return _color(fill.fgColor) if fill.patternType == "solid" else ""


def _color(color: Any) -> str:
    """A theme's first color is its background."""
    if color is None or color.type == "auto":
        return ""
    if color.type == "theme":
        is_white = color.theme == 0 and color.tint >= 0
        return WHITE if is_white else f"theme {color.theme} {color.tint}"
    if color.type == "indexed":
        palette = (*COLOR_INDEX[:_SYSTEM_TEXT], "", WHITE)
        return str(palette[color.indexed][-6:]) if 0 <= color.indexed < len(palette) else ""
    return str(color.rgb[-6:])
