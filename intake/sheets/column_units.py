"""The unit of a column's bare numbers, from all that the sheet says of it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from intake.faults import Refusal, quoted
from intake.numbers import is_bare, split_number
from intake.sheets.fields import Column
from intake.sheets.grid import Cell, Formatted, Row, as_text, is_nothing
from intake.sheets.heading import ANSWERED, ASSUMED, IN_THE_CELLS, Heading, Question
from intake.sheets.labels import bare_unit, side_named
from intake.sheets.statements import Statement
from intake.units import COUNT, DBW, PERCENT

_TYPE_IT = "type the unit"


def with_unit(heading: Heading, rows: Sequence[Row]) -> Heading:
    """The heading with its unit and where that came from, or else with a question."""
    column = heading.column
    if column is None or not column.holds_figures:
        return heading
    bare, in_cells = _cells(heading, column, rows)
    if heading.unit_source == ANSWERED:
        # The answer overrules the cells only if they all have one unit: it cannot suit two.
        return replace(heading, overrules=len(in_cells) == 1 and not bare)
    sure = [statement for statement in heading.statements if not statement.doubtful]
    plain = [statement for statement in sure if not statement.implied]
    if stated := plain or sure:
        first = next((s for s in stated if column.is_coordinate and side_named(s.unit)), stated[0])
        heading = replace(heading, unit=first.unit, unit_source=first.source)
    elif bare:
        heading = replace(heading, unit="", unit_source=ASSUMED if column.info.unit else "")
    else:
        heading = replace(heading, unit="", unit_source=IN_THE_CELLS if bare is not None else "")
    question = _disagreement(column, plain if bare else plain[:1], in_cells)
    if bare and not question:
        # A power's format may not have been extended to the rows that were added later.
        hints = in_cells if column.is_power and not stated else []
        hints += [s for s in heading.statements if s.doubtful and (s.amid_rows or not plain)]
        question = _doubt(heading, column, hints) or _lack(heading, column, bare)
    question = question or _not_its_unit(heading, column)
    return replace(heading, unit="", unit_source="", question=question) if question else heading


def own_unit(row: Row, heading: Heading) -> str:
    """The unit that this one cell has, from its number format or the cell beside it."""
    cell = row[heading.index]
    return cell.unit if isinstance(cell, Formatted) else unit_beside(row, heading)


def unit_beside(row: Row, heading: Heading) -> str:
    if heading.unit_index is None or is_nothing(beside := as_text(row[heading.unit_index])):
        return ""
    return bare_unit(beside) or beside


def _cells(
    heading: Heading, column: Column, rows: Sequence[Row]
) -> tuple[list[Cell] | None, list[Statement]]:
    """The bare numbers, or None for an empty column; and the units that the other cells have."""
    filled = [row for row in rows if not is_nothing(row[heading.index])]
    bare, units = [], dict[str, Statement]()
    for row in filled:
        cell, unit = row[heading.index], own_unit(row, heading)
        if isinstance(cell, Formatted):
            units.setdefault(unit, Statement(unit, "a cell's number format"))
        elif is_bare(cell) and unit:
            units.setdefault(unit, Statement(unit, "the unit beside a number"))
        elif is_bare(cell) and not (column.optional_part and as_text(cell) == "0"):
            bare.append(cell)
    return bare if filled else None, [s for unit, s in units.items() if column.heeds(unit)]


def _same(column: Column, unit: str, other: str) -> bool:
    if column.info.number is None:  # a coordinate, whose "deg" agrees with any side
        return len({side_named(unit), side_named(other)} - {""}) < 2
    return column.info.number.measure.same(unit, other)


def _disagreement(
    column: Column, plain: list[Statement], in_cells: list[Statement]
) -> Question | None:
    # A cell that shows 50% holds the fraction 0.5, so it agrees with either.
    others = [*plain[1:], *(statement for statement in in_cells if statement.unit != "%")]
    for first in plain[:1]:
        for other in others:
            if not _same(column, first.unit, other.unit):
                doubt = (
                    f"Is the unit {first.unit}, as {first.source} says, or {other.unit}, as "
                    f"{other.source} says?"
                )
                return Question(doubt, _TYPE_IT, "make the two agree")
    return None


def _doubt(heading: Heading, column: Column, hints: list[Statement]) -> Question | None:
    usual = heading.unit or column.info.unit or "fraction"
    for hint in hints:
        if not _same(column, usual, hint.unit):
            doubt = f"Are its bare numbers in {usual}, or in {hint.unit} as {hint.source} suggests?"
            where = "each of its cells" if hint.amid_rows else "its heading or its cells"
            return Question(doubt, _TYPE_IT, f"write the unit in {where}")
    return None


def _not_its_unit(heading: Heading, column: Column) -> Question | None:
    """A density's unit on a power is left for the reader of stations, which may know better."""
    number = column.info.number
    if number is None or number.measure is COUNT or not heading.unit or column.heeds(heading.unit):
        return None
    doubt = f"{quoted(heading.unit)} is not a unit of this field. Does it change what this is?"
    in_file = f"give it a plain heading, with a unit as in {number.measure.examples}"
    return Question(doubt, "type the unit if it does not, or choose what it is", in_file)


def _lack(heading: Heading, column: Column, bare: list[Cell]) -> Question | None:
    """A question where no unit is stated and none can be assumed."""
    if column.info.number is None:
        return None
    measure = column.info.number.measure
    if column.needs_unit and not heading.unit:
        doubt = f"Is it in {column.info.unit}, or in another unit? None is stated."
        return Question(doubt, _TYPE_IT, "add the unit to its heading")
    is_negative = any(as_text(cell).startswith(("-", "−")) for cell in bare)
    if measure is DBW and is_negative and not heading.unit:
        doubt = "Is this negative EIRP the total in dBW, or a density in dBW/4 kHz?"
        return Question(doubt, _TYPE_IT, "add the unit to its heading")
    doubts = (_doubt_of_duty(cell, heading.unit) for cell in bare if measure is PERCENT)
    if doubt := next(filter(None, doubts), ""):
        in_file = 'head it "Duty cycle (%)", or "Duty factor" for fractions'
        return Question(doubt, 'type "%" or "fraction" as the unit', in_file)
    return None


def _doubt_of_duty(cell: Cell, unit: str) -> str:
    with suppress(Refusal):  # what is no number is refused when the cells are read
        share = split_number(as_text(cell), ".")[0]
        if not unit and 0 < share <= 1:
            return f"Is a duty cycle of {share:g} meant as {share:g}% or as {100 * share:g}%?"
        if unit == "fraction" and share > 1:
            return f"A duty factor is a fraction. Is {share:g} meant as {share:g}%?"
    return ""
