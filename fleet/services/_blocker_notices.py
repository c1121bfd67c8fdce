"""Telling each user, once, which studies of an earlier release have a blocker that it lacked."""

from django.db import transaction

from fleet.models import BlockerNotice
from studies.exposure.results import StudyResult
from studies.models import Study

# Version 2.0.0 raised these in the same cases. Every other code is new, or has been widened.
_AS_BEFORE = {
    "area_overstated",
    "duty_cycle_doubtful",
    "efficiency_disagrees",
    "efficiency_unusual",
    "form_312_disagrees",
    "frequency_implausible",
    "nearer_than_nearest_approach",
    "place_exceeds",
    "place_incomplete",
    "power_implausible",
    "public_has_access",
    "too_near_to_estimate",
}


def note_new_blockers(study: Study, result: StudyResult, is_first_check: bool) -> None:
    """A notice starts only at the first check after the upgrade, and then follows the study."""
    notices, blockers = BlockerNotice.objects.filter(study=study), _new_blockers(result)
    if not blockers:
        notices.delete()
    elif is_first_check:
        BlockerNotice.objects.update_or_create(study=study, defaults={"blockers": blockers})
    else:
        notices.update(blockers=blockers)


def unread_blocker_notices(reader: str) -> list[BlockerNotice]:
    notices = BlockerNotice.objects.exclude(study__removed=True).select_related("study")
    slim = notices.only("blockers", "dismissed_by", "study__title")
    unread = [notice for notice in slim if reader not in notice.dismissed_by]
    return sorted(unread, key=lambda notice: notice.study.title.casefold())


@transaction.atomic
def dismiss_blocker_notices(reader: str) -> None:
    for notice in BlockerNotice.objects.select_for_update():
        if reader not in notice.dismissed_by:
            notice.dismissed_by.append(reader)
            notice.save(update_fields=["dismissed_by"])


def _new_blockers(result: StudyResult) -> list[str]:
    # A draft whose measures were never ticked lacked them before, too.
    needing_more = {
        station.name
        for station in result.study.stations
        if station.site.contact_injures
        or (station.nearest_approach_m and station.count_at_site > 1)
    }
    return [
        f"{name}: {remark.message}"
        for name, remark in result.blockers
        if remark.code not in _AS_BEFORE
        and (remark.code != "measure_missing" or name in needing_more)
    ]
