"""Matching a sheet's headers to fields, with the unit that a header may carry."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from intake.fields import FieldInfo
from intake.numbers import tidy
from intake.sheets.grid import column_letter
from intake.values import squash

# "Tx Power" and "Antenna diameter" say no more than "Power" and "Diameter".
_FILLERS = re.compile(r"^(?:tx|transmit|transmitter|antenna|ant)(?=.)")
_BRACKETED = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]\W*")
_TRAILING = re.compile(r"(.*?)(?: in |[\s_,/-]+|(?=[%°]))([^\s_,/-]+)")
_CAMEL = re.compile(r"(.*[a-z])((?:[A-Z][a-z]*|[MGK]Hz|Db[a-zA-Z]|dB[a-zA-Z]?)2?)")


@dataclass(frozen=True, eq=False)
class Column:
    key: str  # the field's dotted key in its record
    info: FieldInfo
    synonyms: str = ""  # separated by commas

    @property
    def name(self) -> str:
        """The header that Radhaz itself writes."""
        return self.key.rpartition(".")[2]

    @property
    def label(self) -> str:
        return (
            f"Band: {self.info.label.lower()}" if self.key.startswith("band.") else self.info.label
        )

    @cached_property
    def words(self) -> set[str]:
        """The headers that mean this column, once their unit is taken off."""
        return {squash(word) for word in (self.name, *self.synonyms.split(",")) if word}

    def takes(self, unit: str) -> bool:
        return bool(self.info.number and self.info.number.measure.knows(unit))


@dataclass(frozen=True)
class Heading:
    """One column of the sheet, and how it was understood."""

    index: int
    text: str
    column: Column | None
    unit: str = ""

    @property
    def place(self) -> str:
        return f"column {column_letter(self.index)}" + (f" ({self.text[:40]})" if self.text else "")


def understand(index: int, text: str, columns: Sequence[Column]) -> Heading:
    plain = tidy(text[:100]).strip("#* :")
    bracketed = _BRACKETED.fullmatch(plain)
    readings = [(plain, "")]
    readings += [(m[1], m[2]) for m in (_TRAILING.fullmatch(plain), _CAMEL.fullmatch(plain)) if m]
    if bracketed:
        readings = [(bracketed[1], bracketed[2].removeprefix("in "))]
    for strip in (False, True):
        for words, unit in readings:
            word = _FILLERS.sub("", squash(words)) if strip else squash(words)
            for column in columns:
                # A bracketed unit that the field lacks is kept, to be refused by name.
                if word in column.words and (not unit or bracketed or column.takes(unit)):
                    return Heading(index, text, column, unit if column.info.number else "")
    return Heading(index, text, None, bracketed[2] if bracketed else "")
