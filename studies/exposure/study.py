"""A study: everything that its documents are made from. Also the study file's schema."""

import datetime
from collections.abc import Iterator, Sequence
from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from antennas.datasheet import Prose
from antennas.spec import Name
from intake.faults import Fault, Refusal, quoted
from intake.pictures import Picture
from intake.records import Data, Record, at_most, repeated, suggest
from intake.values import Choice, Day, Text
from studies.exposure.alternatives import alternative_faults
from studies.exposure.coordinates import Latitude, Longitude
from studies.exposure.limits import Tier
from studies.exposure.look_angles import usable_stretches
from studies.exposure.measures import STANDARD_MEASURES, Measure, Serves, Undertaking
from studies.exposure.meter_readings import MOST_SURVEYS, SurveySpec
from studies.exposure.positions import (
    MOST_POINTS_IN_A_STUDY,
    MOST_POSITIONED_ANTENNAS,
    Points,
    SiteDrawing,
)
from studies.exposure.remarks import PLACE_WARNING_CODES
from studies.exposure.site import PERSON_M, Distance, Floor, Height, Site, YesNo
from studies.exposure.station import Note, StationSpec, Wavelength, reason_faults

FORMAT: Literal["radhaz-study/1"] = "radhaz-study/1"
MOST_STATIONS = 200
MOST_PLACES = 100
MOST_CUSTOM_MEASURES = 20

_MOST_STATION_POSITIONS = 4000  # the search of each line works out every one of them

Line = Annotated[str, Text()]


class Licence(Choice):
    EARTH_STATION = "earth_station", "Earth station"
    EXPERIMENTAL = "experimental", "Part 5 experimental"


class Purpose(Choice):
    NEW = "new", "New license"
    MODIFICATION = "modification", "Modification"
    AMENDMENT = "amendment", "Amendment"
    RENEWAL = "renewal", "Renewal"
    STA = "sta", "Special temporary authority"


class Layout(Choice):
    AUTO = "auto", "Side by side from three stations up"
    NETWORK = "network", "Side by side"
    BY_STATION = "by_station", "Station by station"


class PlaceSpec(Record):
    name: Name
    tier: Tier = Field(
        Tier.GENERAL,
        title="MPE limit",
        description="General population, unless only trained staff go there.",
    )
    height_m: Height = Field(
        PERSON_M, title="Height", description="The top of a person's head there, above its floor."
    )
    floor_m: Floor = Field(
        0.0,
        title="Floor",
        description="How far its floor is above the antennas' ground. Negative if it is below.",
    )
    points: Points = Field(
        (),
        description="East and north, in meters. One is a spot; more make a line.",
    )
    distance_m: Annotated[
        dict[Annotated[str, Text(100)], Distance | None], at_most(MOST_STATIONS, "distances")
    ] = Field(
        default_factory=dict,
        title="Distance",
        description="Horizontal, from each station; null where a station does not reach.",
    )
    accepted_warnings: Annotated[
        dict[Annotated[str, Text(60)], Note], at_most(len(PLACE_WARNING_CODES), "accepted warnings")
    ] = Field(
        default_factory=dict,
        title="Reason for accepting",
        description="Why the place is right despite the warning. The exhibit prints it.",
    )

    def faults(self) -> Iterator[Fault]:
        yield from reason_faults(self.accepted_warnings, PLACE_WARNING_CODES)


class Licensed(Record):
    """What the license covers now or, for an amendment, what was first applied for."""

    file_number: Annotated[str, Text(60)] = ""
    stations: Annotated[tuple[StationSpec, ...], at_most(MOST_STATIONS, "stations")] = Field(
        title="Licensed stations"
    )

    def faults(self) -> Iterator[Fault]:
        yield from _faults_among(self.stations)


class Filing(Record):
    """What a study says apart from its stations and places."""

    title: Annotated[str, Text(required=True)]
    applicant: Line = ""
    exhibit_label: Annotated[str, Text(60)] = Field(
        "", description="Heads every page, such as Exhibit B."
    )
    call_sign: Annotated[str, Text(40)] = ""
    file_number: Annotated[str, Text(60)] = ""
    licence_type: Licence | None = Field(None, title="License type")
    purpose: Purpose | None = Field(None, description="Of the application, for the title block.")
    license_expires: Annotated[datetime.date, Day()] | None = Field(
        None, title="License expires", description="For your own reminder. It is not printed."
    )
    preparer: Line = ""
    preparer_block: Annotated[str, Text(600, multiline=True)] = Field(
        "", title="Preparer's block", description="Your firm, address and telephone number."
    )
    contact: Line = Field("", description="A telephone number or address. Signs need one.")
    date: Annotated[datetime.date, Day()] | None = Field(
        None, description="Printed as it is: the exhibit never takes its date from the clock."
    )
    site_address: Line = ""
    coordinates: Line = Field("", description="Latitude and longitude, as on the application.")
    latitude_deg: Latitude | None = Field(
        None, title="Latitude", description="39 16 34 N or 39.2761 N. A satellite arc needs it."
    )
    longitude_deg: Longitude | None = Field(
        None, title="Longitude", description="104 48 27 W or 104.8075 W."
    )
    layout: Layout = Field(Layout.AUTO, description="How the exhibit sets out its stations.")
    wavelength: Wavelength = Field(
        Wavelength.EXACT, description="The two differ by 0.07%. Use 300/f to match an old filing."
    )
    occupational_only: YesNo = Field(
        False,
        title="Show the occupational/controlled limit only",
        description="The exhibit then states that the public has no access.",
    )
    signature_block: YesNo = Field(False, title="End with a signature block")
    signer_title: Line = Field(
        "", title="Signer's title", description="In the signature block, such as Chief Engineer."
    )
    certification: Annotated[str, Text(1000)] = Field(
        "", description="The sentence above the signature. If empty, a standard one is printed."
    )
    introduction: Prose = ""
    closing: Prose = Field("", title="Closing text", description="Follows the conclusion.")
    appendix_title: Line = Field(
        "", title="Title of your appendix section", description="Such as Network operations."
    )
    appendix_text: Prose = Field(
        "",
        title="Text of your appendix section",
        description="This study's own narrative. It stays out of the catalog.",
    )
    measure_wording: dict[str, Undertaking] = Field(default_factory=dict)
    custom_measures: Annotated[
        tuple[Measure, ...], at_most(MOST_CUSTOM_MEASURES, "measures of your own")
    ] = Field((), title="Your own measures")

    @model_validator(mode="before")
    @classmethod
    def _take_either_spelling(cls, data: Any) -> Any:
        if not isinstance(data, dict) or "license_type" not in data:
            return data
        others = {key: value for key, value in data.items() if key != "license_type"}
        stated = [value for value in (data["license_type"], data.get("licence_type")) if value]
        if stated and stated[0] != stated[-1]:
            message = "This and licence_type are one key, and they differ. Keep one of them."
            raise Refusal.at("license_type", message=message)
        return others | {"licence_type": next(iter(stated), None)}

    def faults(self) -> Iterator[Fault]:
        if (self.latitude_deg is None) != (self.longitude_deg is None):
            empty = "latitude_deg" if self.latitude_deg is None else "longitude_deg"
            yield Fault((empty,), "State both the latitude and the longitude, or neither.")
        for key in self.measure_wording:
            if key not in STANDARD_MEASURES:
                message = f"No standard measure has this key. {suggest(key, STANDARD_MEASURES)}"
                yield Fault(("measure_wording", key), message)
        keys = [*STANDARD_MEASURES, *(measure.key for measure in self.custom_measures)]
        for index in repeated(keys):
            path = ("custom_measures", index - len(STANDARD_MEASURES), "key")
            yield Fault(path, "Another measure has this key. Choose a different one.")

    def station_faults(self, station: StationSpec) -> Iterator[Fault]:
        """What is wrong with a station only as a part of this study."""
        if self.wavelength is not Wavelength.EXACT:
            yield from station.gain_faults(self.wavelength)
        known = [*STANDARD_MEASURES, *(measure.key for measure in self.custom_measures)]
        for key in station.measures:
            if key not in known:
                yield Fault(("measures",), f"{quoted(key)} is no measure. {suggest(key, known)}")
        yield from self._arc_faults(station.site)

    def _arc_faults(self, site: Site) -> Iterator[Fault]:
        if site.arc is None:
            return
        lowest = max(site.min_elevation_deg or 0, 0)
        if self.latitude_deg is None or self.longitude_deg is None:
            message = (
                "A satellite arc needs the study's latitude and longitude. State them in the "
                "filing details."
            )
            yield Fault(("site", "arc_west_deg"), message)
        elif not usable_stretches(self.latitude_deg, self.longitude_deg, site.arc, lowest):
            above = f"the minimum elevation of {lowest:g}°" if lowest else "the horizon"
            message = (
                f"From this site, no satellite on this arc is above {above}. Check the E or W of "
                "each longitude, and that the west end comes first."
            )
            yield Fault(("site", "arc_west_deg"), message)

    def filing_data(self) -> Data:
        """These fields alone, even of a whole study."""
        return self.model_dump(mode="json", include=set(Filing.model_fields))

    @property
    def tiers(self) -> list[Tier]:
        """The tiers that the documents show."""
        return [Tier.OCCUPATIONAL] if self.occupational_only else list(Tier)

    @property
    def measures(self) -> list[Measure]:
        """Every measure on offer, in this study's wording, grouped by what it serves."""
        reworded = (
            measure.model_copy(update={"text": self.measure_wording[key]})
            if key in self.measure_wording
            else measure
            for key, measure in STANDARD_MEASURES.items()
        )
        order = list(Serves)
        return sorted([*reworded, *self.custom_measures], key=lambda m: order.index(m.serves))


class StudySpec(Filing):
    format: Literal["radhaz-study/1"]
    stations: Annotated[tuple[StationSpec, ...], at_most(MOST_STATIONS, "stations")] = ()
    places: Annotated[tuple[PlaceSpec, ...], at_most(MOST_PLACES, "places")] = ()
    surveys: Annotated[tuple[SurveySpec, ...], at_most(MOST_SURVEYS, "surveys")] = ()
    licensed: Licensed | None = None
    logo: Picture | None = None
    site_drawing: SiteDrawing | None = None

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        yield from _faults_among(self.stations)
        for index, station in enumerate(self.stations):
            for fault in self.station_faults(station):
                yield Fault(("stations", index, *fault.path), fault.message)
        yield from self._place_faults()
        yield from self._survey_faults()
        yield from self._licensed_faults()
        yield from replacement_faults(self.stations, self.licensed)

    def _survey_faults(self) -> Iterator[Fault]:
        stations = [station.name for station in self.stations]
        places = [place.name for place in self.places]
        for index, survey in enumerate(self.surveys):
            for fault in survey.name_faults(stations, places):
                yield Fault(("surveys", index, *fault.path), fault.message)

    def _licensed_faults(self) -> Iterator[Fault]:
        """A frozen station may name a measure that the study has since dropped."""
        for index, station in enumerate(self.licensed.stations if self.licensed else ()):
            for fault in self.station_faults(station):
                if fault.path != ("measures",):
                    yield Fault(("licensed", "stations", index, *fault.path), fault.message)

    def _place_faults(self) -> Iterator[Fault]:
        names = [station.name for station in self.stations]
        for index in repeated(place.name for place in self.places):
            yield Fault(("places", index, "name"), name_taken("place"))
        yield from point_faults(sum(len(place.points) for place in self.places))
        for index, place in enumerate(self.places):
            path = ("places", index, "distance_m")
            if names and not place.distance_m and not place.points:
                message = "This place names no station. Give its distance from one, or its points."
                yield Fault(path, message)
            for name in [name for name in place.distance_m if name not in names][:3]:
                message = f"No station is named {quoted(name)}. {suggest(name, names)}"
                yield Fault((*path, name), message)


def _faults_among(stations: Sequence[StationSpec]) -> Iterator[Fault]:
    for index in repeated(station.name for station in stations):
        yield Fault(("stations", index, "name"), name_taken("station"))
    yield from alternative_faults(stations)
    unlinked = [s for s in stations if not s.transmits_with and not s.alternative_to]
    yield from position_faults(
        sum(len(station.site.all_positions) for station in unlinked),
        sum(len(station.site.all_positions) for station in stations),
    )


def position_faults(count: int, with_linked: int = 0) -> Iterator[Fault]:
    """`count` takes each antenna once, and `with_linked` once for each station on it."""
    if count > MOST_POSITIONED_ANTENNAS:
        message = f"{count:,} antennas have positions; the most is {MOST_POSITIONED_ANTENNAS}."
        yield Fault(("stations",), f"{message} Remove some.")
    elif with_linked > _MOST_STATION_POSITIONS:
        yield Fault(
            ("stations",),
            f"The stations have {with_linked:,} positions among them; the most is "
            f"{_MOST_STATION_POSITIONS:,}. Remove some transmitters or alternatives.",
        )


def replacement_faults(
    stations: Sequence[StationSpec], licensed: Licensed | None
) -> Iterator[Fault]:
    """A licensed station goes with one proposed station: that of its name, or its replacement."""
    known = [station.name for station in licensed.stations] if licensed else []
    taken_by = {station.name: station.name for station in stations if not station.replaces}
    for index, station in enumerate(stations):
        name, path = station.replaces, ("stations", index, "replaces")
        if not name:
            continue
        if name not in known:
            yield Fault(
                path, f"No licensed station is named {quoted(name)}. {suggest(name, known)}"
            )
        elif (other := taken_by.setdefault(name, station.name)) != station.name:
            message = (
                f"The licensed station {quoted(name)} is taken by the station {quoted(other)}."
            )
            yield Fault(path, f"{message} Name another, or leave this empty.")


def point_faults(count: int) -> Iterator[Fault]:
    if count > MOST_POINTS_IN_A_STUDY:
        message = f"The places have {count:,} points; the most is {MOST_POINTS_IN_A_STUDY:,}."
        yield Fault(("places",), f"{message} Remove some.")


def name_taken(thing: str) -> str:
    return f"Another {thing} has this name. Choose a different one."
