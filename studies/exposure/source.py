"""A station reduced to the quantities that the equations take."""

from dataclasses import dataclass

from antennas.aperture import Aperture, aperture_gain_dbi, disc_area_m2
from studies.exposure import equations
from studies.exposure.beams import ApertureBeam, AreaBeam, Beam
from studies.exposure.regions import Region
from studies.exposure.station import NearFieldMethod, StationSpec, Wavelength


@dataclass(frozen=True)
class Source:
    wavelength_m: float
    gain_dbi: float
    feed_power_w: float
    average_power_w: float  # P: after the duty cycle
    radiated_power_w: float  # P′: after the radome too
    eirp_dbw: float
    beam: Beam
    levels: dict[Region, float]

    @property
    def gain(self) -> float:
        return equations.ratio(self.gain_dbi)


@dataclass(frozen=True)
class ApertureSource(Source):
    beam: ApertureBeam
    aperture: Aperture
    area_m2: float
    efficiency: float
    implied_efficiency: float

    @property
    def by_area(self) -> bool:
        return isinstance(self.beam, AreaBeam)


def source_of(station: StationSpec, convention: Wavelength) -> Source:
    transmitter, aperture = station.transmitter, station.antenna.aperture
    wavelength = convention.at(transmitter.frequency_mhz)
    area = station.area_m2 or (aperture.area_m2 if aperture else 0)
    gain_dbi = station.listed_gain_dbi
    if gain_dbi is None:
        assert station.efficiency is not None  # a valid station has one or the other
        gain_dbi = aperture_gain_dbi(area, wavelength, station.efficiency)
    gain = equations.ratio(gain_dbi)

    radome_loss_db = station.antenna.radome_loss_db or 0
    feed = transmitter.power_w * transmitter.carriers * equations.ratio(-transmitter.line_loss_db)
    average = feed * (transmitter.duty_cycle_percent / 100)
    radiated = average * equations.ratio(-radome_loss_db)
    eirp_dbw = equations.decibels(feed) + gain_dbi - radome_loss_db
    common = (wavelength, gain_dbi, feed, average, radiated, eirp_dbw)

    if aperture is None:
        point, nearest = (
            Beam(radiated, gain * station.reflection_factor),
            station.nearest_approach_m,
        )
        levels = {Region.NEAREST_APPROACH: point.level(nearest)} if nearest else {}
        return Source(*common, point, levels)

    implied = equations.aperture_efficiency(gain, wavelength, area)
    efficiency = station.efficiency or implied
    by_area = not aperture.circular and station.near_field_method is NearFieldMethod.AREA
    lit_area = area if by_area else disc_area_m2(aperture.major_m)
    beam = (AreaBeam if by_area else ApertureBeam)(
        power_w=radiated,
        gain=gain,
        near_level=equations.near_field_level(efficiency, radiated, lit_area),
        near_extent_m=equations.near_field_extent_m(aperture.major_m, wavelength),
        far_start_m=equations.far_field_start_m(aperture.major_m, wavelength),
    )
    levels = _aperture_levels(station, beam, average, area)
    return ApertureSource(*common, beam, levels, aperture, area, efficiency, implied)


def part_areas_m2(station: StationSpec) -> dict[Region, float]:
    """The areas of the feed and the subreflector, each where its diameter is known."""
    diameters_cm = {
        Region.FEED: station.antenna.feed_diameter_cm,
        Region.SUBREFLECTOR: station.antenna.subreflector_diameter_cm,
    }
    return {region: disc_area_m2(cm / 100) for region, cm in diameters_cm.items() if cm}


def _aperture_levels(
    station: StationSpec, beam: ApertureBeam, power_w: float, area_m2: float
) -> dict[Region, float]:
    levels = {
        Region.NEAR_FIELD: beam.near_level,
        Region.TRANSITION: beam.level(beam.near_extent_m),
        Region.FAR_FIELD: beam.level(beam.far_start_m),
    }
    for region, area in (part_areas_m2(station) | {Region.SURFACE: area_m2}).items():
        levels[region] = equations.surface_level(power_w, area)
    if station.antenna.radome_loss_db is not None:
        levels[Region.RADOME] = equations.surface_level(beam.power_w, area_m2)
    levels[Region.GROUND] = equations.mean_level(power_w, area_m2)
    return levels
