"""Antennas side by side, a column to each."""

import re
from collections import Counter, defaultdict

from review.exhibit import Certainty
from review.reading.groups import Group, Grouping
from review.reading.mentions import Mention
from review.reading.sections import CORE, Section
from review.reading.statements import Statement
from review.reading.tables import Cell, nearest
from review.reading.topics import Topic
from vocabulary.labels import Quantity

_BLANK_CELL = re.compile(r"  (?:-+|n/?a|none|not \w+)(?:  |$)", re.I)
_SHAPES = {Quantity.DIAMETER, Quantity.WIDTH}
_ROWS_OF_A_TABLE = 20

Run = list[Mention]  # one quantity in one unit, across a row


def runs_of(section: Section) -> list[Run]:
    runs: dict[tuple[object, ...], Run] = defaultdict(list)
    for mention in section:
        runs[mention.statement, mention.topic, mention.number.unit].append(mention)
    return list(runs.values())


def is_wide(run: Run) -> bool:
    """Whether one label serves several values."""
    first = run[0]
    is_row = not (first.statement.is_sentence or first.number.range_from or first.by_column)
    return len(run) > 1 and is_row and len({mention.label for mention in run}) == 1


def width_of(runs: list[Run]) -> int:
    """How many antennas stand side by side."""
    wide = [run for run in runs if is_wide(run)]
    counts = Counter(map(len, wide))
    inputs = [run for run in wide if run[0].topic in CORE and run[0].certainty >= Certainty.ROW]
    widths = [len(run) for run in inputs if counts[len(run)] > 1]
    return max(widths, default=1)


def add_columns(grouping: Grouping, runs: list[Run], width: int) -> None:
    full = [run for run in runs if len(run) == width and is_wide(run)]
    groups = [Group(name=_column_name(mention), column=mention) for mention in full[0]]
    shapes = {run[0].topic for run in runs if run[0].certainty >= Certainty.ROW} & _SHAPES
    grouping.groups += groups
    for run in runs:
        if columns := _columns_of(run, full, shapes):
            for column, mention in zip(columns, run, strict=True):
                groups[column].mentions.append(mention)
        else:
            _add_for_all(run, groups, grouping)


def _columns_of(run: Run, full: list[Run], shapes: set[Topic]) -> list[int]:
    """The column of each value. None has one, if they stand outside the table or serve for all."""
    statement, width = run[0].statement, len(full[0])
    if statement.is_sentence or len(run) > width:
        return []
    if len(run) == width:
        return list(range(width))
    closest = min(full, key=lambda other: abs(other[0].statement.line - statement.line))
    if not _is_same_table(statement, closest[0].statement) or _serves_all(run, closest, shapes):
        return []
    return [_column_of(mention, closest) for mention in run]


def _add_for_all(run: Run, groups: list[Group], grouping: Grouping) -> None:
    if run[0].is_figure:
        grouping.loose += ([mention] for mention in run)
        return
    for group in groups:
        group.mentions += run if len(run) == 1 else (mention.doubted() for mention in run)


def _is_same_table(one: Statement, other: Statement) -> bool:
    if one.header is other.header and abs(one.position - other.position) < _ROWS_OF_A_TABLE:
        return True
    return len(one.cells) == len(other.cells) > 2 and bool(_BLANK_CELL.search(one.text))


def _serves_all(run: Run, full: Run, shapes: set[Topic]) -> bool:
    """A lone value in a row is for every column, unless it is of a part that some may lack."""
    mention = run[0]
    if mention.number.end < full[0].number.start - 2:
        return True  # it stands in the row's label
    is_common = mention.topic in (*CORE, Quantity.EFFICIENCY, Quantity.LINE_LOSS)
    if mention.topic in shapes and len(shapes) > 1:
        return False
    return len(run) == 1 and is_common and not _BLANK_CELL.search(mention.statement.text)


def _column_of(mention: Mention, full: Run) -> int:
    row, other = mention.statement.cells, full[0].statement.cells
    if len(row) == len(other):  # every cell is filled, if only with a dash
        own = row.index(nearest(row, mention.number.start, mention.number.end))
        first = other.index(nearest(other, full[0].number.start, full[0].number.end))
        if 0 <= own - first < len(full):
            return own - first
    place = Cell(mention.number.start, mention.number.end, "")
    gaps = [place.gap_to(other.number.start, other.number.end) for other in full]
    return gaps.index(min(gaps))


def _column_name(mention: Mention) -> str:
    return " ".join(mention.statement.heading_over(mention.number).split())
