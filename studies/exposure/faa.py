"""Whether the FAA must be told of an antenna structure: 47 CFR 17.7 and 25.115(j)."""

from dataclasses import dataclass
from enum import Enum

from intake.values import Choice
from studies.exposure.site import Airport, Runway, Site
from studies.exposure.surroundings import Surroundings

SHORT_STRUCTURE_M = 6.10
TALL_STRUCTURE_M = 60.96
HEIGHT_TOLERANCE_M = 0.1

# Horizontal meters for each meter of rise, and how far from the runway the slope extends.
SLOPES = {Runway.LONG: (100, 6100), Runway.SHORT: (50, 3050), Runway.HELIPORT: (25, 1520)}


class Outcome(Choice):
    REGISTERED = "registered", "Registered"
    NOT_REQUIRED = "not_required", "Notice not required"
    REQUIRED = "required", "Notice required"
    UNDETERMINED = "undetermined", "Undetermined"


class Reason(Enum):
    """Each reason with its outcome, and the field that it rests on or waits for."""

    REGISTERED = Outcome.REGISTERED, "asr_number"
    SHORT = Outcome.NOT_REQUIRED, "structure_height_m"
    LOW_TOP = Outcome.NOT_REQUIRED, "top_height_m"
    SHIELDED = Outcome.NOT_REQUIRED, "shielded"
    TALL = Outcome.REQUIRED, "top_height_m"
    ON_AIRPORT = Outcome.REQUIRED, "on_airport"
    REQUESTED = Outcome.REQUIRED, "faa_requested_notice"
    PIERCES = Outcome.REQUIRED, "ground_elevation_m"
    CLEAR = Outcome.NOT_REQUIRED, "no_airport_nearby"
    NO_HEIGHT = Outcome.UNDETERMINED, "top_height_m"
    NO_AIRPORTS = Outcome.UNDETERMINED, "no_airport_nearby"
    NO_GROUND = Outcome.UNDETERMINED, "ground_elevation_m"
    TOO_SHORT = Outcome.UNDETERMINED, "structure_height_m"

    def __init__(self, outcome: Outcome, field: str) -> None:
        self.outcome, self.field = outcome, field


@dataclass(frozen=True)
class Extent:
    """The least heights that the antenna itself gives the structure and its top."""

    structure_height_m: float
    top_height_m: float

    @classmethod
    def of(cls, center_m: float, upright_m: float, building_m: float = 0) -> "Extent":
        return cls(upright_m, building_m + center_m + upright_m / 2)

    @classmethod
    def on(cls, site: Site, around: Surroundings) -> "Extent":
        building_m = max(site.base_m, 0) if site.is_on_building else 0
        # With no height stated it rests on the ground, and does so as it passes through level.
        center_m = around.swept_m / 2 if around.centre_height_m is None else around.center_m
        return cls.of(center_m, around.swept_m, building_m)

    def shortfalls(self, site: Site) -> dict[str, float]:
        """The site's heights that fall short, each with the least that it can be."""
        return {
            name: least_m
            for name, least_m in vars(self).items()
            if (stated_m := getattr(site, name)) is not None
            and round(least_m - stated_m, 9) > HEIGHT_TOLERANCE_M
        }


@dataclass(frozen=True)
class Slope:
    airport: Airport
    ratio: int
    surface_m: float  # both above mean sea level
    top_m: float

    @property
    def pierced(self) -> bool:
        return round(self.top_m - self.surface_m, 9) > 0


def slopes(site: Site) -> list[Slope]:
    """The slopes that extend over the site, once its heights are known."""
    if site.top_height_m is None or site.ground_elevation_m is None:
        return []
    top_m = site.ground_elevation_m + site.top_height_m
    return [
        Slope(airport, ratio, airport.elevation_m + airport.distance_m / ratio, top_m)
        for airport, ratio in _in_range(site)
    ]


def reason_for(site: Site, extent: Extent | None = None) -> Reason:
    reason = _reason_as_stated(site, extent)
    too_short = extent is not None and extent.shortfalls(site)
    return Reason.TOO_SHORT if too_short and reason.outcome is Outcome.NOT_REQUIRED else reason


def _is_short(site: Site, extent: Extent | None) -> bool:
    """Only a building may lift a short structure's top higher and leave it exempt."""
    if site.structure_height_m is None or site.structure_height_m > SHORT_STRUCTURE_M:
        return False
    top_m = site.top_height_m or (extent.top_height_m if extent else 0)
    return site.is_on_building or round(top_m - SHORT_STRUCTURE_M, 9) <= HEIGHT_TOLERANCE_M


def _reason_as_stated(site: Site, extent: Extent | None) -> Reason:
    top_m, short = site.top_height_m, _is_short(site, extent)
    low = top_m is not None and top_m <= SHORT_STRUCTURE_M
    tests = {
        Reason.REGISTERED: bool(site.asr) and not site.raises_other_structure,
        Reason.SHORT: short and not site.raises_other_structure,
        Reason.LOW_TOP: low and not site.raises_other_structure,
        Reason.SHIELDED: site.shielded,
        Reason.TALL: top_m is not None and top_m > TALL_STRUCTURE_M,
        Reason.ON_AIRPORT: site.on_airport,
        Reason.REQUESTED: site.faa_requested_notice,
        Reason.NO_HEIGHT: top_m is None,
        Reason.NO_AIRPORTS: not site.airports and not site.no_airport_nearby,
        Reason.NO_GROUND: bool(_in_range(site)) and site.ground_elevation_m is None,
        Reason.PIERCES: any(slope.pierced for slope in slopes(site)),
    }
    return next((reason for reason, applies in tests.items() if applies), Reason.CLEAR)


def _in_range(site: Site) -> list[tuple[Airport, int]]:
    return [
        (airport, SLOPES[airport.kind][0])
        for airport in site.airports
        if airport.distance_m <= SLOPES[airport.kind][1]
    ]
