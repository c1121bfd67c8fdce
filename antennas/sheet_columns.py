"""The columns that describe an antenna, and the headings that each goes by."""

from dataclasses import replace
from typing import Any

from antennas.bands import Band
from antennas.datasheet import Datasheet
from antennas.spec import AntennaSpec
from intake.fields import FieldInfo, describe
from intake.sheets.fields import Column, Compound, synonyms_of
from vocabulary.labels import Quantity

GAIN_SYNONYMS = synonyms_of(
    Quantity.GAIN_RATIO,
    unit="ratio",
    also=synonyms_of(
        Quantity.GAIN,
        also="dbi=dBi, midband gain, gain transmit and/or receive, gain transmit and/or recieve",
    ),
)


def _antenna(key: str, synonyms: str = "", **traits: Any) -> Column:
    info = describe(AntennaSpec, key)
    return Column(f"antenna.{key}", info, synonyms or info.label, **traits)


def _band(key: str, synonyms: str, compound: Compound | None = None) -> Column:
    return Column(f"band.{key}", describe(Band, key), synonyms, compound=compound)


ANTENNA_COLUMNS = [
    _antenna(
        "manufacturer", synonyms_of(Quantity.MANUFACTURER, also="make, maker, mfr, mfg, vendor")
    ),
    _antenna(
        "model",
        synonyms_of(Quantity.MODEL, also="part number"),
        vague="antenna, make and model, make/model, manufacturer and model, manufacturer/model",
    ),
    _antenna("kind", "type"),
    _antenna("design", "optics, reflector type"),
    _antenna("shape", "aperture shape"),
    _antenna(
        "diameter_m",
        synonyms_of(Quantity.DIAMETER, also="dia, diam, ø, diameter minor/major"),
        vague="dish, reflector, dimensions",
        compound=Compound.SIDES,
        optional_part=True,
    ),
    _antenna("width_m", synonyms_of(Quantity.WIDTH, also="diameter major"), optional_part=True),
    _antenna(
        "height_m", synonyms_of(Quantity.HEIGHT, also="height, diameter minor"), optional_part=True
    ),
    _antenna(
        "feed_diameter_cm",
        synonyms_of(
            Quantity.FEED_DIAMETER, also="feed, feed flange, feed horn, feed aperture, horn size"
        ),
        optional_part=True,
    ),
    _antenna(
        "subreflector_diameter_cm",
        synonyms_of(Quantity.SUBREFLECTOR_DIAMETER, also="subreflector"),
        optional_part=True,
    ),
    _antenna("radome_loss_db", synonyms_of(Quantity.RADOME_LOSS, also="radome"), cues="radome"),
    _antenna("source", "data source, reference"),
]
BAND_COLUMNS = [
    _band(
        "low_mhz",
        "low, from, band low, band start, low frequency, min frequency, frequency from, start "
        "frequency, lower frequency, band from",
    ),
    _band(
        "high_mhz",
        "high, to, band high, band end, high frequency, max frequency, frequency to, end "
        "frequency, stop frequency, upper frequency, band to",
    ),
    _band("gain_dbi", GAIN_SYNONYMS, Compound.AT_FREQUENCY),
    _band(
        "gain_at_mhz",
        synonyms_of(
            Quantity.FREQUENCY, also="gain at, gain frequency, gain measured at, measured at"
        ),
        Compound.RANGE,
    ),
]
RANGE_COLUMN = Column(
    "band.range",
    replace(describe(Band, "low_mhz"), label="From and to"),
    "band, frequency band, frequency bands, frequency range, frequency limits",
    compound=Compound.RANGE,
)
RADIUS_COLUMN = Column(
    "antenna.radius_m",
    replace(describe(AntennaSpec, "diameter_m"), label="Radius"),
    "radius, dish radius, reflector radius, aperture radius",
)
# The columns that Radhaz itself writes, in their order.
STORED_CATALOG_COLUMNS = [
    *ANTENNA_COLUMNS,
    Column("band.direction", FieldInfo("Direction"), "tx/rx, t/r, t/r mode"),
    *BAND_COLUMNS,
    *(_antenna(f"datasheet.{name}") for name in Datasheet.model_fields if name != "receive_bands"),
]
CATALOG_COLUMNS = [*STORED_CATALOG_COLUMNS, RANGE_COLUMN, RADIUS_COLUMN]
