"""Labels down the page: a station to a column, or one station as label, value and unit."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from intake.faults import Refusal
from intake.sheets.fields import Column
from intake.sheets.grid import HEAD_ROWS, Cell, Grid, Row, as_text, column_letter, is_figure
from intake.sheets.labels import bare_unit
from intake.sheets.layouts._tolerances import NOTE, as_one_station, tolerance_columns
from intake.sheets.layouts.layout import Layout, Skipped, fields_named
from intake.sheets.layouts.lines import Line, LineReader
from intake.sheets.layouts.value_columns import Block

MOST_LABELS = 1000

_FIRST_COLUMNS = 20  # in which labels are looked for


def label_columns(rows: Sequence[Row], columns: Sequence[Column]) -> dict[int, int]:
    """The columns that hold labels with a value to their right, and how many fields each names."""
    ends = [(row, row.filled[-1]) for row in rows[:HEAD_ROWS]]
    counts = {
        index: fields_named((row[index] for row, last in ends if index < last), columns)
        for index in range(_FIRST_COLUMNS)
    }
    # Of two such columns side by side, the left one names the sections of the right one.
    return {i: count for i, count in counts.items() if count > 1 and counts.get(i + 1, 0) < count}


def read_down(grid: Grid, columns: Sequence[Column], with_withdrawn: bool) -> Layout:
    if len(grid.rows) > MOST_LABELS:
        raise Refusal(
            f"With its labels down the page, a sheet may have {MOST_LABELS:,} rows. Copy only the "
            "inputs into a new sheet."
        )
    layout = Layout(grid.rows[0], [], [])
    rows = _rows_in_use(grid, layout, with_withdrawn)
    lines: list[Line] = []
    for block in _blocks(grid, columns):
        block.sort_columns(grid, rows, columns, with_withdrawn)
        if tolerances := tolerance_columns(block, rows):
            rows = as_one_station(block, rows, tolerances, columns)
            layout.notes = [NOTE]
        reader = LineReader(grid, block, columns)
        found = reader.read(rows)
        # Lists side by side, with one value to a label, describe one station.
        if lines and len(block.records) == len(lines[0].cells) == 1:
            found = [line.moved_to(*lines[0].cells) for line in found]
        lines += found
        layout.skipped += block.skipped
        layout.remarks += reader.remarks
    start = 0
    for part in _one_after_another(lines):
        _add_records(layout, part, start, len(lines))
        start += len(part)
    return layout


def _rows_in_use(grid: Grid, layout: Layout, with_withdrawn: bool) -> list[Row]:
    rows = []
    for row in grid.rows:
        # A struck value may be one station's alone, so only a struck label withdraws the row.
        if row.withdrawn and (row.hidden or row.filled[0] in row.struck) and not with_withdrawn:
            layout.skipped.append(Skipped.row(row, row.withdrawn, on_request=True))
        else:
            rows.append(replace(row, struck=frozenset()) if with_withdrawn else row)
    return rows


def _blocks(grid: Grid, columns: Sequence[Column]) -> list[Block]:
    found = label_columns(grid.rows, columns)
    labels = [index for index in found if index - 1 not in found]
    width = max(len(row.cells) for row in grid.rows)
    for index in range(labels[0] + 3, width - 1):
        before = max(label for label in labels if label <= index)
        if before + 2 < index and _starts_another_list(grid.rows, before, index):
            labels = sorted([*labels, index])
    ends = [*labels[1:], width]
    starts = [0, *labels[1:]]
    return [Block(*edges) for edges in zip(labels, starts, ends, strict=True)]


def _starts_another_list(rows: list[Row], label: int, index: int) -> bool:
    """Whether a column holds labels that are not known, such as those of results, with figures."""
    texts = [row[index] for row in rows if row[index] != "" and is_figure(row[index + 1])]
    are_labels = not any(is_figure(text) or bare_unit(as_text(text)) for text in texts)
    follows_values = any(is_figure(c) for row in rows for c in row.cells[label + 1 : index - 1])
    stands_apart = not any(is_figure(row[index - 1]) or is_figure(row[index]) for row in rows)
    return bool(texts) and are_labels and follows_values and stands_apart


def _one_after_another(lines: list[Line]) -> list[list[Line]]:
    """The lines of each station, where the same list of labels is repeated down the page."""
    counts = Counter(line.heading.key for line in lines if line.heading.key)
    once_for_all = [key for key, count in counts.items() if key.startswith("study.") and count == 1]
    counts -= Counter(once_for_all)
    if len(counts) < 3 or len(set(counts.values())) > 1 or len(lines[0].cells) > 1:
        return [lines]
    opening, parts = next(iter(counts)), [list[Line]()]
    for line in lines:
        if line.heading.key == opening and any(other.heading.key in counts for other in parts[-1]):
            parts.append([])
        parts[-1].append(line)
    are_alike = all({line.heading.key for line in part} >= set(counts) for part in parts)
    return parts if are_alike else [lines]


def _add_records(layout: Layout, lines: list[Line], start: int, count: int) -> None:
    """A record's cells are its values, one for each of the `count` lines, and then their units."""
    for index, line in enumerate(lines, start):
        layout.headings.append(replace(line.heading, index=index, unit_index=count + index))
    for record in dict.fromkeys(record for line in lines for record in line.cells):
        cells: list[Cell] = [""] * (2 * count)
        struck = set()
        for index, line in enumerate(lines, start):
            if found := line.cells.get(record):
                cells[index], cells[count + index] = found.value, found.unit
                struck |= {index} if found.struck else set()
        number = len(layout.rows) + 1
        layout.rows.append(Row(number, cells, struck=frozenset(struck)))
        further_down = f" from row {lines[0].heading.row}" if start else ""
        layout.places[number] = f"column {column_letter(record)}{further_down}"
