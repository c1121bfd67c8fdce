"""Telling each user, once, which drafts a new version judges differently from what was issued."""

from dataclasses import asdict

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet

from studies.models import Revision, UpgradeNotice
from studies.services import comparing
from studies.version import VERSION


def note_changed_studies() -> None:
    """Compare each draft with its latest revision, if another version issued that. Repeatable."""
    unchecked = _latest_revisions().exclude(version=VERSION).exclude(notices__version=VERSION)
    for pk in list(unchecked.values_list("pk", flat=True)):
        note_changed_study(Revision.objects.defer("pdf").select_related("study").get(pk=pk))


def note_changed_study(revision: Revision) -> None:
    """Compare one draft with its latest revision, unless this version has done so."""
    if not revision.notices.filter(version=VERSION).exists():
        found = [asdict(change) for change in comparing.outcome_changes(revision, revision.study)]
        revision.notices.get_or_create(version=VERSION, defaults={"differences": found})


def unread_notices(reader: str) -> list[UpgradeNotice]:
    """A study that has been issued again, or deleted, needs no notice."""
    notices = UpgradeNotice.objects.filter(version=VERSION, revision__in=_latest_revisions())
    slim = notices.exclude(differences=[]).select_related("revision__study")
    slim = slim.defer("revision__pdf", "revision__inputs", "revision__results")
    return [notice for notice in slim if reader not in notice.dismissed_by]


@transaction.atomic
def dismiss(reader: str) -> None:
    for notice in UpgradeNotice.objects.select_for_update().filter(version=VERSION):
        if reader not in notice.dismissed_by:
            notice.dismissed_by.append(reader)
            notice.save(update_fields=["dismissed_by"])


def _latest_revisions() -> QuerySet[Revision]:
    later = Revision.objects.filter(study=OuterRef("study"), number__gt=OuterRef("number"))
    return Revision.objects.filter(~Exists(later), study__removed=False)
