"""The greatest level in a column, for a station that may point at any azimuth.

Heights here are measured from the aperture's center. Between the boundaries of the rules the
level has no peak inside a column, so its ends, the center's height and both sides of each
boundary are the only points to try, and the result is exact. The envelope of 25.209 is the
exception: with it, the part of a column above the center is bounded slab by slab.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from studies.exposure.arrays import Floats, divided
from studies.exposure.field import Field

_HAIR_M = 1e-8  # enough to stand on one side of a boundary
_SLACK = 0.001  # how far above a column's greatest level its bound may stay
_THINNEST_M = 1e-6
_SLABS = 8
_FARTHEST_M = 1e12


@dataclass(frozen=True)
class Peak:
    """A column's greatest level, and the point that has it."""

    mw_cm2: float
    up_m: float
    range_m: float
    angle_deg: float


@dataclass(frozen=True)
class Columns:
    """Columns of one height, at any distance from one antenna."""

    field: Field
    bottom_m: float
    top_m: float

    @property
    def nearest_up_m(self) -> float:
        """The height at which a column comes nearest to the center."""
        return min(max(0.0, self.bottom_m), self.top_m)

    def levels(self, distance_m: Floats, lowest_deg: Floats) -> Floats:
        """The greatest level in each column, each with its own lowest elevation."""
        return self.peaks(distance_m, lowest_deg)[0]

    def peaks(self, distance_m: Floats, lowest_deg: Floats) -> tuple[Floats, Floats]:
        """Those levels, and the height at which each is found."""
        heights = self.heights_to_try(distance_m, lowest_deg)
        column, tried = np.nonzero((heights >= self.bottom_m) & (heights <= self.top_m))
        up_m, out_m = heights[column, tried], distance_m[column]
        found = np.zeros(heights.shape)
        found[column, tried] = self.field.at(
            np.hypot(out_m, up_m), angles_deg(out_m, up_m, lowest_deg[column])
        )
        worst = np.arange(len(found)), found.argmax(axis=1)
        if self.field.peaks_on_edges or self.top_m <= 0:
            return found[worst], heights[worst]
        return self._bounded(distance_m, lowest_deg, found[worst], heights[worst])

    def heights_to_try(self, distance_m: Floats, lowest_deg: Floats) -> Floats:
        """A row for each column. Heights that fall outside it, or are NaN, are to be skipped."""
        field, out_m, lowest = self.field, distance_m[:, None], np.radians(lowest_deg)[:, None]
        with np.errstate(invalid="ignore"):
            on_spheres = np.sqrt(np.square(field.edge_ranges_m) - out_m**2)
        on_cylinders = (out_m * np.sin(lowest) - np.array(field.edge_offsets_m)) / np.cos(lowest)
        on_cones = out_m * np.tan(lowest - np.radians(field.edge_angles_deg))
        edges = np.concatenate([on_spheres, -on_spheres, on_cylinders, on_cones], axis=1)
        ends = np.zeros_like(out_m) + np.array([self.nearest_up_m, self.top_m, self.bottom_m])
        return np.concatenate([ends, edges + _HAIR_M, edges - _HAIR_M], axis=1)

    def _bounded(
        self, distance_m: Floats, lowest_deg: Floats, best: Floats, worst_up_m: Floats
    ) -> tuple[Floats, Floats]:
        """Above the center, a higher point is nearer to the beam but farther from the antenna."""
        count = len(distance_m)
        bounds, column = np.zeros(count), np.arange(count)
        low, high = np.full(count, self.nearest_up_m), np.full(count, self.top_m)
        while len(column):
            heights, out_m = divided(low, high, _SLABS), distance_m[column, None]
            ranges = np.hypot(out_m, heights)
            angles = angles_deg(out_m, heights, lowest_deg[column, None])
            at_ends = self.field.at(ranges, angles)
            highest = np.arange(len(column)), at_ends.argmax(axis=1)
            found, earlier = at_ends[highest], best[column]
            np.maximum.at(best, column, found)
            better = (found == best[column]) & (found > earlier)
            worst_up_m[column[better]] = heights[highest][better]

            in_slabs = self.field.at_most(ranges[:, :-1], ranges[:, 1:], angles[:, 1:])
            thick = (high - low > _THINNEST_M)[:, None]
            could_win = thick & (in_slabs > (1 + _SLACK) * best[column, None])
            np.maximum.at(bounds, column, np.where(could_win, 0, in_slabs).max(axis=1))
            row, slab = np.nonzero(could_win)
            column, low, high = column[row], heights[row, slab], heights[row, slab + 1]
        return np.maximum(bounds, best), worst_up_m

    def rise_between(self, near_m: Floats, far_m: Floats, lowest_deg: Floats) -> Floats:
        """The most that a stretch of ground can have which its nearest column has not.

        A point's line to the center passes through a nearer column, at the same angle, unless it
        leaves by the columns' top. So only their top, and the step at the far field, can give more.
        """
        field, bottom_m, top_m = self.field, self.bottom_m, self.top_m
        levels = np.zeros(len(near_m))
        if top_m < 0:
            least_deg = angles_deg(far_m, top_m, lowest_deg)
            levels = field.at_most(np.hypot(near_m, top_m), np.hypot(far_m, top_m), least_deg)
        step_m = field.step_m
        nearest_m = np.hypot(near_m, self.nearest_up_m)
        crosses = (nearest_m < step_m) & (step_m <= np.hypot(far_m, max(top_m, -bottom_m)))
        if crosses.any():
            # On the step the level rises with the height, so its highest point there counts.
            inner_m, outer_m = (
                np.sqrt(np.maximum(step_m**2 - out_m[crosses] ** 2, 0)) for out_m in (near_m, far_m)
            )
            up_m = np.minimum(top_m, np.where(top_m >= outer_m, inner_m, -outer_m))
            out_m = np.sqrt(np.maximum(step_m**2 - up_m**2, 0))
            on_step = field.at(step_m, angles_deg(out_m, up_m, lowest_deg[crosses]))
            levels[crosses] = np.maximum(levels[crosses], on_step)
        return levels

    def most_between(self, near_m: Floats, far_m: Floats, lowest_deg: Floats) -> Floats:
        """A level that no column in each stretch of ground exceeds."""
        nearest = self.levels(near_m, lowest_deg)
        return np.maximum(nearest, self.rise_between(near_m, far_m, lowest_deg))

    def most_beyond(self, distance_m: Floats, lowest_deg: float) -> Floats:
        """A quick and loose bound for all the ground from each distance outward."""
        nearest_m = np.hypot(distance_m, self.nearest_up_m)
        least_deg = angles_deg(distance_m, max(self.top_m, 0), lowest_deg)
        return self.field.at_most(nearest_m, np.full(len(distance_m), _FARTHEST_M), least_deg)


def angles_deg(distance_m: Floats, up_m: Floats | float, lowest_deg: Floats | float) -> Floats:
    """How far each point lies under the lowest beam."""
    return np.asarray(np.maximum(lowest_deg - np.degrees(np.arctan2(up_m, distance_m)), 0))


@lru_cache(maxsize=1024)
def peak_of(columns: Columns, distance_m: float, lowest_deg: float) -> Peak:
    out_m = np.array([distance_m], dtype=float)
    level, up_m = columns.peaks(out_m, np.array([lowest_deg], dtype=float))
    found = level, up_m, np.hypot(out_m, up_m), angles_deg(out_m, up_m, lowest_deg)
    return Peak(*(float(values[0]) for values in found))
