"""The searches against a plain grid. A search may err high, but never low."""

import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from intake.changes import with_value
from studies.exposure.limits import Tier
from studies.exposure.survey import Survey
from tests.builders import result_of, station, yagi
from tests.strategies import spread, stations
from tests.studies.exposure.brute_force import Antenna

ROUNDING = 1 + 1e-6
HAIRS = (1 - 1e-5, 1 + 1e-5)
FLOORS = st.just(0) | st.floats(-15, 15)
HEIGHTS = st.just(2) | spread(0.1, 60)
DISTANCES = spread(0.1, 30) | spread(1, 5000)
SPOTS = st.builds(
    lambda far, bearing: [far * math.sin(bearing), far * math.cos(bearing)],
    # Not a round number: a column exactly one diameter away only grazes the rule for that sphere.
    (spread(0.5, 30) | spread(1, 1500)).map(lambda far: far * 1.003),
    st.floats(0, 2 * math.pi),
)
ORIGIN = {"latitude_deg": 40, "longitude_deg": -100}


@st.composite
def with_statement(draw, data):
    """Half of the stations state what they may about their side lobes."""
    antenna = data["antenna"]
    if draw(st.booleans()):
        return data
    if antenna["kind"] != "reflector":
        lobes = {"side_lobe_db": st.floats(3, 40), "side_lobe_from_deg": st.floats(1, 90)}
        return data | draw(st.fixed_dictionaries(lobes))
    has_envelope = data["transmitter"]["frequency_mhz"] != 1650
    return data | {"meets_25_209": has_envelope and antenna["shape"] == "circular"}


@st.composite
def anything_anywhere(draw):
    data = draw(stations(kinds=["reflector"] * 3 + ["array"]) | st.just(station(yagi(), 50, 401)))
    site = {}
    if height := draw(st.sampled_from(["lower_edge_height_m", "center_height_m", None])):
        site[height] = draw(st.floats(0, 12))
    if draw(st.integers(0, 5)):
        site["min_elevation_deg"] = draw(st.floats(-90, 90) | spread(1, 30))
    return draw(with_statement(data)) | {"site": site | {"base_m": draw(FLOORS)}}


@st.composite
def pointed_dishes(draw, name="A"):
    site = {"center_height_m": draw(st.floats(0.5, 10)), "east_m": 0, "north_m": 0}
    if draw(st.booleans()):
        first, span = draw(st.integers(0, 359)), draw(st.just(0) | st.integers(0, 300))
        site |= {"azimuth_from_deg": first, "azimuth_to_deg": (first + span) % 360}
        site["min_elevation_deg"] = draw(spread(1, 80) | st.floats(-30, 0))
    else:
        middle, side = draw(st.integers(-165, -35)), st.just(0) | st.integers(0, 60)
        site |= {"arc_west_deg": middle - draw(side), "arc_east_deg": middle + draw(side)}
        site["min_elevation_deg"] = 5
    return draw(stations(kinds=["reflector"]).flatmap(with_statement)) | {
        "name": name,
        "site": site,
    }


def level(data, distance_m, floor_m=0, height_m=2):
    place = {"name": "P", "floor_m": floor_m, "height_m": height_m, "distance_m": {"A": distance_m}}
    return result_of(data, places=[place]).places[0].shares[0].mw_cm2


@settings(max_examples=300)
@given(anything_anywhere(), DISTANCES, FLOORS, HEIGHTS)
def test_a_place_has_the_level_of_its_worst_point(data, distance_m, floor_m, height_m):
    place = {"name": "P", "floor_m": floor_m, "height_m": height_m, "distance_m": {"A": distance_m}}
    [share], antenna = result_of(data, places=[place]).places[0].shares, Antenna(data)
    assert share.mw_cm2 * ROUNDING >= antenna.column(distance_m, 0, floor_m, height_m, 400)
    worst_m = share.worst.height_m - data["site"]["base_m"]
    there = antenna.at(distance_m, 0, [worst_m - 1e-7, worst_m, worst_m + 1e-7])
    assert share.mw_cm2 <= max(there) * 1.002
    assert share.worst.height_m <= floor_m + height_m + 1e-9


@given(anything_anywhere(), DISTANCES, FLOORS, HEIGHTS, spread(1, 10))
def test_more_power_or_a_taller_place_never_lowers_it(data, distance_m, floor_m, height_m, times):
    before = level(data, distance_m, floor_m, height_m)
    louder = with_value(data, "transmitter.power_w", data["transmitter"]["power_w"] * times)
    assert level(louder, distance_m, floor_m, height_m) * ROUNDING >= before
    assert level(data, distance_m, floor_m, height_m * times) * ROUNDING >= before


@given(stations(), st.floats(0, 12), st.lists(spread(1, 90), min_size=4, max_size=4), DISTANCES)
def test_a_lower_elevation_never_lowers_it(data, center_m, elevations, distance_m):
    sites = [{"center_height_m": center_m, "min_elevation_deg": e} for e in sorted(elevations)]
    levels = [level(data | {"site": site}, distance_m) for site in sites]
    assert all(lower * ROUNDING >= higher for lower, higher in pairwise(levels))


@settings(max_examples=80)
@given(
    stations(kinds=["reflector"], sited=True).flatmap(with_statement), HEIGHTS, st.integers(0, 9)
)
def test_safe_occupancy_is_where_the_last_column_exceeds(data, height_m, index):
    result = result_of(with_value(data, "site.object_height_m", height_m)).stations[0]
    row = result.safe_occupancy[index % len(result.safe_occupancy)]
    site = {"center_height_m": Antenna(data).center, "min_elevation_deg": row.elevation_deg}
    antenna = Antenna(data | {"site": site})
    for tier, safe_m in row.distance_m.items():
        beyond = max(safe_m, 0.001) * np.geomspace(1, 1000 if safe_m else 1e7, 60)
        worst = max(antenna.column(far, 0, 0, height_m, 30) for far in beyond)
        assert worst <= result.limits[tier] * ROUNDING
        if safe_m > 0.002:
            nearer = safe_m * np.linspace(1, 0.99, 200)
            levels = (level(data | {"site": site}, far, 0, height_m) for far in nearer)
            assert any(found > result.limits[tier] for found in levels)


@settings(max_examples=120)
@given(pointed_dishes(), SPOTS, FLOORS, HEIGHTS)
def test_a_spot_has_the_level_of_its_worst_point_and_pointing(data, spot, floor_m, height_m):
    place = {"name": "P", "floor_m": floor_m, "height_m": height_m, "points": [spot]}
    [share] = result_of(data, places=[place], **ORIGIN).places[0].shares
    antenna = Antenna(data, **ORIGIN)
    assert share.mw_cm2 * ROUNDING >= antenna.column(*spot, floor_m, height_m)
    [(range_m, angle_deg)] = antenna.sights(*spot, [share.worst.height_m])
    assert share.worst.range_m == pytest.approx(range_m)
    assert angle_deg - 3 <= share.worst.angle_deg <= angle_deg + 0.001  # the grid is that coarse
    # The worst point often lies on a boundary between two rules, and either side may count.
    sides = [antenna.level(range_m * hair, share.worst.angle_deg * 0.9999) for hair in HAIRS]
    assert share.mw_cm2 <= 1.01 * max(sides)


@settings(max_examples=25)
@given(pointed_dishes(), pointed_dishes("B"), SPOTS, st.lists(SPOTS, min_size=2, max_size=3))
def test_no_spot_on_a_line_has_more_than_the_line(first, second, position, points):
    second["site"] |= {"east_m": position[0], "north_m": position[1]}
    [line] = result_of(first, second, places=[{"name": "P", "points": points}], **ORIGIN).places
    one, other = Antenna(first, **ORIGIN), Antenna(second, **ORIGIN)
    for start, end in pairwise(points):
        for spot in np.linspace(start, end, 40):
            summed = one.column(*spot, 0, 2, 9) + other.column(*(spot - position), 0, 2, 9)
            assert 100 * summed <= line.percent_of_limit * ROUNDING  # the limit is 1 mW/cm²
    there = {"name": "P", "points": [line.worst_spot]}
    [spot] = result_of(first, second, places=[there], **ORIGIN).places
    assert line.percent_of_limit <= 1.01 * spot.percent_of_limit


@settings(max_examples=60)
@given(pointed_dishes(), SPOTS, spread(0.01, 20), FLOORS)
def test_a_survey_bounds_every_spot_within_its_radius(data, spot, radius_m, floor_m):
    antenna = Antenna(data, **ORIGIN)
    bound = Survey([antenna.result], Tier.GENERAL, floor_m, 2).percent(*spot, radius_m)
    for step in range(24):
        out, turn = radius_m * (step % 3 + 1) / 3, 2.4 * step
        east, north = spot[0] + out * math.sin(turn), spot[1] + out * math.cos(turn)
        assert 100 * antenna.column(east, north, floor_m, 2, 9) <= bound * ROUNDING


@settings(max_examples=150)
@given(anything_anywhere(), SPOTS, spread(0.01, 300), FLOORS)
def test_a_survey_bounds_an_antenna_that_may_face_any_way(data, spot, radius_m, floor_m):
    antenna = Antenna(data | {"site": data["site"] | {"east_m": 0, "north_m": 0}})
    bound = Survey([antenna.result], Tier.GENERAL, floor_m, 2).percent(*spot, radius_m)
    out_m = math.hypot(*spot)
    distances = np.linspace(max(out_m - radius_m, 0), out_m + radius_m, 300)
    heights = floor_m - data["site"]["base_m"] + np.linspace(0, 2, 9)
    worst = antenna.at(distances[:, None], 0, heights).max()
    assert 100 * worst / antenna.result.limits[Tier.GENERAL] <= bound * ROUNDING


@settings(max_examples=12)
@given(anything_anywhere(), st.lists(SPOTS, min_size=20, max_size=20), spread(0.01, 50))
def test_a_field_of_antennas_is_the_sum_of_its_antennas(data, spots, radius_m):
    """So many are looked up in a table, which may err only a little, and only upward."""
    positions = [[20 * (number % 6), 20 * (number // 6)] for number in range(30)]
    many = result_of(with_value(data, "site.positions", positions)).stations
    one = result_of(data | {"site": data["site"] | {"east_m": 0, "north_m": 0}}).stations
    many, one = (Survey(stations, Tier.GENERAL, 0, 2) for stations in (many, one))
    offsets = (np.array(spots)[:, None] - positions).T
    exact = one.percent(*offsets).sum(axis=0)
    assert (many.percent(*np.array(spots).T) * ROUNDING >= exact / 1.001).all()
    assert np.median(many.percent(*np.array(spots).T) / exact) < 1.003
    aside = one.percent(offsets[0] + radius_m, offsets[1]).sum(axis=0)
    assert (many.percent(*np.array(spots).T, radius_m) * ROUNDING >= aside / 1.001).all()
