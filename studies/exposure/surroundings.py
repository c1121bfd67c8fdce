"""A station as it stands on its site: how high it is, where it points, and what a column gets."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from studies.exposure.bounds import peak_at
from studies.exposure.columns import Columns, Peak, peak_of
from studies.exposure.field import Basis as Basis
from studies.exposure.field import Field, field_of
from studies.exposure.off_axis import OffAxis, SideLobes
from studies.exposure.pointing import STRAIGHT_DOWN_DEG, Pointing
from studies.exposure.positions import Point
from studies.exposure.site import Site
from studies.exposure.source import ApertureSource, Source


@dataclass(frozen=True)
class Surroundings:
    """`centre_height_m` is None where no height is stated; `center_m` always has a figure."""

    source: Source
    off_axis: OffAxis | None
    centre_height_m: float | None
    elevation_deg: float | None
    limited_pointing: Pointing | None = None
    base_m: float = 0
    position: Point | None = None
    side_lobes: SideLobes | None = None

    @cached_property
    def field(self) -> Field:
        return field_of(self.source, self.off_axis, self.side_lobes)

    @property
    def lowest_deg(self) -> float:
        return STRAIGHT_DOWN_DEG if self.elevation_deg is None else self.elevation_deg

    @property
    def pointing(self) -> Pointing:
        return self.limited_pointing or Pointing(self.lowest_deg)

    @property
    def upright_m(self) -> float:
        """From the aperture's lower edge to its upper one, at the lowest elevation."""
        return _upright_m(self.source, self.elevation_deg)

    @property
    def swept_m(self) -> float:
        """The most of that. An antenna that aims below the horizon passes through level."""
        return _upright_m(self.source, max(self.elevation_deg or 0, 0))

    @property
    def center_m(self) -> float:
        """H. With no height stated, the antenna stands on the ground."""
        return self.upright_m / 2 if self.centre_height_m is None else self.centre_height_m

    @property
    def lower_edge_m(self) -> float:
        """The lowest that the aperture comes."""
        return round(self.center_m - self.swept_m / 2, 9)

    def with_lower_edge(self, height_m: float) -> "Surroundings":
        """As if that height were stated."""
        return replace(self, centre_height_m=height_m + self.upright_m / 2)

    def columns(self, height_m: float, floor_m: float | None = None) -> Columns:
        """Columns on a floor of the site, or else on the station's own ground."""
        above_ground_m = 0 if floor_m is None else floor_m - self.base_m
        # An antenna of unknown height might be anywhere under a raised floor.
        bottom_m = min(above_ground_m, 0) if self.centre_height_m is None else above_ground_m
        center_m = self.center_m
        return Columns(self.field, bottom_m - center_m, above_ground_m + height_m - center_m)

    def peak(self, columns: Columns, distance_m: float) -> Peak:
        """A column with no bearing, which the beam is taken to face."""
        return peak_of(columns, distance_m, self.lowest_deg)

    def offset_m(self, spot: Point) -> Point:
        """East and north from the station, which must have a position."""
        assert self.position is not None
        return spot[0] - self.position[0], spot[1] - self.position[1]

    def peak_at(self, columns: Columns, spot: Point) -> Peak:
        if self.limited_pointing is None:
            return self.peak(columns, math.hypot(*self.offset_m(spot)))
        return peak_at(columns, self.limited_pointing, *self.offset_m(spot))

    def basis_of(self, peak: Peak) -> Basis:
        return self.named(self.field.basis_at(peak.range_m, peak.angle_deg))

    def named(self, basis: Basis) -> Basis:
        """With no minimum elevation, "in the beam" only means that no credit is taken."""
        return Basis.NO_CREDIT if basis is Basis.IN_BEAM and self.elevation_deg is None else basis

    def level_at(self, distance_m: float, height_m: float) -> tuple[float, Basis]:
        """The greatest level from the station's ground up to a height, and its rule."""
        peak = self.peak(self.columns(height_m), distance_m)
        return peak.mw_cm2, self.basis_of(peak)


def surroundings_of(
    site: Site,
    source: Source,
    credit: OffAxis | None,
    pointing: Pointing,
    lobes: SideLobes | None = None,
) -> Surroundings:
    unstated = site.min_elevation_deg is None and pointing.lowest_deg == STRAIGHT_DOWN_DEG
    elevation_deg = None if unstated else pointing.lowest_deg
    center_m = site.center_height_m
    if site.lower_edge_height_m is not None:
        center_m = site.lower_edge_height_m + _upright_m(source, elevation_deg) / 2
    limited = pointing if pointing.sectors_deg else None
    return Surroundings(
        source, credit, center_m, elevation_deg, limited, site.base_m, site.position, lobes
    )


def _upright_m(source: Source, elevation_deg: float | None) -> float:
    height_m = source.aperture.height_m if isinstance(source, ApertureSource) else 0
    return height_m * math.cos(math.radians(elevation_deg or 0))
