"""What `evaluate` returns. Every page, document and export reads these, and adds nothing."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

from studies.exposure import faa
from studies.exposure._areas import excess_outside
from studies.exposure._objections import own_objections
from studies.exposure._remembering import Memo, SlowSearches
from studies.exposure._sums import SiteSum
from studies.exposure.beams import ApertureBeam
from studies.exposure.categories import CATEGORIES, Category, category_of, category_of_sum
from studies.exposure.limits import Finding, Limits, Tier, judge
from studies.exposure.look_angles import LookAngle, look_angle
from studies.exposure.measures import Measure, Serves
from studies.exposure.occupancy import Occupancy, last_summed_excess_m, summed_occupancy
from studies.exposure.physical_antenna import PhysicalAntenna, antennas_of
from studies.exposure.positions import Point
from studies.exposure.regions import Region
from studies.exposure.remarks import Remark, unanswered
from studies.exposure.site import PERSON_M, Platform
from studies.exposure.source import ApertureSource, Source, source_of
from studies.exposure.station import NearFieldMethod, StationSpec
from studies.exposure.study import Filing, PlaceSpec, StudySpec
from studies.exposure.surroundings import Basis, Surroundings
from studies.exposure.survey_results import Measured, SurveyResult

SIGNIFICANT_SHARE_PERCENT = 5
LEAST_DISTANCE_M = 0.2  # nearer than this, an antenna is judged as a portable device

_SERVES = {Tier.GENERAL: Serves.GENERAL, Tier.OCCUPATIONAL: Serves.OCCUPATIONAL}
_KEEPS_AT_A_DISTANCE = {"restricted_access", "monitored"}


@dataclass(frozen=True)
class Level:
    mw_cm2: float
    limits: Limits
    presumed: bool = False  # it rests on a feed size that was not stated
    contact_injures: bool = False

    @property
    def findings(self) -> dict[Tier, Finding]:
        return {tier: judge(self.mw_cm2, limit) for tier, limit in self.limits.items()}

    @property
    def category(self) -> Category:
        if self.contact_injures and self.findings[Tier.OCCUPATIONAL] is Finding.EXCEEDS:
            return CATEGORIES[-1]
        return category_of(self.mw_cm2, self.limits)


@dataclass(frozen=True)
class StationResult:
    """`regions`, `keep_out_m` and `highest_power_w` are its own. What it needs follows its set."""

    station: StationSpec
    filing: Filing
    source: Source
    surroundings: Surroundings
    limits: Limits
    regions: dict[Region, Level]
    keep_out_m: dict[Tier, float]
    highest_power_w: dict[Tier, float]
    warnings: tuple[Remark, ...]
    objections: tuple[Remark, ...] = ()  # from the rest of the study; no reason clears them
    least_height_m: float | None = None  # of the lower edge, for a blanket station
    enclosed: bool = False  # enclosures level with its base hold all of its positions
    height_neighbors: tuple[str, ...] = ()  # on other antennas, and added in its check of height
    linked: "PhysicalAntenna[StationResult] | None" = field(default=None, compare=False, repr=False)

    @cached_property
    def memo(self) -> Memo:
        return Memo()

    @property
    def count(self) -> int:
        """How many such antennas stand at the site: the most that any station on it states."""
        return self.linked.count if self.linked else self.station.count_at_site

    @cached_property
    def antenna(self) -> "PhysicalAntenna[StationResult]":
        """The dish or mast, with every station on it."""
        return self.linked or PhysicalAntenna(((self,),), self.count)

    @cached_property
    def together(self) -> "PhysicalAntenna[StationResult]":
        """What it is judged with: its set or, outside a set of two or more, itself alone."""
        return self.antenna if self.antenna.is_set else PhysicalAntenna(((self,),), self.count)

    @cached_property
    def summed_percent(self) -> dict[Region, dict[Tier, float]]:
        """Each of its regions, with its set added. The nearest approach also takes the count."""
        together = self.together
        percent = dict(self._shared_percent)
        if isinstance(beam := self.source.beam, ApertureBeam):
            transition = {tier: together.axis_percent(beam.near_extent_m, tier) for tier in Tier}
            far = {tier: together.peak_percent_beyond(beam.far_start_m, tier) for tier in Tier}
            percent |= {Region.TRANSITION: transition, Region.FAR_FIELD: far}
        return {region: percent[region] for region in self.regions}

    @cached_property
    def _shared_percent(self) -> dict[Region, dict[Tier, float]]:
        percent = dict(self.together.percent_of_limit)
        if nearest := percent.get(Region.NEAREST_APPROACH):
            percent[Region.NEAREST_APPROACH] = {t: self.count * p for t, p in nearest.items()}
        return percent

    @property
    def _judged_percents(self) -> list[dict[Tier, float]]:
        return list((self._shared_percent | self.summed_percent).values())

    def regions_over(self, tier: Tier) -> list[Region]:
        """Those of its regions that exceed the limit, with its set added."""
        return [region for region, percent in self.summed_percent.items() if percent[tier] > 100]

    def exceeds(self, tier: Tier) -> bool:
        """Whether it exceeds the limit anywhere that a person could be, with its set added."""
        if not isinstance(self.source, ApertureSource) and self.together.nearest_approach_m:
            return self._shared_percent[Region.NEAREST_APPROACH][tier] > 100
        in_a_region = any(percent[tier] > 100 for percent in self._judged_percents)
        return in_a_region or self.together.keep_out_m[tier] > 0

    @property
    def feed_unknown(self) -> bool:
        """Whether a reflector's feed is judged on a presumed size."""
        return self.source.presumed_feed_m is not None

    @cached_property
    def safe_occupancy(self) -> list[Occupancy]:
        """For one antenna, with its set."""
        around, height_m = self.surroundings, self.station.site.object_height_m
        if around.off_axis is None or around.elevation_deg is None:
            return []
        sums = {tier: self.together.terms(tier, height_m) for tier in self.limits}
        return summed_occupancy(sums, around.elevation_deg)

    @cached_property
    def public_distance_m(self) -> float | None:
        """Beyond it, its ground meets the public's limit, for the set times the count."""
        if isinstance(self.source, ApertureSource) and self.surroundings.elevation_deg is None:
            return None
        return last_summed_excess_m(self.together.terms(Tier.GENERAL, count=self.count))

    @cached_property
    def public_distance_to_keep_m(self) -> float | None:
        """That distance as paper gives it.

        A blanket station's measures are alternatives. So where its height is only undertaken, the
        distance must hold for a terminal that stands on the ground behind a barrier.
        """
        far_m = self.public_distance_m
        if far_m is not None and self.height_is_undertaken and self._keeps_at_a_distance:
            members = tuple(tuple(map(_on_the_ground, states)) for states in self.together.members)
            terms = PhysicalAntenna(members, self.count).terms(Tier.GENERAL, count=self.count)
            far_m = max(far_m, last_summed_excess_m(terms))
        return far_m and max(far_m, *(state.least_distance_m for state in self.together.states))

    @property
    def states_public_distance(self) -> bool:
        """Whether the exhibit says how far the public must be kept."""
        is_due = self._keeps_at_a_distance and not self.enclosed
        return is_due and bool(self.public_distance_to_keep_m)

    @property
    def _keeps_at_a_distance(self) -> bool:
        return not _KEEPS_AT_A_DISTANCE.isdisjoint(self.station.measures)

    @property
    def least_center_height_m(self) -> float | None:
        """The center's height that `least_height_m` gives. It holds at any elevation."""
        if self.least_height_m is None:
            return None
        return self.least_height_m + self.surroundings.upright_m / 2

    @property
    def height_is_undertaken(self) -> bool:
        """Whether no height is stated, and every rule takes the least one in its place."""
        return self.surroundings.centre_height_m is not None and not self.station.site.states_height

    @cached_property
    def measures(self) -> list[Measure]:
        return [measure for measure in self.filing.measures if measure.key in self.station.measures]

    @property
    def faa_reason(self) -> faa.Reason:
        return faa.reason_for(self.station.site, self.faa_extent)

    @property
    def faa_extent(self) -> faa.Extent:
        return faa.Extent.on(self.station.site, self.surroundings)

    @property
    def look_angles(self) -> dict[str, LookAngle]:
        """Toward each end of the satellite arc, as it is stated."""
        latitude, longitude = self.filing.latitude_deg, self.filing.longitude_deg
        if (arc := self.station.site.arc) is None or latitude is None or longitude is None:
            return {}
        west, east = (look_angle(latitude, end - longitude) for end in arc)
        return {"west": west, "east": east}

    @property
    def area_beam(self) -> ApertureBeam | None:
        """What the `area` method gives, where the station uses `major_axis` instead."""
        source = self.source
        if not isinstance(source, ApertureSource) or source.aperture.circular or source.by_area:
            return None
        by_area = self.station.model_copy(update={"near_field_method": NearFieldMethod.AREA})
        beam = source_of(by_area, self.filing.wavelength).beam
        return beam if isinstance(beam, ApertureBeam) else None

    @cached_property
    def least_distance_m(self) -> float:
        """For an antenna with no aperture, how near its formula holds; 0 for any other."""
        if isinstance(self.source, ApertureSource):
            return 0
        return max(self.source.wavelength_m / (2 * math.pi), LEAST_DISTANCE_M)

    @property
    def distance_to_keep_m(self) -> dict[Tier, float]:
        """The keep-out distances as paper gives them."""
        return {tier: max(far, self.least_distance_m) for tier, far in self.keep_out_m.items()}

    @property
    def reach_m(self) -> dict[Tier, float]:
        """No point beyond this range from the center exceeds the limit."""
        return {tier: self.surroundings.field.reach_m(limit) for tier, limit in self.limits.items()}

    @property
    def contact_injures(self) -> bool:
        return any(state.station.site.contact_injures for state in self.together.states)

    @property
    def categories(self) -> list[Category]:
        """The categories that the station reaches, lowest first."""
        reached = self._categories_by_level
        if self.contact_injures:
            # What exceeds the occupational limit is then in category 4, and so is the antenna.
            reached = reached - {CATEGORIES[2]} | {CATEGORIES[3]}
        return [category for category in CATEGORIES if category in reached]

    @property
    def sign_categories(self) -> list[Category]:
        """From category 2 up to the highest, since a person who walks in crosses each."""
        highest = max(category.number for category in self._categories_by_level)
        return sorted(
            {*CATEGORIES[1:highest], *self.categories[-1:]} - {CATEGORIES[0]}, key=CATEGORIES.index
        )

    @cached_property
    def _categories_by_level(self) -> set[Category]:
        reached = set(map(category_of_sum, self._judged_percents))
        if nearest_m := self.least_distance_m:  # the level rises through each one on the way in
            highest = category_of_sum({t: self.together.axis_percent(nearest_m, t) for t in Tier})
            reached = {highest, *CATEGORIES[1 : highest.number]} | (reached & {CATEGORIES[0]})
        return reached

    @cached_property
    def why_needed(self) -> dict[Serves, str]:
        """Whom a measure must serve, and why."""
        summed = " with all that transmits together" if self.together.is_set else ""
        found = {serves: self._why_for(tier, summed) for tier, serves in _SERVES.items()}
        if self.filing.occupational_only and not found[Serves.GENERAL]:
            found[Serves.GENERAL] = "the exhibit says that the public has no access"
        if self.station.antenna.aperture and self.together.keep_out_m[Tier.GENERAL] > 0:
            beam = f"it exceeds the general population limit{summed}"
            found[Serves.BEAM] = f"{beam}, and no fence stops it"
        return {serves: found[serves] for serves in Serves if found.get(serves)}

    def _why_for(self, tier: Tier, summed: str) -> str:
        limit, has_aperture = f"the {tier.label.lower()} limit", self.station.antenna.aperture
        if self.exceeds(tier):
            if has_aperture:
                return f"a region exceeds {limit}{summed}"
            return f"{limit} is exceeded near the antenna{summed}"
        if self.contact_injures:
            return "contact with the antenna injures at once"
        if tier is Tier.GENERAL and self._exceeds_by_its_count:
            return f"the {self.count:,} antennas together exceed {limit}"
        return ""

    @property
    def _exceeds_by_its_count(self) -> bool:
        """Each of many apertures may meet the limit everywhere, and the ground among them not."""
        source, together = self.source, self.together
        if self.count == 1 or not self.public_distance_m or not isinstance(source, ApertureSource):
            return False
        if len(together.positions) < 2:
            # Nearer than one diameter, the sum would put a person at every surface at once.
            return round(self.public_distance_m / source.aperture.major_m, 3) > 1
        site = SiteSum.of([together.placed(Tier.GENERAL, self.surroundings.base_m, PERSON_M)])
        return SlowSearches().find(excess_outside, site, ()) is not None

    @cached_property
    def needs(self) -> list[Serves]:
        """Whom its measures must serve."""
        return list(self.why_needed)

    @cached_property
    def relies_on_height_alone(self) -> bool:
        """A stated height is checked even if it needs no measure, since its neighbors add to it.

        A blanket station's measures are alternatives, so each stands alone.
        """
        chosen = [measure.key for measure in self.measures if measure.serves is Serves.GENERAL]
        if "out_of_reach" not in chosen or (len(chosen) > 1 and not self.station.blanket):
            return False
        return Serves.GENERAL in self.needs or self.surroundings.centre_height_m is not None

    @property
    def height_is_calculated(self) -> bool:
        """Whether the inputs let Radhaz check that height keeps people on the ground safe."""
        around = self.surroundings
        if self.station.site.platform is Platform.AIRCRAFT:
            return False
        if self.station.antenna.aperture is None:
            return around.centre_height_m is not None or self.exceeds(Tier.GENERAL)
        return around.centre_height_m is not None and around.elevation_deg is not None

    @property
    def accepted(self) -> list[tuple[Remark, str]]:
        """The warnings for which the user has given a reason, each with that reason."""
        reasons = self.station.accepted_warnings
        return [(w, reasons[w.code]) for w in self.warnings if reasons.get(w.code)]

    @cached_property
    def blockers(self) -> list[Remark]:
        """What keeps the exhibit a draft."""
        doubts = unanswered(self.warnings, self.station.accepted_warnings)
        return [*own_objections(self), *self.objections, *doubts]


def _on_the_ground(result: StationResult) -> StationResult:
    return replace(result, surroundings=replace(result.surroundings, centre_height_m=None))


@dataclass(frozen=True)
class Spot:
    """The worst point of a column. Its height is on the scale of the site's floors."""

    height_m: float
    range_m: float
    angle_deg: float


@dataclass(frozen=True)
class Share:
    """One station's part of the level at a place.

    `mw_cm2` is for one of its `count` antennas. Where each has its own position, that is the one
    which gives the most, and `summed_mw_cm2` is for them all.
    """

    station: str
    distance_m: float
    mw_cm2: float
    limit: float
    basis: Basis
    worst: Spot | None = None
    count: int = 1
    counted: bool = True  # not if an alternative of the station gives more
    presumed: bool = False
    summed_mw_cm2: float | None = None

    @cached_property
    def percent(self) -> float:
        if self.summed_mw_cm2 is not None:
            return 100 * (self.summed_mw_cm2 / self.limit)
        return 100 * (self.count * self.mw_cm2 / self.limit)


@dataclass(frozen=True)
class PlaceResult:
    place: PlaceSpec
    shares: tuple[Share, ...]
    missing: tuple[str, ...]
    worst_spot: Point | None = None
    conflicts: tuple[Remark, ...] = ()
    warnings: tuple[tuple[str, Remark], ...] = ()  # each with the name of its station
    finds_beam: Callable[[], bool] = field(default=bool, compare=False, repr=False)
    measured: Measured | None = None
    doubts: tuple[Remark, ...] = ()  # each blocks until the place gives its reason
    advice: tuple[Remark, ...] = ()

    @cached_property
    def in_beam(self) -> bool:
        """Whether any part of it lies in a main beam. The search waits until it is asked for."""
        return self.finds_beam()

    @cached_property
    def percent_of_limit(self) -> float:
        """The estimate, whatever was measured."""
        return sum(share.percent for share in self.shares if share.counted)

    @property
    def estimate(self) -> Finding:
        finding = judge(self.percent_of_limit, 100)
        return Finding.INCOMPLETE if self.missing and finding is Finding.MEETS else finding

    @property
    def finding(self) -> Finding:
        """The estimate's, unless a reading settles the place or contradicts it."""
        if self.measured is None:
            return self.estimate
        if any(remark.code == "reading_exceeds" for remark in self._open_remarks):
            return Finding.EXCEEDS
        return Finding.MEETS if self.measured.settles else self.estimate

    @property
    def accepted(self) -> list[tuple[Remark, str]]:
        """The doubts for which the user has given a reason, each with that reason."""
        reasons = self.place.accepted_warnings
        return [(doubt, reasons[doubt.code]) for doubt in self.doubts if reasons.get(doubt.code)]

    @property
    def _open_remarks(self) -> list[Remark]:
        return [*self.conflicts, *unanswered(self.doubts, self.place.accepted_warnings)]

    @property
    def responsible(self) -> list[str]:
        """The stations that must share in curing an excess (1.1307(b)(5))."""
        if self.finding is not Finding.EXCEEDS:
            return []
        counted = (share for share in self.shares if share.counted)
        return [share.station for share in counted if share.percent > SIGNIFICANT_SHARE_PERCENT]

    @property
    def blockers(self) -> list[Remark]:
        if self.finding is self.estimate is Finding.EXCEEDS:
            limit = f"the {self.place.tier.label.lower()} limit"
            message = f"It exceeds {limit}. Move it away, raise the beam or lower the power."
            return [Remark("place_exceeds", "distance_m", message), *self._open_remarks]
        if self.estimate is Finding.INCOMPLETE:
            message = f"State its distance from {', '.join(self.missing)}, or “does not reach”."
            return [Remark("place_incomplete", "distance_m", message), *self._open_remarks]
        return self._open_remarks


@dataclass(frozen=True)
class StudyResult:
    study: StudySpec
    stations: tuple[StationResult, ...]
    places: tuple[PlaceResult, ...]
    surveys: tuple[SurveyResult, ...] = ()

    @cached_property
    def antennas(self) -> list[PhysicalAntenna[StationResult]]:
        return antennas_of(self.stations)

    @property
    def sets(self) -> list[PhysicalAntenna[StationResult]]:
        """The antennas on which two stations or more transmit at the same time."""
        return [antenna for antenna in self.antennas if antenna.is_set]

    @property
    def blockers(self) -> list[tuple[str, Remark]]:
        """Each blocker, with the name of its station or place."""
        return [(s.station.name, remark) for s in self.stations for remark in s.blockers] + [
            (p.place.name, remark) for p in self.places for remark in p.blockers
        ]

    @property
    def draft(self) -> bool:
        return not self.stations or bool(self.blockers)
