"""Keeping the stored states up to date, a moment's work at a time."""

import logging
import threading
import time

from django.db import transaction
from django.db.models import Case, F, Q, QuerySet, TextField, Value, When

from fleet.models import Standing, State
from fleet.services._assessing import Assessment, assess
from fleet.services._blocker_notices import note_new_blockers
from studies.models import Study
from studies.services.upgrade_notices import note_changed_study
from studies.version import VERSION

IS_CHECKED = Q(standing__version=VERSION, standing__edited=F("edited"))
STATE = Case(
    When(IS_CHECKED, then=F("standing__state")),
    default=Value(State.CHECKING.value),
    output_field=TextField(),
)

_SECONDS_FOR_A_PAGE = 0.4
_SECONDS_FOR_A_REFRESH = 1.0
_MOST_IN_ONE_TURN = 200
_MOST_PAIRS_FOR_A_PAGE = 60  # of an antenna and a place

_turn = threading.Lock()
_log = logging.getLogger(__name__)


def check_states(include_large: bool = False) -> int:
    """Check some of the studies whose state is out of date. Returns how many are left.

    It takes about a second at most, and one thread at a time. A large study may take longer by
    itself, so it is left for a request that nobody is waiting to read.
    """
    waiting = list(_unchecked().values_list("pk", flat=True)[:_MOST_IN_ONE_TURN])
    if not waiting:
        return 0
    if _turn.acquire(blocking=False):
        try:
            _check_until_time_is_up(waiting, include_large)
        finally:
            _turn.release()
    return _unchecked().count()


def stamp_of(study: Study) -> str:
    """Differs after any change to the study or its antennas. Read the study afresh first."""
    return f"{_standing_of(study).saves}@{study.edited.isoformat()}"


def _unchecked() -> QuerySet[Study]:
    found = Study.objects.alias(state=STATE).filter(state=State.CHECKING)
    return found.order_by("removed", "archived", "-edited")


def _check_until_time_is_up(study_ids: list[int], include_large: bool) -> None:
    seconds = _SECONDS_FOR_A_REFRESH if include_large else _SECONDS_FOR_A_PAGE
    deadline = time.thread_time() + seconds
    for study_id in study_ids:
        study = Study.objects.select_related("standing").get(pk=study_id)
        if include_large or not _is_large(study):
            _check(study)
        if time.thread_time() > deadline:
            return


def _is_large(study: Study) -> bool:
    sites = study.live_stations().values_list("site", flat=True)
    antennas = sum(len(site.get("positions") or ()) or 1 for site in sites)
    return antennas * (1 + study.live_places().count()) > _MOST_PAIRS_FOR_A_PAGE


def _standing_of(study: Study) -> Standing:
    """This version gives each new study a standing, so one without came from an earlier one."""
    try:
        return study.standing
    except Standing.DoesNotExist:
        return Standing.objects.get_or_create(study=study, defaults={"inherited": True})[0]


def _check(study: Study) -> None:
    standing = _standing_of(study)
    found = _assess_and_note(study)
    with transaction.atomic():
        is_stored = Standing.objects.filter(pk=study.pk, saves=standing.saves).update(
            state=found.state,
            has_blocker=bool(found.blockers),
            version=VERSION,
            edited=study.edited,
            inherited=False,
        )
        if is_stored and found.result:
            note_new_blockers(study, found.result, standing.inherited)


def _assess_and_note(study: Study) -> Assessment:
    """A study that cannot be checked is not ready, and must not take the list down with it."""
    try:
        found = assess(study)
        if found.revision and found.revision.version != VERSION:
            note_changed_study(found.revision)
        return found
    except Exception:
        _log.exception("Study %s could not be checked", study.pk)
        state = State.CHANGED if study.revisions.exists() else State.DRAFT
        return Assessment(state, ["It could not be checked."], None, None)
