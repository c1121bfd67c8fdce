"""A station's results as the rows that the editor, the exhibit and the exports all show."""

from dataclasses import dataclass, replace

from antennas.spec import Kind
from drawing.rounding import (
    against,
    decibels,
    degrees,
    figure,
    meters_to_keep,
    paced,
    plain,
    rounded_down,
    shown_limit,
)
from studies.exposure import equations
from studies.exposure.beams import ApertureBeam
from studies.exposure.categories import thresholds
from studies.exposure.limits import Finding, Tier
from studies.exposure.off_axis import TABULATED_ANGLES_DEG, OffAxis
from studies.exposure.regions import Region
from studies.exposure.results import SIGNIFICANT_SHARE_PERCENT, Level, PlaceResult, StationResult

NO_FEED_SIZE = "Feed size not stated"
NONE_IN_THE_BEAM = "None in the beam"


@dataclass(frozen=True)
class LevelRow:
    label: str
    extent: str
    level: str
    findings: list[tuple[Tier, Finding]]
    category: int
    note: str = ""
    over_when_added: frozenset[Tier] = frozenset()  # with the rest of its set, or its like antennas
    in_a_set: bool = False

    @property
    def printed_findings(self) -> list[tuple[Tier, str, str]]:
        """Each limit, a word and a style. "Meets" never stands bare where more is to be added."""
        printed = []
        for tier, finding in self.findings:
            over = finding is Finding.EXCEEDS or tier in self.over_when_added
            alone = finding is Finding.MEETS and (over or self.in_a_set)
            printed.append((tier, "Meets alone" if alone else finding.label, "exceeds" * over))
        return printed


@dataclass(frozen=True)
class TierRow:
    tier: Tier
    limit: str
    keep_out: str
    highest_power: str
    regions_over: str


def shown(level: Level) -> str:
    """A figure that rests on a presumed feed would look like a known one, so it is withheld."""
    return NO_FEED_SIZE if level.presumed else against(level.mw_cm2, thresholds(level.limits))


def region_label(result: StationResult, region: Region) -> str:
    if region is not Region.SURFACE:
        return region.label
    reflector = result.station.antenna.kind is Kind.REFLECTOR
    return "Main reflector surface" if reflector else "Array surface"


def region_rows(result: StationResult) -> dict[Region, LevelRow]:
    extents, notes = _extents(result), result.station.notes
    over = {tier: result.regions_over(tier) for tier in Tier}
    return {
        region: replace(
            _row(
                result, region_label(result, region), extents.get(region, "At the antenna"), level
            ),
            note=notes.get(region, ""),
            over_when_added=frozenset(tier for tier in Tier if region in over[tier]),
        )
        for region, level in result.regions.items()
    }


def clearance_m(credit: OffAxis) -> float:
    """Without the last bit of a division, which rounding up would turn into a centimeter."""
    return round(credit.clearance_m, 9)


def higher_within_m(credit: OffAxis) -> float:
    """How near the dish a point outside the beam can have more than Snf/100."""
    source = credit.source
    isotropic_m = equations.far_field_distance_m(source.radiated_power_w, 1, credit.near_level)
    return max(source.aperture.major_m, min(isotropic_m, source.beam.far_start_m))


def off_axis_rows(result: StationResult, far_field: bool = True) -> list[LevelRow]:
    if (credit := result.surroundings.off_axis) is None:
        return []
    clear_m, start_m = clearance_m(credit), credit.source.beam.far_start_m
    levels = [("near field", f"{meters_to_keep(clear_m)} m off axis", credit.near_level)]
    if clear_m < higher_within_m(credit):
        just_clear = result.surroundings.field.at(credit.clearance_m * (1 + 1e-12), 90)
        levels.append(("beside the dish", f"At {meters_to_keep(clear_m)} m", float(just_clear)))
    for angle in TABULATED_ANGLES_DEG if far_field else ():
        name = f"{angle}° ({decibels(credit.gain_dbi(angle))} dBi)"
        levels.append((name, f"At {figure(start_m)} m", credit.far_level(start_m, angle)))
    return [
        _row(result, f"Off axis, {name}", where, Level(level, result.limits))
        for name, where, level in levels
    ]


def tier_rows(result: StationResult) -> list[TierRow]:
    """Both limits: the public's keep-out distance is given even where it has no access."""
    levels = [level.mw_cm2 for level in result.regions.values()]
    return [
        TierRow(
            tier,
            shown_limit(result.limits[tier], levels),
            _keep_out(result, tier),
            f"{rounded_down(result.highest_power_w[tier])}\u00a0W"
            if result.highest_power_w
            else "",
            _regions_over(result, tier),
        )
        for tier in Tier
    ]


def highest_power_label(result: StationResult, tier: Tier) -> str:
    """It says nothing of the feed or the reflector, which may exceed at that power."""
    scope = "beam only" if result.station.antenna.aperture else "at the nearest approach"
    return f"Highest power, {tier.label.lower()} ({scope})"


def occupancy_rows(result: StationResult) -> list[list[str]]:
    return [
        [degrees(row.elevation_deg), *(_safe(row.distance_m[t]) for t in result.filing.tiers)]
        for row in result.safe_occupancy
    ]


def place_percent(result: PlaceResult) -> str:
    return f"{against(result.percent_of_limit, [100])}%"


def share_percent(percent: float) -> str:
    return f"{against(percent, [SIGNIFICANT_SHARE_PERCENT, 100])}%"


def _keep_out(result: StationResult, tier: Tier) -> str:
    """A bare "None" would seem to deny that a region at the antenna exceeds."""
    distance_m = result.distance_to_keep_m[tier]
    return paced(distance_m) if distance_m else NONE_IN_THE_BEAM


def _safe(distance_m: float) -> str:
    return paced(distance_m) if distance_m else "Any distance"


def _regions_over(result: StationResult, tier: Tier) -> str:
    over = [region_label(result, region).lower() for region in result.regions_over(tier)]
    if result.station.antenna.aperture is None:
        verb = "Exceeded" if over else "Met"
        return f"{verb} at the nearest approach" if result.regions else ""
    if not over:
        return "Met in every region"
    if len(over) == len(result.regions):
        return "Exceeded in every region"
    return f"Exceeded: {', '.join(over)}"


def _row(result: StationResult, label: str, extent: str, level: Level) -> LevelRow:
    findings = [(tier, level.findings[tier]) for tier in result.filing.tiers]
    category, in_a_set = level.category.number, result.together.is_set
    return LevelRow(label, extent, shown(level), findings, category, in_a_set=in_a_set)


def _extents(result: StationResult) -> dict[Region, str]:
    beam = result.source.beam
    if not isinstance(beam, ApertureBeam):
        return {Region.NEAREST_APPROACH: f"At {plain(result.station.nearest_approach_m or 0)} m"}
    near, far = figure(beam.near_extent_m), figure(beam.far_start_m)
    return {
        Region.NEAR_FIELD: f"0 to {near} m",
        Region.TRANSITION: f"{near} to {far} m",
        Region.FAR_FIELD: f"From {far} m",
        Region.GROUND: "Below the antenna",
    }
