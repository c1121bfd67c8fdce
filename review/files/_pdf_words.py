"""The words of a PDF's page and where they stand, with what is raised kept so."""

import ctypes
import math
import re
from collections.abc import Iterator
from itertools import groupby, pairwise
from statistics import mode
from typing import Any

from pypdfium2 import raw

from lettering import Run, shown
from review.files.layout import Box

_WORD = re.compile(r"[^\s\x02\ufffe]+[\x02\ufffe]?")
_HYPHENS = str.maketrans("\x02\ufffe", "--")  # PDFium's marks for a hyphen that ends a line
# Only these can change a value by being raised, so only they are looked at one by one.
_MAY_BE_RAISED = re.compile(r"\d[-−–+]?\d|\d[a-z*]$")
_MAY_BE_AN_EXPONENT = re.compile(r"[-−–+]?\d{1,2}[),.]?")
_MAY_BE_TWO_CELLS = re.compile(r"\.\d+\.\d|[a-z]{3}[A-Z\d—]|[)²]\d|\d[A-Z][a-z]{2}|\d{6}")
_RAISED_BY, _LEAST_GAP = 0.15, 0.1  # of the line's height
_SAMPLED_CHARACTERS = 15

_Sides = tuple[float, float, float, float]  # left, right, top, bottom


def upright_words(page: Any, text_page: Any) -> list[Box]:
    """In the order in which the page draws them. The page is turned so that they read across."""
    if (rotation := _upright_rotation(text_page)) != page.get_rotation():
        page.set_rotation(rotation)  # PDFium orders the text as the page is shown
        text_page = page.get_textpage()
    words: list[Box] = []
    for word in _Characters(text_page, rotation).words():
        if words and _is_an_exponent(word, words[-1]):
            words[-1].text += shown([Run(word.text, raised=True)])
            words[-1].right = word.right
        else:
            words.append(word)
    return words


def turned(left: float, right: float, low: float, high: float, rotation: int) -> _Sides:
    """A rectangle of the page as it stands upright, with y running down."""
    if rotation in (90, 270):
        return (low, high, left, right) if rotation == 90 else (-high, -low, -right, -left)
    return (-right, -left, low, high) if rotation == 180 else (left, right, -high, -low)


def _upright_rotation(text_page: Any) -> int:
    """The clockwise turn, in degrees, that makes most of the page's text read across."""
    count = text_page.count_chars()
    sample = range(0, count, max(count // _SAMPLED_CHARACTERS, 1))
    drawn = (index for index in sample if not raw.FPDFText_IsGenerated(text_page, index))
    angles = [math.degrees(raw.FPDFText_GetCharAngle(text_page, index)) for index in drawn]
    return mode([-round(angle / 90) % 4 * 90 for angle in angles] or [0])


def _is_an_exponent(word: Box, before: Box) -> bool:
    """PDFium may put a space or a line's end before raised digits."""
    if word.bottom >= before.bottom - _RAISED_BY * before.height:
        return False
    touches = abs(word.left - before.right) < 0.25 * before.height and word.bottom > before.top
    return (
        touches and word.height < before.height and bool(_MAY_BE_AN_EXPONENT.fullmatch(word.text))
    )


class _Characters:
    def __init__(self, text_page: Any, rotation: int) -> None:
        self._text_page, self._rotation = text_page, rotation
        self._handle = text_page.raw
        self._rectangle = raw.FS_RECTF()
        self._to_rectangle = ctypes.byref(self._rectangle)

    def words(self) -> Iterator[Box]:
        for word in _WORD.finditer(self._text()):
            start, end = word.span()
            cuts = self._gaps_in(start, end) if _MAY_BE_TWO_CELLS.search(word[0]) else ()
            for part in pairwise((start, *cuts, end)):
                if box := self._box(word.string, *part):
                    yield box

    def _box(self, page_text: str, start: int, end: int) -> Box | None:
        first = self._sides(start)
        last = self._sides(end - 1) if end - start > 1 else first
        text = page_text[start:end]
        if _MAY_BE_RAISED.search(text) and (first[3] != last[3] or "10" in text[:-2]):
            text = self._with_raised(text, start)
        left, right = min(first[0], last[0]), max(first[1], last[1])
        return Box(_printable(text), left, right, *first[2:]) if first[3] > first[2] else None

    def _gaps_in(self, start: int, end: int) -> list[int]:
        """PDFium puts no space between cells that all but touch."""
        pairs = enumerate(pairwise(map(self._sides, range(start, end))), start + 1)
        return [at for at, (a, b) in pairs if b[0] - a[1] > _LEAST_GAP * (a[3] - a[2])]

    def _text(self) -> str:
        """With one character for each that PDFium counts."""
        text, count = self._text_page.get_text_range(), self._text_page.count_chars()
        if len(text) == count:
            return str(text)
        codes = (raw.FPDFText_GetUnicode(self._handle, index) for index in range(count))
        return "".join(chr(code) if 0 < code < 0x110000 else " " for code in codes)

    def _sides(self, index: int) -> _Sides:
        raw.FPDFText_GetLooseCharBox(self._handle, index, self._to_rectangle)
        box = self._rectangle
        return turned(box.left, box.right, box.bottom, box.top, self._rotation)

    def _with_raised(self, text: str, start: int) -> str:
        """A character is raised if it stands well above the word's first digit."""
        digit = next(at for at, character in enumerate(text) if character.isdigit())
        _, _, top, bottom = self._sides(start + digit)
        line = self._baseline(start + digit) - _RAISED_BY * (bottom - top)
        stretches = groupby(enumerate(text, start), lambda pair: self._baseline(pair[0]) < line)
        runs = (Run("".join(c for _, c in stretch), raised=is_up) for is_up, stretch in stretches)
        return shown(runs)

    def _baseline(self, index: int) -> float:
        x, y = ctypes.c_double(), ctypes.c_double()
        raw.FPDFText_GetCharOrigin(self._handle, index, x, y)
        return turned(x.value, x.value, y.value, y.value, self._rotation)[3]


def _printable(text: str) -> str:
    """PDFium gives a mathematical italic as the two halves that UTF-16 has for it."""
    if not text.isascii():
        text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return text.translate(_HYPHENS)
