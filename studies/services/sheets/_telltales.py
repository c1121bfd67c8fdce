"""Words anywhere in a sheet that tell of more power than its figures give. Each is asked about."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise, takewhile

from intake import units
from intake.changes import value_at
from intake.faults import Refusal, quoted
from intake.numbers import is_bare, tidy
from intake.sheets.column_units import own_unit
from intake.sheets.grid import Row, as_text, column_letter, is_figure
from intake.sheets.heading import Heading
from intake.sheets.labels import bare_unit
from intake.sheets.layouts.margins import pairs_in
from intake.sheets.table import Table
from lettering import marks_in
from studies.exposure.equations import ratio
from studies.services.sheets import columns
from studies.services.sheets._higher_powers import POWER_CONTROL
from studies.services.sheets._stated_power import (
    IN_WATTS,
    StatedPower,
    is_said_to_be_highest,
    raising,
    stated_power,
)

_LONGEST_TEXT = 1000
_MOST_TEXTS = 200  # outside the table
_MOST_DB = 40
_SLACK = 1.05  # a ratio of powers that is only rounding

_AMP = r"(?:hpa|twta?|sspa|sspb|buc|kpa|klystron|amp(?:lifier)?|transmitter)"
_WATTS = r"\d[\d.,]*[ -]?(?:k?w|watts?)\b"
_NUMBERS = {"two": 2, "dual": 2, "twin": 2, "pair of": 2, "three": 3, "four": 4, "quad": 4}
_COMBINED = re.compile(
    rf"\b(?:phase|power|rf)[- ]?combin(?:ed|ing|er)\b(?! loss)|(?:^|: )combined$|\bin parallel\b"
    rf"|\bcombin(?:ed|ing)\b.{{0,30}}\b{_AMP}"
    rf"|(?:{_AMP}s?|{_WATTS}|\d ?[x×]|\d[+:]\d).{{0,30}}\bcombin(?!er loss)"
    r"|\bcombin(?:ed|ing|er)\b\W{0,3}(?:\d ?[x×:+]|yes\b)",
    re.I,
)
_HOW_MANY = re.compile(
    rf"(?<![\w.,/:+-])(?:(?P<times>[2-9]|1[0-6]) ?[x×] ?(?:{_WATTS}|{_AMP}|phase|combin)"
    rf"|(?P<plural>[2-9]) (?:{_WATTS} )?{_AMP}s\b"
    rf"|(?P<word>{'|'.join(_NUMBERS)})[ -](?:{_WATTS} )?{_AMP})"
    rf"|(?:{_WATTS}|{_AMP}s?) ?[x×] ?(?P<after>[2-9])(?![\d.])"
    rf"|{_AMP}[^:]{{0,12}}: (?P<listed>[2-9]) ?[x×](?![a-z])",
    re.I,
)
_ONE_AT_A_TIME = re.compile(r"redundan|stand-?by|spare|back-?up|\b1[:+]1\b|protect", re.I)
_DENIED = re.compile(r"\b(?:no|not|none|never|without|off|disabled|false|un-?combined)\b|n/a", re.I)
_ELECTRIC = re.compile(r"de-?ic|heat|consum|mains|\b[ad]c\b|generator|\bups\b|draw|eirp", re.I)
_AT_TIMES = re.compile(
    r"rain|fade|upc|power control|max|up to|peak|boost|burst|upgrad|rais|increas", re.I
)
_A_POWER = re.compile(r"(?<![\w.,])\d[\d.,]*[ -]?(?:k?w|watts?|db[wm])\b(?! ?/)", re.I)
_DECIBELS = re.compile(r"(?<![\w.,])(\d\d?(?:\.\d+)?) ?dB\b")
_MANY_CARRIERS = re.compile(r"\b(?:multi(?:ple)?|several)[- ]?carriers?\b", re.I)
_BOTH_POLARIZATIONS = re.compile(
    r"\bboth pol|\bpol\w*:? both\b|\b(?:tx|transmit) pol\w*:? dual\b", re.I
)
_SET_ASIDE = re.compile(r"notes?\b\W*[^\W\d]|ignore", re.I)  # as questions advise: "Note: ..."
_LEADING_MARK = re.compile(r"\*+|[†‡]")
_IN_FILE = "state the highest total as the power, and remove these words"


@dataclass(frozen=True)
class _Remark:
    place: str
    text: str
    rows: list[Row]  # those that it may be about
    heading: Heading | None = None
    is_a_power: bool = False  # by where it stands, whatever its words


def with_telltales_asked(table: Table) -> Table:
    for remark in (*_in_the_table(table), *_around_the_table(table), *_beside_a_power(table)):
        before = table.queries
        for check in _CHECKS:
            table = check(table, remark)
        if table.queries != before and (heading := remark.heading) and not heading.column:
            heeded = heading.without("serves to check the power")
            table = replace(table, headings=[heeded if h == heading else h for h in table.headings])
    return table


def _in_the_table(table: Table) -> Iterator[_Remark]:
    for heading in filter(_may_hold_remarks, table.headings):
        by_text: dict[str, list[Row]] = {}
        for row in table.rows:
            if isinstance(cell := row[heading.index], str) and cell:
                by_text.setdefault(tidy(cell[:_LONGEST_TEXT]), []).append(row)
        for text, rows in by_text.items():
            is_short = len(text) < 10 and not heading.column  # "Yes" says what its heading does
            is_of_amplifier = "amplifier" in heading.words
            whole = f"{heading.text}: {text}" if is_short or is_of_amplifier else text
            yield _Remark(table.place_of_cell(rows[0], heading), whole, rows, heading)


def _may_hold_remarks(heading: Heading) -> bool:
    if heading.column:
        return not heading.column.holds_figures and heading.text != heading.column.name
    is_answered = heading.chosen or heading.left_out or _SET_ASIDE.match(heading.text)
    return not (heading.question or is_answered or _ELECTRIC.search(heading.text))


def _around_the_table(table: Table) -> Iterator[_Remark]:
    """Titles, footnotes, comments, and the remarks beside a list of labels."""
    seen = {as_text(cell) for row in table.rows for cell in row.cells}
    labels = "\n".join(heading.text for heading in table.headings)
    skipped = {found.place for found in table.skipped if found.reason == "receive only"}
    cells = (
        (f"row {row.number}, column {column_letter(index)}", cell)
        for row in table.grid.rows
        if not row.withdrawn and f"row {row.number}" not in skipped
        for index, cell in enumerate(row.cells)
        if isinstance(cell, str) and len(cell) > 4 and cell not in seen and cell not in labels
    )
    comments = (
        (f"the comment on {column_letter(index)}{number}", text)
        for (number, index), text in table.grid.comments.items()
    )
    for place, text in [*cells, *comments][:_MOST_TEXTS]:
        yield _Remark(place, tidy(text[:_LONGEST_TEXT]), _marked_rows(table, text) or table.rows)


def _beside_a_power(table: Table) -> Iterator[_Remark]:
    """In a list of one station, a second figure on the power's line, as in "Power | 4 | 40 | W"."""
    lines = {row.number: row for row in table.grid.rows} if table.down else {}
    for heading in table.headings if len(table.rows) == 1 else ():
        line = lines.get(heading.row or 0)
        if heading.key not in IN_WATTS or line is None or table.rows[0][heading.index] == "":
            continue
        withdrawn = line.struck | table.grid.hidden_columns
        cells = [as_text(line[index]) for index in line.filled if index not in withdrawn]
        label = next((n for n, cell in enumerate(cells) if cell and cell in heading.text), 0)
        own = list(takewhile(lambda cell: is_figure(cell) or bare_unit(cell), cells[label + 1 :]))
        usual = own_unit(table.rows[0], heading) or heading.unit or "W"
        for cell, following in pairwise([*own, ""]):
            figure = f"{cell} {bare_unit(following) or usual}" if is_bare(cell) else cell
            if _A_POWER.fullmatch(figure):
                yield _Remark(heading.place, figure, table.rows, is_a_power=True)


def _marked_rows(table: Table, footnote: str) -> list[Row]:
    """Those with a cell that bears the footnote's mark."""
    sign = _LEADING_MARK.match(footnote)
    raised = marks_in(footnote[:1])

    def bears_it(cell: str) -> bool:
        if sign:
            return cell.rstrip().endswith(sign[0]) and not cell.rstrip().endswith(f"*{sign[0]}")
        return any(raised[0] in mark for mark in marks_in(cell[:200]))

    is_in_heading = (sign or raised) and any(bears_it(h.text) for h in table.headings)
    if not (sign or raised) or is_in_heading:
        return []
    return [row for row in table.rows if any(bears_it(as_text(cell)) for cell in row.cells)]


def _powers(table: Table, remark: _Remark) -> dict[int, StatedPower]:
    found = ((row.number, stated_power(table, row)) for row in remark.rows)
    return {number: stated for number, stated in found if stated}


def _combined_amplifiers(table: Table, remark: _Remark) -> Table:
    text = remark.text
    many = _HOW_MANY.search(text)
    is_several = many and not _ONE_AT_A_TIME.search(text) and not _ELECTRIC.search(text)
    combined = _COMBINED.search(text)
    if not (is_several or (combined and not _is_denied(combined))):
        return table
    written = next(filter(None, many.groups())).lower() if many else ""
    count = _NUMBERS.get(written) or int(written or 0)
    each_w = _most_watts(text) if count else 0
    rows = [
        number
        for number, stated in _powers(table, remark).items()
        if stated.has(columns.POWER, columns.TOTAL_POWER)
        and not (each_w and _is_sum(stated, count, each_w))
    ]
    doubt = f"{quoted(text)} tells of amplifiers that are combined. Is the power that of each?"
    options = {str(n): f"Yes: {n} of them add" for n in ([count] if count else [2, 3, 4])}
    return _asked_how_many(table, remark, rows, doubt, options)


def _is_sum(stated: StatedPower, count: int, each_w: float) -> bool:
    return (stated.own_w or 0) * _SLACK >= count * each_w


def _is_denied(found: re.Match[str]) -> bool:
    """Whether a word such as "not" stands close by."""
    return bool(_DENIED.search(found.string[max(found.start() - 8, 0) : found.end() + 12]))


def _more_carriers(table: Table, remark: _Remark) -> Table:
    text = remark.text
    counts = [
        int(n) for label, n in pairs_in(text) if label.lower() == "carriers" and n.isdecimal()
    ]
    if not counts and not _MANY_CARRIERS.search(text):
        return table
    powers = {n: stated for n, stated in _powers(table, remark).items() if not stated.is_total}
    if counts:
        count = min(max(counts), 10_000)
        rows = [number for number, stated in powers.items() if stated.carriers < count]
        doubt = (
            f"{quoted(text)} tells of more carriers than are counted. Is the power that of each?"
        )
        options = {str(count): f"Yes: {count} carriers are on at once"}
        return _asked_how_many(table, remark, rows, doubt, options, columns.CARRIERS)
    is_for_each = any(
        "carrier" in h.words for h in table.used.values() if h.column and h.column.is_power
    )
    rows = [n for n, stated in powers.items() if is_for_each and not stated.has(columns.CARRIERS)]
    doubt = f"{quoted(text)} tells of several carriers, and none are counted. How many are there?"
    options = {str(count): f"{count} carriers" for count in (2, 3, 4, 5, 6, 8)}
    return _asked_how_many(table, remark, rows, doubt, options, columns.CARRIERS)


def _both_polarizations(table: Table, remark: _Remark) -> Table:
    if not _BOTH_POLARIZATIONS.search(remark.text):
        return table
    rows = [number for number, stated in _powers(table, remark).items() if not stated.is_total]
    doubt = f"{quoted(remark.text)} tells of two polarizations. Is the power that of each?"
    return _asked_how_many(table, remark, rows, doubt, {"2": "Yes: both are on at once"})


def _asked_how_many(
    table: Table,
    remark: _Remark,
    rows: list[int],
    doubt: str,
    options: dict[str, str],
    key: str = columns.MULTIPLIED_BY,
) -> Table:
    if not rows:
        return table
    options = options | {"stated": "No: the power as read is the most in all"}
    table, answer = table.ask("how many", remark.place, doubt, options, _IN_FILE)
    if not answer.isdecimal():
        return table
    # A title and a cell may both tell of the same amplifiers.
    earlier = {number: value_at(table.additions.get(number), key) or 1 for number in rows}
    return table.adding(key, {number: max(int(answer), earlier[number]) for number in rows})


def _most_watts(text: str) -> float:
    watts = [0.0]
    for written in _A_POWER.findall(text):
        with suppress(Refusal):
            watts.append(units.WATTS.parse(written.replace("-", " ")))
    return max(watts)


def _higher_power(table: Table, remark: _Remark) -> Table:
    text = remark.text
    is_of_the_power = remark.is_a_power or (_AT_TIMES.search(text) and not _ELECTRIC.search(text))
    if not is_of_the_power or not (watts := _most_watts(text)):
        return table
    own = {number: stated.own_w for number, stated in _powers(table, remark).items()}
    ratios = {n: watts / stated for n, stated in own.items() if stated and watts > stated * _SLACK}
    if not ratios:
        return table
    doubt = f"{quoted(text)} tells of a higher power. Which is the most that can be transmitted?"
    options = {"higher": units.WATTS.show(watts, 4), "stated": "The power as it was read"}
    table, answer = table.ask("higher", remark.place, doubt, options, _IN_FILE)
    return raising(table, ratios) if answer == "higher" else table


def _power_control(table: Table, remark: _Remark) -> Table:
    text = remark.text
    found = POWER_CONTROL.search(text)
    is_allowed_for = re.search(r"\binclud", text, re.I) or _most_watts(text)
    if not found or _is_denied(found) or is_allowed_for or is_said_to_be_highest(table):
        return table
    if text.endswith((" N", " n", " -", " 0")) or not (powers := _powers(table, remark)):
        return table
    stated = [db for db in _DECIBELS.findall(text) if 0 < float(db) <= _MOST_DB]
    options = {db: f"Up to {db} dB" for db in stated or ("3", "6", "10", "15", "20")}
    options["stated"] = "Nothing: the power as read is the most"
    doubt = f"{quoted(text)} tells of uplink power control. How much can that add to the power?"
    table, answer = table.ask("control", remark.place, doubt, options, _IN_FILE)
    if answer in ("", "stated"):
        return table
    return raising(table, dict.fromkeys(powers, ratio(float(answer))))


_CHECKS: tuple[Callable[[Table, _Remark], Table], ...] = (
    _combined_amplifiers,
    _higher_power,
    _power_control,
    _more_carriers,
    _both_polarizations,
)
