"""A station's inputs and derived parameters, each with its symbol, formula and unit."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.safestring import SafeString

from antennas.aperture import Shape
from drawing.rounding import decibels, degrees, figure, meters_to_keep, plain
from studies.documents.maths import maths
from studies.exposure.results import StationResult
from studies.exposure.source import ApertureSource, part_areas_m2
from studies.exposure.station import Wavelength

STATED = "Stated"

_AREAS = {Shape.CIRCULAR: "π{D}²/4", Shape.ELLIPTICAL: "π{Dd}/4", Shape.RECTANGULAR: "{Dd}"}

_Row = tuple[str, str, str, str, str]


@dataclass(frozen=True)
class Parameter:
    name: str
    symbol: str
    formula: str
    value: str
    unit: str

    @property
    def definition(self) -> str:
        """The symbol with its formula, for a table that has no column for each."""
        parts = [self.symbol] if self.formula == STATED else [self.symbol, self.formula]
        return SafeString(" = ".join(filter(None, parts)) or STATED)


def parameters(result: StationResult) -> list[Parameter]:
    return [
        Parameter(name, maths(symbol), maths(formula), value, unit)
        for rows in (_antenna, _side_lobes, _power, _site)
        for name, symbol, formula, value, unit in rows(result)
    ]


def power_symbol(result: StationResult) -> str:
    """P′ outside a radome; plain P where there is none."""
    return "{P}" if result.station.antenna.radome_loss_db is None else "{P}′"


def stated_power_symbol(result: StationResult) -> str:
    """The amplifier's power, unless nothing sets it apart from the feed's."""
    transmitter = result.station.transmitter
    if transmitter.carriers > 1 or transmitter.line_loss_db:
        return "{P_a}"
    return "{P_f}" if transmitter.duty_cycle_percent < 100 else "{P}"


def _antenna(result: StationResult) -> Iterator[_Row]:
    station, source = result.station, result.source
    exact = result.filing.wavelength is Wavelength.EXACT
    yield "Frequency", "{f}", STATED, plain(station.transmitter.frequency_mhz, 9), "MHz"
    yield "Wavelength", "{λ}", "{c}/{f}" if exact else "300/{f}", figure(source.wavelength_m), "m"
    if isinstance(source, ApertureSource):
        yield from _aperture(result, source)
    if station.listed_gain_dbi is None:
        yield "Gain", "{G_dBi}", "10 log(4π{ηA}/{λ}²)", decibels(source.gain_dbi), "dBi"
    elif source.scaling_db:
        yield "Gain as listed", "{G_0}", STATED, plain(source.listed_gain_dbi), "dBi"
        yield "Frequency of that gain", "{f_0}", STATED, plain(station.listed_at_mhz, 9), "MHz"
        yield "Gain", "{G_dBi}", "{G_0} + 20 log({f}/{f_0})", decibels(source.gain_dbi), "dBi"
    else:
        yield "Gain", "{G_dBi}", STATED, plain(source.gain_dbi), "dBi"
    yield "Gain, as a ratio", "{G}", "10<sup>{G_dBi}/10</sup>", figure(source.gain), ""
    if not isinstance(source, ApertureSource):
        yield "Ground reflection factor", "{F}", STATED, plain(station.reflection_factor), ""
        if station.nearest_approach_m:
            yield "Nearest approach", "{R}", STATED, plain(station.nearest_approach_m), "m"
        return
    implied = "{Gλ}²/(4π{A})", figure(source.implied_efficiency), ""
    if station.efficiency is None:
        yield "Aperture efficiency", "{η}", *implied
    else:
        yield "Aperture efficiency", "{η}", STATED, plain(station.efficiency), ""
        if station.listed_gain_dbi is not None:
            yield "Efficiency that the gain implies", "", *implied


def _side_lobes(result: StationResult) -> Iterator[_Row]:
    depth_db, from_deg = result.station.side_lobe_db, result.station.side_lobe_from_deg
    if depth_db is not None and from_deg is not None:
        yield "Side lobes under the peak", "", STATED, plain(depth_db), "dB"
        yield "Side lobes from", "", STATED, plain(from_deg), "deg"


def _aperture(result: StationResult, source: ApertureSource) -> Iterator[_Row]:
    aperture, station = source.aperture, result.station
    if aperture.circular:
        yield "Diameter", "{D}", STATED, plain(aperture.major_m), "m"
    else:
        yield "Longer axis", "{D}", STATED, plain(aperture.major_m), "m"
        yield "Shorter axis", "{d}", STATED, plain(aperture.minor_m), "m"
    formula = STATED if station.area_m2 else _AREAS[aperture.shape]
    yield "Aperture area", "{A}", formula, figure(source.area_m2), "m²"
    for region, area in part_areas_m2(station).items():
        diameter_cm, letter = getattr(station.antenna, f"{region}_diameter_cm"), region[0]
        yield f"{region.label} diameter", f"{{d_{letter}}}", STATED, plain(diameter_cm), "cm"
        yield f"{region.label} area", f"{{a_{letter}}}", f"π{{d_{letter}}}²/4", figure(area), "m²"


def _power(result: StationResult) -> Iterator[_Row]:
    transmitter, source = result.station.transmitter, result.source
    radome_db = result.station.antenna.radome_loss_db
    averaged = transmitter.duty_cycle_percent < 100
    feed = "{P_f}" if averaged else "{P}"
    if radome_db is not None:
        yield "Radome loss", "{L_r}", STATED, plain(radome_db), "dB"
    if transmitter.power_w is None:
        yield from _from_eirp(result, feed)
    else:
        yield from _from_amplifier(result, transmitter.power_w, feed)
    if averaged:
        yield "Duty cycle", "{δ}", STATED, plain(transmitter.duty_cycle_percent), "%"
        yield "Time-averaged power", "{P}", "{δP_f}/100", figure(source.average_power_w), "W"
    eirp = f"10 log {feed} + {{G_dBi}}"
    if radome_db is not None:
        outside = "{P} × 10<sup>−{L_r}/10</sup>"
        yield "Power outside the radome", "{P}′", outside, figure(source.radiated_power_w), "W"
        eirp += " − {L_r}"
    if transmitter.eirp_dbw is None or source.scaling_db:
        yield "EIRP", "", eirp, decibels(source.eirp_dbw), "dBW"


def _from_amplifier(result: StationResult, power_w: float, feed: str) -> Iterator[_Row]:
    carriers, loss_db = result.station.transmitter.carriers, result.station.transmitter.line_loss_db
    if carriers == 1 and not loss_db:
        yield "Power at the feed", feed, STATED, plain(power_w), "W"
        return
    formula = "{P_a}"
    yield f"Amplifier power{' per carrier' * (carriers > 1)}", formula, STATED, plain(power_w), "W"
    if carriers > 1:
        yield "Carriers", "{n}", STATED, plain(carriers), ""
        formula = "{nP_a}"
    if loss_db:
        yield "Line loss", "{L}", STATED, plain(loss_db), "dB"
        formula += " × 10<sup>−{L}/10</sup>"
    yield "Power at the feed", feed, formula, figure(result.source.feed_power_w), "W"


def _from_eirp(result: StationResult, feed: str) -> Iterator[_Row]:
    source = result.source
    name, gain = ("EIRP at the listed gain", "{G_0}") if source.scaling_db else ("EIRP", "{G_dBi}")
    radome = "" if result.station.antenna.radome_loss_db is None else " + {L_r}"
    yield name, "{E}", STATED, plain(source.listed_eirp_dbw), "dBW"
    formula = f"10<sup>({{E}}{radome} − {gain})/10</sup>"
    yield "Power at the feed", feed, formula, figure(source.feed_power_w), "W"


def _site(result: StationResult) -> Iterator[_Row]:
    site, around = result.station.site, result.surroundings
    if (lowest := around.elevation_deg) == site.min_elevation_deg and lowest is not None:
        yield "Minimum elevation", "{α}", STATED, plain(lowest), "deg"
    elif lowest is not None:
        value = degrees(lowest).removesuffix("°")
        yield "Minimum elevation", "{α}", "Lowest on the satellite arc", value, "deg"
    if site.center_height_m is not None:
        yield "Center height", "{H}", STATED, plain(site.center_height_m), "m"
    elif site.lower_edge_height_m is not None:
        yield "Lower edge height", "{H_e}", STATED, plain(site.lower_edge_height_m), "m"
        if aperture := result.station.antenna.aperture:
            half = "{D}/2" if aperture.height_m == aperture.major_m else "{d}/2"
            formula = "{H_e} + " + (half if lowest is None else f"({half}) cos {{α}}")
            yield "Center height", "{H}", formula, figure(around.center_m), "m"
    elif result.height_is_undertaken:
        yield (
            "Center height",
            "{H}",
            "Least that meets the limit",
            meters_to_keep(around.center_m),
            "m",
        )
    if site.base_m:
        yield "Height of the antenna's base", "", STATED, plain(site.base_m), "m"
