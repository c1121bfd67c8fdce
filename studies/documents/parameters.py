"""A station's inputs and derived parameters, each with its symbol, formula and unit."""

from collections.abc import Iterator
from dataclasses import dataclass

from antennas.aperture import Shape
from drawing.rounding import decibels, figure, plain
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


def parameters(result: StationResult) -> list[Parameter]:
    return [
        Parameter(name, maths(symbol), maths(formula), value, unit)
        for name, symbol, formula, value, unit in (*_antenna(result), *_power(result))
    ]


def power_symbol(result: StationResult) -> str:
    """P′ outside a radome; plain P where there is none."""
    return "{P}" if result.station.antenna.radome_loss_db is None else "{P}′"


def _antenna(result: StationResult) -> Iterator[_Row]:
    station, source = result.station, result.source
    exact = result.filing.wavelength is Wavelength.EXACT
    yield "Frequency", "{f}", STATED, plain(station.transmitter.frequency_mhz, 9), "MHz"
    yield "Wavelength", "{λ}", "{c}/{f}" if exact else "300/{f}", figure(source.wavelength_m), "m"
    if isinstance(source, ApertureSource):
        yield from _aperture(result, source)
    if station.listed_gain_dbi is None:
        yield "Gain", "{G_dBi}", "10 log(4π{ηA}/{λ}²)", decibels(source.gain_dbi), "dBi"
    else:
        yield "Gain", "{G_dBi}", STATED, plain(source.gain_dbi), "dBi"
    yield "Gain, as a ratio", "{G}", "10<sup>{G_dBi}/10</sup>", figure(source.gain), ""
    if not isinstance(source, ApertureSource):
        yield "Ground reflection factor", "{F}", STATED, plain(station.reflection_factor), ""
        return
    implied = "{Gλ}²/(4π{A})", figure(source.implied_efficiency), ""
    if station.efficiency is None:
        yield "Aperture efficiency", "{η}", *implied
    else:
        yield "Aperture efficiency", "{η}", STATED, plain(station.efficiency), ""
        if station.listed_gain_dbi is not None:
            yield "Efficiency that the gain implies", "", *implied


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
    yield "Amplifier power per carrier", "{P_a}", STATED, plain(transmitter.power_w), "W"
    yield "Carriers", "{n}", STATED, plain(transmitter.carriers), ""
    yield "Line loss", "{L}", STATED, plain(transmitter.line_loss_db), "dB"
    at_feed = "{nP_a} × 10<sup>−{L}/10</sup>"
    yield "Power at the feed", feed, at_feed, figure(source.feed_power_w), "W"
    if averaged:
        yield "Duty cycle", "{δ}", STATED, plain(transmitter.duty_cycle_percent), "%"
        yield "Time-averaged power", "{P}", "{δP_f}/100", figure(source.average_power_w), "W"
    eirp = f"10 log {feed} + {{G_dBi}}"
    if radome_db is not None:
        outside = "{P} × 10<sup>−{L_r}/10</sup>"
        yield "Radome loss", "{L_r}", STATED, plain(radome_db), "dB"
        yield "Power outside the radome", "{P}′", outside, figure(source.radiated_power_w), "W"
        eirp += " − {L_r}"
    yield "EIRP", "", eirp, decibels(source.eirp_dbw), "dBW"
