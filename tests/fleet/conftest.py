import pytest

from fleet.services._batch_items import work_on
from fleet.views import _batch_pages
from intake.changes import fingerprint
from studies.documents.kinds import document_html
from studies.services.printing import Printer


@pytest.fixture(autouse=True)
def _quick_pdfs(monkeypatch):
    """Like a PDF, this differs exactly when the exhibit does."""

    def pdf(printer, document, spec):
        return f"%PDF {fingerprint(document_html(document, spec))}".encode()

    monkeypatch.setattr(Printer, "pdf", pdf)


@pytest.fixture(autouse=True)
def _batches_run_when_shown(monkeypatch):
    """A thread could not see a test's transaction. The browser's test has the real ones."""

    def carry_on(batch):
        for item_id in batch.items.values_list("pk", flat=True):
            work_on(item_id)

    monkeypatch.setattr(_batch_pages, "carry_on", carry_on)
