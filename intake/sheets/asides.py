"""Words typed beside a figure that leave its meaning as it is: "400 W TWTA", "2.4-meter"."""

import re

from intake.sheets.fields import Column, Compound
from vocabulary.words import words


def _at_either_end(these: str) -> re.Pattern[str]:
    aside = rf"(?:\((?:{these})\.?\)|(?<![a-z])(?:{these})(?![a-z])\.?)"
    return re.compile(rf"^{aside}[ ,:]*|[ ,]*{aside}$", re.I)


_HYPHEN_BEFORE_UNIT = re.compile(r"(?<=\d)-(?=[a-z]+$)", re.I)
_FOOTNOTE = re.compile(r" ?(?:[*†‡]{1,3}|\[[^\Wmw]\]|\([a-f]\)|\((?:see )?note ?\d?\))$", re.I)
_OF_ANY = _at_either_end(
    "max|maximum|nom|nominal|typ|typical|rated|tx|approx|est|estimated|measured|mid-?band"
    "|(?:per|from) (?:vendor|maker|manufacturer|data ?sheet|spec)"
)
_OF_A_POWER = _at_either_end("hpa|buc|sspa|sspb|twta?|klystron|cw|psat|sat|saturated")
_AT_MOST = re.compile(r"^(?:up to|about|[~≈<≤]) ?(?=\d)| ?\(?1:1(?: redundant)?\)?$", re.I)
_ABOVE_GROUND = _at_either_end("agl")
_PER_CARRIER = re.compile(r" ?(?:per |/ ?)(?:carrier|cxr)$", re.I)
_OF_A_DIAMETER = _at_either_end("ø|⌀|dia|diam|diameter|dish")
_LETTER_BAND = _at_either_end("(?:[lscx]|k[ua])(?:[ -]?band)?")
_CLOSING_UNIT = re.compile(r"[a-z]+$", re.I)
_TOLERANCE = re.compile(r" ?(?:±|\+/-) ?0?\.\d+(?: ?dB\b)?")


def transmit_side(text: str, heading: str) -> str:
    """Of "47.6 / 49.2", the one that the cell or a heading such as "Gain Rx/Tx" gives to Tx."""
    sides = [side.strip() for side in text.split("/")]
    order = [word for word in words(heading[:200]) if word in ("transmit", "receive")]
    if len(sides) != 2:
        return text
    marked = [side for side in sides if "transmit" in words(side)]
    if len(marked) == 1:
        return marked[0]
    if sorted(order) != ["receive", "transmit"] or any("receive" in words(side) for side in sides):
        return text
    unit = _CLOSING_UNIT.search(sides[1])  # in "14.25 / 11.95 GHz", it is that of both
    chosen = sides[order.index("transmit")]
    return f"{chosen} {unit[0]}" if unit and chosen[-1:].isdigit() else chosen


def less_per_carrier(text: str, column: Column) -> str:
    """Only where the field is for each carrier anyway."""
    is_for_each = "per carrier" in column.info.label
    return _PER_CARRIER.sub("", text) if text and is_for_each else text


def less_asides(text: str, column: Column) -> str:
    """Any other word stays, to be refused: "peak", "avg" or "Rx" may change the meaning."""
    kinds = [
        (_FOOTNOTE, True),
        (_OF_ANY, True),
        (_ABOVE_GROUND, column.name in ("center_height_m", "top_height_m")),
        (_OF_A_POWER, column.is_power and "eirp" not in column.name),
        (_OF_A_DIAMETER, "diameter" in column.name),
        (_AT_MOST, column.is_power),
        (_LETTER_BAND, column.compound is Compound.RANGE or column.is_power),
        (_TOLERANCE, column.compound is Compound.AT_FREQUENCY),
    ]
    plain = less_per_carrier(text, column)
    for asides, applies in kinds:
        plain = asides.sub("", plain) if applies else plain
    if plain != text and plain.startswith("(") and plain.endswith(")"):  # "Ku (14.25 GHz)"
        plain = plain[1:-1] if column.compound is Compound.RANGE else plain
    return _HYPHEN_BEFORE_UNIT.sub(" ", plain) if any(map(str.isdigit, plain)) else text
