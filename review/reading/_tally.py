"""Accounting for every power density and distance that is not one of an antenna's figures."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from intake.numbers import number_at
from review.exhibit import Aside, Station, Unplaced
from review.reading._asides import (
    FOR_A_DENSITY,
    FOR_A_DISTANCE,
    TABLED_LIMITS,
    Known,
    Loose,
    unit_of,
)
from review.reading._rules import Rule
from review.reading.mentions import Mention
from review.reading.numbers import Number
from review.reading.statements import Statement
from review.reading.units import NO_UNIT, Dimension, unit_after

_LEAST_DENSITY = 1e-11  # anything less is a signal from space
_LONGEST_SOURCE = 240
_DENSITY_AS_WRITTEN = re.compile(r"(?<![m^])(?P<digits>\d[\d.,]{0,15}) {0,8}[mu]?W ?/ ?c?m")
_IS_A_TERM = re.compile(r"\)? ?[*×·/]| x ")


@dataclass(frozen=True)
class Entry:
    """A number that is no figure, with the rule that says what it is."""

    statement: Statement
    index: int
    rule: Rule
    aside: Aside | None
    unplaced: Unplaced | None = None


def tally(
    statements: list[Statement], placed: list[Mention], lost: list[Mention], stations: list[Station]
) -> Iterator[Entry]:
    """An entry for each power density and distance that is not among those placed.

    Those that are `lost` have the plain label of a figure, and belong to no one antenna.
    """
    figures = {(mention.statement.position, mention.index) for mention in lost}
    known = Known(stations)
    taken = {(mention.statement.position, mention.index) for mention in placed}
    for statement in statements:
        yield from _unread_in(statement)
        for index, number in enumerate(statement.numbers):
            if (statement.position, index) in taken:
                continue
            unit = unit_of(statement, index)
            is_tallied = unit.dimension in (Dimension.DENSITY, Dimension.LENGTH)
            if is_tallied and (value := unit.standard(number.value)):
                loose = Loose(statements, statement, index, unit, value, known)
                yield from _entry(loose, (statement.position, index) in figures)


def _unread_in(statement: Statement) -> Iterator[Entry]:
    """Digits before the unit of a power density, in which the reader found no number."""
    for found in _DENSITY_AS_WRITTEN.finditer(statement.text) if "/" in statement.text else ():
        is_read = any(n.start < found.end("digits") <= n.end for n in statement.numbers)
        if not is_read and (unplaced := _as_unplaced(found, statement)):
            yield Entry(statement, -1, Rule.NONE, None, unplaced)


def _as_unplaced(found: re.Match[str], statement: Statement) -> Unplaced | None:
    unit, end = unit_after(statement.text, found.end("digits")) or (NO_UNIT, 0)
    numeral, is_a_term = number_at(found["digits"], 0), _IS_A_TERM.match(statement.text, end)
    if numeral is None or is_a_term or unit.dimension is not Dimension.DENSITY:
        return None
    value, step = (unit.standard(written) or 0 for written in (numeral.value, numeral.step))
    number = Number(found.start(), end, numeral.value, numeral.step, numeral.digits, unit)
    unplaced = Unplaced(value, step, False, _source(statement, number), statement.spot_of(number))
    return None if value in TABLED_LIMITS else unplaced


def _entry(loose: Loose, is_a_figure: bool) -> Iterator[Entry]:
    statement, is_distance = loose.statement, loose.unit.dimension is Dimension.LENGTH
    if abs(loose.value) < _LEAST_DENSITY:
        return
    for rule, aside, applies in FOR_A_DISTANCE if is_distance else FOR_A_DENSITY:
        if (aside is Aside.REPEAT or not is_a_figure) and applies(loose):
            yield Entry(statement, loose.index, rule, aside)
            return
    spot = statement.spot_of(loose.number)
    number = Unplaced(loose.value, loose.step, is_distance, _source(statement, loose.number), spot)
    yield Entry(statement, loose.index, Rule.NONE, None, number)


def _source(statement: Statement, number: Number) -> str:
    if len(statement.source) <= _LONGEST_SOURCE:
        return statement.source
    start = max(number.end + 60 - _LONGEST_SOURCE, 0)
    return f"…{' '.join(statement.text[start : start + _LONGEST_SOURCE].split())}…"
