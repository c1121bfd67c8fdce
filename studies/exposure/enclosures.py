"""Which places are fences that keep the public out. Shapely loads only if one could be."""

import math
from collections.abc import Iterable, Sequence

from studies.exposure._areas import Outlines, ground_inside
from studies.exposure.limits import Tier
from studies.exposure.positions import Point
from studies.exposure.results import StationResult
from studies.exposure.site import Barrier, Site, are_level, is_level_or_higher
from studies.exposure.study import PlaceSpec

_WIDEST_GATE_M = 10
_CLOSED_FLOORS = (Barrier.LOCKED_ROOF, Barrier.RESTRICTED_DECK)


def enclosures_of(
    places: Iterable[PlaceSpec], stations: Iterable[StationResult]
) -> list[PlaceSpec]:
    """One that holds another is a property line, which keeps nobody out."""
    sites = [result.station.site for result in stations]
    closed = [place for place in places if _is_closed(place) and _holds_an_antenna(place, sites)]
    grounds = [ground_inside((place.points,)) for place in closed]
    return [
        place
        for place, ground in zip(closed, grounds, strict=True)
        if not any(ground.covers(other) and not other.covers(ground) for other in grounds)
    ]


def outlines_level_with(floor_m: float, enclosures: Iterable[PlaceSpec]) -> Outlines:
    return tuple(place.points for place in enclosures if are_level(place.floor_m, floor_m))


def is_enclosed(site: Site, enclosures: Iterable[PlaceSpec]) -> bool:
    """Whether enclosures level with its base hold all of its positions."""
    outlines = outlines_level_with(site.base_m, enclosures)
    return bool(outlines and site.all_positions) and all(_inside(outlines, site.all_positions))


def _is_closed(place: PlaceSpec) -> bool:
    points = place.points
    if place.tier is not Tier.GENERAL or len(set(points)) < 3:
        return False
    return round(math.dist(points[0], points[-1]), 9) <= _WIDEST_GATE_M


def _holds_an_antenna(place: PlaceSpec, sites: Sequence[Site]) -> bool:
    positions = [
        position
        for site in sites
        if site.barrier not in _CLOSED_FLOORS and is_level_or_higher(site.base_m, place.floor_m)
        for position in site.all_positions
    ]
    return bool(positions) and any(_inside((place.points,), positions))


def _inside(outlines: Outlines, positions: Sequence[Point]) -> list[bool]:
    import shapely

    # A geometry that is prepared for one thread must not be used by another, so this makes a copy.
    ground = shapely.from_wkb(ground_inside(outlines).wkb)
    return [bool(inside) for inside in shapely.intersects_xy(ground, positions)]
