"""The square cells of a site in which a person could be over a limit.

A cell is dropped only where the findings' own upper bound clears all of it, so no beam is too
narrow to be seen. A cell that is neither clear nor wholly over the limit is cut up, until it
is small beside its distance from the antennas. Whatever is still in doubt then counts as over.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from studies.exposure.arrays import Floats
from studies.exposure.limits import Tier
from studies.exposure.site import PERSON_M
from studies.exposure.survey import Survey
from studies.plan.layout import Layout
from studies.plan.shares import Share, shares_of

FINEST_M = 0.125  # a power of two, so that the cells' corners meet exactly
CELLS_TO_AN_ANTENNA = 64  # a cell is small enough when this many fit between it and an antenna
MOST_BOUNDS_A_ROUND = 1_000_000  # past this a huge site gets coarser zones, not a longer wait

_STEADY_PERCENT = 2.0  # of the limit: what all the antennas' steady shares together may overstate
_FIRST_CELLS_ACROSS = 8
_FEW_CELLS = 200  # for each share: under this, the cost is in the calls and not in the cells


@dataclass(frozen=True)
class Cells:
    """Squares of one size, over one limit. `centers` has a row of east and north for each."""

    tier: Tier
    size_m: float
    centers: Floats


class _Round:
    """The cells of one size that are still in doubt. Both limits are settled in one pass.

    A share that hardly varies across a cell is not worked out again in that cell's parts, so each
    antenna costs time only near itself. For each share, `varying` holds the numbers of the cells
    where it still varies, over the numbers of its antennas.
    """

    def __init__(self, shares: list[Share], size_m: float, centers: Floats) -> None:
        self.shares, self.size_m, self.centers = shares, size_m, centers
        self.varying: list[NDArray[np.intp]] = [
            np.indices((len(centers), len(s.positions))).reshape(2, -1) for s in shares
        ]
        # A row for each cell, and a column for each limit.
        self.in_doubt = np.ones((len(centers), len(Tier)), dtype=bool)
        self.steady_percent = np.zeros(self.in_doubt.shape)
        self.spare_percent = np.full(len(centers), _STEADY_PERCENT)

    def settle(self) -> list[Cells]:
        """The cells that are over a limit, or too small to be cut again."""
        most, highs = self._most()
        is_over = self.in_doubt & (most > 100)
        if self.size_m > FINEST_M:
            least, nearest_m = self._least(np.asarray(is_over.any(axis=1)), highs)
            is_coarse = self.size_m > nearest_m / CELLS_TO_AN_ANTENNA
            self.in_doubt = is_over & (least <= 100) & is_coarse[:, None]
        if self.size_m <= FINEST_M or 4 * self._bounds_in_doubt() > MOST_BOUNDS_A_ROUND:
            self.in_doubt[:] = False
        settled = zip(Tier, (is_over & ~self.in_doubt).T, strict=True)
        return [
            Cells(tier, self.size_m, self.centers[rows]) for tier, rows in settled if rows.any()
        ]

    def cut(self) -> None:
        """Go on to the parts of the cells in doubt. While they are few, they are cut finer."""
        affordable = math.sqrt(_FEW_CELLS * len(self.shares) / max(self._bounds_in_doubt(), 1))
        across = next((n for n in (8, 4) if n <= min(affordable, self.size_m / FINEST_M)), 2)
        count, to_cut = across**2, self._is_open
        self.size_m /= across
        steps = (np.arange(across) - (across - 1) / 2) * self.size_m
        self.centers = (self.centers[to_cut, None] + _grid(steps, steps)).reshape(-1, 2)
        first_part = count * (np.cumsum(to_cut) - 1)
        for index, pairs in enumerate(self.varying):
            cell, antenna = pairs[:, to_cut[pairs[0]]]
            parts = (first_part[cell, None] + np.arange(count)).ravel()
            self.varying[index] = np.stack([parts, antenna.repeat(count)])
        self.in_doubt = self.in_doubt[to_cut].repeat(count, axis=0)
        self.steady_percent = self.steady_percent[to_cut].repeat(count, axis=0)
        self.spare_percent = self.spare_percent[to_cut].repeat(count)

    def _most(self) -> tuple[Floats, list[Floats]]:
        """Each cell's greatest percentages, and what each share that varies adds to them."""
        most, highs = self.steady_percent.copy(), []
        for share, pairs in zip(self.shares, self.varying, strict=True):
            highs.append(share.most(self._offsets_m(share, pairs), self._radius_m))
            np.add.at(most, pairs[0], highs[-1])
        return most, highs

    def _least(self, is_over: NDArray[np.bool_], highs: list[Floats]) -> tuple[Floats, Floats]:
        """For the cells that may be over: the least percentages, and the nearest varying share.

        The shares that prove steady are set aside.
        """
        least, nearest_m = self.steady_percent.copy(), np.full(len(self.centers), math.inf)
        sharing = np.bincount(np.hstack(self.varying)[0], minlength=len(self.centers))
        allowed = self.spare_percent / np.maximum(sharing, 1)
        for index, share in enumerate(self.shares):
            matters = is_over[self.varying[index][0]]
            pairs, high = self.varying[index][:, matters], highs[index][matters]
            cell, offsets_m = pairs[0], self._offsets_m(share, pairs)
            low = share.least(offsets_m, self._radius_m)
            np.add.at(least, cell, low)
            spread = np.maximum((high - low).max(axis=1), 0)
            is_steady = spread < allowed[cell]
            np.add.at(self.steady_percent, cell[is_steady], high[is_steady])
            np.subtract.at(self.spare_percent, cell[is_steady], spread[is_steady])
            np.minimum.at(nearest_m, cell[~is_steady], np.hypot(*offsets_m[~is_steady].T))
            self.varying[index] = pairs[:, ~is_steady]
        return least, nearest_m

    def _offsets_m(self, share: Share, pairs: NDArray[np.intp]) -> Floats:
        cell, antenna = pairs
        return np.asarray(self.centers[cell] - share.positions[antenna])

    @property
    def _radius_m(self) -> float:
        return self.size_m / math.sqrt(2)

    @property
    def _is_open(self) -> NDArray[np.bool_]:
        """Whether each cell is in doubt for either limit."""
        return np.asarray(self.in_doubt.any(axis=1))

    def _bounds_in_doubt(self) -> int:
        return int(self._is_open[np.hstack(self.varying)[0]].sum())


def cells_over(layout: Layout, floor_m: float) -> Iterator[Cells]:
    """Cells, from large to small, that hold every spot where the stations together exceed."""
    extent = Survey(layout.stations, Tier.GENERAL, floor_m, PERSON_M).extent
    if extent is None:
        return
    cells = _Round(shares_of(layout.antennas, floor_m), *_first_cells(*extent))
    while len(cells.centers):
        yield from cells.settle()
        cells.cut()


def _first_cells(west: float, south: float, east: float, north: float) -> tuple[float, Floats]:
    across_m = max(east - west, north - south) / _FIRST_CELLS_ACROSS
    size_m = max(2.0 ** math.ceil(math.log2(across_m)), FINEST_M)
    easts, norths = (
        (np.arange(math.floor(low / size_m), math.floor(high / size_m) + 1) + 0.5) * size_m
        for low, high in ((west, east), (south, north))
    )
    return size_m, _grid(easts, norths)


def _grid(easts: Floats, norths: Floats) -> Floats:
    return np.stack(np.meshgrid(easts, norths), axis=-1).reshape(-1, 2)
