import pytest

from antennas import catalog
from antennas.models import Antenna
from antennas.starter import starter_antennas
from studies.exposure.evaluate import evaluate
from studies.models import Study
from studies.services import stations, studies
from studies.services.drafts import draft_spec
from studies.services.starter import example_studies, load_starter_data
from tests.builders import refusal, station, stored, study


def fence(draft):
    return evaluate(draft_spec(draft)).places[1]


def names(draft):
    return [row.name for row in draft.live_stations()]


def test_renaming_a_station_changes_no_sum(teleport):
    hub, radome, _ = teleport.live_stations()
    stations.edit_station(teleport.pk, hub.pk, {}, {"name": "Old hub"})
    stations.edit_station(teleport.pk, radome.pk, {}, {"name": "Hub"})
    assert fence(teleport).percent_of_limit == pytest.approx(99.701, rel=1e-4)


def test_a_new_station_leaves_each_place_incomplete(teleport):
    stations.add_station(teleport.pk, teleport.live_stations()[0].antenna, {"power_w": 1})
    assert fence(teleport).finding == "incomplete"


def test_a_removed_station_leaves_the_sum_and_returns_when_restored(teleport):
    radome = teleport.live_stations()[1]
    stations.remove_station(teleport.pk, radome.pk)
    assert [share.station for share in fence(teleport).shares] == ["Hub", "UHF"]
    stations.restore_station(teleport.pk, radome.pk)
    assert names(teleport) == ["Hub", "Radome", "UHF"]
    assert fence(teleport).percent_of_limit == pytest.approx(99.701, rel=1e-4)


def test_both_band_edges_become_two_neighbouring_stations(teleport):
    stations.split_at_band_edges(teleport.pk, teleport.live_stations()[0].pk)
    assert names(teleport) == ["Hub at 14,000 MHz", "Hub at 14,500 MHz", "Radome", "UHF"]
    low, high = draft_spec(teleport).stations[:2]
    assert (low.transmitter.frequency_mhz, high.transmitter.frequency_mhz) == (14000, 14500)
    assert low.site == high.site


def test_the_user_sets_the_order(teleport):
    last = teleport.live_stations()[2]
    for _ in range(3):
        stations.move_station(teleport.pk, last.pk, -1)
    assert names(teleport) == ["UHF", "Hub", "Radome"]


def test_a_new_antenna_does_not_inherit_the_old_ones_gain(teleport):
    hub, radome, _ = teleport.live_stations()
    stations.edit_station(teleport.pk, radome.pk, {}, {"gain_dbi": 40.0})
    stations.change_antenna(teleport.pk, radome.pk, hub.antenna, {})
    assert evaluate(draft_spec(teleport)).stations[1].source.gain_dbi == 52.6


def test_a_duplicate_is_whole_and_independent(teleport):
    before = draft_spec(teleport)
    copy = studies.duplicate(teleport.pk)
    assert draft_spec(copy).model_copy(update={"title": before.title}) == before
    stations.remove_station(copy.pk, copy.live_stations()[1].pk)
    assert draft_spec(teleport) == before


def test_the_201st_station_is_refused(db):
    full = stored(study(*(station(name=f"S{number}") for number in range(200))))
    assert "at most 200" in refusal(stations.copy_station, full.pk, full.live_stations()[0].pk)


def test_starter_data_never_overwrites_or_revives(db):
    load_starter_data()
    antennas, examples = Antenna.objects.count(), len(example_studies())
    assert antennas >= len(starter_antennas())
    assert Study.objects.count() == examples
    antenna = Antenna.objects.get(model="1123")
    catalog.edit(antenna, {}, {"model": "Renamed"})
    studies.put_aside(Study.objects.first().pk)
    load_starter_data()
    assert (Antenna.objects.count(), studies.search().count()) == (antennas, examples - 1)
    assert not Antenna.objects.filter(model="1123").exists()
