"""The space over a limit, seen from the side, for every pointing that the station may take.

The level never rises with the angle from the beam. So at each range there is one elevation above
which the limit is exceeded, and a search finds it. Units are meters, from the antenna's center.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from numpy.typing import NDArray

from drawing.canvas import Point
from studies.exposure.arrays import Floats
from studies.exposure.limits import Tier
from studies.exposure.physical_antenna import PhysicalAntenna
from studies.exposure.results import StationResult

_STEPS = 500  # across the drawing, which makes each less than a point
_PROBES = 1200  # at a time: for fewer, NumPy's time goes to its calls and not to the sums
_ARC_STEP_DEG = 1

_Test = Callable[[Floats, Floats, Floats], NDArray[np.bool_]]


def zones(result: StationResult, tier: Tier, within_m: float = math.inf) -> Iterator[list[Point]]:
    """The outline of all that exceeds the tier's limit, if anything does. It errs outward.

    `within_m` is the greatest range that will be drawn.
    """
    together = result.together
    reach_m = min(together.reach_m(tier), within_m)
    if not reach_m:
        return
    step_m = (reach_m if math.isinf(within_m) else within_m) / _STEPS
    ranges_m = step_m * np.arange(1, reach_m / step_m + 3)
    depths_deg = _depths_deg(partial(_exceeds, together, tier), ranges_m, step_m)
    if np.isnan(depths_deg).all():
        return
    # The margin covers what simplifying the outline takes away.
    beam_deg = min(state.surroundings.lowest_deg for state in together.states)
    lowest_deg = beam_deg - depths_deg - np.degrees(step_m / 3 / ranges_m)
    elevations_deg = np.nan_to_num(np.maximum(lowest_deg, -90), nan=90)
    ahead = _simplified(_outline(ranges_m, elevations_deg), step_m / 4)
    yield [*ahead, *((-x, z) for x, z in reversed(ahead))]


def turned(point: Point, angle_deg: float) -> Point:
    cos, sin = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))
    return point[0] * cos - point[1] * sin, point[0] * sin + point[1] * cos


def _exceeds(
    together: PhysicalAntenna[StationResult],
    tier: Tier,
    nearest_m: Floats,
    farthest_m: Floats,
    least_deg: Floats,
) -> NDArray[np.bool_]:
    """Whether all that transmits together may pass the limit, in each stretch of range."""

    def share(state: StationResult) -> Floats:
        level = state.surroundings.field.at_most(nearest_m, farthest_m, least_deg)
        return level / state.limits[tier]

    shares = [np.max([share(state) for state in states], 0) for states in together.members]
    return np.asarray(np.sum(shares, axis=0) > 1)


def _depths_deg(exceeds: _Test, ranges_m: Floats, step_m: float) -> Floats:
    """How far under the beam the limit is exceeded at or near each range; NaN if it is not."""
    nearest_m, farthest_m = ranges_m - 1.25 * step_m, ranges_m + 1.25 * step_m
    on_axis, opposite = (
        exceeds(nearest_m, farthest_m, np.full(len(ranges_m), angle_deg))
        for angle_deg in (0.0, 180.0)
    )
    depths_deg = np.where(on_axis, 180.0, np.nan)
    partly = on_axis & ~opposite
    if partly.any():
        depths_deg[partly] = _clear_deg(exceeds, nearest_m[partly], farthest_m[partly], step_m)
    return depths_deg


def _clear_deg(exceeds: _Test, nearest_m: Floats, farthest_m: Floats, step_m: float) -> Floats:
    """For each stretch of range, the angle from which it meets the limit, to half a step."""
    tries = max(_PROBES // len(nearest_m), 1)
    stretches = nearest_m.repeat(tries), farthest_m.repeat(tries)
    over_deg, gap_deg = np.zeros(len(nearest_m)), 180.0
    while math.radians(gap_deg) * farthest_m[-1] > step_m / 2:
        gap_deg /= tries + 1
        tried_deg = over_deg[:, None] + gap_deg * np.arange(1, tries + 1)
        over = exceeds(*stretches, tried_deg.ravel())
        over_deg += gap_deg * over.reshape(-1, tries).sum(axis=1)
    return over_deg + gap_deg


def _outline(ranges_m: Floats, elevations_deg: Floats) -> Floats:
    """From under the antenna to over it, as complex numbers. A wide turn follows its arc."""
    ranges_m = np.concatenate([ranges_m[:1], ranges_m, ranges_m[-1:]])
    elevations_deg = np.concatenate([[-90], elevations_deg, [90]])
    parts = np.maximum(np.ceil(np.abs(np.diff(elevations_deg)) / _ARC_STEP_DEG), 1)
    corners = np.concatenate([[0], np.cumsum(parts)])
    along = np.arange(corners[-1] + 1)
    angles = np.radians(np.interp(along, corners, elevations_deg))
    return np.asarray(np.interp(along, corners, ranges_m) * np.exp(1j * angles))


def _simplified(line: Floats, tolerance_m: float) -> list[Point]:
    """By Ramer, Douglas and Peucker. Shapely has it, but is too slow to load for the editor."""
    kept, spans = {0, len(line) - 1}, [(0, len(line) - 1)]
    while spans:
        first, last = spans.pop()
        chord, between = line[last] - line[first], line[first : last + 1] - line[first]
        nearest = (between / chord).real.clip(0, 1) * chord if chord else 0
        gaps_m = np.abs(between - nearest)
        if gaps_m[worst := int(gaps_m.argmax())] > tolerance_m:
            kept.add(first + worst)
            spans += [(first, first + worst), (first + worst, last)]
    return [(point.real, point.imag) for point in line[sorted(kept)].tolist()]
