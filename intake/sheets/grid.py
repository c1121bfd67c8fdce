"""The cells of a sheet, whatever kind of file they came from."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Self

from intake.faults import Fault, Refusal

MOST_COLUMNS = 200
MOST_CELLS = 2_000_000
LAST_ROW = 1_048_576  # of a spreadsheet
HEAD_ROWS = 60  # how far down a header may stand

Cell = str | float

_NOTHING = {"", "-", "--", "–", "—", "n/a", "na", "n.a.", "none", "null"}
# What a spreadsheet shows where a formula failed, in English and in the commoner translations.
ERROR = re.compile(
    r"#(?:[¡¿]?[A-ZÄÖÜ_]{3,}(?:/0)?[!?]|N/[AD]|NV|GETTING_DATA|#{2,})|Err:\d{3}", re.IGNORECASE
)
_FIGURE = re.compile(r"[-+−–~<>≈]? ?[.,]?\d")


class Formatted(str):
    """A number whose format shows it with a unit. As text, it is what the user sees."""

    value: float
    unit: str

    def __new__(cls, value: float, unit: str) -> Self:
        shown = super().__new__(cls, f"{value:.15g}{'' if unit == '%' else ' '}{unit}")
        shown.value, shown.unit = value, unit
        return shown


class Unseen:
    """Marks a value that its cell's format or color hides. It is kept, to be asked about."""


class _UnseenText(Unseen, str):
    pass


class _UnseenNumber(Unseen, float):
    pass


def unseen(cell: Cell) -> Cell:
    return _UnseenText(cell) if isinstance(cell, str) else _UnseenNumber(cell)


@dataclass(frozen=True, slots=True)
class Row:
    number: int  # as the user's spreadsheet counts it
    cells: list[Cell]
    hidden: bool = False
    struck: frozenset[int] = frozenset()  # the columns whose text is struck through

    def __getitem__(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""

    def with_cell(self, column: int, cell: Cell) -> "Row":
        cells = [*self.cells, *[""] * (column + 1 - len(self.cells))]
        cells[column] = cell
        return replace(self, cells=cells)

    @property
    def filled(self) -> list[int]:
        """The columns that hold something."""
        return [column for column, cell in enumerate(self.cells) if cell != ""]

    @property
    def text(self) -> str:
        return ", ".join(as_text(cell) for cell in self.cells if cell != "")

    @property
    def withdrawn(self) -> str:
        """How the row is marked as not in use, in words; else nothing."""
        if self.hidden:
            return "hidden"
        if not self.struck:
            return ""
        filled = self.filled
        # A struck name withdraws its row. A single struck figure withdraws only itself.
        by_name = filled[0] in self.struck and not is_figure(self[filled[0]])
        return "struck through" if by_name or 2 * len(self.struck) > len(filled) else ""


@dataclass(frozen=True)
class Grid:
    """The rows that are not empty."""

    rows: list[Row]
    notes: list[str]
    delimiter: str = ""
    # By the row and column of a cell that is merged across: the last column that it covers.
    spans: dict[tuple[int, int], int] = field(default_factory=dict)
    hidden_columns: frozenset[int] = frozenset()
    worksheet: str = ""
    worksheets: tuple[str, ...] = ()  # all those on offer
    comments: dict[tuple[int, int], str] = field(default_factory=dict)  # by row and column
    other_heads: dict[str, Sequence[Row]] = field(default_factory=dict)  # of other worksheets


# How much the first rows look like what a reader wants; it picks the delimiter or worksheet.
Score = Callable[[Sequence[Row]], int]


def is_nothing(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.casefold() in _NOTHING


def is_error(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(ERROR.fullmatch(cell))


def is_figure(cell: Cell) -> bool:
    """Whether the cell is a number, or starts with one."""
    return not isinstance(cell, str) or bool(_FIGURE.match(cell))


def as_text(cell: Cell) -> str:
    """A model number that was stored as a number is 1123, not 1123.0."""
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def fault_at(row: int, column: str, message: str) -> Fault:
    return Fault((f"Row {row}, {column}" if column else f"Row {row}",), message)


def unsaved_formula(row: int, column: str) -> Refusal:
    message = "This formula has no saved result. Open the workbook and save it again."
    return Refusal([fault_at(row, f"column {column}", message)])


def too_many_rows(most: int) -> Refusal:
    return Refusal(f"The sheet has more than {most:,} rows. Split it into smaller files.")


def too_many_cells() -> Refusal:
    return Refusal(
        f"The sheet has more than {MOST_COLUMNS} columns or {MOST_CELLS:,} cells. "
        "Copy only the table into a new sheet."
    )
