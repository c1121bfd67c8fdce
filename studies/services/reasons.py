"""A reason answers one thing: the messages of its code that were raised when it was given.

They are kept in its row's `answered`. While any other message is raised, `drafts.study_state`
leaves the reason out. One that has no entry there has just arrived, and answers all of them.
"""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from django.db.models import QuerySet

from intake.records import Data
from studies.models import Place, Station, Study
from studies.services.drafts import held, study_state

_PREFIX = "accepted_warnings."

_binding_waits = ContextVar("binding_waits", default=False)


def given_codes(before: Data, after: Data, edited: Collection[str]) -> set[str]:
    """The reasons that an edit gives, rewords or withdraws. One typed again is given anew."""
    old, new = before["accepted_warnings"], after["accepted_warnings"]
    typed = {key.removeprefix(_PREFIX) for key in edited if key.startswith(_PREFIX)}
    return typed | {code for code in old | new if old.get(code) != new.get(code)}


def give_anew(study: Study, row: Station | Place, codes: Collection[str]) -> None:
    """Make these reasons of a saved row answer what is raised now."""
    if codes:
        _keep(row, {code: said for code, said in row.answered.items() if code not in codes})
        if not _binding_waits.get():
            bind_arrivals(study)
            row.refresh_from_db(fields=["answered"])


@contextmanager
def given_together(study: Study) -> Iterator[None]:
    """Judge the study once for all the reasons that the block gives, instead of once for each."""
    token = _binding_waits.set(True)
    try:
        yield
    finally:
        _binding_waits.reset(token)
    bind_arrivals(study)


def bind_arrivals(study: Study) -> None:
    """Give each reason that has just arrived the messages that are raised now."""
    rows = (part.values_list("accepted_warnings", "answered") for part in _live_parts(study))
    if not any(reasons.keys() - answered.keys() for part in rows for reasons, answered in part):
        return
    for part in study_state(study).parts:
        arrived = part.row.accepted_warnings.keys() - part.row.answered.keys()
        if arrived and part.result:
            _keep(
                part.row, part.row.answered | {code: part.raised.get(code, []) for code in arrived}
            )


def bind_all_arrivals() -> None:
    """An earlier release kept no messages with its reasons. This runs when Radhaz starts."""
    waiting = {
        study_id
        for model in (Station, Place)
        for study_id, reasons, answered in model.objects.filter(removed=False)
        .exclude(accepted_warnings={})
        .values_list("study_id", "accepted_warnings", "answered")
        if reasons.keys() - answered.keys()
    }
    for study_id in sorted(waiting):
        with held(study_id) as study:
            bind_arrivals(study)


@contextmanager
def kept_through_rename(study: Study, row: Station | Place) -> Iterator[None]:
    """Messages name stations and places, but a new name alone raises nothing new."""
    if not any(part.exclude(answered={}).exists() for part in _live_parts(study)):
        yield
        return
    lapsed = {part.row: part.withheld for part in study_state(study).parts}
    yield
    for part in study_state(study, every_reason=True).parts:
        reworded = {
            code: list(dict.fromkeys([*said, *part.raised.get(code, [])]))
            for code, said in part.row.answered.items()
            if code not in lapsed[part.row]
        }
        _keep(part.row, part.row.answered | reworded)
    row.refresh_from_db(fields=["answered"])


def _live_parts(study: Study) -> tuple[QuerySet[Station], QuerySet[Place]]:
    return study.live_stations(), study.live_places()


def _keep(row: Station | Place, answered: dict[str, list[str]]) -> None:
    """This is bookkeeping, and makes no entry in the history."""
    if answered != row.answered:
        row.answered = answered
        type(row).objects.filter(pk=row.pk).update(answered=answered)
