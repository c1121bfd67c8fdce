"""A PDF's pages as text, read by PDFium."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from typing import Any

import pypdfium2
from pypdfium2 import raw

from intake.faults import Refusal
from review.files._pdf_words import upright_words
from review.files.layout import page_text, without_running_heads
from review.files.limits import MOST_PAGES, SHORTEN, check_length

LOCKED = "This PDF is locked with a password. Save a copy without one, and use that."
DAMAGED = "This PDF is damaged and cannot be opened. Save or download it again."
SCAN = (
    "This PDF is a scan: its pages are pictures, with no text to read. Run text recognition (OCR) "
    "on it, or paste its text."
)

_FEWEST_WORDS = 12  # a scan may still carry a stamp or a page number as text
_MOST_RULES = 100  # more drawn shapes than this, with no text, may be letters as outlines


@dataclass(frozen=True)
class Pages:
    text: str
    notes: list[str]
    starts: tuple[int, ...] = ()  # the line at which each page begins, or would with its head


def pdf_text(content: bytes) -> tuple[str, list[str]]:
    pages = pdf_pages(content)
    return pages.text, pages.notes


def pdf_pages(content: bytes) -> Pages:
    pages = _read(content)
    if all(is_scan or not text for text, is_scan in pages):
        raise Refusal(SCAN)
    scanned = [str(number) for number, (_, is_scan) in enumerate(pages, 1) if is_scan]
    notes = [f"Pages that are pictures were not read: {', '.join(scanned)}."] if scanned else []
    texts, starts, line = [], [], 0
    for text, lost_its_head in without_running_heads([text for text, _ in pages]):
        texts.append(text)
        starts.append(line - lost_its_head)
        line += text.count("\n") + 2
    return Pages("\n\n".join(texts), notes, tuple(starts))


def _read(content: bytes) -> list[tuple[str, bool]]:
    try:
        with closing(pypdfium2.PdfDocument(content)) as document:
            if len(document) > MOST_PAGES:
                count = f"The PDF has {len(document):,} pages, and the most is {MOST_PAGES}."
                raise Refusal(f"{count} {SHORTEN}")
            return list(_pages(document))
    except pypdfium2.PdfiumError as error:
        is_locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
        raise Refusal(LOCKED if is_locked else DAMAGED) from None


def _pages(document: Any) -> Iterator[tuple[str, bool]]:
    """Each page's text, and whether the page is only a picture."""
    characters = 0
    for page in document:
        with closing(page):
            text_page = page.get_textpage()
            characters += text_page.count_chars()
            check_length(characters)
            words = upright_words(page, text_page)
            yield page_text(words), len(words) < _FEWEST_WORDS and _has_a_picture(page)


def _has_a_picture(page: Any) -> bool:
    shapes = sum(1 for _ in page.get_objects([raw.FPDF_PAGEOBJ_PATH]))
    return shapes > _MOST_RULES or any(page.get_objects([raw.FPDF_PAGEOBJ_IMAGE]))
