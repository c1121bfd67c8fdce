"""Matching a sheet's headers to fields, with the unit that a header may carry."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache

from intake.sheets._wordings import names_fitting
from intake.sheets.fields import Column as Column
from intake.sheets.fields import Phrase
from intake.sheets.heading import Heading as Heading
from intake.sheets.labels import LONGEST_LABEL, Reading, bare_unit, less_its_unit, read_label
from intake.sheets.statements import Statement
from intake.units import is_unit
from intake.values import squash
from vocabulary.labels import FILLERS
from vocabulary.words import words

# "Tx Power" and "Antenna diameter" say no more than "Power" and "Diameter".
_PREFIXES = ("transmitter", "transmit", "tx", "antenna", "ant")
# Words that may be dropped from a heading that names nothing with them.
_ORNAMENTS = frozenset(
    words(
        "maximum nominal operating rated actual main dish earth station es value used typical from "
        "between and peak"
    )
)
_LETTER_BAND = re.compile(r"\b(?:[lscx]|k[ua]) band\b")
# Under one of these, a bare "Model", "Diameter" or "Gain" is not the antenna's.
_OTHER_PARTS = frozenset(
    words("amplifier modem lnb lna cable waveguide radome feed subreflector mount tower building")
)
_AT_THE_FEED = frozenset(words("antenna feed flange"))
_WHAT_TRANSMITS = frozenset(words("amplifier transmitter power"))
_IDENTIFIER = re.compile(r"\b[ps] ?/ ?n\b|\b[ps]n\b|\b(?:part|serial|sku)\b", re.IGNORECASE)
# In a bracket, these change what a figure is. Any other remark leaves it as it is.
_TELLING = frozenset(
    words(
        "each every x times total combined half less minus plus without excluding excl before "
        "average avg mean minimum dc ac consumption supply drive input eirp erp density backoff "
        "obo carrier channel pol polarization amplifier flange feed horn subreflector radome lnb "
        "lna radius amsl msl asl sea sidelobe lobe off cross thousands hundreds tenths log db "
        "hz if lo"
    )
)
_PER_SOMETHING = re.compile(r"\bper (?!data|spec|man|the|lic|vendor|maker|quote)|\d", re.IGNORECASE)
_A_YEAR = re.compile(r"(?<=[a-z] )20[0-4]\d$")
_LONGEST_SYMBOL = 3  # a word in brackets that is no longer is taken for a unit
_ABOUT_RECEPTION = "is about reception"


@dataclass
class _Index:
    by_letters: dict[str, Phrase] = field(default_factory=dict)
    by_gist: dict[frozenset[str], Phrase] = field(default_factory=dict)
    by_name: dict[str, Column] = field(default_factory=dict)


def understand(index: int, text: str, columns: Sequence[Column]) -> Heading:
    return replace(_understood(text[:LONGEST_LABEL], tuple(columns)), index=index)


def column_named(text: str, columns: Sequence[Column]) -> Column | None:
    return _understood(text[:LONGEST_LABEL], tuple(columns)).column


def understand_under(index: int, group: str, text: str, columns: Sequence[Column]) -> Heading:
    """A heading with the one above it: "Diameter" under "Feed" is the feed's."""
    own = understand(index, text, columns)
    if not group or bare_unit(group):
        return own
    above, both = _words(group), f"{group} {text}"
    # A group may reach too far in CSV, and a power or its carriers are never the receiver's.
    must_count = own.column is not None and (own.column.is_power or "carrier" in own.words)
    if _is_receive(above) and not must_count:
        return Heading(index, both, None, left_out=_ABOUT_RECEPTION)
    joined = understand(index, f"{less_its_unit(group)[0]} {text}", columns)
    if joined.column and not _only_seems_so(joined, own):
        return replace(joined, text=both)
    is_of_another_part = above & _OTHER_PARTS and "antenna" not in above
    is_one_word = len(_words(less_its_unit(text)[0])) == 1
    if is_of_another_part and is_one_word and own.key.startswith(("antenna.", "gain", "band.gain")):
        return Heading(index, both, None)
    if is_of_another_part and "input" in own.words and not own.words & _AT_THE_FEED:
        return Heading(index, both, None)  # an amplifier's drive
    if own.words == {"number"} and above & _WHAT_TRANSMITS:
        return Heading(index, both, None)  # it counts amplifiers, not terminals
    return own if own.column else replace(own, text=both)


def _only_seems_so(joined: Heading, own: Heading) -> bool:
    """Under "Power", the columns Station and Carriers are no powers, as "Per carrier" is."""
    if joined.column is None or own.column is None or "per" in joined.words:
        return False
    return joined.column.is_power and not own.column.has_units


def _words(text: str) -> frozenset[str]:
    return frozenset(words(text[:LONGEST_LABEL]))


def _is_receive(found: frozenset[str]) -> bool:
    return "receive" in found and "transmit" not in found


@lru_cache(maxsize=8)
def _index(columns: tuple[Column, ...]) -> _Index:
    index = _Index(by_name={column.name: column for column in reversed(columns)})
    for phrase in (phrase for column in columns for phrase in column.phrases()):
        index.by_letters.setdefault(squash(phrase.text), phrase)
        # "Gain at", "Azimuth to" and "Tx/Rx" would lose the very word that tells them apart.
        found = words(phrase.text)
        if found[-1] not in FILLERS and "/" not in phrase.text and not phrase.vague:
            index.by_gist.setdefault(frozenset(found) - FILLERS, phrase)
    index.by_gist.pop(frozenset(words("number")), None)  # "Qty" is plain, but "#" or "Count" is not
    return index


def _matches(readings: list[Reading], index: _Index) -> Iterator[tuple[Reading, Phrase | None]]:
    """What each reading names: by its letters, by its words, less ornaments, then by rule."""
    for reading in readings:
        yield reading, index.by_letters.get(reading.letters)
    for reading in readings:
        for prefix in _PREFIXES:
            yield reading, index.by_letters.get(reading.letters.removeprefix(prefix))
        yield reading, index.by_gist.get(frozenset(reading.words) - FILLERS)
    for reading in readings:
        gist = frozenset(_LETTER_BAND.sub("", " ".join(reading.words)).split()) - FILLERS
        yield reading, index.by_gist.get(gist - _ORNAMENTS)
    for reading in readings:
        for name in names_fitting(frozenset(reading.words), bool(reading.stated)):
            column = index.by_name.get(name)
            if column and (not reading.stated or column.heeds(reading.stated)):
                yield reading, Phrase(column, reading.text)


@lru_cache(maxsize=16_384)
def _understood(text: str, columns: tuple[Column, ...]) -> Heading:
    label, index = read_label(text), _index(columns)
    receives = _is_receive(_words(text))
    strict = [reading for reading in label.readings if not reading.loose]
    loose = [reading for reading in label.readings if reading.loose and not receives]
    for reading, phrase in (*_matches(strict, index), *_matches(loose, index)):
        if phrase is None or (phrase.column.holds_figures and _IDENTIFIER.search(text)):
            continue
        if reading.loose and (phrase.column.is_coordinate or _is_only_a_remark(reading.unit)):
            return replace(_with_remark(text, phrase, reading), frequency=label.frequency)
        column, unit = phrase.column, reading.unit
        is_symbol = unit.lower() in (column.name[0], "n")  # "Width (W)", "Carriers (N)"
        if is_symbol and not column.takes(unit):
            unit = ""
        # A bracketed unit that the field lacks is kept, to be refused by name.
        if not unit or column.heeds(unit) or re.search(r"[(\[]", text):
            heading = _heading(text, phrase, unit if column.holds_figures else "")
            return replace(heading, frequency=label.frequency)
    unit = less_its_unit(text)[1]
    return Heading(0, text, None, unit, left_out=_ABOUT_RECEPTION if receives else "")


def _is_only_a_remark(bracket: str) -> bool:
    found = _words(bracket)
    has_unit = any(is_unit(word) and word != "in" for word in bracket.split())
    is_symbol = len(bracket) <= _LONGEST_SYMBOL or bracket.lower().startswith("db")
    is_a_rate = _PER_SOMETHING.search(_A_YEAR.sub("", bracket))
    return not (found & _TELLING or has_unit or is_symbol or is_a_rate)


def _with_remark(text: str, phrase: Phrase, reading: Reading) -> Heading:
    """A lone word may be a unit that is not known, which matters only to bare numbers."""
    column = phrase.column
    heading = _heading(text, phrase, reading.stated if column.holds_figures else "")
    if column.has_units and not reading.stated and " " not in reading.unit:
        return heading.told(Statement(reading.unit, "its heading", doubtful=True))
    return heading


def _heading(text: str, phrase: Phrase, unit: str) -> Heading:
    """A key such as power_w states its unit; words such as "duty factor" only imply one."""
    implied = not unit and phrase.text != phrase.column.name
    heading = Heading(0, text, phrase.column, unit or phrase.unit, vague=phrase.vague)
    stated = Statement(heading.unit, "the heading", implied=implied)
    return heading.told(stated) if heading.unit else heading
