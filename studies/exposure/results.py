"""What `evaluate` returns. Every page, document and export reads these, and adds nothing."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from antennas.spec import Kind
from studies.exposure import faa
from studies.exposure.categories import CATEGORIES, Category, category_of
from studies.exposure.limits import Finding, Limits, Tier, judge
from studies.exposure.measures import Measure, Serves
from studies.exposure.occupancy import Occupancy, safe_occupancy
from studies.exposure.regions import Region
from studies.exposure.source import Source
from studies.exposure.station import StationSpec
from studies.exposure.study import Filing, PlaceSpec, StudySpec
from studies.exposure.surroundings import Basis, Surroundings
from studies.exposure.warnings import Remark

SIGNIFICANT_SHARE_PERCENT = 5

_NEEDS = {
    Serves.GENERAL: "Choose how the public is kept away",
    Serves.BEAM: "Choose how the beam is kept clear",
    Serves.OCCUPATIONAL: "Choose how staff are protected",
}


@dataclass(frozen=True)
class Level:
    mw_cm2: float
    limits: Limits

    @property
    def findings(self) -> dict[Tier, Finding]:
        return {tier: judge(self.mw_cm2, limit) for tier, limit in self.limits.items()}

    @property
    def category(self) -> Category:
        return category_of(self.mw_cm2, self.limits)


@dataclass(frozen=True)
class StationResult:
    station: StationSpec
    filing: Filing
    source: Source
    surroundings: Surroundings
    limits: Limits
    regions: dict[Region, Level]
    keep_out_m: dict[Tier, float]
    highest_power_w: dict[Tier, float]
    warnings: tuple[Remark, ...]

    def regions_over(self, tier: Tier) -> list[Region]:
        found = self.regions.items()
        return [region for region, level in found if level.findings[tier] is Finding.EXCEEDS]

    @property
    def feed_unknown(self) -> bool:
        """Whether a reflector's strongest region, at its feed or subreflector, goes unjudged."""
        judged = Region.FEED in self.regions or Region.SUBREFLECTOR in self.regions
        return self.station.antenna.kind is Kind.REFLECTOR and not judged

    @cached_property
    def safe_occupancy(self) -> list[Occupancy]:
        return safe_occupancy(self.surroundings, self.station.site.object_height_m, self.limits)

    @cached_property
    def measures(self) -> list[Measure]:
        return [measure for measure in self.filing.measures if measure.key in self.station.measures]

    @property
    def faa_reason(self) -> faa.Reason:
        return faa.reason_for(self.station.site)

    @property
    def categories(self) -> list[Category]:
        """The categories that the station reaches, lowest first."""
        reached = {level.category for level in self.regions.values()}
        if self.station.antenna.aperture is None:  # it has a keep-out for each tier
            reached |= set(CATEGORIES[1:3])
        return [category for category in CATEGORIES if category in reached]

    @cached_property
    def blockers(self) -> list[Remark]:
        """What keeps the exhibit a draft."""
        served = {measure.serves for measure in self.measures}
        return [
            Remark("measure_missing", f"measures.{serves}", f"{_NEEDS[serves]}: {why}.")
            for serves, why in self._needs()
            if serves not in served
        ]

    def _needs(self) -> Iterator[tuple[Serves, str]]:
        if self.regions_over(Tier.GENERAL):
            yield Serves.GENERAL, "a region exceeds the general population limit"
        elif self.filing.occupational_only:
            yield Serves.GENERAL, "the exhibit says that the public has no access"
        if self.keep_out_m[Tier.GENERAL] > 0:
            yield Serves.BEAM, "it exceeds the general population limit, and no fence stops it"
        if self.regions_over(Tier.OCCUPATIONAL):
            yield Serves.OCCUPATIONAL, "a region exceeds the occupational limit"


@dataclass(frozen=True)
class Share:
    """One station's part of the level at a place."""

    station: str
    distance_m: float
    mw_cm2: float
    limit: float
    basis: Basis

    @property
    def percent(self) -> float:
        return 100 * (self.mw_cm2 / self.limit)


@dataclass(frozen=True)
class PlaceResult:
    place: PlaceSpec
    shares: tuple[Share, ...]
    missing: tuple[str, ...]

    @property
    def percent_of_limit(self) -> float:
        return sum(share.percent for share in self.shares)

    @property
    def finding(self) -> Finding:
        finding = judge(self.percent_of_limit, 100)
        return Finding.INCOMPLETE if self.missing and finding is Finding.MEETS else finding

    @property
    def responsible(self) -> list[str]:
        """The stations that must share in curing an excess (1.1307(b)(5))."""
        if self.finding is not Finding.EXCEEDS:
            return []
        return [share.station for share in self.shares if share.percent > SIGNIFICANT_SHARE_PERCENT]

    @property
    def blockers(self) -> list[Remark]:
        if self.finding is Finding.EXCEEDS:
            limit = f"the {self.place.tier.label.lower()} limit"
            message = f"It exceeds {limit}. Move it away, raise the beam or lower the power."
            return [Remark("place_exceeds", "distance_m", message)]
        if self.finding is Finding.INCOMPLETE:
            message = f"State its distance from {', '.join(self.missing)}, or “does not reach”."
            return [Remark("place_incomplete", "distance_m", message)]
        return []


@dataclass(frozen=True)
class StudyResult:
    study: StudySpec
    stations: tuple[StationResult, ...]
    places: tuple[PlaceResult, ...]

    @property
    def blockers(self) -> list[tuple[str, Remark]]:
        """Each blocker, with the name of its station or place."""
        return [(s.station.name, remark) for s in self.stations for remark in s.blockers] + [
            (p.place.name, remark) for p in self.places for remark in p.blockers
        ]

    @property
    def draft(self) -> bool:
        return not self.stations or bool(self.blockers)
