"""What an exhibit calls a station and its antenna, and what kind of antenna that is."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from antennas.spec import Kind
from review.bulletin import aperture_of
from review.exhibit import Certainty, Station
from review.reading.groups import Group
from review.reading.statements import Statement
from review.reading.tables import nearest
from vocabulary.labels import Quantity, quantity_named

_LABELED = re.compile(r"\s*([A-Za-z][A-Za-z ./]{2,30}?)(?: ?[:=] *|  +)(\S+(?: \S+)*)$")
_NAME_LABELS = ("station", "station name", "site", "site name", "terminal", "antenna id")
_ANTENNA_LABELS = ("antenna", "antenna make and model", "make/model", "make and model")
_SECTION_NUMBER = re.compile(r"^(?:\d+(?:\.\d+)*\.?|[A-Z]\.) +(?=[A-Z\d])(?!m\b|meter)")
_NOT_A_NAME = re.compile(
    r"=|field|region|input|param|table|calc|result|summar|given|data|page \d"
    r"|radiation|exposure|analys|limit|\bmpe\b|[.:]$",
    re.I,
)
_ARRAY = re.compile(r"\b(?:(?:phased|horn|planar|slot\w*)[ -]array|flat[ -]panel|array,)", re.I)
_NO_APERTURE = re.compile(r"\b(?:yagi|whip|helix|dipole|with no aperture)\b", re.I)
_LINES_OF_INTRODUCTION = 8
_LINES_TO_A_TITLE = 3
_LONGEST = 80


@dataclass(frozen=True)
class Description:
    name: str
    manufacturer: str
    model: str
    text: str  # in which its kind may be named


def description_of(group: Group, statements: list[Statement], is_alone: bool) -> Description:
    rows = _rows_of_inputs(group)
    first, last = rows[0].position, max(row.position for row in rows)
    near = statements[max(first - _LINES_OF_INTRODUCTION, 0) : last + 1]
    if group.column:
        pairs = list(_in_a_column(group, statements))
        lines = [value for _, value in pairs]
    else:
        lines = [line.text for line in (statements if is_alone else [] if group.name else near)]
        pairs = _labeled(lines)
    texts = _by_label(pairs)
    title = "" if is_alone else _title(statements[max(first - _LINES_TO_A_TITLE, 0) : first])
    name = next(filter(None, (group.name, rows[0].subject, texts.get("name"))), title)
    text = " ".join([group.name, *lines])
    return Description(name, texts.get("manufacturer", ""), texts.get("model", ""), text)


def _rows_of_inputs(group: Group) -> list[Statement]:
    """Those of a table whose caption names the station, if there are any."""
    inputs = [m for m in group.mentions if not m.is_figure and m.certainty >= Certainty.ROW]
    rows = [mention.statement for mention in inputs or group.mentions]
    return [row for row in rows if row.subject] or rows


def _labeled(lines: list[str]) -> list[tuple[str, str]]:
    return [(match[1], match[2]) for match in map(_LABELED.match, lines) if match]


def _in_a_column(group: Group, statements: list[Statement]) -> Iterator[tuple[str, str]]:
    """The label and the text of each row of words, in the group's column."""
    assert group.column is not None
    table, span = group.column.statement, group.column.number
    for row in statements[max(table.position - _LINES_OF_INTRODUCTION, 0) : table.position + 4]:
        label, *cells = row.cells
        if cells and not row.is_sentence:
            cell = nearest(cells, span.start, span.end)
            if len(cells) == 1 or cell.gap_to(span.start, span.end) <= 2:
                yield label.text, re.sub(r" \(all \w+\)$| \(both\)$", "", cell.text)


def _by_label(pairs: list[tuple[str, str]]) -> dict[str, str]:
    found: dict[str, str] = {}
    for label, text in ((label.strip().lower(), text[:_LONGEST].strip()) for label, text in pairs):
        quantity = quantity_named(label)
        if quantity in (Quantity.MANUFACTURER, Quantity.MODEL):
            found.setdefault(quantity.value, text)
        elif label in _ANTENNA_LABELS:
            found.setdefault("model", re.split(r" \(|\. |, an? ", text)[0].rstrip("."))
        elif label in _NAME_LABELS:
            found.setdefault("name", text)
    return found


def _title(above: list[Statement]) -> str:
    for statement in reversed(above):
        is_a_line = not statement.is_sentence and len(statement.cells) == 1
        if is_a_line and not _NOT_A_NAME.search(statement.text):
            return _SECTION_NUMBER.sub("", statement.source)
    return ""


def distinctly_named(stations: Iterable[Station]) -> tuple[Station, ...]:
    """One with no name goes by its model or its size."""
    named: dict[str, Station] = {}
    for number, station in enumerate(stations, 1):
        aperture = aperture_of(station.values)
        stand_in = f"{aperture.size} antenna" if aperture else f"Antenna {number}"
        name = (station.name or station.model or stand_in)[:_LONGEST].strip()
        while name.casefold() in named:
            name = f"{name} ({number})"
        named[name.casefold()] = replace(station, name=name)
    return tuple(named.values())


def kind_named(text: str, has_size: bool) -> Kind:
    if not has_size and _NO_APERTURE.search(text):
        return Kind.OTHER
    return Kind.ARRAY if _ARRAY.search(text) else Kind.REFLECTOR
