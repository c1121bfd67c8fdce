"""Recording any block of changes to a study as one step, and undoing or redoing a step.

A step keeps each value that it changed, before and after. Undoing it puts back those values and
no others, so it is refused only where one of them has changed again.
"""

import datetime
import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Q
from django.utils import timezone

from antennas.models import Antenna
from antennas.reverting import put_back
from intake.changes import Stale
from intake.faults import Fault, Refusal, refuse_any
from intake.records import Data
from studies.exposure.site import PAIRS
from studies.models import Place, Station, Step, Study
from studies.services.alternatives import on_antenna
from studies.services.antenna_effects import refuse_if_relied_on
from studies.services.drafts import changing, draft_faults, lending
from studies.services.reasons import bind_arrivals
from studies.services.snapshots import (
    Row,
    Snapshot,
    changed_values,
    put_values,
    snapshot,
    values_of,
)

KEPT_FOR = datetime.timedelta(days=30)

_MODELS: dict[str, Any] = {"study": Study, "station": Station, "place": Place}

# Undoing half of one of these would put an antenna, or a picture, where nobody put it.
_ONE_FACT = [
    *([f"site.{name}" for name in pair] for pair in PAIRS),
    ["latitude_deg", "longitude_deg"],
    [f"drawing_placement.{name}" for name in ("width_m", "east_m", "north_m", "rotation_deg")],
]


@dataclass
class Recording:
    """What `undoable` yields. The block may reword `label`; `step` is set when it ends.

    Where the block changes only a station, `station` is that one as the block leaves it.
    """

    study: Study
    label: str
    station: Station | None = None
    step: Step | None = None
    changes: list[Data] = field(default_factory=list)
    stamp_before: str = ""
    # The antennas that the block overwrote, as a Ledger lists them. They are undone with it.
    catalog_changes: list[Data] = field(default_factory=list)

    @property
    def stamps(self) -> list[str]:
        """The study's stamps before and after. A page with another has missed a change."""
        return [self.stamp_before, stamp_of(self.study)]


def stamp_of(study: Study) -> str:
    """It differs after every change to the study, whoever makes it."""
    return study.edited.astimezone(datetime.UTC).strftime("%Y%m%d%H%M%S%f")


@contextmanager
def undoable(
    study_id: int, label: str, by: str = "", only: Row | None = None
) -> Iterator[Recording]:
    """Store all of the block's changes as one step, or none of them.

    `only` promises that the block changes just that row, and the stations on its antenna,
    which spares reading the rest of the study. The block must then take that station from
    `held_station`, as `edit_station` does. A block that changes nothing leaves no step.
    """
    with changing(study_id) as study:
        watched = _watched(study, only)
        station = next((row for row in watched if isinstance(row, Station) and row == only), None)
        before = snapshot(watched)
        recording = Recording(study, label, station, stamp_before=stamp_of(study))
        with lending(study if isinstance(only, Station | Place) else None, station):
            yield recording
        if station is None:
            watched = _watched(study, only)
        elif len(watched) > 1:  # by id, since the block may have renamed or regrouped them
            watched = list(study.stations.filter(pk__in=[row.pk for row in watched]))
        after = snapshot(watched)
        changes = changed_values(before, after)
        if changes or recording.catalog_changes:
            expired = Q(made_at__lt=timezone.now() - KEPT_FOR)
            study.steps.filter(expired | Q(made_by=by, undone=True)).delete()
            recording.changes = changes
            own = [_with_partners(change, after) for change in changes]
            kept = json.dumps(recording.catalog_changes + own)
            recording.step = study.steps.create(label=recording.label, made_by=by, changes=kept)


def last_step(study_id: int, by: str = "") -> Step | None:
    """The step that this user would undo next."""
    return Step.objects.filter(study=study_id, made_by=by, undone=False).defer("changes").first()


def undone_step(study_id: int, by: str = "") -> Step | None:
    """The step that this user would redo next."""
    return Step.objects.filter(study=study_id, made_by=by, undone=True).defer("changes").last()


def undo(study_id: int, step_id: int) -> Step:
    return _turn(study_id, step_id, undone=True)


def redo(study_id: int, step_id: int) -> Step:
    return _turn(study_id, step_id, undone=False)


def abandon(step: Step) -> None:
    """Stop offering a step that was refused, so that the one before it is offered.

    A step asked for out of turn, from an older tab, stays: it may work when its turn comes.
    """
    next_in_turn = undone_step if step.undone else last_step
    if next_in_turn(step.study_id, step.made_by) == step:
        Step.objects.filter(pk=step.pk, undone=step.undone).delete()


def _with_partners(change: Data, after: Snapshot) -> Data:
    """The change, and the unchanged values that are one fact with a changed one."""
    values = after[change["model"], change["id"]]
    touched = (group for group in _ONE_FACT if not change["after"].keys().isdisjoint(group))
    unchanged = {key: values.get(key) for group in touched for key in group}
    return change | {side: unchanged | change[side] for side in ("before", "after")}


def _turn(study_id: int, step_id: int, undone: bool) -> Step:
    verb, start, end = ("undone", "after", "before") if undone else ("redone", "before", "after")
    with changing(study_id) as study:
        step = study.steps.get(pk=step_id)
        if step.undone == undone:
            raise Stale(f"“{step}” is already {verb}.")
        known = {fault.message for fault in draft_faults(study_id)}
        try:
            changes = json.loads(step.changes)
            if antennas := {c["id"]: c[end] for c in changes if c["model"] == "antenna"}:
                refuse_if_relied_on(antennas, since=step.made_at, but=study)
            for change in changes:
                if change["model"] == "antenna":
                    put_back(change["id"], change[start], change[end])
                else:
                    row = _MODELS[change["model"]].objects.get(pk=change["id"])
                    _replace(row, change[start], change[end])
            bind_arrivals(study)  # an older step may bring back a reason tied to no message
            refuse_any(
                Fault((), f"Later changes depend on it. {fault}")
                for fault in draft_faults(study_id)
                if fault.message not in known
            )
        except Refusal as refusal:
            raise Stale(f"“{step}” cannot be {verb}. {refusal.faults[0].message}") from None
        step.undone = undone
        step.save(update_fields=["undone"])
        return step


def _watched(study: Study, only: Row | None) -> list[Row]:
    if isinstance(only, Study | Place):
        return list(type(only).objects.filter(pk=only.pk))
    if isinstance(only, Station):
        return [*on_antenna(only)]
    return [Study.objects.get(pk=study.pk), *study.stations.all(), *study.places.all()]


def _replace(row: Row, expected: Data, values: Data) -> None:
    now = values_of(row)
    if any(now.get(key) != value for key, value in expected.items()):
        raise Refusal(f"{row} has been changed since. Edit it directly.")
    put_values(row, values)
    if isinstance(row, Station) and not _antenna_exists(row):
        raise Refusal(f"The other antenna of {row} has been deleted from the catalog.")
    row.save()


def _antenna_exists(row: Station) -> bool:
    return Antenna.objects.filter(pk=row.antenna_id).exists()
