import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from antennas.sheet import catalog_rows
from antennas.spec import AntennaSpec
from antennas.starter import starter_antennas
from intake.sheets.writing import write_sheet
from studies.services.reading import read_delivery
from tests.builders import dish, refusal

AWKWARD = [
    "=1+1",
    "-",
    "N/A",
    "'=x",
    "@a",
    "+1",
    "0123",
    "1.20",
    '="a"',
    "a;b,c",
    '15"',
    "none",
    "#1",
]
WORDS = st.sampled_from(AWKWARD) | st.text(
    st.characters(categories=["L", "N", "P", "S"]), min_size=1, max_size=12
)


def as_excel_keeps(value):
    return float(f"{value:.15g}")


def read(content):
    return [incoming.spec for incoming in read_delivery(content, "catalog").antennas]


def round_trip(antennas, format):
    return read(write_sheet(catalog_rows(a.data() for a in antennas), format, "Antennas"))


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_the_starter_catalog_comes_back_unchanged(format):
    antennas = list(starter_antennas().values())
    assert round_trip(antennas, format) == antennas


@settings(max_examples=60)
@given(
    WORDS,
    WORDS,
    WORDS,
    st.floats(1, 30).map(as_excel_keeps),
    st.floats(-20, 40).map(as_excel_keeps),
    st.sampled_from(["csv", "xlsx"]),
)
def test_any_antenna_comes_back_unchanged(maker, model, source, diameter, gain, format):
    data = dish(
        gain, manufacturer=maker, model=model, diameter_m=diameter, source=f"{source}\nmore"
    )
    antenna = AntennaSpec.read(data | {"datasheet": {"steering": source}})
    assert round_trip([antenna], format) == [antenna]


def test_rows_of_one_antenna_become_its_bands():
    [antenna] = read(
        b"Make,Model,Size,From (GHz),To (GHz),Gain\nA,B,2.4,14,14.5,49\na,b,,5.85,6.425,42\n"
    )
    assert [(band.low_mhz, band.gain_dbi) for band in antenna.bands] == [(14000, 49), (5850, 42)]


def test_a_gain_at_one_frequency_is_a_band_of_its_own():
    [antenna] = read(b"Make,Model,Size,Frequency (GHz),Gain\nA,B,2.4,14.25,49\n")
    assert antenna.bands[0].span == "14,250 MHz"


def test_rows_of_one_antenna_must_agree():
    message = refusal(read, b"make,model,size\nA,B,2.4\nA,B,1.2\n")
    assert message.startswith("Row 3, column C (size): Row 2 has the same antenna")


def test_a_bad_band_is_reported_in_its_own_row():
    content = b"make,model,size,low,high,gain\nA,B,1.2,5850,6425,35\nA,B,1.2,14000,14500,60\n"
    assert refusal(read, content).startswith("Row 3, column F (gain): A 1.2 m aperture cannot")


def test_more_than_twenty_thousand_rows_are_refused():
    assert "20,000 rows" in refusal(read, b"make,model,size\n" + b"A,B,1\n" * 20_001)


def test_more_empty_rows_than_a_spreadsheet_has_are_refused_unread():
    content = b"make,model,size\nA,B,1.2" + b"\n" * 1_100_000
    assert "more than 20,000 rows" in refusal(read, content)


def test_names_that_look_the_same_are_one_antenna():
    rows = "Télé Dish,B,2.4,Dish,14000,14500,49\n"
    rows += "Te\u0301le\u0301\u00a0Dish,B,2.4,reflector.,5850,6425,42"
    [antenna] = read(f"make,model,size,kind,low,high,gain\n{rows}".encode())
    assert len(antenna.bands) == 2
