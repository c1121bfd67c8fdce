"""Lists as makers and the bulletin write them."""

import pytest

from tests.builders import refusal
from tests.studies.sheets.answering import sheet
from tests.worksheets import feed_powers, notes, read

DATASHEET = """\
Parameter,Min,Typ,Max,Unit
Diameter,,1.2,,m
Frequency,14.0,,14.5,GHz
Gain,42.8,43.0,43.2,dBi
Output power,38,39,40,dBm
Line loss,0.5,1,2,dB
Supply voltage,36,48,60,V
"""


def test_min_typ_and_max_are_one_station_at_its_worst():
    [station] = read(DATASHEET)[0].stations
    sent = station.transmitter
    assert (sent.power_w, sent.line_loss_db, sent.frequency_mhz) == (10, 0.5, 14250)
    assert station.antenna.bands[0].gain_dbi == 43.2
    assert "the highest power and gain and the lowest loss" in notes(DATASHEET)


@pytest.mark.parametrize(
    ("figures", "bound", "named"), [("38,39,40", "38,,", "Row 5"), ("0.5,1,2", ",,2", "Row 6")]
)
def test_a_least_power_or_a_greatest_loss_is_not_believed(figures, bound, named):
    assert refusal(read, DATASHEET.replace(figures, bound)).startswith(named)


def test_two_whole_columns_stay_two_stations():
    lines = "Diameter (m),1.2,1.2\nFrequency (GHz),14,14\nGain (dBi),43,43\nPower (W),6,8"
    assert feed_powers(f"Parameter,Nominal,Maximum\n{lines}") == [6, 8]


def test_a_label_may_explain_its_symbol():
    lines = ["P = power fed to the antenna,10,W", "D = antenna diameter,1.2,m"]
    lines += ["G = antenna gain,43,dBi", "f = frequency,14.25,GHz"]
    assert feed_powers("\n".join(lines)) == [10]


@pytest.mark.parametrize(
    ("headings", "values"),
    [
        ("Power (measured 2019) (W)", "10"),
        ("Power (W)", "10 (per vendor)"),
        ("Power (W),Centerline (AMSL)", "10,250 m"),
    ],
)
def test_a_remark_that_changes_no_figure_stops_nothing(headings, values):
    assert feed_powers(sheet(headings, values)) == [10]


def test_an_arc_takes_its_side_from_its_heading():
    content = sheet("Power (W),Latitude,Longitude,Satellite arc (°W)", "10,39 N,79 W,18-143")
    assert read(content)[0].stations[0].site.arc == (-143, -18)
