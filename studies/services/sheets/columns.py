"""The columns of a station sheet, and the headings that each goes by."""

from dataclasses import replace
from typing import Any

from antennas.sheet_columns import (
    ANTENNA_COLUMNS,
    BAND_COLUMNS,
    GAIN_SYNONYMS,
    RADIUS_COLUMN,
    RANGE_COLUMN,
)
from intake import units
from intake.fields import FieldInfo, describe
from intake.sheets.fields import Column, Compound, synonyms_of
from intake.values import Number
from studies.exposure.station import StationSpec
from studies.exposure.study import Filing
from studies.services.sheets._longitudes import EitherWayAround
from vocabulary.labels import LABELS, Quantity

POWER = "transmitter.power_w"
EIRP = "transmitter.eirp_dbw"
CARRIERS = "transmitter.carriers"
LINE_LOSS = "transmitter.line_loss_db"
FREQUENCY = "transmitter.frequency_mhz"
TOTAL_POWER = "power.total_power_w"
FLANGE_POWER = "power.flange_power_w"
FLANGE_POWER_PER_CARRIER = "power.flange_power_per_carrier_w"
EIRP_PER_CARRIER = "power.eirp_per_carrier_dbw"
INPUT_DENSITY = "power.input_density"
EIRP_DENSITY = "power.eirp_density"
BANDWIDTH = "power.bandwidth"
DIRECTION = "power.direction"
ERP = "power.erp"
ERP_PER_CARRIER = "power.erp_per_carrier"
SHARED_ANTENNA = "shared.shared_antenna"
CALL_SIGN = "study.call_sign"
SIZES = ("antenna.diameter_m", "antenna.width_m", "antenna.radius_m")
# What answers add to a row. No column has these.
RAISED_BY = "power.raised_by"  # the ratio of a higher power to the stated one
MULTIPLIED_BY = "power.multiplied_by"  # amplifiers or carriers that the stated power leaves out
FIRST_ON_ANTENNA = "shared.first_row"


def _labels(*quantities: Quantity, also: str = "") -> list[str]:
    """Those that say nothing of whether they are for one carrier or for all."""
    listed = [label for quantity in quantities for label in LABELS[quantity]] + also.split(", ")
    return [label for label in listed if label and "total" not in label and "carrier" not in label]


def _each(labels: list[str]) -> str:
    named = [f"carrier {label}" for label in labels if label.endswith(("power", "eirp", "density"))]
    return ", ".join([*(f"{label} per carrier" for label in labels), *named])


def _all(labels: list[str]) -> str:
    forms = ("total {}", "{} all carriers", "total {} all carriers", "aggregate {}", "composite {}")
    return ", ".join(form.format(label) for label in labels for form in forms)


_AMPLIFIER = _labels(
    Quantity.POWER,
    Quantity.AMPLIFIER_POWER,
    also="pwr, hpa, hpa power, hpa output, hpa size, buc, buc power, power level, "
    "power out, pout, pt, ptx, pa power, pa output, pa output power, tpo, saturated power, "
    "saturated output power",
)
_FLANGE = _labels(Quantity.FEED_POWER, also="flange level, feed horn power, power delivered flange")
_EIRP = _labels(Quantity.EIRP, also="e.i.r.p., on axis eirp, eirp power")
_DENSITY = ("density", "power density", "psd", "spectral density", "power spectral density")


def _station(key: str, synonyms: str = "", **traits: Any) -> Column:
    info = describe(StationSpec, key)
    return Column(
        key, info, ", ".join(filter(None, [synonyms, info.label.replace(",", "")])), **traits
    )


def _like(key: str, model: str, label: str, synonyms: str, **traits: Any) -> Column:
    """A column with a label of its own, read as the field `model` is."""
    return Column(key, replace(describe(StationSpec, model), label=label), synonyms, **traits)


def _needing_unit(key: str, label: str, number: Number, synonyms: str) -> Column:
    return Column(key, FieldInfo(label, reader=number), synonyms, needs_unit=True)


def _densities(*kinds: str) -> str:
    labels = [f"{kind} {density}".strip() for kind in kinds for density in _DENSITY]
    return f"{', '.join(labels)}, {_each(labels)}"


_NAME = _station(
    "name",
    "station, station name, site name, terminal, terminal name, earth station, earth station name",
    vague="site, location, link, site id, station id, terminal id, antenna name, designation, "
    "location name, remote, remote name, remote site, vessel name, ship name, facility",
)
_TRANSMITTER = [
    _like("gain_dbi", "gain_dbi", "Gain", GAIN_SYNONYMS, compound=Compound.AT_FREQUENCY),
    _like("own_gain_dbi", "gain_dbi", "Own gain, beside its band's", "own gain"),
    _station(
        FREQUENCY,
        synonyms_of(Quantity.FREQUENCY, also="freq, mhz=MHz, ghz=GHz"),
        compound=Compound.RANGE,
    ),
    _station(
        POWER,
        f"{', '.join(_AMPLIFIER)}, {_each(_AMPLIFIER)}",
        vague="watts=W, kw=kW",
        cues="power watt wattage pout psat plin p1db density psd",
    ),
    _station(
        EIRP, f"{', '.join(_EIRP)}, {_all(_EIRP)}, total eirp for al carriers", cues="eirp erp"
    ),
    _station(
        CARRIERS,
        synonyms_of(
            Quantity.CARRIERS,
            also="no carriers, nr carriers, n carriers, nbr carriers, num carriers, carriers n, "
            "total carriers, "
            "total number of carriers, active carriers, simultaneous carriers, number of active "
            "carriers, number of simultaneous carriers, no of simultaneous carriers, carriers per "
            "antenna, number of carriers per antenna, carriers per amplifier, "
            "carriers per hpa, carriers per buc, carrier limit",
        ),
        cues="carrier channel chain transmitter amplifier amp radio polarization pol link stream "
        "modem signal beam transponder",
    ),
    _station(
        LINE_LOSS,
        synonyms_of(
            Quantity.LINE_LOSS,
            also="total loss, total line loss, post amplifier loss, coax loss, ifl, flange loss, "
            "amplifier loss, waveguide run loss, waveguide feed loss, amplifier output loss, "
            "w/g loss, w/g losses, cable waveguide loss",
        ),
        cues="loss backoff back obo pad attenuator combiner extra additional",
    ),
    _station(
        "transmitter.duty_cycle_percent",
        synonyms_of(Quantity.DUTY_FACTOR, unit="fraction", also=synonyms_of(Quantity.DUTY_CYCLE)),
        cues="duty df activity time airtime",
    ),
    _station("transmitter.duty_cycle_basis", "duty cycle basis, duty basis, duty factor basis"),
]
_STATION = [
    _station("efficiency", synonyms_of(Quantity.EFFICIENCY, also="η")),
    _station("area_m2", synonyms_of(Quantity.AREA)),
    _station("near_field_method", "method"),
    _station("ground_reflection"),
    _station("nearest_approach_m"),
    _station(
        "antenna_ids", "antenna id", vague="id, antenna number, antenna no, ant number, ant no"
    ),
    _station("terminals", "quantity, qty, number of units, number of remotes, number of vsats"),
    _station("identical_at_site", "identical antennas, antennas at site, identical at the site"),
    _station("alternative_to", "alternative, alternative of, same antenna as"),
    _station("transmits_with", "together with, simultaneous with"),
    Column(
        SHARED_ANTENNA,
        FieldInfo("Together, one at a time or separate"),
        "shared antenna, simultaneous, simultaneous operation, simultaneous transmission",
    ),
    _station("meets_25_209", "25.209 compliant, complies with 25.209"),
    _station("side_lobe_db"),
    _station("side_lobe_from_deg"),
    _station("blanket", "blanket license"),
    _station("declared_flange_power_w"),
    _station("declared_eirp_dbw", "declared eirp"),
]
_SITE = {
    "platform": "",
    "lower_edge_height_m": "lower edge, bottom edge height, lower rim height",
    "center_height_m": "centerline, centerline height, centreline height, center line height, "
    "radiation center, radiation center height, height of center, center height above ground",
    "base_m": "base height, base level",
    "min_elevation_deg": "min elevation, minimum elevation angle, min el, min el angle, lowest "
    "elevation, lowest elevation angle, minimum look angle",
    "object_height_m": "object height, obstacle height",
    "barrier": "",
    "east_m": "east offset",
    "north_m": "north offset",
    "azimuth_from_deg": "az from, azimuth start, start azimuth, min azimuth",
    "azimuth_to_deg": "az to, azimuth end, end azimuth, max azimuth",
    "arc_west_deg": "arc west, west arc, arc west end, satellite arc west, arc western limit, "
    "satellite arc western limit, range of satellite arc western limit, range of satellite "
    "arc west",
    "arc_east_deg": "arc east, east arc, arc east end, satellite arc east, arc eastern limit, "
    "satellite arc eastern limit, range of satellite arc eastern limit, range of satellite "
    "arc east",
    "contact_injures": "",
    "structure_height_m": "",
    "top_height_m": "top height",
    "ground_elevation_m": "site elevation, site elevation amsl, ground elevation amsl",
    "asr_number": "asr",
    "on_building": "on a building",
    "raises_other_structure": "",
    "shielded": "",
    "on_airport": "",
    "faa_requested_notice": "",
    "no_airport_nearby": "",
}
_STUDY = [
    Column(
        "study.latitude_deg",
        describe(Filing, "latitude_deg"),
        "latitude, lat, site latitude, north latitude=N, south latitude=S",
    ),
    Column(
        "study.longitude_deg",
        replace(describe(Filing, "longitude_deg"), reader=EitherWayAround()),
        "longitude, long, lon, lng, site longitude, west longitude=W, east longitude=E",
    ),
    Column("study.license_type", describe(Filing, "licence_type"), "licence_type, license type"),
    Column(
        "study.wavelength_rule", replace(describe(Filing, "wavelength"), label="Wavelength rule")
    ),
]
# These only describe, so one that cannot be read is left out and stops nothing.
_FILING = [
    Column(CALL_SIGN, FieldInfo("Call sign"), "call sign, callsign, fcc call sign, call letters"),
    Column("study.applicant", FieldInfo("Applicant"), "licensee, applicant name, licensee name"),
    Column("study.file_number", FieldInfo("File number"), "file no, fcc file number, fcc file no"),
    Column(
        "study.license_expires",
        FieldInfo("License expires"),
        "expires, expiry, expiration, expiration date, expiry date, license expiration",
    ),
    Column(
        "study.site_address",
        FieldInfo("Site address"),
        "station address, earth station address",
        vague="address, street, street address",
    ),
    Column("study.city", FieldInfo("City"), "town"),
    Column("study.state", FieldInfo("State")),
    Column("study.zip", FieldInfo("ZIP code"), "zip code, postal code"),
    Column(
        "study.coordinates",
        FieldInfo("Latitude and longitude"),
        "site coordinates, coords, lat/long, lat/lon, latitude/longitude, latitude and longitude",
    ),
]

# The columns that Radhaz itself writes, in their order.
STORED_COLUMNS = [
    _NAME,
    *ANTENNA_COLUMNS,
    *_TRANSMITTER,
    *_STATION,
    *(_station(f"site.{name}", synonyms) for name, synonyms in _SITE.items()),
    Column("site.positions", FieldInfo("Positions")),
    _station("measures"),
    Column("accepted_warnings", FieldInfo("Accepted warnings")),
    *(column for column in BAND_COLUMNS if column.name != "gain_dbi"),
    *_STUDY,
]
_ERP = Number(units.DBW, -200, 200)
# Other ways to state the same things.
OTHER_COLUMNS = [
    _like(TOTAL_POWER, POWER, "Amplifier power, all carriers", _all(_AMPLIFIER)),
    _like(
        FLANGE_POWER, POWER, "Flange power, all carriers", f"{', '.join(_FLANGE)}, {_all(_FLANGE)}"
    ),
    _like(FLANGE_POWER_PER_CARRIER, POWER, "Flange power per carrier", _each(_FLANGE)),
    _like(EIRP_PER_CARRIER, EIRP, "EIRP per carrier", _each(_EIRP)),
    _needing_unit(
        INPUT_DENSITY,
        "Power density into the antenna",
        Number(units.DBW_PER_4_KHZ, -200, 200),
        _densities("", "input", "flange", "flange input", "feed", "feed input"),
    ),
    _needing_unit(
        EIRP_DENSITY,
        "EIRP density",
        Number(units.DBW_PER_4_KHZ, -200, 200),
        _densities("eirp") + ", esd, eirp sd",
    ),
    _needing_unit(
        BANDWIDTH,
        "Bandwidth of a carrier",
        Number(units.KILOHERTZ, 1e-3, 1e7),
        "bw, carrier bandwidth, carrier bw, occupied bandwidth, occupied bw, necessary bandwidth, "
        "emission bandwidth, bandwidth per carrier, emission designator, emission",
    ),
    _needing_unit(ERP, "ERP, all carriers", _ERP, "erp, total erp, effective radiated power"),
    _needing_unit(ERP_PER_CARRIER, "ERP per carrier", _ERP, "erp per carrier"),
    Column(
        "span.arc",
        FieldInfo("Satellite arc, both ends"),
        "satellite arc, orbital arc, arc range, satellite arc range, range of satellite arc, "
        "range of satellite arc e/w limit, gso arc, geostationary arc, service arc",
    ),
    Column(
        "span.azimuths",
        FieldInfo("Azimuths, from and to"),
        "azimuth range, az range, range of azimuths, azimuth sector",
    ),
    *_FILING,
    RANGE_COLUMN,
    RADIUS_COLUMN,
    Column(DIRECTION, FieldInfo("Transmit or receive"), "t/r, t/r mode, tx/rx, tx/rx mode"),
]
STATION_COLUMNS = [*STORED_COLUMNS, *OTHER_COLUMNS]
BY_KEY = {column.key: column for column in STATION_COLUMNS}
