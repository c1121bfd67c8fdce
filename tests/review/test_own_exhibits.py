"""Radhaz's own documents read back, with every input and no error."""

from pathlib import Path

import pytest

from review.study import study_of
from review.worker import read_exhibit
from studies.documents.kinds import Document
from studies.documents.pdf import render
from studies.documents.word.converting import word_copy
from studies.exposure.evaluate import evaluate
from studies.exposure.study import StudySpec
from studies.services.starter import example_studies
from tests import reference
from tests.review.files import review_in, stations_in


def as_pdf(study):
    return render(Document.EXHIBIT, study)


def check(document, study):
    review = review_in(document)
    assert (review["verdict"], review["unplaced"]) == ("no_errors", [])
    for station in review["stations"]:
        assert all(figure["agrees"] for figure in station["printed"].values())
        assert station["missing"] == station["wrong_findings"] == []
    remade = evaluate(study_of(read_exhibit(document), "exhibit.pdf"))
    for ours, original in zip(remade.stations, evaluate(study).stations, strict=True):
        assert ours.station.name == original.station.name
        assert ours.station.antenna.kind is original.station.antenna.kind
        if original.station.antenna.aperture:
            assert ours.source.levels == pytest.approx(original.source.levels, rel=0.003)
        assert ours.source.eirp_dbw == pytest.approx(original.source.eirp_dbw, abs=0.02)


@pytest.mark.parametrize(
    ("name", "layout", "write"),
    [
        ("hub", "by_station", as_pdf),
        ("teleport", "by_station", as_pdf),
        ("teleport", "network", as_pdf),
        ("vsat-network", "network", as_pdf),
        ("aircraft", "network", word_copy),
        ("experimental-pair", "by_station", word_copy),
    ],
)
def test_an_exhibit_reads_back(name, layout, write):
    study = StudySpec.read(reference.study(name) | {"layout": layout})
    check(write(study), study)


def test_a_modification_reads_back_as_its_proposed_stations():
    [study] = (example for example in example_studies() if example.licensed)
    check(as_pdf(study), study)


def test_an_exhibit_of_the_first_release_reads_back():
    pdf = Path(__file__).with_name("first-release-aircraft.pdf").read_bytes()
    array, ellipse, rectangle = stations_in(pdf)
    assert [s["inputs"]["feed_power_w"]["value"] for s in (array, ellipse, rectangle)] == [
        42.7,
        23,
        17,
    ]
    assert rectangle["inputs"]["height_m"]["value"] == 0.175
    for station in (array, ellipse, rectangle):
        assert len(station["printed"]) >= 7
        assert all(figure["agrees"] for figure in station["printed"].values())


def test_like_stations_in_separate_tables_stay_apart():
    network = reference.study("vsat-network")
    stations = [s | {"name": f"Site {n}"} for n, s in enumerate(network["stations"] * 2, 1)]
    study = StudySpec.read(network | {"stations": stations})
    check(as_pdf(study), study)
