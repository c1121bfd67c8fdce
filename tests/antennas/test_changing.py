"""A change to an antenna shows its effect on studies before it is saved."""

from urllib.parse import urlencode

import pytest
from django.http import QueryDict
from django.test import RequestFactory
from django.urls import reverse
from pytest_django.asserts import assertInHTML

from antennas import catalog
from antennas.duplicates import merge_antennas
from antennas.merging import OnConflict, compare
from antennas.models import Antenna
from antennas.spec import AntennaSpec
from studies.exposure.study import StudySpec
from studies.forms.importing import ImportChoices, antenna_context
from studies.models import Study
from studies.services import stations, studies
from studies.services.importing import import_steps, import_study
from studies.services.reading import from_study, read_delivery
from studies.views.antenna_choice import import_or_ask
from tests.builders import (
    ALL_MEASURES,
    KU,
    dish,
    ellipse,
    pdf_text,
    picture,
    refusal,
    station,
    stored,
    study,
)
from tests.forms import forms_of

pytestmark = pytest.mark.django_db

C_BAND = {"low_mhz": 5925, "high_mhz": 6425, "gain_dbi": 35.5}
CUT = {"plane": "azimuth", "frequency_mhz": 14250, "points": [[0, 43.2], [60, 25], [180, -10]]}
SITED = {"center_height_m": 2, "min_elevation_deg": 30}


def send(client, page, **changes):
    [form] = (form for form in forms_of(page) if "effect_seen" in form.values)
    query = page.request.get("QUERY_STRING")
    return client.post(f"{form.action}?{query}", form.values | changes)


def listed(**changes):
    return catalog.store(AntennaSpec.read(dish(**changes)))


def delivery_of(antenna):
    return from_study(StudySpec.read(study(station(antenna))), [])


def test_an_edit_shows_the_studies_it_changes_with_issued_ones_first(client):
    stored(study(station(), title="Alpha"))
    stored(study(station(gain_dbi=43), title="Own gain"))
    stored(study(station(), title="Zulu")).revisions.create(number=1, pdf=b"")
    antenna = Antenna.objects.get()
    shown = send(client, client.get(f"/antennas/{antenna.pk}/edit/"), **{"bands.0.gain_dbi": "44"})
    effects = shown.context["step"].effects
    assert [(each.title, each.is_issued) for each in effects.changed] == [
        ("Zulu", True),
        ("Alpha", False),
    ]
    assert [each.title for each in effects.unchanged] == ["Own gain"]
    # √(20 W × 10^4.32 / (4π × 10 W/m²)) = 57.7 m, and with 44 dBi 63.23 m, which rounds up
    keep_out = next(d for d in effects.changed[0].differences if "Keep-out, general" in d.label)
    assert (keep_out.before[:4], keep_out.after[:4]) == ("57.7", "63.3")
    assert Antenna.objects.get().bands[0]["gain_dbi"] == 43.2

    other = send(client, shown, **{"bands.0.gain_dbi": "44.5"})
    assert Antenna.objects.get().bands[0]["gain_dbi"] == 43.2
    assert send(client, other).status_code == 302
    assert Antenna.objects.get().bands[0]["gain_dbi"] == 44.5


def test_an_edit_with_no_effect_is_saved_at_once_and_one_that_breaks_a_study_says_so(client):
    stored(study(station()))
    url = f"/antennas/{Antenna.objects.get().pk}/edit/"
    assert send(client, client.get(url), source="A datasheet").status_code == 302
    narrowed = send(client, client.get(url), **{"bands.0.high_mhz": "14100"})
    assert "cannot be worked out. 14,250 MHz is outside" in narrowed.text


def test_adding_and_removing_a_pattern_show_their_effect(client):
    stored(study(station(power_w=400, site=SITED)))
    antenna = Antenna.objects.get()
    text = "Angle,Gain (dBi)\n0,43.2\n60,35\n180,-10"
    page = client.post(f"/antennas/{antenna.pk}/patterns/new/", {"pasted": text}, follow=True)
    shown = send(client, page, save="")
    [added] = shown.context["step"].effects.changed
    assert not antenna.cuts.exists()
    send(client, shown, save="")
    asked = client.get(f"/antennas/{antenna.pk}/patterns/{antenna.cuts.get().pk}/remove/")
    [removed] = asked.context["step"].effects.changed
    assert [(d.after, d.before) for d in removed.differences] == [
        (d.before, d.after) for d in added.differences
    ]
    send(client, asked)
    assert not antenna.cuts.exists()


def test_a_merge_keeps_what_either_has_and_later_files_follow_it(client):
    kept = listed(photo=picture(), patterns=[CUT | {"plane": "elevation"}])
    copy = dish(model="Dish (2)", bands=[C_BAND, KU | {"gain_dbi": 42}], feed_diameter_cm=13)
    made = stored(study(station(copy | {"patterns": [CUT], "photo": picture((9, 9))})))
    duplicate = Antenna.objects.get(model="Dish (2)")
    url = f"/antennas/{kept.pk}/merge/?duplicate={duplicate.pk}"
    assert url in client.get(kept.get_absolute_url()).text
    page = client.get(url)
    assert [each.title for each in page.context["step"].effects.changed] == ["Test"]
    send(client, page)

    merged = Antenna.objects.get(archived=False).spec(attachments=True)
    assert [band.gain_dbi for band in merged.bands] == [35.5, 43.2]
    assert (merged.feed_diameter_cm, len(merged.patterns), len(merged.plots)) == (13, 2, 1)
    later = import_study(delivery_of(copy), OnConflict.KEEP)
    assert [each.live_stations().get().antenna for each in (made, later)] == [kept, kept]


def test_a_merge_is_shown_again_if_either_antenna_has_changed(client):
    kept, duplicate = listed(), listed(model="Twin")
    page = client.get(f"/antennas/{kept.pk}/merge/?duplicate={duplicate.pk}")
    catalog.edit(duplicate, {}, {"radome_loss_db": 1})
    assert "has changed since you looked" in send(client, page).text
    assert not Antenna.objects.filter(archived=True).exists()


def test_antennas_of_two_sizes_are_not_merged():
    assert "not one antenna" in refusal(merge_antennas, listed(), listed(model="B", diameter_m=2.4))


def test_undoing_a_catalog_import_shows_its_effect_first(client):
    stored(study(station()))
    text = b"Make,Model,Size,Gain,From,To\nAcme,Dish,1.2,44,14000,14500"
    *_, last = import_steps(read_delivery(text, "list.csv"), lambda match: OnConflict.REPLACE)
    shown = send(client, client.get(last.next_url))
    assert [each.title for each in shown.context["step"].effects.changed] == ["Test"]
    assert Antenna.objects.get().bands[0]["gain_dbi"] == 44
    send(client, shown)
    assert Antenna.objects.get().bands[0]["gain_dbi"] == 43.2


def test_a_review_or_a_revision_makes_a_copy_only_by_choice(admin_user):
    stored(study(station(), title="In use"))

    def post(**values):
        request = RequestFactory().post("/make/", {"action": "study", "once": "token"} | values)
        request.user = admin_user
        return import_or_ask(request, delivery_of(dish(44)), "/")

    page = post()
    assertInHTML('<input type="hidden" name="action" value="study">', page.text)
    assert "In use" in page.text
    assert (Antenna.objects.count(), Study.objects.count()) == (1, 1)
    assert post(otherwise="copy").live_stations().get().antenna.model == "Dish (2)"


def test_a_program_that_makes_a_study_from_a_review_is_not_asked(rf):
    listed()
    request = rf.post("/make/", {"action": "study"})
    made = import_or_ask(request, delivery_of(dish(44)), "/")
    assert made.live_stations().get().antenna.model == "Dish (2)"


def test_a_review_finds_an_antenna_by_its_make_and_model_in_one_text(admin_user, rf):
    antenna, request = listed(), rf.post("/make/", {"once": "token"})
    request.user = admin_user
    made = import_or_ask(request, delivery_of(dish(manufacturer="Generic", model="ACME dish")), "/")
    assert made.live_stations().get().antenna == Antenna.objects.get() == antenna


def test_the_preview_gives_the_effect_of_several_overwrites_together():
    def both(gain_dbi):
        return study(station(dish(gain_dbi)), station(dish(gain_dbi, model="B"), name="B"))

    def stations_changed(**posted):
        delivery = from_study(StudySpec.read(both(44)), [])
        choices = ImportChoices(QueryDict(urlencode(posted)))
        together = antenna_context(delivery, choices)["together"]
        changed = together.changed if together else []
        return {d.label.partition(":")[0] for each in changed for d in each.differences}

    stored(both(43.2))
    first, _ = compare(from_study(StudySpec.read(both(44)), []).antennas)
    assert stations_changed() >= {"A", "B"}
    assert stations_changed(**{ImportChoices.field(first): "keep"}) & {"A", "B"} == {"B"}
    assert not stations_changed(otherwise="copy")


def test_a_redrawn_preview_still_catches_an_edit_made_since_the_first():
    def version(seen):
        choices = ImportChoices(QueryDict(urlencode({"catalog_seen": seen})))
        return antenna_context(delivery, choices)["catalog_version"]

    antenna, delivery = listed(), delivery_of(dish())
    first = version("")
    catalog.edit(antenna, {}, {"diameter_m": 1.25})
    steps = import_steps(delivery, lambda match: OnConflict.REPLACE, seen=version(first))
    assert "after this preview" in refusal(list, steps)


def test_a_merged_duplicate_is_left_out_of_the_catalogs_sheet(client):
    merge_antennas(listed(), listed(model="Twin"))
    sheet = client.get(reverse("antennas:export", args=["csv"])).getvalue()
    assert (b"Dish" in sheet, b"Twin" in sheet) == (True, False)


@pytest.mark.parametrize("kind", ["exhibit", "appendix", "signs"])
def test_no_document_has_a_copys_number(client, kind):
    made = stored(study(station(dish(model="K12 (2)", patterns=[CUT]), measures=ALL_MEASURES)))
    stations.add_station(made.pk, Antenna.objects.get(), {"power_w": 5})
    text = pdf_text(client.get(f"/studies/{made.pk}/{kind}.pdf").getvalue())
    assert "Acme K12" in text
    assert "K12 (2)" not in text


@pytest.mark.parametrize(
    ("manufacturer", "model", "printed"),
    [("A", "B (2)", "B"), ("A", "B (2019)", "B (2019)"), ("Generic", "1 m (140)", "1 m")],
)
def test_a_copys_number_is_not_printed(manufacturer, model, printed):
    assert AntennaSpec.read(dish(manufacturer=manufacturer, model=model)).printed_model == printed


def test_a_clone_of_another_size_takes_no_pattern_or_photo():
    original = listed(photo=picture(), patterns=[CUT], datasheet={"eirp_dbw": 50})
    spec = catalog.clone(original, {"model": "Big", "diameter_m": 2.4}).spec(attachments=True)
    assert (spec.photo, spec.patterns, spec.datasheet.eirp_dbw) == (None, (), None)


def test_an_impossible_receive_gain_is_refused_but_a_stored_one_still_opens():
    bands = [{"low_mhz": 11700, "high_mhz": 12200, "gain_dbi": 87}]
    assert "cannot have 87" in refusal(
        catalog.edit, listed(), {}, {"datasheet.receive_bands": bands}
    )
    old = listed(model="Old", datasheet={"receive_bands": bands})
    assert catalog.edit(old, {}, {"source": "Checked"}).source == "Checked"


def test_an_antenna_says_which_deleted_study_keeps_it(client):
    studies.put_aside(stored(study(station(), title="Old roof")).pk)
    page = client.get(Antenna.objects.get().get_absolute_url()).text
    assert "can be archived but not deleted" in page
    assert "Old roof" in page


@pytest.mark.parametrize(
    ("query", "found"),
    [("1.2m", "Dish"), ("120 cm", "Dish"), ("0.65", "Oval"), ("0.65x0.196m", "Oval")],
)
def test_a_search_finds_a_size(query, found):
    listed()
    catalog.store(AntennaSpec.read(ellipse(model="Oval")))
    assert catalog.search(query).get().model == found


def test_a_search_points_to_archived_matches(client):
    catalog.set_archived(listed(), True)
    assert "1 archived antenna" in client.get("/antennas/?q=acme").text
