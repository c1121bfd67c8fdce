"""Two columns that give one figure different values, such as a nominal and a maximum power."""

from dataclasses import replace
from itertools import combinations

from intake.changes import value_at
from intake.sheets.grid import Row, as_text
from intake.sheets.heading import Heading, sentence
from intake.sheets.repeats import agree
from intake.sheets.table import Table
from studies.services.sheets import columns
from studies.services.sheets._stated_power import IN_WATTS

_BANDS = {"c", "ku", "ka", "x", "l", "s", "uhf", "vhf"}
_MOST_COMPARED = 4  # columns for one field; any more are left to be refused


def with_rivals_asked(table: Table) -> Table:
    by_key: dict[str, list[Heading]] = {}
    for heading in table.headings:
        if heading.column and heading.column.info.number:
            by_key.setdefault(heading.key, []).append(heading)
    for headings in by_key.values():
        for first, second in combinations(headings[:_MOST_COMPARED], 2):
            if rows := [row for row in table.rows if _differ(table, row, first, second)]:
                table = _asked(table, rows, first, second)
    return table


def _differ(table: Table, row: Row, first: Heading, second: Heading) -> bool:
    value, other = table.value(row, first), table.value(row, second)
    if value is None or other is None:
        return False
    return _may_add(first, second) or not agree(first, value, second, other)


def _may_add(first: Heading, second: Heading) -> bool:
    """Two bands' powers are two even when they are equal, as are any that the user mapped."""
    is_distinct = first.chosen or second.chosen or (first.words ^ second.words) & _BANDS
    return first.key in IN_WATTS and bool(is_distinct)


def _asked(table: Table, rows: list[Row], first: Heading, second: Heading) -> Table:
    assert first.column is not None
    options = {"first": sentence(first.place), "second": sentence(second.place)}
    if first.column.is_power and len(rows) > 1:
        options = {"higher": "In each row, the higher"} | options
    if first.key == columns.LINE_LOSS:
        options["sum"] = "Both: they lie after the amplifier, one after the other"
    elif first.key in IN_WATTS:
        options["sum"] = "Both: they are on at once, and add"
    figures = " and ".join(as_text(rows[0][heading.index])[:30] for heading in (second, first))
    doubt = f"This and {first.place} both give {first.column.name}: {figures}. Which is meant?"
    if first.column.is_power:
        doubt += " A study needs the highest power that can be transmitted."
    in_file = 'keep one, and remove the other or start its heading with "Note"'
    table, answer = table.ask(first.place, second.place, doubt, options, in_file)
    if answer == "sum":
        table = table.adding(first.key, {r.number: _sum(table, r, first, second) for r in rows})
    settled = {row.number: _settled(table, row, first, second, answer) for row in rows}
    return replace(table, rows=[settled.get(row.number, row) for row in table.rows])


def _sum(table: Table, row: Row, first: Heading, second: Heading) -> float:
    so_far = value_at(table.additions.get(row.number), first.key)
    parts = (so_far or table.value(row, first), table.value(row, second))
    return sum(part for part in parts if isinstance(part, float))


def _settled(table: Table, row: Row, first: Heading, second: Heading, answer: str) -> Row:
    """The row without the figure that is not meant. Until that is known, without the higher."""
    value, other = table.value(row, first), table.value(row, second)
    if answer in ("", "higher") and isinstance(value, float) and isinstance(other, float):
        answer = "first" if (value > other) == (answer == "higher") else "second"
    return row.with_cell((first if answer == "second" else second).index, "")
