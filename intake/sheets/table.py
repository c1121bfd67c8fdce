"""A sheet's table, read into one mapping of fields for each row."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar

from intake.changes import with_value
from intake.faults import Fault, Refusal, refuse_any
from intake.numbers import DecimalMark
from intake.records import MOST_FAULTS, Data
from intake.sheets.addressing import with_remarks
from intake.sheets.cells import GUARDED as GUARDED
from intake.sheets.cells import Pair, frequency_named, value_of
from intake.sheets.column_units import with_unit
from intake.sheets.columns import Column, Heading
from intake.sheets.comments import with_comments
from intake.sheets.corrections import corrected
from intake.sheets.doubts import questioned, remarks_in_notes
from intake.sheets.grid import Formatted, Grid, Row, fault_at, too_many_rows
from intake.sheets.heading import sentence
from intake.sheets.layouts.finding import NO_HEADER, find_layout, score_head
from intake.sheets.layouts.layout import Skipped
from intake.sheets.notes import notes_on
from intake.sheets.reading import MOST_ROWS, read_grid, with_decimal_mark
from intake.sheets.repeats import check_agreement, one_for_each_field

T = TypeVar("T")

# By column position: the field's key ("" to leave the column out, AS_READ to change nothing) and
# the unit of bare numbers.
Corrections = Mapping[int, tuple[str, str]]


@dataclass(frozen=True)
class Scope:
    """Which cells of a file the user wants read."""

    worksheet: str = ""
    with_withdrawn: bool = False  # hidden and struck-through rows


@dataclass(frozen=True)
class Table:
    grid: Grid
    header: Row
    headings: list[Heading]
    rows: list[Row]
    notes: list[str]
    skipped: list[Skipped] = field(default_factory=list)
    places: dict[int, str] = field(default_factory=dict)  # of records that stand in columns
    scope: Scope = Scope()

    @property
    def down(self) -> bool:
        """Whether the labels run down the page."""
        return bool(self.places)

    @cached_property
    def used(self) -> dict[str, Heading]:
        return {heading.key: heading for heading in reversed(self.headings) if heading.column}

    def reread(self, columns: Sequence[Column]) -> "Table":
        return _table(self.grid, columns, {}, self.scope)

    def with_headings(self, headings: list[Heading], columns: Sequence[Column]) -> "Table":
        notes = self.grid.notes + notes_on(headings, self.skipped, columns, self.grid, self.down)
        return replace(self, headings=headings, notes=notes)

    def build(self, builder: Callable[[list[tuple[int, Data]]], T]) -> T:
        """Give the builder each row's number and values, with every number in its field's unit."""
        if not self.rows:
            raise Refusal("Every row is hidden or struck through. Restore those to be read.")
        if len(self.used) < 2:
            raise Refusal(NO_HEADER)
        refuse_any([*self._width_faults(), *self._heading_faults()][:MOST_FAULTS])
        numbers = [
            (*self._cell_place(row.number, heading), cell)
            for heading in self.headings
            if heading.column and heading.column.info.number
            for row in self.rows
            if isinstance(cell := row[heading.index], str) and not isinstance(cell, Formatted)
            if "," in cell or "." in cell
        ]
        return with_decimal_mark(self.grid, numbers, lambda mark: builder(self._values(mark)))

    def place(self, row: int) -> str:
        """Where a record stands: "row 3", or "column C" in a sheet that runs down the page."""
        return self.places.get(row, f"row {row}")

    def locate(self, row: int, key: str, message: str) -> Fault:
        if headings := [heading for heading in self.headings if key and heading.key == key]:
            record = next(found for found in self.rows if found.number == row)
            filled = [heading for heading in headings if record[heading.index] != ""]
            return fault_at(*self._cell_place(row, (filled or headings)[0]), message)
        lacking = f"the sheet has no such {'row' if self.down else 'column'}"
        missing = f", {key.rpartition('.')[2]} ({lacking})" if key else ""
        return Fault((sentence(self.place(row)) + missing,), message)

    def _cell_place(self, row: int, heading: Heading) -> tuple[int, str]:
        if heading.row is None:
            return row, heading.place
        label = heading.text[:40]
        return heading.row, f"{self.place(row)} ({label})" if self.down else label

    def _heading_faults(self) -> Iterator[Fault]:
        for heading in self.headings:
            column, message = heading.column, str(heading.question or "")
            if column and column.info.number and heading.unit and not message:
                try:
                    column.info.number.measure.convert(1, heading.unit)
                except Refusal as refusal:
                    message = str(refusal)
            if message and heading.row:
                yield Fault((sentence(heading.place),), message)
            elif message:
                yield fault_at(self.header.number, heading.place, message)

    def _width_faults(self) -> Iterator[Fault]:
        """An unquoted comma, as in 14,250, pushes the rest of its row one column on."""
        if self.grid.delimiter != "," or self.down:
            return
        numbers = {row.number for row in self.rows}
        written = [row for row in self.grid.rows if row.number in numbers]
        first = self.rows[0].number
        width = max(
            len(r.cells) for r in self.grid.rows if self.header.number - 1 <= r.number < first
        )
        narrowest = min(len(row.cells) for row in written)
        for row in written:
            if any(row.cells[width:]) or len(row.cells) > max(width, narrowest):
                message = "It has more cells than the header. Quote any value with a comma."
                yield fault_at(row.number, "", message)

    def _values(self, mark: DecimalMark) -> list[tuple[int, Data]]:
        entries, faults = [], []
        headings = [heading for heading in self.headings if heading.column]
        for row in self.rows:
            found: dict[str, tuple[Heading, object]] = {}
            for heading in headings:
                try:
                    if (value := _value(row, heading, mark)) is None:
                        continue
                    if heading.key in found:
                        check_agreement(*found[heading.key], heading, value)
                    found.setdefault(heading.key, (heading, value))
                except Refusal as refusal:
                    faults.append(fault_at(*self._cell_place(row.number, heading), str(refusal)))
            if len(faults) >= MOST_FAULTS:
                break
            data: Data = {}
            for key, (_, value) in found.items():
                data = with_value(data, key, value)
            if data:
                entries.append((row.number, data))
        refuse_any(dict.fromkeys(faults))
        return entries


def read_table(
    content: bytes,
    columns: Sequence[Column],
    corrections: Corrections | None = None,
    scope: Scope | None = None,
) -> Table:
    scope = scope or Scope()
    grid = read_grid(content, lambda head: score_head(head, columns), worksheet=scope.worksheet)
    return _table(grid, columns, corrections or {}, scope)


def _table(grid: Grid, columns: Sequence[Column], corrections: Corrections, scope: Scope) -> Table:
    layout = find_layout(grid, tuple(columns), scope.with_withdrawn)
    rows = layout.rows
    if len(rows) > MOST_ROWS:
        raise too_many_rows(MOST_ROWS)
    headings = [corrected(h, columns, corrections.get(h.index)) for h in layout.headings]
    headings = [with_comments(h, grid) for h in one_for_each_field(headings, rows)]
    headings = with_remarks(headings, [*layout.remarks, *remarks_in_notes(headings, rows)])
    headings = [questioned(with_unit(heading, rows), rows, columns) for heading in headings]
    table = Table(grid, layout.header, headings, rows, [], layout.skipped, layout.places, scope)
    return table.with_headings(headings, columns)


def _value(row: Row, heading: Heading, mark: DecimalMark) -> object:
    value = value_of(row, heading, mark)
    if heading.frequency and isinstance(value, float):
        return Pair(value, frequency_named(heading.frequency))
    return value
