"""Headings that are understood, but that the rest of a station sheet puts in doubt."""

import re
from collections.abc import Iterator
from dataclasses import replace

from intake.numbers import doubtful_mark
from intake.sheets.column_units import own_unit
from intake.sheets.grid import Cell, Unseen, as_text, is_figure
from intake.sheets.heading import ANSWERED, ASSUMED, Heading, Question, sentence
from intake.sheets.labels import bare_unit
from intake.sheets.statements import statements_in
from intake.sheets.table import Table
from studies.services.sheets import columns

_AFTER_THE_LOSS = re.compile(
    r"\b(?:at|into) (?:the )?(?:antenna|feed|flange(?! of the (?!antenna|feed)))\b"
    r"|\b(?:after|net of|includes?|including) (?:the )?(?:\w+ )?loss",
    re.I,
)
_UNDER_A_HUNDRED = re.compile(r"\d\d?(?:\.\d+|,\d\d?)?(?: ?(?:-|–|to) ?[\d.,]+)?")
# Up to this many, a quantity is as likely to count amplifiers or carriers as terminals.
_FEW = 8
_LOWER_THE_POWER = (columns.LINE_LOSS, "transmitter.duty_cycle_percent")


def doubted(heading: Heading, table: Table) -> Heading:
    if heading.key in (columns.FREQUENCY, "band.range") and _looks_like_gigahertz(heading, table):
        doubt = "Is it in GHz? No unit is stated, and as MHz it is too low for a dish."
        question = Question(doubt, "type the unit", "add the unit to its heading")
        return replace(heading, unit_source="", question=question)
    if heading.key in _LOWER_THE_POWER and not heading.chosen and _is_hidden(heading, table):
        question = Question(
            "This is hidden, and would lower the power. Does it hold?",
            "choose what it is, or leave it out",
            "show it or remove it",
        )
        return replace(heading, column=None, question=question)
    if number := _row_that_hides_unit(heading, table):
        doubt = f"Is it in {heading.unit}, as hidden text in row {number} says?"
        question = Question(doubt, "type the unit", "show that text or remove it")
        return replace(heading, unit_source="", question=question)
    is_plain_power = heading.key in (columns.POWER, columns.TOTAL_POWER) and not heading.chosen
    if is_plain_power and "amplifier" not in heading.words and (where := _said_at_flange(table)):
        question = Question(
            f"Is this before the line loss, or at the flange as {where} suggests?",
            "choose which it is",
            'head it "Amplifier power" or "Flange power"',
        )
        return replace(heading, column=None, question=question)
    if _is_quantity_after_power(heading, table) and _counts_a_few(heading, table):
        question = Question(
            "Does this count terminals, or amplifiers or carriers that add to the power?",
            "choose which it is",
            'head it "Terminals", or "Carriers" if it multiplies the power',
        )
        return replace(heading, column=None, question=question)
    return heading


def notes_on_quantity(table: Table) -> Iterator[str]:
    quantity = table.used.get("terminals")
    if quantity and _is_quantity_after_power(quantity, table):
        yield f"{sentence(quantity.place)} counts terminals, so it does not multiply the power."


def _is_hidden(heading: Heading, table: Table) -> bool:
    """A hidden column, or a hidden line of text. A cell of the table has a question of its own."""
    cells = [row[heading.index] for row in table.rows]
    if not any(re.search("[1-9]", as_text(c)) and not isinstance(c, Unseen) for c in cells):
        return False
    if heading.row is None:
        return heading.index in table.grid.hidden_columns
    line = [cell for row in table.grid.rows if row.number == heading.row for cell in row.cells]
    figures = [cell for cell in line if re.search(r"\d", as_text(cell))]
    return any(isinstance(cell, Unseen) for cell in figures)


def _row_that_hides_unit(heading: Heading, table: Table) -> int | None:
    """A title, footnote or row of units that is hidden, and gives a power an unusual unit."""
    column, unit = heading.column, heading.unit
    if not (column and column.is_power) or heading.unit_source == ANSWERED:
        return None
    if unit in ("", column.info.unit) or unit in heading.text:
        return None
    for row in table.grid.rows:
        for text in (as_text(cell) for cell in row.cells if isinstance(cell, Unseen)):
            if unit in {bare_unit(text), *(found.unit for found in statements_in(text, ""))}:
                return row.number
    return None


def _is_quantity_after_power(heading: Heading, table: Table) -> bool:
    """Straight after a power, "Qty" may count amplifiers."""
    if heading.key != "terminals" or heading.chosen or heading.words != {"number"}:
        return False
    before = (h.column for h in table.headings if h.index == heading.index - 1)
    return any(column and column.is_power for column in before)


def _counts_a_few(heading: Heading, table: Table) -> bool:
    counts = (re.match(r"\d{1,9}", as_text(row[heading.index])) for row in table.rows)
    return 1 < max((int(count[0]) for count in counts if count), default=1) <= _FEW


def _looks_like_gigahertz(heading: Heading, table: Table) -> bool:
    size = table.used.get("antenna.diameter_m")
    if size is None or heading.unit_source != ASSUMED:
        return False
    return any(
        is_figure(row[size.index])
        and not own_unit(row, heading)
        and _UNDER_A_HUNDRED.fullmatch(as_text(row[heading.index]))
        and not _may_be_thousands(row[heading.index], table)
        for row in table.rows
    )


def _may_be_thousands(cell: Cell, table: Table) -> bool:
    """Where the comma is the decimal mark, "14.250" is in MHz."""
    if not isinstance(cell, str) or doubtful_mark(cell) != ".":
        return False
    texts = (text for row in table.rows for text in row.cells if isinstance(text, str))
    return table.grid.delimiter == ";" or any(is_figure(text) and "," in text for text in texts)


def _said_at_flange(table: Table) -> str:
    """Where a title, footnote or remark puts the power after a loss that would be taken off."""
    loss = table.used.get(columns.LINE_LOSS)
    has_flange = {columns.FLANGE_POWER, columns.FLANGE_POWER_PER_CARRIER} & set(table.used)
    if loss is None or has_flange:
        return ""
    if not any(re.search("[1-9]", as_text(row[loss.index])) for row in table.rows):
        return ""
    labels = " ".join(heading.text for heading in table.headings if heading.column)
    others = {h.row for h in table.headings if not (h.column and h.column.is_power)}
    texts = [(row.number, cell) for row in table.grid.rows for cell in row.cells]
    texts += [(number, text) for (number, _), text in table.grid.comments.items()]
    for number, text in texts:
        found = isinstance(text, str) and _AFTER_THE_LOSS.search(text[:1000])
        if not found or str(text) in labels or number in others:
            continue
        if not found.start() or re.search(r"power|\bpwr\b|^\*|measured", str(text), re.I):
            return f"row {number}"
    return ""
