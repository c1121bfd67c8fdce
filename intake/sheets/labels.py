"""A heading taken apart: its words, and the unit, symbol or frequency written among them."""

import re
from dataclasses import dataclass
from functools import cached_property, lru_cache

from intake.numbers import tidy
from intake.units import is_unit
from intake.values import squash
from vocabulary.words import words

LONGEST_LABEL = 120

_ITEM_NUMBER = re.compile(
    r"^(?:E\d\d(?:[/-]E?\d\d?)*\b[.:]?|\(?(?:\d\d?|[a-z])[.)]) *(?=[A-Z][a-zA-Z]{2})"
    r"|^[A-Za-zηλ][a-z]? ?= ?(?=[a-zA-Z]{3})"  # or a symbol, as the bulletin explains one
)
_AT_FREQUENCY = re.compile(r"(?:(?:@|\bat) ?)?(?<![\w/.,-])(\d[\d.,]* ?[GM]Hz)\b", re.I)
_DECIBELS_OVER = re.compile(
    r"(?:dB ?\(|decibels?[ -])(W|m(?=W|illi))(?:W?\)|(?:illiw)?atts?)", re.I
)
_ASIDE = re.compile(
    r"(?<=[a-z]{4})\(s\)|[(\[]\d[)\]]$|(?<=\))\d$"
    r"|(?<=\S) ?(?i:[(\[](?:see notes?|notes? \d)[\d, ]*[)\]]|[,-]? see notes?[\d, ]*$)"
)
_ZERO_TO_ONE = re.compile(r"(?<=[(\[])0 ?(?:-|to|\.\.+) ?1(?:\.0)?(?=[)\]])")
_BRACES = str.maketrans("{}", "()")
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_BREAK = re.compile(r" in |[\s_,/:=-]+|(?=[%°])|(?<=[a-z])(?=[A-Z]|dB)")
# A symbol, as in "Diameter (D)", "Gain, Ges" or "Efficiency η".
_SYMBOL = re.compile(r"(?!D[bB]|Psd|Avg|Amp|Ft|Aux|Low)(?:[ADFGLP]_?[a-z]{0,2}|[adfglnpηλ])")
_UNIT_THEN_WORDS = re.compile(r"([^ /]+)[ /]+(.*[A-Za-z]{3}.*)")
_LAST_WORD = re.compile(r"(.+?)[\s,=]+(\S+)")
_AT_THE_ANTENNA = re.compile(
    r"\b(?:at|into|to) (?:the )?ant(?:enna)?\.?(?: input| port| terminals?)?(?! ?f[le])\b", re.I
)
_SIDES = re.compile(r"(?:° ?|deg(?:rees)?\.? ?)?([nsew])(?:orth|outh|ast|est|\.? ?l\.?)?", re.I)


@dataclass(frozen=True)
class Reading:
    """One way to part a heading into words and a unit. A `loose` one ignores a bracket."""

    text: str
    unit: str = ""
    loose: bool = False
    stated: str = ""  # the true unit of a loose one, whose `unit` is the bracket's words

    @cached_property
    def letters(self) -> str:
        return squash(self.text)

    @cached_property
    def words(self) -> tuple[str, ...]:
        """With "flange" for "at the antenna", which would otherwise pass for filler."""
        return words(_AT_THE_ANTENNA.sub("flange", self.text))


@dataclass(frozen=True)
class Label:
    readings: tuple[Reading, ...]  # the likeliest first
    frequency: str  # as in "Gain at 14.25 GHz"


@lru_cache(maxsize=4096)
def read_label(text: str) -> Label:
    plain = _ITEM_NUMBER.sub("", spelled_plainly(text[:LONGEST_LABEL])).strip("* :=")
    frequency = _AT_FREQUENCY.search(plain) if "gain" in plain.lower() else None
    if frequency:
        plain = plain.replace(frequency[0], " ")
    outside = " ".join(_BRACKETS.sub(" ", plain).split()).strip("* :=,@")
    stated, remarks = _in_brackets(plain)
    readings = []
    for label in dict.fromkeys(filter(None, (" ".join([outside, *remarks]), outside))):
        loose = bool(remarks) and label == outside
        for wording, unit in [(label, stated)] if stated else _less_a_unit(label):
            # A bracket that is no known unit is kept as one, to be refused by name.
            kept = ", ".join(remarks) if loose else unit
            readings += [Reading(variant, kept, loose, unit) for variant in _variants(wording)]
    return Label(tuple(readings), frequency[1] if frequency else "")


def spelled_plainly(text: str) -> str:
    """With dBW for dB(W), and without a footnote's number or the "(s)" of a plural."""
    plain = _ZERO_TO_ONE.sub("fraction", tidy(text.translate(_BRACES)))
    return _ASIDE.sub("", _DECIBELS_OVER.sub(r"dB\1", plain))


def less_its_unit(text: str) -> tuple[str, str]:
    """A heading's words, and its unit if it has one."""
    strict = [reading for reading in read_label(text[:LONGEST_LABEL]).readings if not reading.loose]
    found = next((reading for reading in strict if is_unit(reading.unit)), None)
    if found and found.text[-1:].isdigit() and not text.endswith((")", "]")):  # "Hub 2.4 m"
        return text, ""
    return (found.text, found.unit) if found else (text, "")


def side_named(text: str) -> str:
    """The compass letter that stands for the unit of a latitude or longitude: W for "°West"."""
    found = _SIDES.fullmatch(text.strip())
    return found[1].upper() if found else ""


def bare_unit(text: str) -> str:
    """The unit, if the text is nothing else: "dBW", "(m)" or "in watts"."""
    unit = tidy(text[:LONGEST_LABEL]).strip("()[] ")
    unit = unit.removeprefix("in ") if unit.startswith("in ") else unit
    return unit if unit and is_unit(unit) else ""


def _in_brackets(plain: str) -> tuple[str, list[str]]:
    """The last unit that stands in brackets, and the other words there."""
    parts = (
        _words_and_unit(" ".join(part.split()))
        for inside in _BRACKETS.findall(plain.replace("_", " "))
        for part in re.split(r"[,;]", inside)
        if part.strip() and not _SYMBOL.fullmatch(part.strip())
    )
    stated, remarks = "", []
    for wording, unit in parts:
        stated = unit or stated
        remarks += [wording] if wording else []
    return stated, remarks


def _words_and_unit(part: str) -> tuple[str, str]:
    if bare_unit(part) or side_named(part):
        return "", bare_unit(part) or part
    if part.lower() in ("dbi at ghz", "dbi @ ghz"):  # Form 312's
        return "", "dBi"
    leading = _UNIT_THEN_WORDS.fullmatch(part)  # "W per carrier"
    if leading and is_unit(leading[1]) and leading[1] != "in" and "hz" not in part.lower():
        return leading[2], leading[1]
    return _less_a_unit(part)[0]


def _less_a_unit(label: str) -> list[tuple[str, str]]:
    """Each way to take a unit off the end, the longest first; then the label whole."""
    found = [
        (label[: gap.start()], unit)
        for gap in _BREAK.finditer(label)
        if gap.start() and (is_unit(unit := label[gap.end() :]) or side_named(unit))
    ]
    first, _, rest = label.replace("%", "% ").partition(" ")
    leading = [(rest, first)] if rest and is_unit(first) and first.lower() != "in" else []
    return [*found, (label, ""), *leading]


def _variants(wording: str) -> list[str]:
    """The words as written, then with "#" spelled out, then less a closing symbol."""
    found = [wording, wording.replace("#", " number ")]
    if (last := _LAST_WORD.fullmatch(wording.strip(" ,=:"))) and _SYMBOL.fullmatch(last[2]):
        found.append(last[1])
    return list(dict.fromkeys(found))
