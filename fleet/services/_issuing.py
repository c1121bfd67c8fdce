"""Issuing a revision together with the record of who approved it."""

from django.db import transaction

from fleet.models import Approval
from studies.exposure.study import StudySpec
from studies.models import Revision, Study
from studies.services import revisions


@transaction.atomic
def issue_approved(
    study: Study, spec: StudySpec, pdf: bytes, by: str, note: str, approved_by: str
) -> Revision:
    """`spec` is the ready draft and `pdf` its exhibit. `approved_by` may be empty."""
    revision = revisions.freeze(study, spec, pdf, by, note)
    if approved_by:
        Approval.objects.create(revision=revision, approved_by=approved_by)
    return revision
