"""The examples are models to copy."""

import pytest

from studies.documents.faa_statement import faa_lacks
from studies.exposure.evaluate import evaluate
from studies.exposure.faa import Outcome
from studies.services.checklist import station_items, study_items
from studies.services.drafts import PlaceState, StationState
from studies.services.starter import example_studies

EXAMPLES = example_studies()


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.title)
def test_each_is_ready_and_leaves_nothing_on_the_checklist(example):
    result = evaluate(example)
    assert not result.draft
    assert not faa_lacks(result)
    items = [*study_items(example, has_stations=True)]
    places = [PlaceState(None, place) for place in result.places]
    for station in result.stations:
        items += station_items(StationState(None, station), places)
        if station.station.site.platform.stands:
            assert {"signs", "trained_staff"} <= set(station.station.measures)
    # The filings that the catalog comes from give no feed size for some antennas.
    assert [item.message for item in items if item.code != "feed_presumed"] == []


def test_the_truck_needs_no_faa_notice():
    [truck] = evaluate(next(e for e in EXAMPLES if "truck" in e.title)).stations
    around = truck.surroundings
    assert (around.elevation_deg, truck.station.site.top_height_m) == (20, 6.06)
    assert around.lower_edge_m + around.upright_m == pytest.approx(6.06, abs=0.005)
    assert truck.faa_reason.outcome is Outcome.NOT_REQUIRED


def test_the_gateway_is_eight_sets_inside_a_fence_and_the_vsats_are_a_blanket_network():
    gateway = evaluate(next(e for e in EXAMPLES if "gateway" in e.title))
    [antenna] = gateway.sets
    assert (len(antenna.names), len(antenna.positions)) == (2, 8)
    assert all(station.enclosed for station in gateway.stations)
    network = evaluate(next(e for e in EXAMPLES if "VSAT" in e.title))
    assert all(station.least_height_m for station in network.stations)
