"""The parts of an XLSX archive, made ready for openpyxl and checked against the limits."""

import io
import re
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import IO

from intake.faults import Refusal
from intake.sheets.grid import HEAD_ROWS, LAST_ROW, MOST_CELLS, too_many_cells, too_many_rows

# The parser holds a whole row, or a whole part that is no sheet, as a tree in memory.
_MOST_TAGS_IN_ROW = 70_000
_MOST_TAGS_IN_TREE = 1_000_000
_CHUNK_BYTES = 1 << 20

_ROW_START = re.compile(rb"<(?:\w+:)?row[ >]")
_VALUE = re.compile(rb"<(?:\w+:)?(?:v|is)>")
# A row that only has a height or a style. It must be numbered, or the rows after it would move.
_EMPTY_ROW = re.compile(
    rb'<(?:\w++:)?row(?=[^<>]*? r=")[^<>]*+>(?:(?<=/>)|'
    rb"(?:\s*+<(?:\w++:)?c\b[^<>]*+>(?:(?<=/>)|</(?:\w++:)?c>))*+\s*+</(?:\w++:)?row>)"
)
# Strict Open XML differs, for a reader of cells, only in its namespaces.
_STRICT = b"http://purl.oclc.org/ooxml/"
_USUAL = b"http://schemas.openxmlformats.org/"
_NAMESPACES = {
    _STRICT + b"spreadsheetml/main": _USUAL + b"spreadsheetml/2006/main",
    _STRICT + b"officeDocument/relationships": _USUAL + b"officeDocument/2006/relationships",
}


def prepared(archive: zipfile.ZipFile, most_rows: int) -> tuple[io.BytesIO, dict[str, Refusal]]:
    """A copy with no pictures or empty rows, and why each part that was emptied is too large."""
    copy, too_large = io.BytesIO(), {}
    with zipfile.ZipFile(copy, "w") as written:
        for name in dict.fromkeys(archive.namelist()):
            if "/media/" in name:
                continue
            with archive.open(name) as part:
                markup = b"".join(map(_simplified, _chunks(part)))
            try:
                _check_size(markup, most_rows)
            except Refusal as refusal:
                too_large[name], markup = refusal, b"<worksheet/>"
            written.writestr(name, markup)
    return copy, too_large


def _chunks(part: IO[bytes]) -> Iterator[bytes]:
    """Pieces that end before a row where they can. A row that is cut in two is only kept."""
    rest = b""
    while chunk := part.read(_CHUNK_BYTES):
        cut = chunk.rfind(b"<row ")
        cut = len(chunk) if cut < 0 else cut
        yield rest + chunk[:cut]
        rest = chunk[cut:]
    yield rest


def _simplified(markup: bytes) -> bytes:
    if _STRICT in markup:
        for strict, usual in _NAMESPACES.items():
            markup = markup.replace(strict, usual)
    return _EMPTY_ROW.sub(b"", markup)


def _check_size(markup: bytes, most_rows: int) -> None:
    if markup.count(b"<") > 5 * MOST_CELLS:
        raise too_many_cells()
    starts = [match.start() for match in islice(_ROW_START.finditer(markup), LAST_ROW)]
    if markup.count(b"<", 0, starts[0] if starts else None) > _MOST_TAGS_IN_TREE:
        raise too_many_cells()
    filled = 0
    for start, end in zip(starts, [*starts[1:], len(markup)], strict=False):
        filled += bool(_VALUE.search(markup, start, end))
        if filled > most_rows + HEAD_ROWS:
            raise too_many_rows(most_rows)
        if markup.count(b"<", start, end) > _MOST_TAGS_IN_ROW:
            raise too_many_cells()
