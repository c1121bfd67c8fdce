"""The keys for EIRP, heights, positions, pointing and reasons, from their cells to every copy."""

import json
import random

import pytest

from antennas import catalog
from antennas.patterns.cut import Cut
from studies.exposure.evaluate import evaluate
from studies.exposure.site import Site
from studies.exposure.station import StationSpec, Transmitter
from studies.services import studies
from studies.services.drafts import draft_spec, filing_of, station_states
from studies.services.study_file import read_study
from studies.views.cells import STATION_KEYS
from tests.builders import ALL_MEASURES, dish, station, stored, study
from tests.studies.views.editing import block, entry, errors, post, save, undo, words

DUTY = "transmitter.duty_cycle_percent"
# Denver's look angles toward 34.5° W are as filed with the FCC: 102.8° and 6.5°.
DENVER = {"latitude_deg": "39 16 34 N", "longitude_deg": "104 48 27 W"}


@pytest.fixture
def row(hub):
    return hub.live_stations().get()


def save_pair(client, row, first, second):
    (_, partner_text), (key, text) = first, second
    return save(client, row, key, text, partner_text=partner_text, partner_seen="null")


def test_every_field_of_a_station_has_a_cell():
    own = set(StationSpec.model_fields) - {"antenna", "transmitter", "site", "measures"}
    nested = {f"transmitter.{name}" for name in Transmitter.model_fields}
    nested |= {f"site.{name}" for name in Site.model_fields if name != "airports"}
    assert own <= {key.partition(".")[0] for key in STATION_KEYS}
    assert nested <= set(STATION_KEYS)


def test_typed_keys_reach_the_history_a_duplicate_and_the_study_file(client, hub, row):
    for key, text in {
        "transmitter.eirp_dbw": "70",
        DUTY: "50",
        "transmitter.duty_cycle_basis": "TDMA frame",
        "site.center_height_m": "10 ft",
        "site.base_m": "-2",
        "site.barrier": "fence",
        "identical_at_site": "3",
        "accepted_warnings.area_overstated": "As surveyed",
    }.items():
        assert save(client, row, key, text).status_code == 200
    spec = draft_spec(hub).stations[0]
    assert (spec.transmitter.eirp_dbw, spec.transmitter.duty_cycle_basis) == (70, "TDMA frame")
    assert (spec.site.center_height_m, spec.site.base_m, spec.site.barrier) == (3.048, -2, "fence")
    assert (spec.identical_at_site, spec.accepted_warnings["area_overstated"]) == (3, "As surveyed")
    assert draft_spec(studies.duplicate(hub.pk)).stations[0] == spec
    filed, _ = read_study(client.get(f"/studies/{hub.pk}/study.json").getvalue())
    assert filed.stations[0] == spec
    history = client.get(f"/studies/{hub.pk}/history/").text
    for said in ("70 dBW", "TDMA frame", "3.048 m", "A fence with a locked gate", "As surveyed"):
        assert said in history


def test_the_eirp_replaces_the_power_in_one_step(client, hub, row):
    save(client, row, "transmitter.carriers", "2")
    answer = save(client, row, "transmitter.eirp_dbw", "72.6").json()
    assert (row.transmitter["power_w"], row.transmitter["carriers"]) == (None, 1)
    assert f"station-{row.pk}-transmitter-power_w" in answer["changed"]
    assert "<b>2.218</b>" in answer["html"]  # 72.6 dBW less 52.6 dBi is the hub's 100 W
    undo(client, hub)
    row.refresh_from_db()
    assert [row.transmitter[key] for key in ("power_w", "eirp_dbw", "carriers")] == [100, None, 2]


@pytest.mark.parametrize(("text", "answers"), [("0.5", ["50%", "0.5%"]), ("1", ["100%", "1%"])])
def test_a_small_bare_duty_cycle_is_a_question(client, row, text, answers):
    response = save(client, row, DUTY, text)
    assert (response.status_code, response.json()["answers"]) == (422, answers)
    assert row.transmitter["duty_cycle_percent"] == 100
    stored_cells = save(client, row, DUTY, answers[1]).json()["stored"]
    assert stored_cells[f"station-{row.pk}-transmitter-duty_cycle_percent"]["text"] == answers[1]


def test_half_a_position_waits_for_the_other_half(client, row):
    assert save(client, row, "site.east_m", "12").json()["waits"]
    assert row.site["east_m"] is None
    assert save_pair(client, row, ("site.east_m", "12"), ("site.north_m", "-3")).status_code == 200
    assert (row.site["east_m"], row.site["north_m"]) == (12, -3)
    assert "Clear “North” too" in save(client, row, "site.east_m", "").json()["says"]


def test_an_arc_needs_its_sides_and_shows_its_look_angles(client, hub, row):
    coordinates = {"partner_text": DENVER["latitude_deg"], "partner_seen": "null", "seen": "null"}
    bare = post(client, hub, "cell", key="longitude_deg", text="104.8", **coordinates)
    assert "Add E or W" in bare.json()["says"]
    post(client, hub, "cell", key="longitude_deg", text=DENVER["longitude_deg"], **coordinates)

    west, east = "site.arc_west_deg", "site.arc_east_deg"
    assert "Add E or W" in save_pair(client, row, (west, "101"), (east, "34.5 W")).json()["says"]
    hidden = save_pair(client, row, (west, "60 E"), (east, "70 E")).json()
    assert ("no satellite on this arc" in hidden["says"], "waits" in hidden) == (True, False)
    answer = save_pair(client, row, (west, "-101"), (east, "34.5 W")).json()
    assert answer["stored"][f"station-{row.pk}-site-arc_west_deg"]["text"] == "101° W"
    assert "<td>102.8°</td> <td>6.5°</td>" in words(client.get(row.get_absolute_url()))


def test_a_barrier_that_does_not_suit_the_platform_is_cleared_and_not_offered(client, row):
    save(client, row, "site.barrier", "fence")
    answer = save(client, row, "site.platform", "vessel").json()
    offered = answer["stored"][f"station-{row.pk}-site-barrier"]["offered"]
    assert (row.site["barrier"], offered) == (None, ["", "cordon", "restricted_deck"])


def test_a_place_takes_a_floor_and_points_and_names_its_worst_point(client):
    site = {"east_m": 0, "north_m": 0, "center_height_m": 2, "min_elevation_deg": 45}
    draft = stored(study(station(site=site)))
    first = draft.live_stations()[0]
    fence = {"name": "Fence", "tier": "general", "height_m": "2", "floor_m": "1"}
    fence |= {"station": first.pk, "points": "-10, 20; 10, 20"}
    client.post(f"/studies/{draft.pk}/places/", {f"place-{k}": v for k, v in fence.items()})
    place = draft.live_places().get()
    assert (place.floor_m, place.points) == (1, [[-10, 20], [10, 20]])

    shown = words(save(client, place, "points", "30 ft, 5; 30 ft, 40"))
    assert place.points == [[9.144, 5], [9.144, 40]]
    assert "Clear of the beam, short of the far field. Worst at a height of" in shown
    assert "Worst spot: 9.14 m east" in shown
    for text in ("1,500, 20", "1; 2", "1 000, 2", "0, 0; " * 201, "1e9, 0"):
        assert save(client, place, "points", text).status_code == 422


def test_a_cure_is_one_click_and_only_the_one_that_was_shown(client):
    draft = stored(study(station(transmitter={"duty_cycle_percent": 0.5}, measures=ALL_MEASURES)))
    row = draft.live_stations()[0]
    assert 'data-label="Use 50%"' in client.get(draft.get_absolute_url()).text

    def cure(label):
        offer = [f"station-{row.pk}", "duty_cycle_doubtful", label]
        return post(client, draft, "cures", cures=json.dumps([offer]))

    assert "has changed since" in errors(cure("Use 20%"))
    assert cure("Use 50%").status_code == 200
    assert draft_spec(draft).stations[0].transmitter.duty_cycle_percent == 50
    assert "duty_cycle_doubtful" not in client.get(draft.get_absolute_url()).text


def test_a_reason_settles_a_blocker_and_can_be_withdrawn(client):
    draft = stored(study(station(declared_eirp_dbw=70, measures=ALL_MEASURES)))
    row, key = draft.live_stations()[0], "accepted_warnings.form_312_disagrees"
    assert f'class="reason" data-key="{key}"' in words(client.get(draft.get_absolute_url()))
    block(client, draft, [entry(row, key, "An amendment is pending")], how="reason")
    page = words(client.get(draft.get_absolute_url()))
    assert ('class="blocker' in page, "Accepted: An amendment is pending" in page) == (False, True)
    assert 'class="blocker' in words(save(client, row, key, ""))


def test_a_measured_cut_reaches_the_draft_until_it_is_removed(client):
    draft = stored(study(station(dish(), site={"min_elevation_deg": 10})))
    antenna, url = draft.live_stations()[0].antenna, draft.get_absolute_url()
    assert "A measured pattern rises" not in client.get(url).text
    # The envelope is 32 − 25·log 10 = 7 dBi at 10°.
    points = [[0, 43.2], [1, 30], [2, 15], [9, 0], [10, 12], [11, 0], [60, -10]]
    cut = Cut.read({"plane": "azimuth", "frequency_mhz": 14250, "points": points})
    catalog.add_cuts(antenna, [cut])
    assert "A measured pattern rises 5.00 dB" in client.get(url).text
    antenna.cuts.get().delete()
    assert "A measured pattern rises" not in client.get(url).text


@pytest.mark.parametrize("seed", range(5))
def test_the_editor_finds_the_same_excess_in_a_rough_cut_as_the_exhibit(db, seed):
    chance = random.Random(seed)
    points = [[n / 4, chance.gauss(20 - min(abs(n) / 4, 30), 3)] for n in range(-300, 301)]
    cut = {"plane": "azimuth", "frequency_mhz": 14250, "points": points}
    draft = stored(study(station(dish(patterns=[cut]))))
    [state], [printed] = (
        station_states(draft, filing_of(draft)),
        evaluate(draft_spec(draft)).stations,
    )
    assert (
        state.result.surroundings.off_axis.excess_db == printed.surroundings.off_axis.excess_db > 0
    )
