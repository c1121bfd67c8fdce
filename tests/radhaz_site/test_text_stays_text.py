"""Markup, template syntax and references, in every text field, come out as text."""

import http.server
import io
import threading
import zipfile
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

from intake.changes import flatten
from intake.fields import describe
from intake.values import Text
from studies.exposure.study import StudySpec
from studies.services import revisions
from studies.services.drafts import draft_spec
from tests.builders import ALL_MEASURES, dish, pdf_text, picture, station, stored, study
from tests.routes import addresses


@pytest.fixture
def listener():
    asked = []

    class Recorder(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    with http.server.HTTPServer(("127.0.0.1", 0), Recorder) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/", asked
        server.shutdown()


def filled(data, text, path=""):
    """The data with every text field set to as much of the text as it holds."""
    if isinstance(data, dict):
        return {key: filled(value, text, f"{path}{key}.") for key, value in data.items()}
    if isinstance(data, list):
        return [filled(item, text, f"{path}{index}.") for index, item in enumerate(data)]
    reader = describe(StudySpec, path[:-1]).reader
    is_text = isinstance(data, str) and isinstance(reader, Text) and ".measures." not in path
    return text[: reader.longest].strip() if is_text else data


class Tags(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.found = []
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        self.found.append((tag, dict(attributes)))


def test_nothing_is_run_or_fetched(client, listener, tmp_path):
    url, asked = listener
    (tmp_path / "f").write_text("FILE CONTENTS", encoding="utf-8")
    text = f'"><xq>{{{{7|add:7}}}}{{%x%}}{{0}}<img src="{url}">'
    text += f'<link rel=attachment href="{(tmp_path / "f").as_uri()}">'
    cut = {"plane": "azimuth", "frequency_mhz": 14250, "points": [[0, 43], [5, 0]]}
    airport = {"name": "x", "kind": "heliport", "distance_m": 10, "elevation_m": 0}
    site = {
        "lower_edge_height_m": 3,
        "min_elevation_deg": 20,
        "top_height_m": 9,
        "ground_elevation_m": 0,
        "airports": [airport],
        "east_m": 0,
        "north_m": 0,
    }
    antenna = dish(patterns=[cut], plots=[{"caption": "x", "image": picture()}])
    plain = study(
        station(antenna, site=site, measures=ALL_MEASURES, notes={"surface": "x"}),
        measure_wording={"clear_beam": "x"},
        custom_measures=[{"key": "x", "serves": "beam", "text": "x"}],
        places=[{"name": "x", "distance_m": {"A": 40}, "points": [[40, 0]]}],
        latitude_deg=40,
        longitude_deg=-100,
    )
    data = filled(StudySpec.read(plain).data(), text)
    for key in ("alternative_to", "transmits_with", "replaces"):
        data["stations"][0][key] = ""  # it would have to name another station
    data["places"][0]["distance_m"] = {data["stations"][0]["name"]: 40}
    assert sum("<xq>" in str(value) for _, value in flatten(data)) >= 30
    draft = stored(data)
    revisions.issue(draft, revisions.version_of(draft_spec(draft)), text, text)

    row = draft.stations.get()
    ids = {"study_id": draft.pk, "station_id": row.pk, "antenna_id": row.antenna_id, "number": 1}
    pages = [client.get(address) for _, address in addresses(**ids) if "." not in address]
    pages = [
        page.text for page in pages if page.status_code == 200 and "html" in page["Content-Type"]
    ]
    assert sum("&lt;xq&gt;{{7|add:7}}" in page for page in pages) > 15
    for tag, attributes in (found for page in pages for found in Tags(page).found):
        assert tag != "xq"
        assert attributes.get("src") != url

    word = zipfile.ZipFile(io.BytesIO(client.get(f"/studies/{draft.pk}/exhibit.docx").getvalue()))
    plans = (client.get(f"/studies/{draft.pk}/plan/site-plan.{kind}") for kind in ("svg", "kml"))
    for xml in (word.read("word/document.xml"), *(plan.getvalue() for plan in plans)):
        root = ElementTree.fromstring(xml)
        assert "<xq>" in "".join(root.itertext())
        assert not root.findall(".//{*}xq")

    for kind in ("exhibit", "faa", "signs", "appendix"):
        response = client.get(f"/studies/{draft.pk}/{kind}.pdf")
        pdf = response.getvalue()
        assert '"><xq>{{7|add:7}}{%x%}{0}<img' in pdf_text(pdf).replace(" ", "")
        assert "FILE CONTENTS" not in pdf_text(pdf)
        assert not PdfReader(io.BytesIO(pdf)).attachments
        assert "<" not in response["Content-Disposition"]
    assert asked == []
