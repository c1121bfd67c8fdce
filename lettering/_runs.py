"""Stretches of formatted text, and the string that they show."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from lettering._alphabets import (
    DIGITS,
    LOWERED_DIGITS,
    ON_THE_LINE,
    PRIVATE_SYMBOLS,
    RAISED,
    SYMBOL_FONT,
)

_RAISE = str.maketrans(ON_THE_LINE + "−–", RAISED + "⁻⁻")
_LOWER = str.maketrans(DIGITS, LOWERED_DIGITS)
_SYMBOLS = str.maketrans(SYMBOL_FONT)
_WORD = re.compile(r"[^\W\d_]{3}|(?i:\b(?:[km]?w|db|[cm]m|ft)\b)")


@dataclass(frozen=True)
class Run:
    """A stretch of text in one format. `symbol` means that it is set in the Symbol font."""

    text: str
    raised: bool = False
    lowered: bool = False
    struck: bool = False
    hidden: bool = False
    symbol: bool = False


def shown(runs: Iterable[Run]) -> str:
    """The text that stands. What is struck or hidden is left out."""
    return "".join(_characters(run) for run in runs if not (run.struck or run.hidden))


def _characters(run: Run) -> str:
    text = run.text.translate(_SYMBOLS) if run.symbol else run.text
    text = text.translate(PRIVATE_SYMBOLS)
    if run.lowered:
        return text.translate(_LOWER)
    if not run.raised:
        return text
    if _WORD.search(text):  # a raised "note 2" or "kW" must still be read, apart from the number
        return f" ({text.strip()})"
    return text.lower().translate(_RAISE)
