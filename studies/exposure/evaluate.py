"""The one calculation behind the page, the PDF, the commands and the API."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from studies.exposure._duty import DutyEffect as DutyEffect
from studies.exposure._duty import always_on, effect_on, lacks_basis, unexplained
from studies.exposure._judging import judge_antenna
from studies.exposure._remembering import SlowSearches
from studies.exposure._study_pass import Stations, apply_rules
from studies.exposure._study_pass import Verdict as Verdict
from studies.exposure.licensed_pairs import differing_names
from studies.exposure.meter_readings import SurveySpec
from studies.exposure.places import evaluate_place as evaluate_place
from studies.exposure.remarks import ruled
from studies.exposure.results import StationResult, StudyResult
from studies.exposure.station import StationSpec
from studies.exposure.study import FORMAT, Filing, Licensed, PlaceSpec, Purpose, StudySpec


def evaluate(study: StudySpec) -> StudyResult:
    verdict = judge_study(_each_alone(study), study.places, study.surveys, licensed=study.licensed)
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
    licensed: Licensed | None = None,
    search_areas: bool = True,
) -> Verdict:
    """Every rule that spans the study, over the results of `evaluate_station`.

    Without `search_areas`, a slow search that has not been run before is put off.
    """
    verdict = _with_duty_cycles(stations, places, surveys, SlowSearches(search_areas))
    results = [result for result in verdict.stations.values() if result]
    return replace(verdict, stations=verdict.stations | dict(_renewal_differs(results, licensed)))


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


def _renewal_differs(
    results: Sequence[StationResult], licensed: Licensed | None
) -> Iterator[tuple[str, StationResult]]:
    """Each station that gets the warning. The first one also speaks for those that are removed."""
    if not results or licensed is None or results[0].filing.purpose is not Purpose.RENEWAL:
        return
    proposed = {result.station.name: result for result in results}
    specs = tuple(result.station for result in results)
    study = StudySpec.model_construct(format=FORMAT, title="", stations=specs, licensed=licensed)
    differing: dict[str, list[str]] = {}
    for name in differing_names(study):
        differing.setdefault(name if name in proposed else specs[0].name, []).append(name)
    for name, names in differing.items():
        message = (
            f"A renewal covers the stations as licensed, but this study differs in "
            f"{', '.join(names)}. File the change as a modification."
        )
        warnings = (*proposed[name].warnings, ruled("renewal_differs", "purpose", message))
        yield name, replace(proposed[name], warnings=warnings)
