"""Words anywhere in a sheet that tell of more power than its figures give. Each is asked about."""

import re
from collections.abc import Callable
from dataclasses import replace

from intake.changes import value_at
from intake.faults import quoted
from intake.sheets.layouts.margins import pairs_in
from intake.sheets.table import Table
from studies.exposure.equations import ratio
from studies.services.sheets import columns
from studies.services.sheets._higher_powers import POWER_CONTROL
from studies.services.sheets._sheet_remarks import Remark, remarks_of
from studies.services.sheets._stated_power import (
    StatedPower,
    is_said_to_be_highest,
    raising,
)
from studies.services.sheets._wattages import (
    AMP,
    ELECTRIC,
    IN_FILE,
    SLACK,
    most_watts,
    with_wattage_asked,
)

_MOST_DB = 40

_WATTS = r"\d[\d.,]*[ -]?(?:k?w|watts?)\b"
_NUMBERS = {"two": 2, "dual": 2, "twin": 2, "pair of": 2, "three": 3, "four": 4, "quad": 4}
_TIMES = _NUMBERS | {"twice": 2, "doubles": 2, "doubled": 2, "triples": 3, "tripled": 3}
_COMBINED = re.compile(
    rf"\b(?:phase|power|rf)[- ]?combin(?:ed|ing|er)\b(?! loss)|(?:^|: )combined$"
    rf"|\bvpc\b|\bin parallel\b|\bcombin(?:ed|ing)\b.{{0,30}}\b{AMP}"
    rf"|(?:{AMP}s?|{_WATTS}|\d ?[x×]|\d[+:]\d).{{0,30}}\bcombin(?!er loss)"
    r"|\bcombin(?:ed|ing|er)\b\W{0,3}(?:\d ?[x×:+]|y(?:es)?\b|true\b)"
    r"|(?<![\w.+])[2-8] ?\+ ?0\b(?! ?[kmg]b)",
    re.I,
)
# More than one amplifier, with no word on whether they are on at once.
_SEVERAL = re.compile(
    rf"\b(?:both|second|2nd|multiple|several|ganged|paralleled|summed)[ -](?:\w+ )?{AMP}"
    rf"|\b{AMP}s? (?:pair|each|per (?:pol|port|feed|chain))|\b(?:per|each) (?:{AMP}|module)\b"
    rf"|\b{AMP}s (?:are )?(?:ganged|paralleled|summed)"
    r"|\bmodules? ?[x×] ?\d|\d (?:power|rf|pa) modules\b",
    re.I,
)
_HOW_MANY = re.compile(
    rf"(?<![\w.,/:+-])(?:(?P<times>[2-9]|1[0-6]) ?[x×] ?(?:{_WATTS}|{AMP}|phase|combin)"
    rf"|(?P<plural>[2-9]) (?:{_WATTS} )?{AMP}s\b"
    rf"|(?P<word>{'|'.join(_NUMBERS)})[ -](?:{_WATTS} )?{AMP})"
    rf"|(?:{_WATTS}|{AMP}s?) ?[x×] ?(?P<after>[2-9])(?![\d.])"
    rf"|{AMP}[^:]{{0,12}}: (?P<listed>[2-9]) ?[x×](?![a-z])",
    re.I,
)
_ONE_AT_A_TIME = re.compile(r"redundan|stand-?by|spare|back-?up|\b1[:+]1\b|protect", re.I)
_BESIDES_A_SPARE = re.compile(r"(?:\bplus|\band|[a-z] ?\+) (?:a|one|1) |\b[2-8][:+]1\b", re.I)
_DENIED = re.compile(r"\b(?:no|not|none|never|without|off|disabled|false|un-?combined)\b|n/a", re.I)
_MULTIPLE = re.compile(
    r"(?:^|: |\bpower )(?:[x×] ?(?P<after>[2-9])|(?P<before>[2-9]) ?[x×])$"
    r"|\b(?P<word>twice|doubles|doubled|triples|tripled)\b(?! (?:a|per|daily|weekly|monthly)\b)"
    r"|\b(?P<times>[2-9]|two|three|four) times (?:this|that|as much|more|higher|the power$)",
    re.I,
)
_MORE_DECIBELS = re.compile(
    r"(?:\b(?:increas|rais|ris|add|goes up|up by)\w*\b[^.;]{0,25}?|(?<![\w/])\+ ?)\d[\d.]* ?dB\b"
    r"|\d ?dB (?:more|higher|extra)\b",
    re.I,
)
_OVER_ANY_REMARK = re.compile(rf"^$|note|remark|comment|config|mode$|power|eirp|{AMP}", re.I)
_NOT_OF_POWER = re.compile(
    r"gain|loss|radome|margin|noise|c/n|e[bs]/n|g/t|xpd|isolation|lobe|lnb", re.I
)
_DECIBELS = re.compile(r"(?<![\w.,])(\d\d?(?:\.\d+)?) ?dB\b")
_MANY_CARRIERS = re.compile(r"\b(?:multi(?:ple)?|several)[- ]?carriers?\b", re.I)
_BOTH_POLARIZATIONS = re.compile(
    r"\bboth pol|\bpol\w*:? both\b|\b(?:tx|transmit) pol\w*:? dual\b", re.I
)


def with_telltales_asked(table: Table) -> Table:
    for remark in remarks_of(table):
        before = table.queries
        for check in () if ELECTRIC.search(remark.label) and remark.heading else _CHECKS:
            table = check(table, remark)
        if table.queries != before and (heading := remark.heading) and not heading.column:
            heeded = heading.without("serves to check the power")
            table = replace(table, headings=[heeded if h == heading else h for h in table.headings])
    return table


def _combined_amplifiers(table: Table, remark: Remark) -> Table:
    text = remark.text
    if not _tells_of_several(text):
        return table
    many = _HOW_MANY.search(text)
    written = next(filter(None, many.groups())).lower() if many else ""
    count = _NUMBERS.get(written) or int(written or 0)
    each_w = most_watts(text) if count else 0
    rows = [
        number
        for number, stated in remark.powers(table).items()
        if stated.has(columns.POWER, columns.TOTAL_POWER)
        and not (each_w and _is_sum(stated, count, each_w))
    ]
    doubt = f"{quoted(text)} tells of amplifiers that are combined. Is the power that of each?"
    options = {str(n): f"Yes: {n} of them add" for n in ([count] if count else [2, 3, 4])}
    return _asked_how_many(table, remark, rows, doubt, options)


def _tells_of_several(text: str) -> bool:
    if (combined := _COMBINED.search(text)) and not _is_denied(combined):
        return True
    is_one_on = _ONE_AT_A_TIME.search(text) and not _BESIDES_A_SPARE.search(text)
    is_excused = is_one_on or ELECTRIC.search(text)
    return bool(_HOW_MANY.search(text) or _SEVERAL.search(text)) and not is_excused


def _multiplier(table: Table, remark: Remark) -> Table:
    found = _MULTIPLE.search(remark.text)
    if not found or not _may_be_of_the_power(remark) or _HOW_MANY.search(remark.text):
        return table
    written = next(filter(None, found.groups())).lower()
    count = _TIMES.get(written) or int(written)
    doubt = f"{quoted(remark.text)} tells of a multiple. Does it multiply the power?"
    options = {str(count): f"Yes: by {count}"}
    return _asked_how_many(table, remark, list(remark.powers(table)), doubt, options)


def _may_be_of_the_power(remark: Remark) -> bool:
    """Under "Modems" or beside "Cable runs", a bare "x2" counts those."""
    is_free = remark.label == remark.text or _OVER_ANY_REMARK.search(remark.label)
    return bool(is_free or "power" in remark.text.lower()) and not ELECTRIC.search(remark.text)


def _is_sum(stated: StatedPower, count: int, each_w: float) -> bool:
    return (stated.own_w or 0) * SLACK >= count * each_w


def _is_denied(found: re.Match[str]) -> bool:
    """Whether a word such as "not" stands close by."""
    return bool(_DENIED.search(found.string[max(found.start() - 8, 0) : found.end() + 12]))


def _more_carriers(table: Table, remark: Remark) -> Table:
    text = remark.text
    counts = [
        int(n) for label, n in pairs_in(text) if label.lower() == "carriers" and n.isdecimal()
    ]
    if not counts and not _MANY_CARRIERS.search(text):
        return table
    powers = {n: stated for n, stated in remark.powers(table).items() if not stated.is_total}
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


def _both_polarizations(table: Table, remark: Remark) -> Table:
    if not _BOTH_POLARIZATIONS.search(remark.text):
        return table
    rows = [number for number, stated in remark.powers(table).items() if not stated.is_total]
    doubt = f"{quoted(remark.text)} tells of two polarizations. Is the power that of each?"
    return _asked_how_many(table, remark, rows, doubt, {"2": "Yes: both are on at once"})


def _asked_how_many(
    table: Table,
    remark: Remark,
    rows: list[int],
    doubt: str,
    options: dict[str, str],
    key: str = columns.MULTIPLIED_BY,
) -> Table:
    if not rows:
        return table
    options = options | {"stated": "No: the power as read is the most in all"}
    table, answer = table.ask("how many", remark.place, doubt, options, IN_FILE)
    if not answer.isdecimal():
        return table
    # A title and a cell may both tell of the same amplifiers.
    earlier = {number: value_at(table.additions.get(number), key) or 1 for number in rows}
    return table.adding(key, {number: max(int(answer), earlier[number]) for number in rows})


def _increase_in(remark: Remark) -> re.Match[str] | None:
    in_context = f"{remark.label}: {remark.text}"
    if found := POWER_CONTROL.search(in_context if remark.heading else remark.text):
        return found
    is_of_power = _may_be_of_the_power(remark) and not _NOT_OF_POWER.search(in_context)
    return _MORE_DECIBELS.search(remark.text) if is_of_power else None


def _power_control(table: Table, remark: Remark) -> Table:
    text, found = remark.text, _increase_in(remark)
    is_allowed_for = re.search(r"\binclud", text, re.I) or most_watts(text)
    if not found or _is_denied(found) or is_allowed_for or is_said_to_be_highest(table):
        return table
    if text.endswith((" N", " n", " -", " 0")) or not (powers := remark.powers(table)):
        return table
    stated = [db for db in _DECIBELS.findall(text) if 0 < float(db) <= _MOST_DB]
    options = {db: f"Up to {db} dB" for db in stated or ("3", "6", "10", "15", "20")}
    options["stated"] = "Nothing: the power as read is the most"
    doubt = f"{quoted(text)} tells of power control or an increase. How much can that add?"
    table, answer = table.ask("control", remark.place, doubt, options, IN_FILE)
    if answer in ("", "stated"):
        return table
    return raising(table, dict.fromkeys(powers, ratio(float(answer))))


_CHECKS: tuple[Callable[[Table, Remark], Table], ...] = (
    _combined_amplifiers,
    _multiplier,
    with_wattage_asked,
    _power_control,
    _more_carriers,
    _both_polarizations,
)
