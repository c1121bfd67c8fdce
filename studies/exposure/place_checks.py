"""What a place contradicts, or hides, in the inputs of the stations that reach it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from drawing.rounding import paced, plain, rounded_down
from studies.exposure._remembering import SlowSearches
from studies.exposure._sums import Term, Terms
from studies.exposure.columns import Columns
from studies.exposure.limits import Tier
from studies.exposure.occupancy import last_summed_excess_m
from studies.exposure.pointing import Pointing
from studies.exposure.remarks import Remark, ruled
from studies.exposure.results import SIGNIFICANT_SHARE_PERCENT, Share, StationResult
from studies.exposure.site import is_level_or_higher
from studies.exposure.study import PlaceSpec

_SAME_DISTANCE_M = 0.001
_QUICKLY_SEARCHED = 6  # transmitters
_STRETCHES = 64  # of the ground beyond a place, to tell whose excess it is


@dataclass(frozen=True)
class Reach:
    """How a station reaches a place. The distance is typed, or the least to the place's points."""

    result: StationResult
    columns: Columns
    distance_m: float
    typed: bool
    most_beyond_mw_cm2: float = math.inf  # for one antenna, anywhere past a typed distance

    @property
    def range_m(self) -> float:
        """How near the place comes to the antenna's center."""
        return math.hypot(self.distance_m, self.columns.nearest_up_m)


def place_blockers(
    place: PlaceSpec, reaches: Sequence[Reach], stations: Sequence[StationResult]
) -> Iterator[Remark]:
    if stations and stations[0].filing.occupational_only and place.tier is Tier.GENERAL:
        yield Remark(
            "public_has_access",
            "tier",
            "The exhibit says that the public has no access, but the public goes to this place. "
            "Show both limits in the filing details or, if only trained staff go there, make the "
            "place occupational.",
        )
    for reach in reaches:
        yield from _too_near(reach)
    yield from _alternatives_apart(place, reaches, stations)


def place_warnings(
    place: PlaceSpec,
    reaches: Sequence[Reach],
    shares: Sequence[Share],
    settled: bool = False,
    searches: SlowSearches | None = None,
) -> Iterator[tuple[str, Remark]]:
    """Each warning, with the name of its station. A reading may have `settled` the place."""
    typed = [(reach, share) for reach, share in zip(reaches, shares, strict=True) if reach.typed]
    if not settled and sum(share.percent for _, share in typed if share.counted) > 100:
        return
    if sum(reach.most_beyond_mw_cm2 * share.count / share.limit for reach, share in typed) <= 1:
        return
    states: dict[str, list[tuple[Reach, Share]]] = {}
    for pair in typed:
        states.setdefault(pair[0].result.station.antenna_group, []).append(pair)
    terms = tuple(tuple(_walking_away(*pair) for pair in pairs) for pairs in states.values())
    if searches is None or len(terms) <= _QUICKLY_SEARCHED:
        searches = SlowSearches()
    if found := searches.find(_farthest_excess, terms):
        step_m, percents = found
        ordered = [reach for pairs in states.values() for reach, _ in pairs]
        for reach in _answerable(place, ordered, percents):
            yield reach.result.station.name, _farther_out(place, reach, step_m, len(terms) > 1)


def _answerable(
    place: PlaceSpec, reaches: Sequence[Reach], percents: Sequence[float]
) -> list[Reach]:
    """The stations with a significant part in an excess, so that not each one needs a reason.

    The greatest part always counts, and so does the greatest of those for which it blocks.
    """
    parts = [pair for pair in zip(reaches, percents, strict=True) if pair[1]]
    blocking = [percent for reach, percent in parts if _blocks_farther_out(place, reach)]
    greatest = max(percents), max(blocking, default=0)
    return [r for r, percent in parts if percent > SIGNIFICANT_SHARE_PERCENT or percent in greatest]


def _walking_away(reach: Reach, share: Share) -> Term:
    pointing = Pointing(reach.result.surroundings.lowest_deg)
    return Term(reach.columns, pointing, share.limit / share.count, reach.distance_m)


def _farthest_excess(terms: Terms) -> tuple[float, list[float]] | None:
    """How far beyond the place the sum exceeds, and each station's greatest part in an excess."""
    if not (step_m := last_summed_excess_m(terms)):
        return None
    ends_m = np.append(0, np.geomspace(step_m / 1000, step_m, _STRETCHES))
    shares = [np.array([t.most_between(ends_m[:-1], ends_m[1:]) for t in ts]) for ts in terms]
    total = sum(states.max(axis=0) for states in shares)
    percents: list[float] = []
    for states in shares:
        # An alternative has a part only where the sum exceeds with it in its turn.
        in_turn = total - states.max(axis=0) + states
        percents += (100 * np.where(in_turn > 1, states, 0).max(axis=1)).tolist()
    return step_m, percents


def _farther_out(place: PlaceSpec, reach: Reach, step_m: float, with_others: bool) -> Remark:
    station = reach.result.station
    remark = ruled(
        "exceeds_farther_out",
        "distance_m",
        f"{station.name} meets the limit at {place.name}, {plain(reach.distance_m)} m away, but "
        f"{'with the other stations ' * with_others}exceeds it farther out, up to "
        f"{paced(reach.distance_m + step_m)}. If people can stand there, add that spot as a place.",
        other=place.name,
    )
    return remark if _blocks_farther_out(place, reach) else replace(remark, reason_key="")


def _blocks_farther_out(place: PlaceSpec, reach: Reach) -> bool:
    """Beyond a raised floor there may be only air."""
    on_ground = is_level_or_higher(reach.result.station.site.base_m, place.floor_m)
    return on_ground and place.tier is Tier.GENERAL


def _too_near(reach: Reach) -> Iterator[Remark]:
    result = reach.result
    if not result.least_distance_m:  # it has an aperture
        return
    comes = f"It comes within {rounded_down(reach.range_m)} m of {result.station.name}"
    stated_m = result.station.nearest_approach_m
    if stated_m is not None and round(reach.range_m, 9) < stated_m:
        yield Remark(
            "nearer_than_nearest_approach",
            "distance_m",
            f"{comes}, whose nearest approach is stated as {plain(stated_m)} m. Correct the "
            "place's distance or the nearest approach.",
        )
    if reach.range_m < result.least_distance_m:
        yield Remark(
            "too_near_to_estimate",
            "distance_m",
            f"{comes}, where the formula does not hold. Keep people at least "
            f"{paced(result.least_distance_m)} away.",
        )


def _alternatives_apart(
    place: PlaceSpec, reaches: Sequence[Reach], stations: Sequence[StationResult]
) -> Iterator[Remark]:
    reached = {reach.result.station.name: reach for reach in reaches}
    for result in stations:
        if not (named := result.station.alternative_to or result.station.transmits_with):
            continue
        pair = named, result.station.name
        stated = all(name in reached or name in place.distance_m for name in pair)
        if stated and not _same_distance(place, *map(reached.get, pair)):
            yield Remark(
                "alternatives_apart",
                "distance_m",
                f"{pair[0]} and {pair[1]} are one antenna, but their distances to this place "
                "differ. Make the distances agree, or count the stations as two antennas.",
            )


def _same_distance(place: PlaceSpec, one: Reach | None, other: Reach | None) -> bool:
    if one is None or other is None:
        return one is other
    if one.typed != other.typed and len(place.points) > 1:  # a line has no one distance
        return False
    return abs(one.distance_m - other.distance_m) < _SAME_DISTANCE_M
