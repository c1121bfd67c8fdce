"""A number as its format shows it: `0.0,"kW"` shows 1500 as 1.5 kW."""

import operator
import re
from dataclasses import dataclass
from functools import cached_property, lru_cache

from intake.sheets.books._colors import WHITE, is_invisible
from intake.sheets.grid import Cell, Formatted
from lettering import plain

_PIECE = re.compile(
    r'"(?P<quoted>[^"]*)"?'
    r"|\\(?P<escaped>.)"
    r"|\[\$(?P<currency>[^\]]*?)(?:-[^\]-]*)?\]"
    r"|\[(?P<test>[<>=]{1,2}) ?(?P<bound>-?\d+(?:\.\d+)?)\]"
    r"|\[(?P<white>White|Color ?2)\]"
    r"|\[[^\]]*\]|[_*].|(?P<text>@)"  # color, padding and the place of text show no unit
    r"|(?P<digits>General|\.?[0#?](?:[0#?,./]|E[+-])*)"
    r"|(?P<other>.)",
    re.IGNORECASE | re.DOTALL,
)
_TESTS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}


@dataclass
class _Section:
    """One of the parts between a format's semicolons."""

    words: str = ""
    scale: float = 1
    test: str = ""
    bound: float = 0
    digits: str = ""  # such as "#,##0.00"
    has_text: bool = False
    is_white: bool = False

    def hides(self, fill: str) -> bool:
        is_blank = not (self.digits or self.has_text or any(map(str.isalpha, self.words)))
        return is_blank or (self.is_white and is_invisible(WHITE, fill))

    def holds(self, value: float) -> bool:
        return self.test not in _TESTS or bool(_TESTS[self.test](value, self.bound))

    @cached_property
    def unit(self) -> str:
        """Its words, less the signs, brackets and footnote marks that only decorate the number."""
        words = " ".join(self.words.split()).strip(" ()[]+-−–~≈,:*†‡")
        return words if plain(words).strip() else ""


_GENERAL = _Section()
_FOR_NUMBERS = 3  # a section after these is for text


def as_shown(value: float, number_format: str) -> Cell:
    """With every digit that is stored, whatever the format rounds away."""
    section = _section_for(value, number_format)
    if section.scale != 1:
        value = float(f"{value * section.scale:.13g}")
    return Formatted(value, section.unit) if section.unit and section.digits else value


def as_printed(value: float, number_format: str) -> str:
    """With only the decimals that the format shows, and no thousands separators."""
    section = _section_for(value, number_format)
    mantissa, is_scientific, _ = section.digits.upper().rstrip(",").partition("E")
    if mantissa.strip("0#?,.") or not mantissa:  # General, or a fraction
        digits = f"{value * section.scale:.10g}"
    else:
        decimals = min(len(mantissa.partition(".")[2]), 15)
        digits = f"{value * section.scale:.{decimals}{'e' if is_scientific else 'f'}}"
    return f"{digits} {section.unit}".strip() if section.digits else digits


def hides_number(value: float, number_format: str, fill: str) -> bool:
    """As `;;;` does. Many formats leave a zero blank, which conceals nothing."""
    sections = _sections(number_format)[:_FOR_NUMBERS]
    section = next((section for section in sections if section.holds(value)), None)
    return value != 0 and section is not None and section.hides(fill)


def hides_text(number_format: str, fill: str) -> bool:
    return any(section.hides(fill) for section in _sections(number_format)[_FOR_NUMBERS:])


def _section_for(value: float, number_format: str) -> _Section:
    sections = _sections(number_format)[:_FOR_NUMBERS]
    if not sections:
        return _GENERAL
    section = next((section for section in sections if section.holds(value)), sections[0])
    return section if section.digits else sections[0]  # as where a dash stands for zero


@lru_cache(maxsize=1024)
def _sections(number_format: str) -> tuple[_Section, ...]:
    """The sections, each with its condition; none for the General format."""
    if number_format.casefold() in ("", "general"):
        return ()
    sections = [_Section()]
    for piece in _PIECE.finditer(number_format[:500]):
        if piece["other"] == ";":
            sections.append(_Section())
        else:
            _add(sections[-1], piece)
    if not any(section.test for section in sections):  # positive; negative; zero
        implied = {1: [], 2: [">="]}.get(len(sections), [">", "<"])
        for section, test in zip(sections, implied, strict=False):
            section.test = test
    return tuple(sections[: _FOR_NUMBERS + 1])


def _add(section: _Section, piece: re.Match[str]) -> None:
    if piece["test"]:
        section.test, section.bound = piece["test"], float(piece["bound"])
    elif piece["text"]:
        section.has_text = True
    elif piece["white"]:
        section.is_white = True
    elif digits := piece["digits"]:
        section.digits += digits
        section.scale /= 1000 ** min(len(digits) - len(digits.rstrip(",")), 4)
    else:
        if piece["other"] == "%":
            section.scale *= 100
        section.words += "".join(
            filter(None, piece.group("quoted", "escaped", "currency", "other"))
        )
