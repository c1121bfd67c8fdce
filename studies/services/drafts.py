"""Reading a stored draft as inputs and results. A draft follows the catalog as it is now."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache

from django.db import transaction
from django.utils import timezone

from intake.faults import Fault, Refusal, refuse_any
from intake.records import Data
from studies.exposure.evaluate import evaluate_place, evaluate_station
from studies.exposure.results import PlaceResult, StationResult
from studies.exposure.station import StationSpec
from studies.exposure.study import FORMAT, MOST_STATIONS, Filing, PlaceSpec, StudySpec
from studies.models import UNREACHED, Place, Station, Study


@dataclass(frozen=True)
class StationState:
    """A station's results, or its faults if a catalog edit has left it without any."""

    row: Station
    result: StationResult | None
    faults: tuple[Fault, ...] = ()


@dataclass(frozen=True)
class PlaceState:
    row: Place
    result: PlaceResult


@contextmanager
def held(study_id: int) -> Iterator[Study]:
    """The study as it is now. No one else changes any part of it until the block ends."""
    with transaction.atomic():
        yield Study.objects.select_for_update().get(pk=study_id)


@contextmanager
def changing(study_id: int) -> Iterator[Study]:
    """One change to a study: all of it is stored, or none."""
    with held(study_id) as study:
        if study.removed or study.archived:
            raise Refusal("This study has been put aside. Restore it before you change it.")
        yield study
        Study.objects.filter(pk=study_id).update(edited=timezone.now())


def filing_of(study: Study) -> Filing:
    return Filing.read(study.data())


def read_station(data: Data, filing: Filing) -> StationSpec:
    station = StationSpec.read(data)
    refuse_any(filing.station_faults(station))
    return station


def own_fields(station: StationSpec) -> Data:
    return station.model_dump(mode="json", exclude={"antenna"})


def station_data(row: Station) -> Data:
    return row.data() | {"antenna": row.antenna.data()}


def station_state(row: Station, filing: Filing) -> StationState:
    station_text = json.dumps(station_data(row))
    try:
        return StationState(row, _evaluated(station_text, filing.model_dump_json()))
    except Refusal as refusal:
        return StationState(row, None, refusal.faults)


@lru_cache(maxsize=2 * MOST_STATIONS)
def _evaluated(station_text: str, filing_text: str) -> StationResult:
    """Every save sums all the stations at each place. The key is all that a result depends on."""
    filing = Filing.read(json.loads(filing_text))
    return evaluate_station(read_station(json.loads(station_text), filing), filing)


def station_states(study: Study, filing: Filing) -> list[StationState]:
    return [station_state(row, filing) for row in study.live_stations()]


def place_data(place: Place, stations: Sequence[Station]) -> Data:
    stated = ((station.name, place.distances.get(str(station.pk))) for station in stations)
    distances = {name: None if far == UNREACHED else far for name, far in stated if far}
    return place.data() | {"distance_m": distances}


def place_states(places: Sequence[Place], stations: Sequence[StationState]) -> list[PlaceState]:
    rows = [station.row for station in stations]
    results = {station.row.name: station.result for station in stations}
    return [
        PlaceState(place, evaluate_place(PlaceSpec.read(place_data(place, rows)), results))
        for place in places
    ]


def draft_data(study: Study, attachments: bool = False) -> Data:
    """The whole draft at one moment, as a study file would state it, but unvalidated."""
    with held(study.pk) as current:
        rows, places = list(current.live_stations()), list(current.live_places())
    antennas = {row.antenna for row in rows} if attachments else set()
    attached = {antenna.pk: antenna.attachments() for antenna in antennas}
    stations = [station_data(row) for row in rows]
    for row, data in zip(rows, stations, strict=True):
        data["antenna"] |= attached.get(row.antenna_id, {})
    parts = {"stations": stations, "places": [place_data(place, rows) for place in places]}
    return {"format": FORMAT} | current.data() | parts


def draft_spec(study: Study, attachments: bool = False) -> StudySpec:
    """The draft, validated. Its faults name stations and places as the user does."""
    data = draft_data(study, attachments)
    try:
        return StudySpec.read(data)
    except Refusal as refusal:
        raise Refusal(_by_name(fault, data) for fault in refusal.faults) from None


def _by_name(fault: Fault, data: Data) -> Fault:
    match fault.path:
        case ("stations" | "places" as part, int(index), *_):
            return Fault((data[part][index]["name"],), fault.message)
    return fault
