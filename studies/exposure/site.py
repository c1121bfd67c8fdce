"""Where a station stands."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from intake import units
from intake.faults import Fault
from intake.records import Record, at_most
from intake.values import Choice, Flag, Number, Text

Height = Annotated[float, Number(units.METRES, 0, 2000)]
Tallness = Annotated[float, Number(units.METRES, 0.001, 2000)]
Distance = Annotated[float, Number(units.METRES, 0.001, 1_000_000)]
Altitude = Annotated[float, Number(units.METRES, -500, 9000)]
YesNo = Annotated[bool, Flag()]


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


class Runway(Choice):
    LONG = "long_runway", "Runway over 0.98 km"
    SHORT = "short_runway", "Shorter runway"
    HELIPORT = "heliport", "Heliport"


class Airport(Record):
    name: Annotated[str, Text(100, required=True)]
    kind: Runway
    distance_m: Distance = Field(title="To the runway")
    elevation_m: Altitude = Field(title="Runway elevation")


class Site(Record):
    platform: Platform = Field(
        Platform.FIXED, description="A terminal that moves carries a label; one that stands, signs."
    )
    lower_edge_height_m: Height | None = Field(
        None, title="Lower edge height", description="From the ground to the antenna's lower edge."
    )
    min_elevation_deg: Annotated[float, Number(units.DEGREES, 0.01, 90)] | None = Field(
        None, title="Minimum elevation", description="The lowest angle at which it transmits."
    )
    object_height_m: Tallness = Field(
        2.0, title="Height to clear", description="The person or object that the beam must clear."
    )
    contact_injures: YesNo = Field(
        False,
        title="Contact injures at once",
        description="Makes the category 4 sign DANGER instead of WARNING.",
    )
    structure_height_m: Tallness | None = Field(
        None, title="Structure height", description="The antenna and its mount, less any building."
    )
    top_height_m: Tallness | None = Field(
        None, title="Top above ground", description="The highest point, any building included."
    )
    ground_elevation_m: Altitude | None = Field(
        None, title="Ground elevation", description="Above mean sea level; airport slopes need it."
    )
    asr_number: Annotated[str, Text(20)] = Field(
        "", title="ASR number", description="If the structure is registered with the FCC."
    )
    raises_other_structure: YesNo = Field(False, title="It raises another antenna structure")
    shielded: YesNo = Field(
        False, title="Taller structures or terrain shield it, in a congested area"
    )
    on_airport: YesNo = Field(False, title="It stands on an airport or heliport")
    faa_requested_notice: YesNo = Field(False, title="The FAA has asked for notice")
    no_airport_nearby: YesNo = Field(False, title="No airport or heliport is within 6.10 km")
    airports: Annotated[tuple[Airport, ...], at_most(20, "airports")] = ()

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

    @property
    def is_stated(self) -> bool:
        return self != NO_SITE


NO_SITE = Site()
