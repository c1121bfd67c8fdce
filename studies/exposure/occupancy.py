"""Safe occupancy: the distance beyond which every column on flat ground meets a limit.

The level along the ground is not monotonic, so neither a formula nor bisection finds the last
column over the limit. The search bounds each stretch of ground from above, and divides those
that could still hold it.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from studies.exposure._sums import Term, Terms, reach_m
from studies.exposure.arrays import Floats, divided
from studies.exposure.columns import Columns
from studies.exposure.field import NEAREST_M
from studies.exposure.limits import Limits, Tier
from studies.exposure.pointing import Pointing
from studies.exposure.surroundings import Surroundings

TABULATED_ELEVATIONS_DEG = (5, 10, 15, 20, 25, 30, 40, 50, 60)

# Four rounds leave a distance at most 0.03% long.
_ROUNDS = 4
_PARTS = 16


@dataclass(frozen=True)
class Occupancy:
    elevation_deg: float
    distance_m: dict[Tier, float]


def safe_occupancy(around: Surroundings, height_m: float, limits: Limits) -> list[Occupancy]:
    """A row for the lowest elevation and for each round one above it, at the same center height."""
    if around.off_axis is None or around.elevation_deg is None:
        return []
    columns, pointing = around.columns(height_m), Pointing(around.elevation_deg)
    sums = {tier: ((Term(columns, pointing, limit),),) for tier, limit in limits.items()}
    return summed_occupancy(sums, around.elevation_deg)


def summed_occupancy(sums: Mapping[Tier, Terms], lowest_deg: float) -> list[Occupancy]:
    """The same rows, for all that transmits together."""
    higher = [angle for angle in TABULATED_ELEVATIONS_DEG if angle > lowest_deg]
    raised = [_no_lower_than(angle, terms) for angle in higher for terms in sums.values()]
    found = iter(_last_excesses_m((*sums.values(), *raised), NEAREST_M))
    return [
        Occupancy(angle, {tier: next(found) for tier in sums}) for angle in (lowest_deg, *higher)
    ]


def last_excess_m(
    columns: Columns, lowest_deg: float, limit: float, beyond_m: float = NEAREST_M
) -> float:
    """The distance of the farthest column over the limit; 0 if there is none."""
    return _last_excesses_m((((Term(columns, Pointing(lowest_deg), limit),),),), beyond_m)[0]


def last_summed_excess_m(terms: Terms) -> float:
    """The same, for all that transmits together."""
    return _last_excesses_m((terms,), NEAREST_M)[0]


def _no_lower_than(angle_deg: float, terms: Terms) -> Terms:
    def raised(term: Term) -> Term:
        return replace(term, pointing=Pointing(max(angle_deg, term.pointing.lowest_deg)))

    return tuple(tuple(map(raised, states)) for states in terms)


@lru_cache(maxsize=4096)  # a station needs a few, and a cell edit asks again for all of them
def _last_excesses_m(searches: tuple[Terms, ...], beyond_m: float) -> tuple[float, ...]:
    """The searches differ only in elevations and limits. They share NumPy's calls."""
    reaches_m = np.array([reach_m(terms) for terms in searches])
    search = np.flatnonzero(reaches_m > beyond_m)
    near_m, far_m = np.full(len(search), beyond_m), reaches_m[search]
    exceeded_m = np.zeros(len(searches))
    for _ in range(_ROUNDS):
        if not len(search):
            break
        ends_m = np.exp(divided(np.log(near_m), np.log(far_m), _PARTS))
        search, near_m, far_m = search.repeat(_PARTS), ends_m[:, :-1].ravel(), ends_m[:, 1:].ravel()
        at_near, in_stretch = _shares(searches, search, near_m, far_m)
        np.maximum.at(exceeded_m, search[at_near > 1], near_m[at_near > 1])
        kept = (in_stretch > 1) & (near_m >= exceeded_m[search])
        search, near_m, far_m = search[kept], near_m[kept], far_m[kept]
    np.maximum.at(exceeded_m, search, far_m * (1 + 1e-12))
    return tuple(exceeded_m.tolist())


def _shares(
    searches: Sequence[Terms], search: NDArray[np.intp], near_m: Floats, far_m: Floats
) -> Floats:
    """Two rows: the sum at the near end of each stretch, and a bound for all of the stretch."""
    total = np.zeros((2, len(search)))
    for transmitter in zip(*searches, strict=True):
        greatest = np.zeros(total.shape)
        for state in zip(*transmitter, strict=True):  # one station's term in each search
            columns, start_m = state[0].columns, state[0].start_m
            lowest_deg, limit = np.array([(t.pointing.lowest_deg, t.limit) for t in state])[
                search
            ].T
            at_near = columns.levels(near_m + start_m, lowest_deg)
            rise = columns.rise_between(near_m + start_m, far_m + start_m, lowest_deg)
            greatest = np.maximum(greatest, np.array([at_near, np.maximum(at_near, rise)]) / limit)
        total += greatest
    return total
