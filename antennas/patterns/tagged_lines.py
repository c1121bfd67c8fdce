"""What Planet and NSMA files have in common: keyed lines, and blocks of an angle and a level."""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from antennas.patterns.cut import ANGLE, MOST_POINTS, Points
from antennas.patterns.traces import MOST_COLUMNS_OF_GAIN
from intake import units
from intake.faults import Refusal
from intake.sheets.grid import fault_at
from intake.values import Number

DIPOLE_DBI = 2.15

_LEVEL = Number(units.DBI, -400, 400)
_LONGEST_LINE = 1000
_MOST_OTHER_LINES = 100_000
_PLAIN = re.compile(r"-?[0-9]{1,3}(\.[0-9]{1,20})?")
_STARTS_A_NUMBER = re.compile(r"[-+]?[.,]?\d")
_DASH = re.compile("[\u2010-\u2013\u2212]")


@dataclass(frozen=True)
class Line:
    number: int
    words: list[str]

    @property
    def is_point(self) -> bool:
        return bool(_STARTS_A_NUMBER.match(self.words[0]))

    def refusal(self, message: str) -> Refusal:
        return Refusal([fault_at(self.number, "", message)])

    def figure(self, position: int, number: Number = _LEVEL) -> float:
        """No figure here reaches a thousand, so a comma is a decimal mark."""
        word = self.words[position] if position < len(self.words) else ""
        try:
            if not word:
                raise Refusal("A number is missing. Correct the line.")
            written = float(word) if _PLAIN.fullmatch(word) else word
            return float(number.read(written, "," if "," in word else "."))
        except Refusal as refusal:
            raise self.refusal(str(refusal)) from None


@dataclass
class Block:
    """One cut. `start` is the line that opens it."""

    start: Line
    points: list[tuple[float, float]] = field(default_factory=list)

    def add(self, line: Line) -> None:
        if len(self.points) == MOST_POINTS:
            raise line.refusal(f"A cut holds at most {MOST_POINTS:,} points. Thin it out.")
        self.points.append((line.figure(0, ANGLE), line.figure(1)))

    def finished(self, count: Line | None, may_lack: int = 0) -> Points:
        """`count` is the line that says how many points there are. One more closes the circle."""
        stated = count.words[1] if count and len(count.words) > 1 else ""
        found = len(self.points)
        if found < 2 or (stated.isdecimal() and not -may_lack <= found - int(stated) <= 1):
            raise self.start.refusal(
                f"This cut should have {stated[:10] or 'two or more'} points, but has {found:,}. "
                "The file may be cut short."
            )
        return tuple(self.points)


def check_room(blocks: list[Block]) -> None:
    if len(blocks) >= MOST_COLUMNS_OF_GAIN:
        raise Refusal(f"There are over {MOST_COLUMNS_OF_GAIN} cuts. Split the file.")


def lines_of(text: str) -> Iterator[Line]:
    """Those that hold something, however a spreadsheet may have saved them again."""
    others = 0
    for number, written in enumerate(io.StringIO(_DASH.sub("-", text), newline=None), 1):
        content = re.split(r"[!#]", written[:_LONGEST_LINE], maxsplit=1)[0]
        words = _words(content.replace('"', "").strip(" \t\n\xa0,;|"))
        line = Line(number, words)
        others += not (words and line.is_point)
        if others > _MOST_OTHER_LINES + MOST_POINTS:
            raise Refusal("The file has too many lines that hold no point. Remove them.")
        if words:
            yield line


def _words(content: str) -> list[str]:
    """A comma between digits is a decimal mark, if something else parts the figures."""
    words = re.split(r",?[\s;|]+,?|:,?", content)
    if len(words) == 1 or not _STARTS_A_NUMBER.match(content):
        words = [part for word in words for part in _at_commas(word, len(words) == 1)]
    return [word for word in words if word]


def _at_commas(word: str, even_between_digits: bool) -> list[str]:
    if even_between_digits or "." in word.partition(",")[0]:
        return word.split(",")
    return re.split(r"(?<!\d),|,(?!\d)", word)
