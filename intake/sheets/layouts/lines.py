"""A list of labels, read from the top: each with its section, its values and their units."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from intake.faults import Refusal
from intake.sheets.columns import understand, understand_under
from intake.sheets.fields import Column
from intake.sheets.grid import Cell, Grid, Row, as_text, column_letter, fault_at, is_figure
from intake.sheets.heading import Heading
from intake.sheets.labels import bare_unit, less_its_unit
from intake.sheets.layouts.layout import named_by
from intake.sheets.layouts.margins import pairs_in
from intake.sheets.layouts.value_columns import Block
from intake.sheets.statements import Statement, statements_in

_MOST_WORDS_IN_A_SECTION = 5


@dataclass(frozen=True)
class Entry:
    value: Cell
    unit: Cell = ""
    struck: bool = False


@dataclass(frozen=True)
class Line:
    heading: Heading
    cells: dict[int, Entry]  # by the column in which each record stands

    def moved_to(self, record: int) -> "Line":
        return replace(self, cells={record: next(iter(self.cells.values()))})


class LineReader:
    def __init__(self, grid: Grid, block: Block, columns: Sequence[Column]) -> None:
        self.grid, self.block, self.columns = grid, block, columns
        self.remarks: list[Statement] = []
        self.section = ""
        self.last: int | None = None  # the row of the last line in this section
        self.started = False  # the title is over

    def read(self, rows: list[Row]) -> list[Line]:
        numbers = {row.number for row in self.grid.rows}
        lines = []
        for row in rows:
            if self.last and row.number - 1 not in numbers:  # an empty row ends a section
                self.section = ""
            if line := self._names(row) if row is self.block.header else self._line(row):
                lines.append(line)
        return lines

    def _names(self, row: Row) -> Line | None:
        names = {record: Entry(self.block.name(record)) for record in self.block.records}
        heading = understand(0, "name", self.columns)
        self.section = ""
        self.remarks += statements_in(row.text, f"row {row.number}", doubtful=True)
        if heading.column is None or not any(entry.value for entry in names.values()):
            return None
        text = as_text(row[self.block.label])
        return Line(replace(heading, text=text, row=row.number, vague=True), names)

    def _line(self, row: Row) -> Line | None:
        label = as_text(row[self.block.label])
        cells = self._entries(row)
        values = [entry.value for entry in cells.values() if entry.value != ""]
        is_known = named_by(label, self.columns) is not None
        if label and values and (self.started or is_known or any(map(is_figure, values))):
            self.section = self.block.group(row) or self.section
            self.last, self.started = row.number, True
            return Line(self._heading(row, label).told(*self._asides(row)), cells)
        if is_known:
            self._check_for_strays(row)
        for inner, value in pairs_in(label) if self.started else ():
            if is_figure(value):
                return Line(self._heading(row, inner), dict.fromkeys(cells, Entry(value)))
        # A field with no value is no section, though a lone "Feed" may be either.
        is_one_word = len(less_its_unit(label)[0].split()) == 1
        if not is_known or (is_one_word and not any(entry.unit for entry in cells.values())):
            self._note_text(row)
        return None

    def _entries(self, row: Row) -> dict[int, Entry]:
        """A value merged across several stations is that of each."""
        entries, source, end = {}, 0, -1
        for record in self.block.records:
            if record > end:
                source, end = record, self.grid.spans.get((row.number, record), record)
            entries[record] = Entry(row[source], self.block.unit(row, record), source in row.struck)
        return entries

    def _note_text(self, row: Row) -> None:
        """A title or a footnote speaks for the whole list; a section's heading may not."""
        text = " ".join(map(as_text, row.cells[self.block.start : self.block.end])).strip()
        if not text:
            return
        self.section = text if len(text.split()) <= _MOST_WORDS_IN_A_SECTION else ""
        self.last = None
        source = f"row {row.number}" if self.started else "the title"
        is_section = self.started and bool(self.section) and " in " not in text
        self.remarks += statements_in(text, source, doubtful=is_section)

    def _others(self, row: Row) -> list[int]:
        """The filled cells of a line that are neither its label nor a value."""
        block = self.block
        return [i for i in row.filled if block.label < i < block.end and i not in block.records]

    def _asides(self, row: Row) -> Iterator[Statement]:
        """A unit in the line's remarks, or in a cell where no unit was expected."""
        column = named_by(row[self.block.label], self.columns)
        for index in self._others(row):
            source = f"column {column_letter(index)}"
            for found in statements_in(as_text(row[index]), source, doubtful=True):
                if column and column.heeds(found.unit):
                    yield found

    def _check_for_strays(self, row: Row) -> None:
        for index in self._others(row):
            is_unnamed = not self.block.title(index) and index not in self.grid.hidden_columns
            if is_figure(row[index]) and (index in self.block.units or is_unnamed):
                message = "This figure is not in the column of values. Move it there."
                raise Refusal([fault_at(row.number, f"column {column_letter(index)}", message)])

    def _heading(self, row: Row, label: str) -> Heading:
        heading = understand_under(0, self.section, label, self.columns)
        heading = replace(heading, row=row.number, section=self.section)
        if heading.column is named_by(label, self.columns) and not heading.left_out:
            heading = replace(heading, text=label)
        unit = bare_unit(self.section) or less_its_unit(self.section)[1]
        if heading.column and heading.column.heeds(unit):
            may_be_a_field = named_by(self.section, self.columns) is not None  # left empty
            return heading.told(Statement(unit, "the heading above", doubtful=may_be_a_field))
        return heading
