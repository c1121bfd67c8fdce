"""Positions, sectors, arcs and fences. A separate program worked the percentages."""

import pytest

from studies.exposure.coordinates import LATITUDE, LONGITUDE, read_coordinates, show_longitude
from studies.services.form_312 import schedule_b
from studies.services.result_file import result_data
from tests.builders import refusal, result_of
from tests.studies.exposure.sites import VIRGINIA, codes, ku, mount

HERE = {"east_m": 0, "north_m": 0}
IN_THE_BEAM = 572.58


def facing(first_deg, last_deg, elevation_deg=20, antenna=None):
    sector = {"azimuth_from_deg": first_deg, "azimuth_to_deg": last_deg}
    return ku(2.4, 100, antenna, site=mount(1, elevation_deg, **HERE, **sector))


def on_arc(west, east, diameter_m=4.5, power_w=400, name="A", **site):
    arc = {"lower_edge_height_m": 1, "arc_west_deg": west, "arc_east_deg": east}
    return ku(diameter_m, power_w, name=name, site=HERE | arc | site)


def at(points, *stations, distance_m=None, **study):
    place = {"name": "P", "points": points, "distance_m": distance_m or {}}
    return result_of(*stations, places=[place], **study)


@pytest.mark.parametrize(
    ("data", "points", "percent"),
    [
        (facing(150, 220), [[0, 5]], 5.7258),
        (facing(150, 220), [[0, -5]], IN_THE_BEAM),
        (facing(340, 30), [[0, 5]], IN_THE_BEAM),
        (facing(0, 360), [[0, 5]], IN_THE_BEAM),
        (facing(180, 180, 10), [[-40, -8], [55, -8]], IN_THE_BEAM),
    ],
    ids=["behind", "in front", "through north", "all around", "between two posts"],
)
def test_a_place_is_judged_by_where_the_dish_may_point(data, points, percent):
    result = at(points, data)
    assert result.places[0].percent_of_limit == pytest.approx(percent, rel=0.01)
    assert result.draft == (percent > 100)


def test_the_worst_spot_of_a_fence_is_where_the_beam_crosses_it():
    [fence] = result_data(at([[-40, -8], [55, -8]], facing(180, 180, 10)))["places"]
    assert fence["worst_spot"] == [pytest.approx(0, abs=2.4), -8]
    assert fence["shares"][0]["rule"] == "in_beam"


def test_where_a_whole_fence_is_alike_its_worst_spot_is_the_nearest():
    [fence] = at([[-40, -30], [10, -30], [10, -60]], facing(150, 220)).places
    assert fence.worst_spot == pytest.approx((0, -30))


def test_a_typed_distance_wins_over_the_points_and_has_no_bearing():
    typed, unreached = (at([[0, 50]], facing(150, 220), distance_m={"A": far}) for far in (5, None))
    assert typed.places[0].percent_of_limit == pytest.approx(IN_THE_BEAM, rel=0.001)
    assert unreached.places[0].shares == ()


def test_a_station_with_neither_position_nor_distance_leaves_a_place_incomplete():
    [place] = at([[0, 5]], facing(150, 220), ku(1.2, 4, name="B")).places
    assert (place.finding, place.missing) == ("incomplete", ("B",))


def test_an_array_keeps_every_azimuth():
    result = at([[0, 5]], facing(150, 220, antenna={"kind": "array", "feed_diameter_cm": None}))
    assert result.places[0].percent_of_limit == pytest.approx(IN_THE_BEAM, rel=0.001)
    assert codes(result.stations[0].warnings) == ["pointing_not_limited"]


@pytest.mark.parametrize(
    ("sector", "study", "warns"),
    [
        ((220, 150), {}, True),
        ((150, 220), {}, False),
        ((340, 200), {}, False),
        ((150, 220), {"latitude_deg": -33, "longitude_deg": 151}, True),
    ],
)
def test_it_warns_of_a_sector_that_faces_the_pole(sector, study, warns):
    [result] = result_of(facing(*sector), **study).stations
    assert ("sector_faces_pole" in codes(result.warnings)) == warns


def test_an_arc_sets_the_pointing_and_the_lowest_elevation():
    result = at([[-12, -5]], on_arc(-139, -87), **VIRGINIA)
    [data] = result_data(result)["stations"]
    assert data["look_angles"] == {
        "west": pytest.approx({"azimuth_deg": 250.39, "elevation_deg": 14.28}, abs=0.01),
        "east": pytest.approx({"azimuth_deg": 193.19, "elevation_deg": 44.31}, abs=0.01),
    }
    assert data["safe_occupancy"][0]["general_m"] == pytest.approx(13.605, rel=0.01)
    assert result.places[0].percent_of_limit == pytest.approx(642.53, rel=0.01)
    rows = dict(schedule_b(result.stations[0]))
    assert (rows["Azimuth, eastern limit"], rows["Elevation, eastern limit"]) == ("193.2°", "44.3°")


def test_stations_are_summed_at_each_spot_of_a_fence():
    dishes = on_arc(-125, -60), on_arc(-101, -101, 2.4, 200, "B", east_m=12)
    fence = [[-25, 15], [30, 15], [30, -20], [-25, -20], [-25, 15]]
    assert at(fence, *dishes, **VIRGINIA).places[0].percent_of_limit == pytest.approx(
        17.877, rel=0.01
    )


@pytest.mark.parametrize(
    ("latitude", "longitude", "satellite", "filed"),
    [
        ("39°16′34″ N", "104°48′27″ W", "34.5° W", (102.8, 6.5)),
        ("41°27′05.8″ N", "73°17′20.6″ W", "43° W", (138.5, 33.0)),
        ("45°51′46.4″ N", "122°23′44.3″ W", "169° E", (254.3, 6.1)),
    ],
)
def test_look_angles_are_those_of_fcc_registrations(latitude, longitude, satellite, filed):
    result = result_of(on_arc(satellite, satellite), latitude_deg=latitude, longitude_deg=longitude)
    angles = result.stations[0].look_angles["west"]
    assert (angles.azimuth_deg, angles.elevation_deg) == pytest.approx(filed, abs=0.1)


def test_an_arc_may_cross_the_date_line():
    hawaii = {"latitude_deg": 21.3, "longitude_deg": -157.9}
    result = at([[-7, -2]], on_arc("150 E", "170 W"), **hawaii)
    assert result.places[0].finding == "exceeds"
    assert at([[7, 2]], on_arc("150 E", "170 W"), **hawaii).places[0].finding == "meets"


@pytest.mark.parametrize(
    ("data", "study", "words"),
    [
        (on_arc(-139, -87), {}, "needs the study's latitude and longitude"),
        (on_arc(87, 139), VIRGINIA, "no satellite on this arc is above the horizon"),
        (on_arc(-139, -130, min_elevation_deg=40), VIRGINIA, "above the minimum elevation of 40°"),
        (on_arc("139", "87 W"), VIRGINIA, "could be east or west"),
        (facing(150, 220, None), {}, "needs a minimum elevation"),
        (facing(150, None), {}, "needs both its azimuths"),
        (ku(1.2, 4, site={"east_m": 100_001, "north_m": 0}), {}, "site.east_m"),
        (ku(1.2, 4), {"places": [{"name": "P", "points": [[0, 0]] * 201}]}, "the most is 200"),
        (ku(1.2, 4), {"places": [{"name": "P", "points": [3, 4]}]}, "must be a pair"),
    ],
)
def test_it_refuses_and_says_why(data, study, words):
    assert words in refusal(result_of, data, **study)


@pytest.mark.parametrize(
    "text",
    [
        "104°48′27″ W",
        "104 48 27 W",
        "W104-48-27",
        "104d 48m 27s west",
        "-104.8075",
        "104° 48.45' W",
    ],
)
def test_a_longitude_is_read_as_people_write_it(text):
    assert LONGITUDE.read(text, ".") == pytest.approx(-104.8075)
    assert show_longitude(LONGITUDE.read(text, ".")) == "104°48′27.0″\u00a0W"


@pytest.mark.parametrize("text", ["39 61 00 N", "91 N", "39 E", "-39 S", "39.5 16 N", "north"])
def test_an_impossible_latitude_is_refused(text):
    assert "39" in refusal(LATITUDE.read, text, ".")


@pytest.mark.parametrize(
    ("text", "position"),
    [
        ("39°16′34″ N, 104°48′27″ W (NAD 83)", pytest.approx((39.27611, -104.8075))),
        ("39.27611, -104.8075", pytest.approx((39.27611, -104.8075))),
        ("Long 104.8075 W Lat 39.27611 N", pytest.approx((39.27611, -104.8075))),
        ("39.27611, 104.8075", None),
        ("Throughout the United States", None),
    ],
)
def test_free_text_is_read_only_where_it_has_one_meaning(text, position):
    assert read_coordinates(text) == position
