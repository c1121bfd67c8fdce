"""What the pages of studies, the API and the commands need from the fleet."""

from fleet.services._batches import recent_batches
from fleet.services._blocker_notices import dismiss_blocker_notices, unread_blocker_notices
from fleet.services._grants import reused_from_grants
from fleet.services._issuing import issue_approved
from fleet.services._listing import (
    Sort,
    StateFilter,
    call_signs_in_use,
    expiring_soon,
    find_studies,
    with_details,
)
from fleet.services._states import check_states

__all__ = [
    "Sort",
    "StateFilter",
    "call_signs_in_use",
    "check_states",
    "dismiss_blocker_notices",
    "expiring_soon",
    "find_studies",
    "issue_approved",
    "recent_batches",
    "reused_from_grants",
    "unread_blocker_notices",
    "with_details",
]
