"""The search of a whole floor for a spot that is over the limit.

A square is dropped once its upper bound clears it, or once it lies wholly inside a fence. Any
other is cut up, so no beam is too narrow to be found.
"""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from drawing.rounding import meters
from studies.exposure._sums import SiteSum
from studies.exposure.arrays import Floats
from studies.exposure.positions import Point
from studies.exposure.remarks import percent_text

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

Outlines = tuple[tuple[Point, ...], ...]

_CLEAR_PERCENT = 100.5  # a square whose bound is no more than this is not searched further
_WORTH_NAMING = 1.1  # times the excess already found
_BATCHES_AFTER_A_FIND = 8
_FINEST_M = 0.001
_SQUARES_A_BATCH = 1024
_FEW_SQUARES = 32  # under this, the cost is in the calls and not in the squares, so cut finer


@dataclass(frozen=True)
class Excess:
    spot: Point
    percent: float

    def __str__(self) -> str:
        east, north = self.spot
        across = f"{meters(abs(east))} {'west' if east < 0 else 'east'}"
        along = f"{meters(abs(north))} {'south' if north < 0 else 'north'}"
        share = f"{percent_text(self.percent)} of the general population limit"
        return f"{share} at a spot {across} and {along} of the origin"


@lru_cache(maxsize=256)
def ground_inside(outlines: Outlines) -> "BaseGeometry":
    """Each gate is taken as shut. Where a line crosses itself, only its loops count."""
    import shapely

    shapes = (shapely.Polygon([*points, points[0]]) for points in outlines)
    parts = shapely.get_parts(shapely.get_parts([shapely.make_valid(shape) for shape in shapes]))
    return shapely.union_all([part for part in parts if part.area])


class _Fences:
    def __init__(self, outlines: Outlines) -> None:
        self._ground = None
        if outlines:
            import shapely

            self._ground = shapely.from_wkb(ground_inside(outlines).wkb)  # this thread's own
            shapely.prepare(self._ground)

    def hold(self, centers: Floats, size_m: float = 0) -> NDArray[np.bool_]:
        """Whether each square lies wholly inside."""
        if self._ground is None:
            return np.zeros(len(centers), dtype=bool)
        import shapely

        held = np.asarray(shapely.contains_xy(self._ground, centers))
        if size_m:
            corners = np.hstack([centers[held] - size_m / 2, centers[held] + size_m / 2])
            held[held] = shapely.covers(self._ground, shapely.box(*corners.T))
        return held


def excess_outside(site: SiteSum, outlines: Outlines) -> Excess | None:
    """A spot outside the outlines that is over the limit, and among the worst; else None."""
    if (extent := site.extent) is None:
        return None
    west, south, east, north = extent
    fences, middle = _Fences(outlines), np.array([[(west + east) / 2, (south + north) / 2]])
    waiting = _parts(middle, max(east - west, north - south))
    worst, batches_left = None, math.inf
    while waiting and batches_left:
        centers, size_m = waiting.pop()
        centers = centers[~fences.hold(centers, size_m)]
        bounds = _percent(site, centers, size_m)
        in_doubt = bounds > (_WORTH_NAMING * worst.percent if worst else _CLEAR_PERCENT)
        centers = centers[in_doubt]
        # What is still in doubt in the smallest squares counts as over the limit.
        is_finest = size_m <= _FINEST_M
        found = _worst_of(site, centers[~fences.hold(centers)], size_m if is_finest else 0)
        if found and (worst is None or found.percent > worst.percent):
            worst, batches_left = found, min(batches_left, _BATCHES_AFTER_A_FIND)
        if not is_finest:
            waiting += _parts(centers, size_m)
        batches_left -= 1
    return worst


def _percent(site: SiteSum, centers: Floats, size_m: float) -> Floats:
    return site.percent(centers[:, 0], centers[:, 1], np.full(len(centers), size_m / math.sqrt(2)))


def _worst_of(site: SiteSum, centers: Floats, size_m: float) -> Excess | None:
    percent = _percent(site, centers, size_m)
    if percent.max(initial=0) <= 100:
        return None
    east, north = centers[percent.argmax()].tolist()
    return Excess((east, north), float(percent.max()))


def _parts(centers: Floats, size_m: float) -> list[tuple[Floats, float]]:
    """The squares cut up, in batches."""
    across = 4 if len(centers) < _FEW_SQUARES else 2
    steps = (np.arange(across) - (across - 1) / 2) * size_m / across
    offsets = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    parts = (centers[:, None] + offsets).reshape(-1, 2)
    starts = range(0, len(parts), _SQUARES_A_BATCH)
    return [(parts[start : start + _SQUARES_A_BATCH], size_m / across) for start in starts]
