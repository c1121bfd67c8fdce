import json
import os
import re
import subprocess
import sys

import pytest

import radhaz
from tests.builders import ALL_MEASURES, pdf_text, station, study
from tests.servers import ROOT

GUIDE = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
[EXAMPLE] = re.findall("```python\n(.*?)```", GUIDE, re.DOTALL)


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "study.json"
    path.write_text(json.dumps(study(station(measures=ALL_MEASURES))), encoding="utf-8")
    return path


def test_the_guides_example_runs_with_no_settings_and_no_data_folder(file, tmp_path):
    (tmp_path / "script.py").write_text(EXAMPLE, encoding="utf-8")
    environment = {name: value for name, value in os.environ.items() if "DJANGO" not in name}
    environment["RADHAZ_DATA_DIR"] = str(tmp_path / "data")
    said = subprocess.check_output([sys.executable, "script.py"], cwd=tmp_path, env=environment)
    name, keep_out_m, verdict = said.decode().split()
    # 20 W and 43.2 dBi fall to 10 W/m² at √(20 · 20,893 / 40π) meters.
    assert (name, float(keep_out_m), verdict) == ("A", pytest.approx(57.66, abs=0.01), "no_errors")
    assert "1.1310" in pdf_text((tmp_path / "exhibit.pdf").read_bytes())
    assert not (tmp_path / "data").exists()


def test_the_guide_names_all_that_is_offered():
    assert [name for name in radhaz.__all__ if f"`{name}" not in GUIDE] == []


def test_a_word_copy_can_be_reviewed_back_into_a_study(file, tmp_path):
    result = radhaz.write_exhibit(radhaz.read_study(file), tmp_path / "exhibit.docx")
    [again] = radhaz.review_exhibit(tmp_path / "exhibit.docx").study().stations
    assert (result.draft, again.transmitter.power_w) == (False, 20)


def test_a_study_is_changed_through_its_data(file):
    data = radhaz.read_study(file).data()
    data["stations"][0]["measures"] = []
    result = radhaz.evaluate(radhaz.StudySpec.read(data))
    assert (result.draft, list(result.sets)) == (True, [])
    assert {blocker.code for _, blocker in result.blockers} == {"measure_missing"}


def test_a_note_on_a_sheet_is_not_lost(tmp_path):
    sheet = tmp_path / "sheet.csv"
    sheet.write_text(
        "Name,Diameter (m),Gain (dBi),Frequency (MHz),Power (W),Ticket\nA,1.2,43,14250,4,X-17\n",
        encoding="utf-8",
    )
    with pytest.warns(UserWarning, match=".") as notes:
        radhaz.read_study(sheet)
    assert any("Ticket" in str(note.message) for note in notes)


def test_bad_input_is_refused_and_nothing_is_written(file, tmp_path):
    with pytest.raises(radhaz.Refusal, match=r"\.pdf"):
        radhaz.write_exhibit(radhaz.read_study(file), tmp_path / "exhibit.txt")
    with pytest.raises(radhaz.Refusal, match="missing"):
        radhaz.read_study(tmp_path / "missing.json")
    assert list(tmp_path.iterdir()) == [file]
