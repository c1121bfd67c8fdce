"""A stored draft judged as its exhibit is, from physics that is cached between saves."""

import json
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from antennas.models import Antenna
from intake.faults import Fault, Refusal, refuse_any
from intake.records import Data
from studies.exposure.evaluate import evaluate_place, evaluate_station, judge_study
from studies.exposure.meter_readings import MOST_SURVEYS, SurveySpec
from studies.exposure.results import PlaceResult, StationResult
from studies.exposure.station import StationSpec
from studies.exposure.study import (
    MOST_PLACES,
    MOST_STATIONS,
    Filing,
    Licensed,
    PlaceSpec,
    Purpose,
)
from studies.models import UNREACHED, Place, Station, Study
from studies.services.fault_words import without_keys
from studies.services.measured_cuts import deciding_cuts
from studies.services.stored_surveys import SurveyedSite, SurveyState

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


def filing_of(study: Study) -> Filing:
    return Filing.read(study.data())


def read_station(data: Data, filing: Filing) -> StationSpec:
    station = StationSpec.read(data)
    refuse_any(map(without_keys, filing.station_faults(station)))
    return station


def station_state(row: Station, filing: Filing) -> StationState:
    """The station by itself. `study_state` judges it with its neighbors and places."""
    return _state(row, json.dumps(row.antenna.data()), filing.model_dump_json())


def _state(
    row: Station, antenna_text: str, filing_text: str, withheld: frozenset[str] = frozenset()
) -> StationState:
    cuts = (row.antenna_id, row.antenna.cuts_stamp) if has_cuts(row.antenna) else None
    station_text = json.dumps(without_reasons(row.data(), withheld))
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


def has_cuts(antenna: Antenna) -> bool:
    return bool(antenna.cuts_stamp)


def station_states(study: Study, filing: Filing) -> list[StationState]:
    return _states(station_rows(study), filing, {})


def station_rows(study: Study) -> list[Station]:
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
    rows, places = station_rows(study), list(study.live_places())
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
        _place_spec(json.dumps(without_reasons(_place_data(row, names), withheld.get(row, ()))))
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


def without_reasons(data: Data, codes: Collection[str]) -> Data:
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


def withheld_reasons(study: Study, rows: Sequence[Station], places: Sequence[Place]) -> _Withheld:
    parts: list[Station | Place] = [*rows, *places]
    if not any(part.accepted_warnings for part in parts):
        return {}
    return {part.row: part.withheld for part in _with_standing_reasons(study, rows, places).parts}


def counted_surveys(study: Study, rows: Sequence[Station], places: Sequence[Place]) -> list[Data]:
    """As a study file has them."""
    alone = _states(rows, filing_of(study), {}) if study.surveys else []
    return [each.data for each in _survey_states(study, alone, places) if each.counts]
