"""Telling a file's kind from its content. Its name is never consulted."""

from intake.faults import Refusal
from intake.sheets.books.every_sheet import is_workbook, worksheets_as_text
from intake.text import check_size, decode
from review.files.limits import check_length
from review.files.pdf import Pages, pdf_pages
from review.files.word import word_text_and_notes

LOCKED_WORD = "This Word file is locked with a password. Save a copy without one, and use that."
OLD_FORMAT = "This file is in an older Office format. Save it as .docx or PDF, and use that."
PICTURE = (
    "This is a picture, such as a scan, and has no text to read. Run text recognition (OCR) on "
    "it, or paste its text."
)
NOT_AN_EXHIBIT = (
    "This is not a PDF, a Word file (.docx), a workbook or text. Save the exhibit as one of those."
)

_ARCHIVE = b"PK\x03\x04"
_OFFICE_CONTAINER = b"\xd0\xcf\x11\xe0"
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\x00", b"MM\x00*", b"GIF8")


def text_of(content: bytes) -> tuple[str, list[str]]:
    """The text, and notes on any of it that could not be read."""
    pages = pages_of(content)
    return pages.text, pages.notes


def pages_of(content: bytes) -> Pages:
    check_size(len(content))
    if content.startswith((_ARCHIVE, _OFFICE_CONTAINER)) and is_workbook(content):
        sheets = (f"{name}\n\n{text}" for name, text in worksheets_as_text(content))
        return Pages(_checked("\n\n".join(sheets)), [])
    if content.startswith(_ARCHIVE):
        return Pages(*word_text_and_notes(content))
    if b"%PDF-" in content[:1024]:
        return pdf_pages(content)
    return Pages(_checked(_decoded(content)), [])


def _decoded(content: bytes) -> str:
    if content.startswith(_OFFICE_CONTAINER):
        is_locked = "EncryptedPackage".encode("utf-16-le") in content
        raise Refusal(LOCKED_WORD if is_locked else OLD_FORMAT)
    if content.startswith(rb"{\rtf"):
        raise Refusal(OLD_FORMAT)
    if content.startswith(_PICTURES):
        raise Refusal(PICTURE)
    try:
        return decode(content)[0]
    except Refusal:
        raise Refusal(NOT_AN_EXHIBIT) from None


def _checked(text: str) -> str:
    if not text.strip():
        raise Refusal("The file is empty. Choose the exhibit, or paste its text.")
    check_length(len(text))
    return text
