import html
import re
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from antennas.models import Antenna
from intake.models import Upload
from studies.models import Study
from studies.services.drafts import draft_spec
from tests.builders import pdf_text
from tests.review import files
from tests.review.files import TRUCK

HALVED = TRUCK.replace("39.79", "19.89")


def reviewed(client, content=HALVED, name="Truck_2019.txt"):
    upload = SimpleUploadedFile(name, content.encode() if isinstance(content, str) else content)
    return client.post("/review/", {"file": upload}, follow=True)


def press(client, page, action, said=(), **typed):
    """Submit the page as a browser would. `typed` corrects the first antenna."""
    forms = [form for _, form, _ in page.context["stations"]]
    values = {field.html_name: field.value() for form in forms for field in form}
    values |= {f"0-{key}": text for key, text in typed.items()}
    values["said"] = [*(value for value, _ in page.context["answers"]), *said]
    return client.post(page.request["PATH_INFO"], values | {"action": action})


def test_the_home_page_takes_a_file_or_text(client):
    home = client.get("/", follow=True).text
    assert 'action="/review/"' in home
    assert 'name="pasted"' in home


def test_it_shows_each_error_and_each_input_with_its_line(client):
    page = reviewed(client).text
    assert "1 figure is wrong. It understates the exposure." in page
    assert "2P/A was used where the bulletin has 4P/A." in page
    assert "Power at the flange 450 W" in page


def test_a_file_is_known_by_its_content(client):
    assert "1 figure is wrong" in reviewed(client, files.as_word_with_tables(HALVED), "a.pdf").text


def test_pasted_text_that_is_refused_stays_in_its_box(client):
    page = client.post("/review/", {"pasted": "Please find our application enclosed."}).text
    assert "cover letter" in page
    assert "Please find our application enclosed." in page


def test_a_correction_is_read_with_its_unit_and_checked_again(client):
    page = press(
        client, reviewed(client, TRUCK + "Gain ratio  83176"), "check", feed_power_w="0.9 kW"
    ).text
    assert "4 figures are wrong. Each understates the exposure." in page
    assert "It was worked with 450 W, not the 900 W at the feed." in page
    assert "Corrected from 450 W." in page


def test_one_click_makes_the_study_and_its_antenna(client):
    page = reviewed(client, HALVED + "\nA locked fence surrounds the dish, and signs are posted.")
    response = press(client, page, "study")
    study = Study.objects.get()
    assert response.url == study.get_absolute_url()
    [station] = draft_spec(study).stations
    assert (study.title, station.transmitter.power_w, station.measures) == ("Truck 2019", 450, ())
    antenna = Antenna.objects.get().spec()
    assert (antenna.diameter_m, antenna.band_at(14250).gain_dbi) == (2.4, 49.2)
    assert antenna.source == "Read from an old exhibit: Truck 2019."


def test_stations_on_one_antenna_share_it(client):
    press(client, reviewed(client, files.text("two-bands")), "study")
    assert [band.gain_dbi for band in Antenna.objects.get().spec().bands] == [53.7, 60.1]


def test_the_catalog_is_neither_repeated_nor_overwritten(client):
    for gain in ("49.2", "49.2", "49"):
        press(client, reviewed(client), "study", gain_dbi=gain)
    assert [a.spec().bands[0].gain_dbi for a in Antenna.objects.order_by("pk")] == [49.2, 49]


def test_a_missing_input_is_asked_for(client):
    page = reviewed(client, TRUCK.replace("Power at the flange         450 W", ""))
    assert "Not found in the exhibit. Enter it." in page.text
    assert press(client, page, "study").context["stations"][0][1].errors.keys() == {"feed_power_w"}
    assert press(client, page, "study", feed_power_w="450").status_code == 302


@pytest.mark.parametrize(
    ("key", "text", "message"),
    [
        ("gain_dbi", "59.2", "cannot have 59.2 dBi"),
        ("frequency_mhz", "high", "is not a number"),
        ("feed_diameter_cm", "3 m", "must be smaller"),
        ("width_m", "2", "Clear one or the other"),
    ],
)
def test_a_fault_stores_nothing_and_loses_nothing(client, key, text, message):
    page = press(client, reviewed(client), "study", model="News 24", **{key: text}).text
    assert message in page
    assert f'value="{text}"' in page
    assert 'value="News 24"' in page
    assert not Study.objects.exists()
    assert not Antenna.objects.exists()


def test_the_review_downloads_as_a_pdf_with_its_corrections(client):
    response = press(client, reviewed(client), "pdf", name="<b>Van</b>")
    assert "truck-2019-review.pdf" in response["Content-Disposition"]
    printed = pdf_text(b"".join(response.streaming_content))
    assert "1 figure is wrong" in printed
    assert "<b>Van</b>" in printed


def test_an_exhibit_s_text_stays_text(client):
    page = reviewed(client, TRUCK.replace("450 W", "450 W   <img src=x>"), "<i>.txt").text
    assert "&lt;img src=x&gt;" in page
    assert "<i>" not in page


def test_a_review_that_has_expired_says_so(client):
    address = reviewed(client).request["PATH_INFO"]
    Upload.objects.all().delete()
    assert "Bring the exhibit again" in client.get(address, follow=True).text


def test_a_printed_feed_figure_asks_for_the_feed_s_size(client):
    page = reviewed(client, TRUCK + "Feed density   27676 mW/cm2")
    assert "Not found in the exhibit. Enter it." in page.text
    assert (
        "No error was found in the 7 figures"
        in press(client, page, "check", feed_diameter_cm="9.1").text
    )


def button(page, words):
    """The value that the first answer with those words posts."""
    answers = (a for asked in page.context["questions"] for a in (*asked.buttons, *asked.options))
    return [next(value for value, label in answers if label.startswith(words))]


def test_confirming_an_input_turns_its_question_into_an_error(client):
    page = reviewed(client, TRUCK + "Feed diameter   9.1 cm\nFeed density   13838 mW/cm2")
    assert page.text.index("not settled") < page.text.index("Questions") < page.text.index("Agrees")
    page = press(client, page, "", said=button(page, "Yes, 9.1 cm"))
    assert "1 figure is wrong. It understates the exposure." in page.text
    assert "The reviewer confirmed or entered 1 input." in page.text


@pytest.mark.parametrize(
    ("answer", "verdict"),
    [("No, it is", "no_errors"), ("Transition", "no_errors"), ("Antenna surface", "errors")],
)
def test_an_unplaced_number_is_set_aside_or_placed(client, answer, verdict):
    page = reviewed(client, f"{TRUCK}\nHalfway out   15.16 mW/cm2")
    assert page.context["verdict"] == "unsettled"
    assert press(client, page, "", said=button(page, answer)).context["verdict"] == verdict


def test_an_answer_lasts_until_it_is_taken_back(client):
    page = reviewed(client, f"{TRUCK}\nHot spot   7.7 mW/cm2")
    said = button(page, "No, it is")
    page = press(client, press(client, page, "", said=said), "check")
    assert "The reviewer set aside 1 number." in page.text
    assert "set aside 1 number" in pdf_text(b"".join(press(client, page, "pdf").streaming_content))
    values = {field.html_name: field.value() for field in page.context["stations"][0][1]}
    page = client.post(page.request["PATH_INFO"], values | {"said": said, "unsaid": said})
    assert page.context["verdict"] == "unsettled"


@pytest.mark.parametrize(("limit", "verdict"), [("General", "errors"), ("Occup", "no_errors")])
def test_a_finding_that_names_no_limit_is_asked_about(client, limit, verdict):
    inputs = "Diameter: 4.5 m\nFrequency: 6175 MHz\nGain: 47.1 dBi\nFlange power: 100 W\n"
    page = reviewed(client, f"{inputs}Near field density   1.52 mW/cm2   Meets\n")
    assert press(client, page, "", said=button(page, limit)).context["verdict"] == verdict


def crops_on(page):
    return [html.unescape(url) for url in re.findall(r'<img src="([^"]+crop[^"]+)"', page.text)]


def test_each_input_and_error_of_a_pdf_has_a_crop(client):
    page = reviewed(client, files.as_typed_pdf(HALVED), "truck.pdf")
    assert "The file is kept for a day" in page.text
    assert len(crops := crops_on(page)) == 5
    assert client.get(crops[0]).content.startswith(b"\x89PNG")
    for query in ("", "?line=999&digits=2.4&nth=0", "?line=0&digits=777&nth=0"):
        assert client.get(crops[0].partition("?")[0] + query).status_code == 404


def test_the_file_is_gone_after_a_day(client):
    page = reviewed(client, files.as_typed_pdf(HALVED), "truck.pdf")
    Upload.objects.update(received=timezone.now() - timedelta(days=1, minutes=1))
    assert client.get(crops_on(page)[0]).status_code == 404
    assert not Upload.objects.exists()


def test_only_a_pdf_s_file_is_kept(client):
    assert crops_on(reviewed(client)) == []
    assert Upload.objects.count() == 1


def test_one_exhibit_under_two_names_adds_one_antenna(client):
    named = f"Manufacturer: Example\nModel: News 24\n{TRUCK}"
    for content, name in [(TRUCK, "a.txt"), (TRUCK, "b.txt"), (named, "c.txt"), (named, "d.txt")]:
        assert press(client, reviewed(client, content, name), "study").status_code == 302
    assert Antenna.objects.count() == 2
