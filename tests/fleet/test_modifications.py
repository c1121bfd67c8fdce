import datetime
from pathlib import Path

import pytest

from antennas import catalog
from antennas.spec import AntennaSpec
from fleet.models import Grant
from studies.changes import changes_of
from studies.exposure.evaluate import evaluate
from studies.models import Study
from studies.services import places, stations, studies, undo
from studies.services.comparing import since
from studies.services.drafts import draft_spec
from tests.builders import ALL_MEASURES, KU, dish, station
from tests.fleet.licenses import edit, grant, issue, issued, modify, ready, states
from tests.forms import form_at, forms_of

FILING = {"call_sign": "E1", "file_number": "SES-LIC-1", "date": "2025-02-03"}


@pytest.fixture
def site(client):
    both = (station(name=name, measures=ALL_MEASURES) for name in "AB")
    site = issued(client, "Site", *both, **FILING)
    grant(client, site)
    return site


def changes(draft):
    rows = changes_of(evaluate(draft_spec(draft)))
    return [(row.name, row.change, row.raises_exposure) for row in rows]


def differences(draft):
    found = since(draft.revisions.first(), draft)
    return {d.label: (d.before, d.after) for d in found.inputs + found.findings}


def test_a_grant_stands_beside_its_revision_and_gives_the_study_its_expiry(client, site):
    assert "2040-03-01" in client.get(site.revisions.get().get_absolute_url()).text
    assert draft_spec(site).license_expires == datetime.date(2040, 3, 1)
    assert states(client) == {"Site": ("issued", False)}

    grant(client, site, expires="2041-03-01")
    assert (Grant.objects.count(), draft_spec(site).license_expires.year) == (1, 2041)
    client.post(f"/fleet/studies/{site.pk}/revisions/1/grant/withdraw/")
    assert (Grant.objects.count(), draft_spec(site).license_expires) == (0, None)


def test_a_grant_needs_its_file_number_and_a_real_date(client):
    page = grant(client, issued(client), file_number=" ", expires="2040-02-30")
    assert set(page.context["form"].errors) == {"file_number", "expires"}


def test_a_modification_continues_the_study_from_the_granted_stations(client, site):
    modify(client, site)
    spec = draft_spec(site)
    assert (spec.purpose, spec.call_sign) == ("modification", "E1")
    assert (spec.date, spec.file_number, spec.licensed.file_number) == (None, "", "SES-LIC-1")
    assert changes(site) == [("A", "unchanged", False), ("B", "unchanged", False)]
    assert Study.objects.count() == 1

    undo.undo(site.pk, undo.last_step(site.pk).pk)
    assert (draft_spec(site).licensed, states(client)) == (None, {"Site": ("issued", False)})


def test_a_first_license_brings_its_call_sign_to_the_modification(client):
    site = issued(client)
    grant(client, site, call_sign="E77")
    assert draft_spec(site).call_sign == ""
    modify(client, site, purpose="renewal")
    assert (draft_spec(site).call_sign, draft_spec(site).purpose) == ("E77", "renewal")


def test_the_licensed_stations_never_follow_the_catalog(client, site):
    modify(client, site)
    catalog.edit(site.stations.first().antenna, {}, {"bands": [KU | {"gain_dbi": 43.5}]})
    assert draft_spec(site).licensed.stations[0].listed_gain_dbi == 43.2
    assert changes(site) == [("A", "changed", True), ("B", "changed", True)]


@pytest.mark.parametrize("edited_first", [True, False])
def test_a_station_keeps_its_identity_through_a_rename_and_another_antenna(
    client, site, edited_first
):
    larger = catalog.store(AntennaSpec.read(dish(49.2, model="Large", diameter_m=2.4)))
    if not edited_first:
        modify(client, site)
    row = edit(site, "A", name="Hub", transmitter__power_w=40)
    stations.change_antenna(site.pk, row.pk, larger, {})
    if edited_first:
        modify(client, site)
    assert changes(site) == [("Hub", "changed", True), ("B", "unchanged", False)]
    assert "May rise: a higher average power" in client.get(site.get_absolute_url()).text

    found = differences(site)
    assert found["Station name"] == ("A", "Hub")
    assert found["Hub: Transmitter, Power per carrier"] == ("20 W", "40 W")
    assert found["Hub: Antenna, Diameter"] == ("1.2 m", "2.4 m")
    assert not any("absent" in pair for pair in found.values())


def test_what_differs_follows_swapped_names_and_a_renamed_place(client):
    both = (station(name=n, power_w=w, measures=ALL_MEASURES) for n, w in (("A", 20), ("B", 9)))
    gate = {"name": "Gate", "distance_m": {"A": 900, "B": 800}}
    site = issued(client, "Site", *both, places=[gate])
    for old, new in ("AC", "BA", "CB"):
        edit(site, old, name=new)
    places.edit_place(site.pk, site.places.get().pk, {}, {"name": "Road"})
    found = since(site.revisions.get(), site)
    assert [(d.before, d.after) for d in found.inputs] == [("A", "B"), ("B", "A"), ("Gate", "Road")]
    assert found.findings == []


def test_a_station_that_takes_a_removed_ones_name_is_not_mistaken_for_it(client, site):
    stations.remove_station(site.pk, site.stations.get(name="A").pk)
    edit(site, "B", name="A")
    assert differences(site)["Station A (as issued)"] == ("present", "absent")
    modify(client, site)
    assert draft_spec(site).stations[0].replaces == "B"


def test_a_second_modification_starts_from_the_second_grant(client, site):
    modify(client, site)
    edit(site, "A", name="Hub", transmitter__power_w=40)
    issue(client, site)
    grant(client, site, 2, file_number="SES-MOD-2", expires="")
    first = f"/fleet/studies/{site.pk}/revisions/1/modify/"
    assert "A later revision has been granted" in client.get(first).text
    assert client.post(first, {"purpose": "modification"}).status_code == 422

    modify(client, site, 2)
    assert changes(site) == [("Hub", "unchanged", False), ("B", "unchanged", False)]
    spec = draft_spec(site)
    assert (spec.licensed.file_number, spec.license_expires.year) == ("SES-MOD-2", 2040)


def test_a_pending_application_can_only_be_amended(client):
    site = issued(client, **FILING)
    assert modify(client, site, purpose="modification").status_code == 422
    modify(client, site)
    spec = draft_spec(site)
    assert (spec.purpose, spec.licensed.file_number) == ("amendment", "SES-LIC-1")


def test_the_comparison_can_be_stopped(client, site):
    modify(client, site)
    edit(site, "A", name="Hub")
    client.post(f"/fleet/studies/{site.pk}/license/remove/")
    assert (draft_spec(site).licensed, draft_spec(site).stations[0].replaces) == (None, "")


@pytest.mark.parametrize(
    ("filing", "asked"),
    [
        ({"file_number": "SES-MOD-2"}, "Its date, 2025-02-03, is that of revision 1"),
        ({"date": "2026-01-01", "file_number": "ses-lic-1"}, "Its file number, ses-lic-1, is"),
    ],
)
def test_issuing_under_a_granted_date_or_file_number_asks_first(client, site, filing, asked):
    studies.edit(site.pk, {}, filing)
    assert asked in issue(client, site).text
    assert site.revisions.count() == 1
    issue(client, site, despite_grant="on")
    assert site.revisions.count() == 2


def test_a_copy_asks_about_the_file_number_of_the_originals_grant(client, site):
    assert (
        "revision 1 of “Site”, which was granted" in issue(client, studies.duplicate(site.pk)).text
    )


def test_issuing_records_who_approved(client):
    page = issue(client, ready(), approved_by="J. <Doe>")
    assert "<td>J. &lt;Doe&gt;</td>" in page.text


def test_a_draft_from_a_revision_has_a_title_of_its_own(client, site):
    client.post(f"{site.revisions.get().get_absolute_url()}draft/")
    assert Study.objects.exclude(pk=site.pk).get().title == "Site (from revision 1)"


def test_a_draft_from_a_revision_asks_about_an_antenna_that_has_changed(client, site):
    catalog.edit(site.stations.first().antenna, {}, {"diameter_m": 1.3})
    url = site.revisions.get().get_absolute_url()
    page = client.post(f"{url}draft/", form_at(client, url, f"{url}draft/").values)
    assert "1.3 m" in page.text
    assert Study.objects.count() == 1


def test_a_modification_from_an_old_exhibit_needs_each_figure_confirmed(client):
    text = (Path(__file__).parents[1] / "review/exhibits/carriers-and-loss.txt").read_text("utf-8")
    review = client.post("/review/", {"pasted": text}, follow=True)
    url, form = review.request["PATH_INFO"], list(forms_of(review))[-1]
    asking = client.post(url, form.values | {"action": "modify"})
    figures = [figure for _, figures in asking.context["stations"] for figure in figures]
    assert {"Diameter", "Frequency", "Gain", "Power at the feed"} <= {f.label for f in figures}

    [form] = forms_of(asking)
    answers = form.values | form.buttons[0] | {"licensed-call_sign": "E9"}
    tokens = [figure.token for figure in figures]
    assert "1 figure is not" in client.post(url, answers | {"licensed-confirmed": tokens[1:]}).text
    assert not Study.objects.exists()
    client.post(url, answers | {"licensed-confirmed": tokens})
    made = Study.objects.get()
    assert (made.purpose, made.call_sign) == ("modification", "E9")
    assert {change for _, change, _ in changes(made)} == {"unchanged"}
