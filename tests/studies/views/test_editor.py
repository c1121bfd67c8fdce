import io

import openpyxl
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from antennas import catalog
from studies.documents.pdf import RenderFailed
from studies.documents.wording import STANDARD_INTRODUCTION
from studies.models import Study
from studies.services.drafts import draft_spec
from studies.services.printing import Printer
from studies.services.study_file import read_study
from tests.builders import cell_edit, dish, form_values, pdf_text, station, stored, study

POWER = "transmitter.power_w"


@pytest.fixture
def row(hub):
    return hub.live_stations().get()


def power(row):
    row.refresh_from_db()
    return row.transmitter["power_w"]


def test_a_cell_is_saved_understood_and_answered_with_new_results(client, row):
    answer = client.post(*cell_edit(row, POWER, "23 dBW")).json()
    assert answer["says"] == "Read as 199.5262 W"
    assert "<b>4.425</b>" in answer["html"]  # 2.2176 mW/cm² at 100 W
    assert "<input" not in answer["html"]
    assert power(row) == pytest.approx(199.526, abs=0.001)


@pytest.mark.parametrize(
    ("key", "text", "words"),
    [
        (POWER, "-12.6", "dBW"),
        (POWER, "", "required"),
        ("transmitter.frequency_mhz", "14.25", "GHz"),
        ("site.min_elevation_deg", "-91", "90"),
        ("site.platform", "moon", "not known"),
        ("name", "x" * 101, "too long"),
        ("measures.nothing", "true", "is no measure"),
    ],
)
def test_a_bad_value_is_refused_and_nothing_is_stored(client, row, key, text, words):
    before = row.data()
    response = client.post(*cell_edit(row, key, text))
    row.refresh_from_db()
    assert (response.status_code, row.data()) == (422, before)
    assert words in response.json()["says"]


def test_a_finding_cannot_be_typed(client, row):
    assert client.post(*cell_edit(row, "regions.feed.general", "meets")).status_code == 404


def test_a_stale_save_is_refused_with_both_values(client, row):
    mine = cell_edit(row, POWER, "70")
    client.post(*cell_edit(row, POWER, "60"))
    response = client.post(*mine)
    assert (response.status_code, power(row)) == (409, 60)
    assert "is now “60 W”, and yours is “70 W”" in response.json()["says"]


def test_retyping_the_value_seen_does_not_hide_another_users_change(client, row):
    mine = cell_edit(row, POWER, "100 W")
    client.post(*cell_edit(row, POWER, "60"))
    response = client.post(*mine)
    assert (response.status_code, power(row)) == (409, 60)
    assert "is now “60 W”, and yours is “100 W”" in response.json()["says"]


def test_edits_to_different_cells_both_survive(client, row):
    for edit in [cell_edit(row, POWER, "60"), cell_edit(row, "transmitter.carriers", "3")]:
        client.post(*edit)
    assert (power(row), row.transmitter["carriers"]) == (60, 3)


def test_a_note_can_be_written_and_cleared(client, row):
    for text, notes in (("Shrouded.", {"feed": "Shrouded."}), ("", {})):
        client.post(*cell_edit(row, "notes.feed", text))
        row.refresh_from_db()
        assert row.notes == notes


def test_a_cell_edit_takes_as_many_queries_in_a_large_study(client):
    counts = []
    for size in (1, 30):
        row = stored(study(*(station(name=f"S{n}") for n in range(size)))).live_stations()[0]
        with CaptureQueriesContext(connection) as queries:
            assert client.post(*cell_edit(row, POWER, "5")).status_code == 200
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_a_catalog_edit_that_breaks_a_draft_is_shown_and_can_be_mended(client, hub, row):
    catalog.edit(row.antenna, {}, {"bands": [{"low_mhz": 5850, "high_mhz": 6425, "gain_dbi": 45}]})
    url = hub.get_absolute_url()
    assert "outside the antenna" in client.get(url).text
    assert "Hub: 14,250 MHz is outside" in client.get(f"{url}exhibit.pdf").text
    assert client.get(f"{url}study.json").status_code == 200
    for key, text in ((POWER, "50"), ("transmitter.frequency_mhz", "6 GHz")):
        assert client.post(*cell_edit(row, key, text)).status_code == 200
    assert draft_spec(hub).stations[0].listed_gain_dbi == 45


def test_a_station_with_a_bad_power_is_not_added(client, hub, row):
    response = client.post(
        f"/studies/{hub.pk}/stations/", {"antenna": row.antenna_id, "power_w": "lots"}
    )
    assert 'value="lots"' in response.text
    assert hub.stations.count() == 1


def test_a_distance_can_be_a_length_no_reach_or_nothing(client, teleport):
    place, uhf = teleport.live_places()[1], teleport.live_stations()[2]
    for text, words in (("50 ft", "Exceeds"), ("-", "89.07%"), ("", "State its distance from UHF")):
        assert words in client.post(*cell_edit(place, f"distances.{uhf.pk}", text)).json()["html"]
        place.refresh_from_db()


def test_a_place_follows_a_station_edit_and_a_catalog_edit(client):
    places = [{"name": "P", "distance_m": {"A": 100, "B": 100}}]
    row = stored(study(station(), station(name="B"), places=places)).live_stations()[0]
    # In the far field each watt gives 10^4.32 / (4π × 100² × 10) mW/cm², or 1.6626% of the limit.
    html = client.post(*cell_edit(row, POWER, "10")).json()["html"]
    assert ("<b>49.88%</b>" in html, "16.63%." in html) == (True, True)
    catalog.edit(row.antenna, {}, {"radome_loss_db": 10})
    assert "<b>4.988%</b>" in client.get(row.get_absolute_url()).text


def test_every_checklist_item_links_to_a_field_that_exists(client):
    site = {"min_elevation_deg": 3, "top_height_m": 70}
    places = [{"name": "P", "distance_m": {"A": 2}}]
    doubtful = station(dish(feed_diameter_cm=13), site=site, efficiency=0.2, declared_eirp_dbw=1)
    draft = stored(study(doubtful, places=places))
    page = client.get(draft.get_absolute_url())
    items = page.context["columns"][0].items + page.context["places"][0].items
    assert len(items) == 10
    assert all(f'id="{link.partition("#")[2]}"' in page.text for _, link in items)


def test_a_reflector_with_no_feed_size_is_pointed_out(client, hub):
    draft = stored(study(station()))
    page = client.get(draft.get_absolute_url()).text
    assert f"/edit/?study={draft.pk}#id_feed_diameter_cm" in page
    feed = page.partition('-level-feed"')[2].partition("</td>")[0]
    assert ("feed size not stated" in feed, "Exceeds" in feed, "<b>" in feed) == (True, True, False)
    assert "#id_feed_diameter_cm" not in client.get(hub.get_absolute_url()).text


def test_airports_decide_the_faa_outcome(client, hub, row):
    for key, text in (("site.top_height_m", "30"), ("site.ground_elevation_m", "0")):
        client.post(*cell_edit(row, key, text))
    airport = {"name": "Field", "kind": "long_runway", "distance_m": "1 mi", "elevation_m": "0"}
    posted = {f"site.airports.0.{key}": value for key, value in airport.items()}
    response = client.post(f"/studies/{hub.pk}/stations/{row.pk}/airports/", posted, follow=True)
    assert "<b>Notice required.</b>" in response.text


def test_wording_is_stored_only_where_it_departs_from_the_standard(client, hub, row):
    url = f"/studies/{hub.pk}/wording/"
    own = {"custom_measures.0.text": "A moat.", "custom_measures.0.serves": "general"}
    client.post(url, form_values(client.get(url), introduction="Ours.", **own))
    hub.refresh_from_db()
    assert (hub.introduction, hub.measure_wording) == ("Ours.", {})
    assert (
        client.post(
            *cell_edit(row, f"measures.{hub.custom_measures[0]['key']}", "true")
        ).status_code
        == 200
    )

    cleared = {"introduction": STANDARD_INTRODUCTION, "custom_measures.0.text": ""}
    client.post(url, form_values(client.get(url), **cleared))
    spec = draft_spec(hub)
    assert (spec.introduction, spec.custom_measures, len(spec.stations[0].measures)) == ("", (), 4)


def test_earlier_applicants_are_offered(client, hub):
    assert '<option value="Example applicant">' in client.get("/studies/new/").text


def test_deleting_asks_first_and_can_be_undone(client, hub, row):
    url = hub.get_absolute_url()
    client.get(f"{url}delete/")
    assert client.get("/studies/?q=hub").context["rows"].count() == 1
    client.post(f"{url}delete/")
    assert not client.get("/studies/").context["rows"]
    assert client.post(*cell_edit(row, POWER, "1")).status_code == 422
    client.post(f"{url}restore/")
    assert list(client.get("/studies/").context["rows"]) == [Study.objects.get()]
    assert "Study restored" in client.get(f"{url}history/").text


def test_a_download_is_never_stale(client, hub, row):
    url = f"/studies/{hub.pk}/exhibit.pdf"
    first = client.get(url)
    assert 'filename="3_7-m-hub-radiation-hazard-exhibit.pdf"' in first["Content-Disposition"]
    assert "360.8 m" in pdf_text(first.getvalue())
    catalog.edit(row.antenna, {}, {"diameter_m": 3.8})
    assert "360.8 m" not in pdf_text(client.get(url).getvalue())


def test_a_failed_render_gives_a_clear_page(client, hub, monkeypatch):
    def fail(*arguments):
        raise RenderFailed("It stopped. Try again.")

    monkeypatch.setattr(Printer, "pdf", fail)
    response = client.get(f"/studies/{hub.pk}/exhibit.pdf")
    assert response.status_code == 503
    assert "It stopped. Try again." in response.text


def test_the_study_file_is_the_study(client, teleport):
    assert read_study(client.get(f"/studies/{teleport.pk}/study.json").getvalue())[0] == draft_spec(
        teleport
    )


def test_the_summary_has_real_numbers_and_no_formulas(client, hub, row):
    client.post(*cell_edit(row, "name", "=1+1"))
    book = openpyxl.load_workbook(
        io.BytesIO(client.get(f"/studies/{hub.pk}/summary.xlsx").getvalue())
    )
    cells = {heading.value: cell for heading, cell in zip(*book.active.rows, strict=False)}
    assert (cells["Station"].value, cells["Station"].data_type) == ("=1+1", "s")
    assert cells["Keep-out, general (m)"].value == pytest.approx(360.76, abs=0.01)
    assert cells["Near field, general"].value == "Exceeds limit"
    assert b"\n'=1+1," in client.get(f"/studies/{hub.pk}/summary.csv").getvalue()
