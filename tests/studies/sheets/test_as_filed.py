"""Figures in the forms that filings, coordination reports and the bulletin give them."""

import pytest

from studies.exposure.evaluate import evaluate
from studies.services.reading import read_delivery
from studies.services.result_file import result_data
from studies.services.sheets.chain import chain_line
from studies.services.sheets.in_catalog import antennas_by_name
from studies.services.starter import load_starter_data
from tests.builders import refusal
from tests.studies.sheets.answering import answered, sheet, watts
from tests.studies.sheets.kept import HEAD, LIST, ROW
from tests.worksheets import feed_powers, notes, read

C_BAND = "Station,Diameter (m),Frequency (MHz),Gain (dBi),Power (W)"


def result(content):
    return result_data(evaluate(read(content)[0]))["stations"][0]


@pytest.mark.parametrize(
    "content",
    [
        sheet("Power,Lat deg,Lat min,Lat sec,N/S,Lon deg,Min,Sec,E/W", "9,39,30,0,N,104,45,0,W"),
        sheet("Power,Lat D,Lat M,Lat S,LonDeg,LonMin,LonSec", "9,39,30,0,-104,45,0"),
        sheet("Power,Latitude,,,Longitude,,", "9,39,30,0 N,104,45,0 W"),
        f",,,,,Latitude,,Longitude (W),\n{HEAD},Power,Deg,Min,Deg,Min\n{ROW},9,39,30,104,45",
        f"{LIST}Latitude,39,deg,30,min,0,sec,N\nLongitude,104,45,0,W",
        sheet("Power,Latitude,Longitude", "9,39° 30’ North,255° 15’ East"),
        sheet("Power,Latitude (NAD83),Longitude (NAD83)", "9,39.5,255.25"),
        sheet("Power,Coordinates", '9,"39.5 N, 104.75 W"'),
    ],
)
def test_coordinates_in_pieces_or_all_the_way_around(content):
    study, _ = read(content)
    assert (study.latitude_deg, study.longitude_deg) == (39.5, -104.75)


def test_minutes_and_seconds_reach_the_look_angles():
    parts = ("Degrees", "Minutes", "Seconds", "Direction")
    headings = ",".join(f"{name} {part}" for name in ("Latitude", "Longitude") for part in parts)
    row = "A,2.4,6175,41.7,25,39,34,7,N,79,34,45,W,143 W,18 W"
    angles = result(f"{C_BAND},{headings},Arc west,Arc east\n{row}")["look_angles"]
    assert angles["west"]["elevation_deg"] == pytest.approx(11.66, rel=1e-3)


def test_coordinates_that_cannot_be_read_stop_only_a_sheet_with_an_arc():
    assert 'each with its side, not "104.8"' in notes(sheet("Power,Lat,Long", "9,39.5,104.8"))
    with_arc = sheet("Power,Lat,Long,Satellite arc", "9,39.5,104.8,60 W to 139 W")
    assert "could be east or west" in refusal(read, with_arc)


def test_an_older_datum_is_noted():
    assert "NAD27" in notes(sheet("Power,Lat,Lon,Datum", "9,39 N,104 W,NAD27"))


@pytest.mark.parametrize("arc", ["4 W to 147 W", "147W-4W", "4-147 W", "-147 to -4"])
def test_an_arc_in_one_cell(arc):
    row = f"A,14.2,6175,57.5,450,40.6442 N,75.1911 W,{arc},102.5 to 257.9"
    angles = result(f"{C_BAND},Latitude,Longitude,Satellite arc,Azimuth range\n{row}")[
        "look_angles"
    ]
    assert angles["east"]["azimuth_deg"] == pytest.approx(102.5, rel=1e-3)


def test_an_arc_that_cannot_be_used_is_noted_and_stops_nothing():
    assert "Left out a satellite arc" in notes(sheet("Power,Satellite arc", "9,60 W to 139 W"))


def test_a_centerline_above_ground_is_the_center_height_but_not_on_a_roof():
    def height(more, value):
        content = sheet(f"Power (W),Centerline (AGL),{more}", f"9,9.14 m,{value}")
        return read(content)[0].stations[0].site.center_height_m

    assert height("Mount", "pad") == 9.14
    assert height("Mount", "rooftop") is None
    assert height("Building height", "6") is None


def test_the_bulletins_own_words():
    content = (
        "power fed to the antenna,1000,mW\n"
        "maximum dimension of antenna (diameter if circular),45,cm\n"
        "power gain in the direction of interest,26.02,dB\nfrequency of operation,5.66,GHz"
    )
    [station] = read(content)[0].stations
    assert (station.antenna.diameter_m, station.gain_dbi, feed_powers(content)) == (
        0.45,
        26.02,
        [1],
    )


@pytest.mark.parametrize(
    "label",
    ["Transmitter Power (PA out):", "Tx power (key down)", "Power (measured)", "Max HPA O/P"],
)
def test_a_remark_in_brackets_is_no_unit(label):
    assert feed_powers(LIST.replace("Power", label)) == [20]


@pytest.mark.parametrize("heading", ["Power (each HPA)", "Power (avg)", "Power (kilovatios)"])
def test_a_remark_that_may_change_the_figure_is_a_question(heading):
    assert heading in refusal(read, sheet(heading, "20")).splitlines()[0]


@pytest.mark.parametrize(
    ("headings", "values"),
    [
        ("E33/34 Diameter Minor/Major (meters)", "0.877/0.97041"),
        ("Minor axis (m),Major axis (m)", "0.877,0.97041"),
    ],
)
def test_a_size_gives_way_to_its_two_axes(headings, values):
    content = f"Size (m),{headings},Gain,Frequency,Power\n0.934,{values},47.2,29750,5"
    assert result(content)["area_m2"] == pytest.approx(0.6684, rel=1e-3)


@pytest.mark.parametrize("cell", ["2.4 m", "240 cm", "2.4", "Acme 2.4m Ku"])
def test_a_size_under_the_heading_antenna(cell):
    [station] = read(f"Site,Antenna,Gain,Frequency,BUC (W)\nA,{cell},49.2,14250,8")[0].stations
    assert station.antenna.diameter_m == 2.4


@pytest.mark.parametrize(
    ("headings", "values", "eirp"),
    [("ERP (W)", "5.54", 9.585), ("ERP per carrier (dBW),Carriers", "7,2", 12.16)],
)
def test_an_erp_is_over_a_dipole(headings, values, eirp):
    content = f"Station,Kind,Gain (dBi),Frequency (MHz),{headings}\nA,other,2.15,433,{values}"
    assert result(content)["eirp_dbw"] == pytest.approx(eirp, rel=1e-3)


@pytest.mark.parametrize("designator", ["36M0G7W", "36M0G7WD", "36M0G7WDT", "36M0G7W--"])
def test_an_emission_designator_may_have_its_optional_symbols(designator):
    content = sheet("Input density (dBW/4 kHz),Emission designator", f"-14,{designator}")
    assert feed_powers(content) == pytest.approx([358.3], rel=1e-4)


@pytest.mark.parametrize(
    ("headings", "values", "line"),
    [
        (
            "Power (W),Carriers,Line loss",
            "400,2,1.5",
            "400 W × 2 carriers − 1.5 dB = 566 W at the feed, 76.7 dBW EIRP",
        ),
        ("Power (W),Duty cycle (%)", "10,50", "10 W at the feed, 59.2 dBW EIRP, 50% duty cycle"),
        ("EIRP (dBW)", "69.2", "69.2 dBW EIRP − 49.2 dBi = 100 W at the feed"),
    ],
)
def test_the_chain_in_one_line(headings, values, line):
    study, _ = read(sheet(headings, values))
    assert chain_line(study.stations[0], study.wavelength) == line


@pytest.mark.parametrize(
    "heading", ["Centerline (m AGL)", "Antenna centerline (meters above ground)"]
)
def test_a_unit_may_lead_a_remark(heading):
    assert read(sheet(f"Power,{heading}", "9,6.2"))[0].stations[0].site.center_height_m == 6.2


@pytest.mark.parametrize("heading", ["Unit", "Gateway", "Truck"])
def test_a_first_column_of_words_names_the_stations(heading):
    [station] = read(sheet("Power", "9").replace("Station", heading))[0].stations
    assert station.name == "Hub"


@pytest.mark.parametrize(("shape", "area"), [("rectangular", 0.108), ("elliptical", 0.084823)])
def test_an_arrays_shape_is_asked_for(shape, area):
    content = "Type,Width,Height,Frequency,Gain,Power\nFlat panel ESA,0.6,0.18,14250,33,25"
    assert "What is its shape?" in refusal(read, content)
    [station] = answered(content, shape).stations
    assert station.antenna.aperture.area_m2 == pytest.approx(area)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("Gain Rx/Tx", "47.6/49.2"), ("Tx/Rx gain", "49.2 / 47.6 dBi"), ("Gain", "Rx 47.6 / Tx 49.2")],
)
def test_of_a_gain_both_ways_the_transmit_one_is_read(heading, cell):
    [station] = read(f"Size,{heading},Frequency,Power\n2.4,{cell},14250,9")[0].stations
    assert station.gain_dbi == 49.2


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("Area", "North"), ("Feed", "2-port linear"), ("Method", "TDMA"), ("Type", "Ku Tx/Rx")],
)
def test_an_everyday_word_over_other_things_is_left_out(heading, cell):
    assert f"Left out column F ({heading})" in notes(sheet(f"Power,{heading}", f"9,{cell}"))


@pytest.mark.django_db
@pytest.mark.parametrize(("headings", "values"), [("", ""), (",Size (m),Gain", ",1.2,43.2")])
def test_a_make_and_model_in_one_cell_find_the_catalogs_antenna(headings, values):
    load_starter_data()
    content = f"Site,Antenna,Frequency (MHz),BUC (W){headings}\nA,prodelin  1123,14250,4{values}"
    study = read_delivery(content.encode(), "sheet", antennas_by_name()).study
    antenna = study.stations[0].antenna
    assert (antenna.manufacturer, antenna.model, antenna.diameter_m) == ("Prodelin", "1123", 1.2)
    assert watts(study) == [4]
