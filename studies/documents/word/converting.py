"""The Word file as a whole: its pages, its header and footer, and its properties."""

import datetime
import io
import zipfile
from typing import Any

import docx
from docx.document import Document as WordDocument
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Inches, Pt

from intake.faults import Refusal
from studies.documents.kinds import Document, document_html
from studies.documents.word.body import BodyWriter
from studies.documents.word.flow import Flow, collapse_margins, paragraphs_in
from studies.documents.word.markup import computed, text, twips, w
from studies.documents.word.page import Node, Page, read_page
from studies.documents.word.pictures import Pictures
from studies.documents.word.styles import FOOTER, HEADER, usual_shapes, write_styles
from studies.exposure.study import StudySpec

_TEXT_WIDTH_PT = 468  # a Letter page, less an inch on each side
_LONGEST_PROPERTY = 255
_DRAFT_MARK = w("rPr", w("b"), w("color", val="A61C1C"))
_WORD_2013 = "15"  # an older mode opens with a warning in the title bar
# Parts of python-docx's blank document that would be stale or unused in this one.
_UNWANTED_PARTS = ("thumbnail", "stylesWithEffects", "customXml", "extended-properties")


def word_copy(study: StudySpec, document: Document = Document.EXHIBIT) -> bytes:
    if document is Document.SIGNS:
        raise Refusal("Signs are made as a PDF only. End the file's name in .pdf.")
    return html_to_word(document_html(document, study))


def html_to_word(html: str) -> bytes:
    page, document = read_page(html), _blank_document()
    blocks = Flow(Pictures(document.part), _TEXT_WIDTH_PT).blocks(page.body)
    collapse_margins(blocks)
    styles = usual_shapes(paragraphs_in(blocks))
    write_styles(document, styles)
    document.element.body[:0] = _parsed(BodyWriter(styles).write(blocks))
    _set_up_pages(document, page.body)
    _describe(document, page)
    return _packed(document)


def _blank_document() -> WordDocument:
    document = docx.Document()
    for links in (document.part.package.rels, document.part.rels):
        for key in [key for key, link in links.items() if link.reltype.endswith(_UNWANTED_PARTS)]:
            del links[key]
    for setting in document.settings.element.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), _WORD_2013)
    return document


def _set_up_pages(document: WordDocument, body: Node) -> None:
    section = document.sections[0]
    section.left_margin = section.right_margin = Pt((612 - _TEXT_WIDTH_PT) / 2)
    section.top_margin, section.bottom_margin = Inches(0.8), Inches(0.7)
    section.header_distance = section.footer_distance = Inches(0.4)
    label, applicant = (_run(body.get(f"data-{name}")) for name in ("label", "applicant"))
    number, total = (computed(name, _run("1")) for name in ("PAGE", "NUMPAGES"))
    numbering = _run("Page ") + number + _run(" of ") + total
    draft = w("r", _DRAFT_MARK, text(body.get("data-draft")))
    section.header.part.element[:] = _margin_line(HEADER, label, applicant)
    section.footer.part.element[:] = _margin_line(FOOTER, draft, numbering)


def _margin_line(style: str, left: str, right: str) -> list[Any]:
    stop = w("tabs", w("tab", val="right", pos=twips(_TEXT_WIDTH_PT)))
    return _parsed(w("p", w("pPr", w("pStyle", val=style), stop), left, w("r", w("tab")), right))


def _run(words: str) -> str:
    return w("r", text(words))


def _parsed(markup: str) -> list[Any]:
    return list(parse_xml(f"<w:body {nsdecls('w')}>{markup}</w:body>"))


def _describe(document: WordDocument, page: Page) -> None:
    """As in the PDF, the only date is the study's."""
    properties = document.core_properties
    properties._element.clear()
    properties.title = page.title[:_LONGEST_PROPERTY]
    properties.author = page.meta.get("author", "")
    properties.last_modified_by = page.meta.get("generator", "")
    properties.language = "en-US"
    if day := page.meta.get("dcterms.created"):
        properties.created = datetime.datetime.fromisoformat(day)


def _packed(document: WordDocument) -> bytes:
    """The file without the time of day in its entries, so that it is the same each time."""
    saved, packed = io.BytesIO(), io.BytesIO()
    document.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(packed, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return packed.getvalue()
