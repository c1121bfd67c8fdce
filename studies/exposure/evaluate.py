"""The one calculation behind the page, the PDF, the commands and the API."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from studies.exposure._duty import DutyEffect as DutyEffect
from studies.exposure._duty import always_on, effect_on, lacks_basis, unexplained
from studies.exposure._judging import judge_antenna
from studies.exposure._remembering import SlowSearches
from studies.exposure._study_pass import ReasonKey, Stations, apply_rules
from studies.exposure._study_pass import Verdict as Verdict
from studies.exposure.meter_readings import SurveySpec
from studies.exposure.places import evaluate_place as evaluate_place
from studies.exposure.results import StationResult, StudyResult
from studies.exposure.rule_table import RaisedOn
from studies.exposure.station import StationSpec
from studies.exposure.study import Filing, PlaceSpec, StudySpec

_Spec = TypeVar("_Spec", StationSpec, PlaceSpec)


def evaluate(study: StudySpec) -> StudyResult:
    verdict = judge_study(_each_alone(study), study.places, study.surveys)
    stations = tuple(result for result in verdict.stations.values() if result)
    return StudyResult(study, stations, verdict.places, verdict.surveys)


def evaluate_station(station: StationSpec, filing: Filing) -> StationResult:
    """The station as if it stood alone. It depends on nothing else, so a caller may keep it."""
    return judge_antenna([station], filing)[0]


def judge_study(
    stations: Stations,
    places: Sequence[PlaceSpec],
    surveys: Sequence[SurveySpec] = (),
    *,
    search_areas: bool = True,
    answered: Mapping[ReasonKey, Collection[str]] | None = None,
) -> Verdict:
    """Every rule that spans the study, over the results of `evaluate_station`.

    Without `search_areas`, a slow search that has not been run before is put off.
    `answered` has the messages for which each stored reason was given. A reason that now meets
    any other message is withheld. One that is not in `answered` clears whatever is raised.
    """
    searches = SlowSearches(search_areas)
    verdict = _with_duty_cycles(stations, places, surveys, searches)
    withheld = tuple(_outgrown(verdict, answered)) if answered else ()
    if not withheld:
        return verdict
    if any(raised_on is RaisedOn.PLACE for raised_on, _, _ in withheld):
        # A place's reason can restore its finding, on which other rules depend.
        places = [_without(place, RaisedOn.PLACE, withheld) for place in places]
        verdict = _with_duty_cycles(stations, places, surveys, searches)
    for name in {name for raised_on, name, _ in withheld if raised_on is RaisedOn.STATION}:
        if result := verdict.stations[name]:
            station = _without(result.station, RaisedOn.STATION, withheld)
            verdict.stations[name] = replace(result, station=station)
    return replace(verdict, withheld=withheld)


def duty_effects(result: StudyResult) -> dict[str, DutyEffect]:
    """For each station with a duty cycle under 100%, what would exceed if all were always on."""
    study = result.study
    names = [s.name for s in study.stations if s.transmitter.duty_cycle_percent < 100]
    if not names:
        return {}
    stated = Verdict({each.station.name: each for each in result.stations}, result.places)
    stations = always_on(_each_alone(study), names)
    full = apply_rules(stations, study.places, study.surveys, SlowSearches())
    return {name: effect_on(name, stated, full) for name in names}


def _each_alone(study: StudySpec) -> Stations:
    return {station.name: evaluate_station(station, study) for station in study.stations}


def _with_duty_cycles(
    stations: Stations,
    places: Sequence[PlaceSpec],
    surveys: Sequence[SurveySpec],
    searches: SlowSearches,
) -> Verdict:
    """A duty cycle with no basis is tried at 100%, to see whether anything rests on it."""
    stated = apply_rules(stations, places, surveys, searches)
    doubted = {name: r for name, r in stated.stations.items() if r and lacks_basis(r.station)}
    if not doubted:
        return stated
    full = apply_rules(always_on(stations, doubted), places, surveys, searches)
    judged = {
        name: replace(result, objections=(*result.objections, remark))
        for name, result in doubted.items()
        for remark in unexplained(result, effect_on(name, stated, full))
    }
    return replace(stated, stations=stated.stations | judged, pending=searches.pending)


def _outgrown(
    verdict: Verdict, answered: Mapping[ReasonKey, Collection[str]]
) -> Iterator[ReasonKey]:
    accepted = [
        *((RaisedOn.STATION, name, r.accepted) for name, r in verdict.stations.items() if r),
        *((RaisedOn.PLACE, result.place.name, result.accepted) for result in verdict.places),
    ]
    for raised_on, name, remarks in accepted:
        for code in dict.fromkeys(remark.code for remark, _ in remarks):
            messages = {remark.message for remark, _ in remarks if remark.code == code}
            if not messages <= set(answered.get((raised_on, name, code), messages)):
                yield raised_on, name, code


def _without(spec: _Spec, raised_on: RaisedOn, withheld: Collection[ReasonKey]) -> _Spec:
    reasons = spec.accepted_warnings.items()
    kept = {code: why for code, why in reasons if (raised_on, spec.name, code) not in withheld}
    return spec.model_copy(update={"accepted_warnings": kept})
