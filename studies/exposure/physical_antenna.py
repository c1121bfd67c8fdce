"""One dish or mast: its transmitters, their alternatives and its positions.

Places, zones, the plan and the signs all take their sums from here. Of a transmitter and its
alternatives the greatest share counts, and the transmitters' shares are added.
"""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, Protocol, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from studies.exposure._sums import Term, Terms, share_around
from studies.exposure.arrays import Floats
from studies.exposure.bounds import SLACK
from studies.exposure.field import NEAREST_M
from studies.exposure.limits import Limits, Tier
from studies.exposure.occupancy import last_summed_excess_m
from studies.exposure.positions import Point
from studies.exposure.regions import Region
from studies.exposure.site import PERSON_M
from studies.exposure.source import ApertureSource, Source
from studies.exposure.station import StationSpec
from studies.exposure.surroundings import Surroundings

_RANGES_TRIED = 2000  # which leaves a distance under 1% long
_HALVINGS = 60
_NOT_ADDED = (Region.TRANSITION, Region.FAR_FIELD)  # each band has these at its own distance


class _Evaluated(Protocol):
    """What this module reads of a station's result."""

    @property
    def station(self) -> StationSpec: ...
    @property
    def source(self) -> Source: ...
    @property
    def surroundings(self) -> Surroundings: ...
    @property
    def limits(self) -> Limits: ...
    @property
    def count(self) -> int: ...
    @property
    def least_distance_m(self) -> float: ...


_State = TypeVar("_State", bound=_Evaluated)


@dataclass(frozen=True, eq=False)
class PhysicalAntenna(Generic[_State]):
    """Each of `members` is a transmitter and its alternatives. Sums are for one such antenna."""

    members: tuple[tuple[_State, ...], ...]
    count: int

    @property
    def name(self) -> str:
        return self.members[0][0].station.name

    @property
    def names(self) -> list[str]:
        """Of the stations that transmit together, without their alternatives."""
        return [states[0].station.name for states in self.members]

    @cached_property
    def states(self) -> tuple[_State, ...]:
        return tuple(state for states in self.members for state in states)

    @property
    def is_set(self) -> bool:
        return len(self.members) > 1

    @cached_property
    def positions(self) -> tuple[Point, ...]:
        return self.states[0].station.site.all_positions

    @property
    def count_at_position(self) -> int:
        return 1 if len(self.positions) > 1 else self.count

    @property
    def nearest_approach_m(self) -> float | None:
        """The least that any of its stations states."""
        return min(filter(None, (s.station.nearest_approach_m for s in self.states)), default=None)

    def axis_percent(self, distance_m: float, tier: Tier) -> float:
        return self._percent(lambda state: state.source.beam.level(distance_m), tier)

    def _percent_at(self, range_m: ArrayLike, angle_deg: ArrayLike, tier: Tier) -> Floats:
        """At each range from the center and angle from the beam."""
        shares = [
            np.max(
                [s.surroundings.field.at(range_m, angle_deg) / s.limits[tier] for s in states], 0
            )
            for states in self.members
        ]
        return np.asarray(100 * np.sum(shares, axis=0))

    @cached_property
    def percent_of_limit(self) -> dict[Region, dict[Tier, float]]:
        """In each region that any of its stations has, where the region is the same for all."""
        had = {region for state in self.states for region in state.source.levels}
        return {
            region: {tier: self._region_percent(region, tier) for tier in Tier}
            for region in Region
            if region in had and region not in _NOT_ADDED
        }

    def is_presumed(self, region: Region) -> bool:
        """Whether the region's sum rests on a feed size that was not stated."""
        return region is Region.FEED and any(s.source.presumed_feed_m for s in self.states)

    @cached_property
    def keep_out_m(self) -> dict[Tier, float]:
        """The farthest point on the axis at which the sum passes 100%."""
        return {tier: self._keep_out_m(tier) for tier in Tier}

    def peak_percent_beyond(self, distance_m: float, tier: Tier) -> float:
        """The most on the axis from that distance outward."""
        starts_m = [distance_m, *(step_m for step_m in self._steps_m if step_m > distance_m)]
        return max(self.axis_percent(start_m, tier) for start_m in starts_m)

    def reach_m(self, tier: Tier) -> float:
        """No point beyond this range from the center exceeds the limit."""
        at_antenna = self._percent(lambda s: max(s.source.levels.values(), default=0), tier)
        return max(self.keep_out_m[tier], self._size_m if at_antenna > 100 else 0)

    @property
    def beam_is_hidden(self) -> bool:
        """Nobody can see where a beam points under a radome, or on a vessel or an aircraft."""
        return any(
            state.station.antenna.radome_loss_db is not None
            or not state.station.site.platform.stands
            for state in self.states
        )

    def every_side_m(self, tier: Tier) -> float:
        """The distance that a sign or label tells people to keep, wherever they stand."""
        reach_m = self.reach_m(tier)
        # Only a reflector has a beam that a person can tell from its shape, and stay out of.
        if self.states[0].surroundings.off_axis is None or not reach_m:
            return max(reach_m, *(state.least_distance_m for state in self.states))
        return max(self._beside_m(tier), self._swept_m(tier) if self.beam_is_hidden else 0)

    def terms(
        self, tier: Tier, height_m: float = PERSON_M, floor_m: float | None = None, count: int = 1
    ) -> Terms:
        """The sum for columns on a floor, or else on its own ground, as the searches take it."""

        def term(state: _State) -> Term:
            around = state.surroundings
            return Term(
                around.columns(height_m, floor_m), around.pointing, state.limits[tier] / count
            )

        return tuple(tuple(map(term, states)) for states in self.members)

    def placed(
        self, tier: Tier, floor_m: float, height_m: float
    ) -> tuple[Terms, tuple[Point, ...]]:
        """The sum at each of its positions, and those positions."""
        return self.terms(tier, height_m, floor_m, self.count_at_position), self.positions

    def likeness(self, tier: Tier, floor_m: float, height_m: float) -> Hashable:
        """Equal for antennas that differ in nothing but position."""
        return self.placed(tier, floor_m, height_m)[0]

    def percent_around(
        self,
        tier: Tier,
        floor_m: float,
        height_m: float,
        east_m: ArrayLike,
        north_m: ArrayLike,
        radius_m: ArrayLike = 0.0,
        slack: float = SLACK,
    ) -> Floats:
        """What no column exceeds, within the radius of each offset from one of its positions."""
        spots = np.array(np.broadcast_arrays(east_m, north_m, radius_m), dtype=float)
        east, north, radius = spots.reshape(3, -1)
        terms, _ = self.placed(tier, floor_m, height_m)
        return 100 * share_around(terms, east, north, radius, slack).reshape(spots.shape[1:])

    def _percent(self, level_of: Callable[[_State], float], tier: Tier) -> float:
        return 100 * sum(
            max(level_of(state) / state.limits[tier] for state in states) for states in self.members
        )

    def _region_percent(self, region: Region, tier: Tier) -> float:
        if region is Region.NEAREST_APPROACH and self.nearest_approach_m:
            return self.axis_percent(self.nearest_approach_m, tier)
        if region is Region.RADOME:  # a station that states no loss gets no credit for one
            return self._percent(
                lambda s: s.source.levels.get(region, s.source.levels[Region.SURFACE]), tier
            )
        # A station whose record lacks the subreflector still sends its power there.
        sources = [state.source for state in self.states if region in state.source.levels]
        per_watt = max(source.levels[region] / source.average_power_w for source in sources)
        return self._percent(
            lambda state: state.source.levels.get(region, per_watt * state.source.average_power_w),
            tier,
        )

    @property
    def _size_m(self) -> float:
        source = self.states[0].source
        return source.aperture.major_m if isinstance(source, ApertureSource) else 0

    @property
    def _steps_m(self) -> list[float]:
        """Where each far field starts. Only there may the sum rise along the axis."""
        sources = (state.source for state in self.states)
        return sorted(s.beam.far_start_m for s in sources if isinstance(s, ApertureSource))

    def _keep_out_m(self, tier: Tier) -> float:
        parts = len(self.members)
        far_m = max(s.source.beam.keep_out_m(s.limits[tier] / parts) for s in self.states)
        if not self.is_set:
            return far_m
        starts_m = (NEAREST_M / 1000, *self._steps_m)
        near_m = max((m for m in starts_m if self.axis_percent(m, tier) > 100), default=0)
        if not near_m:
            return 0.0
        for _ in range(_HALVINGS):
            middle_m = (near_m + far_m) / 2
            if self.axis_percent(middle_m, tier) > 100:
                near_m = middle_m
            else:
                far_m = middle_m
        return far_m

    def _beside_m(self, tier: Tier) -> float:
        fields = [state.surroundings.field for state in self.states]
        edges_m = [m for field in fields for m in (*field.edge_ranges_m, *field.edge_offsets_m)]
        ranges_m = np.union1d(np.geomspace(NEAREST_M, self.reach_m(tier), _RANGES_TRIED), edges_m)
        beside = self._percent_at(ranges_m[:-1], 90, tier) > 100
        # The space that holds the feed reaches one diameter, though only in front.
        return float(ranges_m[1:][beside].max(initial=self._size_m))

    def _swept_m(self, tier: Tier) -> float:
        """How far the beam can reach a person, whose deck may be level with the antenna."""
        arounds = [state.surroundings for state in self.states]
        height_m = max(PERSON_M, *(around.center_m for around in arounds))
        if all(around.elevation_deg is None for around in arounds):
            return self.keep_out_m[tier]
        return last_summed_excess_m(self.terms(tier, height_m))


def antennas_of(results: Iterable[_State]) -> list[PhysicalAntenna[_State]]:
    """The antennas that carry these stations, in the order of the stations that others name."""
    # The sorts are stable, and bring each named station ahead of those that name it.
    members: dict[str, list[_State]] = {}
    for result in sorted(results, key=lambda result: bool(result.station.alternative_to)):
        members.setdefault(result.station.antenna_group, []).append(result)
    antennas: dict[str, list[tuple[_State, ...]]] = {}
    for states in sorted(members.values(), key=lambda s: bool(s[0].station.transmits_with)):
        first = states[0].station
        antennas.setdefault(first.transmits_with or first.antenna_group, []).append(tuple(states))
    return [
        PhysicalAntenna(tuple(found), max(state.count for states in found for state in states))
        for found in antennas.values()
    ]
