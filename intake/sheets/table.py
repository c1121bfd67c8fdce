"""A sheet's table, read into one mapping of fields for each row."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar

from intake.changes import flatten, with_value
from intake.faults import Fault, Path, Refusal, quoted, refuse_any
from intake.numbers import DecimalMark, mark_shown
from intake.records import MOST_FAULTS, Data
from intake.sheets._retyping import key_of_cell, retyped
from intake.sheets._sexagesimal import with_cells_joined, with_columns_joined
from intake.sheets.addressing import with_remarks
from intake.sheets.cells import GUARDED as GUARDED
from intake.sheets.cells import Pair, frequency_named, value_of
from intake.sheets.column_units import with_unit
from intake.sheets.columns import Column, Heading
from intake.sheets.comments import with_comments
from intake.sheets.corrections import corrected
from intake.sheets.doubts import questioned, remarks_in_notes
from intake.sheets.grid import Formatted, Grid, Row, as_text, fault_at, too_many_rows
from intake.sheets.heading import sentence
from intake.sheets.layouts.finding import NO_HEADER, find_layout, score_head
from intake.sheets.layouts.layout import Skipped
from intake.sheets.notes import notes_on, notes_on_cells
from intake.sheets.queries import Answers, Query
from intake.sheets.reading import MOST_ROWS, read_grid, with_decimal_mark
from intake.sheets.repeats import check_agreement, fuller, one_for_each_field

T = TypeVar("T")

# By column position: the field's key ("" to leave the column out, AS_READ to change nothing) and
# the unit of bare numbers.
Corrections = Mapping[int, tuple[str, str]]


@dataclass(frozen=True)
class Scope:
    """Which cells of a file the user wants read."""

    worksheet: str = ""
    with_withdrawn: bool = False  # hidden and struck-through rows
    answers: Answers = ()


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
    queries: tuple[Query, ...] = ()  # open or answered
    additions: Mapping[int, Data] = field(default_factory=dict)  # what answers add, by row
    remarks: tuple[str, ...] = ()  # the notes that do not follow from the headings
    mark: DecimalMark = None  # that of the whole sheet, where this is a part of one

    @property
    def down(self) -> bool:
        """Whether the labels run down the page."""
        return bool(self.places)

    @cached_property
    def used(self) -> dict[str, Heading]:
        return {heading.key: heading for heading in reversed(self.headings) if heading.column}

    def reread(self, columns: Sequence[Column]) -> "Table":
        return table_of(self.grid, columns, {}, self.scope)

    def with_headings(self, headings: list[Heading], columns: Sequence[Column]) -> "Table":
        notes = self.grid.notes + notes_on(headings, self.skipped, columns, self.grid, self.down)
        notes += notes_on_cells(headings, self.rows, self.place_of_cell)
        return replace(self, headings=headings, notes=[*notes, *self.remarks])

    def noting(self, *notes: str) -> "Table":
        return replace(self, notes=[*self.notes, *notes], remarks=self.remarks + notes)

    def adding(self, key: str, values: Mapping[int, object]) -> "Table":
        """With a field's value for some rows, over what their cells say."""
        added = {n: with_value(self.additions.get(n, {}), key, v) for n, v in values.items()}
        return replace(self, additions={**self.additions, **added})

    def ask(
        self, topic: str, place: str, doubt: str, options: Mapping[str, str], in_file: str
    ) -> tuple["Table", str]:
        """The table with one more query, and the answer to that, if it has one."""
        key = Query.key_for(self.grid.worksheet, topic, place)
        answer = dict(self.scope.answers).get(key, "")
        answer = answer if answer in options or not options else ""
        query = Query(key, place, doubt, options, in_file, answer)
        return replace(self, queries=(*self.queries, query)), answer

    def value(self, row: Row, heading: Heading) -> object:
        """What a cell says; None if that is nothing, or cannot be read yet."""
        with suppress(Refusal):
            return None if heading.question else _value(row, heading, self.mark_shown or ".")
        return None

    def value_for(self, row: Row, key: str) -> object:
        """A field's value, from whichever of its headings has one."""
        values = (self.value(row, heading) for heading in self.headings if heading.key == key)
        return next((value for value in values if value is not None), None)

    def known(self, row: Row) -> Data:
        """As much of a row's values as can be read yet."""
        data: Data = {}
        for heading in reversed(self.headings):
            if heading.column and (value := self.value(row, heading)) is not None:
                data = with_value(data, heading.key, value)
        return self._with_additions(row, data)

    @cached_property
    def mark_shown(self) -> DecimalMark:
        return self.mark or mark_shown(text for _, _, text in self._numbers())

    def build(self, builder: Callable[[list[tuple[int, Data]]], T]) -> T:
        """Give the builder each row's number and values, with every number in its field's unit.

        A refusal holds all that is wrong or in doubt, so that one page can settle it.
        """
        if not self.rows:
            raise Refusal("Every row is hidden or struck through. Restore those to be read.")
        if len(self.used) < 2:
            raise Refusal(NO_HEADER)
        refuse_any(list(self._width_faults())[:MOST_FAULTS])
        of_headings = list(self._heading_faults())
        asked = [*of_headings, *(query.fault for query in self.queries if not query.answer)]
        try:
            built = self._built(builder)
        except Refusal as refusal:
            # Until its headings are settled, a sheet lacks figures through no fault of its rows.
            cells = self._cells_by_path() if of_headings else None
            faults = [f for f in refusal.faults if cells is None or f.path in cells]
            raise Refusal([*asked, *faults][:MOST_FAULTS]) from None
        refuse_any(asked[:MOST_FAULTS])
        return built

    def _built(self, builder: Callable[[list[tuple[int, Data]]], T]) -> T:
        def with_mark(mark: DecimalMark) -> T:
            values = self._values(mark)
            if any(map(_has_doubtful_unit, self.headings)):
                raise Refusal([])
            return builder(values)

        if self.mark:
            return with_mark(self.mark)
        return with_decimal_mark(self.grid, self._numbers(), with_mark)

    def _numbers(self) -> list[tuple[int, str, str]]:
        """The figures that were typed with a separator, each with its place."""
        return [
            (*self._cell_place(row.number, heading), cell)
            for heading in self.headings
            if heading.column and heading.column.info.number
            for row in self.rows
            if isinstance(cell := row[heading.index], str) and not isinstance(cell, Formatted)
            if "," in cell or "." in cell
        ]

    def retyping(self, faults: Iterable[Fault]) -> dict[Fault, Query]:
        """For each fault of one cell, a query that takes that cell's text anew."""
        cells, queries = self._cells_by_path(), {}
        for fault in (fault for fault in faults if fault.path in cells):
            row, heading = cells[fault.path]
            key = key_of_cell(self.grid.worksheet, row, heading.index)
            queries[fault] = Query(key, self.place_of_cell(row, heading), fault.message, {}, "")
        return queries

    def _cells_by_path(self) -> dict[Path, tuple[Row, Heading]]:
        return {
            fault_at(*self._cell_place(row.number, heading), "").path: (row, heading)
            for heading in self.headings
            if heading.column and not heading.question
            for row in self.rows
            if heading.row is None or self.down
        }

    def place_of_cell(self, row: Row, heading: Heading) -> str:
        return "row {}, {}".format(*self._cell_place(row.number, heading))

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
            message = str(heading.question or "") or _fault_of_unit(heading)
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
        entries = []
        faults: list[Fault] = []
        headings = [h for h in self.headings if h.column and not _has_doubtful_unit(h)]
        for row in self.rows:
            data = self._row_values(row, headings, mark, faults)
            if len(faults) >= MOST_FAULTS:
                break
            if data:
                entries.append((row.number, self._with_additions(row, data)))
        refuse_any(dict.fromkeys(faults))
        return entries

    def _row_values(
        self, row: Row, headings: list[Heading], mark: DecimalMark, faults: list[Fault]
    ) -> Data:
        found: dict[str, tuple[Heading, object]] = {}
        for heading in headings:
            try:
                if (value := _value(row, heading, mark)) is None:
                    continue
                if earlier := found.get(heading.key):
                    check_agreement(*earlier, heading, value)
                    value = fuller(heading, earlier[1], value)
                found[heading.key] = heading, value
            except Refusal as refusal:
                faults.append(fault_at(*self._cell_place(row.number, heading), str(refusal)))
        data: Data = {}
        for key, (_, value) in found.items():
            data = with_value(data, key, value)
        return data

    def _with_additions(self, row: Row, data: Data) -> Data:
        for key, value in (
            flatten(self.additions[row.number]) if row.number in self.additions else ()
        ):
            data = with_value(data, key, value)
        return data


def read_table(
    content: bytes,
    columns: Sequence[Column],
    corrections: Corrections | None = None,
    scope: Scope | None = None,
) -> Table:
    scope = scope or Scope()
    grid = read_grid(content, lambda head: score_head(head, columns), worksheet=scope.worksheet)
    return table_of(grid, columns, corrections or {}, scope)


def table_of(
    grid: Grid, columns: Sequence[Column], corrections: Corrections, scope: Scope
) -> Table:
    layout = find_layout(with_cells_joined(grid, columns), tuple(columns), scope.with_withdrawn)
    if len(layout.rows) > MOST_ROWS:
        raise too_many_rows(MOST_ROWS)
    headings, rows = with_columns_joined(layout.headings, layout.rows)
    rows, replaced = retyped(rows, grid.worksheet, scope.answers)
    headings = [corrected(h, columns, corrections.get(h.index)) for h in headings]
    headings = [with_comments(h, grid) for h in one_for_each_field(headings, rows)]
    headings = with_remarks(headings, [*layout.remarks, *remarks_in_notes(headings, rows)])
    headings = [questioned(with_unit(heading, rows), rows, columns) for heading in headings]
    table = Table(grid, layout.header, headings, rows, [], layout.skipped, layout.places, scope)
    table = replace(table, queries=tuple(_answered_by_typing(table, replaced)))
    return table.with_headings(headings, columns).noting(*layout.notes)


def _answered_by_typing(
    table: Table, replaced: Mapping[tuple[int, int], tuple[str, str]]
) -> Iterator[Query]:
    for row in table.rows if replaced else ():
        for heading in table.headings:
            if (row.number, heading.index) in replaced:
                key, text = replaced[row.number, heading.index]
                doubt = f"The sheet has {quoted(text)}." if text else "The sheet has nothing here."
                answer = as_text(row[heading.index])
                yield Query(key, table.place_of_cell(row, heading), doubt, {}, "", answer)


def _fault_of_unit(heading: Heading) -> str:
    if heading.column and heading.column.info.number and heading.unit:
        try:
            heading.column.info.number.measure.convert(1, heading.unit)
        except Refusal as refusal:
            return str(refusal)
    return ""


def _has_doubtful_unit(heading: Heading) -> bool:
    return heading.column is not None and bool(heading.question or _fault_of_unit(heading))


def _value(row: Row, heading: Heading, mark: DecimalMark) -> object:
    value = value_of(row, heading, mark)
    if heading.frequency and isinstance(value, float):
        return Pair(value, frequency_named(heading.frequency))
    if isinstance(value, Pair) and "minor" in heading.words:  # the major axis is the width
        return Pair(max(value), min(value))
    return value
