"""One exhibit's text as its antennas, with every other number accounted for."""

import re
from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import takewhile

from intake.faults import Refusal
from intake.numbers import DecimalMark
from review._confirming import Confirmation
from review.exhibit import Aside, Certainty, Input, Stated, Station
from review.reading._tally import Entry, tally
from review.reading.candidates import ByTopic, by_topic
from review.reading.choosing import inputs_of
from review.reading.cleaning import keeps_its_spacing, looks_scanned, plain_lines, respaced
from review.reading.grouping import grouping_of
from review.reading.groups import Group, figures_among
from review.reading.mentions import Mention, mentions_of
from review.reading.placing import merge_repeats, place_figures
from review.reading.sections import CORE
from review.reading.statements import Statement, statements_of
from review.reading.stations import Document
from studies.exposure.study import MOST_STATIONS
from vocabulary.labels import Quantity

TOO_MANY = f"The exhibit has more than {MOST_STATIONS} antennas. Review it in parts."

_MOST_STACKED = 40  # lines that become one row
_SHAREABLE = set(Quantity) - {
    *(Quantity.AREA, Quantity.FEED_AREA, Quantity.SUBREFLECTOR_AREA),
    *(Quantity.WAVELENGTH, Quantity.GAIN_RATIO, Quantity.EIRP, Quantity.CARRIERS),
}
_BEFORE_AND_AFTER = re.compile(r"  (?:licensed|existing|current)  +proposed$", re.I)
_CHANGES_THE_POWER = re.compile(
    r"loss|back.?off|duty|carriers|attenuat|combin|per (?:carrier|pol)", re.I
)


@dataclass
class Reading:
    text: str
    first_line: int = 0  # of the text in its document

    @cached_property
    def scanned(self) -> bool:
        return looks_scanned(self.text)

    @cached_property
    def statements(self) -> list[Statement]:
        lines = plain_lines(self.text)
        origins = [self.first_line + line for line in _origins(lines, self.text.splitlines())]
        lines_up = keeps_its_spacing(lines)
        spaced = lines if lines_up else list(map(respaced, lines))
        return statements_of(spaced, _decimal_mark(self.text), lines_up, origins)

    @cached_property
    def mentions(self) -> list[Mention]:
        return _less_a_table_of_changes(mentions_of(self.statements), self.statements)

    @cached_property
    def antennas(self) -> dict[Group, Station]:
        grouping = grouping_of(self.mentions)
        groups = grouping.groups
        if len(groups) > MOST_STATIONS + 1:  # one may be a worked example
            raise Refusal(TOO_MANY)
        may_differ = any(_CHANGES_THE_POWER.search(row.text) for row in self.statements)
        inputs = {g: inputs_of(_with_shared(g, groups), self.scanned, may_differ) for g in groups}
        inputs = merge_repeats(inputs)
        place_figures(inputs, grouping.loose)
        kept = {group: found for group, found in inputs.items() if _is_an_antenna(group, found)}
        document = Document(self.statements, has_one_antenna=len(kept) == 1)
        return {g: _less_unproved_loans(document.station(g, kept[g]), g) for g in kept}

    @cached_property
    def placed(self) -> list[Mention]:
        """The antennas' figures, and the sizes and other inputs that any of them might have."""
        figures = (m for group in self.antennas for m in group.mentions if m.is_figure)
        inputs = filter(_is_surely_an_input, self.mentions)
        return [*(figure for figure in figures if figure.may_be is not Aside.METER), *inputs]

    @cached_property
    def entries(self) -> list[Entry]:
        lost = [m for m in self.mentions if m.is_figure and m.certainty > Certainty.GUESS]
        return list(tally(self.statements, self.placed, lost, list(self.antennas.values())))

    def stations(self) -> list[Station]:
        """Each with the other numbers that stand in its part of the text."""
        starts = [min(m.statement.position for m in group.mentions) for group in self.antennas]
        order = sorted(range(len(starts)), key=starts.__getitem__)
        own: list[list[Entry]] = [[] for _ in starts]
        for entry in self.entries if starts else ():
            at = bisect_right(order, entry.statement.position, key=starts.__getitem__)
            own[order[max(at - 1, 0)]].append(entry)
        return list(map(with_entries, self.antennas.values(), own))


def with_entries(station: Station, entries: list[Entry]) -> Station:
    unplaced = (entry.unplaced for entry in entries if entry.unplaced)
    kinds = (entry.aside for entry in entries if entry.aside)
    return replace(
        station,
        unplaced=(*station.unplaced, *unplaced),
        set_aside=tuple(dict.fromkeys([*station.set_aside, *kinds])),
    )


def _less_a_table_of_changes(mentions: list[Mention], statements: list[Statement]) -> list[Mention]:
    """One that sets the licensed inputs beside the proposed, which are worked out elsewhere."""
    header = next((row for row in statements if _BEFORE_AND_AFTER.search(row.text)), None)
    if header is None:
        return mentions
    table = set(takewhile(lambda row: row.heading == header.heading, statements[header.position :]))
    rest = [mention for mention in mentions if mention.statement not in table]
    is_worked_there = any(m.is_figure for m in mentions if m.statement in table)
    is_worked_elsewhere = figures_among(rest) and _is_complete(Group(rest))
    return rest if is_worked_elsewhere and not is_worked_there else mentions


def _is_surely_an_input(mention: Mention) -> bool:
    """A "length" may as well be that of a region."""
    is_sure = mention.certainty > Certainty.GUESS and mention.topic is not Quantity.WIDTH
    return is_sure and not mention.is_figure


def _with_shared(group: Group, groups: list[Group]) -> ByTopic:
    """An input that is stated once for all may stand with the first antenna, or the one before."""
    found = by_topic(group.mentions)
    sure = {m.topic for m in group.mentions if m.certainty > Certainty.GUESS}
    position = groups.index(group)
    needs_a_loan = position and not _is_complete(group)
    lenders = dict.fromkeys([groups[0], groups[position - 1]] if needs_a_loan else [])
    lacking = ({Quantity.FREQUENCY} if group.column else _SHAREABLE) - sure
    for mention in (m for lender in lenders for m in lender.mentions if m.topic in lacking):
        found[mention.topic].append(mention.doubted())
    return found


def _is_complete(group: Group) -> bool:
    """One with its own size, frequency, gain and power may be of another exhibit altogether."""
    kinds = CORE | {Quantity.GAIN_RATIO: "gain"}
    return {kinds.get(mention.topic) for mention in group.mentions} >= set(kinds.values())


def _less_unproved_loans(station: Station, group: Group) -> Station:
    """An input from another antenna's part stands only if this one's figures bear it out."""
    lines = {mention.statement.origin for mention in group.mentions}
    loans = {key for key, s in station.inputs.items() if s.spot and s.spot.line not in lines}
    unproved = loans - Confirmation(station).borne_out_by.keys() if loans else set()
    return replace(station, inputs={k: s for k, s in station.inputs.items() if k not in unproved})


def _is_an_antenna(group: Group, inputs: dict[Input, Stated]) -> bool:
    """A letter may name a dish, a band and a power, but it works nothing out and lists nothing."""
    figures = {m.topic for m in group.mentions if m.is_figure and m.certainty > Certainty.GUESS}
    in_rows = {m.topic for m in group.mentions if m.certainty >= Certainty.ROW}
    if figures:
        return len(figures) + len(inputs) >= 3
    return len(inputs) >= 4 or (len(inputs) == 3 and len(in_rows) >= 3)


def _decimal_mark(text: str) -> DecimalMark:
    commas = len(re.findall(r"\d,(?:\d{1,2}|\d{4,})(?![\d,])", text))
    return "," if commas > len(re.findall(r"\d\.\d", text)) else "."


def _origins(cleaned: list[str], given: list[str]) -> Iterable[int]:
    """Where each line began, though cleaning may have put the cells of several lines in one."""
    if len(cleaned) == len(given):
        return range(len(given))
    found, at = [], 0
    for line in cleaned:
        ahead = range(at, min(at + _MOST_STACKED, len(given)))
        at = next((n for n in ahead if given[n].split()[:1] == line.split()[:1]), at)
        found.append(at)
        at += 1
    return found
