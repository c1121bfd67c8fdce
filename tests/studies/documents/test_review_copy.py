"""The copy that goes to the client before filing."""

import json
import re

from intake.changes import Difference
from radhaz_site.cli import main
from studies.documents.pdf import html_to_pdf
from studies.documents.review_copy import SinceRevision, review_copy_html
from studies.documents.word.converting import html_to_word
from studies.exposure.study import StudySpec
from studies.services.drafts import draft_spec
from studies.services.revisions import issue, version_of
from tests.builders import cell_edit, pdf_pages, pdf_text, station, study
from tests.studies.documents.exhibit_text import place, ready, text_of, words
from tests.studies.documents.test_word import footer_text, opened

DOUBTED = ready(declared_flange_power_w=40, accepted_warnings={"form_312_disagrees": "Amended"})


def client_page(data, since=None):
    return text_of(review_copy_html(StudySpec.read(data), since)).partition("to confirm")[2]


def test_every_page_is_marked_and_the_last_is_the_clients():
    pages = pdf_pages(html_to_pdf(review_copy_html(StudySpec.read(study(DOUBTED)))))
    assert all("NOT FOR FILING" in page for page in pages)
    assert ["For the applicant to confirm" in page for page in pages] == [False] * 3 + [True]


def test_the_word_copy_is_marked_and_a_draft_still_says_so():
    html = review_copy_html(StudySpec.read(study(station())))
    assert "DRAFT for review: NOT FOR FILING" in footer_text(opened(html_to_word(html)))


def test_the_exhibit_itself_has_neither_the_mark_nor_the_page():
    assert "NOT FOR FILING" not in words(study(ready()))
    assert "to confirm" not in words(study(ready()))


def test_each_undertaking_and_reason_has_a_box():
    duty = {"duty_cycle_percent": 50, "duty_cycle_basis": "One slot in two"}
    stations = DOUBTED, ready(name="B", transmitter=duty)
    page = client_page(study(*stations, places=[place({"A": 500, "B": None})]))
    for words_to_confirm in (
        "Access is restricted",
        "The transmitter is turned off",
        "“Amended.”",
        "“One slot in two.”",
        "B does not reach this place",
    ):
        assert words_to_confirm in page
    assert page.count("☐") >= 6


def test_it_lists_what_changed_or_says_that_nothing_did():
    doubled = SinceRevision(2, [Difference("A: Power", "10 W", "<b>20 W")])
    assert "since revision 2" in client_page(study(ready()), doubled)
    assert "A: Power 10 W <b>20 W" in client_page(study(ready()), doubled)
    assert "Nothing has changed" in client_page(study(ready()), SinceRevision(2, []))
    assert "no earlier revision" in client_page(study(ready()))


def test_the_download_compares_the_draft_with_the_last_revision(client, hub):
    issue(hub, version_of(draft_spec(hub)), "Lee")
    client.post(*cell_edit(hub.stations.get(), "transmitter.power_w", "150"))
    response = client.get(f"/studies/{hub.pk}/for-review.pdf")
    assert "not-for-filing" in response["Content-Disposition"]
    assert re.search("since revision 1 .* 100( W)? 150", pdf_text(response.getvalue()))


def test_the_command_writes_the_same_copy(tmp_path):
    source, output = tmp_path / "study.json", tmp_path / "out.pdf"
    source.write_text(json.dumps(study(ready())), encoding="utf-8")
    assert main(["exhibit", str(source), "-o", str(output), "--for-review"]) == 0
    assert all("NOT FOR FILING" in page for page in pdf_pages(output.read_bytes()))
