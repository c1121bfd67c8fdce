"""A table with a header, and a record in each row under it."""

from collections.abc import Sequence
from dataclasses import replace

from intake.faults import Refusal
from intake.sheets.fields import Column
from intake.sheets.grid import Grid, Row, Unseen
from intake.sheets.heading import Heading
from intake.sheets.layouts.header import Header, find_header
from intake.sheets.layouts.layout import Layout, Skipped
from intake.sheets.layouts.margins import add_margins
from intake.sheets.layouts.row_kinds import TEXT, TOTAL, RowKinds
from intake.sheets.layouts.unit_columns import with_unit_columns
from intake.sheets.statements import statements_in

MOST_TEXT_ROWS = 1000


def read_across(grid: Grid, main: Row, columns: Sequence[Column], with_withdrawn: bool) -> Layout:
    header = find_header(grid, main, columns)
    repeats = [row.cells for row in header.rows]
    body = [r for r in grid.rows if r.number > header.rows[-1].number and r.cells not in repeats]
    width = max(len(row.cells) for row in [*header.rows, *body])
    layout = Layout(main, [_heading(header, index, columns) for index in range(width)], [])
    texts = _sort_rows(layout, body, RowKinds(layout.headings, columns), with_withdrawn)
    shown = [*header.rows, *layout.rows]
    headings = [h for h in layout.headings if any(row[h.index] != "" for row in shown)]
    headings = [replace(h, vague=True) if _is_unseen(h, layout.rows) else h for h in headings]
    layout.headings = with_unit_columns(headings, layout.rows)
    last = layout.rows[-1].number if layout.rows else 0
    for row in (row for row in texts if row.number < last):
        found = statements_in(row.text, f"row {row.number}", doubtful=True)
        layout.remarks += [replace(statement, amid_rows=True) for statement in found]
    above = [row for row in grid.rows if row.number < header.rows[0].number]
    layout.remarks += header.remarks()
    for row in (row for row in above if row.hidden):
        layout.remarks += statements_in(row.text, f"hidden row {row.number}", doubtful=True)
    for total in [found for found in layout.skipped if found.reason == TOTAL][-MOST_TEXT_ROWS:]:
        layout.remarks += statements_in(total.text, total.place, doubtful=True)
    first = layout.rows[0].number if layout.rows else 0
    others = [row for row in texts if not first < row.number < last]
    add_margins(layout, [row for row in above if not row.withdrawn], others, columns, width)
    return layout


def _heading(header: Header, index: int, columns: Sequence[Column]) -> Heading:
    heading = header.heading(index, columns)
    if index in header.main.struck and heading.column:
        return heading.without("is struck through")
    # A hidden column often holds working figures, but gives way to one that can be seen.
    return replace(heading, vague=True) if index in header.grid.hidden_columns else heading


def _is_unseen(heading: Heading, rows: list[Row]) -> bool:
    """A column of hidden values gives way as a hidden column does."""
    return bool(rows) and all(isinstance(row[heading.index], Unseen) for row in rows)


def _sort_rows(layout: Layout, body: list[Row], kinds: RowKinds, with_withdrawn: bool) -> list[Row]:
    """Put each row among the records or the skipped. Gives the headings and notes among those."""
    texts = []
    for row in body:
        if (withdrawn := row.withdrawn) and not with_withdrawn:
            layout.skipped.append(Skipped.row(row, withdrawn, on_request=True))
        elif reason := kinds.why_skipped(row, layout.rows):
            layout.skipped.append(Skipped.row(row, reason))
            if reason == TEXT:
                texts.append(row)
            if len(texts) > MOST_TEXT_ROWS:
                raise Refusal(
                    f"Over {MOST_TEXT_ROWS:,} rows under the header hold no figures. Copy only the "
                    "table into a new sheet."
                )
        else:
            layout.rows.append(replace(row, struck=frozenset()) if with_withdrawn else row)
    if texts and len(texts) == len(body):  # with no record at all, these are faulty ones
        layout.rows, layout.skipped, texts = texts, [], []
    return texts
