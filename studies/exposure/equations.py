"""The equations of OET Bulletin 65, edition 97-01, section 2.

Inputs are in SI units and gains are ratios. Levels come out in mW/cm².
"""

import math

W_M2_PER_MW_CM2 = 10
GROUND_REFLECTION = 2.56


def ratio(decibels: float) -> float:
    return math.pow(10, decibels / 10)


def decibels(ratio: float) -> float:
    return 10 * math.log10(ratio)


def surface_level(power_w: float, area_m2: float) -> float:
    """The peak on a surface that all the power crosses (eq. 11)."""
    return 4 * mean_level(power_w, area_m2)


def mean_level(power_w: float, area_m2: float) -> float:
    return power_w / area_m2 / W_M2_PER_MW_CM2


def near_field_extent_m(diameter_m: float, wavelength_m: float) -> float:
    """How far the beam runs before it starts to weaken (eq. 12)."""
    return diameter_m**2 / (4 * wavelength_m)


def near_field_level(efficiency: float, power_w: float, area_m2: float) -> float:
    """4ηP/A, which for a disc is 16ηP/(πD²) (eq. 13)."""
    return efficiency * surface_level(power_w, area_m2)


def aperture_efficiency(gain: float, wavelength_m: float, area_m2: float) -> float:
    """The efficiency that a gain implies (eq. 14)."""
    return gain * wavelength_m**2 / (4 * math.pi * area_m2)


def far_field_start_m(diameter_m: float, wavelength_m: float) -> float:
    """Where the far field begins (eq. 16)."""
    return 0.6 * diameter_m**2 / wavelength_m


def transition_level(near_field_level: float, extent_m: float, distance_m: float) -> float:
    """The level between the near and the far field (eq. 17)."""
    return near_field_level * extent_m / distance_m


def far_field_level(power_w: float, gain: float, distance_m: float) -> float:
    """The level in the far field (eq. 18)."""
    return power_w * gain / (4 * math.pi * distance_m**2) / W_M2_PER_MW_CM2


def far_field_distance_m(power_w: float, gain: float, level: float) -> float:
    """Eq. 18, solved for the distance at which the level is reached."""
    return math.sqrt(power_w * gain / (4 * math.pi * level * W_M2_PER_MW_CM2))
