"""Headings that name a field, but that in this sheet may well mean something else."""

import re
from collections.abc import Callable
from dataclasses import replace

from antennas.sheet_rows import kind_named
from intake.faults import quoted
from intake.numbers import is_bare
from intake.sheets.grid import Cell, as_text, is_error, is_figure, is_nothing
from intake.sheets.heading import ASSUMED, Heading, Question
from intake.sheets.labels import bare_unit, less_its_unit
from intake.sheets.statements import subject_of
from intake.sheets.table import Table
from intake.units import MEGAHERTZ, METRES, WATTS
from studies.services.sheets import columns
from studies.services.sheets.columns import BY_KEY

NO_KIND = "names no kind of antenna"
ONLY_NAMES_THE_AMPLIFIER = "names the amplifier, and gives no power"

_ELECTRIC_UNIT = re.compile(r"[(\[](?:k?v(?:ac|dc|a|olts?)?|amps|ac|dc|btu)[)\]]", re.I)
_PART_OF_A_COORDINATE = re.compile(r"(?:lat|lon).*(?:min|sec)", re.I)
_AT_THE_AMPLIFIER = (columns.POWER, columns.TOTAL_POWER)
_A_BARE_SIZE = re.compile(r"[0-3]?\d[.,]\d{1,3}|[1-9]|1[0-9]")
_A_LENGTH = re.compile(r"[\d.,]+(?: ?[x×] ?[\d.,]+)?[ -]?(?P<unit>[a-z'\"]+)\.?", re.I)
_A_POWER = re.compile(r"[-−+]?[\d.,]+[ -]?(?:[km]?w|dB|watts?)", re.I)
_PART_NUMBER = re.compile(r"[1-9]\d{3,}")
_A_ROOF = re.compile(r"roof|building|bldg|penthouse", re.I)
_A_FIGURE = re.compile(r"[^a-z]*\d[^a-z]*(?:$|[a-z]{1,3}\b)", re.I)  # not "2-port linear"
_EVERYDAY = (
    *("area_m2", "antenna.feed_diameter_cm", "band.low_mhz", "band.high_mhz", "terminals"),
    *("near_field_method", "study.license_type", "site.east_m", "site.north_m"),
)
_AT_ITS_HIGHEST = {"maximum", "peak", "rain", "fade", "faded", "worst", "case", "in"}
_COORDINATES = ("study.latitude_deg", "study.longitude_deg")
_YES_OR_NO = ("site.on_building", "meets_25_209", "blanket")


def as_meant(heading: Heading, table: Table) -> Heading:
    if heading.chosen or not _cells(heading, table):
        return heading
    if _holds_only_words(heading, table):
        return heading.without("does not hold what that field takes")
    rule = _RULES.get(heading.key)
    return rule(heading, table) if rule else heading


def _holds_only_words(heading: Heading, table: Table) -> bool:
    """An everyday word such as "Area" or "Method" heads other things too. None of these fields
    is needed, and without one nothing is understated."""
    column = heading.column
    if column is None or heading.key not in _EVERYDAY or heading.text == column.name:
        return False
    values = (table.value(row, heading) for row in table.rows)
    if column.info.choices:
        return not any(value in column.info.choices for value in values)
    texts = [as_text(cell) for cell in _cells(heading, table)]
    return not any(values) and not any(is_error(text) or _A_FIGURE.match(text) for text in texts)


def _cells(heading: Heading, table: Table) -> list[Cell]:
    return [cell for row in table.rows if not is_nothing(cell := row[heading.index])]


def _unknown(heading: Heading, table: Table) -> Heading:
    """A loss matters only after an amplifier's power, and its gain only after its drive."""
    subject = subject_of(heading.text)
    if _names_the_rows(heading, table):
        return replace(heading, column=BY_KEY["name"], vague=True)
    has_amplifier = any(key in table.used for key in _AT_THE_AMPLIFIER)
    flange = table.used.get(columns.FLANGE_POWER)
    may_be_drive = flange and not flange.words & {"flange", "feed", "antenna"}
    if {"amplifier", "gain"} <= subject and may_be_drive and not has_amplifier:
        doubt = "Is the input power this amplifier's drive, so that the output is higher?"
        in_file = 'give the output power, or head the input "Flange power"'
        return replace(heading, question=Question(doubt, "leave this out if it is not", in_file))
    is_needless = flange is not None and not has_amplifier
    if heading.question and "loss" in subject and is_needless:
        return heading.without("is not needed")
    return heading if heading.left_out else replace(heading, question=_doubt(heading, table))


def _doubt(heading: Heading, table: Table) -> Question | None:
    """Of an unknown column that only its neighbors explain."""
    if _continues_the_power(heading, table):
        doubt = "Is this a higher power, in the unit of the one before it?"
        in_file = 'state the highest as the power, and start this heading with "Note"'
        return Question(doubt, "choose the power if so, or leave it out", in_file)
    if _PART_OF_A_COORDINATE.match(heading.text) and "study.latitude_deg" in table.used:
        doubt = "Are these the minutes or seconds of a coordinate?"
        in_file = "put them straight after their degrees"
        return Question(doubt, "leave them out if not", in_file)
    return heading.question


def _continues_the_power(heading: Heading, table: Table) -> bool:
    """A column headed only "Max" or "Rain", with bare numbers, straight after a power."""
    if heading.unit or not heading.words or not heading.words <= _AT_ITS_HIGHEST:
        return False
    before = (h.column for h in table.headings if h.index == heading.index - 1)
    follows = any(column and column.is_power for column in before)
    return follows and any(map(is_bare, _cells(heading, table)))


def _names_the_rows(heading: Heading, table: Table) -> bool:
    """A first column of words, under "Gateway" or "Truck", where nothing else names a station."""
    if heading is not table.headings[0] or table.down or {"name", "antenna_ids"} & set(table.used):
        return False
    if heading.question or heading.left_out or heading.words & {"note", "notes", "band", "status"}:
        return False
    texts = [as_text(row[heading.index]) for row in table.rows]
    return all(0 < len(text) < 70 and re.search(r"[^\W\d]", text) for text in texts)


def _kind(heading: Heading, table: Table) -> Heading:
    kinds = (kind_named(as_text(cell)) for cell in _cells(heading, table))
    is_plain = heading.text.strip().casefold() == "type" and "antenna.diameter_m" in table.used
    return heading.without(NO_KIND) if is_plain and not any(kinds) else heading


def _amplifier(heading: Heading, table: Table) -> Heading:
    """Under a bare "BUC", people also list its make or its part number."""
    if _ELECTRIC_UNIT.search(heading.text):
        return heading.without("is electric power")
    if subject_of(heading.text) != {"amplifier"}:
        return heading
    if "#" in heading.text:
        doubt = "Does this count amplifiers whose powers add, or only number them?"
        in_file = 'state the total as the power, and start this heading with "Note"'
        question = Question(doubt, "choose Carriers if they add, or leave it out", in_file)
        return replace(heading, column=None, question=question)
    texts = [as_text(cell) for cell in _cells(heading, table)]
    others = (other for other in table.headings if other.column and other.index != heading.index)
    has_other = any(other.column and other.column.is_power for other in others)
    if has_other and not any(_may_be_a_power(text) for text in texts):
        return heading.without(ONLY_NAMES_THE_AMPLIFIER)
    if heading.unit_source == ASSUMED and any(map(_PART_NUMBER.fullmatch, texts)):
        doubt = "Is this a power, or a part number? No unit is stated."
        in_file = 'add the unit to its heading, or start that with "Note"'
        question = Question(doubt, "type the unit, or leave it out", in_file)
        return replace(heading, unit_source="", question=question)
    return heading


def _may_be_a_power(text: str) -> bool:
    is_number = is_figure(text) and not re.search(r"\d-\d|[a-z]", text, re.I)
    return bool(is_number or is_error(text) or _A_POWER.search(text))


def _carriers(heading: Heading, table: Table) -> Heading:
    """A column headed "Carrier" may hold each one's name, frequency or power."""
    cells = _cells(heading, table)
    if WATTS.knows(heading.unit):
        return replace(heading, column=BY_KEY[columns.POWER])
    units = {heading.unit} | {bare_unit(as_text(cell).lstrip("0123456789., ")) for cell in cells}
    if any(map(MEGAHERTZ.knows, units)):
        if columns.FREQUENCY in table.used or "band.range" in table.used:
            return heading.without("does not count the carriers")
        return replace(heading, column=BY_KEY[columns.FREQUENCY])
    is_named = not any(is_figure(cell) or is_error(cell) for cell in cells)
    if is_named and heading.text.strip().casefold() == "carrier":
        return heading.without("names the carriers, and does not count them")
    return heading


def _antenna(heading: Heading, table: Table) -> Heading:
    if heading.text.casefold().split()[:1] not in (["antenna"], ["ant"], ["ant."]):
        return heading
    if "#" in heading.text and "antenna_ids" not in table.used:
        return replace(heading, column=BY_KEY["antenna_ids"])
    if table.used.keys() & columns.SIZES or not heading.vague:
        return heading
    unit = less_its_unit(heading.text)[1]
    texts = [as_text(cell) for cell in _cells(heading, table)]
    is_numbered = texts == [str(number) for number in range(1, len(texts) + 1)]
    if not METRES.knows(unit) and (is_numbered or not all(map(_is_a_size, texts))):
        return heading
    is_assumed = not unit and any(map(_A_BARE_SIZE.fullmatch, texts))
    source = ASSUMED if is_assumed else "the heading" if unit else "the cells"
    return replace(heading, column=BY_KEY["antenna.diameter_m"], unit=unit, unit_source=source)


def _is_a_size(text: str) -> bool:
    length = _A_LENGTH.fullmatch(text)
    return METRES.knows(length["unit"]) if length else bool(_A_BARE_SIZE.fullmatch(text))


def _center_height(heading: Heading, table: Table) -> Heading:
    """Heights are above the surface where people stand, and on a roof that is not the ground."""
    if heading.words & {"amsl", "msl", "asl", "sea"}:
        return heading.without("is above sea level, not above the surface where people stand")
    if not heading.words & {"agl", "ground"}:
        return heading
    for other in table.headings:
        texts = [as_text(cell) for cell in _cells(other, table)]
        says_yes = any(re.search(r"[1-9]|^y", text, re.I) for text in texts)
        is_base = other.key == "site.base_m" or _A_ROOF.search(other.text)
        if (is_base and says_yes) or any(map(_A_ROOF.search, texts)):
            return heading.without(
                "is above the ground, though an antenna may be on a roof. Give its center height "
                "above the surface where people stand"
            )
    return heading


def _statement(heading: Heading, table: Table) -> Heading:
    """Only Radhaz's own heading must hold what its field takes; another may hold any words."""
    if heading.column is None or heading.text == heading.column.name:
        return heading
    allowed = ("yes", "no", "y", "n", "true", "false")
    texts = (as_text(cell).casefold() for cell in _cells(heading, table))
    is_plain = heading.key in _YES_OR_NO and all(text in allowed for text in texts)
    return heading if is_plain else heading.without("does not hold what that field takes")


def _coordinate(heading: Heading, table: Table) -> Heading:
    """Only an arc's look angles depend on where the site is, so without one nothing is asked."""
    both = [table.used.get(key) for key in _COORDINATES]
    if {"span.arc", "site.arc_west_deg"} & set(table.used) or None in both:
        return heading
    cells = ((row, h) for h in both if h for row in table.rows if not is_nothing(row[h.index]))
    unread = next((row[h.index] for row, h in cells if table.value(row, h) is None), None)
    if unread is None or any(h and (h.chosen or h.question) for h in both):
        return heading
    return heading.without(
        f"needs coordinates such as 39.5 N and 104.8 W, each with its side, not {quoted(unread)}"
    )


def _address(heading: Heading, table: Table) -> Heading:
    is_letterhead = heading.vague and heading.row is not None
    return heading.without("may be anyone's address") if is_letterhead else heading


_RULES: dict[str, Callable[[Heading, Table], Heading]] = {
    "": _unknown,
    columns.POWER: _amplifier,
    columns.CARRIERS: _carriers,
    "antenna.model": _antenna,
    "antenna.kind": _kind,
    "site.center_height_m": _center_height,
    "study.site_address": _address,
    **dict.fromkeys(_COORDINATES, _coordinate),
    **dict.fromkeys((*_YES_OR_NO, "site.positions"), _statement),
}
