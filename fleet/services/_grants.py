"""Recording that a revision was granted, and keeping later ones from passing for it."""

import datetime

from django.db.models import Q, QuerySet

from fleet.models import Grant
from studies.exposure.study import StudySpec
from studies.models import Revision, Study
from studies.services import studies
from studies.services.drafts import changing
from studies.services.revisions import issued_spec


def grants_of(study_id: int) -> QuerySet[Grant]:
    """The latest first."""
    return _slim_grants().filter(revision__study=study_id).order_by("-revision__number")


def record_grant(
    revision: Revision, file_number: str, call_sign: str, expires: datetime.date | None, by: str
) -> None:
    """Record or correct the grant. The study takes the expiry of its latest one."""
    issued = issued_spec(revision)
    stated = {"file_number": file_number, "call_sign": call_sign, "expires": expires}
    printed = {"printed_date": issued.date, "printed_file_number": issued.file_number}
    with changing(revision.study_id) as study:
        before = _latest_expiry(study)
        Grant.objects.update_or_create(
            revision=revision, defaults=stated | printed | {"recorded_by": by}
        )
        _follow_expiry(study, before)


def withdraw_grant(revision: Revision) -> None:
    with changing(revision.study_id) as study:
        before = _latest_expiry(study)
        Grant.objects.filter(revision=revision).delete()
        _follow_expiry(study, before)


def reused_from_grants(study: Study, draft: StudySpec) -> list[str]:
    """A sentence for the draft's date and for its file number, if a granted revision has them."""
    sentences = []
    if draft.date and (grant := grants_of(study.pk).filter(printed_date=draft.date).first()):
        sentences.append(f"Its date, {draft.date}, is that of {_granted(grant, study)}.")
    number = draft.file_number
    has_number = Q(file_number__iexact=number) | Q(printed_file_number__iexact=number)
    if number and (grant := _slim_grants().filter(has_number).order_by("pk").first()):
        sentences.append(f"Its file number, {number}, is that of {_granted(grant, study)}.")
    return sentences


def _slim_grants() -> QuerySet[Grant]:
    bulky = ("revision__pdf", "revision__inputs", "revision__results")
    return Grant.objects.select_related("revision").defer(*bulky)


def _granted(grant: Grant, study: Study) -> str:
    revision = grant.revision
    whose = "" if revision.study_id == study.pk else f" of “{revision.study}”"
    return f"revision {revision.number}{whose}, which was granted"


def _latest_expiry(study: Study) -> datetime.date | None:
    return grants_of(study.pk).exclude(expires=None).values_list("expires", flat=True).first()


def _follow_expiry(study: Study, before: datetime.date | None) -> None:
    """An expiry that was typed in the filing details stays until a grant gives another."""
    now = _latest_expiry(study)
    if now != before and (now or study.license_expires == before):
        studies.edit(study.pk, {}, {"license_expires": now.isoformat() if now else None})
