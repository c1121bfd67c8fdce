"""The rule for raised digits, and one spelling for characters that look alike."""

import re
import unicodedata

from lettering._alphabets import (
    DIGITS,
    LOOKALIKE_LETTERS,
    LOOKALIKE_SIGNS,
    LOWERED_DIGITS,
    ON_THE_LINE,
    PRIVATE_SYMBOLS,
    RAISED,
)

_SIGNS = str.maketrans(LOOKALIKE_SIGNS)
_LETTERS = str.maketrans(LOOKALIKE_LETTERS)
_TO_THE_LINE = str.maketrans(RAISED + LOWERED_DIGITS, ON_THE_LINE + DIGITS)

_CIRCLED = "①-⒛⓪-⓿❶-➓"
_OFF_THE_LINE = re.compile(
    rf"[{RAISED}]+(?:(?:,|(?<=˒) )[{RAISED}]+){{0,8}}|[{_CIRCLED}]|(?<=\d)[{LOWERED_DIGITS}]+"
)
_HAS_LOOKALIKE = re.compile(f"[{''.join(LOOKALIKE_LETTERS)}]")
_LETTERS_IN_A_ROW = re.compile(rf"(?:(?![{RAISED}])[^\W\d_])+")
_FRACTION = re.compile(r"(?:(?<![\d.,])(\d{1,6}) ?)?([¼½¾⅛⅜⅝⅞])")
_OTHER_FRACTION = re.compile("[⅐-⅚]")

_EXPONENT = re.compile(r"\(?([+-]?\d{1,3})\)?")
_TIMES_TEN = re.compile(
    r"(?<=\d) ?[x×X*·•] ?10 ?\^ ?(?:\(([+-]?\d{1,3})\)|([+-]?\d{1,3}))(?![.,]?\d)"
)
_ENDS_WITH_TEN = re.compile(r"(?<![\d.,])10 ?$")
_ENDS_WITH_LENGTH = re.compile(
    r"(?<![a-z])(?:[ckm]?m|(?:centi|milli|kilo)?met(?:er|re)s?|ft|feet|foot|in|inch(?:es)?|yd)\.?$",
    re.IGNORECASE,
)
_POWER_OF_A_LENGTH = re.compile("-?[23]|-1")  # a mark may follow it
_LOOK_BACK = 16  # characters: enough for the longest name of a length


def plain(text: str, *, keep_marks: bool = False) -> str:
    """Text with ordinary letters and signs, and its spacing kept.

    A raised digit never becomes a digit of the number before it. It is:

    - an exponent after 10 with a times sign: "1.5 × 10³" gives "1.5e3";
    - part of a unit after a length: "cm²" gives "cm2";
    - left as "10^3" after a bare 10, for the reader of numbers to ask about;
    - otherwise a footnote's mark, which is dropped, or with `keep_marks` written as "^2".
    """
    if not text.isascii():
        text = _OFF_THE_LINE.sub(lambda found: _settled(found, keep_marks), _ordinary(text))
        text = unicodedata.normalize("NFKC", _with_decimals(text)).translate(_SIGNS)
    if "^" in text:
        text = _TIMES_TEN.sub(lambda power: f"e{power[1] or power[2]}", text)
    return text


def marks_in(text: str) -> list[str]:
    """The footnote marks that `plain` drops."""
    found = () if text.isascii() else _OFF_THE_LINE.finditer(_ordinary(text))
    return [_on_the_line(mark[0]) for mark in found if _meaning(mark) is None]


def _ordinary(text: str) -> str:
    text = text.translate(PRIVATE_SYMBOLS).translate(_SIGNS)
    return _LETTERS_IN_A_ROW.sub(_in_latin, text) if _HAS_LOOKALIKE.search(text) else text


def _in_latin(word: re.Match[str]) -> str:
    """A word that is truly Cyrillic or Greek keeps its letters."""
    latin = word[0].translate(_LETTERS)
    return latin if latin.lstrip("μµ").isascii() else word[0]


def _on_the_line(raised: str) -> str:
    return unicodedata.normalize("NFKC", raised.translate(_TO_THE_LINE))


def _meaning(found: re.Match[str]) -> str | None:
    """What raised characters add to the text before them; None if they are only a mark."""
    if found[0][0] not in RAISED:
        return None
    raised = _on_the_line(found[0])
    before = found.string[max(found.start() - _LOOK_BACK, 0) : found.start()]
    before = unicodedata.normalize("NFKC", before)
    if raised == "o" and before[-1:].isdigit():
        return "°"
    if _ENDS_WITH_TEN.search(before) and raised.lstrip("(+-")[:1].isdigit():
        whole = _EXPONENT.fullmatch(raised)
        return f"^{whole[1]}" if whole else f"^({raised})"
    power = _POWER_OF_A_LENGTH.match(raised)
    return power[0] if power and _ENDS_WITH_LENGTH.search(before) else None


def _settled(found: re.Match[str], keep_marks: bool) -> str:
    if (meaning := _meaning(found)) is not None:
        return meaning
    before, after = found.string[: found.start()][-1:], found.string[found.end() :][:2]
    parts_digits = bool(re.match(r"[., ]?\d", after))
    if keep_marks:
        return f"^{_on_the_line(found[0])}{' ' * parts_digits}"
    # The digits on either side of a mark must not close up into one number.
    return "†" if parts_digits and before.isdigit() else ""


def _with_decimals(text: str) -> str:
    """Unicode's own normal form would turn "1½" into "11/2"."""

    def as_decimal(found: re.Match[str]) -> str:
        return f"{int(found[1] or 0) + unicodedata.numeric(found[2]):.10g}"

    text = _FRACTION.sub(lambda found: _apart(found) + as_decimal(found), text)
    return _OTHER_FRACTION.sub(r" \g<0>", text)


def _apart(fraction: re.Match[str]) -> str:
    """A sign between a fraction and decimals before it, as in "1.5½", which is no one number."""
    return "†" if fraction.string[: fraction.start()][-1:].isdigit() else ""
