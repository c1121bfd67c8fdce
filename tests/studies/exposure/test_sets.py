"""Several transmitters on one antenna, and several antennas from one station."""

import pytest

from intake.changes import with_value
from studies.services.result_file import result_data
from tests.builders import refusal
from tests.studies.exposure.installations import (
    BY_HEIGHT,
    NO_BEAM_MEASURE,
    blocking,
    fence,
    flat,
    gate,
    gateway,
    hub,
    site_of,
    two_bands,
    two_yagis,
    vsat,
    yagi,
)

EIGHT = [[east, north] for east in (-12, -4, 4, 12) for north in (-4, 4)]
LOW_MOUNT = {"center_height_m": 1.7, "min_elevation_deg": 10}


def test_two_beams_that_each_meet_the_limit_exceed_it_together():
    result = site_of(two_bands("transmits_with", measures=NO_BEAM_MEASURE))
    [summed] = result_data(result)["sets"]
    assert summed["stations"] == ["A", "B"]
    assert summed["keep_out_m"] == {"general": pytest.approx(113.85, rel=0.001), "occupational": 0}
    assert summed["percent_of_limit"]["near_field"]["general"] == pytest.approx(161.58, rel=0.001)
    assert list(summed["percent_of_limit"]) == ["near_field", "feed", "surface", "ground"]
    assert [station.keep_out_m["general"] for station in result.stations] == [0, 0]
    assert [remark.field for _, remark in result.blockers] == ["measures.beam"] * 2


def test_the_distances_to_keep_follow_the_sum():
    result = site_of(two_bands("transmits_with", site=LOW_MOUNT))
    for station in result.stations:
        assert station.safe_occupancy[0].distance_m["general"] == pytest.approx(15.522, rel=0.002)
        assert station.public_distance_m == pytest.approx(15.522, rel=0.002)
        assert "near_field" in station.regions_over("general")
    assert not result.draft


def test_bands_that_take_turns_keep_their_own_figures():
    result = site_of(two_bands("alternative_to", measures=NO_BEAM_MEASURE))
    assert (result.draft, result.sets) == (False, [])


def test_the_greatest_alternative_stands_for_its_member_and_its_count_for_all():
    louder = vsat(8, name="C", alternative_to="B", identical_at_site=3)
    result = site_of([vsat(1), vsat(2, name="B", transmits_with="A"), louder], gate(5, "ABC"))
    one_watt = 4.603 / 20 * 100  # percent, in the near field
    assert result.sets[0].names == ["A", "B"]
    assert result.sets[0].percent_of_limit["near_field"]["general"] == pytest.approx(
        9 * one_watt, 0.001
    )
    assert result.places[0].percent_of_limit == pytest.approx(3 * 9 * one_watt, rel=0.001)


def test_a_set_can_reach_a_category_that_no_member_does():
    alone, summed = (
        site_of(vsat(0.0027)),
        site_of([vsat(0.0027), vsat(0.0027, name="B", transmits_with="A")]),
    )
    # 4P over a feed one wavelength across is 3.1 mW/cm².
    assert [category.number for category in alone.stations[0].sign_categories] == [2]
    assert [category.number for category in summed.stations[0].sign_categories] == [2, 3]


def test_two_yagis_on_a_mast_are_added_on_the_ground():
    low = site_of(two_yagis(10.5))
    assert low.stations[0].public_distance_m == pytest.approx(7.8689, rel=0.002)
    assert blocking(low) == {"height_does_not_protect"}
    assert not site_of(two_yagis(16)).draft


def test_the_nearest_approach_is_judged_for_the_set_times_the_count():
    one = {"measures": [], "nearest_approach_m": 13}
    assert not site_of(yagi(16, 50, **one)).draft
    assert "measure_missing" in blocking(site_of(yagi(16, 50, identical_at_site=4, **one)))
    partner = yagi(16, 1, name="B", transmits_with="A", measures=[], nearest_approach_m=11)
    assert site_of([yagi(16, 50, **one), partner]).stations[0].needs == ["general"]


def test_members_cannot_be_at_different_distances():
    for far_m in (31, None):
        place = gate(30) | {"distance_m": {"A": 30, "B": far_m}}
        result = site_of(two_bands("transmits_with", site=LOW_MOUNT), place)
        assert blocking(result) == {"alternatives_apart"}


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("transmits_with", "B", "itself"),
        ("transmits_with", "Z", 'No station is named "Z"'),
        ("alternative_to", "A", "not both"),
        ("antenna.diameter_m", 1.8, "shape or size"),
        ("antenna.kind", "array", "kind"),
        ("site.platform", "vehicle", "platform"),
        ("site.center_height_m", 3, "height"),
        ("site.base_m", 3, "base"),
        ("site.min_elevation_deg", 0, "pointing"),
        ("site.positions", EIGHT, "position"),
        ("identical_at_site", 2, "number of identical antennas"),
    ],
)
def test_it_refuses_a_member_that_is_not_on_the_same_antenna(key, value, words):
    member = with_value(vsat(4, name="B", transmits_with="A", site={}), key, value)
    message = refusal(site_of, [vsat(4), member])
    assert message.startswith("stations[1].transmits_with")
    assert words in message


@pytest.mark.parametrize("link", ["transmits_with", "alternative_to"])
def test_it_refuses_a_chain_of_links(link):
    chain = [vsat(4), vsat(4, name="B", **{link: "A"}), vsat(4, name="C", transmits_with="B")]
    assert "stations[2].transmits_with" in refusal(site_of, chain)


def test_antennas_stacked_on_a_mast_are_told_to_state_the_lowest_height():
    lower, upper = two_yagis(10)
    assert "lowest height" in refusal(site_of, [lower, upper | {"site": {"center_height_m": 12}}])


@pytest.mark.parametrize(("outline", "percent"), [(fence(14, 6), 442.88), (fence(20, 12), 33.113)])
def test_each_of_eight_dishes_counts_where_it_stands(outline, percent):
    result = site_of(gateway({"positions": EIGHT, "barrier": "fence"}), outline)
    assert result.places[0].percent_of_limit == pytest.approx(percent, rel=0.007)
    assert result.draft == (percent > 100)
    assert result.stations[0].states_public_distance is False


def test_a_spot_gets_the_same_from_one_station_as_from_a_station_for_each_antenna():
    spot = {"name": "Door", "points": [[13, 5]]}
    each = [gateway({"east_m": e, "north_m": n}, name=f"{e} {n}") for e, n in EIGHT]
    together = site_of(gateway({"positions": EIGHT}), spot).places[0]
    assert together.percent_of_limit == pytest.approx(
        site_of(each, spot).places[0].percent_of_limit
    )


def test_a_typed_distance_is_multiplied_by_the_number_of_positions():
    placed, one = (site_of(gateway(site), gate(50)) for site in ({"positions": EIGHT}, {}))
    assert placed.places[0].percent_of_limit == pytest.approx(8 * one.places[0].percent_of_limit)


def test_eight_dishes_cannot_stand_on_one_marker():
    crowded = gateway({"east_m": 0, "north_m": 0}, identical_at_site=8)
    assert blocking(site_of(crowded, fence(13, 7))) == {"antennas_not_placed"}
    assert not site_of(crowded, gate(50)).draft


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (gateway({"positions": EIGHT[:1]}), "two positions or more"),
        (gateway({"positions": EIGHT, "east_m": 0, "north_m": 0}), "not both"),
        (gateway({"positions": EIGHT}, identical_at_site=7), "There are 8 positions"),
        (gateway({"positions": [[0, 0], [9, 0], [0, 1.8]]}), "Positions 1 and 3 are 1.8 m apart"),
        (yagi(9, 5, site={"positions": [[1, 1], [1, 1]]}), "the same"),
        (gateway({"positions": [[3 * n, 0] for n in range(201)]}), "the most is 200"),
    ],
)
def test_it_refuses_positions_that_cannot_be(data, words):
    assert words in refusal(site_of, data)


def test_a_study_has_at_most_400_positioned_antennas():
    rows = [gateway({"positions": [[3 * n, y] for n in range(200)]}, name=f"{y}") for y in (0, 9)]
    second_band = rows[0] | {"name": "Ka", "transmits_with": "0"}
    assert len(site_of([*rows, second_band]).antennas) == 2
    assert "401 antennas" in refusal(site_of, [*rows, hub(at=(0, 50))])
    states = [rows[0] | {"name": f"State {n}", "alternative_to": "0"} for n in range(19)]
    assert "4,200 positions" in refusal(site_of, [*rows, *states])


ROOF = {"barrier": "locked_roof", "base_m": 40}


def placed(east_m, **site):
    return {"east_m": east_m, "north_m": 0, "center_height_m": 30, "min_elevation_deg": 20} | site


@pytest.mark.parametrize(
    ("stations", "asks"),
    [
        (two_bands(), True),
        ([vsat(1), vsat(1, name="B", frequency_mhz=14500)], False),
        ([vsat(1, site=placed(0)), vsat(1, name="B", site=placed(0.59))], True),
        ([vsat(1, site=placed(0)), vsat(1, name="B", site=placed(0.6))], False),
        ([vsat(1, site=placed(0)), vsat(1, name="B", site=placed(0, base_m=0.7))], False),
        (two_yagis(10.5, link=None), True),
        ([yagi(9, 5, site=placed(0)), yagi(9, 5, name="B", site=placed(2.9))], True),
        ([yagi(9, 5, site=placed(0)), yagi(9, 5, name="B", site=placed(3))], False),
        ([yagi(9, 5, site=ROOF), yagi(9, 5, name="B", site=ROOF | {"base_m": 42})], True),
        ([yagi(9, 5, site=ROOF), yagi(9, 5, name="B", site=ROOF | {"base_m": 43})], False),
        ([yagi(9, 5, site=placed(0)), vsat(1, name="B", site=placed(0))], False),
    ],
)
def test_it_asks_whether_two_stations_share_an_antenna(stations, asks):
    blockers = [(name, remark.code) for name, remark in site_of(stations).blockers]
    assert blockers == [("B", "same_antenna_twice")] * asks


def test_each_of_the_three_answers_settles_the_question():
    first, second = two_bands()
    [(_, question)] = site_of([first, second]).blockers
    outcomes = []
    for cure in question.cures:
        [(key, value)] = cure.edits.items()
        result = site_of([first, with_value(second | {"accepted_warnings": {}}, key, value)])
        outcomes.append((result.draft, len(result.antennas), len(result.sets)))
    assert outcomes == [(False, 1, 1), (False, 1, 0), (False, 2, 0)]


def test_together_first_says_what_must_be_made_alike():
    lower, upper = two_yagis(16, link=None)
    [(_, question)] = site_of([lower, upper | {"site": {"center_height_m": 17}}]).blockers
    assert "one height" in question.cure.note


def test_neighbors_that_rely_on_height_are_added_where_they_stand():
    def mast(name, east_m, **site):
        spot = {"east_m": east_m, "north_m": 0, "center_height_m": 11.5}
        return yagi(16, 25, name=name, measures=BY_HEIGHT, site=spot | site)

    # Each gives 77% under itself.
    assert blocking(site_of([mast("A", 0), mast("B", 5)])) == {"height_does_not_protect"}
    assert not site_of([mast("A", 0), mast("B", 40)]).draft
    high_roof = {"lower_edge_height_m": 3, "min_elevation_deg": 30, "base_m": 6}
    dish = vsat(4, name="B", measures=BY_HEIGHT, site=high_roof | {"east_m": 120, "north_m": 0})
    assert not site_of([mast("A", 0), dish]).draft  # nobody stands in the air beside the mast


def test_panels_that_each_meet_the_limit_everywhere_can_exceed_it_together():
    def panel(name="A", east_m=None, **changes):
        """Its surface has 80% of the limit, and its beam 48%."""
        spot = {} if east_m is None else {"east_m": east_m, "north_m": 0}
        site = {"center_height_m": 3, "min_elevation_deg": 25} | spot
        return flat(0.8, None, 1, name=name, efficiency=0.6, site=site, **changes)

    assert not site_of(panel(measures=[], identical_at_site=2)).draft
    assert blocking(site_of(panel(measures=[], identical_at_site=3))) == {"measure_missing"}
    row = [panel(name, 3 * index, measures=["out_of_reach"]) for index, name in enumerate("ABC")]
    assert not site_of(row[:2]).draft
    assert blocking(site_of(row)) == {"height_does_not_protect"}
