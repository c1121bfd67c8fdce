"""Levels away from the beam's axis. Only a reflector earns this credit."""

import math
from dataclasses import dataclass

from antennas.patterns.envelope import in_ka_ranges
from antennas.spec import Kind
from studies.exposure import equations
from studies.exposure.source import ApertureSource, Source
from studies.exposure.station import StationSpec

NEAR_FIELD_CREDIT = 100  # the bulletin's 20 dB
ENVELOPE_AT_ONE_DEGREE_DBI = 32
ENVELOPE_SLOPE = 25
KA_ALLOWANCE_DB = 3
TABULATED_ANGLES_DEG = (5, 10, 20, 40)


@dataclass(frozen=True)
class OffAxis:
    source: ApertureSource
    allowance_db: float

    @property
    def clearance_m(self) -> float:
        """How far from the axis the near-field credit starts: one diameter, for a circle."""
        return self.source.aperture.major_m**2 / self.source.aperture.minor_m

    @property
    def near_level(self) -> float:
        return self.source.beam.near_level / NEAR_FIELD_CREDIT

    @property
    def main_lobe_deg(self) -> float:
        return max(1, 100 * self.source.wavelength_m / self.source.aperture.minor_m)

    def gain_dbi(self, angle_deg: float) -> float:
        if angle_deg <= self.main_lobe_deg:
            return self.source.gain_dbi
        envelope = max(ENVELOPE_AT_ONE_DEGREE_DBI - ENVELOPE_SLOPE * math.log10(angle_deg), 0)
        return min(self.source.gain_dbi, envelope + self.allowance_db)

    def far_level(self, distance_m: float, angle_deg: float) -> float:
        gain = equations.ratio(self.gain_dbi(angle_deg))
        return equations.far_field_level(self.source.radiated_power_w, gain, distance_m)

    def corners_deg(self) -> list[float]:
        """The angles at which the gain changes from one formula to the next."""
        drops = (0, self.source.gain_dbi - self.allowance_db)
        crossings = (10 ** ((ENVELOPE_AT_ONE_DEGREE_DBI - dbi) / ENVELOPE_SLOPE) for dbi in drops)
        return [self.main_lobe_deg, *crossings]


def off_axis_of(station: StationSpec, source: Source) -> OffAxis | None:
    if station.antenna.kind is not Kind.REFLECTOR or not isinstance(source, ApertureSource):
        return None
    ka = in_ka_ranges(station.transmitter.frequency_mhz)
    return OffAxis(source, KA_ALLOWANCE_DB if ka else 0)


def why_no_credit(station: StationSpec) -> str:
    """Why places around this station are judged as if they stood in its beam; else nothing."""
    if station.antenna.kind is Kind.ARRAY:
        return "an array steers its beam and has higher side lobes than a reflector"
    if station.antenna.kind is Kind.OTHER:
        return "an antenna with no aperture has a broad beam"
    if station.site.lower_edge_height_m is None:
        return "the height of the antenna is not stated"
    if station.site.min_elevation_deg is None:
        return "the minimum elevation is not stated"
    return ""
