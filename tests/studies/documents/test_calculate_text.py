"""The text of `radhaz calculate` gives the same findings as the exhibit."""

import json

import pytest

from radhaz_site.cli import main
from tests.builders import study
from tests.studies.documents.test_readings_on_paper import surveyed
from tests.studies.documents.test_sets_on_paper import PAIR


@pytest.fixture
def calculated(tmp_path, capsys):
    def run(data):
        (tmp_path / "study.json").write_text(json.dumps(data), encoding="utf-8")
        assert main(["calculate", str(tmp_path / "study.json")]) == 0
        return " ".join(capsys.readouterr().out.split())

    return run


def test_a_set_has_its_sum(calculated):
    text = calculated(study(*PAIR))
    assert "A and B together General population limit Near field 138.1% Exceeds limit" in text
    assert "0.6904 Meets alone" in text


def test_a_measured_place_has_both_figures(calculated):
    said = "Gate: 460.2% of the limit by estimate, 3.991% as measured. Meets limit"
    assert said in calculated(surveyed())
