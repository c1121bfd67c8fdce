"""The credit away from the beam's axis: a reflector's, or that of stated side lobes."""

import math
from dataclasses import dataclass, replace

import numpy as np

from antennas.patterns.cut import Component, Cut
from antennas.patterns.envelope import in_ka_ranges
from antennas.spec import Design, Kind
from studies.exposure import equations
from studies.exposure.arrays import Floats
from studies.exposure.source import ApertureSource, Source
from studies.exposure.station import StationSpec

NEAR_FIELD_CREDIT = 100  # the bulletin's 20 dB
ENVELOPE_AT_ONE_DEGREE_DBI = 32
ENVELOPE_SLOPE = 25
KA_ALLOWANCE_DB = 3
TABULATED_ANGLES_DEG = (5, 10, 20, 40)
UNLISTED_BAND_WIDTH = 0.1  # to either side of the frequency, where no band edges are listed
DEEPEST_SIDE_LOBES_DB = 20  # no statement earns more than the bulletin gives a dish

_SIDE_LOBE_MARGIN_DB = 3
_FEED_PAST_THE_RIM_M = 0.75


@dataclass(frozen=True)
class OffAxis:
    source: ApertureSource
    allowance_db: float
    excess_db: float = 0  # of a measured pattern
    meets_envelope: bool = False  # the applicant states that it meets 25.209
    offset_feed: bool = False

    @property
    def feed_space_m(self) -> float:
        """How far from the axis the feed may stand. An offset feed is well outside the rim."""
        size_m = self.source.aperture.major_m
        past_rim_m = size_m / 4 if self.offset_feed else min(size_m / 4, _FEED_PAST_THE_RIM_M)
        return size_m / 2 + past_rim_m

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
        return float(self.gains_dbi(np.array(angle_deg, dtype=float)))

    def gains_dbi(self, angles_deg: Floats) -> Floats:
        drop = ENVELOPE_SLOPE * np.log10(np.maximum(angles_deg, 1))
        envelope = np.maximum(ENVELOPE_AT_ONE_DEGREE_DBI - drop, 0) + self._added_db
        peak = self.source.gain_dbi
        return np.where(angles_deg <= self.main_lobe_deg, peak, np.minimum(peak, envelope))

    @property
    def _added_db(self) -> float:
        return self.allowance_db + self.excess_db

    def far_level(self, distance_m: float, angle_deg: float) -> float:
        gain = equations.ratio(self.gain_dbi(angle_deg))
        return equations.far_field_level(self.source.radiated_power_w, gain, distance_m)

    def corners_deg(self) -> list[float]:
        """The angles at which the gain changes from one formula to the next."""
        drops = (0, self.source.gain_dbi - self._added_db)
        crossings = (10 ** ((ENVELOPE_AT_ONE_DEGREE_DBI - dbi) / ENVELOPE_SLOPE) for dbi in drops)
        return [self.main_lobe_deg, *crossings]


@dataclass(frozen=True)
class SideLobes:
    """The stated side lobes of an array, or of an antenna with no aperture."""

    factor: float  # k, of the on-axis power density
    from_deg: float


def side_lobes_of(station: StationSpec) -> SideLobes | None:
    """Without a minimum elevation the beam may point anywhere, so the statement earns nothing."""
    depth_db, from_deg = station.side_lobe_db, station.side_lobe_from_deg
    if depth_db is None or from_deg is None or station.site.min_elevation_deg is None:
        return None
    credit_db = min(depth_db, DEEPEST_SIDE_LOBES_DB) - _SIDE_LOBE_MARGIN_DB
    return SideLobes(equations.ratio(-credit_db), from_deg)


def least_side_lobe_deg(depth_db: float, gain: float) -> float:
    """Nearer to the axis than this, the main beam has not yet fallen by that much."""
    return 40 * math.sqrt(min(depth_db, DEEPEST_SIDE_LOBES_DB) / gain)


def off_axis_of(station: StationSpec, source: Source) -> OffAxis | None:
    if station.antenna.kind is not Kind.REFLECTOR or not isinstance(source, ApertureSource):
        return None
    ka = in_ka_ranges(station.transmitter.frequency_mhz)
    credit = OffAxis(
        source,
        KA_ALLOWANCE_DB if ka else 0,
        meets_envelope=station.meets_25_209,
        offset_feed=station.antenna.design is Design.OFFSET,
    )
    excesses = [_excess_db(credit, cut) for cut in cuts_measured_in_band(station)]
    return replace(credit, excess_db=max([0, *excesses]))


def cuts_measured_in_band(station: StationSpec) -> list[Cut]:
    return [cut for cut in station.antenna.patterns if _bears(station, cut)]


def _bears(station: StationSpec, cut: Cut) -> bool:
    """Whether the cut was measured, co-polar, in the station's band."""
    if cut.computed or cut.component is not Component.CO:
        return False
    frequency = station.transmitter.frequency_mhz
    low_mhz, high_mhz = station.antenna.edges_at(frequency) or (frequency, frequency)
    if low_mhz < high_mhz:
        return low_mhz <= cut.frequency_mhz <= high_mhz
    return abs(cut.frequency_mhz / frequency - 1) <= UNLISTED_BAND_WIDTH


def _excess_db(credit: OffAxis, cut: Cut) -> float:
    angles, gains = np.array(cut.points).T
    return round(float((gains - credit.gains_dbi(np.abs(angles))).max()), 9)


def why_no_credit(station: StationSpec) -> str:
    """Why places around this station are judged as if they stood in its beam; else nothing."""
    if station.side_lobe_db is not None:
        return "" if side_lobes_of(station) else "the minimum elevation is not stated"
    if station.antenna.kind is Kind.ARRAY:
        return "an array steers its beam and has higher side lobes than a reflector"
    if station.antenna.kind is Kind.OTHER:
        return "an antenna with no aperture has a broad beam"
    follows_arc = station.site.arc and station.may_limit_pointing
    if station.site.min_elevation_deg is None and not follows_arc:
        return "the minimum elevation is not stated"
    return ""
