"""An antenna's share by distance, worked out once so that hundreds like it can look it up."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from studies.exposure.arrays import Floats

_FIRST_M = 0.1
_LOG_STEP = 0.0005  # each bin is this much farther than the last, which errs high by under 0.2%
_DOUBLINGS = 15  # that many bins reach past the ends of the largest site
_BINS = 2**_DOUBLINGS


class DistanceTable:
    """Upper bounds over any stretch of ground, from a function that bounds short stretches."""

    def __init__(self, most_between: Callable[[Floats, Floats], Floats]) -> None:
        edges_m = np.concatenate([[0], _FIRST_M * np.exp(_LOG_STEP * np.arange(_BINS))])
        edges_m[-1] *= 1000  # the last bin stands for everything beyond
        bins = most_between(edges_m[:-1], edges_m[1:])
        self._most_beyond = np.maximum.accumulate(bins[::-1])[::-1]
        # The greatest of each bin, of each pair of bins, of each four, and so on.
        blocks = [bins.reshape(-1, 2**power).max(axis=1) for power in range(_DOUBLINGS + 1)]
        self._blocks = np.concatenate(blocks)
        self._first_block = np.cumsum([0, *map(len, blocks[:-1])])

    def most_between(self, near_m: Floats, far_m: Floats) -> Floats:
        first, last = _bin(near_m), _bin(far_m)
        _, power = np.frexp(last - first)  # two blocks of this size hold the whole stretch
        start = self._first_block[power]
        nearer, farther = (self._blocks[start + (end >> power)] for end in (first, last))
        return np.asarray(np.minimum(np.maximum(nearer, farther), self._most_beyond[first]))


def _bin(distance_m: Floats) -> NDArray[np.intp]:
    steps = (np.log(np.maximum(distance_m, _FIRST_M / 2)) - math.log(_FIRST_M)) / _LOG_STEP
    return np.clip(steps + 1, 0, _BINS - 1).astype(np.intp)
