"""A sheet's table, turned so that each row is one record whichever way the sheet runs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from intake.sheets.columns import Column, Heading, column_named
from intake.sheets.grid import Cell, Row, column_letter, is_figure
from intake.sheets.labels import bare_unit
from intake.sheets.statements import Statement


@dataclass(frozen=True)
class Skipped:
    """A row or a column that was not read."""

    place: str
    text: str
    reason: str
    on_request: bool = False  # hidden or struck through

    @classmethod
    def row(cls, row: Row, reason: str, on_request: bool = False) -> "Skipped":
        return cls(f"row {row.number}", row.text, reason, on_request)

    @classmethod
    def column(cls, index: int, text: str, reason: str, on_request: bool = False) -> "Skipped":
        return cls(f"column {column_letter(index)}", text, reason, on_request)

    @property
    def shown(self) -> str:
        text = " ".join(self.text[:200].split())
        return f"{self.place} ({text[:40]}{'…' * (len(text) > 40)})" if text else self.place


@dataclass
class Layout:
    header: Row
    headings: list[Heading]
    rows: list[Row]
    # Where records stand in columns, they are numbered from 1, and this says where each is.
    places: dict[int, str] = field(default_factory=dict)
    remarks: list[Statement] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def named_by(cell: Cell, columns: Sequence[Column]) -> Column | None:
    """The field that a cell names, if it could be a heading."""
    if not isinstance(cell, str) or not cell or len(cell) > 200 or bare_unit(cell):
        return None
    if is_figure(cell) and not cell.partition(" ")[2][:2].isalpha():  # "3. Diameter" is a label
        return None
    return column_named(cell, columns)


def fields_named(cells: Iterable[Cell], columns: Sequence[Column]) -> int:
    return len({named_by(cell, columns) for cell in cells} - {None})
