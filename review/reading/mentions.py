"""Every number that the text gives a meaning, in standard units."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from review.exhibit import Aside, Certainty, Figure, Spot
from review.reading._rules import Rule
from review.reading.implied_units import possible_units
from review.reading.labels import Label, text_before, trailing_label
from review.reading.meanings import labeled_meaning
from review.reading.numbers import Number
from review.reading.regions import is_plain
from review.reading.statements import Statement
from review.reading.surveys import is_measured
from review.reading.tiers import tiers_in
from review.reading.topics import Meaning, Topic, is_excluded, is_off_axis
from review.reading.units import NO_UNIT, Dimension, Unit, units_in
from vocabulary.labels import Quantity, quantity_named

_DBW = Unit("dBW", Dimension.POWER)
_POWERS = (Quantity.POWER, Quantity.AMPLIFIER_POWER, Quantity.FEED_POWER, Quantity.EIRP)
_FRACTIONS = (Quantity.EFFICIENCY, Quantity.DUTY_CYCLE, Quantity.GAIN_RATIO, Quantity.CARRIERS)
_USUAL_LIMITS = (1, 5)
_COMPARED = re.compile(r"(?:than|exceeds?|exceeding|below|under|above|over|within|[<>]) (?:the )?$")
_ITS_OWN_LABEL = (Rule.ROW_LABEL, Rule.COLUMN, Rule.CLAUSE, Rule.WORDS_AFTER, Rule.GLOSS)
_ANGLE = re.compile(r"\bangle|θ|theta|off[- ]axis.*deg", re.I)
_OF_POINTING = re.compile(r"elev|azim", re.I)
_QUALIFIER = re.compile(
    r"\b(?:two|both|three) (?:ant|dish|carr|term)|\b(?:sum of|combined|if)\b"
    r"|\b(?:with|including) (?:\w+ )?(?:reflection|taper)",
    re.I,
)
_THEN_A_LABEL = re.compile(r" +(?!Exceed|Meet|Pot|Sat|Compl|Pass|Fail|Yes|No\b)[A-Za-z]")
_LARGEST_COUNT = 20
_AVERAGED = re.compile(r"averag|\bavg\b|\bmean\b|duty", re.I)
_TO_KEEP = re.compile(r"keep|\bsafe|clearance|(?:limit|mpe) is (?:reached|met)", re.I)
_IN_A_NAME = re.compile(r"  \S+(?: \S+)*[A-Za-z] $")
_FOR_THAT_LIMIT = re.compile(r",? ?(?:for|at|when|where) R\w{0,3} ?=")
_WORDY = re.compile(r"^(?:with|at|for|if|assuming|using) ", re.I)
_SMALLEST, _LARGEST = 1e-12, 1e15  # anything beyond is damage, and could overflow an equation
_LONGEST_SOURCE = 240


@dataclass(frozen=True, eq=False)
class Mention:
    topic: Topic
    value: float
    number: Number  # as written, with the unit that it was read in
    label: str
    certainty: Certainty
    statement: Statement
    index: int  # among the statement's numbers
    by_column: bool = False  # its column's heading names it, and its row does not
    rule: Rule = Rule.ROW_LABEL
    may_be: Aside | None = None  # what else the words around it suggest

    @property
    def is_figure(self) -> bool:
        return isinstance(self.topic, Figure)

    def doubted(self) -> "Mention":
        return replace(self, certainty=Certainty.GUESS)

    @cached_property
    def step(self) -> float:
        """One unit of the last digit."""
        number = self.number
        return abs((number.unit.standard(number.value + number.step) or self.value) - self.value)

    @property
    def spot(self) -> Spot:
        return self.statement.spot_of(self.number)

    @cached_property
    def source(self) -> str:
        """The line that it stands in, with its label if that stands elsewhere."""
        text, label = self.statement.source, " ".join(self.label.split())
        if len(text) > _LONGEST_SOURCE and self.statement.is_sentence:
            start = max(self.number.end + 60 - _LONGEST_SOURCE, 0)
            return f"{'…' * bool(start)}{text[start : start + _LONGEST_SOURCE]}…"
        if label[:12] not in text and label[-12:] not in text:
            return f"{label[-80:]} … {text}"[:_LONGEST_SOURCE]
        return text[:_LONGEST_SOURCE]


def mentions_of(statements: list[Statement]) -> list[Mention]:
    return [
        mention
        for position, statement in enumerate(statements)
        for index in range(len(statement.numbers))
        for mention in _mentions(statements, position, index)
    ]


def _mentions(statements: list[Statement], position: int, index: int) -> Iterator[Mention]:
    statement = statements[position]
    for unit, unit_is_sure in possible_units(statement, index):
        if found := labeled_meaning(statements, position, index, unit):
            mention = _mention(statement, index, unit, unit_is_sure, *found)
            if mention and not _is_something_else(mention):
                yield (
                    _weighed(mention, statements) if mention.is_figure else _weighed_input(mention)
                )
            return


def _is_something_else(mention: Mention) -> bool:
    """Whatever its value. The tally then says what it is, or lists it as not placed."""
    statement = mention.statement
    if not mention.is_figure:
        return mention.topic is Quantity.GAIN and mention.by_column and _is_by_angle(statement)
    if not mention.value and mention.number.unit.dimension is Dimension.LENGTH:
        return True  # where the near field starts
    tests = (
        _has_another_unit,
        _is_a_stray_number,
        _is_in_a_series,
        _is_a_quoted_limit,
        _is_a_distance_to_keep,
    )
    heads_a_column = mention.rule is Rule.COLUMN and statement.cells in statement.header.lines
    return heads_a_column or any(test(mention) for test in tests)


def _is_a_stray_number(mention: Mention) -> bool:
    """One with no unit that is a term of a formula, numbers a row or marks a chart's axis."""
    statement = mention.statement
    number = statement.numbers[mention.index]
    if number.unit is not NO_UNIT:
        return False
    if mention.number.unit is NO_UNIT and mention.rule is Rule.ABOVE_EQUATION:
        return True
    if mention.rule is Rule.WORDS_AFTER and number.digits.strip("0.,") == "1":
        return True
    if number.step >= 1 and _IN_A_NAME.search(statement.text, 0, number.start):
        return mention.certainty is Certainty.GUESS
    is_small = number.step >= 1 and number.value < _LARGEST_COUNT
    return is_small and bool(_THEN_A_LABEL.match(statement.text, number.end))


def _has_another_unit(mention: Mention) -> bool:
    """A bare number in a region's row, under a heading such as "% of limit"."""
    above = units_in(mention.statement.heading_over(mention.number))
    return mention.number.unit is NO_UNIT and bool(above)


def _is_in_a_series(mention: Mention) -> bool:
    """A row that has a distance and no region's name, under a column of figures."""
    is_named = mention.rule in (Rule.ROW_LABEL, Rule.EARLIER_IN_ROW)
    return not is_named and mention.statement.starts_with_a_distance


def _is_by_angle(row: Statement) -> bool:
    """Whether it is a row of a table with an angle off the axis in its first column."""
    first = row.heading_over(row.numbers[0])
    return bool(_ANGLE.search(first)) and not _OF_POINTING.search(first)


def _is_a_distance_to_keep(mention: Mention) -> bool:
    """As in "at 5 mW/cm2, R = 14.5 m", under the heading of a region or with its symbol."""
    if mention.number.unit.dimension is not Dimension.LENGTH:
        return False
    statement, is_labeled = mention.statement, mention.rule in _ITS_OWN_LABEL
    words = text_before(statement, mention.index)
    before = statement.numbers[mention.index - 1]
    is_a_limit = before.unit.dimension is Dimension.DENSITY and before.value in _USUAL_LIMITS
    if mention.index and is_a_limit:
        return not is_labeled or bool(_FOR_THAT_LIMIT.match(words))
    return not is_labeled and bool(_TO_KEEP.search(words))


def _mention(
    statement: Statement, index: int, unit: Unit, unit_is_sure: bool, meaning: Meaning, label: Label
) -> Mention | None:
    topic = meaning.topic
    number = _in_its_unit(statement.numbers[index], unit, topic)
    value = number.unit.standard(number.value)
    if topic is None or value is None or (value and not _SMALLEST < abs(value) < _LARGEST):
        return None
    sure = not meaning.doubtful and (unit_is_sure or topic in _FRACTIONS)
    certainty = label.certainty if sure else Certainty.GUESS
    in_a_column, rule = label.heads_a_column, label.rule
    return Mention(topic, value, number, label.text, certainty, statement, index, in_a_column, rule)


def _in_its_unit(number: Number, unit: Unit, topic: Topic | None) -> Number:
    if unit.dimension is Dimension.DECIBELS and topic in _POWERS:
        unit = _DBW
    if unit.dimension is Dimension.DENSITY and number.range_from:
        number = replace(number, value=max(number.value, number.range_from))  # the worst
    return number if unit is number.unit else replace(number, unit=unit)


def _could_be_a_limit(mention: Mention) -> bool:
    return mention.value in _USUAL_LIMITS and mention.step >= 0.0099


def _is_a_quoted_limit(mention: Mention) -> bool:
    """As in "0.4 mW/cm² (under the 1 mW/cm² limit)". With one digit, it agrees with too much."""
    if mention.number.unit.dimension is not Dimension.DENSITY or not _could_be_a_limit(mention):
        return False
    statement, index = mention.statement, mention.index
    before = text_before(statement, index)
    nearby = [*before.split("  ")[-1].split()[-3:], *trailing_label(statement, index).split()[:3]]
    return bool(_COMPARED.search(before)) or is_excluded(" ".join(nearby), Dimension.DENSITY)


def _weighed_input(mention: Mention) -> Mention:
    """An input is surest under a label that the vocabulary knows whole."""
    if mention.topic is Quantity.GAIN and is_off_axis(mention.statement.heading):
        return mention.doubted()
    if _WORDY.match(mention.label):
        return replace(mention, certainty=min(mention.certainty, Certainty.SENTENCE))
    name = re.split(r"  |[=:(,]", mention.label.strip())[0]
    if mention.certainty is Certainty.ROW and quantity_named(name) is mention.topic:
        return replace(mention, certainty=Certainty.PLAIN_ROW)
    return mention


def _weighed(mention: Mention, statements: list[Statement]) -> Mention:
    """A figure is less sure where its setting could make it a limit or another figure."""
    if aside := _suggested_aside(mention, statements):
        return replace(mention, certainty=Certainty.GUESS, may_be=aside)
    if _could_be_a_limit(mention) or _is_vague(mention) or _is_qualified(mention):
        return mention.doubted()
    statement = mention.statement
    if _AVERAGED.search(f"{mention.label} {statement.heading_over(mention.number)}"):
        mention = replace(mention, may_be=Aside.REPEAT)
    label = mention.label if mention.by_column else f"{mention.label} {statement.cells[0].text}"
    if mention.certainty is Certainty.ROW and is_plain(label):
        return replace(mention, certainty=Certainty.PLAIN_ROW)
    return mention


def _suggested_aside(mention: Mention, statements: list[Statement]) -> Aside | None:
    statement = mention.statement
    is_a_density = isinstance(mention.topic, Figure) and not mention.topic.is_distance
    if is_a_density and is_measured(statements, statement.position, mention.index):
        return Aside.METER
    if _could_be_a_limit(mention) and _has_the_setting_of_a_limit(mention):
        return Aside.LIMIT
    return Aside.OFF_AXIS if _is_set_off_the_axis(statement) else None


def _has_the_setting_of_a_limit(mention: Mention) -> bool:
    """Only the first power density of a row that is labeled for its region may be a figure."""
    if mention.number.unit.dimension is Dimension.LENGTH:
        return False
    numbers = mention.statement.numbers
    is_labeled_apart = mention.rule in (Rule.CONTEXT, Rule.EARLIER_CLAUSE, Rule.ABOVE_EQUATION)
    has_a_rival = any(
        n.step < 1 and n.unit is numbers[mention.index].unit for n in numbers[: mention.index]
    )
    column = mention.statement.heading_over(mention.number)
    has_a_rival = has_a_rival and (not column or bool(tiers_in(column)))  # and is no antenna's
    is_whole = mention.number.step >= 1
    return is_labeled_apart or has_a_rival or is_whole or mention.certainty is Certainty.GUESS


def _is_set_off_the_axis(statement: Statement) -> bool:
    at_an_angle = any(other.unit.dimension is Dimension.ANGLE for other in statement.numbers)
    in_its_words = statement.is_sentence and is_off_axis(statement.text)
    return at_an_angle or in_its_words or _is_by_angle(statement) or is_off_axis(statement.heading)


def _is_qualified(mention: Mention) -> bool:
    """As in "near field, two antennas", which is not the bulletin's near field."""
    is_a_density = mention.number.unit.dimension is Dimension.DENSITY
    return is_a_density and bool(_QUALIFIER.search(mention.label))


def _is_vague(mention: Mention) -> bool:
    """A bound, a span, or a small whole number that may be a count."""
    statement, number = mention.statement, mention.number
    is_bound = statement.is_sentence and _COMPARED.search(text_before(statement, mention.index))
    has_no_unit = statement.numbers[mention.index].unit is NO_UNIT
    could_be_a_count = has_no_unit and number.step == 1 and number.value < _LARGEST_COUNT
    return bool(is_bound or could_be_a_count or number.range_from or number.by)
