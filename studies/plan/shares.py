"""What one antenna adds to the share of each limit, at most and at least, around a spot."""

import math
from collections.abc import Callable, Hashable, Sequence

import numpy as np

from studies.exposure.arrays import Floats
from studies.exposure.limits import Tier
from studies.exposure.results import StationResult
from studies.exposure.site import PERSON_M
from studies.plan.layout import Antenna

_SLACK = 0.01
_SPOTS_A_CALL = 5000  # more would only take more memory


class Share:
    """Of antennas that differ only in position, so that one call serves a whole row of them."""

    def __init__(self, antennas: Sequence[Antenna], floor_m: float) -> None:
        self.positions = np.array([antenna.position for antenna in antennas])
        self._antenna, self._floor_m = antennas[0].physical, floor_m
        # From a share of the general population's limit to a share of each limit.
        self._factors = [
            max(state.limits[Tier.GENERAL] / state.limits[tier] for state in self._antenna.states)
            for tier in Tier
        ]

    def most(self, offsets_m: Floats, radius_m: float) -> Floats:
        """The greatest percentage of each limit, within a radius of each spot.

        `offsets_m` has a row for each spot: how far east and north of its antenna it lies.
        """
        return self._of_each_limit(self._most, offsets_m, radius_m)

    def least(self, offsets_m: Floats, radius_m: float) -> Floats:
        """Likewise the least. It only spares work: were it too high, the zone would only grow."""
        return self._of_each_limit(self._least, offsets_m, radius_m)

    def _of_each_limit(
        self, bound: Callable[[Floats, float], Floats], offsets_m: Floats, radius_m: float
    ) -> Floats:
        starts = range(0, len(offsets_m), _SPOTS_A_CALL)
        parts = [bound(offsets_m[start : start + _SPOTS_A_CALL], radius_m) for start in starts]
        return np.outer(np.concatenate(parts) if parts else [], self._factors)

    def _most(self, offsets_m: Floats, radius_m: float) -> Floats:
        east_m, north_m = offsets_m.T
        return self._antenna.percent_around(
            Tier.GENERAL, self._floor_m, PERSON_M, east_m, north_m, radius_m, _SLACK
        )

    def _least(self, offsets_m: Floats, radius_m: float) -> Floats:
        shares = [
            np.max([self._least_of(state, offsets_m, radius_m) for state in states], axis=0)
            for states in self._antenna.members
        ]
        return np.asarray(100 * self._antenna.count_at_position * np.sum(shares, axis=0))

    def _least_of(self, state: StationResult, offsets_m: Floats, radius_m: float) -> Floats:
        east_m, north_m = offsets_m.T
        out_m = np.maximum(np.hypot(east_m, north_m), 1e-6)
        aside = np.where(radius_m < out_m, np.arcsin(np.minimum(radius_m / out_m, 1)), math.pi)
        around = state.surroundings
        columns = around.columns(PERSON_M, self._floor_m)
        up_m = np.array([*{columns.nearest_up_m, columns.top_m}])[:, None]
        lowest = np.arctan2(up_m, np.maximum(out_m + np.sign(up_m) * radius_m, 0))
        ahead = np.cos(lowest) / out_m
        cosines = around.pointing.cosines(east_m * ahead, north_m * ahead, np.sin(lowest))
        angles = np.arccos(np.clip(cosines, -1, 1)) + (aside if around.limited_pointing else 0)
        angles_deg = np.minimum(np.degrees(angles), 180)
        levels = around.field.at(np.hypot(out_m + radius_m, up_m), angles_deg).max(axis=0)
        return np.asarray(levels / state.limits[Tier.GENERAL])


def shares_of(antennas: Sequence[Antenna], floor_m: float) -> list[Share]:
    alike: dict[Hashable, list[Antenna]] = {}
    group: list[Antenna] = []
    for antenna in antennas:
        # The markers of one station follow one another, and are alike without being compared.
        if not group or antenna.states is not group[-1].states:
            likeness = tuple(antenna.physical.likeness(tier, floor_m, PERSON_M) for tier in Tier)
            group = alike.setdefault(likeness, [])
        group.append(antenna)
    return [Share(group, floor_m) for group in alike.values()]
