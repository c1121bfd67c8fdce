"""A place's level: each station's share of its own limit, summed at the worst spot."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from studies.exposure._station_shares import OnThePlan, Part, Shape, Where, parts_of
from studies.exposure._sums import SiteSum, Term
from studies.exposure.field import BeamSpace
from studies.exposure.lines import worst_spot
from studies.exposure.off_axis import OffAxis
from studies.exposure.physical_antenna import antennas_of
from studies.exposure.place_checks import Reach, place_blockers, place_warnings
from studies.exposure.positions import Point
from studies.exposure.results import PlaceResult, Share, StationResult
from studies.exposure.source import ApertureSource
from studies.exposure.study import PlaceSpec
from studies.exposure.survey import Survey


class Estimate(NamedTuple):
    """A place's sum, and how each station that has a share reaches it."""

    result: PlaceResult
    reaches: list[Reach]


class _Worst(NamedTuple):
    """With a line's spot comes a percentage that no spot on the line exceeds."""

    where: OnThePlan | None = None
    percent: float = 0


def evaluate_place(place: PlaceSpec, stations: Mapping[str, StationResult | None]) -> PlaceResult:
    """Sum each station's share of its own limit. None is a station that has no results.

    This is the place by itself. `judge_study` adds its readings and the rules that span a study.
    """
    [(result, reaches)] = estimate_places([place], stations)
    return replace(result, warnings=tuple(place_warnings(place, reaches, result.shares)))


def estimate_places(
    places: Sequence[PlaceSpec], stations: Mapping[str, StationResult | None]
) -> list[Estimate]:
    if not places:
        return []
    results = [result for result in stations.values() if result]
    antennas = antennas_of(results)
    counts = {state.station.name: each.count for each in antennas for state in each.states}
    positioned = [result for result in results if result.station.site.all_positions]
    worst = [_worst(place, positioned) for place in places]
    shapes = [Shape(place.tier, place.floor_m, place.height_m) for place in places]
    rows = [
        parts_of(result, counts[result.station.name], shapes, _wheres(result, places, worst))
        if result
        else [None] * len(places)
        for result in stations.values()
    ]
    alternatives = [
        [state.station.name for state in states]
        for antenna in antennas
        for states in antenna.members
        if len(states) > 1
    ]
    found = []
    for index, place in enumerate(places):
        parts = {
            name: part for name, row in zip(stations, rows, strict=True) if (part := row[index])
        }
        unreached = {name for name, far in place.distance_m.items() if far is None}
        missing = [name for name in stations if name not in parts and name not in unreached]
        found.append(_estimate(place, parts, missing, worst[index], alternatives, results))
    return found


def _wheres(
    result: StationResult, places: Sequence[PlaceSpec], worst: Sequence[_Worst]
) -> list[Where]:
    """A typed distance, or a null, wins over the points."""
    name, has_position = result.station.name, bool(result.station.site.all_positions)
    return [
        place.distance_m.get(name, spot.where if has_position else None)
        for place, spot in zip(places, worst, strict=True)
    ]


def _worst(place: PlaceSpec, positioned: Sequence[StationResult]) -> _Worst:
    stations = (
        [r for r in positioned if r.station.name not in place.distance_m] if place.points else []
    )
    if not stations:
        return _Worst()
    if len(set(place.points)) == 1:
        return _Worst(OnThePlan(place.points, place.points[0]))
    site = Survey(stations, place.tier, place.floor_m, place.height_m).sum
    spot, percent = _worst_on_line(place.points, site)
    return _Worst(OnThePlan(place.points, spot), percent)


@lru_cache(maxsize=512)  # a cell edit asks again for every line that it left alone
def _worst_on_line(points: tuple[Point, ...], site: SiteSum) -> tuple[Point, float]:
    return worst_spot(points, site.percent, site.positions)


def _estimate(
    place: PlaceSpec,
    parts: Mapping[str, Part],
    missing: Sequence[str],
    worst: _Worst,
    alternatives: Sequence[Sequence[str]],
    stations: Sequence[StationResult],
) -> Estimate:
    by_name = {name: part.share for name, part in parts.items()}
    for names in alternatives:
        states = [parts[name] for name in names if name in parts]
        by_name.update((share.station, share) for share in _counted_once(states))
    shares, reaches = list(by_name.values()), [part.reach for part in parts.values()]
    result = PlaceResult(
        place,
        tuple(_raised_to(worst.percent, shares, reaches) if worst.percent else shares),
        tuple(missing),
        worst_spot=worst.where.spot if worst.where else None,
        conflicts=tuple(place_blockers(place, reaches, stations)),
        finds_beam=lambda: any(_in_beam(place, reach) for reach in reaches),
    )
    return Estimate(result, reaches)


def _counted_once(states: Sequence[Part]) -> list[Share]:
    """Of a transmitter and its alternatives, only the greatest share counts."""
    if not states:
        return []
    greatest = max((part.share for part in states), key=lambda share: share.percent)
    others = [replace(part.share, counted=False) for part in states if part.share is not greatest]
    each = [part.each_mw_cm2 / part.share.limit for part in states if part.each_mw_cm2 is not None]
    if len(each) == len(states):  # at each of several positions, any of the states may be on
        total = float(np.max(each, axis=0).sum()) * greatest.limit
        greatest = replace(greatest, summed_mw_cm2=total)
    return [greatest, *others]


def _raised_to(percent: float, shares: list[Share], reaches: Sequence[Reach]) -> list[Share]:
    """The search's margin is spread over the shares, so that they still add up to the total."""
    searched = [not reach.typed for reach in reaches]
    found = sum(s.percent for s, by in zip(shares, searched, strict=True) if by and s.counted)
    margin = max(percent / found, 1) if found else 1

    def raised(share: Share) -> Share:
        summed = share.summed_mw_cm2 and share.summed_mw_cm2 * margin
        return replace(share, mw_cm2=share.mw_cm2 * margin, summed_mw_cm2=summed)

    return [raised(share) if by else share for share, by in zip(shares, searched, strict=True)]


def _in_beam(place: PlaceSpec, reach: Reach) -> bool:
    around, source = reach.result.surroundings, reach.result.source
    if not isinstance(source, ApertureSource):
        return False
    columns = replace(reach.columns, field=BeamSpace(source, OffAxis(source, 0)))
    if reach.typed:
        return around.peak(columns, reach.distance_m).mw_cm2 > 0
    beams = ((Term(columns, around.pointing, 1),),), reach.result.station.site.all_positions
    _, found = worst_spot(place.points, SiteSum((beams,)).percent)
    return found > 0
