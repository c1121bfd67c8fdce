"""A strip of a PDF's page, with one number boxed."""

import io
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import closing
from functools import cache
from typing import Any

import pypdfium2
from PIL import ImageDraw

from lettering import plain
from review.exhibit import Spot
from review.files._pdf_words import turned, upright_words
from review.files.layout import Box, words_by_line

_PIXELS_PER_POINT = 2
_MOST_PIXELS = 1400  # across
_NARROWEST, _WIDEST = 260, 520  # points; a longer line is cut to the part before the number
_AFTER = 100  # points past the number, for its unit
_LINES_AROUND = 1.4
_MOST_LINES = 60  # of a paragraph
_LEAST_LINE, _MARGIN, _PADDING = 12, 8, 2.5  # points
_BOX_COLOR = "#c62828"

_Line = list[Box]


def crops(content: bytes, page_starts: tuple[int, ...], spots: list[Spot]) -> list[bytes]:
    with closing(pypdfium2.PdfDocument(content)) as document:

        @cache
        def laid_out(number: int) -> tuple[Any, list[_Line]]:
            page = document[number]
            return page, words_by_line(upright_words(page, page.get_textpage()))

        def lines_from(spot: Spot) -> Iterator[tuple[Any, _Line]]:
            """A paragraph may run on to the next page."""
            number = max(bisect_right(page_starts, spot.line) - 1, 0)
            page, lines = laid_out(number)
            first = spot.line - page_starts[number]
            yield from ((page, line) for line in lines[first : first + _MOST_LINES])
            if first < len(lines) <= first + _MOST_LINES and number + 1 < len(document):
                page, lines = laid_out(number + 1)
                yield from ((page, line) for line in lines)

        return [_crop(lines_from(spot), spot) for spot in spots]


def _crop(lines: Iterator[tuple[Any, _Line]], spot: Spot) -> bytes:
    """A number with a space in it is found by its first group of digits."""
    digits, to_pass = spot.digits.partition(" ")[0], spot.nth
    for page, line in lines:
        for word in line:
            to_pass -= plain(word.text).count(digits)
            if to_pass < 0:
                return _picture(page, line, word)
    return b""


def _picture(page: Any, line: _Line, word: Box) -> bytes:
    x0, y0, x1, y1 = page.get_bbox()
    page_left, page_right, page_top, page_bottom = turned(x0, x1, y0, y1, page.get_rotation())
    start, end = min(other.left for other in line), max(other.right for other in line)
    right = min(max(end, start + _NARROWEST), max(word.right + _AFTER, start + _WIDEST)) + _MARGIN
    left = max(start, right - _WIDEST - _MARGIN) - _MARGIN
    around = _LINES_AROUND * max(word.height, _LEAST_LINE)
    left, right = max(min(left, word.left), page_left), min(right, page_right)
    top, bottom = max(word.top - around, page_top), min(word.bottom + around, page_bottom)
    scale = min(_PIXELS_PER_POINT, _MOST_PIXELS / max(right - left, bottom - top, 1))
    if min(right - left, bottom - top) * scale < _MARGIN:
        return b""  # the text lies off the page
    cut = (left - page_left, page_bottom - bottom, page_right - right, top - page_top)
    picture = page.render(scale=scale, crop=cut).to_pil()
    near = (word.left - left - _PADDING, word.top - top - _PADDING)
    far = (word.right - left + _PADDING, word.bottom - top + _PADDING)
    corners = [scale * at for at in (*near, *far)]
    ImageDraw.Draw(picture).rectangle(corners, outline=_BOX_COLOR, width=3)
    file = io.BytesIO()
    picture.save(file, "PNG")
    return file.getvalue()
