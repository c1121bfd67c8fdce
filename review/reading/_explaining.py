"""Each number of an exhibit, with what it was taken for and the rule that placed it."""

from collections.abc import Iterator

from review.reading._one_exhibit import Reading
from review.reading._rules import Rule
from review.reading._several import exhibits_in

_Place = tuple[int, int]  # of a statement, and of a number in it


def explanation(text: str) -> Iterator[str]:
    for reading in exhibits_in(text):
        placings = placings_in(reading)
        for statement in (s for s in reading.statements if s.numbers):
            yield f"{statement.origin + 1}: {statement.source}"
            for index, number in enumerate(statement.numbers):
                written = statement.text[number.start : number.end]
                what, rule = placings.get((statement.position, index), ("", None))
                why = f"{what} [{rule}: {rule.label}]" if rule else "no input, density or distance"
                yield f"    {written:<20} {why}"


def placings_in(reading: Reading) -> dict[_Place, tuple[str, Rule]]:
    labeled = {
        (m.statement.position, m.index): (
            f"{m.topic.replace('_', ' ')}, {m.certainty.name.lower().replace('_', ' ')}",
            m.rule,
        )
        for m in reading.mentions
    }
    return labeled | {
        (entry.statement.position, entry.index): (
            f"among {entry.aside.label}" if entry.aside else "not placed",
            entry.rule,
        )
        for entry in reading.entries
    }
