"""Meter readings in a stored study."""

import json
import random

import pytest

from antennas import catalog
from studies.exposure.evaluate import evaluate
from studies.services import places, stations, studies, undo
from studies.services.drafts import draft_spec, study_state
from studies.services.history import history
from tests.builders import ALL_MEASURES, form_values, station, stored, study
from tests.studies.views.editing import save, words

SITE = {"center_height_m": 2, "min_elevation_deg": 5}
FACTS = {"date": "2026-06-01", "surveyor": "A. Field", "meter": "Probe", "calibrated": "2025-09-01"}
SURVEY = FACTS | {
    "power_w": {"A": 50},
    "worst_case": True,
    "readings": [{"place": "Gate", "mw_cm2": 0.02}],
}


def site(**more):
    hub = station(power_w=100, site=SITE, measures=ALL_MEASURES)
    far = station(name="Far", power_w=1)
    gate = {"name": "Gate", "distance_m": {"A": 6, "Far": None}}
    return stored(study(hub, far, places=[gate], **more))


@pytest.fixture
def draft(db):
    return site(surveys=[SURVEY])


def is_settled(draft):
    [place] = evaluate(draft_spec(draft)).places
    assert place.percent_of_limit > 100
    draft.refresh_from_db()
    assert study_state(draft).places[0].result.finding == place.finding
    return place.finding == "meets"


def test_a_survey_is_one_form_and_the_place_shows_both_figures(client):
    draft = site()
    url, hub = f"/studies/{draft.pk}/surveys/", draft.live_stations()[0]
    typed = FACTS | {f"power-{hub.pk}": "50", "worst_case": "on", "unit": "V/m"}
    typed |= {"mw_cm2-0": "6.14", "spot-1": "Under the feed", "mw_cm2-1": "2 W/m²"}
    page = client.post(url, form_values(client.get(url), **typed), follow=True)
    [survey] = draft_spec(draft).surveys
    assert [r.mw_cm2 for r in survey.readings] == pytest.approx([0.01, 0.2], rel=1e-4)
    assert survey.power_w == {"A": 50}
    # 0.01 mW/cm², at half the power, raised by 3 dB
    assert "3.99" in words(page).partition('-total"')[2].partition("</td>")[0]
    assert is_settled(draft)
    assert history(draft)[0].differences[0].label == "Survey of 2026-06-01"


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ({"mw_cm2-0": "0"}, "the least that it can show"),
        ({"mw_cm2-0": "1.2%"}, "of which limit?"),
        ({"mw_cm2-0": "lots"}, "not a number"),
        ({"mw_cm2-0": ""}, "at least one reading"),
        ({"spot-1": "gate.", "mw_cm2-1": "5"}, "Is this the place “Gate”?"),
        ({"mw_cm2-1": "5"}, "Say where it was taken"),
    ],
)
def test_a_bad_reading_is_refused_and_stays_in_the_form(client, draft, typed, said):
    url, before = f"/studies/{draft.pk}/surveys/1/", draft_spec(draft)
    assert said in client.post(url, form_values(client.get(url), **typed)).text
    assert draft_spec(draft) == before


def test_a_change_withdraws_the_worst_case_with_a_notice_until_it_is_stated_again(client, draft):
    url, hub = f"/studies/{draft.pk}/surveys/1/", draft.live_stations()[0]
    opened_before = form_values(client.get(url))
    answer = save(client, hub, "site.center_height_m", "1.9")
    assert "no longer counts as the worst case, because A changed" in words(answer)
    assert "has changed since you opened" in client.post(url, opened_before).text
    client.post(url, form_values(client.get(url)))
    assert not is_settled(draft)
    client.post(url, form_values(client.get(url), worst_case="on"))
    assert is_settled(draft)


def test_the_api_withdraws_it_too_and_a_faithful_put_does_not(client, draft):
    url = f"/api/v1/studies/{draft.pk}"
    data = client.get(url).json()
    client.put(url, json.dumps(data), content_type="application/json")
    assert is_settled(draft)
    data["places"][0]["distance_m"]["A"] = 5
    put = client.put(url, json.dumps(data), content_type="application/json")
    assert not put.json()["surveys"][0].get("worst_case")
    assert not is_settled(draft)


def test_a_survey_follows_renames_copies_and_a_removed_place(draft):
    hub, gate = draft.live_stations()[0], draft.live_places()[0]
    stations.edit_station(draft.pk, hub.pk, {}, {"name": "Hub"})
    places.edit_place(draft.pk, gate.pk, {}, {"name": "North gate"})
    [survey] = draft_spec(studies.duplicate(draft.pk)).surveys
    assert (survey.power_w, survey.readings[0].place) == ({"Hub": 50}, "North gate")
    assert survey.worst_case
    places.set_removed(draft.pk, gate.pk, True)
    assert draft_spec(draft).surveys[0].readings == ()
    places.set_removed(draft.pk, gate.pk, False)
    assert is_settled(draft)


def test_no_change_leaves_a_place_settled_by_a_reading_that_no_longer_covers_it(draft):
    chance, steps = random.Random(11), []
    hub, gate = draft.live_stations()[0], draft.live_places()[0]

    def edit(key, *values):
        return lambda: stations.edit_station(draft.pk, hub.pk, {}, {key: chance.choice(values)})

    def move(key, *values):
        return lambda: places.edit_place(draft.pk, gate.pk, {}, {key: chance.choice(values)})

    def resize():
        hub.antenna.refresh_from_db()
        catalog.edit(hub.antenna, {}, {"diameter_m": chance.choice([1.2] * 5 + [1.25])})

    def as_surveyed(spec):
        """Read from the study file alone: the physical facts, and a scale of 10 at most."""
        first, [place] = spec.stations[0], spec.places
        sent = first.transmitter
        facts = (first.site.center_height_m, first.site.min_elevation_deg, first.count_at_site)
        facts += (sent.frequency_mhz, first.antenna.diameter_m, first.gain_dbi)
        facts += (place.floor_m, place.distance_m[first.name])
        return facts == (2, 5, 1, 14250, 1.2, None, 0, 6) and sent.power_w * sent.carriers <= 500

    actions = [
        edit("transmitter.power_w", 100, 200, 600),
        edit("transmitter.carriers", 1, 1, 2),
        edit("name", "A", "Hub"),
        edit("notes.feed", "", "Shrouded."),
        edit("measures", ALL_MEASURES, ["monitored"]),
        edit("site.center_height_m", 2, 1.9),
        edit("site.min_elevation_deg", 5, 4),
        edit("transmitter.frequency_mhz", 14250, 14300),
        edit("identical_at_site", None, 2),
        edit("gain_dbi", None, 43.0),
        move("floor_m", 0, 0.2),
        move(f"distances.{hub.pk}", 6, 5),
    ]
    outcomes = []
    for _ in range(100):
        spec = draft_spec(draft)
        if steps and not as_surveyed(spec) and chance.random() < 0.6:
            undo.undo(draft.pk, steps.pop().pk)
        elif chance.random() < 0.15 or spec.stations[0].antenna.diameter_m != 1.2:
            resize()
        else:
            with undo.undoable(draft.pk, "Step") as recording:
                chance.choice(actions)()
            steps += filter(None, [recording.step])
        outcomes.append(is_settled(draft))
        assert outcomes[-1] == as_surveyed(draft_spec(draft))
    assert 20 < sum(outcomes) < 80
