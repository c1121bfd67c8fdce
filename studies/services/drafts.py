"""Reading a stored draft as inputs and results. A draft follows the catalog as it is now."""

import json
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cached_property, lru_cache

from django.db import transaction
from django.utils import timezone

from antennas.models import Antenna, measured_cuts
from intake.faults import Fault, Refusal, refuse_any
from intake.pictures import as_base64
from intake.records import Data, repeated
from studies.exposure.evaluate import evaluate_place, evaluate_station, judge_study
from studies.exposure.meter_readings import MOST_SURVEYS, SurveySpec
from studies.exposure.results import PlaceResult, StationResult
from studies.exposure.station import StationSpec
from studies.exposure.study import (
    FORMAT,
    MOST_PLACES,
    MOST_STATIONS,
    Filing,
    Licensed,
    PlaceSpec,
    Purpose,
    StudySpec,
    name_taken,
)
from studies.models import UNREACHED, Place, Station, StoredPicture, Study
from studies.services.measured_cuts import deciding_cuts
from studies.services.stored_surveys import SurveyedSite, SurveyState

_lent: ContextVar[Study | None] = ContextVar("lent", default=None)
_lent_station: ContextVar[Station | None] = ContextVar("lent_station", default=None)


_Withheld = dict[Station | Place, frozenset[str]]
_NONE: frozenset[str] = frozenset()


class _Reasoned:
    """What a station or a place has to do with its reasons: see `services.reasons`."""

    row: Station | Place
    result: StationResult | PlaceResult | None

    @property
    def raised(self) -> dict[str, list[str]]:
        """The messages that each of its reasons would answer, by code."""
        messages: dict[str, list[str]] = {}
        for remark, _ in self.result.accepted if self.result else ():
            messages.setdefault(remark.code, []).append(remark.message)
        return messages

    @property
    def lapsed(self) -> frozenset[str]:
        """The codes whose reason was counted, but given for other messages."""
        if not (answered := self.row.answered):
            return frozenset()
        raised = self.raised.items()
        return frozenset(code for code, said in raised if set(said) - set(answered.get(code, said)))


@dataclass(frozen=True)
class StationState(_Reasoned):
    """A station's results, or its faults if a catalog edit has left it without any.

    `withheld` are the codes whose stored reason was left out, because it answered something else.
    """

    row: Station
    result: StationResult | None
    faults: tuple[Fault, ...] = ()
    withheld: frozenset[str] = frozenset()


@dataclass(frozen=True)
class PlaceState(_Reasoned):
    row: Place
    result: PlaceResult
    withheld: frozenset[str] = frozenset()


@dataclass(frozen=True)
class StudyState:
    """`pending` says that a search over an area was put off, so a blocker may be missing."""

    filing: Filing
    stations: Sequence[StationState]
    places: Sequence[PlaceState]
    surveys: Sequence[SurveyState]
    pending: bool = False

    @cached_property
    def by_name(self) -> dict[str, StationState]:
        return {station.row.name: station for station in self.stations}

    @property
    def parts(self) -> list[StationState | PlaceState]:
        return [*self.stations, *self.places]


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
    """The station by itself. `study_state` judges it with its neighbors and places."""
    return _state(row, json.dumps(row.antenna.data()), filing.model_dump_json())


def _state(
    row: Station, antenna_text: str, filing_text: str, withheld: frozenset[str] = frozenset()
) -> StationState:
    cuts = (row.antenna_id, row.antenna.cuts_stamp) if _has_cuts(row.antenna) else None
    station_text = json.dumps(_without_reasons(row.data(), withheld))
    try:
        return StationState(row, _evaluated(station_text, antenna_text, filing_text, cuts))
    except Refusal as refusal:
        return StationState(row, None, refusal.faults)


@lru_cache(maxsize=4 * MOST_STATIONS)
def _evaluated(
    station_text: str, antenna_text: str, filing_text: str, cuts: tuple[int, str] | None
) -> StationResult:
    """Every save judges all the stations together. The key is all that a result depends on."""
    filing, data = Filing.read(json.loads(filing_text)), json.loads(station_text)
    data["antenna"] = json.loads(antenna_text)
    if cuts:
        data["antenna"]["patterns"] = deciding_cuts(*cuts)
    return evaluate_station(read_station(data, filing), filing)


@lru_cache(maxsize=4 * MOST_PLACES)
def _place_spec(place_text: str) -> PlaceSpec:
    """An unchanged place is the same object from save to save, and so keeps its results."""
    return PlaceSpec.read(json.loads(place_text))


@lru_cache(maxsize=4 * MOST_SURVEYS)
def _survey_spec(survey_text: str) -> SurveySpec:
    return SurveySpec.read(json.loads(survey_text))


@lru_cache(maxsize=4)
def _licensed_spec(licensed_text: str) -> Licensed:
    return Licensed.read(json.loads(licensed_text))


def _has_cuts(antenna: Antenna) -> bool:
    return bool(antenna.cuts_stamp)


def station_states(study: Study, filing: Filing) -> list[StationState]:
    return _states(_station_rows(study), filing, {})


def _station_rows(study: Study) -> list[Station]:
    # A network has many stations on few antennas, so each antenna is read once.
    rows = list(study.live_stations().select_related(None))
    antennas = Antenna.objects.in_bulk({row.antenna_id for row in rows})
    for row in rows:  # prefetch_related would do this, in several times the time
        row.antenna = antennas[row.antenna_id]
    return rows


def _states(rows: Sequence[Station], filing: Filing, withheld: _Withheld) -> list[StationState]:
    filing_text = filing.model_dump_json()
    antennas = {row.antenna_id: row.antenna for row in rows}
    texts = {pk: json.dumps(antenna.data()) for pk, antenna in antennas.items()}
    return [
        _state(row, texts[row.antenna_id], filing_text, withheld.get(row, _NONE)) for row in rows
    ]


def place_data(place: Place, stations: Sequence[Station]) -> Data:
    return _place_data(place, _names_by_id(stations))


def _names_by_id(stations: Sequence[Station]) -> dict[str, str]:
    return {str(station.pk): station.name for station in stations}


def _place_data(place: Place, names: Mapping[str, str]) -> Data:
    stated = place.distances
    distances = {
        name: None if far == UNREACHED else far
        for pk, name in names.items()
        if (far := stated.get(pk))
    }
    return place.data() | {"distance_m": distances}


def is_adrift(place: Data) -> bool:
    """Whether a place has neither points nor a distance, as when its only station is removed."""
    return not place["distance_m"] and not place["points"]


def place_states(places: Sequence[Place], stations: Sequence[StationState]) -> list[PlaceState]:
    """The places' estimates alone. `study_state` adds the readings and the study's rules."""
    rows = [station.row for station in stations]
    results = {station.row.name: station.result for station in stations}
    return [
        PlaceState(place, evaluate_place(PlaceSpec.read(place_data(place, rows)), results))
        for place in places
    ]


def study_state(study: Study, search_areas: bool = True, every_reason: bool = False) -> StudyState:
    """The draft as the exhibit judges it. `every_reason` counts even those that ask again."""
    rows, places = _station_rows(study), list(study.live_places())
    if every_reason:
        return _judged(study, rows, places, {}, search_areas)
    return _with_standing_reasons(study, rows, places, search_areas)


def _with_standing_reasons(
    study: Study, rows: Sequence[Station], places: Sequence[Place], search_areas: bool = True
) -> StudyState:
    withheld: _Withheld = {}
    while True:  # leaving out one reason can change a finding, and with it other messages
        state = _judged(study, rows, places, withheld, search_areas)
        lapsed = {part.row: part.withheld | part.lapsed for part in state.parts if part.lapsed}
        if not lapsed:
            return state
        withheld |= lapsed


def _judged(
    study: Study,
    rows: Sequence[Station],
    places: Sequence[Place],
    withheld: _Withheld,
    search_areas: bool,
) -> StudyState:
    filing, names = filing_of(study), _names_by_id(rows)
    alone = _states(rows, filing, withheld)
    specs = [
        _place_spec(json.dumps(_without_reasons(_place_data(row, names), withheld.get(row, ()))))
        for row in places
    ]
    surveys = _survey_states(study, alone, places)
    results = {state.row.name: state.result for state in alone}
    counted = [_survey_spec(json.dumps(each.data)) for each in surveys if each.counts]
    # Only a renewal is compared with its licensed stations, which take long to read.
    is_renewal = filing.purpose is Purpose.RENEWAL and study.licensed
    licensed = _licensed_spec(json.dumps(study.licensed)) if is_renewal else None
    verdict = judge_study(results, specs, counted, licensed=licensed, search_areas=search_areas)
    return StudyState(
        filing,
        [
            StationState(s.row, verdict.stations[s.row.name], s.faults, withheld.get(s.row, _NONE))
            for s in alone
        ],
        [
            PlaceState(row, result, withheld.get(row, _NONE))
            for row, result in zip(places, verdict.places, strict=True)
        ],
        surveys,
        verdict.pending,
    )


def _without_reasons(data: Data, codes: Collection[str]) -> Data:
    if not codes:
        return data
    reasons = data["accepted_warnings"].items()
    return data | {"accepted_warnings": {code: text for code, text in reasons if code not in codes}}


def surveyed_site(study: Study) -> SurveyedSite:
    return _site_of(station_states(study, filing_of(study)), list(study.live_places()))


def survey_states(study: Study) -> list[SurveyState]:
    return list(map(surveyed_site(study).state_of, study.surveys)) if study.surveys else []


def _site_of(stations: Sequence[StationState], places: Sequence[Place]) -> SurveyedSite:
    return SurveyedSite({state.row: state.result for state in stations}, places)


def _survey_states(
    study: Study, stations: Sequence[StationState], places: Sequence[Place]
) -> list[SurveyState]:
    return list(map(_site_of(stations, places).state_of, study.surveys)) if study.surveys else []


def draft_data(study: Study, attachments: bool = False) -> Data:
    """The whole draft at one moment, as a study file would state it, but unvalidated."""
    with held(study.pk) as current:
        rows, places = _station_rows(current), list(current.live_places())
        antennas = {row.antenna for row in rows}
        attached = {antenna.pk: _attached(antenna, attachments) for antenna in antennas}
        pictures = _pictures(current)
    return figures_from(current, rows, places, attached) | pictures


def figures_from(
    study: Study,
    rows: Sequence[Station],
    places: Sequence[Place],
    attached: Mapping[int, Data] | None = None,
) -> Data:
    """A draft without its pictures, from rows already read, each with its `antenna` set.

    Reasons that ask again are left out, and so is a survey's worst case that no longer holds.
    `attached` is what to add to each antenna, by id: by default, its measured cuts.
    """
    if attached is None:
        attached = {each.pk: _attached(each, False) for each in {row.antenna for row in rows}}
    withheld: _Withheld = {}
    if any(row.accepted_warnings for row in (*rows, *places)):
        parts = _with_standing_reasons(study, rows, places).parts
        withheld = {part.row: part.withheld for part in parts}
    stations = [_without_reasons(station_data(row), withheld.get(row, ())) for row in rows]
    for row, data in zip(rows, stations, strict=True):
        data["antenna"] = data["antenna"] | attached[row.antenna_id]
    names = _names_by_id(rows)
    alone = _states(rows, filing_of(study), {}) if study.surveys else []
    return {
        "format": FORMAT,
        **study.data(),
        "stations": stations,
        "places": [_without_reasons(_place_data(p, names), withheld.get(p, ())) for p in places],
        "surveys": [each.data for each in _survey_states(study, alone, places) if each.counts],
        "licensed": study.licensed or None,
    }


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
        return read_draft(data)
    except Refusal as refusal:
        raise Refusal(_by_name(fault, data) for fault in refusal.faults) from None


def read_draft(data: Data) -> StudySpec:
    """A file may not have a place that is adrift. A draft may, and its finding is incomplete."""
    if not data["stations"] or not any(map(is_adrift, data["places"])):
        return StudySpec.read(data)
    anchor = {"distance_m": {data["stations"][0]["name"]: None}}
    anchored = [place | anchor if is_adrift(place) else place for place in data["places"]]
    spec = StudySpec.read(data | {"places": anchored})
    return spec.model_copy(update={"places": tuple(map(PlaceSpec.read, data["places"]))})


def draft_faults(study_id: int) -> list[Fault]:
    """What keeps a held draft from being a valid study file."""
    study = Study.objects.get(pk=study_id)
    rows = _station_rows(study)
    data = {"format": FORMAT, **study.data(), "licensed": study.licensed or None} | {
        "stations": [station_data(row) for row in rows],
        "places": [place_data(place, rows) for place in study.live_places()],
    }
    # The record compares names only once every station is valid by itself.
    for part, noun in (("stations", "station"), ("places", "place")):
        names = [item["name"] for item in data[part]]
        if twice := [Fault((names[index],), name_taken(noun)) for index in repeated(names)]:
            return twice
    try:
        read_draft(data)
    except Refusal as refusal:
        return [_by_name(fault, data) for fault in refusal.faults]
    return []


def _by_name(fault: Fault, data: Data) -> Fault:
    match fault.path:
        case ("stations" | "places" as part, int(index), *_):
            return Fault((data[part][index]["name"],), fault.message)
    return fault
