"""The unit of a number that has none beside it."""

import re
from collections.abc import Iterator

from review.reading.labels import text_before
from review.reading.statements import Statement
from review.reading.units import NO_UNIT, Dimension, Unit, mislabeled, units_in
from vocabulary.words import words

_PARTS_CELLS = re.compile(r"[=:(\d]|\b(?!meets|exceeds|pass|fail|none|limit)[a-z]{4}", re.I)


def possible_units(statement: Statement, index: int) -> Iterator[tuple[Unit, bool]]:
    """Its own unit, or else one from its label, its column or the end of its row."""
    number = statement.numbers[index]
    if number.unit is not NO_UNIT:
        label = (
            words(text_before(statement, index)) if number.unit.dimension is Dimension.AREA else ()
        )
        yield mislabeled(number.unit, label), True
        return
    if not statement.is_sentence:
        stated = _stated_units(statement, index)
        yield from [(unit, True) for unit in stated] or _units_by_order(statement, index)
    yield NO_UNIT, False


def _stated_units(statement: Statement, index: int) -> list[Unit]:
    """Those before, above and after the run of bare numbers that it is in."""
    first = last = index
    while first and (_is_next_cell(statement, first) or _follows_words(statement, first)):
        first -= 1
    while last + 1 < len(statement.numbers) and _is_next_cell(statement, last + 1):
        last += 1
    before = units_in(text_before(statement, first).rstrip())
    above = units_in(statement.heading_over(statement.numbers[index]))
    after = statement.numbers[last].unit
    return [*before[-1:], *above[-1:], *[after] * (after is not NO_UNIT)]


def _is_next_cell(statement: Statement, index: int) -> bool:
    """Whether only blank cells or findings part a number from a bare one before it."""
    between = text_before(statement, index)
    return statement.numbers[index - 1].unit is NO_UNIT and not _PARTS_CELLS.search(between)


def _follows_words(statement: Statement, index: int) -> bool:
    """Whether a table has words, such as "not fitted", in the cells between two bare numbers."""
    is_bare = statement.numbers[index - 1].unit is NO_UNIT
    is_full = any(len(line) == len(statement.cells) for line in statement.header.lines)
    return is_bare and is_full and not re.search(r"[=:(\d]", text_before(statement, index))


def _units_by_order(statement: Statement, index: int) -> Iterator[tuple[Unit, bool]]:
    """Where columns do not line up, a heading's units are in the order of the row's numbers."""
    units = units_in(statement.header.text) or units_in(statement.heading)
    bare = [at for at, number in enumerate(statement.numbers) if number.unit is NO_UNIT]
    densities = [unit for unit in units if unit.dimension is Dimension.DENSITY]
    if len(units) == len(bare):
        yield units[bare.index(index)], True
    elif len(densities) == 1:
        yield densities[0], len(units) == 1 or len(bare) == 1
