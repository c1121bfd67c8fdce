"""The cells of a line, and the heading that stands over each."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

_CELL = re.compile(r"\S+(?: \S+)*")
_CORNER = re.compile(
    r"param|region|item|zone|quant|station|desc|result|locat|input|calc|char", re.I
)
_NEAR = 2  # characters


@dataclass(frozen=True)
class Cell:
    start: int
    end: int
    text: str

    def gap_to(self, start: int, end: int) -> int:
        """How far the cell lies to the side of a span. Negative where they overlap."""
        return max(self.start, start) - min(self.end, end)


def cells_of(line: str) -> list[Cell]:
    return list(_cells(line))


@lru_cache(maxsize=256)  # several rules look at a line in turn
def _cells(line: str) -> tuple[Cell, ...]:
    return tuple(Cell(cell.start(), cell.end(), cell[0]) for cell in _CELL.finditer(line))


def nearest(cells: list[Cell], start: int, end: int) -> Cell:
    for cell in cells:
        if cell.start <= start < end <= cell.end:  # by far the most common case
            return cell
    return min(cells, key=lambda cell: cell.gap_to(start, end))


@dataclass(eq=False)
class Header:
    """The lines that head a table's columns."""

    lines: list[list[Cell]] = field(default_factory=list)
    lines_up: bool = True  # false in text that has lost its spacing

    def above(self, row: list[Cell], start: int, end: int) -> str:
        """The heading of the column that holds this span of the row."""
        headings = (self._in_line(line, row, start, end) for line in self.lines)
        return "  ".join(filter(None, headings))

    def _in_line(self, line: list[Cell], row: list[Cell], start: int, end: int) -> str:
        """Where a row has a cell for each heading, their order is surer than their places."""
        lacks_a_corner = len(line) == len(row) - 1 and not _CORNER.match(line[0].text)
        is_full = len(line) == len(row) or (lacks_a_corner and not self._fits(line, row))
        if len(line) > 1 and is_full:
            from_the_right = len(row) - row.index(nearest(row, start, end))
            return line[-from_the_right].text if from_the_right <= len(line) else ""
        cell = nearest(line, start, end)
        return cell.text if self.lines_up and cell.gap_to(start, end) <= _NEAR else ""

    def _fits(self, line: list[Cell], row: list[Cell]) -> bool:
        """Whether each heading stands squarely over a cell of its own."""
        under = [nearest(row, heading.start, heading.end) for heading in line]
        gaps = (h.gap_to(cell.start, cell.end) for h, cell in zip(line, under, strict=True))
        is_one_each = len(set(under)) == len(line) and row[0] not in under
        return self.lines_up and is_one_each and max(gaps) < 0

    @property
    def text(self) -> str:
        return "  ".join(cell.text for line in self.lines for cell in line)

    @property
    def has_columns(self) -> bool:
        return any(len(line) > 1 for line in self.lines)
