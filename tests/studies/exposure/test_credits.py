"""What a station earns beside its beam, by what it states and where it points."""

import pytest

from tests.builders import refusal
from tests.studies.exposure.installations import (
    BY_HEIGHT,
    blocking,
    gate,
    gateway,
    panel,
    roof_yagi,
    site_of,
    transmitter,
    vsat,
    yagi,
)
from tests.studies.exposure.sites import codes

LOBES = {"side_lobe_db": 15, "side_lobe_from_deg": 15}
RANGE = {"center_height_m": 8, "min_elevation_deg": -5, "east_m": 0, "north_m": 0}
RANGE |= {"azimuth_from_deg": 170, "azimuth_to_deg": 190}


def forty(**changes):
    return gateway({"center_height_m": 2.2}, identical_at_site=40, **changes)


def big_dish(**antenna):
    dish = {"diameter_m": 13, "feed_diameter_cm": 40} | antenna
    return transmitter(
        dish, 56.8, 200, 6175, site={"center_height_m": 7.5, "min_elevation_deg": 15}
    )


def test_forty_dishes_fail_by_the_bulletin_and_are_told_of_the_statement():
    result = site_of(forty(), gate(150))
    assert result.places[0].percent_of_limit == pytest.approx(165.56, rel=0.001)
    assert result.draft
    assert [(r.code, r.field) for r in result.places[0].advice] == [
        ("statement_may_clear", "meets_25_209")
    ]


def test_a_place_in_the_beam_is_told_of_no_statement():
    assert site_of(forty(), gate(20, floor_m=12)).places[0].advice == ()


def test_forty_dishes_that_meet_the_envelope_pass():
    result = site_of(forty(meets_25_209=True), gate(15))
    assert result.places[0].percent_of_limit == pytest.approx(52.677, rel=0.002)
    assert result.stations[0].public_distance_m == pytest.approx(10.886, rel=0.002)
    assert not result.draft


def test_a_large_dish_keeps_its_feed_off_the_ground():
    result = site_of(big_dish(), gate(11))
    assert result.places[0].percent_of_limit == pytest.approx(40.766, rel=0.001)
    assert result.stations[0].safe_occupancy[0].distance_m["general"] == pytest.approx(
        7.4856, rel=0.002
    )
    assert not result.draft


def test_an_offset_feed_stands_well_outside_the_rim():
    [place] = site_of(big_dish(design="offset"), gate(11)).places
    assert place.percent_of_limit == pytest.approx(63_662, rel=0.001)


def test_a_panel_on_a_pole_passes_only_with_its_side_lobes():
    assert blocking(site_of(panel(4, measures=BY_HEIGHT))) == {"height_does_not_protect"}
    result = site_of(panel(4, measures=BY_HEIGHT, **LOBES), gate(6))
    assert result.places[0].percent_of_limit == pytest.approx(14.373, rel=0.001)
    assert not result.draft


def test_a_yagi_on_a_roof_passes_in_the_street_with_its_side_lobes():
    result = site_of(roof_yagi(11, side_lobe_db=15, side_lobe_from_deg=25), gate(10))
    assert result.places[0].percent_of_limit == pytest.approx(14.036, rel=0.001)
    assert result.stations[0].public_distance_m == pytest.approx(23.277, rel=0.002)
    assert not result.draft


def test_side_lobes_earn_nothing_without_a_minimum_elevation():
    site = {"min_elevation_deg": None}
    stated, plain = (site_of(panel(4, site, **lobes), gate(6)) for lobes in (LOBES, {}))
    assert stated.places[0].percent_of_limit == plain.places[0].percent_of_limit
    assert codes(stated.stations[0].warnings) == ["side_lobes_need_elevation"]


@pytest.mark.parametrize(
    ("data", "field"),
    [
        (panel(4, meets_25_209=True), "meets_25_209"),
        (transmitter({"diameter_m": 3}, 32, 5, 2050, meets_25_209=True), "meets_25_209"),
        (
            transmitter(
                {"shape": "elliptical", "width_m": 1, "height_m": 0.6}, 39, 5, meets_25_209=True
            ),
            "meets_25_209",
        ),
        (vsat(4, **LOBES), "side_lobe_db"),
        (panel(4, side_lobe_db=15), "side_lobe_from_deg"),
        (yagi(9, 5, side_lobe_from_deg=60), "side_lobe_db"),
        (panel(4, **LOBES | {"side_lobe_db": -15}), "side_lobe_db"),
    ],
)
def test_it_refuses_a_statement_that_does_not_fit(data, field):
    assert refusal(site_of, data).startswith(f"stations[0].{field}")


@pytest.mark.parametrize(
    ("points", "percent"), [([[-50, -70], [50, -70]], 336.83), ([[0, 60]], 0.021886)]
)
def test_a_test_range_may_aim_at_the_ground(points, percent):
    measures = ["restricted_access", "off_for_maintenance", "beam_into_terrain"]
    result = site_of(vsat(100, site=RANGE, measures=measures), {"name": "P", "points": points})
    assert result.places[0].percent_of_limit == pytest.approx(percent, rel=0.007)
    assert result.draft == (percent > 100)


@pytest.mark.parametrize("elevation_deg", [0, -90])
def test_the_ends_of_the_range_are_elevations_like_any_other(elevation_deg):
    [result] = site_of(vsat(4, site={"min_elevation_deg": elevation_deg})).stations
    assert result.safe_occupancy[0].elevation_deg == elevation_deg
    assert result.public_distance_m > 0


def test_an_antenna_that_aims_down_passes_through_level():
    site = {"center_height_m": 3, "min_elevation_deg": -60}
    result = site_of(vsat(1, site=site, measures=BY_HEIGHT))
    assert blocking(result) == {"within_reach"}  # level, its edge is 2.4 m up
    assert result.stations[0].faa_extent.top_height_m == pytest.approx(3.6)


def test_an_arc_uses_no_satellite_under_the_horizon():
    site = {"min_elevation_deg": -10, "arc_west_deg": -179, "arc_east_deg": -90}
    [result] = site_of(vsat(4, site=site), latitude_deg=40, longitude_deg=-80).stations
    assert result.surroundings.elevation_deg == pytest.approx(0, abs=1e-6)


def test_a_label_allows_for_a_beam_that_nobody_can_see():
    def every_side_m(**site):
        return site_of(vsat(100, site=site)).antennas[0].every_side_m("general")

    assert every_side_m() == pytest.approx(1.2, rel=0.01)
    assert every_side_m(platform="vessel") == pytest.approx(128.9, rel=0.001)  # √(PG/4πS)
    # A deck level with the center is in the beam until it is one diameter off the axis.
    deck = every_side_m(platform="vessel", center_height_m=9, min_elevation_deg=10)
    assert deck == pytest.approx(1.2 / 0.17365, rel=0.002)
