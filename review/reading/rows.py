"""Antennas down a table, a row to each."""

import re
from itertools import groupby

from review.reading.groups import Group, Grouping, figures_among
from review.reading.labels import text_before
from review.reading.mentions import Mention
from review.reading.sections import CORE
from review.reading.statements import Statement


def antenna_rows(mentions: list[Mention]) -> list[list[Mention]]:
    """The rows of tables that have a quantity to a column."""
    rows = (list(row) for _, row in groupby(mentions, key=lambda mention: mention.statement))
    return [row for row in rows if len({m.topic for m in row if m.by_column}) > 1]


def grouping_by_row(rows: list[list[Mention]], others: list[Mention]) -> Grouping:
    grouping = Grouping()
    for _, table in groupby(rows, key=lambda row: row[0].statement.header):
        _add_table(grouping, list(table))
    for group in grouping.groups:
        own = {mention.topic for mention in group.mentions}
        group.mentions += (m for m in others if not m.is_figure and m.topic not in own)
    grouping.loose += ([mention] for mention in figures_among(others))
    return grouping


def _add_table(grouping: Grouping, table: list[list[Mention]]) -> None:
    earlier = list(grouping.groups)
    for index, row in enumerate(table):
        in_its_place = earlier[index] if len(table) == len(earlier) else None
        if known := _continued(row, earlier, in_its_place):
            known.mentions += row
        elif len({CORE[m.topic] for m in row if m.topic in CORE}) > 1:
            grouping.groups.append(Group(list(row), _row_name(row[0].statement)))
        else:
            grouping.loose.append(figures_among(row))


def _continued(
    row: list[Mention], earlier: list[Group], in_its_place: Group | None
) -> Group | None:
    """The antenna of an earlier table that has the row's name, or else stood in its place."""
    name = _row_name(row[0].statement)
    namesakes = [group for group in earlier if name and group.name == name]
    if len(namesakes) == 1:
        return namesakes[0]
    is_new = not namesakes and in_its_place and _repeats(row, in_its_place)
    return None if is_new else in_its_place


def _repeats(row: list[Mention], group: Group) -> bool:
    return len({m.topic for m in row} & {m.topic for m in group.mentions} & CORE.keys()) > 1


def _row_name(statement: Statement) -> str:
    first = statement.cells[0].text
    return first if re.search(r"[^\W\d]", first) or text_before(statement, 0) else ""
