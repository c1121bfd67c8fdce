"""A worksheet's tables as they are read: one after another, each with its labels first."""

import re
from itertools import pairwise

from review.reading.units import unit_after

_NUMBER = re.compile(r"-?\d[\d,]*(?:\.\d+)?")
_FINDING = re.compile(r"exceed|meet|hazard|compl|satisf|pass|fail|below|above|^(?:yes|no)$", re.I)
_COLUMNS_OF_A_LIST = [
    re.compile(names, re.I) for names in ("parameter|quantity|item|description", "value", "units?")
]
_FEWEST_ROWS = 3

Table = list[list[str]]


def side_by_side(rows: Table) -> list[Table]:
    """An empty column may also part labels from their values, so each side must be a table."""
    width = max(map(len, rows))
    columns = [[row[at] if at < len(row) else "" for row in rows] for at in range(width)]
    for at in range(2, width - 2):
        is_a_gutter = not any(columns[at]) and any(map(_holds_values, columns[:at]))
        has_values_beyond = is_a_gutter and any(map(_holds_values, columns[at + 2 :]))
        if has_values_beyond and _begins_a_table(columns[at + 1]):
            return [[row[:at] for row in rows], *side_by_side([row[at + 1 :] for row in rows])]
    return [rows]


def with_labels_first(rows: Table) -> Table:
    """A list of quantities whose columns come in another order, as "Unit, Value, Parameter"."""
    places = [
        next((at for at, heading in enumerate(rows[0]) if pattern.fullmatch(heading)), -1)
        for pattern in _COLUMNS_OF_A_LIST
    ]
    if min(places) < 0 or places[0] == min(places):
        return rows
    order = [*places, *(at for at in range(max(map(len, rows))) if at not in places)]
    return [[row[at] if at < len(row) else "" for at in order] for row in rows]


def _holds_values(column: list[str]) -> bool:
    return sum(bool(_NUMBER.match(cell)) for cell in column) >= _FEWEST_ROWS


def _begins_a_table(column: list[str]) -> bool:
    """With labels of its own, or with a series such as distances."""
    labels = {cell for cell in column if re.match(r"[^\W\d]{3}", cell) and not _is_a_remark(cell)}
    series = [float(cell.replace(",", "")) for cell in column if _NUMBER.fullmatch(cell)]
    rises = len(series) > _FEWEST_ROWS + 1 and all(a < b for a, b in pairwise(series))
    return rises or (len(labels) >= _FEWEST_ROWS and not series)


def _is_a_remark(cell: str) -> bool:
    return bool(unit_after(cell, 0) or _FINDING.search(cell))
