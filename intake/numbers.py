"""Numbers as people write them: decimal points or commas, and thousands separators."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from intake.faults import Refusal, quoted
from lettering import plain

# Which mark is the decimal one in a number such as "14,250". None: nothing says.
DecimalMark = Literal[".", ","] | None

LONGEST = 64

_NUMBER = re.compile(r"([+-]?) ?([.,]?[0-9](?:[0-9.,]|[ '](?=[0-9]{3}))*)(e[+-]?[0-9]+)?", re.I)
_TWO_READINGS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([., '])[0-9]{3}(\1[0-9]{3})*")
_BARE = re.compile(r"'?(?:[-+.,\d ×x]|to|e(?=[-+\d])|'(?=\d{3}))*\d\.?(?: ?(?:@|at ).*)?", re.I)
# In running text a number ends where its separators stop making sense: "1.2,1.8" is two.
_IN_TEXT = re.compile(
    r"([+-]?)("
    r"[1-9]\d{0,2}(?:[ ']\d{3}(?!\d))+(?:[.,]\d+)?"
    r"|[1-9]\d{0,2}(?:,\d{3}(?!\d))+(?:\.\d+)?"
    r"|[1-9]\d{0,2}(?:\.\d{3}(?!\d))+,\d+(?![.\d])"
    r"|\d+[.,]\d+|\.\d+|\d+"
    r")(e[+-]?\d{1,3}(?!\d))?",
    re.I | re.ASCII,
)
_POWER_OF_TEN = re.compile(r"[+-]?10 ?\^")


class Ambiguous(Refusal):
    """A number with two readings, and nothing to choose between them."""


@dataclass(frozen=True)
class Numeral:
    """A number that stands in running text."""

    value: float
    end: int
    digits: str  # as written, less the sign and the exponent
    step: float  # one unit of the last digit
    other_value: float | None = None  # with the separator in "1,449" taken the other way
    doubtful: bool = False  # "10^3" may be a thousand, or ten with a footnote's mark


def tidy(text: str) -> str:
    """Plain signs, letters and spaces, with raised digits settled as `lettering.plain` says."""
    return " ".join(plain(text).split())


def split_number(text: str, mark: DecimalMark) -> tuple[float, str]:
    """The number that starts the text, and what follows it."""
    match = _NUMBER.match(tidy(text)) if len(text.strip()) <= LONGEST else None
    if not match:
        raise Refusal(f"{quoted(text)} is not a number. Type digits, such as 12.5.")
    if _POWER_OF_TEN.match(match.string):
        raise Refusal(
            f"{quoted(text)} could be a power of ten, or 10 with a footnote's mark. "
            "Write the number out, such as 1000 or 10."
        )
    sign, digits, exponent = match.groups("")
    whole, fraction = _whole_and_fraction(digits, mark)
    if not (whole + fraction).isdigit():
        raise Refusal(f"{quoted(text)} has a separator out of place. Write it like 14250.5.")
    value = float(f"{sign}{whole}.{fraction}{exponent}")
    if not math.isfinite(value):
        raise Refusal(f"{quoted(text)} is too large. Check the exponent.")
    return value, match.string[match.end() :].strip()


def number_at(text: str, position: int, mark: DecimalMark = ".") -> Numeral | None:
    """The number that starts at a position in text that `lettering.plain` gave, if one does."""
    match = _IN_TEXT.match(text, position, position + 2 * LONGEST)
    if not match or len(match[0]) > LONGEST:
        return None
    sign, digits, exponent = match.groups("")
    whole, fraction = _whole_and_fraction(digits, mark or ".")
    if not (whole + fraction).isdigit():
        return None
    value = float(f"{sign}{whole}.{fraction}{exponent}")
    step = float(f"1e{int(exponent[1:] or 0) - len(fraction)}")
    if not math.isfinite(value + step):
        return None
    other = None
    if _TWO_READINGS.fullmatch(digits):
        other = split_number(match[0], "." if mark == "," else ",")[0]
    doubtful = bool(_POWER_OF_TEN.match(text, position))
    return Numeral(value, match.end(), digits, step, other, doubtful)


def _whole_and_fraction(digits: str, mark: DecimalMark) -> tuple[str, str]:
    if _TWO_READINGS.fullmatch(digits):
        if mark is None and "," in digits:
            raise Ambiguous(two_readings(digits))
        shown: str = mark or "."
    else:
        shown = _decimal_mark(digits)
    whole, _, fraction = digits.partition(shown)
    return re.sub(r"\D", "", whole) if _GROUPED.fullmatch(whole) else whole, fraction


def is_bare(value: str | float) -> bool:
    """Whether a number, or a range of them, is written with no unit."""
    return not isinstance(value, str) or bool(_BARE.fullmatch(tidy(value[:LONGEST])))


def _decimal_mark(digits: str) -> str:
    """The decimal mark of a number that has only one reading."""
    last = "," if digits.rfind(",") > digits.rfind(".") else "."
    return last if digits.count(last) <= 1 else {",": ".", ".": ","}[last]


def mark_shown(texts: Iterable[str]) -> DecimalMark:
    """The decimal mark that these numbers prove, unless they show neither or both."""
    marks = {
        _decimal_mark(digits)
        for digits in map(_digits, texts)
        if ("," in digits or "." in digits) and not _TWO_READINGS.fullmatch(digits)
    }
    return "." if marks == {"."} else "," if marks == {","} else None


def doubtful_mark(text: str) -> str:
    """The separator in a number that reads two ways, such as "14,250"; else nothing."""
    digits = _digits(text)
    return digits[-4] if _TWO_READINGS.fullmatch(digits) else ""


def two_readings(text: str) -> str:
    digits = _digits(text)
    whole, fraction = digits[:-4], digits[-3:]
    return (
        f"{quoted(text)} is ambiguous: it could be {whole}{fraction} or {whole}.{fraction}, and "
        "nothing in the file shows whether its decimal mark is a point or a comma. Write it "
        "without a thousands separator, or with other than three decimals."
    )


def _digits(text: str) -> str:
    match = _NUMBER.match(tidy(text[:LONGEST]))
    return match[2] if match else ""


def exact(value: float) -> str:
    """Digits that read back as this very number, with no separators."""
    digits = format(Decimal(repr(value)).normalize(), "f")
    return digits if len(digits) < LONGEST else repr(value)
