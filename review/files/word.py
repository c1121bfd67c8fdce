"""A Word file's paragraphs and tables as text, with a tab between cells."""

import io
import zipfile
from collections.abc import Iterator
from typing import Any

import docx
from docx.oxml.ns import qn

from intake.faults import Refusal
from lettering import plain
from review.files._word_runs import UNSEEN, WordRuns
from review.files.limits import MOST_UNPACKED_BYTES, SHORTEN, check_length

NOT_WORD = "This is not a Word file (.docx), or it is damaged. Save the exhibit as .docx or PDF."
SCAN = (
    "This Word file has no text to read. If its pages are scans, run text recognition (OCR) on "
    "them, or paste their text."
)

_PARAGRAPH, _TABLE, _ROW, _CELL = map(qn, ("w:p", "w:tbl", "w:tr", "w:tc"))
_EMBEDDED = "Objects that are embedded in the Word file, such as older equations, were not read."


def word_text(content: bytes) -> str:
    return word_text_and_notes(content)[0]


def word_text_and_notes(content: bytes) -> tuple[str, list[str]]:
    body, runs = _opened(content)
    text = "\n".join(plain(line, keep_marks=True) for line in _lines(body, runs))
    if not text.strip():
        raise Refusal(SCAN)
    check_length(len(text))
    return text, [_EMBEDDED] if body.find(f".//{qn('w:object')}") is not None else []


def _opened(content: bytes) -> tuple[Any, WordRuns]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked <= MOST_UNPACKED_BYTES:
            document = docx.Document(io.BytesIO(content))
            body = document.element.body
            return () if body is None else body, WordRuns(document)
    except Exception:  # a damaged file raises whatever zipfile, zlib or lxml meets first
        raise Refusal(NOT_WORD) from None
    raise Refusal(f"The Word file unpacks to over {MOST_UNPACKED_BYTES >> 20} MB. {SHORTEN}")


def _lines(container: Any, runs: WordRuns) -> Iterator[str]:
    """Text boxes and footnotes follow the paragraph or the table that they belong to."""
    for element in _blocks(container):
        yield from _own_lines(element, runs)
        for attached in runs.take_attached():
            yield from ("", *_lines(attached, runs), "")


def _blocks(container: Any) -> Iterator[Any]:
    for element in container:
        if element.tag in (_PARAGRAPH, _TABLE):
            yield element
        elif element.tag not in UNSEEN:
            yield from _blocks(element)


def _own_lines(element: Any, runs: WordRuns) -> Iterator[str]:
    if element.tag == _TABLE:
        yield from ("", *_table_lines(element, runs), "")
    else:
        is_heading = "Heading" in (element.style or "") or element.style == "Caption"
        yield from [""] * is_heading
        yield runs.text_of(element)


def _table_lines(table: Any, runs: WordRuns) -> Iterator[str]:
    for row in _children(table, _ROW):
        cells = list(_children(row, _CELL))
        if len(cells) == 1 or any(cell.find(_TABLE) is not None for cell in cells):
            # This table only frames the page's content.
            yield from (line for cell in cells for line in _lines(cell, runs))
        else:
            yield "\t".join(_cell_text(cell, runs) for cell in cells)


def _children(parent: Any, tag: str) -> Iterator[Any]:
    """Those with the tag, even inside a content control."""
    for child in parent:
        yield from [child] if child.tag == tag else _children(child, tag)


def _cell_text(cell: Any, runs: WordRuns) -> str:
    span = cell.find(f"{qn('w:tcPr')}/{qn('w:gridSpan')}")
    columns = "1" if span is None else span.get(qn("w:val"), "1")
    more = int(columns) - 1 if columns.isdecimal() and len(columns) < 3 else 0
    lines = (line for block in _blocks(cell) for line in _own_lines(block, runs))
    return " ".join(" ".join(lines).split()) + "\t" * more
