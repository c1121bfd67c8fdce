import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from pytest_django.asserts import assertInHTML

from antennas.models import Antenna
from studies.exposure.evaluate import evaluate
from studies.models import Study
from studies.services.drafts import draft_spec
from studies.services.result_file import result_data
from studies.services.starter import load_starter_data
from tests import reference
from tests.sheets import CLEAN
from tests.studies.sheets.kept import HEAD, ROW
from tests.worksheets import Sheet, Shown, xlsx


def preview(client, content, url="/studies/import/"):
    upload = SimpleUploadedFile(
        "sheet", content if isinstance(content, bytes) else content.encode()
    )
    return client.post(url, {"file": upload}, follow=True)


def confirm(client, page, **choices):
    lines = client.post(f"{page.request['PATH_INFO']}confirm/", choices).getvalue().splitlines()
    return json.loads(lines[-1])


def test_the_preview_stores_nothing(client):
    assert "3 new" in preview(client, CLEAN).text
    assert not Antenna.objects.exists()


def test_a_column_and_its_unit_can_be_corrected(client):
    page = preview(client, CLEAN.replace("power_w", "Drive"))
    assert "Left out column L (Drive)" in page.text
    corrected = {
        "holds": "stations",
        "corrected_as": "stations",
        "column-11": "transmitter.power_w",
        "unit-11": "dBm",
    }
    assert "next" in confirm(client, page, **corrected)
    assert Study.objects.get().live_stations()[1].transmitter["power_w"] == 1e7


def test_pasted_cells_join_an_existing_study(client, hub):
    page = client.post(
        f"/studies/{hub.pk}/import/", {"pasted": CLEAN.replace(",", "\t")}, follow=True
    )
    assert confirm(client, page) == {"next": hub.get_absolute_url()}
    assert hub.live_stations().count() == 4


def test_a_conflict_waits_for_the_users_choice(client, hub):
    data = reference.study("hub")
    data["stations"][0]["antenna"]["diameter_m"] = 3.9
    page = preview(client, json.dumps(data))
    assertInHTML("<tr><td>Diameter</td><td>3.7 m</td><td>3.9 m</td></tr>", page.text)
    assert "differs from the catalog" in confirm(client, page)["faults"][0]
    assert "next" in confirm(client, page, **{page.context["matches"][0][1]: "replace"})
    assert Antenna.objects.get().diameter_m == 3.9


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_the_exported_catalog_imports_unchanged(client, format):
    load_starter_data()
    page = preview(client, client.get(f"/antennas/catalog.{format}").getvalue())
    assert page.context["notes"] == []
    assert page.context["counts"] == ([("unchanged", Antenna.objects.count())])


@pytest.mark.parametrize("holds", ["stations", "antennas"])
def test_every_column_of_a_template_is_understood(client, holds):
    template = client.get(f"/studies/templates/{holds}.csv").getvalue()
    headings = preview(client, template + b"A,B\n").context["headings"]
    assert [heading.column.name for heading, _ in headings] == template.decode(
        "utf-8-sig"
    ).strip().split(",")


def test_an_upload_over_the_limit_is_refused_unread(client):
    response = client.generic(
        "POST", "/studies/import/", b"x", CONTENT_LENGTH=str(30 * 1024 * 1024)
    )
    assert response.status_code == 413
    assert "20 MB" in response.text


def test_a_choice_for_one_antenna_overrules_the_one_for_the_rest(client):
    confirm(client, preview(client, "make,model,size\nA,One,1\nA,Two,1"))
    page = preview(client, "make,model,size\nA,One,2\nA,Two,2")
    first = page.context["matches"][0][1]
    assert "next" in confirm(client, page, otherwise="replace", **{first: "keep"})
    assert dict(Antenna.objects.values_list("model", "diameter_m")) == {"One": 1, "Two": 2}


def answers(**given):
    """What the preview posts: every column as read, but for those given."""
    as_read = {f"column-{index}": "?" for index in range(8)}
    fields = {name.replace("_", "-"): value for name, value in given.items()}
    return {"holds": "stations", "corrected_as": "stations"} | as_read | fields


def transmitter():
    return Study.objects.get().live_stations()[0].transmitter


@pytest.mark.parametrize(("answer", "carriers"), [("transmitter.carriers", 4), ("", 1)])
def test_a_doubtful_column_must_be_mapped_or_left_out_on_purpose(client, answer, carriers):
    page = preview(client, f"{HEAD},Power (W),Channels\n{ROW},20,4")
    assert "Answer the question below" in page.text
    assert "was not understood" in confirm(client, page, **answers())["faults"][0]
    assert "next" in confirm(client, page, **answers(column_5=answer))
    assert transmitter()["carriers"] == carriers


@pytest.mark.parametrize(("unit", "percent"), [("%", 0.5), ("fraction", 50)])
def test_a_question_about_a_unit_is_answered_by_typing_it(client, unit, percent):
    page = preview(client, f"{HEAD},Power (W),Duty cycle\n{ROW},20,0.5")
    assert "faults" in confirm(client, page, **answers())
    assert "next" in confirm(client, page, **answers(unit_5=unit))
    assert transmitter()["duty_cycle_percent"] == percent


@pytest.mark.parametrize(("unit", "watts"), [("W", 1.5), ("kW", 1500)])
def test_the_answer_settles_a_number_format_against_its_heading(client, unit, watts):
    rows = [[*HEAD.split(","), "Power (W)"], ["A", 2.4, 49.2, 14250, Shown(1.5, '0.0" kW"')]]
    assert "next" in confirm(client, preview(client, xlsx(Sheet(rows))), **answers(unit_4=unit))
    assert transmitter()["power_w"] == watts


def test_headings_in_another_language_can_all_be_mapped(client):
    page = preview(client, "Nombre,Tamaño,Ganancia,Canal,Potencia (dBW)\nA,2.4,49.2,14250,20")
    mapped = answers(
        column_0="name",
        column_1="antenna.diameter_m",
        column_2="gain_dbi",
        column_3="transmitter.frequency_mhz",
        column_4="transmitter.power_w",
    )
    assert "next" in confirm(client, page, **mapped)
    assert transmitter()["power_w"] == 100


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_a_studys_station_sheet_imports_with_the_same_results(client, hub, format):
    page = preview(client, client.get(f"/studies/{hub.pk}/stations.{format}").getvalue())
    assert "next" in confirm(client, page)
    first, second = (result_data(evaluate(draft_spec(study))) for study in Study.objects.all())
    assert first["stations"] == second["stations"]


def test_corrections_do_not_follow_the_user_to_another_worksheet(client):
    rows = [[*HEAD.split(","), "Power"], ["A", 2.4, 49.2, 14250, 20]]
    page = preview(client, xlsx(Sheet(rows, "One"), Sheet(rows, "Two")))
    in_dbw = answers(unit_4="dBW") | {"corrected_in": "One"}
    for name, watts in (("One", 100), ("Two", 20)):
        shown = client.post(page.request["PATH_INFO"], in_dbw | {"worksheet": name})
        assert f">{watts} W at the feed" in shown.text


def test_a_unit_left_as_it_was_shown_is_not_the_users_answer(client):
    page = preview(client, f"{HEAD},Drive (dBm)\n{ROW},20")
    unchanged = answers(column_4="transmitter.power_w", unit_4="W", read_4="W")
    assert "next" in confirm(client, page, **unchanged)
    assert transmitter()["power_w"] == 0.1


def post(client, page, **fields):
    return client.post(page.request["PATH_INFO"], answers() | fields)


def test_every_question_is_on_one_page_and_answered_there(client):
    content = f"{HEAD},Power (W),Rain fade (W),Line loss\n{ROW},4,40,10²\n{ROW},2,20,0"
    page = preview(client, content)
    shared, higher, cell = page.context["queries"]
    assert (page.context["questions"], page.context["faults"]) == (3, [])
    given = {shared.key: "one at a time", higher.key: "higher", cell.key: "still wrong"}
    assert post(client, page, **given).context["questions"] == 1
    given[cell.key] = "10"
    assert "40 W − 10 dB = 4 W at the feed" in post(client, page, **given).text
    assert "next" in confirm(client, page, **answers() | given)
    assert [s.transmitter["power_w"] for s in Study.objects.get().live_stations()] == [40, 20]


def test_a_worksheet_with_no_table_keeps_the_list_of_worksheets(client):
    rows = [[*HEAD.split(","), "Power"], ["A", 2.4, 49.2, 14250, 20]]
    page = preview(client, xlsx(Sheet([["Hello"]], "Cover"), Sheet(rows, "Data")))
    shown = post(client, page, worksheet="Cover")
    assert "Choose another worksheet" in shown.text
    assertInHTML('<option value="Data">Data</option>', shown.text)


@pytest.mark.parametrize(("make", "call_signs"), [("each", {"E1", "E2"}), ("one", {""})])
def test_several_call_signs_offer_a_study_each(client, make, call_signs):
    page = preview(client, f"{HEAD},Power (W),Call sign\n{ROW},4,E1\n{ROW},8,E2")
    assert "2 new studies" in " ".join(page.text.split())
    assert "next" in confirm(client, page, studies=make)
    assert {study.call_sign for study in Study.objects.all()} == call_signs


def test_a_wavelength_rule_that_the_study_does_not_have_is_noted(client, hub):
    other = "exact" if hub.wavelength == "300/f" else "300/f"
    content = f"{HEAD},Power (W),wavelength_rule\n{ROW},4,{other}"
    assert "stations take this study" in preview(client, content, f"/studies/{hub.pk}/import/").text
