"""What the server's document workers run."""

import gc
import os
from contextlib import suppress

from studies.documents import pdf
from studies.documents.kinds import Document
from studies.documents.review_copy import SinceRevision, review_copy_html
from studies.exposure.study import StudySpec

_WARM_UP = '<html lang="en"><link rel="stylesheet" href="report.css"><h1>R</h1><p><i>η</i></p>'


def start() -> None:
    if hasattr(os, "nice"):
        os.nice(5)  # pages come before PDFs
    with suppress(pdf.RenderFailed):  # the first real render will report it
        pdf.html_to_pdf(_WARM_UP)
    gc.freeze()
    gc.set_threshold(50_000)  # nearly all that a render allocates lives until its end


def lacks_pango() -> bool:
    try:
        pdf.load_weasyprint()
    except pdf.RenderFailed:
        return True
    return False


def render(document: Document, study: StudySpec) -> bytes:
    try:
        return pdf.render(document, study)
    finally:
        gc.collect()


def render_html(html: str) -> bytes:
    try:
        return pdf.html_to_pdf(html)
    finally:
        gc.collect()


def render_review_copy(study: StudySpec, since: SinceRevision | None) -> bytes:
    return render_html(review_copy_html(study, since))


def render_word(study: StudySpec, document: Document = Document.EXHIBIT) -> bytes:
    from studies.documents.word.converting import word_copy  # slow to load, and seldom asked for

    try:
        return word_copy(study, document)
    finally:
        gc.collect()
