"""The directions in which a station may point, and the least angle from them to a point."""

import math
from dataclasses import dataclass

import numpy as np

from studies.exposure.arrays import Floats
from studies.exposure.look_angles import (
    EARTH_OVER_ORBIT,
    eastward_span_deg,
    look_angle,
    usable_stretches,
)
from studies.exposure.station import StationSpec
from studies.exposure.study import Filing

STRAIGHT_DOWN_DEG = -90  # the lowest elevation of a station that states none


@dataclass(frozen=True)
class Pointing:
    """Every azimuth, at every elevation from the lowest up."""

    lowest_deg: float

    @property
    def sectors_deg(self) -> list[tuple[float, float]]:
        """The azimuths that it is held to, each clockwise. Empty if it may take any."""
        return []

    @property
    def azimuths_deg(self) -> tuple[float, float] | None:
        """From its first azimuth clockwise to its last; None if it may take any."""
        sectors = self.sectors_deg
        return (sectors[0][0], sectors[-1][1]) if sectors else None

    def cosines(self, east: Floats, north: Floats, up: Floats) -> Floats:
        """The cosine of the least angle to each of these unit vectors."""
        return self._to_meridian(np.hypot(east, north), up)

    def _to_meridian(self, ahead: Floats, up: Floats) -> Floats:
        """To the pointings at one azimuth, from the lowest up to the zenith."""
        lowest = math.radians(self.lowest_deg)
        sin, cos = math.sin(lowest), math.cos(lowest)
        between = (ahead >= 0) & (up * cos >= ahead * sin)
        return np.where(between, np.hypot(ahead, up), np.maximum(ahead * cos + up * sin, up))


@dataclass(frozen=True)
class Sector(Pointing):
    from_deg: float
    to_deg: float

    @property
    def sectors_deg(self) -> list[tuple[float, float]]:
        return [(self.from_deg, self.to_deg)]

    def holds(self, azimuth_deg: float) -> bool:
        return (azimuth_deg - self.from_deg) % 360 <= self._span_deg

    def cosines(self, east: Floats, north: Floats, up: Floats) -> Floats:
        half = math.radians(self._span_deg / 2)
        middle = math.radians(self.from_deg) + half
        sin, cos = math.sin(middle), math.cos(middle)
        along, across = east * sin + north * cos, np.abs(east * cos - north * sin)
        inside = np.arctan2(across, along) <= half
        along_edge = along * math.cos(half) + across * math.sin(half)
        return self._to_meridian(np.where(inside, np.hypot(east, north), along_edge), up)

    @property
    def _span_deg(self) -> float:
        return eastward_span_deg(self.from_deg, self.to_deg)


@dataclass(frozen=True)
class Arc(Pointing):
    """Stretches of the geostationary arc, each in degrees east of the site."""

    latitude_deg: float
    stretches: tuple[tuple[float, float], ...]

    @property
    def sectors_deg(self) -> list[tuple[float, float]]:
        def azimuth(east_of_site_deg: float) -> float:
            return look_angle(self.latitude_deg, east_of_site_deg).azimuth_deg

        eastward = [(azimuth(west), azimuth(east)) for west, east in self.stretches]
        if self.latitude_deg < 0:
            return eastward
        return [(east, west) for west, east in reversed(eastward)]

    def cosines(self, east: Floats, north: Floats, up: Floats) -> Floats:
        # The axes run out through the site's meridian, to the east and to the pole, in radii of
        # the orbit. A satellite δ east of the site is then at (cos δ, sin δ, 0).
        latitude = math.radians(self.latitude_deg)
        sin, cos = math.sin(latitude), math.cos(latitude)
        out, site_out = up * cos - north * sin, EARTH_OVER_ORBIT * cos

        def toward(satellite: Floats | float) -> tuple[Floats, Floats]:
            """The cosine of the angle to a satellite, and the satellite's range."""
            satellite_out = np.cos(satellite)
            far = np.sqrt(1 + EARTH_OVER_ORBIT**2 - 2 * site_out * satellite_out)
            along = out * satellite_out + east * np.sin(satellite) - EARTH_OVER_ORBIT * up
            return along / far, far

        # The satellite under the vector's shadow on the equator's plane is all but the nearest.
        # One step toward where the angle's derivative is zero takes up the rest.
        shadow = np.arctan2(east, out)
        cosine, far = toward(shadow - np.arcsin(site_out * np.sin(shadow)))
        nearest = np.arctan2(east, out + site_out * cosine / far)
        best = np.full(np.shape(nearest), -1.0)
        for west_end, east_end in np.radians(self.stretches):
            for satellite in (west_end, east_end, np.clip(nearest, west_end, east_end)):
                best = np.maximum(best, toward(satellite)[0])
        return best


def pointing_of(station: StationSpec, filing: Filing) -> Pointing:
    site, lowest = station.site, station.site.min_elevation_deg
    latitude, longitude = filing.latitude_deg, filing.longitude_deg
    if station.may_limit_pointing:
        if site.arc and latitude is not None and longitude is not None:
            above = max(lowest or 0.0, 0.0)  # no satellite is used below the horizon
            stretches = usable_stretches(latitude, longitude, site.arc, above)
            least = min(look_angle(latitude, end).elevation_deg for s in stretches for end in s)
            return Arc(max(round(least, 9), above), latitude, tuple(stretches))
        if site.sector and lowest is not None and eastward_span_deg(*site.sector) < 360:
            return Sector(lowest, *site.sector)
    return Pointing(STRAIGHT_DOWN_DEG if lowest is None else lowest)
