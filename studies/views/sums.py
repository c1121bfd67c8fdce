"""The column of the summary table that adds up the transmitters of one antenna."""

from dataclasses import dataclass
from functools import cached_property

from drawing.rounding import against, paced
from studies.documents.summary import NO_FEED_SIZE, NONE_IN_THE_BEAM
from studies.exposure.limits import Finding, Tier, judge
from studies.exposure.regions import Region
from studies.exposure.results import StationResult

_BY_BAND = "See the keep-out"


@dataclass(frozen=True)
class Summed:
    """One cell: words, or the percentage of each limit with its finding."""

    id: str
    text: str = ""
    findings: tuple[tuple[Tier, str, Finding], ...] = ()


@dataclass(frozen=True)
class SetSum:
    """`result` is that of any station of the set. `owner` starts the ids of its cells."""

    owner: str
    result: StationResult

    @property
    def names(self) -> Summed:
        return Summed(f"{self.owner}-sum-names", " + ".join(self.result.antenna.names))

    @cached_property
    def cells(self) -> dict[str, Summed]:
        """By the keys of a station's own computed cells."""
        antenna, tiers = self.result.antenna, self.result.filing.tiers
        cells = {str(region): self._region(region) for region in antenna.percent_of_limit}
        if Region.NEAR_FIELD in antenna.percent_of_limit:
            for region in (Region.TRANSITION, Region.FAR_FIELD):
                cells[region] = Summed(self._id(region), _BY_BAND)
        for tier in tiers:
            key, far_m = f"keep-out-{tier}", antenna.keep_out_m[tier]
            far_m = max(far_m, *(state.least_distance_m for state in antenna.states))
            cells[key] = Summed(self._id(key), paced(far_m) if far_m else NONE_IN_THE_BEAM)
        return cells

    def _region(self, region: Region) -> Summed:
        antenna = self.result.antenna
        is_presumed = antenna.is_presumed(region)
        findings = tuple(
            (tier, "" if is_presumed else f"{against(percent, [100])}%", judge(percent, 100))
            for tier in self.result.filing.tiers
            for percent in [antenna.percent_of_limit[region][tier]]
        )
        return Summed(self._id(region), NO_FEED_SIZE if is_presumed else "", findings)

    def _id(self, key: str) -> str:
        return f"{self.owner}-sum-{key}"
