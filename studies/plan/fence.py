"""A simple outline for a fence, around the zone that the general population must stay out of."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from drawing.rounding import meters, paced
from intake.faults import Refusal
from studies.exposure.evaluate import evaluate_place, evaluate_station
from studies.exposure.limits import Finding, Tier
from studies.exposure.positions import Point
from studies.exposure.results import StationResult
from studies.exposure.site import PERSON_M, are_level
from studies.exposure.study import PlaceSpec
from studies.plan.layout import Layout, floor_name
from studies.plan.zones import zones_of

MARGIN_M = 2.0
WIDEST_M = 5000

_MOST_WIDENINGS = 6
_SQUARED_UP = 1.1  # sides that run north and east are worth this much more ground
_FOUR_CORNERS = 1.15  # and so are four corners in place of eight


def suggest_fence(layout: Layout, floor_m: float) -> list[Point]:
    """A closed rectangle or octagon around the zone and the antennas that stand on that floor."""
    layout.check_drawable()
    layout = Layout(list(map(_without_doubtful_duty, layout.stations)))
    zone = zones_of(layout, floor_m)[Tier.GENERAL]
    if zone.is_empty:
        raise Refusal(
            f"No spot on {floor_name(floor_m)} is over the general population limit, so there is "
            "no zone to fence."
        )
    hull = shapely.GeometryCollection([zone, *_clearances(layout, floor_m)]).convex_hull
    west, south, east, north = hull.bounds
    if (across_m := max(east - west, north - south)) > WIDEST_M:
        raise Refusal(
            f"The zone is {paced(across_m)} across, and a fence is suggested for at most "
            f"{meters(WIDEST_M)}. State each antenna's minimum elevation and where it points."
        )
    first, second = shapely.get_coordinates(shapely.oriented_envelope(hull))[:2]
    slant = math.atan2(*(second - first)[::-1]) % (math.pi / 2)
    costs = {
        (turn, sides): _around(hull, turn, sides).area
        * (_SQUARED_UP if turn else 1)
        * (_FOUR_CORNERS if sides > 4 else 1)
        for turn in (0, slant)
        for sides in (4, 8)
    }
    turn, sides = min(costs, key=costs.__getitem__)
    # Where the sum falls very slowly, the fence's own bound can be over the limit outside the zone.
    for widening in range(_MOST_WIDENINGS):
        outline = _around(hull, turn, sides, MARGIN_M * 2**widening)
        corners = [(round(x, 1) + 0.0, round(y, 1) + 0.0) for x, y in outline.exterior.coords]
        if not _exceeds(corners, layout, floor_m):
            break
    return corners


def _without_doubtful_duty(result: StationResult) -> StationResult:
    """A finding may not rest on a duty cycle that has no basis, so such a station is always on."""
    transmitter = result.station.transmitter
    if transmitter.duty_cycle_percent == 100 or transmitter.duty_cycle_basis:
        return result
    always_on = transmitter.model_copy(update={"duty_cycle_percent": 100.0})
    station = result.station.model_copy(update={"transmitter": always_on})
    return evaluate_station(station, result.filing)


def _clearances(layout: Layout, floor_m: float) -> Iterator[shapely.Geometry]:
    """Around each antenna on this floor, and wherever people are stated to come no nearer."""
    for row in layout.rows:
        states = row[0].states
        around = states[0].surroundings
        stated_m = max(max(s.station.nearest_approach_m or 0, s.least_distance_m) for s in states)
        is_near = abs(around.columns(PERSON_M, floor_m).nearest_up_m) < stated_m
        if is_near or are_level(around.base_m, floor_m):
            radius_m = max(row[0].diameter_m / 2, stated_m * is_near, 0.1)
            yield from (shapely.Point(antenna.position).buffer(radius_m) for antenna in row)


def _exceeds(corners: list[Point], layout: Layout, floor_m: float) -> bool:
    fence = PlaceSpec.read({"name": "Fence", "points": corners, "floor_m": floor_m})
    results = {result.station.name: result for result in layout.stations}
    return evaluate_place(fence, results).finding is Finding.EXCEEDS


def _around(
    hull: shapely.Geometry, turn: float, sides: int, margin_m: float = MARGIN_M
) -> shapely.Polygon:
    """Its sides face evenly spaced directions, and each stands the margin clear of the hull."""
    angles = turn + np.arange(sides) * 2 * math.pi / sides
    normals = np.column_stack([np.cos(angles), np.sin(angles)])
    # Rounding the corners to 0.1 m must not eat into the margin.
    reaches = (shapely.get_coordinates(hull) @ normals.T).max(axis=0) + margin_m + 0.1
    neighbors = ([side - 1, side] for side in range(sides))
    return shapely.Polygon([np.linalg.solve(normals[pair], reaches[pair]) for pair in neighbors])
