"""The units that a field accepts, and their conversion to the one it is stored in."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache

from intake.faults import Refusal, quoted
from intake.numbers import LONGEST, DecimalMark, split_number, tidy

Conversion = Callable[[float], float]

_FEET_AND_INCHES = re.compile(r"(\d+) ?(?:'|ft|feet)[ -]?(\d+(?:\.\d+)?) ?(?:\"|''|in|inches)")
_PER_BANDWIDTH = re.compile(r"(?:/|per)\d*[km]?hz")
_OVER_AN_AREA = re.compile(
    r"(?P<power>(?:[muμ]|milli|micro)?w(?:atts?)?)"
    r"(?:(?:/|per)(?P<area>[a-z]+2?)|[·*]?(?P<length>c?m)-2)"
)
_UNIT_WORD = re.compile(r" ?(?:[^\W_]+|\^?-[12]|\^2|[%°'\"/·.()])")
_MOST_UNIT_WORDS = 7  # "dBW / 4 kHz", "milliwatts per sq. cm"

# Units written out, and the symbol that each stands for. A final "s" may follow.
_WRITTEN_OUT = {
    "cm": "centimeter centimetre cm",
    "mm": "millimeter millimetre",
    "km": "kilometer kilometre",
    "m": "mtr",
    "yd": "yard yd",
    "nmi": "nauticalmile",
    "m2": "squaremeter squaremetre sqmeter sqmetre meter2 meters2 meterssquared "
    "metersquared metre2 metres2 msquared msq",
    "cm2": "squarecentimeter squarecentimetre sqcm sqcentimeter centimeter2 centimeters2 "
    "centimetersquared centimeterssquared cmsquared cmsq",
    "ft2": "squarefeet squarefoot sqfeet feet2",
    "in2": "squareinch squareinche sqinch sqinche inch2 inches2",
    "hz": "hertz",
    "khz": "kilohertz",
    "mhz": "megahertz",
    "ghz": "gigahertz",
    "kw": "kilowatt",
    "milliwatt": "milliwatt",
    "db": "decibel",
    "dbw": "dbwatt db(w) decibelwatt",
    "dbm": "dbmw db(mw)",
    "deg": "deg",
    "rad": "radian",
    "%": "percentage",
    "s": "second",
    "ms": "millisecond msec",
    "uw": "μw microwatt",
}
_SYMBOLS = {
    word + plural: symbol
    for symbol, words in _WRITTEN_OUT.items()
    for word in words.split()
    for plural in ("", "s")
}


@dataclass(frozen=True, eq=False)
class Measure:
    """A kind of quantity. Spellings are matched whatever their case."""

    unit: str
    examples: str
    spellings: dict[str, Conversion] = field(default_factory=dict)

    def knows(self, unit: str) -> bool:
        return _spelling(unit) in self.spellings

    def convert(self, value: float, unit: str) -> float:
        spelling = _spelling(unit)
        if not spelling:
            return value
        if spelling == "mw" and "mW" not in unit and self.knows("mw"):
            raise Refusal(f"{quoted(unit)} could be megawatts or milliwatts. Write mW, or use W.")
        if spelling not in self.spellings:
            if self.knows("dbw") and _PER_BANDWIDTH.search(spelling):
                raise Refusal(
                    f"{quoted(unit)} is a density, not the total. State the power of the whole "
                    "carrier, or in a sheet give the density and the bandwidth a column each."
                )
            raise Refusal(f"{quoted(unit)} is not a unit of this field. Type {self.examples}.")
        try:
            converted = self.spellings[spelling](value)
        except (OverflowError, ValueError):
            raise Refusal(f"{value:g} {unit} is out of range. Type {self.examples}.") from None
        # Twelve digits drop the binary dust of a conversion: 8 ft is 2.4384 m.
        return converted if converted == value else float(f"{converted:.12g}")

    def parse(self, text: str, mark: DecimalMark = ".", unit: str = "") -> float:
        """Read "8 ft" or "14.25". A bare number is in `unit`, or else in the stored unit."""
        if self.knows("ft") and (both := _FEET_AND_INCHES.fullmatch(tidy(text[:LONGEST]).lower())):
            return self.convert(12 * float(both[1]) + float(both[2]), "in")
        value, written = split_number(text, mark)
        return self.convert(value, written or unit)

    def same(self, unit: str, other: str) -> bool:
        """Whether two spellings are one unit, as "ft" and "feet" are."""
        first, second = (self.spellings.get(_spelling(name)) for name in (unit, other))
        if first is None or second is None:
            return _spelling(unit) == _spelling(other)
        return math.isclose(first(7), second(7))

    def agree(self, value: float, other: float) -> bool:
        """Whether two figures are one, as far as rounding in different units can tell."""
        if self.unit.startswith("dB"):
            return abs(value - other) <= 0.1
        return math.isclose(value, other, rel_tol=0.001 if self.knows("ghz") else 0.025)

    def show(self, value: float, figures: int = 10) -> str:
        digits = f"{value:,.{figures}g}".replace("-", "−", value < 0)
        return f"{digits}{'' if self.unit in ('', '°', '%') else ' '}{self.unit}"


def is_unit(text: str) -> bool:
    """Whether the text is a unit of any quantity."""
    return len(text) <= LONGEST and _spelling(text) in _EVERY_SPELLING


def unit_at(text: str, position: int) -> tuple[Measure, str] | None:
    """The longest unit that starts at a position in plain text: its measure, and its own words.

    Where a unit suits several measures, the first in `_IN_RUNNING_TEXT` is given.
    """
    ends = [position]
    while len(ends) <= _MOST_UNIT_WORDS and (
        word := _UNIT_WORD.match(text, ends[-1], position + LONGEST)
    ):
        ends.append(word.end())
    for end in reversed(ends[1:]):
        written = text[position:end]
        if not written.endswith(".") and (measure := _MEASURE_OF.get(_spelling(written))):
            return measure, written
    return None


@lru_cache(maxsize=4096)
def _spelling(unit: str) -> str:
    spelling = re.sub(r"[\s.^_]", "", tidy(unit)).lower()
    if over := _OVER_AN_AREA.fullmatch(spelling):
        area = over["area"] or f"{over['length']}2"
        power = _SYMBOLS.get(over["power"], over["power"]).removesuffix("atts").removesuffix("att")
        return f"{power.replace('milli', 'm')}/{_SYMBOLS.get(area, area)}"
    return _SYMBOLS.get(spelling, spelling)


def _decibels(ratio: float) -> float:
    return 10 * math.log10(ratio)


def _plus(decibels: float) -> Conversion:
    return lambda value: value + decibels


def _scaled(factors: dict[str, float], stored: float = 1) -> dict[str, Conversion]:
    def times(factor: float) -> Conversion:
        return lambda value: value * factor

    return {name: times(f / stored) for names, f in factors.items() for name in names.split()}


_METRES = {
    "m metre metres meter meters": 1,
    "cm": 0.01,
    "mm": 0.001,
    "km": 1000,
    "ft foot feet '": 0.3048,
    "in inch inches \" ''": 0.0254,
    "yd": 0.9144,
    "mi mile miles": 1609.344,
    "nmi": 1852,
}
_HERTZ = {"hz": 1, "khz": 1e3, "mhz": 1e6, "ghz": 1e9}
_BANDWIDTHS = {"hz": 1, "khz": 1e3, "4khz": 4e3, "40khz": 4e4, "mhz": 1e6, "1mhz": 1e6}

COUNT = Measure("", "a whole number, such as 2")
METRES = Measure("m", "2.4 m, 84 cm, 8 ft or 15 in", _scaled(_METRES))
CENTIMETRES = Measure("cm", "13.3 cm, 133 mm or 5 in", _scaled(_METRES, 0.01))
SQUARE_METRES = Measure(
    "m²",
    "1.13 m2 or 12 ft2",
    _scaled({"m2 sqm": 1, "cm2": 1e-4, "ft2 sqft": 0.3048**2, "in2 sqin": 0.0254**2}),
)
MEGAHERTZ = Measure("MHz", "14250 MHz or 14.25 GHz", _scaled(_HERTZ, 1e6))
KILOHERTZ = Measure("kHz", "10 kHz or 500 Hz", _scaled(_HERTZ, 1e3))
WATTS = Measure(
    "W",
    "40 W, 16 dBW or 46 dBm",
    _scaled({"w watt watts": 1, "kw": 1e3, "mw milliwatt": 1e-3, "uw": 1e-6})
    | {"dbw": lambda db: 10 ** (db / 10), "dbm": lambda db: 10 ** (db / 10 - 3)},
)
DBW = Measure(
    "dBW",
    "72.6 dBW or 102.6 dBm",
    _scaled({"dbw": 1})
    | {
        "dbm": lambda db: db - 30,
        "kw": lambda kilowatts: _decibels(kilowatts) + 30,
    }
    | dict.fromkeys(("w", "watt", "watts"), _decibels),
)
DBW_PER_4_KHZ = Measure(
    "dBW/4 kHz",
    "-14 dBW/4 kHz or -50 dBW/Hz",
    {
        f"{power}{per}{width}": _plus(offset + _decibels(4e3 / hertz))
        for power, offset in {"dbw": 0, "dbm": -30}.items()
        for per in ("/", "per", "")
        for width, hertz in _BANDWIDTHS.items()
    },
)
DBI = Measure(
    "dBi",
    "43.2 dBi",
    _scaled({"dbi dbic db": 1})
    | {"dbd": _plus(2.15)}
    | dict.fromkeys(("ratio", "linear", "numeric"), _decibels),
)
DECIBELS = Measure("dB", "0.5 dB", _scaled({"db": 1}))
DB_PER_KELVIN = Measure("dB/K", "12.5 dB/K", _scaled({"db/k dbk db": 1}))
PERCENT = Measure("%", "50%", _scaled({"% percent pct": 1, "fraction ratio decimal": 100}))
FRACTION = Measure("", "0.65 or 65%", _scaled({"% percent pct": 0.01, "fraction ratio decimal": 1}))
DEGREES = Measure(
    "°", "10 or 10°", _scaled({"° deg degree degrees": 1, "rad radians": 180 / math.pi})
)
MILLISECONDS = Measure("ms", "100 ms or 0.1 s", _scaled({"ms": 1, "s sec": 1000}))
MW_PER_CM2 = Measure(
    "mW/cm²",
    "0.5 mW/cm2 or 5 W/m2",
    _scaled({"mw/cm2": 1, "w/m2": 0.1, "w/cm2": 1e3, "mw/m2": 1e-4, "uw/cm2": 1e-3, "uw/m2": 1e-7}),
)

MEASURES = {name.lower(): found for name, found in list(vars().items()) if type(found) is Measure}
_EVERY_SPELLING = {spelling for measure in MEASURES.values() for spelling in measure.spellings}
_IN_RUNNING_TEXT = (
    *(MW_PER_CM2, METRES, SQUARE_METRES, MEGAHERTZ, WATTS, DECIBELS, PERCENT, DBI),
    *(DBW_PER_4_KHZ, DB_PER_KELVIN, DEGREES, MILLISECONDS),
)
_NOT_IN_RUNNING_TEXT = {"ratio", "linear", "numeric", "fraction", "decimal"}
_MEASURE_OF = {
    spelling: measure
    for measure in reversed(_IN_RUNNING_TEXT)
    for spelling in measure.spellings.keys() - _NOT_IN_RUNNING_TEXT
}
