"""What a finding on page one is about: a set with its sum, or a station by itself."""

from dataclasses import dataclass
from functools import cached_property

from drawing.rounding import paced
from studies.documents.statements.phrases import listed
from studies.documents.summary import NONE_IN_THE_BEAM
from studies.exposure.limits import Tier
from studies.exposure.physical_antenna import PhysicalAntenna
from studies.exposure.regions import Region
from studies.exposure.results import StationResult, StudyResult


@dataclass(frozen=True)
class JudgedSource:
    """`stations` are a set's members and their alternatives, or else just one."""

    stations: tuple[StationResult, ...]

    @property
    def first(self) -> StationResult:
        return self.stations[0]

    @property
    def together(self) -> PhysicalAntenna[StationResult]:
        return self.first.together

    @property
    def name(self) -> str:
        return listed(self.together.names) + " together" * self.together.is_set

    @property
    def has_aperture(self) -> bool:
        return self.first.station.antenna.aperture is not None

    @property
    def radiates_all_around(self) -> bool:
        """Whether the calculation gives it its full gain in every direction."""
        has_lobes = all(result.surroundings.side_lobes for result in self.together.states)
        return not self.has_aperture and not has_lobes

    @property
    def shows_its_beam(self) -> bool:
        """Whether a passer-by can tell where it points."""
        return self.first.surroundings.off_axis is not None and not self.together.beam_is_hidden

    @cached_property
    def every_side_m(self) -> float:
        """For the public, as on its sign."""
        return self.together.every_side_m(Tier.GENERAL)

    def keep_out_text(self, tier: Tier) -> str:
        far_m = self.keep_out_m[tier]
        return paced(far_m) if far_m else NONE_IN_THE_BEAM

    @property
    def is_blanket(self) -> bool:
        return any(result.station.blanket for result in self.stations)

    @cached_property
    def keep_out_m(self) -> dict[Tier, float]:
        """Never nearer than the formula for an antenna with no aperture holds."""
        least_m = max(result.least_distance_m for result in self.together.states)
        return {tier: max(far_m, least_m) for tier, far_m in self.together.keep_out_m.items()}

    @cached_property
    def public_distance_m(self) -> float | None:
        distances_m = [result.public_distance_to_keep_m for result in self.stations]
        return max((far_m for far_m in distances_m if far_m is not None), default=None)

    def regions_over(self, tier: Tier) -> set[Region]:
        return {region for result in self.stations for region in result.regions_over(tier)}


def judged_sources(result: StudyResult) -> list[JudgedSource]:
    """In the study's order. Outside a set, each alternative keeps its own findings."""
    sets = {state.station.name: antenna for antenna in result.sets for state in antenna.states}
    sources = []
    for station in result.stations:
        antenna = sets.get(station.station.name)
        if antenna is None:
            sources.append(JudgedSource((station,)))
        elif antenna.name == station.station.name:
            sources.append(JudgedSource(antenna.states))
    return sources
