"""The words that a sheet has for an antenna's design and name."""

import pytest

from antennas.spec import Design
from tests.builders import refusal
from tests.studies.sheets.answering import sheet
from tests.worksheets import notes, read


def with_optics(text):
    return sheet("Power (W),Optics", f"100,{text}")


@pytest.mark.parametrize(
    ("text", "design"),
    [
        ("Dual offset", Design.OFFSET),
        ("Offset Gregorian", Design.OFFSET),
        ("Shaped Cassegrain", Design.CASSEGRAIN),
        ("Ring focus", None),
    ],
)
def test_other_words_for_a_reflector_get_only_a_note(text, design):
    assert read(with_optics(text))[0].stations[0].antenna.design is design
    assert f'The design "{text}"' in notes(with_optics(text))


@pytest.mark.parametrize("text", ["Flat panel", "Luneburg lens", "ESA", "Conical horn"])
def test_a_design_that_may_be_no_reflector_is_asked_about(text):
    assert f'"{text}" is not known' in refusal(read, with_optics(text))


@pytest.mark.parametrize(("model", "printed"), [("1123 (2)", "1123"), ("A (2019)", "A (2019)")])
def test_a_station_named_for_its_antenna_has_no_copy_s_number(model, printed):
    head = "Make,Model,Diameter (m),Gain (dBi),Frequency (MHz),Power (W)"
    [station] = read(f"{head}\nProdelin,{model},1.2,43.2,14250,4\n")[0].stations
    assert station.name == f"{printed}, row 2"
    assert station.antenna.model == model
