"""The level at a point: a pure function of its range and its angle from the beam.

The level never rises with the angle. It never rises with the range either, except for the step
where the far field starts. Every search rests on those two facts.
"""

import math
from dataclasses import dataclass
from enum import Enum
from weakref import WeakValueDictionary

import numpy as np
from numpy.typing import ArrayLike, NDArray

from studies.exposure import equations
from studies.exposure.arrays import Floats
from studies.exposure.off_axis import NEAR_FIELD_CREDIT, OffAxis, SideLobes
from studies.exposure.regions import Region
from studies.exposure.source import ApertureSource, Source

NEAREST_M = 0.001  # a point source has no level at its very center
FEED_SPACE_DIAMETERS = 0.75  # the most: see `OffAxis.feed_space_m`
SPILLOVER = 4  # the 6 dB that 25.209 allows over its 0 dBi

_STRUTS_AND_SPILLOVER = 4  # in hand over the envelope, short of the far field


class Basis(Enum):
    """The rule that gave a level."""

    AT_ANTENNA = "Within reach of the antenna"
    NO_CREDIT = "On-axis power density, with no off-axis credit"
    IN_BEAM = "In the beam"
    BESIDE_NEAR = "Clear of the beam, short of the far field"
    BESIDE_FAR = "Clear of the beam, in the far field"
    BEHIND = "Behind the reflector"
    BEHIND_ARRAY = "Behind the array"
    CLOSE_BY = "Within one diameter of the antenna"
    ENVELOPE = "Clear of the beam, within the envelope of 25.209"
    SIDE_LOBES = "Clear of the beam, in the stated side lobes"


# A rule's basis, where it applies, and the level that it gives. The first that applies wins.
Rule = tuple[Basis, NDArray[np.bool_] | bool, Floats | float]


@dataclass(frozen=True, eq=False)
class Field:
    """An antenna with no aperture, which gets its on-axis level in every direction."""

    source: Source

    @property
    def step_m(self) -> float:
        """The one range at which the level may rise."""
        return math.inf

    @property
    def edge_ranges_m(self) -> tuple[float, ...]:
        """The ranges at which one rule gives way to another."""
        return ()

    @property
    def edge_offsets_m(self) -> tuple[float, ...]:
        """Likewise, the distances from the beam's axis."""
        return ()

    @property
    def edge_angles_deg(self) -> tuple[float, ...]:
        """Likewise, the angles from the beam."""
        return ()

    @property
    def peaks_on_edges(self) -> bool:
        """Whether a column's worst point always lies at an end, at the center or on an edge."""
        return True

    def at(self, range_m: ArrayLike, angle_deg: ArrayLike) -> Floats:
        """The level in mW/cm² at each point."""
        *rules, (_, _, level) = self._rules(*_as_arrays(range_m, angle_deg))
        for _, applies, ruled in reversed(rules):
            level = np.where(applies, ruled, level)
        return np.asarray(level)

    def basis_at(self, range_m: float, angle_deg: float) -> Basis:
        return self.bases_at(np.array([range_m]), np.array([angle_deg]))[0]

    def bases_at(self, range_m: Floats, angle_deg: Floats) -> list[Basis]:
        """The rule that applies at each point."""
        rules = self._rules(*_as_arrays(range_m, angle_deg))
        applies = np.array([np.broadcast_to(where, len(range_m)) for _, where, _ in rules])
        return [rules[first][0] for first in applies.argmax(axis=0)]

    def at_most(self, nearest_m: Floats, farthest_m: Floats, least_deg: Floats) -> Floats:
        """The greatest level between two ranges, at the least angle or more."""
        levels = self.at(nearest_m, least_deg)
        crosses = (nearest_m < self.step_m) & (self.step_m <= farthest_m)
        if crosses.any():
            levels[crosses] = np.maximum(levels[crosses], self.at(self.step_m, least_deg[crosses]))
        return levels

    def reach_m(self, limit: float) -> float:
        """No point beyond this range exceeds the limit."""
        return self.source.beam.keep_out_m(limit)

    def _rules(self, range_m: Floats, angle_deg: Floats) -> list[Rule]:
        return [(Basis.NO_CREDIT, True, self.source.beam.levels(range_m))]

    def _isotropic(self, range_m: Floats) -> Floats:
        return equations.far_field_level(self.source.radiated_power_w, 1, 1) / range_m**2


@dataclass(frozen=True, eq=False)
class _LobedField(Field):
    """An antenna with no aperture, whose side lobes are stated."""

    lobes: SideLobes

    @property
    def edge_ranges_m(self) -> tuple[float, ...]:
        return (self._formed_m,)

    @property
    def edge_angles_deg(self) -> tuple[float, ...]:
        return (self.lobes.from_deg,)

    @property
    def _formed_m(self) -> float:
        """The range from which its pattern has formed."""
        return self.source.gain * self.source.wavelength_m / 5

    def _rules(self, range_m: Floats, angle_deg: Floats) -> list[Rule]:
        axis = self.source.beam.levels(range_m)
        reflected_isotropic = axis / self.source.gain
        beside = np.minimum(axis, np.maximum(self.lobes.factor * axis, reflected_isotropic))
        in_lobes = (angle_deg >= self.lobes.from_deg) & (range_m >= self._formed_m)
        return [(Basis.SIDE_LOBES, in_lobes, beside), (Basis.NO_CREDIT, True, axis)]


@dataclass(frozen=True, eq=False)
class ArrayField(Field):
    """An array steers and has high side lobes, so only what lies behind it earns credit."""

    source: ApertureSource

    @property
    def step_m(self) -> float:
        return self.source.beam.far_start_m

    @property
    def edge_ranges_m(self) -> tuple[float, ...]:
        return self.source.aperture.major_m, self.step_m

    @property
    def edge_angles_deg(self) -> tuple[float, ...]:
        return (90,)

    def reach_m(self, limit: float) -> float:
        at_antenna_m = self.source.aperture.major_m if self._worst > limit else 0
        return max(super().reach_m(limit), at_antenna_m)

    @property
    def _worst(self) -> float:
        return max(self.source.levels.values())

    def _rules(self, range_m: Floats, angle_deg: Floats) -> list[Rule]:
        axis = self.source.beam.levels(range_m)
        behind = np.maximum(axis / NEAR_FIELD_CREDIT, self._isotropic(range_m))
        return [
            (Basis.AT_ANTENNA, range_m < self.source.aperture.major_m, self._worst),
            (Basis.NO_CREDIT, angle_deg <= 90, axis),
            (Basis.BEHIND_ARRAY, True, np.minimum(axis, behind)),
        ]


@dataclass(frozen=True, eq=False)
class _LobedArrayField(ArrayField):
    """An array whose side lobes are stated."""

    lobes: SideLobes

    @property
    def edge_offsets_m(self) -> tuple[float, ...]:
        return (self._clearance_m,)

    @property
    def edge_angles_deg(self) -> tuple[float, ...]:
        return 90, self.lobes.from_deg

    @property
    def _clearance_m(self) -> float:
        return OffAxis(self.source, 0).clearance_m

    def _rules(self, range_m: Floats, angle_deg: Floats) -> list[Rule]:
        at_antenna, *others = super()._rules(range_m, angle_deg)
        axis = self.source.beam.levels(range_m)
        beside = np.minimum(axis, np.maximum(self.lobes.factor * axis, self._isotropic(range_m)))
        clear = range_m * np.sin(np.radians(angle_deg)) >= self._clearance_m
        in_lobes = clear & (angle_deg >= self.lobes.from_deg) & (angle_deg <= 90)
        return [at_antenna, (Basis.SIDE_LOBES, in_lobes, beside), *others]


@dataclass(frozen=True, eq=False)
class ReflectorField(ArrayField):
    credit: OffAxis

    @property
    def edge_ranges_m(self) -> tuple[float, ...]:
        return self.source.aperture.major_m / 2, *super().edge_ranges_m

    @property
    def edge_offsets_m(self) -> tuple[float, ...]:
        return self.credit.clearance_m, self.credit.feed_space_m

    @property
    def edge_angles_deg(self) -> tuple[float, ...]:
        return 0, 90, *self.credit.corners_deg()

    @property
    def peaks_on_edges(self) -> bool:
        return not self.credit.meets_envelope

    def _ahead(self, range_m: Floats, angle_deg: Floats, isotropic: Floats) -> Floats | float:
        """Clear of the beam and short of the far field, before the floor and the cap."""
        if not self.credit.meets_envelope:
            return self.credit.near_level
        angle = np.radians(angle_deg)
        past_rim_m = range_m * np.sin(angle) - self.source.aperture.major_m / 2
        from_rim_deg = np.degrees(np.arctan2(past_rim_m, range_m * np.cos(angle)))
        gain = 10 ** (self.credit.gains_dbi(from_rim_deg) / 10)
        return np.minimum(self.credit.near_level, _STRUTS_AND_SPILLOVER * isotropic * gain)

    def _rules(self, range_m: Floats, angle_deg: Floats) -> list[Rule]:
        size_m, credit = self.source.aperture.major_m, self.credit
        ahead, close, near = angle_deg <= 90, range_m < size_m, range_m < self.step_m
        offset_m = range_m * np.sin(np.radians(angle_deg))
        in_feed_space = ahead & close & (offset_m < credit.feed_space_m)
        in_beam = ahead & (offset_m < credit.clearance_m)

        axis, isotropic = self.source.beam.levels(range_m), self._isotropic(range_m)
        behind = np.minimum(credit.near_level, SPILLOVER * isotropic)
        side = np.where(ahead, self._ahead(range_m, angle_deg, isotropic), behind)
        beside_near = np.minimum(axis, np.maximum(side, isotropic))
        beside_far = isotropic * 10 ** (credit.gains_dbi(angle_deg) / 10)
        level = np.where(in_beam, axis, np.where(near, beside_near, beside_far))
        ground = self.source.levels[Region.GROUND]
        return [
            (Basis.AT_ANTENNA, (range_m < size_m / 2) | in_feed_space, self._worst),
            (Basis.CLOSE_BY, close & (level < ground), ground),
            (Basis.IN_BEAM, in_beam, level),
            (Basis.ENVELOPE if credit.meets_envelope else Basis.BESIDE_NEAR, near & ahead, level),
            (Basis.BEHIND, near, level),
            (Basis.BESIDE_FAR, True, level),
        ]


@dataclass(frozen=True, eq=False)
class BeamSpace(Field):
    """1 inside an aperture's main beam and 0 outside, so that the same searches can find it."""

    credit: OffAxis

    def _rules(self, range_m: Floats, angle_deg: Floats) -> list[Rule]:
        offset_m = range_m * np.sin(np.radians(angle_deg))
        inside = (angle_deg <= 90) & (offset_m < self.credit.clearance_m)
        inside |= angle_deg <= self.credit.main_lobe_deg
        return [(Basis.IN_BEAM, inside, 1.0), (Basis.BESIDE_FAR, True, 0.0)]


_IN_USE: WeakValueDictionary[str, Field] = WeakValueDictionary()


def field_of(source: Source, credit: OffAxis | None, lobes: SideLobes | None = None) -> Field:
    """Like inputs give the same object, so that a search that is cached by it serves them all."""
    field: Field
    if not isinstance(source, ApertureSource):
        field = _LobedField(source, lobes) if lobes else Field(source)
    elif credit:
        field = ReflectorField(source, credit)
    else:
        field = _LobedArrayField(source, lobes) if lobes else ArrayField(source)
    return _IN_USE.setdefault(repr(field), field)


def _as_arrays(range_m: ArrayLike, angle_deg: ArrayLike) -> tuple[Floats, Floats]:
    ranges, angles = np.maximum(range_m, NEAREST_M), np.asarray(angle_deg, dtype=float)
    if ranges.shape != angles.shape:
        ranges, angles = np.broadcast_arrays(ranges, angles)
    return ranges, angles
