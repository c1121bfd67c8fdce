"""Latitudes and longitudes whose degrees, minutes and seconds stand in cells of their own."""

import re
from collections.abc import Sequence
from dataclasses import replace

from intake.numbers import tidy
from intake.sheets.fields import Column
from intake.sheets.grid import HEAD_ROWS, Cell, Grid, Row, as_text, is_figure, is_nothing
from intake.sheets.heading import Heading
from intake.sheets.labels import side_named
from intake.sheets.layouts.layout import named_by
from intake.sheets.statements import Statement

_PART = re.compile(
    r"([nsew]?) ?([+-]?\d{1,3}(?:[.,]\d+)?) ?(?:°|'+|\"|deg|min|sec)? ?([nsew]?)", re.IGNORECASE
)
_MINUTES = re.compile(r"(?:\b|_)(?:min(?:ute)?s?|mm?)\b|[(\s]'(?!')|^'$", re.IGNORECASE)
_SECONDS = re.compile(r"(?:\b|_)(?:sec(?:ond)?s?|ss?)\b|\"|''", re.IGNORECASE)
_OTHER_WORDS = re.compile(r"\b(?:el|elev\w*|power|freq\w*|height|gain)\b", re.IGNORECASE)
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")
_MAY_BE_A_LABEL = re.compile(r"lat|lon", re.IGNORECASE)
_MOST_LINES = 1000


def with_columns_joined(
    headings: list[Heading], rows: list[Row]
) -> tuple[list[Heading], list[Row]]:
    """The minutes, seconds and side move into the column of the degrees."""
    found = {heading.index: heading for heading in headings}
    for degrees in headings:
        if degrees.index not in found or not (degrees.column and degrees.column.is_coordinate):
            continue
        parts = [degrees]
        for pattern in (_MINUTES, _SECONDS):
            following = found.get(parts[-1].index + 1)
            if following is None or not _is_part(following, pattern, degrees, rows):
                break
            parts.append(found.pop(following.index))
        if parts[1:]:
            sides = _pop_sides(found, parts[-1].index + 1, rows)
            rows = [row.with_cell(degrees.index, _angle(row, parts, sides)) for row in rows]
            side = _side_in_heading(parts)
            stated = (*degrees.statements, Statement(side, "the heading")) if side else None
            found[degrees.index] = replace(
                degrees, unit_index=None, statements=stated or degrees.statements
            )
    return list(found.values()), rows


def _pop_sides(found: dict[int, Heading], index: int, rows: list[Row]) -> int | None:
    """Take the heading at this position as the coordinate's, if it holds only compass letters."""
    if index not in found or found[index].column:
        return None
    texts = {as_text(row[index]) for row in rows} - {""}
    return found.pop(index).index if texts and all(map(side_named, texts)) else None


def _is_part(heading: Heading, pattern: re.Pattern[str], degrees: Heading, rows: list[Row]) -> bool:
    if heading.column not in (None, degrees.column) or _OTHER_WORDS.search(heading.text):
        return False
    cells = [tidy(as_text(row[heading.index])) for row in rows]
    if not any(map(_PART.fullmatch, cells)):
        return False
    wording = tidy(f"{_HUMP.sub(' ', heading.text)} {heading.unit}")
    return not heading.text or bool(pattern.search(wording))


def _side_in_heading(parts: list[Heading]) -> str:
    """A lone S over the seconds stands for those, and not for south."""
    return next((side for part in parts[1:] if (side := side_named(part.unit)) in set("NEW")), "")


def _angle(row: Row, parts: list[Heading], sides: int | None) -> str:
    cells = [row[part.index] for part in parts]
    if all(map(is_nothing, cells)):
        return ""
    places = [*(part.unit_index for part in parts), sides]
    beside = (as_text(row[index]) for index in places if index is not None)
    while cells[-1] == "":
        cells.pop()
    return _joined(cells, "".join(dict.fromkeys(map(side_named, beside))))


def _joined(cells: Sequence[Cell], side: str) -> str:
    """What is not a number stays, to be refused."""
    figures = []
    for text in (tidy(as_text(cell)) or "0" for cell in cells):
        part = _PART.fullmatch(text)
        figures.append(part[2] if part else text)
        side += part[1] + part[3] if part else ""
    return " ".join([*figures, side]).strip()


def with_cells_joined(grid: Grid, columns: Sequence[Column]) -> Grid:
    """A line such as "Latitude | 39 | 34 | 7 | N", in a list or above a table, gets one value."""
    rows = [_line_joined(row, grid, columns) for row in grid.rows[:_MOST_LINES]]
    return replace(grid, rows=rows + grid.rows[_MOST_LINES:])


def _line_joined(row: Row, grid: Grid, columns: Sequence[Column]) -> Row:
    for index, label in enumerate(row.cells):
        is_label = isinstance(label, str) and _MAY_BE_A_LABEL.search(label)
        if is_label and (column := named_by(label, columns)) and column.is_coordinate:
            row = _joined_after(row, index, grid)
    return row


def _joined_after(row: Row, label: int, grid: Grid) -> Row:
    after = [index for index in row.filled if index > label]
    parts: list[int] = []
    side = ""
    for index in after:
        text = tidy(as_text(row[index]))
        if _PART.fullmatch(text) and len(parts) < 3:
            parts.append(index)
        elif parts and not _is_name_of_a_part(text, len(parts)):
            side = side_named(text)
            parts += [index] * bool(side)
            break
    figures = [row[index] for index in parts[: len(parts) - bool(side)]]
    if len(figures) < 2 or not tidy(as_text(figures[0])).lstrip("+-").rstrip("°").isdecimal():
        return row
    if not side and sum(is_figure(other[parts[1]]) for other in grid.rows[:HEAD_ROWS]) > 2:
        return row  # these are several stations, side by side
    for index in range(parts[0], parts[-1] + 1):
        row = row.with_cell(index, "")
    return row.with_cell(parts[0], _joined(figures, side))


def _is_name_of_a_part(text: str, parts_so_far: int) -> bool:
    names = (r"°|d|deg(?:rees)?", r"'|m|min(?:utes)?", r"\"|''|sec(?:onds)?")
    return bool(re.fullmatch(names[parts_so_far - 1], text.rstrip("."), re.IGNORECASE))
