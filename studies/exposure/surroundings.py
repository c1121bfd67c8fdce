"""The level at a spot near a station, with the beam at its lowest and pointed that way."""

import math
from dataclasses import dataclass
from enum import Enum

from studies.exposure.off_axis import NEAR_FIELD_CREDIT, OffAxis
from studies.exposure.source import ApertureSource, Source


class Basis(Enum):
    """The rule that gave a level, in the order in which the rules are tried."""

    AT_ANTENNA = "Within one diameter of the antenna"
    NO_CREDIT = "On-axis level, with no off-axis credit"
    IN_BEAM = "In the beam"
    BESIDE_NEAR = "Clear of the beam, short of the far field"
    BESIDE_FAR = "Clear of the beam, in the far field"


@dataclass(frozen=True)
class Surroundings:
    source: Source
    off_axis: OffAxis | None
    centre_height_m: float | None
    elevation_deg: float | None

    def level_at(self, distance_m: float, height_m: float) -> tuple[float, Basis]:
        """The level for a place, which stands for everything from the ground to its height."""
        source, credit = self.source, self.off_axis
        rise_m = 0 if self.centre_height_m is None else height_m - self.centre_height_m
        if self.centre_height_m is None or self.elevation_deg is None:
            credit = None
        elevation = math.radians(self.elevation_deg or 0) if credit else 0
        up_m = min(rise_m, distance_m * math.tan(elevation))
        range_m = math.hypot(distance_m, up_m)

        if isinstance(source, ApertureSource) and range_m < source.aperture.major_m:
            return max(source.levels.values()), Basis.AT_ANTENNA
        if credit is None:
            return source.beam.level(range_m), Basis.NO_CREDIT
        along_m = distance_m * math.cos(elevation) + up_m * math.sin(elevation)
        across_m = abs(up_m * math.cos(elevation) - distance_m * math.sin(elevation))
        if along_m > 0 and across_m < credit.clearance_m:
            return source.beam.level(along_m), Basis.IN_BEAM
        if range_m < credit.source.beam.far_start_m:
            return source.beam.level(max(along_m, 0)) / NEAR_FIELD_CREDIT, Basis.BESIDE_NEAR
        angle_deg = math.degrees(math.atan2(across_m, along_m))
        return credit.far_level(range_m, angle_deg), Basis.BESIDE_FAR
