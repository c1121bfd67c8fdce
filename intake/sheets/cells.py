"""One cell as the value of its field."""

import re
from typing import NamedTuple

from intake.faults import Refusal, quoted
from intake.numbers import LONGEST, DecimalMark, is_bare, split_number, tidy
from intake.sheets.asides import less_asides, less_per_carrier, transmit_side
from intake.sheets.column_units import own_unit, unit_beside
from intake.sheets.fields import Column, Compound
from intake.sheets.grid import ERROR, Cell, Formatted, Row, Unseen, as_text, is_error, is_nothing
from intake.sheets.heading import Heading
from intake.sheets.labels import side_named
from intake.units import COUNT, FRACTION, KILOHERTZ, MEGAHERTZ, Measure, is_unit

# Spreadsheet formulas start like this, so exports guard such text with an apostrophe.
GUARDED = re.compile(
    rf"'*(?:[=+\-@\t\r]|(?:n/?a|n\.a\.|none|null|[–—]|{ERROR.pattern})$)", re.IGNORECASE
)

_ABSENT = re.compile(
    r"(?:no|nil|none|absent|not (?:applicable|fitted|used|present|installed))(?: \(.*\))?\.?"
    r"|no (?:sub-?reflector|sub|radome)",
    re.IGNORECASE,
)
_ONE_NUMBER = re.compile(r"-?[\d.,]+(?:e[-+]?\d+)?", re.I)
_SIDE = re.compile(r"(?<![a-z])[nsew](?:orth|outh|ast|est)?(?![a-z])", re.I)
_DATUM = re.compile(r",? ?\(?\b(?:nad|wgs)[ -]?\d\d\b\)?", re.I)
_NAMES = ("name", "manufacturer", "model")
_BOTH_WAYS = (Compound.RANGE, Compound.AT_FREQUENCY)  # a frequency and a gain
_JOINS = {
    Compound.RANGE: re.compile(
        # Form 312 prints a band's edges with only a space between them.
        r"(.*?\d.*?) ?(?:-|~|\.\.+|\b(?:to|thru|through)\b|(?:(?<=\d{4})|(?<=\.\d\d)) (?=\d{4}))"
        r" ?(\d.*)",
        re.I,
    ),
    Compound.SIDES: re.compile(r"(.*?\d.*?) ?(?:[x×*/]|\bby\b) ?([\d.].*)", re.I),
    Compound.AT_FREQUENCY: re.compile(
        r"(.*?\d.*?) ?(?:\(?(?:@|\bat\b)|\((?=.*Hz)) ?(\d[^)]*)\)?", re.I
    ),
}
# "2.4 m (8 ft)" or "100 W / 20 dBW".
_TWICE = re.compile(r"(.*\d.*?) ?(?:\(|(?<=[A-Za-z]) ?[/=] ?)(\d.*?[^\d)])\)?")
_SEVERAL = re.compile(r"\d+ ?[x×*] ?\d.*|\d.*[x×*] ?\d+", re.I)
_PER_HERTZ = re.compile(r"/ ?\d+ ?[kM]?Hz", re.I)
_SO_MANY = re.compile(r"[x×]? ?(\d+) ?(?:[x×]|carriers?|cxrs?|ea\.?|each|pcs)?", re.I)
# 47 CFR 2.201 and 2.202: a bandwidth in four characters, three symbols, and two optional ones.
_EMISSION = re.compile(
    r"(?=[\dHKMG]{4}[A-Z])(\d{0,3})([HKMG])(\d{0,3})[A-Z][\dX][A-Z][A-Z-]{0,2}", re.I
)


class Pair(NamedTuple):
    """The two figures of a compound cell, each in its stored unit."""

    first: float
    second: float


def value_of(row: Row, heading: Heading, mark: DecimalMark) -> object:
    """None where the cell says nothing."""
    column, cell = heading.column, row[heading.index]
    assert column is not None
    if cell == "" or (is_nothing(cell) and (column.info.number or not column.info.required)):
        return None
    if is_error(cell):
        raise Refusal(f"{cell} is a spreadsheet's error, not a value. Mend the formula.")
    if heading.index in row.struck:
        raise Refusal("This is struck through. Replace it, clear it or remove the line through it.")
    _check_seen(row, heading, column)
    if isinstance(cell, str) and len(cell) > 3 and cell.startswith('="') and cell.endswith('"'):
        cell = cell[2:-1]  # how some programs keep Excel from changing a value
    if isinstance(cell, str) and "/" in cell and column.compound in _BOTH_WAYS:
        cell = transmit_side(cell, heading.text)
    unit = heading.unit if heading.overrules else own_unit(row, heading) or heading.unit
    if column.is_coordinate:
        return _coordinate(cell, unit, column)
    if column.info.number is None:
        return _text(as_text(cell), column)
    return _number(cell, unit, row, heading, mark)


def _check_seen(row: Row, heading: Heading, column: Column) -> None:
    """A hidden value may be stale or meant, so it is neither believed nor dropped."""
    cell = row[heading.index]
    if isinstance(cell, Unseen) and column.name not in _NAMES:
        raise Refusal(
            f"This cell's format or color hides {quoted(as_text(cell))}. Does that hold? "
            "Show it, clear it or type the value again."
        )
    unit = "" if heading.unit_index is None or heading.overrules else row[heading.unit_index]
    if isinstance(unit, Unseen):
        raise Refusal(
            f"The unit beside this, {quoted(as_text(unit))}, is hidden. Show or clear it."
        )


def _number(cell: Cell, unit: str, row: Row, heading: Heading, mark: DecimalMark) -> object:
    column = heading.column
    assert column is not None
    assert column.info.number is not None
    measure = column.info.number.measure
    if isinstance(cell, Formatted):
        _check_unit_beside(row, heading, cell.unit, measure)
        cell = cell.value
    elif isinstance(cell, str) and heading.unit_index is not None:
        _check_unit_beside(row, heading, cell.lstrip("+-−0123456789., "), measure)
    if measure is COUNT and not is_unit(unit):  # such as "carriers" or "each"
        unit = ""
    unit = less_per_carrier(unit, column)
    if isinstance(cell, str) and (_ABSENT.fullmatch(cell) or _is_always_on(cell, column)):
        return None
    value = _figures(cell, unit, column, measure, mark)
    is_bare_fraction = measure is FRACTION and not unit and is_bare(cell)
    if is_bare_fraction and isinstance(value, float) and 10 <= value <= 100:
        return value / 100  # no efficiency is above 1, so this can only be a percentage
    return None if value in (0, (0, 0)) and column.optional_part else value


def _is_always_on(text: str, column: Column) -> bool:
    return column.name == "duty_cycle_percent" and text.casefold() in ("continuous", "cw", "24/7")


def _text(text: str, column: Column) -> object:
    if column.info.choices:
        return type(column.info.choices[0]).named(text) or text
    return text[1:] if text.startswith("'") and GUARDED.match(text) else text


def _coordinate(cell: Cell, unit: str, column: Column) -> object:
    """Read as text even from a number, since a longitude needs its side or its sign."""
    text = as_text(cell.value if isinstance(cell, Formatted) else cell).removeprefix("'")
    text = _DATUM.sub("", text).strip()
    side = side_named(unit)
    is_signed = side in ("E", "N") and text.startswith(("-", "−", "+"))  # "°E" over signed numbers
    if side and not is_signed and not _SIDE.search(text):
        text = f"{text} {side}"
    assert column.info.reader is not None
    return column.info.reader.read(text, ".")


def _check_unit_beside(row: Row, heading: Heading, unit: str, measure: Measure) -> None:
    beside = "" if heading.overrules or unit == "%" else unit_beside(row, heading)
    if measure.knows(beside) and measure.knows(unit) and not measure.same(beside, unit):
        raise Refusal(
            f"Is the unit {unit}, as this cell shows, or {beside}, as the one beside it says? "
            "Make the two agree."
        )


def _figures(
    cell: Cell, unit: str, column: Column, measure: Measure, mark: DecimalMark
) -> float | Pair:
    if not isinstance(cell, str):
        return measure.convert(cell, unit)
    text = cell.removeprefix("'")
    if len(text) > LONGEST or _ONE_NUMBER.fullmatch(text):
        return measure.parse(text, mark, unit)
    text = less_asides(tidy(text), column)
    if column.is_power and _SEVERAL.fullmatch(text):
        raise Refusal(f"Do the parts of {quoted(text)} transmit at once? Type the most that does.")
    if measure is COUNT and (count := _SO_MANY.fullmatch(text)):
        text = count[1]
    if measure is KILOHERTZ and (emission := _EMISSION.fullmatch(text)):
        whole, letter, fraction = emission.groups()
        return measure.convert(float(f"0{whole}.{fraction}"), f"{letter.upper().strip('H')}Hz")
    if column.compound and (both := _JOINS[column.compound].fullmatch(text)):
        return _pair(both[1], both[2], unit, column, measure, mark)
    if not _PER_HERTZ.search(text) and (again := _TWICE.fullmatch(text)):
        value, other = (measure.parse(part, mark, unit) for part in again.groups())
        if measure.agree(value, other):
            return value
    return measure.parse(text, mark, unit)


def _pair(
    first: str, second: str, unit: str, column: Column, measure: Measure, mark: DecimalMark
) -> Pair:
    if column.compound is Compound.AT_FREQUENCY:
        return Pair(measure.parse(first, mark, unit), frequency_named(second, mark))
    unit = split_number(second, mark)[1] or unit  # "14.0-14.5 GHz"
    return Pair(measure.parse(first, mark, unit), measure.parse(second, mark, unit))


def frequency_named(text: str, mark: DecimalMark = ".") -> float:
    """The frequency beside a gain, in MHz. Form 312 leaves out the GHz."""
    value, unit = split_number(text, "," if "g" in text.lower() and "," in text else mark)
    return MEGAHERTZ.convert(value, unit or ("GHz" if value < 100 else ""))
