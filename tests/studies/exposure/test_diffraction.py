"""The two near-field methods beside the Rayleigh-Sommerfeld field, integrated here."""

import numpy as np
import pytest

from tests.builders import ellipse, one

WAVELENGTH_M = 299.792458 / 14250
STEP_M = WAVELENGTH_M / 8

MELCO = ellipse(), 23, 33.1
TECOM = ellipse(kind="array", shape="rectangular", height_m=0.175), 17, 32.5


def integrated_levels(antenna, power_w, gain_dbi, distances):
    """On-axis mW/cm² of an evenly lit aperture whose far field has the antenna's gain."""
    width, height = antenna["width_m"], antenna["height_m"]
    x, y = np.meshgrid(
        *(np.arange(STEP_M / 2 - side / 2, side / 2, STEP_M) for side in (width, height))
    )
    lit = (2 * x / width) ** 2 + (2 * y / height) ** 2 <= (
        1 if antenna["shape"] == "elliptical" else 2
    )
    squared_radii, k = (x**2 + y**2)[lit], 2 * np.pi / WAVELENGTH_M
    levels = []
    for z in distances:
        r = np.sqrt(squared_radii + z**2)
        field = np.mean(z / r * (1 + 1j / (k * r)) * np.exp(1j * k * r) / r)
        levels.append(power_w * 10 ** (gain_dbi / 10) / (4 * np.pi) * abs(field) ** 2 / 10)
    return np.array(levels)


@pytest.mark.parametrize(("antenna", "power_w", "gain_dbi"), [MELCO, TECOM], ids=["MELCO", "TECOM"])
def test_the_area_method_bounds_the_field_and_the_major_axis_method_does_not(
    antenna, power_w, gain_dbi
):
    distances = np.geomspace(0.1, 100, 200)
    field = integrated_levels(antenna, power_w, gain_dbi, distances)

    def estimate(method):
        beam = one(antenna, power_w, gain_dbi=gain_dbi, near_field_method=method).source.beam
        return np.array([beam.level(distance) for distance in distances])

    assert field[-1] == pytest.approx(estimate("area")[-1], rel=0.01)
    assert np.all(field <= estimate("area"))
    assert np.max(field / estimate("major_axis")) > 1.3
