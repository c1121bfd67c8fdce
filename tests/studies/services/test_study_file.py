import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from antennas.models import Antenna, Pattern
from intake.pictures import as_base64
from studies.documents.kinds import Document, document_html
from studies.exposure.study import StudySpec
from studies.models import Place, Station, Study
from studies.services.drafts import draft_spec
from studies.services.study_file import read_study, study_data, write_study
from tests import reference
from tests.builders import dish, picture, refusal, station, stored, study
from tests.strategies import stations

AIRPORT = {"name": "Field", "kind": "heliport", "distance_m": 900, "elevation_m": -3}
CUT = {"plane": "azimuth", "frequency_mhz": 14250, "points": [[0, 43], [2.4, 20.7]]}
FULL = study(
    station(
        dish(
            design="offset",
            datasheet={"description": "One\n\nTwo", "eirp_dbw": 60},
            patterns=[CUT],
            photo=as_base64(picture(format="JPEG")),
            plots=[{"caption": "Range", "image": as_base64(picture())}],
        ),
        site={"top_height_m": 9, "airports": [AIRPORT]},
        notes={"feed": "[\n 1,\n 2\n ]"},
        measures=["moat", "signs"],
    ),
    date="2026-01-31",
    licence_type="experimental",
    custom_measures=[{"key": "moat", "serves": "general", "text": "A moat."}],
    measure_wording={"signs": "Big signs."},
    places=[{"name": "P", "distance_m": {"A": None}}],
)


def through_a_file(spec):
    return read_study(write_study(study_data(spec)))[0]


def test_everything_survives_the_database_and_the_file(db):
    spec = StudySpec.read(FULL)
    again = through_a_file(draft_spec(stored(FULL), attachments=True))
    assert again == spec
    assert document_html(Document.APPENDIX, again) == document_html(Document.APPENDIX, spec)


@settings(max_examples=40)
@given(
    stations(sited=True),
    st.text(st.characters(categories=["L", "P", "S"]), min_size=1, max_size=40),
)
def test_any_study_survives_the_file(data, title):
    spec = StudySpec.read(study(data, title=title))
    assert through_a_file(spec) == spec


@pytest.mark.parametrize(
    ("model", "elsewhere"),
    [
        (Study, set()),
        (Station, {"antenna"}),
        (Place, {"distance_m"}),
        (Pattern, set()),
        (Antenna, {"photo", "patterns", "plots"}),
    ],
)
def test_every_field_of_a_record_has_a_column(model, elsewhere):
    assert set(model.record.model_fields) - set(model.columns()) == elsewhere


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_it_reads_any_usual_encoding(encoding):
    text = json.dumps(reference.study("hub") | {"title": "Café"}, ensure_ascii=False)
    assert read_study(text.encode(encoding))[0].title == "Café"


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('{"title": "a",}', "line 1, column"),
        ('{"title": "a", "title": "b"}', "stands twice"),
        ("[]", "one JSON object"),
        ("[" * 100_000, "nested too deeply"),
        ('{"format": "radhaz-study/2"}', "newer Radhaz"),
        (json.dumps(study(aplicant="X")), 'Did you mean "applicant"?'),
        (json.dumps(study(station(power_w="1,500"))), "ambiguous"),
        (json.dumps(study(station(regions={}))), "Unknown key"),
    ],
    ids=range(8),
)
def test_it_refuses_with_the_cause(content, words):
    assert words in refusal(read_study, content.encode())
