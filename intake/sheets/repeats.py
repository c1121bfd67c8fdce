"""Two headings that give the same field, such as a power in both W and dBW."""

from collections.abc import Sequence

from intake.faults import Refusal
from intake.sheets.cells import Pair
from intake.sheets.fields import Compound
from intake.sheets.grid import Row, is_nothing
from intake.sheets.heading import Heading, Question
from intake.sheets.statements import subject_of
from intake.units import DECIBELS
from intake.values import squash

# Where two columns give one of these, the first will do: it changes no figure.
_DESCRIPTIVE = ("name", "antenna.manufacturer", "antenna.model", "antenna.source", "antenna_ids")
_OF_THE_FILING = ("applicant", "file_number", "site_address", "city", "state", "zip", "coordinates")


def one_for_each_field(headings: list[Heading], rows: Sequence[Row]) -> list[Heading]:
    """A vague heading gives way to a plain one. Figures given twice are compared later."""
    rivals: dict[str, list[Heading]] = {}
    for heading in sorted(headings, key=lambda heading: (heading.vague, not heading.chosen)):
        if heading.column and any(not is_nothing(row[heading.index]) for row in rows):
            rivals.setdefault(heading.key, []).append(heading)
    settled = {}
    for key, (first, *others) in rivals.items():
        for other in others:
            overlap = any(row[first.index] != "" and row[other.index] != "" for row in rows)
            if overlap and (other.vague > first.vague or _only_describes(key)):
                settled[other.index] = other.without(f"gives way to {first.place}")
    return [settled.get(heading.index, heading) for heading in headings]


def _only_describes(key: str) -> bool:
    return key in _DESCRIPTIVE or key.removeprefix("study.") in _OF_THE_FILING


def check_agreement(first: Heading, value: object, second: Heading, other: object) -> None:
    assert first.column is not None
    if not agree(first, value, second, other):
        question = Question(
            f"This and {first.place} both give {first.column.name}. Which is meant?",
            "leave the other out",
            'keep one, and remove the other or start its heading with "Note"',
        )
        raise Refusal(str(question))


def agree(first: Heading, value: object, second: Heading, other: object) -> bool:
    assert first.column is not None
    if not (number := first.column.info.number):
        return squash(str(value)) == squash(str(other))
    if number.measure is DECIBELS and subject_of(first.text) != subject_of(second.text):
        return False  # a waveguide loss and a switch's loss are two, even when they are equal
    if first.column.compound is Compound.SIDES and _is_between(value, other):
        return True
    pairs = zip(_figures(value, first), _figures(other, first), strict=True)
    return all(number.measure.agree(mine, theirs) for mine, theirs in pairs)


def fuller(heading: Heading, value: object, other: object) -> object:
    """Of two values that agree: the two axes rather than one size, or else the first."""
    assert heading.column is not None
    if isinstance(other, Pair) and not isinstance(value, Pair) and other.first != other.second:
        return other if heading.column.compound is Compound.SIDES else value
    return value


def _is_between(value: object, other: object) -> bool:
    """Form 312 gives an elliptical dish's size, and then its minor and major axes."""
    size, sides = (other, value) if isinstance(value, Pair) else (value, other)
    if not isinstance(size, float) or not isinstance(sides, Pair):
        return False
    return not any(sides) or min(sides) <= size <= max(sides) * 1.025


def _figures(value: object, heading: Heading) -> tuple[float, float]:
    """Both ends of a range or sides of an aperture; one figure stands for both."""
    if isinstance(value, float):
        return value, value
    assert isinstance(value, Pair)
    is_gain = heading.column and heading.column.compound is Compound.AT_FREQUENCY
    return (value.first, value.first) if is_gain else value
