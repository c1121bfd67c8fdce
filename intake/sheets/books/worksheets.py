"""Choosing a workbook's worksheet and making its grid, whatever the file format."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice

from intake.faults import Refusal
from intake.sheets.grid import (
    HEAD_ROWS,
    MOST_CELLS,
    MOST_COLUMNS,
    Cell,
    Grid,
    Row,
    Score,
    too_many_cells,
    too_many_rows,
)

MOST_COMMENTS = 1000


@dataclass(frozen=True)
class Merge:
    """Merged cells: rows as the user counts them, columns from 0, and both ends included."""

    top: int
    bottom: int
    left: int
    right: int


@dataclass
class Worksheet:
    name: str
    rows: list[Row] = field(default_factory=list)
    merges: list[Merge] = field(default_factory=list)
    hidden_columns: set[int] = field(default_factory=set)
    comments: dict[tuple[int, int], str] = field(default_factory=dict)


def choose(heads: Mapping[str, Sequence[Row]], score: Score, active: str, asked: str) -> str:
    """The worksheet that was asked for, or else the best fit. The active one wins a tie."""
    if not heads:
        raise Refusal("Every worksheet is hidden. Unhide the one that holds the table.")
    if asked in heads:
        return asked
    return max(heads, key=lambda name: (score(heads[name]), bool(heads[name]), name == active))


def trimmed(number: int, cells: list[Cell], hidden: bool, struck: Iterable[int]) -> Row | None:
    """A row less its empty end; None if nothing is left."""
    while cells and cells[-1] == "":
        cells.pop()
    if len(cells) > MOST_COLUMNS:
        raise too_many_cells()
    return Row(number, cells, hidden, frozenset(struck)) if cells else None


def within_limits(rows: Iterable[Row], most_rows: int) -> Iterator[Row]:
    cells = 0
    for count, row in enumerate(rows, 1):
        cells += len(row.cells)
        if count > most_rows + HEAD_ROWS:
            raise too_many_rows(most_rows)
        if cells > MOST_CELLS:
            raise too_many_cells()
        yield row


def as_grid(sheet: Worksheet, heads: Mapping[str, Sequence[Row]]) -> Grid:
    offered = tuple(name for name in heads if heads[name])
    others = {name: heads[name] for name in offered if name != sheet.name}
    notes = [f"Only the sheet {sheet.name} was read, not: {', '.join(others)}."] if others else []
    spans = _spread_merged_cells(sheet)
    hidden, comments = (
        frozenset(sheet.hidden_columns),
        islice(sheet.comments.items(), MOST_COMMENTS),
    )
    return Grid(sheet.rows, notes, "", spans, hidden, sheet.name, offered, dict(comments), others)


def _spread_merged_cells(sheet: Worksheet) -> dict[tuple[int, int], int]:
    """A cell merged down several rows speaks for each. Gives the spans of those merged across."""
    by_number, budget, spans = {row.number: row for row in sheet.rows}, MOST_CELLS, {}
    for merge in sheet.merges:
        if merge.top not in by_number or (value := by_number[merge.top][merge.left]) == "":
            continue
        if (budget := budget - (merge.bottom - merge.top + 1)) < 0:
            raise too_many_cells()
        for row in filter(None, map(by_number.get, range(merge.top, merge.bottom + 1))):
            row.cells.extend([""] * (merge.left + 1 - len(row.cells)))
            row.cells[merge.left] = value
            if merge.right > merge.left:
                spans[row.number, merge.left] = min(merge.right, MOST_COLUMNS)
    return spans
