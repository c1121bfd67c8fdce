import pytest

from studies.documents.kinds import Document, document_html
from studies.documents.pdf import render
from studies.exposure.study import StudySpec
from tests.builders import ALL_MEASURES, pdf_pages, station, study
from tests.studies.documents.reading import body_text

TOWER = {"top_height_m": 30}
FIELD = {"name": "Field", "kind": "long_runway", "distance_m": 1000, "elevation_m": 100}


def text(site):
    return body_text(Document.FAA, study(station(site=site)))


@pytest.mark.parametrize(
    ("site", "lack"),
    [
        ({}, "The height of the structure's top is not stated."),
        ({"platform": "vehicle"}, "The height of the structure's top is not stated."),
        (TOWER, "which airports and heliports"),
        (TOWER | {"airports": [FIELD]}, "The ground elevation"),
        ({"structure_height_m": 1}, "structure is stated as 1 m high, but the antenna makes it"),
        ({"top_height_m": 6, "lower_edge_height_m": 5.5}, "makes it at least 6.70 m"),
    ],
)
def test_an_undetermined_statement_is_a_draft_that_says_what_it_lacks(site, lack):
    said = text(site)
    assert lack in said.partition("DRAFT")[2].partition("Statement")[0]
    assert "not required" not in said


def test_only_the_statement_is_marked_and_on_its_page():
    spec = StudySpec.read(study(station(measures=ALL_MEASURES)))
    [page] = pdf_pages(render(Document.FAA, spec))
    assert page.count("DRAFT: not for filing") == 2
    assert "DRAFT" not in document_html(Document.EXHIBIT, spec)


def test_a_low_top_needs_no_structure_height():
    said = text({"top_height_m": 6.1})
    assert "not required under 47 CFR 17.7(e)(3): the top is 6.10 m" in said
    assert "DRAFT" not in said
    assert "Structure height" not in said


@pytest.mark.parametrize("carrier", ["a vessel", "an aircraft"])
def test_a_vessel_or_an_aircraft_has_no_structure(carrier):
    said = text({"platform": carrier.split()[1], "top_height_m": 80})
    assert said.endswith(
        f"Statement A. The antenna is aboard {carrier}, so no antenna structure is involved."
    )
    assert "DRAFT" not in said


def test_only_the_digits_of_an_asr_number_are_printed():
    assert "number is 1234567." in text({"asr_number": "ASR #1234567 (tower)"})
    assert "pending" not in text({"asr_number": "pending", "top_height_m": 3})


def test_a_slope_names_the_kind_of_runway():
    said = text(TOWER | {"airports": [FIELD], "ground_elevation_m": 90})
    assert "Field (airport whose longest runway is over 0.98 km)" in said
    assert "1,000 m at 100:1 100 m 110 m 120 m Pierces" in said


def test_no_building_is_invented_under_a_short_structure():
    def said(**site):
        return body_text(Document.FAA, study(station(site={"structure_height_m": 3} | site)))

    assert "stands on a building" in said(top_height_m=90, on_building=True)
    assert "building" not in said(top_height_m=90) + said(top_height_m=3)
    assert "Notice to the FAA is required" in said(top_height_m=90)
    assert "undetermined" in said(center_height_m=40)
