"""What a person near one antenna must stay away from, as signs and labels tell it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from antennas.spec import Kind
from studies.exposure.limits import Tier
from studies.exposure.physical_antenna import PhysicalAntenna
from studies.exposure.regions import Region
from studies.exposure.results import StationResult


@dataclass(frozen=True)
class Hazard:
    """Every station on one antenna: a set, or its band edges. A sign must hold for them all."""

    states: Sequence[StationResult]

    @property
    def worst(self) -> StationResult:
        return max(self.states, key=lambda state: state.categories[-1].number)

    @property
    def kind(self) -> Kind:
        return self.worst.station.antenna.kind

    def around_m(self, tier: Tier) -> float:
        """The distance to keep on every side."""
        return self._around_m[tier]

    def beam_m(self, tier: Tier) -> float:
        """How far a reflector's beam exceeds the limit, where that is farther still."""
        beam_m = max(each.keep_out_m[tier] for each in self._sums)
        return beam_m if beam_m > self.around_m(tier) else 0

    def exceeds_at(self, *regions: Region) -> bool:
        """Whether any of them is over the general population limit."""
        return any(set(regions) & set(state.regions_over(Tier.GENERAL)) for state in self.states)

    @cached_property
    def _sums(self) -> list[PhysicalAntenna[StationResult]]:
        """One for a whole set, and otherwise one for each state."""
        return list(dict.fromkeys(state.together for state in self.states))

    @cached_property
    def _around_m(self) -> dict[Tier, float]:
        return {tier: max(each.every_side_m(tier) for each in self._sums) for tier in Tier}
