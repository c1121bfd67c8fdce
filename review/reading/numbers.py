"""The numbers of a line that are values, and not terms of a formula or the number of a row."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from intake.numbers import DecimalMark, Numeral, number_at
from review.reading.units import NO_UNIT, Dimension, Unit, unit_after

# Where a number may start, and what may not follow it. `intake.numbers` reads it.
_START = re.compile(
    r"(?=[-.\d])(?:(?<![\w.)%])(?<!\d )-|(?<![\w.^,])|(?<=[\dm\"'][x×])|(?<=[A-Za-z)],)"
    r"|(?<=[a-z]{4})(?=\d+\.\d))(?=\.?\d)"
)
_MORE_DIGITS = re.compile(r"[.,]?\d")
_BEGINS_A_VALUE = re.compile(r"(?:^|[:=(]|  |\b(?:of|is|at|to)) ?$")
_OPERATOR_BEFORE = re.compile(r"(?:[*/^×·+] ?\(?|\bx |\^\(?-|[\w)]\(|log )$")
_OPERATOR_AFTER = re.compile(
    r"\)? ?[*/^×·+]|[^\W\d]|\("
    r"| (?!n/a)(?:x|log|pi|CFR|C\.F\.R|[A-Z]2|[^\W\d]|\([^\d]{1,3}2?\))(?!\w)"
)
_MULTIPLIED = re.compile(r" ?[*×·]| x ")
_REFERENCE = re.compile(
    r"(?:table|figure|fig|page|\bpg|\bpp?(?=\.)|note|eqn?|equation|formula|no|bulletin|oet|part"
    r"|exhibit|type|antenna|station|case|site|terminal|region|zone|category|#)s?\.? ?#?\(?$",
    re.I,
)
_OF_A_NAME = re.compile(r"[A-Za-z]-$")
_LACKS_ITS_SQUARE = re.compile(r"/c?m +$")
_CITATION = re.compile(r"(?:§|c\.?f\.?r\.?|sections?|order|edition) ?$", re.I)
_ROW_NUMBER = re.compile(r"\W{0,3} {0,4}[^\W\d_]")
_RANGE = re.compile(r" ?- ?| to | through ")
_BY = re.compile(r" ?[x×] ?| by ", re.I)
# "41.9 / 38.0 dBi" is for transmit and receive, and a station transmits on the higher frequency.
_BOTH_WAYS = (Dimension.GAIN, Dimension.FREQUENCY)
_STEP = r"(?:[^=,; ]|,\d| (?! )){0,120}"
_WORKED = re.compile(rf"={_STEP}(?:[*×·]| x |\)\^|\) ?/){_STEP}(?==)")
_LONGEST = 20
_LONGEST_EXPONENT = 99
_LONGEST_LINK = len(" through ")


@dataclass(frozen=True)
class Number:
    start: int
    end: int  # past its unit, if one follows
    value: float
    step: float  # one unit of the last digit
    digits: str
    unit: Unit = NO_UNIT
    other_value: float | None = None  # with the comma in "1,449" taken the other way
    range_from: float | None = None  # the 14 of "14 to 14.5 GHz"
    by: float | None = None  # the 0.6 of "0.6 × 0.9 m", in meters


def numbers_in(text: str, mark: DecimalMark = ".") -> list[Number]:
    found = _joined(list(_written(text, mark)), text)
    if text.count("=") > 1:
        steps = [range(*step.span()) for step in _WORKED.finditer(text)]
        found = [number for number in found if not any(number.start in step for step in steps)]
    return [number for number in found if _is_value(number, text)]


def _written(text: str, mark: DecimalMark) -> Iterator[Number]:
    end = 0
    for start in (match.start() for match in _START.finditer(text)):
        numeral = _numeral(text, start, mark) if start >= end else None
        if numeral is None:
            continue
        end = numeral.end
        if not _MORE_DIGITS.match(text, end) and _is_of_a_sane_size(numeral):
            unit, past = unit_after(text, end) or (NO_UNIT, end)
            value, step, digits = numeral.value, numeral.step, numeral.digits
            yield Number(start, past, value, step, digits, unit, numeral.other_value)


def _is_of_a_sane_size(numeral: Numeral) -> bool:
    least, most = 10.0**-_LONGEST_EXPONENT, 10.0**_LONGEST_EXPONENT
    return len(numeral.digits) <= _LONGEST and least <= numeral.step <= most


def _numeral(text: str, start: int, mark: DecimalMark) -> Numeral | None:
    """ "2 000 W" is one number, but "Pg 29 530.9 m" and the cells "100 400" are two."""
    numeral = number_at(text, start, mark)
    if numeral is None or " " not in numeral.digits or " 0" in numeral.digits:
        return numeral
    unit, _ = unit_after(text, numeral.end) or (NO_UNIT, 0)
    before = text[max(start - 4, 0) : start]
    is_a_cell = before.endswith("  ") and not text[numeral.end : numeral.end + 2].strip()
    is_a_value = unit is not NO_UNIT and _BEGINS_A_VALUE.search(before)
    if is_a_cell or is_a_value or unit.dimension is Dimension.FREQUENCY:
        return numeral
    return number_at(text[: text.index(" ", start)], start, mark)


def _joined(numbers: list[Number], text: str) -> list[Number]:
    joined = numbers[:1]
    for first, second in pairwise(numbers):
        between = text[first.end : second.start]
        if len(between) <= _LONGEST_LINK and (whole := _as_one(first, between, second)):
            joined[-1] = replace(whole, start=first.start)
        else:
            joined.append(second)
    return joined


def _as_one(first: Number, between: str, second: Number) -> Number | None:
    """A range, a width by a height, or feet and inches."""
    unit = second.unit if first.unit is NO_UNIT else first.unit
    if _BY.fullmatch(between) and unit.dimension is second.unit.dimension is Dimension.LENGTH:
        return replace(second, by=unit.standard(first.value))
    if (unit.name, second.unit.name) == ("ft", "in") and between in ("", " ", "-"):
        return replace(second, value=12 * first.value + second.value)
    if unit != second.unit:
        return None
    if _RANGE.fullmatch(between):
        return replace(second, range_from=first.value)
    if between.strip() == "/" and unit.dimension in _BOTH_WAYS:
        return replace(second, value=max(first.value, second.value), other_value=None)
    return None


def _is_value(number: Number, text: str) -> bool:
    before = text[max(number.start - 12, 0) : number.start]
    if number.unit is not NO_UNIT:
        is_a_factor = before.endswith(("*", "* ", "×", "× ", "^"))
        return not (is_a_factor or _MULTIPLIED.match(text, number.end))
    if _OPERATOR_BEFORE.search(before) or _OPERATOR_AFTER.match(text, number.end):
        return False
    return not (_numbers_the_row(number, text) or _is_a_reference(number, before))


def _numbers_the_row(number: Number, text: str) -> bool:
    is_short = len(number.digits) < 5 and number.value < 100
    begins_the_line = not text[: number.start].strip(" (")
    return is_short and begins_the_line and bool(_ROW_NUMBER.match(text, number.end))


def _is_a_reference(number: Number, before: str) -> bool:
    """Part of a name, or the number of an equation, a note or a table."""
    if _CITATION.search(before):
        return True
    if number.step != 1:
        return False
    if _OF_A_NAME.search(before) or (number.value == 2 and _LACKS_ITS_SQUARE.search(before)):
        return True
    return number.value < 100 and bool(before.endswith(("(", "[")) or _REFERENCE.search(before))
