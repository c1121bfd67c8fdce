"""The summed share of a limit anywhere on a site, from the stations that have positions."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from studies.exposure._sums import SiteSum
from studies.exposure.arrays import Floats
from studies.exposure.bounds import SLACK
from studies.exposure.limits import Tier
from studies.exposure.physical_antenna import antennas_of
from studies.exposure.results import StationResult


class Survey:
    """Columns of one height on one floor. `slack` is how far a bound may err in height alone."""

    def __init__(
        self,
        stations: Iterable[StationResult],
        tier: Tier,
        floor_m: float,
        height_m: float,
        slack: float = SLACK,
    ) -> None:
        self._slack = slack
        placed = (antenna for antenna in antennas_of(stations) if antenna.positions)
        self.sum = SiteSum.of(antenna.placed(tier, floor_m, height_m) for antenna in placed)

    def percent(self, east_m: ArrayLike, north_m: ArrayLike, radius_m: ArrayLike = 0.0) -> Floats:
        """For each spot, a percentage of the limit that no column within its radius exceeds."""
        spots = np.array(np.broadcast_arrays(east_m, north_m, radius_m), dtype=float)
        east, north, radius = spots.reshape(3, -1)
        return self.sum.percent(east, north, radius, self._slack).reshape(spots.shape[1:])

    @property
    def extent(self) -> tuple[float, float, float, float] | None:
        """West, south, east and north: outside, the antennas together meet the limit."""
        return self.sum.extent
