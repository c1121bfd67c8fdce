"""The exhibit as a whole: its pages, its answer, and what it leaves out."""

import io
import math
import re

import pytest
from pypdf import PdfReader

from studies.documents.kinds import Document
from studies.documents.pdf import render
from studies.documents.wording import result_paragraph
from studies.documents.working import working
from studies.exposure.evaluate import evaluate
from studies.exposure.study import StudySpec
from tests import reference
from tests.builders import dish, pdf_pages, refusal, result_of, station, study, yagi
from tests.studies.documents.exhibit_text import LAYOUTS, alone, markup, place, ready, row, words

ARRAY = dish(kind="array")


def pages_of(data):
    return pdf_pages(render(Document.EXHIBIT, StudySpec.read(data)))


@pytest.fixture(scope="module")
def hub_spec():
    return StudySpec.read(
        reference.study("hub") | {"exhibit_label": "Exhibit B", "date": "2026-03-09"}
    )


@pytest.fixture(scope="module")
def hub_pdf(hub_spec):
    return render(Document.EXHIBIT, hub_spec)


def test_page_one_gives_the_answer_then_the_means_then_the_distances(hub_pdf):
    first = pdf_pages(hub_pdf)[0]
    parts = ("complies with 47 CFR 1.1310", "Access is restricted", "exceed", "360.8 m (1,184 ft)")
    positions = [first.index(part) for part in parts]
    assert positions == sorted(positions)
    assert "March 9, 2026" in first


def test_each_of_three_pages_has_the_label_the_applicant_and_its_number(hub_pdf):
    pages = pdf_pages(hub_pdf)
    assert len(pages) == 3
    for number, page in enumerate(pages, 1):
        assert all(part in page for part in ("Exhibit B", "Example applicant", f"Page {number} of"))


def test_a_station_with_its_site_and_a_full_heading_fits_in_three_pages():
    data = reference.study("truck")
    data["stations"][0]["site"]["min_elevation_deg"] = 20
    details = dict.fromkeys(
        ("exhibit_label", "call_sign", "file_number", "preparer", "contact"), "X"
    )
    block = {"preparer_block": "Firm\nStreet\nCity\nTelephone", "signature_block": True}
    pages = pages_of(data | details | block | {"date": "2026-03-09"})
    assert len(pages) == 3
    assert "Side view" in pages[-1]


def test_a_station_with_its_site_and_a_place_fits_in_three_pages():
    sited = ready(site={"lower_edge_height_m": 1, "min_elevation_deg": 10})
    pages = pages_of(study(sited, places=[place(40)]))
    assert len(pages) == 3
    assert all(part in pages[-1] for part in ("Side view", "Place 1, Gate", "Conclusion"))


def test_it_is_tagged_bookmarked_and_set_in_its_own_fonts(hub_pdf):
    reader = PdfReader(io.BytesIO(hub_pdf))
    fonts = {
        font.get_object()["/BaseFont"]
        for page in reader.pages
        for font in page["/Resources"]["/Font"].values()
    }
    assert "/StructTreeRoot" in reader.root_object
    assert reader.outline[0].title == "Radiation Hazard Exhibit"
    assert all("+Radhaz-Serif" in font for font in fonts)


def test_the_same_inputs_give_the_same_bytes(hub_spec, hub_pdf):
    assert render(Document.EXHIBIT, hub_spec) == hub_pdf


def test_the_conclusion_leads_with_the_answer():
    assert (
        "Conclusion Operation complies with the MPE limits of 47 CFR 1.1310, by these means: "
        "restricted access, beam pointing and shutdown for maintenance."
    ) in alone()


def test_the_answer_and_findings_can_be_had_as_one_text():
    text = result_paragraph(evaluate(StudySpec.read(reference.study("hub"))))
    assert text.startswith("Operation of this station complies")
    assert "360.8" in text


def test_no_measure_is_needed_only_where_even_the_feed_meets_the_limits():
    assert "no measure is needed" in words(study(station(dish(feed_diameter_cm=12), power_w=0.01)))
    assert "no measure is needed" not in words(study(station(power_w=0.01)))


def test_a_draft_is_marked_on_every_page_and_leads_with_what_it_lacks():
    pages = pages_of(study(station()))
    assert all("DRAFT" in page for page in pages)
    assert pages[0].index("Choose how the public is kept away") < pages[0].index("Summary")
    assert "makes no claim of compliance. Choose how the public" in pages[-1]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    "data",
    [
        study(station()),
        study(ready(), places=[place(5)]),
        study(ready(), station(name="B")),
        study(ready(declared_flange_power_w=80)),
    ],
)
def test_a_draft_claims_nothing(data, layout):
    text = words(data | {"layout": layout})
    assert "DRAFT" in text
    assert not re.search("complies|Environmental Assessment|means protect|is needed", text)


def test_a_draft_lists_once_what_many_stations_lack():
    text = words(study(*(station(name=name) for name in "ABCD")))
    assert text.partition("Summary")[0].count("For all four stations. Choose how staff") == 1
    assert "For A" not in text.partition("Summary")[0]


def test_a_station_with_no_region_over_is_not_said_to_have_one():
    text = words(study(ready(), ready(yagi(), 50, 401, name="B", nearest_approach_m=10)))
    assert "at the nearest approach, for one" not in text
    assert "B Beyond 9.79 m (32.1 ft) 9.79 m (32.1 ft) all around" in text


def test_only_what_applies_is_printed():
    unused = (
        "Call sign|Prepared by|Side view|Contents|Places|A place|Carriers|Line loss|Amplifier|"
        "radome|area method|no aperture|25.205|25.209|occupancy|height|evaluated alone"
    )
    assert not re.search(unused, alone())


def test_carriers_and_line_loss_are_printed_where_they_count():
    data = study(ready(transmitter={"carriers": 2, "line_loss_db": 3}))
    assert row(data, "Carriers")[2] == "2"
    assert row(data, "Power at the feed") == ["P", "nPa × 10 −L/10", "20.05", "W"]


def test_an_array_has_no_dish_in_its_drawing_or_its_words():
    assert "Feed or subreflector" in alone()
    assert not re.search("[Ff]eed or sub|dish|Snf/100", alone(ARRAY))
    assert "Feed or subreflector" not in words(reference.study("aircraft"))
    assert "no off-axis credit, because an array" in alone(ARRAY)


def test_the_introduction_follows_the_answer():
    text = words(study(ready(), introduction="Acme applies for a license."))
    assert text.index("complies") < text.index("Acme applies") < text.index("Limits and method")
    assert "This exhibit estimates" not in text


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("name", reference.NAMES)
def test_it_speaks_the_readers_language_and_rounds_sensibly(name, layout):
    data = reference.study(name) | {"layout": layout, "title": "T", "contact": ""}
    text = words(data)
    assert not re.search(r"(?i)\btiers?\b|\blevels?\b(?! ground)|licence|metre|centre", text)
    assert not re.search(r"\.\d\d+ ft|\.0*[1-9]\d{5}", text)
    assert "general population/uncontrolled" in text


def test_part_25_is_cited_with_part_100():
    site = {"platform": "vessel", "min_elevation_deg": 10}
    text = alone(site=site, measures=["signs"])
    pairs = {"115(p)": "120(e)", "205": "271", "209": "278", "228(d)": "281(d)"}
    assert all(f"47 CFR 25.{old} [Part 100: 100.{new}]" in text for old, new in pairs.items())
    assert text.count("FCC 26-47") == 1
    assert "100.270" not in text


def test_an_experimental_license_cites_no_part_25_rule_that_does_not_bind_it():
    terminal = ready(site={"platform": "vessel"}, measures=["signs"])
    assert not re.search(r"25\.\d{3}|Part 100", words(study(terminal, license_type="experimental")))


def test_a_study_with_no_station_has_no_exhibit():
    assert "no station" in refusal(markup, study())


@pytest.mark.parametrize("name", reference.NAMES)
def test_a_calculator_gets_each_printed_result_from_the_printed_numbers(name):
    results = evaluate(StudySpec.read(reference.study(name))).stations
    steps = [step for result in results for step in working(result) if step.numbers[0] not in "TN"]
    assert steps
    for step in steps:
        typed = step.sides[0].replace("4π", "4*π")
        typed = typed.translate({ord("×"): "*", ord("²"): "**2", ord(","): "", ord("√"): "sqrt"})
        value, unit = step.result.replace(",", "").split()
        expected = float(value) * (10 if unit == "mW/cm²" else 1)
        rounded_up = 0.1 if step.name.startswith("Keep-out") else 0
        worked = eval(typed, {"π": math.pi, "sqrt": math.sqrt})
        assert worked == pytest.approx(expected, rel=2e-3, abs=rounded_up)


def test_no_distance_is_printed_shorter_than_it_is():
    for power_w in (5, 7.7, 21.6, 333):
        [result] = result_of(ready(power_w=power_w)).stations
        printed = re.search(
            r"keep-out distance is ([\d.]+) m \(([\d.]+) ft", alone(power_w=power_w)
        )
        assert min(float(printed[1]), float(printed[2]) * 0.3048) >= result.keep_out_m["general"]


def test_the_signature_block_has_a_title_and_a_certification_that_can_be_reworded():
    signed = study(ready(), signature_block=True, preparer="A. Lee", signer_title="RF Engineer")
    assert re.search("I certify that .* Signature: A. Lee, RF Engineer Date", words(signed))
    reworded = words(signed | {"certification": "I vouch for it."})
    assert "I vouch for it. Signature" in reworded
    assert "I certify" not in reworded + words(study(ready()))


def test_the_purpose_is_in_the_title_block_and_the_expiry_is_not_printed():
    text = words(study(ready(), purpose="renewal", license_expires="2041-05-06"))
    assert "Purpose Renewal" in text
    assert "2041" not in text


def test_coordinates_in_an_older_datum_keep_its_name():
    located = study(ready(), latitude_deg=39.5, longitude_deg=-104.5)
    assert "NAD27" in words(located | {"coordinates": "39 30 N, 104 30 W NAD27"})
    assert "NAD83" not in words(located | {"coordinates": "39 30 N, 104 30 W NAD83"})
