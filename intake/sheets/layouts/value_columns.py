"""What stands beside a column of labels: values, units, symbols and remarks."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from intake.sheets.fields import Column
from intake.sheets.grid import Cell, Grid, Row, as_text, is_error, is_figure, is_nothing
from intake.sheets.labels import bare_unit
from intake.sheets.layouts.layout import Skipped, named_by
from intake.sheets.statements import UNIT_WORDS, subject_of

_OVER_LABELS = subject_of(
    "parameter item description quantity field characteristic input variable label property "
    "specification attribute"
)
_OVER_VALUES = subject_of("value input data figure entry amount result")
_OVER_REMARKS = subject_of("note comment remark source reference formula symbol")
_OF_ANOTHER_CASE = subject_of("maximum minimum peak rain fade")
_NO_STATION = subject_of("total sum limit receive")


@dataclass
class Block:
    """A column of labels, and the columns from `start` up to `end` that belong with it."""

    label: int
    start: int
    end: int
    header: Row | None = None
    records: list[int] = field(default_factory=list)
    units: list[int] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    is_named: bool = True  # whether the titles of its records may be their names

    def title(self, column: int) -> str:
        return as_text(self.header[column]) if self.header else ""

    def name(self, record: int) -> str:
        """Its title, unless that is only a word such as Value."""
        title = self.title(record) if self.is_named else ""
        return "" if len(title) > 1 and subject_of(title) <= _OVER_VALUES else title

    def group(self, row: Row) -> str:
        """The name of a section, where it stands to the left of its labels."""
        cell = row[self.label - 1] if self.label > self.start else ""
        return "" if is_figure(cell) or len(as_text(cell)) < 2 else as_text(cell)

    def unit(self, row: Row, record: int) -> Cell:
        """From the next column, or else from the one column of units that all records share."""
        if record + 1 in self.units:
            return row[record + 1]
        shared = self.units if len(self.units) == 1 else [u for u in self.units if u < record][-1:]
        return row[shared[0]] if shared else ""

    def sort_columns(
        self, grid: Grid, rows: list[Row], columns: Sequence[Column], with_withdrawn: bool
    ) -> None:
        """Find its header, and then what each column is by the rows that must hold figures."""
        self.header = self._header(rows, columns)
        numeric = [
            row
            for row in rows
            if row is not self.header and _names_a_figure(row[self.label], columns)
        ]
        for index in range(self.label + 1, self.end):
            cells = [row[index] for row in numeric if not is_nothing(row[index])]
            title = self.title(index)
            if _is_all(title, UNIT_WORDS) or 2 * sum(map(_is_unit, cells)) > len(cells):
                self.units.append(index)
            elif not cells or _is_all(title, _OVER_REMARKS):
                continue
            elif not with_withdrawn and (reason := self._withdrawn(grid, index, numeric)):
                self.skipped.append(Skipped.column(index, title, reason, on_request=True))
            elif self._is_record(index, cells):
                self.records.append(index)
            elif title or any(map(is_figure, cells)):
                self.skipped.append(Skipped.column(index, title, "no station"))

    def _header(self, rows: list[Row], columns: Sequence[Column]) -> Row | None:
        """The row that titles the columns, above the first label that names a figure."""
        found = None
        for row in rows:
            label = as_text(row[self.label])
            beside = [cell for cell in row.cells[self.label + 1 : self.end] if cell != ""]
            if _names_a_figure(label, columns) and any(map(is_figure, beside)):
                break
            over_units = any(_is_all(as_text(cell), UNIT_WORDS) for cell in beside)
            is_generic = subject_of(label) <= _OVER_LABELS and not _names_text(label, columns)
            if beside and (is_generic or (over_units and not named_by(label, columns))):
                found = row
        return found

    def _is_record(self, index: int, cells: list[Cell]) -> bool:
        title = self.title(index)
        if _is_all(title, _NO_STATION):
            return False
        is_an_aside = not title or bool(subject_of(title) & _OF_ANOTHER_CASE)
        figures = sum(is_figure(cell) or is_error(cell) for cell in cells)
        if self.records and is_an_aside and figures < 3:  # a few figures again, in another way
            return False
        return 2 * figures >= len(cells)

    def _withdrawn(self, grid: Grid, index: int, numeric: list[Row]) -> str:
        if index in grid.hidden_columns:
            return "hidden"
        by_name = self.header is not None and index in self.header.struck
        most = 2 * sum(index in row.struck for row in numeric) > len(numeric)
        return "struck through" if by_name or most else ""


def _names_a_figure(label: Cell, columns: Sequence[Column]) -> bool:
    column = named_by(label, columns)
    return column is not None and column.holds_figures


def _names_text(label: Cell, columns: Sequence[Column]) -> bool:
    column = named_by(label, columns)
    return column is not None and not column.holds_figures


def _is_all(title: str, words: frozenset[str]) -> bool:
    """Whether a title has none but these words: "Unit 2" and "Total Rig" are stations."""
    subject = subject_of(title) - _OVER_VALUES - {"measure"}
    return bool(subject) and subject <= words and not title.endswith(" A")


def _is_unit(cell: Cell) -> bool:
    return bool(bare_unit(as_text(cell)))
