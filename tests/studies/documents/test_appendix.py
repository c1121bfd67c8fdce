import io
import math
import re

import pytest
from pypdf import PdfReader

from studies.documents.kinds import Document
from studies.documents.pdf import render
from studies.exposure.study import StudySpec
from studies.services.starter import example_studies
from tests.builders import dish, pdf_pages, picture, station, study
from tests.studies.documents.reading import body_text


@pytest.fixture(scope="module")
def pages():
    aircraft = next(example for example in example_studies() if "aircraft" in example.title)
    return pdf_pages(render(Document.APPENDIX, aircraft))


def test_the_contents_list_gives_the_page_of_each_heading(pages):
    entries = re.findall(r"(\S.+?) ?\.{4,} ?(\d+)", pages[1].partition("Contents")[2])
    assert [title for title, _ in entries[:4]] == [
        "1 Boeing Phased array",
        "2 MELCO Reflector terminal",
        "3 TECOM KuStream 1500",
        "Attachment 1: Radiation Hazard Exhibit",
    ]
    for title, number in entries:
        assert next(n for n, page in enumerate(pages[2:], 3) if title in page) == int(number)


def test_it_has_a_cover_the_datasheets_and_the_exhibit(pages):
    text = " ".join(pages)
    assert "three terminals aboard aircraft" in pages[0]
    assert all(
        part in text for part in ("51.2 dBW at 0° scan", "Antenna control and pointing", "66.08")
    )
    assert "Gain patterns" not in text


def test_tables_and_figures_are_numbered_throughout(pages):
    for kind in ("Table", "Figure"):
        numbers = [int(number) for number in re.findall(rf"{kind} (\d+)\.", " ".join(pages))]
        assert numbers == list(range(1, len(numbers) + 1))
        assert len(numbers) > 1


def test_twelve_long_cuts_and_two_pictures_stay_under_five_megabytes():
    points = [
        [step / 100, 30 * math.cos(step * 0.7) - abs(step) / 900] for step in range(-18000, 18000)
    ]
    cuts = [
        {"plane": "azimuth", "frequency_mhz": 14000 + n, "computed": True, "points": points}
        for n in range(12)
    ]
    antenna = dish(
        patterns=cuts,
        photo=picture(format="JPEG"),
        plots=[{"caption": "Range plot", "image": picture()}],
    )
    pdf = render(
        Document.APPENDIX, StudySpec.read(study(station(antenna), station(antenna, name="B")))
    )
    text = " ".join(pdf_pages(pdf))
    assert len(pdf) < 5_000_000
    assert text.count("computed, co-polar") == 24  # close in and wide, in one chapter
    assert "Range plot" in text
    assert PdfReader(io.BytesIO(pdf)).pages[2].images


def test_a_study_adds_a_titled_section_of_its_own_before_the_exhibit():
    own = {"appendix_title": "Tracking", "appendix_text": "It tracks by <beacon>."}
    text = body_text(Document.APPENDIX, study(station(), **own))
    assert text.count("2 Tracking") == 2  # in the contents too
    assert "2 Tracking It tracks by <beacon>. Attachment 1" in text
    assert "Tracking" not in body_text(Document.EXHIBIT, study(station(), **own))
