"""Moving figures to the antenna that they are for, where they stand apart from its inputs."""

from collections.abc import Iterator

from review.bulletin import Figures, agrees, terms_of
from review.exhibit import Figure, Input, Stated, Values
from review.reading.groups import Group
from review.reading.mentions import Mention

Inputs = dict[Group, dict[Input, Stated]]


def merge_repeats(inputs: Inputs) -> Inputs:
    """An antenna that is worked in full and also has a column in a table is one antenna."""
    columns = {group: _values(found) for group, found in inputs.items() if group.column}
    kept: Inputs = {}
    for group, found in inputs.items():
        own = _values(found)
        twins = (other for other, values in columns.items() if _restates(own, values))
        if not group.column and (twin := next(twins, None)):
            twin.mentions += (mention for mention in group.mentions if mention.is_figure)
        else:
            kept[group] = found
    return kept


def _restates(own: Values, other: Values) -> bool:
    shared = own.keys() & other.keys()
    return len(shared) >= 3 and all(abs(own[k] - other[k]) <= 0.003 * abs(own[k]) for k in shared)


def place_figures(inputs: Inputs, loose: list[list[Mention]]) -> None:
    """What fits no one antenna is left out here, and the tally then lists it."""
    ours = {group: terms_of(_values(found)).figures() for group, found in inputs.items()}
    strays = [t for group in ours if len(ours) > 1 for t in _take_strays(group, ours)]
    for table in filter(None, [*loose, *strays]):
        if home := _home_of(table, ours):
            home.mentions += table


def _home_of(table: list[Mention], ours: dict[Group, Figures]) -> Group | None:
    """The one antenna that most of a table's figures fit."""
    scores = {group: _agreements(table, figures) for group, figures in ours.items()}
    most = max(scores.values(), default=0)
    best = [group for group, score in scores.items() if score == most]
    return best[0] if len(best) == 1 and 2 * most >= len(table) else None


def _take_strays(group: Group, ours: dict[Group, Figures]) -> list[list[Mention]]:
    """A figure in an antenna's own column or row, or alone in its row, is that antenna's."""
    if group.column or group.name:
        return []
    strays = [table for table in _strays(group.mentions, ours[group]) if _is_more_than_a_row(table)]
    leaving = {mention for table in strays for mention in table}
    group.mentions = [mention for mention in group.mentions if mention not in leaving]
    return strays


def _is_more_than_a_row(table: list[Mention]) -> bool:
    return table[0].statement.is_sentence or len({m.statement for m in table}) > 1


def _values(found: dict[Input, Stated]) -> Values:
    return {key: stated.value for key, stated in found.items()}


def _strays(mentions: list[Mention], ours: Figures) -> Iterator[list[Mention]]:
    """The tables that fit this antenna badly, while it has other figures that fit it well."""
    figures = [mention for mention in mentions if mention.is_figure]
    fitting = [mention for mention in figures if _agreements([mention], ours)]
    for table in _tables(figures):
        checkable = [mention for mention in table if mention.topic in ours]
        if _are_bettered(checkable, fitting) and 2 * _agreements(table, ours) <= len(checkable):
            yield table


def _are_bettered(figures: list[Mention], fitting: list[Mention]) -> bool:
    """Whether most of them are printed rightly elsewhere, and not in their own rows."""
    rows = {mention.statement for mention in figures}
    elsewhere = {mention.topic for mention in fitting if mention.statement not in rows}
    return 2 * sum(mention.topic in elsewhere for mention in figures) > len(figures)


def _tables(figures: list[Mention]) -> Iterator[list[Mention]]:
    """A table ends with its header, or where its first row comes again."""
    table: list[Mention] = []
    for mention in figures:
        row = mention.statement
        if table and row is not table[-1].statement:
            first = table[0]
            is_another = (row.header, row.heading) != (
                first.statement.header,
                first.statement.heading,
            )
            repeats = (mention.topic, mention.number.unit) == (first.topic, first.number.unit)
            if row.is_sentence or is_another or repeats:
                yield table
                table = []
        table.append(mention)
    yield table


def _agreements(table: list[Mention], ours: Figures) -> int:
    return sum(
        isinstance(m.topic, Figure) and m.topic in ours and agrees(m.value, m.step, ours[m.topic])
        for m in table
    )
