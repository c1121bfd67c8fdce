"""The side view against the numbers that the findings use."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely

from drawing.canvas import PALE_ZONE
from studies.documents.figures.side_view import side_view
from studies.documents.figures.zones import zones
from studies.exposure.limits import Finding, Tier
from tests.builders import dish, ellipse, one, result_of, station, yagi

SITE = {"lower_edge_height_m": 1, "min_elevation_deg": 10}
STATIONS = {
    "dish": station(power_w=40, site=SITE),
    "feed alone": station(power_w=1, site=SITE),
    "side lobes over the limit": station(power_w=3000, site=SITE),
    "steep": station(power_w=400, site=SITE | {"min_elevation_deg": 80}),
    "no elevation": station(power_w=40, site={"lower_edge_height_m": 3}),
    "ellipse": station(ellipse(), site=SITE),
    "array": station(dish(kind="array"), power_w=40, site=SITE),
    "yagi": station(yagi(), 50, 401, site={"lower_edge_height_m": 4}),
}


def exceeds(result, tier, x, z):
    """At points about the antenna's center, by the angle that the method states."""
    lowest = result.station.site.min_elevation_deg or -90
    angles = np.maximum(lowest - np.degrees(np.arctan2(z, np.abs(x))), 0)
    return result.surroundings.field.at(np.hypot(x, z), angles) > result.limits[tier]


@pytest.mark.parametrize("tier", Tier)
@pytest.mark.parametrize("name", STATIONS)
@pytest.mark.parametrize("within_m", [5, 60, 2000])
def test_a_zone_holds_every_point_over_the_limit_and_little_else(name, tier, within_m):
    result, random = result_of(STATIONS[name]).stations[0], np.random.default_rng(1)
    [outline] = zones(result, tier, within_m)
    ranges, bearings = within_m * random.random(20_000) ** 2, random.uniform(0, 7, 20_000)
    x, z = ranges * np.cos(bearings), ranges * np.sin(bearings)
    shaded, over = (
        shapely.intersects_xy(shapely.Polygon(outline), x, z),
        exceeds(result, tier, x, z),
    )
    assert over.any()
    assert shaded[over].all()
    # What is shaded but meets the limit lies within half a percent of the drawing's size.
    x, z, turns = x[shaded, None], z[shaded, None], np.linspace(0, 2 * np.pi, 17)
    slack = np.minimum(within_m / 200, np.hypot(x, z))
    around = exceeds(result, tier, x + slack * np.cos(turns), z + slack * np.sin(turns))
    assert (around.any(axis=1) | (slack[:, 0] < within_m / 200)).all()


def test_nothing_is_shaded_where_nothing_exceeds():
    result = one(dish(feed_diameter_cm=10), power_w=0.001, site=SITE)
    assert not list(zones(result, Tier.GENERAL))
    assert "at any distance" in side_view(result, []).caption


def drawn(view):
    """The general population's zone, the places' posts and their rings, in points."""

    def corners(path):
        first_run = path.get("d").split("M")[1]
        return np.array(re.findall(r"-?[\d.]+", first_run), dtype=float).reshape(-1, 2)

    parts = list(ElementTree.fromstring(view.svg))
    [zone] = [shapely.Polygon(corners(p)) for p in parts if p.get("fill") == PALE_ZONE][:1]
    columns = [shapely.LineString(corners(p)) for p in parts if p.get("stroke-width") == "1.8"]
    rings = [shapely.Point(p.get("cx"), p.get("cy")) for p in parts if p.get("r") == "2.2"]
    return zone, columns, rings


def test_a_place_touches_the_shading_only_if_it_exceeds_and_its_ring_is_there():
    columns = {3: (-6, 2), 4: (10, 2), 20: (10, 2), 25: (19, 2), 30: (10, 12), 45: (14, 0.5)}
    places = [
        {"name": f"At {far}", "distance_m": {"A": far}, "floor_m": floor, "height_m": height}
        for far, (floor, height) in columns.items()
    ]
    result = result_of(station(power_w=100, site=SITE | {"base_m": 10}), places=places)
    findings = [place.finding is Finding.EXCEEDS for place in result.places]
    assert findings == [False, True, False, True, True, False]
    view = side_view(result.stations[0], result.places)
    zone, posts, rings = drawn(view)
    assert [zone.intersects(post) for post in posts] == findings
    assert [zone.distance(ring) < 0.2 for ring in rings] == findings
    assert all(post.distance(ring) < 0.2 for post, ring in zip(posts, rings, strict=True))
    assert side_view(result.stations[0], result.study.places) == view


def test_the_caption_gives_the_safe_occupancy_distance():
    result = one(power_w=40, site=SITE)
    stated = float(re.search(r"beyond ([\d.]+)", side_view(result, []).caption)[1])
    # The head of a 2 m person is one diameter from the axis, with the center 1.591 m up.
    assert stated == pytest.approx(1.2 / np.sin(np.radians(10)) + 0.409 / 0.1763, abs=0.02)


def test_a_place_behind_a_sector_is_not_drawn_in_the_beam():
    site = SITE | {"east_m": 0, "north_m": 0, "azimuth_from_deg": 150, "azimuth_to_deg": 210}
    places = [{"name": "Door", "points": [[0, 5]]}, {"name": "Wall", "points": [[-1, -5], [1, -5]]}]
    result = result_of(station(power_w=40, site=site), places=places)
    view = side_view(result.stations[0], result.places)
    assert len(drawn(view)[1]) == 1
    assert re.search(
        r"worst point: \(2\)\sWall at its worst spot.*does not face them: \(1\)\sDoor", view.caption
    )


@pytest.mark.parametrize(("name", "flat"), [("dish", False), ("array", True)])
def test_only_a_reflector_is_drawn_as_a_dish(name, flat):
    svg = side_view(result_of(STATIONS[name]).stations[0], []).svg
    [face] = [p.get("d") for p in ElementTree.fromstring(svg) if p.get("stroke-width") == "2.0"]
    line = shapely.LineString(np.array(re.findall(r"[\d.]+", face), dtype=float).reshape(-1, 2))
    assert (line.convex_hull.area < line.length / 4) == flat


@pytest.mark.parametrize("elevation_deg", [0, -10, -90])
def test_a_beam_at_or_under_the_horizon_stays_in_the_frame(elevation_deg):
    result = one(site={"center_height_m": 8, "min_elevation_deg": elevation_deg})
    svg = ElementTree.fromstring(side_view(result, []).svg)
    axis = next(part.get("d") for part in svg if part.get("stroke-dasharray") == "5 3")
    (_, start_y), (end_x, end_y) = np.array(re.findall(r"[\d.]+", axis), dtype=float).reshape(2, 2)
    _, _, width, height = map(float, svg.get("viewBox").split())
    assert start_y <= end_y < height
    assert end_x < width
