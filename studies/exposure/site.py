"""Where a station stands."""

import re
from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from intake import units
from intake.faults import Fault
from intake.records import Record, at_most
from intake.values import Choice, Flag, Number, Text, squash
from studies.exposure.coordinates import SatelliteLongitude
from studies.exposure.positions import Offset, Point, Points
from studies.exposure.site_traits import SiteGroup, SiteTraits

Height = Annotated[float, Number(units.METRES, 0, 2000)]
Tallness = Annotated[float, Number(units.METRES, 0.001, 2000)]
Distance = Annotated[float, Number(units.METRES, 0.001, 1_000_000)]
Altitude = Annotated[float, Number(units.METRES, -500, 9000)]
Floor = Annotated[float, Number(units.METRES, -2000, 2000)]
Azimuth = Annotated[float, Number(units.DEGREES, 0, 360)]
YesNo = Annotated[bool, Flag()]
_Elevation = Annotated[float, Number(units.DEGREES, -90, 90)]

PERSON_M = 2.0  # the height of the column that stands for a person

_MOUNTING = SiteTraits(SiteGroup.MOUNTING)
_PLATFORM = _ELEVATION = SiteTraits(SiteGroup.MOUNTING, shared_by_set=True)
_HEIGHT = SiteTraits(SiteGroup.MOUNTING, shared_by_set=True, shared_by_alternatives=True)
_ACCESS = SiteTraits(SiteGroup.ACCESS)
_POSITION = SiteTraits(
    SiteGroup.POSITION, copied=False, shared_by_set=True, shared_by_alternatives=True
)
_POINTING = SiteTraits(SiteGroup.POINTING, shared_by_set=True)
_FAA = SiteTraits(SiteGroup.FAA)

# Fields that mean something only together.
PAIRS = {
    ("east_m", "north_m"): "A position needs both east and north.",
    ("azimuth_from_deg", "azimuth_to_deg"): "A sector needs both its azimuths.",
    ("arc_west_deg", "arc_east_deg"): "A satellite arc needs both its ends.",
}

_ASR_NUMBER = re.compile(r"(?<![0-9])[0-9]{7}(?![0-9])")
_NO_ASR = re.compile(
    r"|na|nr|no|nil|none|0+|exempt|unregistered|(none|not|no)(applicable|required|registered|needed"
    r"|asr(number|required)?)"
)


class Platform(Choice):
    FIXED = "fixed", "Fixed"
    VEHICLE = "vehicle", "Vehicle", "truck"
    VESSEL = "vessel", "Vessel", "ship"
    AIRCRAFT = "aircraft", "Aircraft"

    @property
    def stands(self) -> bool:
        """Whether it works as a fixed source, as a parked truck does, and so posts signs."""
        return self in (Platform.FIXED, Platform.VEHICLE)

    @property
    def moves(self) -> bool:
        return self is not Platform.FIXED


class Barrier(Choice):
    """What keeps the public away, where access is restricted."""

    FENCE = "fence", "A fence with a locked gate", "fenced"
    LOCKED_ROOF = "locked_roof", "A locked roof", "roof"
    CONTROLLED_PROPERTY = "controlled_property", "Property closed to the public"
    CORDON = "cordon", "Cones, rope or barriers"
    RESTRICTED_DECK = "restricted_deck", "A deck closed to passengers", "deck"

    def suits(self, platform: Platform) -> bool:
        if self is Barrier.RESTRICTED_DECK:
            return platform is Platform.VESSEL
        if self is Barrier.LOCKED_ROOF:
            return platform is Platform.FIXED
        return self is Barrier.CORDON or platform.stands


class Runway(Choice):
    LONG = "long_runway", "Airport whose longest runway is over 0.98 km", "Runway over 0.98 km"
    SHORT = "short_runway", "Airport whose longest runway is 0.98 km or less", "Shorter runway"
    HELIPORT = "heliport", "Heliport"


class Airport(Record):
    name: Annotated[str, Text(100, required=True)]
    kind: Runway
    distance_m: Distance = Field(title="To the runway")
    elevation_m: Altitude = Field(title="Runway elevation")


class Site(Record):
    platform: Annotated[Platform, _PLATFORM] = Field(
        Platform.FIXED,
        description="This decides the warnings: signs for a fixed station, a label for one on a "
        "vessel or an aircraft, and both for a vehicle.",
    )
    lower_edge_height_m: Annotated[Height | None, _HEIGHT] = Field(
        None,
        title="Lower edge height",
        description="At the minimum elevation, above the surface where people stand beside the "
        "antenna: the roof, for a dish on a roof.",
    )
    center_height_m: Annotated[Height | None, _HEIGHT] = Field(
        None,
        title="Center height",
        description="Instead of the lower edge: the aperture's center, above the same surface.",
    )
    base_m: Annotated[Floor, _HEIGHT] = Field(
        0.0,
        title="Base",
        description="On a site with several levels, how high that surface is. The floors of places "
        "use the same scale.",
    )
    min_elevation_deg: Annotated[_Elevation | None, _ELEVATION] = Field(
        None,
        title="Minimum elevation",
        description="The lowest angle at which it transmits. Negative below the horizon.",
    )
    object_height_m: Annotated[Tallness, _MOUNTING] = Field(
        PERSON_M,
        title="Height to clear",
        description="The person or object that the beam must clear.",
    )
    barrier: Annotated[Barrier | None, _ACCESS] = Field(
        None, title="Access is restricted by", description="The exhibit names it in that measure."
    )
    east_m: Annotated[Offset | None, _POSITION] = Field(
        None, title="East", description="Of the site plan's origin."
    )
    north_m: Annotated[Offset | None, _POSITION] = Field(
        None, title="North", description="Of the site plan's origin."
    )
    positions: Annotated[Points, _POSITION] = Field(
        (),
        description="Instead of east and north, for several like antennas: where each one stands.",
    )
    azimuth_from_deg: Annotated[Azimuth | None, _POINTING] = Field(
        None, title="Azimuth from", description="From true north. The sector runs clockwise."
    )
    azimuth_to_deg: Annotated[Azimuth | None, _POINTING] = Field(None, title="Azimuth to")
    arc_west_deg: Annotated[SatelliteLongitude | None, _POINTING] = Field(
        None, title="Satellite arc, west end", description="A longitude, such as 139 W."
    )
    arc_east_deg: Annotated[SatelliteLongitude | None, _POINTING] = Field(
        None, title="Satellite arc, east end", description="The same, for a single satellite."
    )
    contact_injures: Annotated[YesNo, _MOUNTING] = Field(
        False,
        title="Contact injures at once",
        description="Makes the category 4 sign DANGER instead of WARNING.",
    )
    structure_height_m: Annotated[Tallness | None, _FAA] = Field(
        None, title="Structure height", description="The antenna and its mount, less any building."
    )
    top_height_m: Annotated[Tallness | None, _FAA] = Field(
        None,
        title="Top above ground",
        description="From the terrain to the highest point, any building included.",
    )
    ground_elevation_m: Annotated[Altitude | None, _FAA] = Field(
        None, title="Ground elevation", description="Above mean sea level; airport slopes need it."
    )
    asr_number: Annotated[str, Text(100), _FAA] = Field(
        "", title="ASR number", description="Seven digits, if the structure is registered."
    )
    on_building: Annotated[YesNo, _FAA] = Field(
        False, title="It stands on a building", description="A locked roof implies it."
    )
    raises_other_structure: Annotated[YesNo, _FAA] = Field(
        False, title="It raises another antenna structure"
    )
    shielded: Annotated[YesNo, _FAA] = Field(
        False, title="Taller structures or terrain shield it, in a congested area"
    )
    on_airport: Annotated[YesNo, _FAA] = Field(False, title="It stands on an airport or heliport")
    faa_requested_notice: Annotated[YesNo, _FAA] = Field(
        False, title="The FAA has asked for notice"
    )
    no_airport_nearby: Annotated[YesNo, _FAA] = Field(
        False, title="No airport or heliport is within 6.10 km"
    )
    airports: Annotated[tuple[Airport, ...], at_most(20, "airports"), _FAA] = ()

    def faults(self) -> Iterator[Fault]:
        top = self.top_height_m
        if top is not None and top < max(
            self.structure_height_m or 0, self.lower_edge_height_m or 0
        ):
            message = "The top cannot be below the structure's own height or the lower edge."
            yield Fault(("top_height_m",), f"{message} Check the heights.")
        nearby = self.on_airport or any(airport.distance_m <= 6100 for airport in self.airports)
        if self.no_airport_nearby and nearby:
            message = "An airport within 6.10 km is stated too. Clear one or the other."
            yield Fault(("no_airport_nearby",), message)
        if self.center_height_m is not None and self.lower_edge_height_m is not None:
            message = "State the center height or the lower edge height, not both. Clear one."
            yield Fault(("center_height_m",), message)
        if self.barrier and not self.barrier.suits(self.platform):
            message = f"“{self.barrier.label}” does not fit the platform {self.platform}."
            yield Fault(("barrier",), f"{message} Change either.")
        yield from self._pointing_faults()
        yield from self._position_faults()

    def _position_faults(self) -> Iterator[Fault]:
        if self.positions and (self.east_m is not None or self.north_m is not None):
            message = "State east and north, or a list of positions, not both. Clear one."
            yield Fault(("positions",), message)
        elif len(self.positions) == 1:
            message = "List two positions or more. For one antenna, state east and north."
            yield Fault(("positions",), message)

    def _pointing_faults(self) -> Iterator[Fault]:
        for pair, message in PAIRS.items():
            empty = [name for name in pair if getattr(self, name) is None]
            if len(empty) == 1:
                yield Fault((empty[0],), f"{message} Fill in both, or clear both.")
        if self.sector and self.arc:
            message = "State a satellite arc or a sector of azimuths, not both. Clear one."
            yield Fault(("arc_west_deg",), message)
        elif self.sector and self.min_elevation_deg is None:
            message = "A sector of azimuths needs a minimum elevation. Fill it in."
            yield Fault(("min_elevation_deg",), message)

    @property
    def position(self) -> Point | None:
        return _both(self.east_m, self.north_m)

    @property
    def all_positions(self) -> tuple[Point, ...]:
        """Where its antennas stand, whichever way that is stated."""
        return (self.position,) if self.position else self.positions

    @property
    def is_on_building(self) -> bool:
        return self.on_building or self.barrier is Barrier.LOCKED_ROOF

    @property
    def sector(self) -> tuple[float, float] | None:
        return _both(self.azimuth_from_deg, self.azimuth_to_deg)

    @property
    def arc(self) -> tuple[float, float] | None:
        return _both(self.arc_west_deg, self.arc_east_deg)

    @property
    def states_height(self) -> bool:
        return self.lower_edge_height_m is not None or self.center_height_m is not None

    @property
    def asr(self) -> str:
        """The seven-digit number that the ASR field holds; else nothing."""
        found = _ASR_NUMBER.search(self.asr_number)
        return found[0] if found else ""

    @property
    def asr_is_unclear(self) -> bool:
        return not self.asr and not _NO_ASR.fullmatch(squash(self.asr_number))

    @property
    def is_stated(self) -> bool:
        return self != NO_SITE


def are_level(one_m: float, other_m: float) -> bool:
    """Whether two floors or bases are within a person's height of each other."""
    return round(abs(one_m - other_m), 9) <= PERSON_M


def is_level_or_higher(one_m: float, other_m: float) -> bool:
    return one_m > other_m or are_level(one_m, other_m)


def _both(first: float | None, second: float | None) -> tuple[float, float] | None:
    return None if first is None or second is None else (first, second)


def _traits_of(key: str) -> SiteTraits:
    """A key that has none fails here, so that it cannot join a group by oversight."""
    [traits] = [part for part in Site.model_fields[key].metadata if isinstance(part, SiteTraits)]
    return traits


NO_SITE = Site()
SITE_TRAITS = {key: _traits_of(key) for key in Site.model_fields}
