"""The rules that span a study, applied to the results of its stations.

Whatever a station works out for itself is remembered on its result, so a caller that keeps its
results pays only for what has changed.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from drawing.rounding import against, paced, plain
from studies.exposure._judging import judge_antenna
from studies.exposure._lookalikes import lookalikes
from studies.exposure._measuring import survey_results, with_readings
from studies.exposure._neighbor_checks import Neighbors
from studies.exposure._place_doubts import helpful_statements, hidden_excesses, outside_fence
from studies.exposure._remembering import SlowSearches
from studies.exposure.enclosures import enclosures_of, is_enclosed
from studies.exposure.limits import Finding, Tier
from studies.exposure.meter_readings import SurveySpec
from studies.exposure.physical_antenna import antennas_of
from studies.exposure.place_checks import place_warnings
from studies.exposure.places import Estimate, estimate_places
from studies.exposure.regions import Region
from studies.exposure.remarks import Remark, ruled
from studies.exposure.results import PlaceResult, StationResult
from studies.exposure.study import PlaceSpec
from studies.exposure.survey_results import SurveyResult

# By name. None is a station whose inputs give no results.
Stations = Mapping[str, StationResult | None]


@dataclass(frozen=True)
class Verdict:
    """`pending` says that a slow search was put off, so a blocker may still be missing."""

    stations: dict[str, StationResult | None]
    places: tuple[PlaceResult, ...]
    surveys: tuple[SurveyResult, ...] = ()
    pending: bool = False


def apply_rules(
    alone: Stations,
    places: Sequence[PlaceSpec],
    surveys: Sequence[SurveySpec],
    searches: SlowSearches,
) -> Verdict:
    stations = _with_sets(alone)
    results = [result for result in stations.values() if result]
    estimates = estimate_places(places, stations)
    surveyed = survey_results(surveys, stations)
    enclosures = enclosures_of(places, results)
    judged = _judged_places(estimates, surveyed, enclosures, stations, searches)

    antennas = antennas_of(results)
    warnings: dict[str, list[Remark]] = defaultdict(list)
    from_places = (warning for place in judged for warning in place.warnings)
    for name, warning in (*lookalikes(results, antennas), *from_places):
        warnings[name].append(warning)
    neighbors = Neighbors(antennas, searches)
    for result in results:
        name = result.station.name
        stations[name] = _in_the_study(result, warnings[name], places, enclosures, neighbors)
    return Verdict(stations, tuple(judged), tuple(surveyed), searches.pending)


def _with_sets(alone: Stations) -> dict[str, StationResult | None]:
    """A station that shares its antenna is judged again, with the others on it."""
    stations = dict(alone)
    for antenna in antennas_of(result for result in alone.values() if result):
        if len(antenna.states) > 1:
            stations.update((r.station.name, r) for r in _judged_together(antenna.states))
    return stations


def _judged_together(states: Sequence[StationResult]) -> list[StationResult]:
    specs, first = [state.station for state in states], states[0]
    return first.memo.get(specs, lambda: judge_antenna(specs, first.filing))


def _judged_places(
    estimates: Sequence[Estimate],
    surveys: Sequence[SurveyResult],
    enclosures: Sequence[PlaceSpec],
    stations: Stations,
    searches: SlowSearches,
) -> list[PlaceResult]:
    measured = with_readings([estimate.result for estimate in estimates], surveys, stations)
    passing = [result.place for result in measured if result.finding is Finding.MEETS]
    failing = [r.place for r in measured if r.finding is r.estimate is Finding.EXCEEDS]
    doubts: dict[str, list[Remark]] = defaultdict(list)
    for name, doubt in hidden_excesses(passing, stations):
        doubts[name].append(doubt)
    results, names = [r for r in stations.values() if r], {place.name for place in passing}
    for place in (place for place in enclosures if place.name in names):
        doubts[place.name].extend(outside_fence(place, enclosures, results, searches))
    advice = dict(helpful_statements(failing, stations))

    def judged(result: PlaceResult, estimate: Estimate) -> PlaceResult:
        place, settled = result.place, bool(result.measured and result.measured.settles)
        return replace(
            result,
            warnings=tuple(
                place_warnings(place, estimate.reaches, result.shares, settled, searches)
            ),
            doubts=(*result.doubts, *doubts[place.name]),
            advice=(*result.advice, *filter(None, [advice.get(place.name)])),
        )

    return list(map(judged, measured, estimates))


def _in_the_study(
    result: StationResult,
    warnings: Sequence[Remark],
    places: Sequence[PlaceSpec],
    enclosures: Sequence[PlaceSpec],
    neighbors: Neighbors,
) -> StationResult:
    """The same object if the study has nothing to add, so that what it has cached is kept."""
    nearby = neighbors.height_neighbors(result)
    objections = (*neighbors.height(result, nearby), *_public_distance_unknown(result, places))
    added = (*warnings, *_not_placed(result, places), *neighbors.below_roof(result))
    enclosed = bool(enclosures) and is_enclosed(result.station.site, enclosures)
    if not (nearby or objections or added or enclosed):
        return result
    own = {state.station.name for state in result.antenna.states}
    return replace(
        result,
        warnings=(*result.warnings, *added),
        objections=(*result.objections, *objections),
        enclosed=enclosed,
        height_neighbors=tuple(name for each in nearby for name in each.names if name not in own),
    )


def _not_placed(result: StationResult, places: Sequence[PlaceSpec]) -> Iterator[Remark]:
    station = result.station
    if station.count_at_site == 1 or station.site.position is None:
        return
    if any(place.points and station.name not in place.distance_m for place in places):
        yield ruled(
            "antennas_not_placed",
            "site.positions",
            f"All {station.count_at_site:,} antennas are taken to stand on one spot, so some are "
            "nearer to the places than the plan shows. Give each its own position.",
        )


def _public_distance_unknown(
    result: StationResult, places: Sequence[PlaceSpec]
) -> Iterator[Remark]:
    name, nearest_m = result.station.name, result.together.nearest_approach_m
    if result.station.nearest_approach_m is None or nearest_m is None:
        return
    exempt = result.filing.occupational_only or result.relies_on_height_alone
    if exempt or not result.exceeds(Tier.GENERAL):
        return
    public = (place for place in places if place.tier is Tier.GENERAL)
    if not any(place.distance_m.get(name, place.points) for place in public):
        percent = against(result.summed_percent[Region.NEAREST_APPROACH][Tier.GENERAL], [100])
        far_m = result.public_distance_to_keep_m
        beyond = (
            f", and a person on the ground exceeds it as far as {paced(far_m)}" if far_m else ""
        )
        yield ruled(
            "public_distance_unknown",
            "nearest_approach_m",
            f"The nearest approach of {plain(nearest_m)} m has {percent}% of the general "
            f"population limit{beyond}. Add the nearest place where the public can stand.",
        )
