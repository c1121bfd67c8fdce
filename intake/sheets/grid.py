"""The cells of a sheet, whatever kind of file they came from."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from intake.faults import Fault, Refusal

MOST_COLUMNS = 200
MOST_CELLS = 2_000_000
LAST_ROW = 1_048_576  # of a spreadsheet
HEAD_ROWS = 60  # how far down a header may stand

Cell = str | float

_NOTHING = {"", "-", "--", "–", "—", "n/a", "na", "n.a.", "none", "null"}


@dataclass(frozen=True, slots=True)
class Row:
    number: int  # as the user's spreadsheet counts it
    cells: list[Cell]

    def __getitem__(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Grid:
    """The rows that are not empty."""

    rows: list[Row]
    notes: list[str]
    delimiter: str = ""


# How much the first rows look like what a reader wants; it picks the delimiter or worksheet.
Score = Callable[[Sequence[Row]], int]


def is_nothing(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.casefold() in _NOTHING


def as_text(cell: Cell) -> str:
    """A model number that was stored as a number is 1123, not 1123.0."""
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def fault_at(row: int, column: str, message: str) -> Fault:
    return Fault((f"Row {row}, {column}" if column else f"Row {row}",), message)


def too_many_rows(most: int) -> Refusal:
    return Refusal(f"The sheet has more than {most:,} rows. Split it into smaller files.")


def too_many_cells() -> Refusal:
    return Refusal(
        f"The sheet has more than {MOST_COLUMNS} columns or {MOST_CELLS:,} cells. "
        "Copy only the table into a new sheet."
    )
