"""Which station a blocker stands on, what its sum takes in, and results that a caller builds."""

import math
from dataclasses import fields, replace

import pytest

from studies.exposure import readiness
from studies.exposure.results import StationResult, StudyResult
from tests.studies.exposure.installations import (
    BY_HEIGHT,
    blocking,
    flat,
    gate,
    panel,
    site_of,
    transmitter,
    two_bands,
    vsat,
    yagi,
)


def raised_on(result, code):
    return [name for name, remark in result.blockers if remark.code == code]


def whip(name, reach_m, site, **changes):
    """It has 100% of the public's 0.2 mW/cm² at that range, and falls as its square."""
    power_w = 2 * 4 * math.pi * reach_m**2 / 2.56
    return yagi(0, power_w, 149, name=name, site=site, **changes)


def test_a_result_that_is_built_by_hand_has_its_blockers():
    found = site_of(vsat(20, measures=[]))
    [result] = found.stations
    built = StationResult(*(getattr(result, field.name) for field in fields(result)[:9]))
    assert [remark.code for remark in readiness.blockers(built)] == ["measure_missing"] * 3
    assert StudyResult(found.study, (built,), ()).draft


def test_the_blockers_follow_a_station_that_is_replaced():
    [guarded], [bare] = site_of(vsat(20)).stations, site_of(vsat(20, measures=[])).stations
    assert len(replace(guarded, station=bare.station).blockers) == 3
    assert replace(bare, station=guarded.station).blockers == []


@pytest.mark.parametrize(
    ("center_m", "count", "easts_m", "codes"),
    [
        (1, 2, [], set()),
        (1, 3, [], {"measure_missing"}),
        (3, 3, [0, 500, 1000], set()),
        (3, 3, [0, 1, 2], {"measure_missing"}),
    ],
)
def test_a_count_needs_a_measure_only_where_the_antennas_add_up(center_m, count, easts_m, codes):
    # Each surface has 80% of the limit. Each beam has 48%, and is all but gone at 500 m.
    site = {"center_height_m": center_m, "min_elevation_deg": 25}
    site["positions"] = [[east_m, 0] for east_m in easts_m]
    data = flat(0.8, None, 1, efficiency=0.6, site=site, identical_at_site=count, measures=[])
    assert blocking(site_of(data)) == codes


def test_a_weak_alternative_does_not_answer_for_an_excess_farther_out():
    weak = panel(10, name="B", alternative_to="A", transmitter={"power_w": 4})
    assert not site_of(weak | {"alternative_to": ""}, gate(2, "B")).draft
    assert raised_on(site_of([panel(10), weak], gate(2, "AB")), "exceeds_farther_out") == ["A"]


def test_an_excess_farther_out_blocks_if_any_station_is_level_with_the_place():
    on_the_balcony = whip("B", 0.1, {"base_m": 3, "center_height_m": 1})
    result = site_of([panel(13), on_the_balcony], gate(2, "AB", floor_m=3))
    assert raised_on(result, "exceeds_farther_out") == ["B"]


def test_an_excess_farther_out_blocks_though_no_station_gives_five_percent_of_it():
    crowd = [panel(10, name=f"P{n}", transmitter={"power_w": 0.25 + n / 1e4}) for n in range(40)]
    result = site_of(crowd, gate(2, [data["name"] for data in crowd]))
    assert raised_on(result, "exceeds_farther_out") == ["P39"]


def test_a_neighbor_counts_only_in_the_states_that_rely_on_height():
    def mast(east_m):
        return {"center_height_m": 7, "east_m": east_m, "north_m": 0}

    # A head is 5 m under each. A and B give 25% there, and B's alternative 400%.
    pair = [whip(name, 2.5, mast(east), measures=BY_HEIGHT) for name, east in (("A", 0), ("B", 4))]
    fenced = whip("C", 10, mast(4), alternative_to="B")
    assert not site_of([*pair, fenced]).draft
    on_height = site_of([*pair, fenced | {"measures": BY_HEIGHT}])
    assert raised_on(on_height, "height_does_not_protect") == ["A", "C"]


def test_a_duty_cycle_needs_a_basis_if_it_clears_the_street_under_a_neighbor():
    # In the street the whip gives up to 81%. The panel's beam adds 12%, or 24% at full duty.
    on_roof = whip("B", 9, {"base_m": 9, "center_height_m": 3, "east_m": 0, "north_m": 0})
    site = {"center_height_m": 3, "min_elevation_deg": 25, "east_m": 2, "north_m": 0}
    half = flat(0.8, None, 0.5, efficiency=0.6, site=site, transmitter={"duty_cycle_percent": 50})
    assert not site_of(half).draft
    assert blocking(site_of([half, on_roof])) == {"duty_cycle_unexplained"}


def test_a_member_that_states_no_radome_loss_gets_no_credit_for_one():
    covered, bare = two_bands("transmits_with")
    covered["antenna"] = covered["antenna"] | {"radome_loss_db": 10}
    [antenna] = site_of([covered, bare]).sets
    # 4P/A on a 2.4 m dish, for 1.5 W and 15 W.
    assert antenna.percent_of_limit["radome"]["general"] == pytest.approx(145.89, abs=0.01)


def test_a_dish_that_aims_down_is_as_tall_as_it_is_when_level():
    dish = transmitter({"diameter_m": 6}, 56, 1, site={"min_elevation_deg": -60})
    assert site_of(dish).stations[0].faa_extent.top_height_m == 6
