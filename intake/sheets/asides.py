"""Words typed beside a figure that leave its meaning as it is: "400 W TWTA", "2.4-meter"."""

import re

from intake.sheets.fields import Column, Compound


def _at_either_end(words: str) -> re.Pattern[str]:
    aside = rf"(?:\((?:{words})\.?\)|(?<![a-z])(?:{words})(?![a-z])\.?)"
    return re.compile(rf"^{aside}[ ,:]*|[ ,]*{aside}$", re.I)


_HYPHEN_BEFORE_UNIT = re.compile(r"(?<=\d)-(?=[a-z]+$)", re.I)
_FOOTNOTE = re.compile(r" ?(?:[*†‡]{1,3}|\[[^\Wmw]\]|\([a-f]\)|\((?:see )?note ?\d?\))$", re.I)
_OF_ANY = _at_either_end(
    "max|maximum|nom|nominal|typ|typical|rated|tx|approx|est|estimated|measured|mid-?band"
)
_OF_A_POWER = _at_either_end("hpa|buc|sspa|sspb|twta?|klystron|cw|psat|sat|saturated")
_ABOVE_GROUND = _at_either_end("agl")
_PER_CARRIER = re.compile(r" ?(?:per |/ ?)(?:carrier|cxr)$", re.I)
_OF_A_DIAMETER = _at_either_end("ø|⌀|dia|diam|diameter|dish")
_LETTER_BAND = _at_either_end("(?:[lscx]|k[ua])(?:[ -]?band)?")
_TOLERANCE = re.compile(r" ?(?:±|\+/-) ?0?\.\d+(?: ?dB\b)?")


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
        (_LETTER_BAND, column.compound is Compound.RANGE),
        (_TOLERANCE, column.compound is Compound.AT_FREQUENCY),
    ]
    plain = less_per_carrier(text, column)
    for asides, applies in kinds:
        plain = asides.sub("", plain) if applies else plain
    if plain != text and plain.startswith("(") and plain.endswith(")"):  # "Ku (14.25 GHz)"
        plain = plain[1:-1] if column.compound is Compound.RANGE else plain
    return _HYPHEN_BEFORE_UNIT.sub(" ", plain) if any(map(str.isdigit, plain)) else text
