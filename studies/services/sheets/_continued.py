"""Rows that leave out what the row above says, as merged cells do once they are saved as CSV."""

import re
from dataclasses import replace

from intake.sheets.cells import Pair
from intake.sheets.grid import Row, as_text
from intake.sheets.heading import Heading
from intake.sheets.table import Table
from studies.services.sheets import columns

_DITTO = re.compile(r"[\"”“〃]|''|ditto|same(?: as above)?|as above", re.IGNORECASE)
_NAMES = ("name", "antenna_ids")
_OF_THE_ANTENNA = ("antenna.", "site.", "span.", "study.", "name", "measures", "antenna_ids")
_OF_THE_BAND = ("gain_dbi", "efficiency")
_SAME_BAND = 1.1  # the ratio of two frequencies


def with_gaps_filled(table: Table) -> Table:
    """A ditto mark repeats the cell above. A row with no name and no size continues its antenna."""
    if table.down:
        return table
    rows, continued = table.rows[:1], []
    for row in table.rows[1:]:
        above = rows[-1]
        for heading in table.headings:
            if isinstance(cell := row[heading.index], str) and _DITTO.fullmatch(cell):
                row = _copied(row, above, heading)
        if _continues(table, row, above):
            row = _with_antenna_of(above, row, table)
            continued.append(table.place(row.number))
        rows.append(row)
    table = replace(table, rows=rows)
    if not continued:
        return table
    listed = ", ".join(continued[:20])
    return table.noting(f"With no name of its own, a row continues the antenna above: {listed}.")


def _frequency_of(table: Table, row: Row) -> float | None:
    """In MHz, as far as it can be read yet; the low end of a range."""
    for key in (columns.FREQUENCY, "band.range", "band.low_mhz"):
        value = table.value_for(row, key)
        if isinstance(value, float | Pair):
            return min(value) if isinstance(value, Pair) else value
    return None


def in_one_band(frequency: float | None, other: float | None) -> bool:
    if frequency is None or other is None:
        return False
    return max(frequency, other) <= _SAME_BAND * min(frequency, other)


def _continues(table: Table, row: Row, above: Row) -> bool:
    names = [table.used[key].index for key in _NAMES if key in table.used]
    sizes = [table.used[key].index for key in columns.SIZES if key in table.used]
    if any(row[index] != "" for index in names) or not any(above[index] != "" for index in names):
        return False
    return bool(sizes) and all(as_text(row[i]) in ("", as_text(above[i])) for i in sizes)


def _with_antenna_of(above: Row, row: Row, table: Table) -> Row:
    is_same_band = in_one_band(_frequency_of(table, row), _frequency_of(table, above))
    for heading in table.headings:
        carries = heading.key.startswith(_OF_THE_ANTENNA) or (
            is_same_band and heading.key in _OF_THE_BAND
        )
        if carries and row[heading.index] == "":
            row = _copied(row, above, heading)
    return row


def _copied(row: Row, above: Row, heading: Heading) -> Row:
    if heading.unit_index is not None and row[heading.unit_index] == "":
        row = row.with_cell(heading.unit_index, above[heading.unit_index])
    return row.with_cell(heading.index, above[heading.index])
