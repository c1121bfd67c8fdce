"""The inside of a process that renders PDFs for the server."""

import gc
import multiprocessing
import os
import threading
from contextlib import suppress

from studies.documents import pdf
from studies.documents.kinds import Document
from studies.exposure.study import StudySpec

_WARM_UP = '<html lang="en"><link rel="stylesheet" href="report.css"><h1>R</h1><p><i>η</i></p>'


def start() -> None:
    threading.Thread(target=_leave_with_the_server, daemon=True).start()
    if hasattr(os, "nice"):
        os.nice(5)  # pages come before PDFs
    with suppress(pdf.RenderFailed):  # the first real render will report it
        pdf.html_to_pdf(_WARM_UP)
    gc.freeze()
    gc.set_threshold(50_000)  # nearly all that a render allocates lives until its end


def render(document: Document, study: StudySpec) -> bytes:
    try:
        return pdf.render(document, study)
    finally:
        gc.collect()


def _leave_with_the_server() -> None:
    """A server that is killed cannot stop its workers, so they watch for that themselves."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
