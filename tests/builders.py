"""Small inputs for tests, and ways to read what comes out."""

import io
import json

import openpyxl
import pytest
from PIL import Image
from pypdf import PdfReader

from intake.changes import value_at
from intake.faults import Refusal
from studies.exposure.evaluate import evaluate
from studies.exposure.study import StudySpec

KU = {"low_mhz": 14000, "high_mhz": 14500}
ALL_MEASURES = ["restricted_access", "clear_beam", "off_for_maintenance"]


def dish(gain_dbi=43.2, **changes):
    antenna = {"manufacturer": "Acme", "model": "Dish", "diameter_m": 1.2}
    return antenna | {"bands": [KU | {"gain_dbi": gain_dbi}]} | changes


def ellipse(**changes):
    outline = {"shape": "elliptical", "diameter_m": None, "width_m": 0.65, "height_m": 0.196}
    return dish(33.1, **outline | changes)


def yagi():
    band = {"low_mhz": 400, "high_mhz": 403, "gain_dbi": 14}
    return {"manufacturer": "Acme", "model": "Yagi", "kind": "other", "bands": [band]}


def station(antenna=None, power_w=20, frequency_mhz=14250, transmitter=None, **changes):
    sent = {"frequency_mhz": frequency_mhz, "power_w": power_w} | (transmitter or {})
    return {"name": "A", "antenna": antenna or dish(), "transmitter": sent} | changes


def study(*stations, **changes):
    return {"format": "radhaz-study/1", "title": "Test", "stations": list(stations)} | changes


def result_of(*stations, **changes):
    return evaluate(StudySpec.read(study(*stations, **changes)))


def one(*args, **kwargs):
    """The result of a study with this one station."""
    return result_of(station(*args, **kwargs)).stations[0]


def refusal(action, *args, **kwargs):
    with pytest.raises(Refusal) as raised:
        action(*args, **kwargs)
    return str(raised.value)


def stored(data):
    from studies.services.importing import import_study
    from studies.services.reading import from_study

    return import_study(from_study(StudySpec.read(data), []), None)


def cell_edit(row, key, text, seen=None):
    """The address and the body with which the editor saves a cell of a station or a place."""
    if seen is None:
        seen = value_at(row.data() | {"distances": getattr(row, "distances", {})}, key)
    url = f"/studies/{row.study_id}/{row._meta.model_name}s/{row.pk}/cell/"
    return url, {"key": key, "text": text, "seen": json.dumps(seen)}


def form_values(response, **changes):
    """What a browser would post from the form of this page."""
    form = response.context["form"]
    values = {field.html_name: field.value() for field in form} | changes
    return {name: value for name, value in values.items() if value not in (None, False)}


def workbook(rows, prepare=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    prepare(book.active)
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def picture(size=(60, 40), format="PNG", **options):
    output = io.BytesIO()
    Image.new("RGB", size, "teal").save(output, format, **options)
    return output.getvalue()


def pdf_pages(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def pdf_text(pdf):
    return " ".join(pdf_pages(pdf))
