import datetime
import json

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from antennas import catalog
from antennas.models import Pattern
from fleet.models import Standing
from fleet.services import _states, call_signs_in_use
from studies.models import Revision, Station
from studies.services import places, stations, studies, undo
from tests.builders import ALL_MEASURES, KU, dish, station, stored, study
from tests.fleet.licenses import edit, grant, issue, issued, listed, ready, states, unready

ISSUED, CHANGED, CHECKING = ("issued", False), ("changed", False), ("checking", None)


def in_days(days):
    return (timezone.localdate() + datetime.timedelta(days=days)).isoformat()


@pytest.fixture
def site(client):
    site = issued(client, "Site", *(station(name=n, measures=ALL_MEASURES) for n in "AB"))
    assert states(client) == {"Site": ISSUED}
    return site


def antenna_of(draft):
    return draft.live_stations()[0].antenna


def test_each_study_has_one_state(client):
    stored(study(title="Empty"))
    unready("Unready"), ready("Ready"), issued(client, "Issued")
    edit(issued(client, "Changed"), "A", transmitter__power_w=21)
    edit(issued(client, "Broken"), "A", measures=[])
    assert states(client) == {
        "Empty": ("draft", True),
        "Unready": ("draft", True),
        "Ready": ("ready", False),
        "Issued": ISSUED,
        "Changed": CHANGED,
        "Broken": ("changed", True),
    }
    assert client.get("/studies/").text.count("Has a blocker") == 1
    assert listed(client, "state=changed") == ["Broken", "Changed"]
    assert listed(client, "state=blocked") == ["Broken"]
    assert listed(client, "sort=state")[::5] == ["Broken", "Issued"]


def put_through_the_api(client, site):
    url = f"/api/v1/studies/{site.pk}"
    client.put(url, client.get(url).json() | {"applicant": "X"}, content_type="application/json")


def save_a_row(client, site):
    row = site.live_stations()[0]
    row.antenna_ids = "K1"
    row.save()


CUT = {"plane": "azimuth", "component": "co", "frequency_mhz": 14250, "points": [[0, 43], [9, 20]]}
EDITS = {
    "a cell": lambda client, site: edit(site, "A", transmitter__power_w=19),
    "the filing": lambda client, site: studies.edit(site.pk, {}, {"applicant": "X"}),
    "the order": lambda client, site: stations.move_station(site.pk, site.stations.all()[0].pk, 1),
    "a place": lambda client, site: places.add_place(
        site.pk, {"name": "P"}, site.stations.all()[0].pk, 900
    ),
    "the API": put_through_the_api,
    "a row by itself": save_a_row,
    "a gain": lambda client, site: catalog.edit(
        antenna_of(site), {}, {"bands": [KU | {"gain_dbi": 43}]}
    ),
    "a measured cut": lambda client, site: Pattern.objects.create(antenna=antenna_of(site), **CUT),
}


@pytest.mark.parametrize("change", EDITS.values(), ids=EDITS)
def test_no_edit_leaves_a_state_stale(client, site, change):
    change(client, site)
    assert states(client)["Site"][0] == "changed"


def test_undoing_the_change_makes_it_issued_again(client, site):
    with undo.undoable(site.pk, "Power") as recording:
        edit(site, "A", transmitter__power_w=19)
    assert states(client) == {"Site": CHANGED}
    undo.undo(site.pk, recording.step.pk)
    assert states(client) == {"Site": ISSUED}


def test_the_expiry_never_changes_a_study(client, site):
    studies.edit(site.pk, {}, {"license_expires": "2041-01-01"})
    assert states(client) == {"Site": ISSUED}
    assert "The draft is the same as revision 1" in client.get(site.get_absolute_url()).text
    assert "same as revision 1" in issue(client, site).text


def test_a_band_that_the_study_does_not_use_does_not_change_it(client, site):
    c_band = {"low_mhz": 5850, "high_mhz": 6425, "gain_dbi": 35}
    catalog.edit(antenna_of(site), {}, {"bands": [KU | {"gain_dbi": 43.2}, c_band]})
    assert states(client) == {"Site": ISSUED}


def test_a_changed_study_can_be_issued_even_if_its_exhibit_reads_the_same(client, site):
    studies.edit(site.pk, {}, {"appendix_text": "Only the appendix has this."})
    assert states(client) == {"Site": CHANGED}
    issue(client, site)
    assert states(client) == {"Site": ISSUED}


def test_a_check_that_an_antennas_change_overtakes_is_not_stored(client, monkeypatch):
    site, assess = issued(client), _states.assess

    def overtaken(study):
        found = assess(study)
        catalog.edit(antenna_of(site), {}, {"diameter_m": 1.25})
        return found

    monkeypatch.setattr(_states, "assess", overtaken)
    assert states(client) == {"Site": CHECKING}


def test_a_large_study_says_that_it_is_being_checked_until_the_page_asks_again(client):
    stored(study(*(station(name=f"S{n}") for n in range(61)), title="Large"))
    assert states(client, "state=issued") == {"Large": CHECKING}
    assert "1 study is being checked" in client.get("/studies/").text
    assert "being checked" not in client.get("/studies/", HTTP_HX_TRIGGER="checking").text
    assert states(client) == {"Large": ("draft", True)}


def test_a_study_that_cannot_be_checked_is_not_ready_and_spares_the_list(client, monkeypatch):
    ready()
    monkeypatch.setattr(_states, "assess", lambda study: 1 / 0)
    assert states(client) == {"Site": ("draft", True)}


def test_another_version_checks_every_state_again(client, site):
    Standing.objects.update(version="2.9.0", state="draft")
    assert states(client) == {"Site": ISSUED}


def as_from_the_last_release():
    """Its rows lack the newer keys, and it has no stored state."""
    for row in Station.objects.all():
        site = {key: value for key, value in row.site.items() if key not in NEW_SITE_KEYS}
        Station.objects.filter(pk=row.pk).update(site=site)
    Revision.objects.update(version="2.0.0")
    Standing.objects.all().delete()


NEW_SITE_KEYS = ("positions", "on_building")


def test_an_upgrade_does_not_make_a_study_look_edited(client, site):
    as_from_the_last_release()
    assert states(client) == {"Site": ISSUED}
    assert "The draft is the same as revision 1" in client.get(site.get_absolute_url()).text
    assert "After the upgrade" not in client.get("/studies/").text


def test_nor_do_the_cuts_that_an_earlier_version_left_out_of_a_revision(client):
    site = issued(client, "Site", station(dish(patterns=[CUT]), measures=ALL_MEASURES))
    inputs = json.loads(site.revisions.get().inputs)
    del inputs["stations"][0]["antenna"]["patterns"]
    Revision.objects.update(inputs=json.dumps(inputs))
    as_from_the_last_release()
    assert states(client) == {"Site": ISSUED}
    assert "The draft is the same as revision 1" in client.get(site.get_absolute_url()).text

    Pattern.objects.create(antenna=antenna_of(site), **CUT | {"points": [[0, 43], [9, 30]]})
    assert states(client)["Site"][0] == "changed"


def test_the_upgrade_notice_names_each_study_with_a_new_blocker_issued_or_not(client):
    lossy = station(measures=ALL_MEASURES, transmitter={"line_loss_db": 9})
    was_issued, never_issued = issued(client, "Issued"), ready("Never issued", lossy)
    unready("Lacks its measures"), ready("Fine")
    edit(was_issued, "A", transmitter__line_loss_db=9)
    inputs = json.loads(was_issued.revisions.get().inputs)
    inputs["stations"][0]["transmitter"]["line_loss_db"] = 9
    Revision.objects.update(inputs=json.dumps(inputs))
    as_from_the_last_release()
    ready("Made since", lossy)

    def noticed():
        return [notice.study.title for notice in client.get("/studies/").context["blocked"]]

    assert noticed() == ["Issued", "Never issued"]
    assert states(client)["Issued"] == ("issued", True)
    edit(never_issued, "A", transmitter__line_loss_db=1)
    assert noticed() == ["Issued"]
    client.post("/studies/notice/dismiss/")
    assert noticed() == []


def test_the_list_sorts_by_call_sign_and_expiry_with_the_unknown_last(client):
    ready("beta", call_sign="e2", license_expires=in_days(400))
    ready("Gamma")
    grant(client, issued(client, "Alpha"), call_sign="E3", expires=in_days(200))
    assert listed(client, "sort=title") == ["Alpha", "beta", "Gamma"]
    assert listed(client, "sort=call_sign") == ["beta", "Alpha", "Gamma"]
    assert listed(client, "sort=-call_sign") == ["Alpha", "beta", "Gamma"]
    assert listed(client, "sort=expires") == ["Alpha", "beta", "Gamma"]
    assert listed(client, "expires=366") == listed(client, "q=e3") == ["Alpha"]
    assert len(listed(client, "sort=nonsense&state=%00&expires=x")) == 3
    assert call_signs_in_use(["E1", "E2", "e3"]) == ["E2", "e3"]


def test_the_list_is_searched_by_antenna(client):
    ready("North", station(dish(manufacturer="Ändrew", model="ES12")))
    south = ready("South", station(), station(dish(manufacturer="Ändrew", model="ES12"), name="B"))
    assert listed(client, "q=ändrew+es12") == ["South", "North"]
    stations.remove_station(south.pk, south.stations.get(name="B").pk)
    assert listed(client, "q=es12") == ["North"]


def test_the_home_page_names_licenses_within_ninety_days_of_expiry(client):
    for title, days in {"Later": 91, "Soon": 90, "Past": -1}.items():
        ready(title, license_expires=in_days(days))
    studies.put_aside(ready("Given up", license_expires=in_days(5)).pk)
    page = client.get("/", follow=True)
    assert [row.title for row in page.context["expiring"]] == ["Past", "Soon"]
    assert "2 licenses expire within 90 days or have expired" in " ".join(page.text.split())


def test_someone_with_one_study_sees_no_selection_and_no_filters(client):
    ready()
    assert not any(f'name="{name}"' in client.get("/studies/").text for name in ("study", "state"))


def test_the_list_takes_as_many_queries_for_many_studies(client):
    counts = []
    for more in (2, 8):
        for _ in range(more):
            ready()
        client.get("/studies/", HTTP_HX_TRIGGER="checking")
        with CaptureQueriesContext(connection) as queries:
            client.get("/studies/?state=ready&sort=call_sign")
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_the_apis_list_has_the_same(client):
    issued(client, "Issued", call_sign="E1", license_expires=in_days(30))
    unready("Draft")

    def items(query=""):
        return client.get(f"/api/v1/studies?{query}").json()["items"]

    keys = ("title", "call_sign", "license_expires", "state", "has_blocker")
    assert [[item[key] for key in keys] for item in items()] == [
        ["Draft", "", None, "draft", True],
        ["Issued", "E1", in_days(30), "issued", False],
    ]
    for query in ("state=issued", "expires_within_days=90", "sort=call_sign&limit=1"):
        assert [item["title"] for item in items(query)] == ["Issued"]
    assert len(items("q=acme")) == 2
    assert client.get("/api/v1/studies?sort=nonsense").status_code == 422
