"""The text of a sheet that gives no figure: notes, titles, footnotes and comments."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice, pairwise, takewhile

from intake.numbers import is_bare, tidy
from intake.sheets.column_units import own_unit
from intake.sheets.grid import Row, as_text, column_letter, is_figure
from intake.sheets.heading import Heading
from intake.sheets.labels import bare_unit
from intake.sheets.table import Table
from lettering import marks_in
from studies.services.sheets._misnomers import NO_KIND, ONLY_NAMES_THE_AMPLIFIER
from studies.services.sheets._stated_power import IN_WATTS, StatedPower, stated_power

A_POWER = re.compile(
    r"(?<![\w.,])(?:(?<![\w.,])-(?=[\d.]+ ?db))?\.?\d[\d.,]*[ -]?(?:k?w|watts?|db[wm])\b"
    r"(?! ?/ ?(?:[\d.]* ?[km]?hz|c?m\b|c?m[2²^]|k\b)|-\d)",
    re.I,
)

_LONGEST_TEXT = 1000
_MOST_TEXTS = 200  # of each kind outside the table
_SET_ASIDE = re.compile(r"note(?:s? ?:|\b)\W*[^\W\d]|ignore", re.I)  # as questions advise
_OF_NOTES = re.compile(r"note|remark|comment|assum|read ?me|cover", re.I)
_LEADING_MARK = re.compile(r"\*+|[†‡]")
_FREE_TEXT = ("name", "antenna_ids", "antenna.model", "antenna.manufacturer")


@dataclass(frozen=True)
class Remark:
    place: str
    text: str
    rows: list[Row]  # those that it may be about
    heading: Heading | None = None
    label: str = ""  # what stands over it, or at the start of its line
    names_equipment: bool = False  # a title, a name or a model

    def powers(self, table: Table) -> dict[int, StatedPower]:
        found = ((row.number, stated_power(table, row)) for row in self.rows)
        return {number: stated for number, stated in found if stated}


def remarks_of(table: Table) -> list[Remark]:
    outside = (_around_the_table, _comments, _on_other_worksheets)
    return [
        *_in_the_table(table),
        *(remark for find in outside for remark in islice(find(table), _MOST_TEXTS)),
        *_beside_a_power(table),
    ]


def _in_the_table(table: Table) -> Iterator[Remark]:
    for heading in filter(_may_hold_remarks, table.headings):
        is_a_name = heading.column is not None or "model" in heading.words
        by_text: dict[str, list[Row]] = {}
        for row in table.rows:
            if isinstance(cell := row[heading.index], str) and cell:
                by_text.setdefault(tidy(cell[:_LONGEST_TEXT]), []).append(row)
        for text, rows in by_text.items():
            is_short = len(text) < 10 and not heading.column  # "Yes" says what its heading does
            is_of_amplifier = "amplifier" in heading.words
            whole = f"{heading.text}: {text}" if is_short or is_of_amplifier else text
            place = table.place_of_cell(rows[0], heading)
            yield Remark(place, whole, rows, heading, heading.text, is_a_name)


def _may_hold_remarks(heading: Heading) -> bool:
    if heading.column:
        return heading.key in _FREE_TEXT and heading.text != heading.column.name
    is_unknown = not heading.left_out or heading.left_out in (NO_KIND, ONLY_NAMES_THE_AMPLIFIER)
    return is_unknown and not (heading.question or heading.chosen or _SET_ASIDE.match(heading.text))


def _around_the_table(table: Table) -> Iterator[Remark]:
    """Titles, footnotes, and the remarks beside a list of labels."""
    seen = {as_text(cell) for row in table.rows for cell in row.cells}
    labels = "\n".join(heading.text for heading in table.headings)
    skipped = {found.place for found in table.skipped if found.reason == "receive only"}
    for row in table.grid.rows:
        if row.withdrawn or f"row {row.number}" in skipped:
            continue
        for index, cell in _texts(row):
            if cell not in seen and cell not in labels:
                place = f"row {row.number}, column {column_letter(index)}"
                remark = _outside(table, place, cell, _label(table, row))
                yield replace(remark, names_equipment=_is_the_title(table, row))


def _is_the_title(table: Table, line: Row) -> bool:
    labeled = {heading.row for heading in table.headings if heading.column}
    return line is table.grid.rows[0] and line.number not in labeled


def _label(table: Table, line: Row) -> str:
    labels = (heading.text for heading in table.headings if heading.row == line.number)
    return next(labels, as_text(line[line.filled[0]]))


def _comments(table: Table) -> Iterator[Remark]:
    for (number, index), text in table.grid.comments.items():
        owners = (h for h in table.headings if (h.row == number if h.row else h.index == index))
        label = next((heading.text for heading in owners), "")
        letter = column_letter(index)
        remark = _outside(table, f"the comment on {letter}{number}", text, label)
        places = f"row {number}", f"column {letter}"
        own = [row for row in table.rows if table.place(row.number) in places]
        yield replace(remark, rows=own or remark.rows)


def _on_other_worksheets(table: Table) -> Iterator[Remark]:
    for name, head in table.grid.other_heads.items():
        for row in (row for row in head if _OF_NOTES.search(name) and not row.withdrawn):
            for index, cell in _texts(row):
                place = f"worksheet {name}, cell {column_letter(index)}{row.number}"
                yield _outside(table, place, cell, as_text(row[row.filled[0]]))


def _texts(row: Row) -> Iterator[tuple[int, str]]:
    for index, cell in enumerate(row.cells):
        if isinstance(cell, str) and len(cell) > 1 and index not in row.struck:
            yield index, cell


def _outside(table: Table, place: str, text: str, label: str) -> Remark:
    rows = _marked_rows(table, text) or table.rows
    return Remark(place, tidy(text[:_LONGEST_TEXT]), rows, None, label[:_LONGEST_TEXT])


def _beside_a_power(table: Table) -> Iterator[Remark]:
    """In a list of one station, a second figure on the power's line, as in "Power | 4 | 40 | W"."""
    lines = {row.number: row for row in table.grid.rows} if table.down else {}
    for heading in table.headings if len(table.rows) == 1 else ():
        line = lines.get(heading.row or 0)
        if heading.key not in IN_WATTS or line is None or table.rows[0][heading.index] == "":
            continue
        withdrawn = line.struck | table.grid.hidden_columns
        cells = [as_text(line[index]) for index in line.filled if index not in withdrawn]
        label = next((n for n, cell in enumerate(cells) if cell and cell in heading.text), 0)
        own = list(takewhile(lambda cell: is_figure(cell) or bare_unit(cell), cells[label + 1 :]))
        usual = own_unit(table.rows[0], heading) or heading.unit or "W"
        for cell, following in pairwise([*own, ""]):
            figure = f"{cell} {bare_unit(following) or usual}" if is_bare(cell) else cell
            if A_POWER.fullmatch(figure):
                yield Remark(heading.place, figure, table.rows)


def _marked_rows(table: Table, footnote: str) -> list[Row]:
    """Those with a cell that bears the footnote's mark."""
    sign = _LEADING_MARK.match(footnote)
    raised = marks_in(footnote[:1])

    def bears_it(cell: str) -> bool:
        if sign:
            return cell.rstrip().endswith(sign[0]) and not cell.rstrip().endswith(f"*{sign[0]}")
        return any(raised[0] in mark for mark in marks_in(cell[:200]))

    is_in_heading = (sign or raised) and any(bears_it(h.text) for h in table.headings)
    if not (sign or raised) or is_in_heading:
        return []
    return [row for row in table.rows if any(bears_it(as_text(cell)) for cell in row.cells)]
