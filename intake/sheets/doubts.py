"""Headings that are not understood. One that may change the power stops the import."""

import difflib
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from intake.numbers import LONGEST
from intake.sheets.column_units import own_unit
from intake.sheets.columns import column_named
from intake.sheets.fields import Column
from intake.sheets.grid import Row, as_text, is_error, is_figure, is_nothing
from intake.sheets.heading import Heading, Question
from intake.sheets.labels import bare_unit, less_its_unit, spelled_plainly
from intake.sheets.statements import UNIT_WORDS, Statement, statements_in, subject_of
from intake.units import COUNT, WATTS
from intake.values import squash

_ROWS_SAMPLED = 300

_NOTES = subject_of("note comment remark ignore")
# A study's results, electric power, and things that only identify or describe.
_NEVER_POWER = subject_of(
    "field region surface limit mpe distance exposure serial part id horizon noise model "
    "manufacturer price cost weight consumption supply mains ac dc ice deice deicing icing heater "
    "heating heat hvac generator genset draw load electrical electric battery solar lnb lna "
    "sensitivity threshold flux sfd handling slot arc longitude reflected prime stability if "
    "psu turbine pump motor"
)
# The rest of a link budget and of a license, unless the heading also has a word of _SURELY_POWER.
_SELDOM_POWER = subject_of(
    "ground keep margin compliance path space rain atmospheric pointing return isolation "
    "temperature phone call item row page site station voltage ups lead rack orbit modem "
    "orbital availability sidelobe install cloud scintillation implementation mismatch fsl fspl "
    "gas gaseous polarization spreading"
)
_SURELY_POWER = subject_of("carrier duty amplifier transmitter flange eirp channel upc aupc")
# What belongs to the satellite, to the mains, or to another direction than the beam's.
_ELSEWHERE = re.compile(
    r"satellite|\bsat\b|transponder(?!s)|xpdr|off[- ]?axis|beacon|^amps$|power factor", re.I
)
_OTHER_UNIT = re.compile(r"\b(?:k?V(?:AC|DC|A)?|[kMG]?(?:bps|sps|baud)|volts?|kg|lbs?)\b|\(A\)")
_COUNTS = re.compile(r"\b(?:number|no|nr|num|qty|quantity|count|many|n)\b|#", re.I)
_ONLY_A_COUNT = subject_of("number no nr n x nc ncxr ncarr factor times multiple")
_MULTIPLIES = subject_of("multiplier simultaneous combined")
_POLARIZATION = subject_of("pol polarization polarisation")
_ROW_NUMBERS = subject_of("number no n nr line unit")
_IDENTIFIER = re.compile(r"\w\.? (?:no|nr|number|#)\W*$", re.I)  # "Job no.", not "No. of HPAs"
_DATE = re.compile(r"\d+([-/.])\d+\1\d+|\d\d?:\d\d")  # or a time of day
_RESULT_UNIT = re.compile(r"w ?/ ?c?m\b|/ ?c?m[2²^]", re.I)
_SEVERAL = re.compile(
    r"(?:x ?)?(?:[2-9]|[1-9]\d{1,2})(?![\d.,:+/-])|two|three|four|five|six|eight|dual|double|multi",
    re.I,
)
_WHAT_A_POWER_IS = re.compile(
    r"(total )?(eirp|flange|per carrier|density|per 4 ?khz)\b.{0,12}", re.I
)


@dataclass(frozen=True)
class _Unknown:
    heading: Heading
    subject: frozenset[str]
    texts: list[str]
    units: set[str]


def questioned(heading: Heading, rows: Sequence[Row], columns: Sequence[Column]) -> Heading:
    """The heading with a question, if it is not understood and cannot just be left out."""
    if heading.column or heading.chosen or heading.left_out:
        return heading
    unknown = _unknown(heading, rows)
    if not unknown.texts or _is_harmless(unknown):
        return heading
    if _holds_units(unknown):
        return _asking(heading, "units", "write its units in the cells that they are for")
    if likely := _likely(unknown, [column for column in columns if column.cues]):
        advice = (
            f'head it "{likely.info.label}" only if it is exactly that; otherwise allow for it in '
            "the other columns"
        )
        return _asking(heading, "something that changes the power", advice)
    return heading


def remarks_in_notes(headings: Sequence[Heading], rows: Sequence[Row]) -> Iterator[Statement]:
    """A note such as "power in dBm" is about its row alone, so it can only raise a question."""
    for heading in headings:
        cells = () if heading.column or heading.chosen else rows[:_ROWS_SAMPLED]
        for text in dict.fromkeys(as_text(row[heading.index]) for row in cells):
            for found in statements_in(text, heading.place, doubtful=True):
                if found.subject or bare_unit(text):
                    yield replace(found, amid_rows="power" in found.subject)


def _unknown(heading: Heading, rows: Sequence[Row]) -> _Unknown:
    filled = [row for row in rows[:_ROWS_SAMPLED] if not is_nothing(row[heading.index])]
    texts = [as_text(row[heading.index])[:LONGEST] for row in filled]
    typed = (bare_unit(text.lstrip("+-−0123456789., ")) for text in texts if is_figure(text))
    units = {heading.unit, *(own_unit(row, heading) for row in filled), *typed} - {""}
    wording = spelled_plainly(heading.text[:1000]).replace("#", " number ")
    return _Unknown(heading, subject_of(wording), texts, units)


def _is_harmless(unknown: _Unknown) -> bool:
    subject = unknown.subject
    if subject & (_NOTES | _NEVER_POWER) or _is_of_something_else(unknown):
        return True
    if _IDENTIFIER.search(unknown.heading.text) and not subject & _SURELY_POWER:
        return True
    if all(map(_DATE.match, unknown.texts)):
        return True
    if any(map(_RESULT_UNIT.search, [unknown.heading.text, *unknown.units])):
        return True
    return subject <= _ROW_NUMBERS and _counts_the_rows(unknown.texts)


def _is_of_something_else(unknown: _Unknown) -> bool:
    text, subject = unknown.heading.text, unknown.subject
    is_count = bool(_COUNTS.match(text))
    if _ELSEWHERE.search(text) and not is_count:
        return True
    is_power = "power" in subject or any(map(WATTS.knows, unknown.units))
    is_sure = is_count or subject & _SURELY_POWER or (is_power and "rain" in subject)
    return bool(subject & _SELDOM_POWER) and not is_sure


def _counts_the_rows(texts: list[str]) -> bool:
    numbers = [int(text) for text in (text.rstrip(".") for text in texts) if text.isdecimal()]
    return len(numbers) == len(texts) and numbers[0] == 1 and numbers == sorted(set(numbers))


def _holds_units(unknown: _Unknown) -> bool:
    if unknown.subject & _POLARIZATION:  # "linear" is also a unit of gain
        return False
    like_units = [bool(bare_unit(text)) or text.lower().startswith("db") for text in unknown.texts]
    # Under "Unit", a lone word may be one that is not known; but a first column holds names.
    has_a_word = any(text.isalpha() for text in unknown.texts)
    is_only_unit = unknown.subject <= UNIT_WORDS and has_a_word and unknown.heading.index > 0
    return all(like_units) or bool(
        unknown.subject & UNIT_WORDS and (is_only_unit or any(like_units))
    )


def _likely(unknown: _Unknown, cued: list[Column]) -> Column | None:
    """The field that the column may bear on, by its words, its unit or its cells."""
    if any(map(_WHAT_A_POWER_IS.fullmatch, unknown.texts)):
        return next((column for column in cued if column.is_power), None)
    if not unknown.heading.text:  # a label and its figure, typed beside the table
        named = (column_named(text, columns=cued) for text in unknown.texts if not is_figure(text))
        if found := next(filter(None, named), None):
            return found
    if is_error(unknown.heading.text):
        return next(iter(cued), None)
    bearing = [column for column in cued if _bears_on(unknown, column)]
    return max(bearing, key=lambda column: _shared_words(unknown, column), default=None)


def _bears_on(unknown: _Unknown, column: Column) -> bool:
    """Whether mapping it to this field could be right, and would change a figure."""
    if column.info.number and column.info.number.measure is COUNT:
        return _is_a_count(unknown, column)
    if not any(is_error(t) or (is_figure(t) and re.search("[1-9]", t)) for t in unknown.texts):
        return False
    if column.is_power and any(map(column.heeds, unknown.units)):
        return True
    if _OTHER_UNIT.search(f"{unknown.heading.text} {unknown.texts[0]}"):
        return False
    fits = [column.heeds(unit) or (column.is_power and unit == "dB") for unit in unknown.units]
    return bool(_shared_words(unknown, column)) and (any(fits) or not fits)


def _is_a_count(unknown: _Unknown, column: Column) -> bool:
    """Several of what the column's cues name. "Transponder 14" only says which one."""
    if unknown.units or not any(_SEVERAL.match(text) or is_error(text) for text in unknown.texts):
        return False
    subject, text = unknown.subject, unknown.heading.text
    if subject and (subject <= _ONLY_A_COUNT or subject & _MULTIPLIES or _misspells(text, column)):
        return True
    cues = subject_of(column.cues)
    plurals = subject_of(" ".join(re.findall(r"(\w+)s\b", text[:200], re.I)))
    is_counted = subject & cues and _COUNTS.search(text.replace("/", ""))
    return bool(is_counted or plurals & cues or "uplinks" in text.lower())


def _shared_words(unknown: _Unknown, column: Column) -> int:
    """A misspelled loss is only left out, which errs on the safe side."""
    is_misspelled = column.is_power and _misspells(unknown.heading.text, column)
    return len(unknown.subject & subject_of(column.cues)) + is_misspelled


def _misspells(text: str, column: Column) -> bool:
    letters = squash(less_its_unit(text)[0][:60])
    near = difflib.get_close_matches(letters, column.words, 1, 0.85)
    return bool(near) and abs(len(near[0]) - len(letters)) <= 1


def _asking(heading: Heading, looks_like: str, advice: str) -> Heading:
    question = Question(
        f"This was not understood, and looks like {looks_like}.",
        "choose what it is, or leave it out",
        f'{advice}, and start its heading with "Note" to leave it out',
    )
    return replace(heading, question=question)
