"""Which of the words around a number are its label."""

import re
from collections.abc import Iterator

from review.exhibit import Certainty
from review.reading._rules import Rule
from review.reading.labels import Label, labels_of, text_after, trailing_label
from review.reading.statements import Statement
from review.reading.topics import Meaning, is_excluded, meaning_of
from review.reading.units import NO_UNIT, Dimension, Unit
from vocabulary.labels import Quantity
from vocabulary.words import words

_BY_UNIT_ALONE = {Dimension.GAIN: Quantity.GAIN, Dimension.POWER: Quantity.POWER}
_NUMBERING = re.compile(r"(?:no|eq|eqn|equation|ref|note|item|#|category)\.?(?: no\.?)?", re.I)
_ON_RECEIVE = re.compile(r" ?\((?:rx|rec\w+)\)", re.I)
_GLOSS = re.compile(r" *[(,] ?([^()\d]{4,60})\)?$")
_ONLY_A_DISTANCE = re.compile(
    r"(?:distance|extent|range|boundary)\W*(?:m|meters|ft|feet)?\W*$", re.I
)


def labeled_meaning(
    statements: list[Statement], position: int, index: int, unit: Unit
) -> tuple[Meaning, Label] | None:
    statement, dimension = statements[position], unit.dimension
    beside = _words_beside(statement, index)
    if is_excluded(beside, dimension) or _NUMBERING.fullmatch(beside.strip()):
        return Meaning(None), Label(beside, Certainty.GUESS, rule=Rule.COLUMN)
    by_column = None if statement.is_sentence else _named_by_column(beside, dimension)
    for label in _own_labels(statements, position, index, beside):
        if label.text.strip() and (meaning := meaning_of(label.text, dimension)):
            return _surest(statement, index, dimension, (meaning, label), by_column)
        if _is_the_last_to_try(label, statement, index, dimension, beside):
            is_frequency = dimension is Dimension.FREQUENCY
            return (Meaning(Quantity.FREQUENCY, True), label) if is_frequency else by_column
    return _by_unit_alone(statement, dimension)


def _words_beside(statement: Statement, index: int) -> str:
    """The heading over a number, or in a sentence the words after it."""
    if statement.is_sentence:
        return " ".join(trailing_label(statement, index).split()[:4])
    on_receive = _ON_RECEIVE.match(text_after(statement, index))
    return (
        f"{statement.heading_over(statement.numbers[index])} {on_receive[0] if on_receive else ''}"
    )


def _own_labels(
    statements: list[Statement], position: int, index: int, beside: str
) -> Iterator[Label]:
    """In "45 dBi on receive and 46 on transmit", "on receive" is of the number before."""
    labels = labels_of(statements, position, index)
    if statements[position].is_sentence and "transmit" in words(beside):
        return (label for label in labels if "receive" not in words(label.text))
    return labels


def _surest(
    statement: Statement,
    index: int,
    dimension: Dimension,
    found: tuple[Meaning, Label],
    by_column: tuple[Meaning, Label] | None,
) -> tuple[Meaning, Label]:
    meaning, label = found
    if by_column and (meaning.doubtful or _ONLY_A_DISTANCE.match(label.text)):
        return by_column
    return (_gloss(statement, index, dimension) if meaning.doubtful else None) or found


def _is_the_last_to_try(
    label: Label, statement: Statement, index: int, dimension: Dimension, beside: str
) -> bool:
    """A frequency needs no label, and a bare number takes none from beyond its own."""
    if dimension is Dimension.FREQUENCY:
        return statement.numbers[index].unit is not NO_UNIT and not beside.strip()
    return dimension is Dimension.NONE and bool(re.search(r"[^\W\d]{4}", label.text))


def _by_unit_alone(statement: Statement, dimension: Dimension) -> tuple[Meaning, Label] | None:
    names_a_column = dimension is Dimension.LENGTH and statement.cells in statement.header.lines
    topic = Quantity.DIAMETER if names_a_column else _BY_UNIT_ALONE.get(dimension)
    label = Label("", Certainty.GUESS, rule=Rule.UNIT_ALONE)
    return (Meaning(topic, doubtful=True), label) if topic else None


def _gloss(statement: Statement, index: int, dimension: Dimension) -> tuple[Meaning, Label] | None:
    """The words that explain a symbol, as in "D = 3.8 m (diameter)"."""
    gloss = None if statement.is_sentence else _GLOSS.match(text_after(statement, index))
    meaning = meaning_of(gloss[1], dimension) if gloss else None
    if gloss and meaning and meaning.topic and not meaning.doubtful:
        return meaning, Label(gloss[1], Certainty.ROW, rule=Rule.GLOSS)
    return None


def _named_by_column(heading: str, dimension: Dimension) -> tuple[Meaning, Label] | None:
    meaning = meaning_of(heading, dimension) if heading.strip() else None
    if meaning and meaning.topic and not meaning.doubtful:
        return meaning, Label(heading, Certainty.ROW, heads_a_column=True, rule=Rule.COLUMN)
    return None
