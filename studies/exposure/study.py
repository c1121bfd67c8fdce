"""A study: everything that its documents are made from. Also the study file's schema."""

import datetime
from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from antennas.datasheet import Prose
from antennas.spec import Name
from intake.faults import Fault, quoted
from intake.records import Data, Record, at_most, repeated, suggest
from intake.values import Choice, Day, Text
from studies.exposure.limits import Tier
from studies.exposure.measures import STANDARD_MEASURES, Measure, Serves, Undertaking
from studies.exposure.site import Distance, Height, YesNo
from studies.exposure.station import StationSpec, Wavelength

FORMAT: Literal["radhaz-study/1"] = "radhaz-study/1"
MOST_STATIONS = 200
MOST_PLACES = 100
MOST_CUSTOM_MEASURES = 20

Line = Annotated[str, Text()]


class Licence(Choice):
    EARTH_STATION = "earth_station", "Earth station"
    EXPERIMENTAL = "experimental", "Part 5 experimental"


class PlaceSpec(Record):
    name: Name
    tier: Tier = Field(Tier.GENERAL, description="General population, unless only staff go there.")
    height_m: Height = Field(
        2.0, title="Height", description="The top of a person's head there, above the ground."
    )
    distance_m: Annotated[
        dict[Annotated[str, Text(100)], Distance | None], at_most(MOST_STATIONS, "distances")
    ] = Field(
        default_factory=dict,
        title="Distance",
        description="Horizontal, from each station; null where a station does not reach.",
    )


class Filing(Record):
    """What a study says apart from its stations and places."""

    title: Annotated[str, Text(required=True)]
    applicant: Line = ""
    exhibit_label: Annotated[str, Text(60)] = Field(
        "", description="Heads every page, such as Exhibit B."
    )
    call_sign: Annotated[str, Text(40)] = ""
    file_number: Annotated[str, Text(60)] = ""
    licence_type: Licence | None = None
    preparer: Line = ""
    contact: Line = Field("", description="A telephone number or address. Signs need one.")
    date: Annotated[datetime.date, Day()] | None = Field(
        None, description="Printed as it is: the exhibit never takes its date from the clock."
    )
    site_address: Line = ""
    coordinates: Line = Field("", description="Latitude and longitude, as on the application.")
    wavelength: Wavelength = Field(
        Wavelength.EXACT, description="The two differ by 0.07%. Use 300/f to match an old filing."
    )
    occupational_only: YesNo = Field(
        False,
        title="Show the occupational tier only",
        description="The exhibit then states that the public has no access.",
    )
    signature_block: YesNo = Field(False, title="End with a signature block")
    introduction: Prose = ""
    closing: Prose = Field("", title="Closing text", description="Follows the conclusion.")
    measure_wording: dict[str, Undertaking] = Field(default_factory=dict)
    custom_measures: Annotated[
        tuple[Measure, ...], at_most(MOST_CUSTOM_MEASURES, "measures of your own")
    ] = Field((), title="Your own measures")

    def faults(self) -> Iterator[Fault]:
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

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        names = [station.name for station in self.stations]
        for index in repeated(names):
            yield Fault(("stations", index, "name"), name_taken("station"))
        for index in repeated(place.name for place in self.places):
            yield Fault(("places", index, "name"), name_taken("place"))
        for index, station in enumerate(self.stations):
            for fault in self.station_faults(station):
                yield Fault(("stations", index, *fault.path), fault.message)
        for index, place in enumerate(self.places):
            path = ("places", index, "distance_m")
            if names and not place.distance_m:
                yield Fault(path, "This place names no station. Give its distance from one.")
            for name in [name for name in place.distance_m if name not in names][:3]:
                message = f"No station is named {quoted(name)}. {suggest(name, names)}"
                yield Fault((*path, name), message)


def name_taken(thing: str) -> str:
    return f"Another {thing} has this name. Choose a different one."
