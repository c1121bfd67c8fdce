"""A sheet with a header row, read into one mapping of fields for each row."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from intake.changes import with_value
from intake.faults import Fault, Refusal, refuse_any
from intake.numbers import DecimalMark
from intake.records import MOST_FAULTS, Data, suggest
from intake.sheets.columns import Column, Heading, understand
from intake.sheets.grid import (
    HEAD_ROWS,
    Cell,
    Grid,
    Row,
    as_text,
    fault_at,
    is_nothing,
    too_many_rows,
)
from intake.sheets.reading import MOST_ROWS, read_grid, with_decimal_mark

T = TypeVar("T")


# By column position: the field's key ("" to leave the column out) and the unit of bare numbers.
Corrections = Mapping[int, tuple[str, str]]

# Spreadsheet formulas start like this, so exports guard such text with an apostrophe.
GUARDED = re.compile(r"'*(?:[=+\-@\t\r]|(?:n/?a|n\.a\.|none|null|[–—])$)", re.I)


@dataclass(frozen=True)
class Table:
    grid: Grid
    header: Row
    headings: list[Heading]
    rows: list[Row]
    notes: list[str]

    @property
    def used(self) -> dict[str, Heading]:
        return {heading.column.key: heading for heading in self.headings if heading.column}

    def reread(self, columns: Sequence[Column]) -> "Table":
        return _table(self.grid, columns, {})

    def build(self, builder: Callable[[list[tuple[int, Data]]], T]) -> T:
        """Give the builder each row's number and values, with every number in its field's unit."""
        refuse_any([*self._heading_faults(), *self._width_faults()][:MOST_FAULTS])
        numbers = [
            (row.number, heading.place, cell)
            for heading in self.headings
            if heading.column and heading.column.info.number
            for row in self.rows
            if isinstance(cell := row[heading.index], str) and ("," in cell or "." in cell)
        ]
        return with_decimal_mark(self.grid, numbers, lambda mark: builder(self._values(mark)))

    def locate(self, row: int, key: str, message: str) -> Fault:
        heading = self.used.get(key)
        missing = f"{key.rpartition('.')[2]} (the sheet has no such column)" if key else ""
        return fault_at(row, heading.place if heading else missing, message)

    def _heading_faults(self) -> Iterator[Fault]:
        used = self.used
        for heading in self.headings:
            if (column := heading.column) is None:
                continue
            if (other := used[column.key]) is not heading:
                message = f"This and {other.place} both give {column.name}. Keep one."
                yield fault_at(self.header.number, heading.place, message)
            elif heading.unit and column.info.number:
                try:
                    column.info.number.measure.convert(1, heading.unit)
                except Refusal as refusal:
                    yield fault_at(self.header.number, heading.place, str(refusal))

    def _width_faults(self) -> Iterator[Fault]:
        """An unquoted comma, as in 14,250, pushes the rest of its row one column on."""
        if self.grid.delimiter == ",":
            width, narrowest = len(self.header.cells), min(len(row.cells) for row in self.rows)
            for row in self.rows:
                if any(row.cells[width:]) or len(row.cells) > max(width, narrowest):
                    message = "It has more cells than the header. Quote any value with a comma."
                    yield fault_at(row.number, "", message)

    def _values(self, mark: DecimalMark) -> list[tuple[int, Data]]:
        entries, faults, used = [], [], self.used
        for row in self.rows:
            data: Data = {}
            for key, heading in used.items():
                try:
                    if (value := _value(row[heading.index], heading, mark)) is not None:
                        data = with_value(data, key, value)
                except Refusal as refusal:
                    faults.append(fault_at(row.number, heading.place, str(refusal)))
            if len(faults) >= MOST_FAULTS:
                break
            if data:
                entries.append((row.number, data))
        refuse_any(faults)
        return entries


def read_table(
    content: bytes, columns: Sequence[Column], corrections: Corrections | None = None
) -> Table:
    def score(head: Sequence[Row]) -> int:
        return max((_known(row, columns) for row in head if len(row.cells) > 1), default=0)

    return _table(read_grid(content, score), columns, corrections or {})


def _known(row: Row, columns: Sequence[Column]) -> int:
    """How many different columns this row names."""
    words = (cell for cell in row.cells if isinstance(cell, str) and cell and not cell[0].isdigit())
    return len({understand(0, word, columns).column for word in words} - {None})


def _table(grid: Grid, columns: Sequence[Column], corrections: Corrections) -> Table:
    header = max(grid.rows[:HEAD_ROWS], key=lambda row: _known(row, columns))
    if _known(header, columns) < 2:
        raise Refusal(
            "No header row was found. One of the first rows must name the columns, such as "
            "manufacturer, model, diameter_m and gain_dbi."
        )
    rows = [row for row in grid.rows if row.number > header.number and row.cells != header.cells]
    if len(rows) > MOST_ROWS:
        raise too_many_rows(MOST_ROWS)
    headings = [
        understand(index, as_text(header[index]), columns)
        for index in range(max(len(row.cells) for row in [header, *rows]))
        if header[index] != "" or any(row[index] != "" for row in rows)
    ]
    if rows and (with_units := _units_row(headings, rows[0])):
        headings, rows = with_units, rows[1:]
    if not rows:
        raise Refusal("The sheet has a header but no rows. Add a row under it.")
    headings = [_corrected(heading, columns, corrections) for heading in headings]
    unread = [
        f"Left out {heading.place}, which was not understood. "
        + suggest(heading.text, [column.name for column in columns]).partition("Use one of")[0]
        for heading in headings
        if heading.column is None
    ]
    return Table(grid, header, headings, rows, grid.notes + [note.strip() for note in unread])


def _units_row(headings: list[Heading], row: Row) -> list[Heading]:
    """The headings with their units, if this row under the header holds nothing else."""
    found = []
    for heading in headings:
        unit = as_text(row[heading.index]).strip("()[]")
        if heading.column and not is_nothing(unit):
            if not heading.column.takes(unit):
                return []
            heading = replace(heading, unit=unit)
        found.append(heading)
    return found if found != headings else []


def _corrected(heading: Heading, columns: Sequence[Column], corrections: Corrections) -> Heading:
    if heading.index not in corrections:
        return heading
    key, unit = corrections[heading.index]
    return replace(heading, column=next((c for c in columns if c.key == key), None), unit=unit)


def _value(cell: Cell, heading: Heading, mark: DecimalMark) -> object:
    assert heading.column is not None
    info = heading.column.info
    if cell == "" or (is_nothing(cell) and (info.number or not info.required)):
        return None
    if isinstance(cell, str) and len(cell) > 3 and cell.startswith('="') and cell.endswith('"'):
        cell = cell[2:-1]  # how some programs keep Excel from changing a value
    if info.number is None:
        text = as_text(cell)
        if info.choices:
            return type(info.choices[0]).named(text) or text
        return text[1:] if text.startswith("'") and GUARDED.match(text) else text
    measure = info.number.measure
    if isinstance(cell, str):
        return measure.parse(cell.removeprefix("'"), mark, heading.unit)
    return measure.convert(cell, heading.unit)
