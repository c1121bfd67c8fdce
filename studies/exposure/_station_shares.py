"""One station's shares at all the places of a study, worked out together and remembered."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from studies.exposure.arrays import Floats
from studies.exposure.bounds import column_bounds
from studies.exposure.columns import Columns, angles_deg
from studies.exposure.field import NEAREST_M, Basis
from studies.exposure.limits import Tier
from studies.exposure.lines import least_distances_m
from studies.exposure.place_checks import Reach
from studies.exposure.positions import Point
from studies.exposure.regions import Region
from studies.exposure.results import Share, Spot, StationResult


class Shape(NamedTuple):
    """The column of a place, and the limit that holds there."""

    tier: Tier
    floor_m: float
    height_m: float


class OnThePlan(NamedTuple):
    """A place's points, and the spot among them at which it is judged."""

    points: tuple[Point, ...]
    spot: Point


class Part(NamedTuple):
    """What a station gives at a place. `each_mw_cm2` has the level from each of its positions."""

    reach: Reach
    share: Share
    each_mw_cm2: Floats | None = None


# A typed distance, a spot on the plan, or nothing where the station does not count.
Where = float | OnThePlan | None


def parts_of(
    result: StationResult, count: int, shapes: Sequence[Shape], wheres: Sequence[Where]
) -> list[Part | None]:
    """One for each place."""
    return result.memo.get((count, wheres, shapes), lambda: _parts(result, count, shapes, wheres))


def _parts(
    result: StationResult, count: int, shapes: Sequence[Shape], wheres: Sequence[Where]
) -> list[Part | None]:
    typed: dict[Shape, dict[int, float]] = {}
    drawn: dict[Shape, dict[int, OnThePlan]] = {}
    for index, (shape, where) in enumerate(zip(shapes, wheres, strict=True)):
        if isinstance(where, OnThePlan):
            drawn.setdefault(shape, {})[index] = where
        elif where is not None:
            typed.setdefault(shape, {})[index] = where
    found: dict[int, Part] = {}
    for shape, distances in typed.items():
        parts = _Columns(result, count, shape).at_distances(list(distances.values()))
        found.update(zip(distances, parts, strict=True))
    for shape, spots in drawn.items():
        parts = _Columns(result, count, shape).on_the_plan(list(spots.values()))
        found.update(zip(spots, parts, strict=True))
    return [found.get(index) for index in range(len(wheres))]


class _Columns:
    """The places of one shape, as one station sees them."""

    def __init__(self, result: StationResult, count: int, shape: Shape) -> None:
        self._result, self._count, self._shape = result, count, shape
        self._around = result.surroundings
        self._columns: Columns = self._around.columns(shape.height_m, shape.floor_m)

    def at_distances(self, distances_m: list[float]) -> Iterator[Part]:
        """A typed distance has no bearing, so the beam is taken to face the place."""
        out_m = np.array(distances_m, dtype=float)
        shares = self._shares(out_m, *self._facing(out_m))
        beyond = self._columns.most_beyond(out_m, self._around.lowest_deg).tolist()
        for share, most in zip(shares, beyond, strict=True):
            yield Part(Reach(self._result, self._columns, share.distance_m, True, most), share)

    def on_the_plan(self, places: list[OnThePlan]) -> Iterator[Part]:
        positions = self._result.station.site.all_positions
        # A row for each place, and a column for each antenna.
        offsets_m = np.array([place.spot for place in places])[:, None] - np.array(positions)
        out_m = np.linalg.norm(offsets_m, axis=2)
        found = self._toward(offsets_m[..., 0].ravel(), offsets_m[..., 1].ravel())
        levels, up_m, angles = (values.reshape(out_m.shape) for values in found)
        strongest = np.arange(len(places)), np.lexsort((out_m, -levels))[:, 0]
        totals = levels.sum(axis=1) if len(positions) > 1 else None
        shares = self._shares(
            out_m[strongest], levels[strongest], up_m[strongest], angles[strongest], totals
        )
        for place, share, each, to_spot_m in zip(places, shares, levels, out_m, strict=True):
            is_line = len(place.points) > 1
            least_m = (least_distances_m(place.points, positions) if is_line else to_spot_m).min()
            reach = Reach(self._result, self._columns, float(least_m), typed=False)
            yield Part(reach, share, None if totals is None else each)

    def _facing(self, out_m: Floats) -> tuple[Floats, Floats, Floats]:
        """The level, the height and the angle of each column's worst point."""
        lowest_deg = self._around.lowest_deg
        levels, up_m = self._columns.peaks(out_m, np.full(len(out_m), lowest_deg))
        return levels, up_m, angles_deg(out_m, up_m, lowest_deg)

    def _toward(self, east_m: Floats, north_m: Floats) -> tuple[Floats, Floats, Floats]:
        """The same, where a sector or an arc may hold the beam away."""
        pointing, out_m = self._around.limited_pointing, np.hypot(east_m, north_m)
        if pointing is None:
            return self._facing(out_m)
        levels, up_m = column_bounds(self._columns, pointing, east_m, north_m, np.zeros(len(out_m)))
        range_m = np.maximum(np.hypot(out_m, up_m), NEAREST_M / 1000)
        cosines = pointing.cosines(east_m / range_m, north_m / range_m, up_m / range_m)
        return levels, up_m, np.degrees(np.arccos(np.clip(cosines, -1, 1)))

    def _shares(
        self,
        out_m: Floats,
        levels: Floats,
        up_m: Floats,
        angles: Floats,
        summed: Floats | None = None,
    ) -> Iterator[Share]:
        result, around = self._result, self._around
        feed = result.regions.get(Region.FEED)
        presumed_level = feed.mw_cm2 if feed and feed.presumed else None
        range_m = np.hypot(out_m, up_m)
        heights_m = around.base_m + around.center_m + up_m
        spots = map(Spot, heights_m.tolist(), range_m.tolist(), angles.tolist())
        bases = map(around.named, around.field.bases_at(range_m, angles))
        totals = [None] * len(out_m) if summed is None else summed.tolist()
        name, limit = result.station.name, result.limits[self._shape.tier]
        rows = zip(out_m.tolist(), levels.tolist(), bases, spots, totals, strict=True)
        for distance_m, level, basis, spot, total in rows:
            presumed = level == presumed_level and basis is Basis.AT_ANTENNA
            yield Share(
                name, distance_m, level, limit, basis, spot, self._count, True, presumed, total
            )
