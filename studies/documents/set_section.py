"""Transmitters that share an antenna: each one's share of its limit, side by side, and the sum."""

from dataclasses import dataclass
from functools import cached_property

from drawing.rounding import against, paced
from studies.documents.judged_source import JudgedSource
from studies.documents.statements.phrases import listed
from studies.documents.summary import NO_FEED_SIZE, NONE_IN_THE_BEAM, region_label
from studies.exposure.limits import Finding, Tier, judge
from studies.exposure.physical_antenna import PhysicalAntenna
from studies.exposure.regions import Region
from studies.exposure.results import StationResult

_MOST_COLUMNS = 5  # of members; the station tables have the figures of a larger set

_Row = tuple[str, list[str], str, Finding | None]  # a label, the members, the sum, its finding


@dataclass(frozen=True)
class SetSection:
    source: JudgedSource

    @property
    def caption(self) -> str:
        return f"{listed(self.source.together.names)}: share of the limit, alone and together"

    @property
    def headings(self) -> list[str]:
        return [" or ".join(s.station.name for s in each.states) for each in self._members]

    @property
    def parts(self) -> list[tuple[str, list[_Row]]]:
        return [(f"{tier.label} limit", self._rows(tier)) for tier in Tier]

    @property
    def note(self) -> str:
        first, sentences = self.source.first, []
        if any(len(states) > 1 for states in self.source.together.members):
            sentences.append("Of two that never transmit at the same time, the greater counts.")
        if first.count > 1:
            sentences.append(f"The figures are for one of the {first.count:,} antennas.")
        if first.station.site.platform.stands:
            highest = max(result.categories[-1].number for result in self.source.stations)
            sentences.append(f"Together they reach mitigation category {highest}.")
        return " ".join(sentences)

    @cached_property
    def _members(self) -> list[PhysicalAntenna[StationResult]]:
        members = self.source.together.members
        return [
            PhysicalAntenna((states,), 1) for states in members if len(members) <= _MOST_COLUMNS
        ]

    def _rows(self, tier: Tier) -> list[_Row]:
        source = self.source
        regions = source.together.percent_of_limit if tier in source.first.filing.tiers else ()
        alone = [_keep_out(member, member.keep_out_m[tier]) for member in self._members]
        keep_out = ("Keep-out distance", alone, _keep_out(source.together, source.keep_out_m[tier]))
        return [*(self._region_row(region, tier) for region in regions), (*keep_out, None)]

    def _region_row(self, region: Region, tier: Tier) -> _Row:
        together = self.source.together
        percent = together.percent_of_limit[region][tier]
        if region is Region.NEAREST_APPROACH and (nearest_m := together.nearest_approach_m):
            alone = [_percent(member.axis_percent(nearest_m, tier)) for member in self._members]
        else:
            alone = [_share(member, region, tier) for member in self._members]
        label = region_label(self.source.first, region)
        over = region in self.source.regions_over(tier)  # a nearest approach also takes the count
        finding = Finding.EXCEEDS if over else judge(percent, 100)
        return label, alone, _share(together, region, tier), finding


def _share(antenna: PhysicalAntenna[StationResult], region: Region, tier: Tier) -> str:
    if region not in antenna.percent_of_limit:
        return "–"
    if antenna.is_presumed(region):
        return NO_FEED_SIZE
    return _percent(antenna.percent_of_limit[region][tier])


def _percent(percent: float) -> str:
    return f"{against(percent, [100])}%"


def _keep_out(antenna: PhysicalAntenna[StationResult], distance_m: float) -> str:
    least_m = max(state.least_distance_m for state in antenna.states)
    return paced(max(distance_m, least_m)) if distance_m or least_m else NONE_IN_THE_BEAM
