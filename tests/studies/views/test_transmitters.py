"""Nobody has to know the keys that put several transmitters on one antenna."""

import csv

import pytest

from antennas.models import Antenna
from studies.forms.details import DetailsForm
from studies.services import pictures, stations, studies
from studies.services.drafts import draft_spec
from studies.services.letterheads import earlier_letterheads
from tests.builders import KU, dish, form_values, pdf_text, picture, station, stored, study
from tests.studies.views.editing import words

KA = {"low_mhz": 29500, "high_mhz": 30000, "gain_dbi": 49}


@pytest.fixture
def two_bands(db):
    return stored(study(station(dish(bands=[KU | {"gain_dbi": 43.2}, KA])))).live_stations()[0]


def add(client, antenna, **more):
    draft = studies.create({"title": "New"})
    posted = {"antenna": antenna.pk, "power_w": "8"} | more
    return draft, client.post(f"/studies/{draft.pk}/stations/", posted)


def test_an_antenna_with_several_bands_asks_which_and_then_whether_together(client, two_bands):
    draft, response = add(client, two_bands.antenna)
    assert "Which bands" in response.text
    bands = list(response.context["station_form"].offered)
    draft, response = add(client, two_bands.antenna, bands=bands)
    assert "Say whether they transmit at the same time" in response.text
    assert not draft.stations.exists()
    for answer, link in (("yes", "transmits_with"), ("no", "alternative_to")):
        draft, _ = add(client, two_bands.antenna, bands=bands, together=answer)
        ku, ka = draft_spec(draft).stations
        assert (ku.transmitter.frequency_mhz, ka.transmitter.frequency_mhz) == (14250, 29750)
        assert getattr(ka, link) == ku.name == "Ku band, Acme Dish"
    draft, _ = add(client, two_bands.antenna, bands=bands[1:])
    assert [s.transmitter.frequency_mhz for s in draft_spec(draft).stations] == [29750]


def test_one_band_or_a_typed_frequency_asks_nothing(client, hub, two_bands):
    assert add(client, hub.live_stations()[0].antenna)[1].status_code == 302
    assert add(client, two_bands.antenna, frequency_mhz="29.6 GHz")[1].status_code == 302


def test_another_transmitter_is_offered_the_unused_band_and_must_say_when(client, two_bands):
    url = f"/studies/{two_bands.study_id}/stations/{two_bands.pk}/transmitter/"
    values = form_values(client.get(url), power_w="5")
    assert "Say whether" in client.post(url, values).text
    client.post(url, values | {"together": "yes"})
    added = draft_spec(two_bands.study).stations[1]
    assert (added.transmits_with, added.transmitter.frequency_mhz) == ("A", 29750)


def test_a_station_can_change_to_an_antenna_that_the_catalog_lacks(client, two_bands):
    url = f"/studies/{two_bands.study_id}/stations/{two_bands.pk}/antenna/new/"
    posted = {"new-size": "1.8", "new-band": "Ku", "new-type": "dish", "new-power_w": "20"}
    posted["new-type"] = (
        client.get(url, follow=True).context["antenna_form"].fields["type"].choices[0][0]
    )
    assert client.post(url, posted | {"new-gain_dbi": "99"}).status_code == 200
    assert Antenna.objects.count() == 1
    client.post(url, posted | {"new-gain_dbi": "46.5"})
    assert draft_spec(two_bands.study).stations[0].antenna.diameter_m == 1.8


@pytest.mark.parametrize("path", ["stations", "stations/with-antenna", "places"])
def test_reloading_a_refused_form_shows_the_study(client, hub, path):
    assert client.get(f"/studies/{hub.pk}/{path}/").url == hub.get_absolute_url()


def test_a_place_can_be_added_that_a_station_does_not_reach(client, hub):
    posted = {"name": "Far", "station": hub.live_stations()[0].pk, "distance_m": "does not reach"}
    client.post(f"/studies/{hub.pk}/places/", {f"place-{k}": v for k, v in posted.items()})
    assert draft_spec(hub).places[-1].distance_m == {"Hub": None}


def test_a_place_that_loses_its_only_station_is_incomplete_in_a_draft_pdf(client):
    places = [{"name": "Gate", "distance_m": {"A": 50}}]
    draft = stored(study(station(), station(name="B"), places=places))
    stations.remove_station(draft.pk, draft.live_stations()[0].pk)
    assert "State its distance from B" in words(client.get(draft.get_absolute_url()))
    text = pdf_text(client.get(f"/studies/{draft.pk}/exhibit.pdf").getvalue())
    assert ("DRAFT" in text, "Gate" in text) == (True, True)


def test_the_summary_withholds_the_figure_of_a_presumed_feed(client, two_bands):
    text = client.get(f"/studies/{two_bands.study_id}/summary.csv").getvalue().decode("utf-8-sig")
    row = dict(zip(*csv.reader(text.splitlines()), strict=True))
    feed = [value for heading, value in row.items() if heading.startswith("Feed")]
    assert feed == ["", "Exceeds limit", "Exceeds limit"]


def test_a_deleted_studys_logo_is_not_offered(hub):
    pictures.set_logo(hub.pk, picture())
    assert earlier_letterheads()
    studies.put_aside(hub.pk)
    assert not earlier_letterheads()


def test_only_a_reworded_certification_is_stored(client, hub):
    url = f"/studies/{hub.pk}/details/"
    client.post(url, form_values(client.get(url), purpose="renewal", license_expires="2031-05-04"))
    spec = draft_spec(hub)
    assert (spec.certification, spec.purpose, spec.license_expires.year) == ("", "renewal", 2031)
    client.post(url, form_values(client.get(url), certification="It is true."))
    assert draft_spec(hub).certification == "It is true."


def test_coordinates_on_an_older_datum_say_so(hub):
    form = DetailsForm(stored=hub.data() | {"coordinates": "39 16 34 N, 104 48 27 W (NAD27)"})
    assert any("NAD" in str(field.help_text) for field in form.fields.values())
