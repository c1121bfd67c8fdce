"""Whether one antenna's power density could be greater at any range and angle from its beam."""

from collections.abc import Iterator

import numpy as np

from studies.exposure.field import NEAREST_M
from studies.exposure.regions import Region
from studies.exposure.results import StationResult

# The same figure, worked out by another route, may differ in its last bits.
_ROUNDING = 1e-9
_RANGES_M = np.geomspace(NEAREST_M, 1e7, 240)
_ANGLES_DEG = np.concatenate([[0], np.geomspace(0.01, 180, 80)])


def density_reasons(old: StationResult, new: StationResult) -> Iterator[str]:
    if _is_greater(new.source.radiated_power_w, old.source.radiated_power_w):
        yield "a higher average power"
    elif _has_greater_figure(old, new):
        yield "a greater power density"
    elif _claims_less_credit(old, new):
        yield "less credit for its side lobes"
    elif not _has_same_shape(old, new) and not _lies_under(old, new):
        yield "a beam of another shape"
    if _limit_falls_further(old, new):
        yield "a lower limit at its frequency"


def _is_greater(new: float, old: float) -> bool:
    return new > old * (1 + _ROUNDING)


def _limit_falls_further(old: StationResult, new: StationResult) -> bool:
    """Whether the limit is lower, by more than the power density is sure to have fallen."""
    stricter = max(limit / new.limits[tier] for tier, limit in old.limits.items())
    if stricter <= 1:
        return False
    if old.station.antenna.aperture or old.station.side_lobe_db or not _has_same_shape(old, new):
        return True
    return _has_greater_figure(old, new, stricter)


def _has_greater_figure(old: StationResult, new: StationResult, times: float = 1) -> bool:
    """Every rule for the power density grows with the power and these figures alone."""
    pairs = [(new.source.beam.far_level(1), old.source.beam.far_level(1))]
    if _excess_db(new) > _excess_db(old):
        pairs.append((_side_lobe_power_w(new), _side_lobe_power_w(old)))
    for region, level in new.source.levels.items():
        # Without a radome, what passes through one stood at the surface.
        counterpart = Region.SURFACE if region is Region.RADOME else region
        before = old.source.levels.get(region, old.source.levels.get(counterpart, 0))
        pairs.append((level, before))
    lost_its_approach = bool(old.station.nearest_approach_m and not new.source.levels)
    return lost_its_approach or any(_is_greater(times * now, was) for now, was in pairs)


def _excess_db(result: StationResult) -> float:
    """How far the gain away from the beam is taken above the plain envelope."""
    credit = result.surroundings.off_axis
    return credit.allowance_db + credit.excess_db if credit else 0


def _side_lobe_power_w(result: StationResult) -> float:
    return float(result.source.radiated_power_w * 10 ** (_excess_db(result) / 10))


def _claims_less_credit(old: StationResult, new: StationResult) -> bool:
    before, after = old.station, new.station
    if before.meets_25_209 and not after.meets_25_209:
        return True
    if before.side_lobe_db is None or before.side_lobe_from_deg is None:
        return False
    if after.side_lobe_db is None or after.side_lobe_from_deg is None:
        return True
    return (
        after.side_lobe_db < before.side_lobe_db
        or after.side_lobe_from_deg > before.side_lobe_from_deg
    )


def _has_same_shape(old: StationResult, new: StationResult) -> bool:
    """Whether the rules give way to each other at the same ranges and angles."""
    if old.station.antenna.aperture is not None:
        return _aperture_shape(old) == _aperture_shape(new)
    if new.station.antenna.aperture is not None:
        return False
    if old.station.side_lobe_db is None:
        return True
    # The credit for side lobes starts where the pattern has formed.
    before, after = old.source, new.source
    return (before.wavelength_m, before.gain_dbi) == (after.wavelength_m, after.gain_dbi)


def _aperture_shape(result: StationResult) -> tuple[object, ...]:
    antenna = result.station.antenna
    outline = (antenna.kind, antenna.design, antenna.aperture)
    return (*outline, result.source.wavelength_m, result.station.near_field_method)


def _lies_under(old: StationResult, new: StationResult) -> bool:
    """Whether the new antenna's most is under the old one's least, in every cell of a grid.

    The power density falls with the angle, and with the range but for one step. So each cell has
    its most at its inner corner and its least at its outer one, or else beside that step.
    """
    before, after = old.surroundings.field, new.surroundings.field
    inner_m, least_deg = np.meshgrid(_RANGES_M[:-1], _ANGLES_DEG[:-1])
    outer_m, widest_deg = np.meshgrid(_RANGES_M[1:], _ANGLES_DEG[1:])
    short_of_step_m = np.clip(before.step_m * (1 - _ROUNDING), inner_m, outer_m)
    least = np.minimum(before.at(outer_m, widest_deg), before.at(short_of_step_m, widest_deg))
    return bool((after.at_most(inner_m, outer_m, least_deg) <= least).all())
