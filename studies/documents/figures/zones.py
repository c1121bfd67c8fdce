"""The space over a limit, as polygons in the vertical plane of the beam. Units are metres."""

import math
from collections.abc import Iterator

from drawing.canvas import Point
from studies.exposure import equations
from studies.exposure.limits import Tier
from studies.exposure.off_axis import NEAR_FIELD_CREDIT
from studies.exposure.results import StationResult
from studies.exposure.source import ApertureSource


def zones(result: StationResult, tier: Tier) -> Iterator[list[Point]]:
    """Overlapping polygons, about the antenna's centre, that together exceed the tier's limit."""
    source, around, limit = result.source, result.surroundings, result.limits[tier]
    keep_out_m, credit = result.keep_out_m[tier], around.off_axis
    if isinstance(source, ApertureSource) and result.regions_over(tier):
        yield _disc(source.aperture.major_m)
    if credit is None or around.elevation_deg is None:
        yield _disc(keep_out_m)
        return
    half, far_m = credit.clearance_m, credit.source.beam.far_start_m
    shapes = (
        [[(0, -half), (keep_out_m, -half), (keep_out_m, half), (0, half)]] if keep_out_m else []
    )
    if credit.near_level > limit:
        reach_m = source.beam.keep_out_m(NEAR_FIELD_CREDIT * limit)
        shapes.append([(min(along, reach_m), across) for along, across in _disc(far_m)])
    for side in (-1, 1):
        outer, inner = [], []
        for angle in [0, *(0.5 * 360 ** (step / 120) for step in range(121))]:
            gain = equations.ratio(credit.gain_dbi(angle))
            reach_m = equations.far_field_distance_m(source.radiated_power_w, gain, limit)
            if reach_m > far_m:
                outer.append(turned((reach_m, 0), side * angle))
                inner.append(turned((far_m, 0), side * angle))
        shapes.append(outer + inner[::-1])
    for shape in shapes:
        yield [turned(point, around.elevation_deg) for point in shape]


def _disc(radius_m: float) -> list[Point]:
    return [turned((radius_m, 0), angle) for angle in range(0, 360, 4)] if radius_m else []


def turned(point: Point, angle_deg: float) -> Point:
    cos, sin = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))
    return point[0] * cos - point[1] * sin, point[0] * sin + point[1] * cos
