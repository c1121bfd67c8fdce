"""Reading a stored draft as inputs and results. A draft follows the catalog as it is now."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import lru_cache

from django.db import transaction
from django.utils import timezone

from antennas.models import Antenna, measured_cuts
from antennas.spec import Kind
from intake.faults import Fault, Refusal, refuse_any
from intake.pictures import as_base64
from intake.records import Data, repeated
from studies.exposure.evaluate import evaluate_place, evaluate_station
from studies.exposure.results import PlaceResult, StationResult
from studies.exposure.station import StationSpec
from studies.exposure.study import FORMAT, MOST_STATIONS, Filing, PlaceSpec, StudySpec, name_taken
from studies.models import UNREACHED, Place, Station, StoredPicture, Study
from studies.services.measured_cuts import deciding_cuts
from studies.services.stored_surveys import SurveyedSite, SurveyState

_lent: ContextVar[Study | None] = ContextVar("lent", default=None)
_lent_station: ContextVar[Station | None] = ContextVar("lent_station", default=None)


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
    if (lent := _lent.get()) and lent.pk == study_id:
        with transaction.atomic():
            yield lent
        return
    with held(study_id) as study:
        if study.removed or study.archived:
            raise Refusal("This study has been put aside. Restore it before you change it.")
        yield study
        study.edited = timezone.now()
        Study.objects.filter(pk=study_id).update(edited=study.edited)


@contextmanager
def lending(study: Study | None, station: Station | None = None) -> Iterator[None]:
    """Spare the changes in this block from locking and reading again what is already held."""
    study_token, station_token = _lent.set(study), _lent_station.set(station)
    try:
        yield
    finally:
        _lent.reset(study_token)
        _lent_station.reset(station_token)


def held_station(study: Study, station_id: int) -> Station:
    """A station to change. The caller holds the study."""
    if (lent := _lent_station.get()) and (lent.study_id, lent.pk) == (study.pk, station_id):
        return lent
    return study.stations.select_related("antenna").get(pk=station_id)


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
    return _state(row, json.dumps(row.antenna.data()), filing.model_dump_json())


def _state(row: Station, antenna_text: str, filing_text: str) -> StationState:
    cuts = (row.antenna_id, row.antenna.cuts_stamp) if _has_cuts(row.antenna) else None
    try:
        result = _evaluated(json.dumps(row.data()), antenna_text, filing_text, cuts)
        return StationState(row, result)
    except Refusal as refusal:
        return StationState(row, None, refusal.faults)


@lru_cache(maxsize=2 * MOST_STATIONS)
def _evaluated(
    station_text: str, antenna_text: str, filing_text: str, cuts: tuple[int, str] | None
) -> StationResult:
    """Every save sums all the stations at each place. The key is all that a result depends on."""
    filing, data = Filing.read(json.loads(filing_text)), json.loads(station_text)
    data["antenna"] = json.loads(antenna_text)
    if cuts:
        data["antenna"]["patterns"] = deciding_cuts(*cuts)
    return evaluate_station(read_station(data, filing), filing)


def _has_cuts(antenna: Antenna) -> bool:
    return bool(antenna.cuts_stamp) and antenna.kind == Kind.REFLECTOR


def station_states(study: Study, filing: Filing) -> list[StationState]:
    filing_text = filing.model_dump_json()
    # A network has many stations on few antennas, so each antenna is read once.
    rows = study.live_stations().select_related(None)
    antennas = Antenna.objects.in_bulk({row.antenna_id for row in rows})
    for row in rows:  # prefetch_related would do this, in several times the time
        row.antenna = antennas[row.antenna_id]
    texts = {pk: json.dumps(antenna.data()) for pk, antenna in antennas.items()}
    return [_state(row, texts[row.antenna_id], filing_text) for row in rows]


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


def surveyed_site(study: Study) -> SurveyedSite:
    states = station_states(study, filing_of(study))
    return SurveyedSite({state.row: state.result for state in states}, list(study.live_places()))


def survey_states(study: Study) -> list[SurveyState]:
    return list(map(surveyed_site(study).state_of, study.surveys)) if study.surveys else []


def draft_data(study: Study, attachments: bool = False) -> Data:
    """The whole draft at one moment, as a study file would state it, but unvalidated."""
    with held(study.pk) as current:
        return _figures(current, attachments) | _pictures(current)


def _figures(study: Study, attachments: bool = False) -> Data:
    rows, places = list(study.live_stations()), list(study.live_places())
    antennas = {row.antenna for row in rows}
    attached = {antenna.pk: _attached(antenna, attachments) for antenna in antennas}
    stations = [station_data(row) for row in rows]
    for row, data in zip(rows, stations, strict=True):
        data["antenna"] |= attached[row.antenna_id]
    parts = {"stations": stations, "places": [place_data(place, rows) for place in places]}
    parts["surveys"] = [survey.data for survey in survey_states(study) if survey.counts]
    return {"format": FORMAT} | study.data() | parts | {"licensed": study.licensed or None}


def _attached(antenna: Antenna, everything: bool) -> Data:
    """The cuts that can change a result go with every draft."""
    if everything:
        return antenna.attachments()
    return {"patterns": measured_cuts(antenna.pk)} if _has_cuts(antenna) else {}


def _pictures(study: Study) -> Data:
    logo, drawing = map(StoredPicture.read, (study.logo_digest, study.drawing_digest))
    return {
        "logo": as_base64(logo) if logo else None,
        "site_drawing": study.drawing_placement | {"image": as_base64(drawing)}
        if drawing
        else None,
    }


def draft_spec(study: Study, attachments: bool = False) -> StudySpec:
    """The draft, validated. Its faults name stations and places as the user does."""
    data = draft_data(study, attachments)
    try:
        return StudySpec.read(data)
    except Refusal as refusal:
        raise Refusal(_by_name(fault, data) for fault in refusal.faults) from None


def draft_faults(study_id: int) -> list[Fault]:
    """What keeps a held draft from being a valid study file."""
    data = _figures(Study.objects.get(pk=study_id))
    # The record compares names only once every station is valid by itself.
    for part, noun in (("stations", "station"), ("places", "place")):
        names = [item["name"] for item in data[part]]
        if twice := [Fault((names[index],), name_taken(noun)) for index in repeated(names)]:
            return twice
    try:
        StudySpec.read(data)
    except Refusal as refusal:
        return [_by_name(fault, data) for fault in refusal.faults]
    return []


def _by_name(fault: Fault, data: Data) -> Fault:
    match fault.path:
        case ("stations" | "places" as part, int(index), *_):
            return Fault((data[part][index]["name"],), fault.message)
    return fault
