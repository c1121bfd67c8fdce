import pytest
from hypothesis import given

from intake.changes import with_value
from tests.builders import ellipse, one, result_of, station, yagi
from tests.strategies import spread, stations


def at_power(data, power_w):
    return result_of(with_value(data, "transmitter.power_w", power_w)).stations[0]


@given(stations(), spread(0.01, 100))
def test_levels_scale_with_power(data, factor):
    power = data["transmitter"]["power_w"]
    scaled = {r: factor * level.mw_cm2 for r, level in at_power(data, power).regions.items()}
    assert at_power(data, factor * power).source.levels == pytest.approx(scaled)


@given(stations(), spread(1e-9, 1e4))
def test_nothing_beyond_the_keep_out_exceeds_the_limit(data, further_m):
    result = result_of(data).stations[0]
    beam = result.source.beam
    for tier, keep_out in result.keep_out_m.items():
        start = keep_out * (1 + 1e-9)
        for distance in (start + further_m, max(start, beam.far_start_m), start):
            assert beam.level(distance) <= result.limits[tier]
        assert not keep_out or beam.level(keep_out * (1 - 1e-9)) > result.limits[tier]


@given(stations())
def test_the_highest_power_just_meets_the_limit(data):
    for tier, power in result_of(data).stations[0].highest_power_w.items():
        assert at_power(data, power).keep_out_m[tier] == 0
        assert at_power(data, power * 1.000001).keep_out_m[tier] > 0


@given(stations())
def test_a_region_of_the_beam_exceeds_exactly_when_there_is_a_keep_out(data):
    result = result_of(data).stations[0]
    for tier, keep_out in result.keep_out_m.items():
        in_beam = {"near_field", "transition", "far_field"} & set(result.regions_over(tier))
        assert bool(in_beam) == (keep_out > 0)


def test_a_low_stated_efficiency_cannot_hide_the_far_field():
    # 23 W at 33.1 dBi falls to 1 mW/cm² at 19.33 m, whatever the near field is said to be.
    assert one(ellipse(), 23, efficiency=0.01).keep_out_m["general"] == pytest.approx(
        19.331, rel=1e-4
    )


def test_without_ground_reflection_a_yagi_keeps_out_1_6_times_less():
    result = one(yagi(), 50, 401, ground_reflection=False)
    assert result.keep_out_m["general"] == pytest.approx(9.783 / 1.6, rel=1e-4)
    assert (result.regions, result.highest_power_w) == ({}, {})


def test_a_yagi_has_a_highest_power_at_its_nearest_approach():
    result = result_of(station(yagi(), 50, 401, nearest_approach_m=10)).stations[0]
    assert result.highest_power_w["general"] == pytest.approx(50 * 0.26733 / 0.25586, rel=1e-4)
