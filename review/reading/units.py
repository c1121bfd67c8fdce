"""Units in an exhibit's text: those of `intake.units`, and what scanners make of them."""

import re
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache, lru_cache

from intake import units
from intake.faults import Refusal
from studies.exposure.equations import ratio


class Dimension(Enum):
    DENSITY = auto()
    LENGTH = auto()
    AREA = auto()
    FREQUENCY = auto()
    POWER = auto()
    GAIN = auto()
    DECIBELS = auto()
    PERCENT = auto()
    ANGLE = auto()
    OTHER = auto()  # of no use here, such as minutes, or a power in each 4 kHz
    NONE = auto()


_MEASURES = {
    Dimension.DENSITY: units.MW_PER_CM2,
    Dimension.LENGTH: units.METRES,
    Dimension.AREA: units.SQUARE_METRES,
    Dimension.FREQUENCY: units.MEGAHERTZ,
    Dimension.POWER: units.WATTS,
    Dimension.GAIN: units.DBI,
    Dimension.DECIBELS: units.DECIBELS,
    Dimension.PERCENT: units.PERCENT,
    Dimension.ANGLE: units.DEGREES,
}
_DIMENSIONS = {measure: dimension for dimension, measure in _MEASURES.items()}
# The names by which the rest of the reading knows a unit, however it is spelled.
_NAMES = "mW/cm2 W/m2 m cm ft in m2 cm2 ft2 in2 MHz GHz W mW dBW dBm dBi dB % deg"


@dataclass(frozen=True)
class Unit:
    name: str
    dimension: Dimension

    def standard(self, value: float) -> float | None:
        """The value in m, m², MHz, W, dBi or mW/cm². None if it is too large to convert."""
        measure, name = _MEASURES.get(self.dimension), self.name
        try:
            if self.dimension is Dimension.DENSITY and name.startswith("dB"):
                value, name = (
                    float(f"{ratio(value):.4g}"),
                    name.replace("dBW", "W").replace("dBm", "mW"),
                )
            return measure.convert(value, name) if measure else value
        except (Refusal, OverflowError):
            return None


NO_UNIT = Unit("", Dimension.NONE)
_OTHER = Unit("other", Dimension.OTHER)

_M = r"(?:m|rn)"
_W = r"(?:w|vv)(?:atts?)?"
_DB = r"d[b8]"
_PER = r" ?(?:i?/i?|per) ?"  # a scanner may see the stroke twice
_SQUARED = r"(?: ?\^ ?2|[2z?*'°\"]| 2(?![\d.])| squared| sq\b\.?)"


def _over(length: str) -> str:
    """Over its square, though the raised 2 may be lost or misread, or be spelled out."""
    twice = rf"\(?{length} ?[*×·x] ?{length}\)?"
    return rf"{_PER}(?:{twice}|\({length}{_SQUARED}\)|{length}{_SQUARED}?)"


# What the shared table would not know, and the unit that it stands for. The first that fits holds.
_DAMAGED = {
    "mW/cm2": rf"{_M} ?{_W}{_over(f'(?:c ?{_M}|c?em)')}",
    "W/cm2": _W + _over(f"c{_M}"),
    "W/m2": _W + _over(_M),
    "dBW/m2": rf"{_DB} ?\(?{_W}{_over(_M)}",
    "dBW/cm2": rf"{_DB} ?\(?{_W}{_over('cm')}",
    "dBm/cm2": rf"{_DB} ?\(?mw?{_over('cm')}",
    "dBm/m2": rf"{_DB} ?\(?mw?{_over(_M)}",
    "other": rf"(?:{_DB}(?:{_W}|m)?|m?{_W}){_PER}(?:\d{{0,3}} ?[km]?hz|k|kg)"
    r"|minutes?|mins?|hours?|[km]bps|[va]/m|m/s(?:ec)?|km/h|mph|lbs?|kg",
    "cm2": rf"c{_M}(?: ?\^ ?2|[?*'°\"])|crn2",
    "m2": rf"{_M}(?: ?\^ ?2|[?*'°\"])|rn2",
    "MHz": r"rn ?hz",
    "dBW": rf"d8 ?\(?{_W}|db ?vv|db ?\(w",
    "dBm": rf"d8{_M}|dbrn",
    "dBi": r"d8[il1]c?|db[l1]",
    "dB": r"d8",
    "W": r"vv(?:atts?)?",
    "cm": r"crn",
    "m": rf"rn|{_M}ater?s|rneters?",
}
_REPAIRS = list(_DAMAGED)
_ANY_DAMAGE = re.compile(
    "(?:" + "|".join(f"({spelling})" for spelling in _DAMAGED.values()) + r")(?![^\W_])", re.I
)
_LEAD = re.compile(r"-|[·*](?=[^\W\d])|\)?\s*[(\[]?")  # Mathcad multiplies a number by its unit
_UNIT_TEXT = re.compile(
    r"(?:[^\s,;:=]| (?=[^\W\d]|/|\^)(?<!\. )|(?<=/cm) (?=2(?![\d.]))|(?<=/m) (?=2(?![\d.]))){1,36}"
)
_AFTER_INCHES = re.compile(r"[.,)\]]|  | [x×(]| by |$")
_THEN_A_VALUE = re.compile(r"[)\]] *[=:] *-?[\d.,]+")
_STARTS_IN_A_LABEL = re.compile(r"(?<![\w/*^'-])(?<!\d )(?=[^\W\d_]|°)|(?=%)")
_ENDS_IN_A_LABEL = re.compile(r" *(?:[)\]:=,]|$)|  |(?<=%) |(?<=m2) |(?<=m\^2) ")


def mislabeled(unit: Unit, label_words: tuple[str, ...]) -> Unit:
    """A diameter in "cm2" is in centimeters."""
    if unit.dimension is Dimension.AREA and "diameter" in label_words and "area" not in label_words:
        return Unit(unit.name.removesuffix("2"), Dimension.LENGTH)
    return unit


def unit_after(text: str, position: int) -> tuple[Unit, int] | None:
    """The unit that follows a number, and where it ends."""
    found = _led_unit(text, position)
    if found and _labels_the_next_value(text, position, found[1]):
        return None
    return found


def _led_unit(text: str, position: int) -> tuple[Unit, int] | None:
    lead = _LEAD.match(text, position)
    return _unit_at(text, lead.end() if lead else position)


def _labels_the_next_value(text: str, start: int, end: int) -> bool:
    """In "(W/m2)= 46  (mW/cm2)= 4.6", the second unit is not that of 46."""
    value = _THEN_A_VALUE.match(text, end)
    if not value or not re.search(r"[(\[]", text[start:end]):
        return False
    own = _led_unit(text, value.end())
    return not own or bool(_THEN_A_VALUE.match(text, own[1]))


def _unit_at(text: str, position: int) -> tuple[Unit, int] | None:
    stretch = _UNIT_TEXT.match(text, position)
    found = _leading_unit(stretch[0]) if stretch else None
    if found is None:
        return None
    unit, end = found[0], position + found[1]
    written = text[position:end]
    if written.lower() == "in" and not _AFTER_INCHES.match(text, end):
        return None
    is_a_quotation = written[0] in "'\"" and not text[position - 1 : position].isdigit()
    return None if is_a_quotation else (unit, end)


@lru_cache(maxsize=4096)
def _leading_unit(text: str) -> tuple[Unit, int] | None:
    """The unit that the text begins with, and its length."""
    if text[0].isdigit():
        return None
    damaged, known = _ANY_DAMAGE.match(text), units.unit_at(text, 0)
    if damaged and damaged.lastindex and not (known and len(known[1]) > damaged.end()):
        return _repaired(_REPAIRS[damaged.lastindex - 1]), damaged.end()
    return (_named(*known), len(known[1])) if known else None


@cache
def _repaired(name: str) -> Unit:
    if "/" in name:
        return _one_of(Unit(name, Dimension.DENSITY))
    known = units.unit_at(name, 0)
    return _named(*known) if known else _OTHER


def _named(measure: units.Measure, written: str) -> Unit:
    if measure not in _DIMENSIONS:
        return _OTHER
    alike = (name for name in _NAMES.split() if measure.knows(name) and measure.same(name, written))
    return _one_of(Unit(next(alike, written.lower()), _DIMENSIONS[measure]))


@cache
def _one_of(unit: Unit) -> Unit:
    """The first of equal units, so that they can be compared by identity."""
    return unit


@lru_cache(maxsize=1024)
def units_in(label: str) -> tuple[Unit, ...]:
    """The units that a label or a column's heading states, as in "Diameter (m)"."""
    found, end = [], 0
    for start in (match.start() for match in _STARTS_IN_A_LABEL.finditer(label)):
        unit = _unit_at(label, start) if start >= end else None
        if unit and _ENDS_IN_A_LABEL.match(label, unit[1]) and not _is_symbol(label, start, unit):
            found.append(unit[0])
            end = unit[1]
    return tuple(found)


def _is_symbol(label: str, start: int, unit: tuple[Unit, int]) -> bool:
    """A lone "w", "M" or "S" outside brackets names a term of a formula."""
    written = label[start : unit[1]]
    is_a_letter = written in ("w", "M", "in", "s", "S")
    return is_a_letter and (written in "sS" or not label[:start].endswith(("(", "[")))
