"""One study's turn in a batch. Its outcome is stored once, even if two processes take it up."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from types import SimpleNamespace
from typing import Any

from django.contrib.auth import get_user_model
from django.db import transaction
from django.db.models import QuerySet, Sum
from simple_history.models import HistoricalRecords

from fleet.models import Batch, BatchItem, State
from fleet.services._archives import MOST_MEGABYTES, archive_stem, index_row
from fleet.services._assessing import Assessment, assess
from fleet.services._grants import reused_from_grants
from fleet.services._issuing import issue_approved
from fleet.services._listing import with_details
from fleet.services._states import stamp_of
from intake.faults import Refusal
from studies.documents.kinds import Document
from studies.documents.pdf import RenderFailed
from studies.exposure.study import StudySpec
from studies.models import Revision, Study
from studies.services import studies
from studies.services.drafts import changing
from studies.services.printing import printer
from studies.services.revisions import issued_pdf
from studies.services.undo import undoable

_log = logging.getLogger(__name__)


def work_on(item_id: int) -> None:
    item = _waiting(item_id).select_related("batch", "study").first()
    if item is None:
        return
    try:
        (_issue if item.batch.work == Batch.Work.ISSUE else _print)(item)
    except (Refusal, RenderFailed) as reason:
        _skip(item, str(reason))
    except Exception:
        _log.exception("Study %s failed in a batch", item.study_id)
        _skip(item, "Something went wrong. Open the study and try it by itself.")


def _waiting(item_id: int) -> QuerySet[BatchItem]:
    return BatchItem.objects.filter(pk=item_id, status=BatchItem.Status.WAITING)


def _skip(item: BatchItem, reason: str) -> None:
    _waiting(item.pk).update(status=BatchItem.Status.SKIPPED, remark=reason)


def _issue(item: BatchItem) -> None:
    batch = item.batch
    spec = _to_issue(item.study, batch)
    pdf = printer().pdf(Document.EXHIBIT, spec)
    with changing(item.study_id) as study, _in_the_name_of(batch.started_by):
        if not _waiting(item.pk).select_for_update().values_list("pk").first():
            return
        if stamp_of(study) != item.stamp:
            raise Refusal("It or one of its antennas changed after you selected it.")
        if batch.date:
            with undoable(study.pk, "Dating it for issue", batch.started_by):
                studies.edit(study.pk, {}, {"date": batch.date.isoformat()})
        revision = issue_approved(study, spec, pdf, batch.started_by, batch.note, batch.approved_by)
        _waiting(item.pk).update(status=BatchItem.Status.DONE, remark=f"{revision} is issued.")


def _to_issue(study: Study, batch: Batch) -> StudySpec:
    """The draft under the batch's date, or a refusal that says why it is skipped."""
    found = assess(study)
    if found.blockers or found.result is None:
        raise Refusal(f"It is not ready. {found.first_blocker}")
    if found.state == State.ISSUED:
        raise Refusal(f"It has not changed since {str(found.revision).lower()}.")
    spec = found.result.study.model_copy(update={"date": batch.date or found.result.study.date})
    if reused := reused_from_grants(study, spec):
        raise Refusal(f"{' '.join(reused)} Change that, or issue it by itself.")
    return spec


@contextmanager
def _in_the_name_of(username: str) -> Iterator[None]:
    """The history takes its user from the request, and this thread has none."""
    user = get_user_model().objects.filter(username=username).first()
    context: Any = HistoricalRecords.context
    context.request = SimpleNamespace(user=user)
    try:
        yield
    finally:
        del context.request


def _print(item: BatchItem) -> None:
    study = with_details(Study.objects.filter(pk=item.study_id)).get()
    found = assess(study)
    pdf, remark = _exhibit(found)
    with transaction.atomic():
        held_bytes = item.batch.items.aggregate(total=Sum("size"))["total"]
        if held_bytes + len(pdf) > MOST_MEGABYTES * 1_000_000:
            raise Refusal(f"The ZIP would pass {MOST_MEGABYTES} MB. Download this one by itself.")
        is_draft = bool(found.blockers) and found.state != State.ISSUED
        _waiting(item.pk).update(
            status=BatchItem.Status.DONE,
            remark=remark,
            file_stem=archive_stem(study, is_draft),
            index_row=index_row(study, found, pdf),
            size=len(pdf),
            pdf=pdf,
        )


def _exhibit(found: Assessment) -> tuple[bytes, str]:
    """The PDF, and a remark on which one it is."""
    if found.result is None:
        raise Refusal(f"It cannot be printed. {found.first_blocker}")
    if found.revision and found.state == State.ISSUED:
        stored = Revision.objects.only("pdf", "sha256").get(pk=found.revision.pk)
        blocked = f" It now has a blocker. {found.first_blocker}" if found.blockers else ""
        return issued_pdf(stored), f"{found.revision}, as issued.{blocked}"
    pdf = printer().pdf(Document.EXHIBIT, found.result.study)
    if found.blockers:
        return pdf, f"Marked DRAFT. {found.first_blocker}"
    return pdf, "Ready, and not issued in this form."
