"""Safe occupancy: the distance beyond which flat ground ahead of a reflector meets a limit.

The level along the ground is not monotonic, so neither a formula nor plain bisection finds
the last point over the limit. It is monotonic between the distances at which a rule or a
formula changes, and those are known exactly; the search takes the pieces from the far end.
"""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from studies.exposure.limits import Limits, Tier
from studies.exposure.off_axis import ENVELOPE_SLOPE, OffAxis
from studies.exposure.surroundings import Surroundings

TABULATED_ELEVATIONS_DEG = (5, 10, 15, 20, 25, 30, 40, 50, 60)

_HAIR = 1e-9  # relative: enough to stand clear of a piece's end, too little to print


@dataclass(frozen=True)
class Occupancy:
    elevation_deg: float
    distance_m: dict[Tier, float]


def safe_occupancy(around: Surroundings, height_m: float, limits: Limits) -> list[Occupancy]:
    lowest, credit = around.elevation_deg, around.off_axis
    if credit is None or lowest is None or around.centre_height_m is None:
        return []
    rows = []
    for elevation in [lowest, *(angle for angle in TABULATED_ELEVATIONS_DEG if angle > lowest)]:
        pointed = replace(around, elevation_deg=elevation)
        ends = _piece_ends_m(credit, height_m - around.centre_height_m, math.radians(elevation))
        distances = {}
        for tier, limit in limits.items():
            beam = credit.source.beam
            reach = 2 * math.hypot(
                max(beam.keep_out_m(limit), beam.far_start_m), credit.clearance_m
            )
            pieces = sorted({0.0, reach, *(end for end in ends if 0 < end < reach)})
            distances[tier] = _last_excess_m(pointed, height_m, limit, pieces)
        rows.append(Occupancy(elevation, distances))
    return rows


def _last_excess_m(around: Surroundings, height_m: float, limit: float, ends: list[float]) -> float:
    def exceeds(distance_m: float) -> bool:
        return around.level_at(distance_m, height_m)[0] > limit

    for start, end in reversed(list(pairwise(ends))):
        near, far = start + _HAIR * (start or end), end * (1 - _HAIR)
        if exceeds(far):
            return end * (1 + _HAIR)
        if near < far and exceeds(near):
            while far - near > _HAIR * far:
                middle = (near + far) / 2
                near, far = (middle, far) if exceeds(middle) else (near, middle)
            return far
    return 0.0


def _piece_ends_m(credit: OffAxis, rise_m: float, elevation: float) -> list[float]:
    """Every horizontal distance at which the level can jump or turn. Spare ones do no harm."""
    sin, cos = math.sin(elevation), math.cos(elevation)
    far_start = credit.source.beam.far_start_m
    ends = [
        rise_m * cos / sin,  # the axis passes over the place's top
        (credit.clearance_m + rise_m * cos) / sin,  # the place leaves the beam
        -rise_m * sin / cos,  # it comes in front of the antenna
        (far_start - rise_m * sin) / cos,  # the far field starts, measured along the axis
    ]
    for radius in (credit.source.aperture.major_m, far_start):
        ends += [radius * cos, math.sqrt(max(radius**2 - rise_m**2, 0))]
    angles = [*map(math.radians, credit.corners_deg()), _side_lobe_peak(elevation)]
    ends += [rise_m / math.tan(elevation - angle) for angle in angles if angle != elevation]
    return ends


def _side_lobe_peak(elevation: float) -> float:
    """The off-axis angle at which the envelope's level peaks along ground below the antenna.

    At a depression φ the level goes as sin²φ / (α + φ)^2.5, greatest where tan φ = 0.8(α + φ).
    """
    depression = elevation
    for _ in range(100):
        depression = math.atan(20 / ENVELOPE_SLOPE * (elevation + depression))
    return elevation + depression
