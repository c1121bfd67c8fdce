"""Making the change that a checklist item offers, or giving the reason that it asks for."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from intake.changes import Stale
from intake.faults import Refusal
from intake.values import REQUIRED
from studies.exposure.remarks import Cure
from studies.models import Place, Station, Study
from studies.services import checklist, places, reasons, stations
from studies.services.checklist import Item
from studies.services.drafts import changing, study_state
from studies.services.linking import LinkingCure

_MOVED_ON = "The study has changed since this was offered. Reload the page."


@dataclass(frozen=True)
class Offer:
    """A cure as the user saw it. Its label holds its figure, so a changed cure does not match."""

    station_id: int
    code: str
    label: str


@dataclass(frozen=True)
class Answer:
    """The `label` of a cure, or else a `reason`, for the item that had this `version`."""

    owner: str  # such as station-12 or place-3
    version: str
    label: str = ""
    reason: str = ""


def accept(study_id: int, offers: Sequence[Offer]) -> None:
    with changing(study_id) as study:
        cures = {
            Offer(row.pk, item.code, cure.label): (row, cure)
            for row, item in _items(study)
            for cure in item.cures
            if isinstance(row, Station)
        }
        if any(offer not in cures for offer in offers):
            raise Stale(_MOVED_ON)
        for row, cure in map(cures.__getitem__, offers):
            with _naming(row):
                _apply(row, cure)


def answer(study_id: int, answers: Sequence[Answer]) -> None:
    """All of them or none, and only while each item still says what the user saw."""
    with changing(study_id) as study:
        items = {
            (f"{type(row).__name__.lower()}-{row.pk}", item.version): (row, item)
            for row, item in _items(study)
        }
        if any((each.owner, each.version) not in items for each in answers):
            raise Stale(_MOVED_ON)
        with reasons.given_together(study):
            for each in answers:
                row, item = items[each.owner, each.version]
                with _naming(row):
                    _apply(row, _cure_for(item, each))


def _items(study: Study) -> Iterator[tuple[Station | Place, Item]]:
    state = study_state(study)
    for station in state.stations:
        items = checklist.station_items(station, state.places, state.by_name)
        yield from ((station.row, item) for item in items)
    for place in state.places:
        yield from ((place.row, item) for item in checklist.place_items(place))


def _cure_for(item: Item, given: Answer) -> Cure:
    if not given.label and item.reason_key:
        if not (text := stations.read_cell(item.reason_key, given.reason)):
            raise Refusal(REQUIRED)
        return Cure("Reason", {item.reason_key: text})
    if cure := next((cure for cure in item.cures if cure.label == given.label), None):
        return cure
    raise Stale(_MOVED_ON)


def _apply(row: Station | Place, cure: Cure) -> None:
    if isinstance(cure, LinkingCure) and cure.other_edits:
        stations.edit_station(row.study_id, cure.other_id, {}, cure.other_edits)
    if isinstance(row, Station):
        stations.edit_station(row.study_id, row.pk, {}, dict(cure.edits))
    else:
        places.edit_place(row.study_id, row.pk, {}, places.by_station_id(row, cure.edits))


@contextmanager
def _naming(row: Station | Place) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise type(refusal)(f"{row}: {refusal.faults[0].message}") from None
