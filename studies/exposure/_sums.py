"""Shares of a limit, added up over the transmitters of an antenna and over a site.

Everything here is a hashable value that holds physics alone, so searches can be cached by it.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache, reduce

import numpy as np

from studies.exposure._distance_table import DistanceTable
from studies.exposure.arrays import Floats
from studies.exposure.bounds import SLACK, column_bounds
from studies.exposure.columns import Columns
from studies.exposure.pointing import Pointing
from studies.exposure.positions import Point

_ANTENNAS_WORTH_A_TABLE = 24
_PAIRS_A_CALL = 20_000  # of a spot and an antenna: more would only take more memory


@dataclass(frozen=True)
class Term:
    """One station's part of a sum. Its distances count from `start_m`."""

    columns: Columns
    pointing: Pointing
    limit: float  # already divided among identical antennas
    start_m: float = 0

    def most_between(self, near_m: Floats, far_m: Floats) -> Floats:
        """A share that no column in each stretch exceeds, at any azimuth."""
        lowest_deg = np.full(len(near_m), self.pointing.lowest_deg)
        near_m, far_m = near_m + self.start_m, far_m + self.start_m
        return self.columns.most_between(near_m, far_m, lowest_deg) / self.limit

    def most_around(
        self, east_m: Floats, north_m: Floats, radius_m: Floats, slack: float
    ) -> Floats:
        """A share that no column within the radius of each offset exceeds."""
        if self.pointing.sectors_deg:
            levels, _ = column_bounds(self.columns, self.pointing, east_m, north_m, radius_m, slack)
            return levels / self.limit
        return self.most_between(*_stretches(east_m, north_m, radius_m))


# For each transmitter, its alternatives. The greatest of each counts, and these are added.
Terms = tuple[tuple[Term, ...], ...]


def summed(terms: Terms, share_of: Callable[[Term], Floats]) -> Floats:
    return reduce(np.add, (reduce(np.maximum, map(share_of, states)) for states in terms))


def reach_m(terms: Terms, parts: int = 1) -> float:
    """Beyond this distance, the sum is within one of that many equal parts of the limit."""
    return max(
        term.columns.field.reach_m(term.limit / (parts * len(terms))) - term.start_m
        for states in terms
        for term in states
    )


def share_around(
    terms: Terms, east_m: Floats, north_m: Floats, radius_m: Floats, slack: float = SLACK
) -> Floats:
    return summed(terms, lambda term: term.most_around(east_m, north_m, radius_m, slack))


@dataclass(frozen=True)
class SiteSum:
    """Antennas where they stand. Those that differ only in position are worked out together."""

    groups: tuple[tuple[Terms, tuple[Point, ...]], ...]

    @classmethod
    def of(cls, antennas: Iterable[tuple[Terms, tuple[Point, ...]]]) -> "SiteSum":
        alike: dict[Terms, tuple[Point, ...]] = {}
        for terms, positions in antennas:
            alike[terms] = alike.get(terms, ()) + positions
        return cls(tuple(alike.items()))

    @property
    def positions(self) -> list[Point]:
        return [position for _, positions in self.groups for position in positions]

    def percent(
        self, east_m: Floats, north_m: Floats, radius_m: Floats, slack: float = SLACK
    ) -> Floats:
        """For each spot, a percentage of the limit that no column within its radius exceeds."""
        total = np.zeros(len(east_m))
        for terms, positions in self.groups:
            easts, norths = np.array(positions).T
            batch = max(_PAIRS_A_CALL // len(positions), 1)
            for spots in (slice(start, start + batch) for start in range(0, len(total), batch)):
                east, north = east_m[spots, None] - easts, north_m[spots, None] - norths
                pairs = east.ravel(), north.ravel(), radius_m[spots].repeat(len(positions))
                if len(positions) >= _ANTENNAS_WORTH_A_TABLE and _faces_every_way(terms):
                    shares = _table(terms).most_between(*_stretches(*pairs))
                else:
                    shares = share_around(terms, *pairs, slack)
                total[spots] += shares.reshape(east.shape).sum(axis=1)
        return 100 * total

    @property
    def extent(self) -> tuple[float, float, float, float] | None:
        """West, south, east and north: outside, the antennas together meet the limit."""
        count = len(self.positions)
        corners = [
            (east + side * far_m, north + side * far_m)
            for terms, positions in self.groups
            if (far_m := reach_m(terms, count))
            for east, north in positions
            for side in (-1, 1)
        ]
        if not corners:
            return None
        easts, norths = zip(*corners, strict=True)
        return min(easts), min(norths), max(easts), max(norths)


def _stretches(east_m: Floats, north_m: Floats, radius_m: Floats) -> tuple[Floats, Floats]:
    """The least and the greatest distance from an antenna to a circle at each offset."""
    out_m = np.sqrt(east_m * east_m + north_m * north_m)
    return np.maximum(out_m - radius_m, 0), out_m + radius_m


def _faces_every_way(terms: Terms) -> bool:
    return not any(term.pointing.sectors_deg for states in terms for term in states)


@lru_cache(maxsize=32)  # of under a megabyte each
def _table(terms: Terms) -> DistanceTable:
    return DistanceTable(lambda near, far: summed(terms, lambda t: t.most_between(near, far)))
