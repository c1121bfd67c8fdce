"""An antenna, as the catalog, a study file and the API all state it."""

import re
from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import Field, model_validator

from antennas.aperture import (
    Aperture,
    Shape,
    aperture_gain_dbi,
    impossible_gain,
    wavelength_m,
)
from antennas.bands import MOST_BANDS, Band
from antennas.datasheet import Datasheet
from antennas.patterns.cut import Cut
from intake import units
from intake.faults import Fault
from intake.pictures import Picture
from intake.records import Record, at_most
from intake.values import Choice, Number, Text

MOST_CUTS = 100
MOST_PLOTS = 50

GEOMETRY = (
    "shape",
    "diameter_m",
    "width_m",
    "height_m",
    "feed_diameter_cm",
    "subreflector_diameter_cm",
)
# The fields that can change a level.
PHYSICAL = ("kind", *GEOMETRY, "radome_loss_db", "bands")
# The bulky fields, which only the appendix prints.
ATTACHMENTS = ("photo", "patterns", "plots")

STAND_IN_MAKER = "Generic"  # for an antenna whose manufacturer is not known

# A longer number in brackets, such as a year, is part of a maker's own model.
_COPY_NUMBER = re.compile(r"( \(([2-9]|[1-9][0-9])\))+$")
_ANY_NUMBER = re.compile(r"( \([0-9]+\))+$")

Name = Annotated[str, Text(100, required=True)]
Size = Annotated[float, Number(units.METRES, 0.001, 100, lambda size: "Add the unit, as in 84 cm.")]
PartSize = Annotated[float, Number(units.CENTIMETRES, 0.001, 10_000)]
Loss = Annotated[float, Number(units.DECIBELS, 0, 60)]


class Kind(Choice):
    REFLECTOR = "reflector", "Reflector", "dish", "parabolic", "parabolic reflector"
    ARRAY = "array", "Array", "flat panel"
    OTHER = "other", "Other (no aperture)", "no aperture"


class Design(Choice):
    PRIME_FOCUS = "prime_focus", "Prime focus"
    OFFSET = "offset", "Offset"
    CASSEGRAIN = "cassegrain", "Cassegrain"
    GREGORIAN = "gregorian", "Gregorian"
    HORN_ARRAY = "horn_array", "Horn array"
    PHASED_ARRAY = "phased_array", "Phased array"
    YAGI = "yagi", "Yagi"
    HELIX = "helix", "Helix"
    WHIP = "whip", "Whip"

    @property
    def kind(self) -> Kind:
        if self in (Design.YAGI, Design.HELIX, Design.WHIP):
            return Kind.OTHER
        return Kind.ARRAY if self.endswith("array") else Kind.REFLECTOR


class Plot(Record):
    """A gain pattern that the maker supplies only as a picture."""

    caption: Annotated[str, Text(300, required=True)] = Field(
        description="The plane, frequency and polarization that it shows."
    )
    image: Picture


class AntennaSpec(Record):
    manufacturer: Name
    model: Name
    kind: Kind = Field(
        Kind.REFLECTOR, description="Only a reflector earns credit off the beam's axis."
    )
    design: Design | None = Field(None, description="Printed in the exhibit; changes no figure.")
    shape: Shape | None = Field(None, description="The outline of the aperture, seen from ahead.")
    diameter_m: Size | None = Field(None, title="Diameter", description="2.4, 84 cm or 8 ft.")
    width_m: Size | None = Field(None, title="Width", description="The horizontal axis.")
    height_m: Size | None = Field(None, title="Height", description="The vertical axis.")
    feed_diameter_cm: PartSize | None = Field(
        None,
        title="Feed diameter",
        description="The horn's mouth or flange. If empty, it is presumed to be one wavelength.",
    )
    subreflector_diameter_cm: PartSize | None = Field(
        None, title="Subreflector diameter", description="Adds the subreflector region."
    )
    radome_loss_db: Loss | None = Field(
        None, title="Radome loss", description="Empty for no radome; 0 for one with no loss."
    )
    bands: Annotated[tuple[Band, ...], at_most(MOST_BANDS, "bands")] = Field(
        (), title="Transmit bands"
    )
    source: Annotated[str, Text(1000, multiline=True)] = Field(
        "", description="Where these figures come from, such as a datasheet and its date."
    )
    datasheet: Datasheet = Datasheet()
    photo: Picture | None = None
    patterns: Annotated[tuple[Cut, ...], at_most(MOST_CUTS, "cuts")] = ()
    plots: Annotated[tuple[Plot, ...], at_most(MOST_PLOTS, "plots")] = ()

    @model_validator(mode="before")
    @classmethod
    def _fill_in_what_is_implied(cls, data: Any) -> Any:
        if isinstance(data, dict):
            if not data.get("shape") and data.get("diameter_m"):
                data = data | {"shape": Shape.CIRCULAR}
            if not data.get("kind") and (design := Design.named(str(data.get("design") or ""))):
                data = data | {"kind": design.kind}
        return data

    def faults(self) -> Iterator[Fault]:
        if self.design and self.design.kind is not self.kind:
            message = f"{self.design.label} is of the kind {self.design.kind}. Change either."
            yield Fault(("design",), message)
        if misfits := list(self._shape_faults()):
            yield from misfits
        elif aperture := self.aperture:
            yield from self._aperture_faults(aperture)
        for index, band in enumerate(self.bands):
            if any(
                band.low_mhz < b.high_mhz and b.low_mhz < band.high_mhz for b in self.bands[:index]
            ):
                message = "This band overlaps another, so a frequency would have two gains."
                yield Fault(("bands", index, "low_mhz"), f"{message} Correct the edges.")

    def _shape_faults(self) -> Iterator[Fault]:
        if self.kind is not Kind.OTHER and self.shape is None:
            message = "State a diameter, or choose a shape and state its width and height."
            yield Fault(("shape" if self.width_m or self.height_m else "diameter_m",), message)
            return
        needed, allowed = geometry_fields(self.kind, self.shape)
        what = f"This {self.shape} {self.kind}" if needed else "An antenna with no aperture"
        for name in GEOMETRY:
            if name in needed and getattr(self, name) is None:
                yield Fault((name,), f"{what} needs this. Fill it in.")
            elif name not in allowed and getattr(self, name) is not None:
                yield Fault((name,), f"{what} has no such part. Leave it empty.")

    def _aperture_faults(self, aperture: Aperture) -> Iterator[Fault]:
        for name in ("feed_diameter_cm", "subreflector_diameter_cm"):
            if (getattr(self, name) or 0) / 100 >= aperture.minor_m:
                message = f"This must be smaller than the {aperture.size} aperture."
                yield Fault((name,), f"{message} Check the unit: it is in centimeters.")
        yield from _gain_faults(aperture, self.bands, "bands")

    def receive_gain_faults(self) -> Iterator[Fault]:
        """Checked only where a gain is entered, since stored antennas must still open."""
        if self.aperture and not self.datasheet.receive_aperture:
            bands = self.datasheet.receive_bands
            yield from _gain_faults(self.aperture, bands, "datasheet", "receive_bands")

    @property
    def name(self) -> str:
        """As documents print it."""
        return f"{self.manufacturer} {self.printed_model}"

    @property
    def catalog_name(self) -> str:
        """With the number that tells a copy from its original."""
        return f"{self.manufacturer} {self.model}"

    @property
    def printed_model(self) -> str:
        """Without a copy's number, which means nothing outside this catalog."""
        ending = _ANY_NUMBER if self.manufacturer == STAND_IN_MAKER else _COPY_NUMBER
        return ending.sub("", self.model)

    @property
    def aperture(self) -> Aperture | None:
        width, height = self.diameter_m or self.width_m, self.diameter_m or self.height_m
        return Aperture(self.shape, width, height) if self.shape and width and height else None

    @property
    def type(self) -> str:
        """The design and kind in words: "Gregorian reflector", "Horn array"."""
        if self.design is None:
            return "Antenna with no aperture" if self.kind is Kind.OTHER else self.kind.label
        return self.design.label + (" reflector" if self.kind is Kind.REFLECTOR else "")

    def band_at(self, frequency_mhz: float) -> Band | None:
        """The band that holds the frequency; on a shared edge, the one with the higher gain."""
        holding = (band for band in self.bands if band.holds(frequency_mhz))
        return max(holding, key=lambda band: band.gain_dbi, default=None)

    def edges_at(self, frequency_mhz: float) -> tuple[float, float] | None:
        """The edges of the band that holds the frequency, whether or not it lists a gain."""
        if band := self.band_at(frequency_mhz):
            return band.low_mhz, band.high_mhz
        edges = self.datasheet.band_edges_mhz
        return edges if edges and edges[0] <= frequency_mhz <= edges[1] else None


def _gain_faults(aperture: Aperture, bands: tuple[Band, ...], *path: str) -> Iterator[Fault]:
    for index, band in enumerate(bands):
        frequency = band.gain_at_mhz or band.high_mhz
        most = aperture_gain_dbi(aperture.area_m2, wavelength_m(frequency))
        if band.gain_dbi > most:
            message = impossible_gain(aperture.size, band.gain_dbi, frequency, most)
            yield Fault((*path, index, "gain_dbi"), message)


def geometry_fields(kind: Kind, shape: Shape | None) -> tuple[set[str], set[str]]:
    """The fields of GEOMETRY that such an antenna needs, and those that it may have."""
    if kind is Kind.OTHER:
        return set(), set()
    needed = {"shape", *(["diameter_m"] if shape is Shape.CIRCULAR else ["width_m", "height_m"])}
    parts = {"feed_diameter_cm", "subreflector_diameter_cm"} if kind is Kind.REFLECTOR else set()
    return needed, needed | parts
