"""Stations that could exist, for property tests."""

import math

from hypothesis import strategies as st

from tests.builders import dish, station


def spread(least, most):
    """Evenly over the decades."""
    return st.floats(math.log(least), math.log(most)).map(math.exp)


@st.composite
def stations(draw, kinds=("reflector", "array"), sited=False):
    frequency = draw(st.sampled_from([1650, 6175, 14250, 29500]))
    width = draw(spread(0.3, 13))
    shape = draw(st.sampled_from(["circular", "elliptical", "rectangular"]))
    height = width if shape == "circular" else width * draw(st.floats(0.25, 1.5))
    area = width * height * (1 if shape == "rectangular" else math.pi / 4)
    gain = 4 * math.pi * draw(st.floats(0.3, 0.95)) * area / (299.792458 / frequency) ** 2
    size = {"diameter_m": None, "width_m": width, "height_m": height}
    antenna = dish(
        kind=draw(st.sampled_from(kinds)),
        shape=shape,
        bands=[],
        radome_loss_db=draw(st.none() | st.floats(0, 2)),
        **({"diameter_m": width} if shape == "circular" else size),
    )
    site = {
        "lower_edge_height_m": draw(st.floats(0, 12)),
        "min_elevation_deg": draw(spread(1, 89.9)),
    }
    return station(
        antenna,
        draw(spread(0.5, 50_000)),
        frequency,
        {"carriers": draw(st.integers(1, 4)), "line_loss_db": draw(st.floats(0, 3))},
        gain_dbi=10 * math.log10(gain),
        efficiency=draw(st.none() | st.floats(0.2, 0.9)),
        near_field_method=draw(st.sampled_from(["area", "major_axis"])),
        site=site if sited else {},
    )
