"""What is written beside a figure or a heading: in its cell, a comment, a title or a footnote."""

import io
from zipfile import ZipFile

import openpyxl
import pytest
from openpyxl.comments import Comment

from antennas.patterns.reading import read_traces
from tests.builders import refusal
from tests.studies.sheets.kept import HEAD, ROW
from tests.worksheets import Sheet, feed_powers, notes, ods, read, xlsx

LIST = "Diameter,2.4,m\nGain,49.2,dBi\nFrequency,14250,MHz\n"
LOSSY = f"{HEAD},Power (W),Line loss (dB)\n{ROW},100,3\n"


def station(size="2.4", gain="49.2", frequency="14250"):
    return f"Station,Size,Gain,Frequency,Power (W)\nHub,{size},{gain},{frequency},100\n"


def commented(text, cell, comment):
    book = openpyxl.load_workbook(io.BytesIO(xlsx(Sheet([r.split(",") for r in text.split("\n")]))))
    book.active[cell].comment = Comment(comment, "RF")
    book.save(output := io.BytesIO())
    return output.getvalue()


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        (f"{HEAD},Power\n{ROW},20", "E1"),
        (f"{HEAD},Power (W)\n{ROW},20", "E2"),
        (f"{LIST}Power,20", "B4"),
    ],
)
def test_a_unit_in_a_comment_is_a_question(text, cell):
    assert f"dBW as the comment on {cell}" in refusal(read, commented(text, cell, "RF:\nin dBW"))
    assert feed_powers(commented(text, cell, "Was 16 dBW until the refit")) == [20]


def test_a_comment_in_an_open_document_is_heard_too():
    book = ZipFile(io.BytesIO(ods(Sheet([[*HEAD.split(","), "Power"], [*ROW.split(","), 20]]))))
    label = b"<text:p>Power</text:p>"
    comment = b"<office:annotation><text:p>dBm</text:p></office:annotation>"
    with ZipFile(output := io.BytesIO(), "w") as changed:
        for name in book.namelist():
            changed.writestr(name, book.read(name).replace(label, comment + label))
    assert "dBm as the comment on E1" in refusal(read, output.getvalue())


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (f"All powers are at the antenna flange\n{LOSSY}", "at the flange as row 1"),
        (f"{LOSSY}\nNote: power is net of waveguide loss", "at the flange as row 4"),
        (f"{LIST}Power,100,W,at the feed\nLine loss,3,dB", "at the flange as row 4"),
        (f"{HEAD},Power (W),Notes\n{ROW},20,power in dBW", "dBW as column F"),
        (f",,,,HPA,\n{HEAD},Power (W),Qty\n{ROW},400,2", "HPA Qty"),
        (f"{HEAD},HPA (W),Qty\n{ROW},400,2", "count terminals, or amplifiers"),
        (f"{LIST}Power,400,W\nQuantity,2", "count terminals, or amplifiers"),
        (f"{LIST}Amplifier\nPower,400,W\nQuantity,2", "Amplifier Quantity"),
        (f"{HEAD},Power (W),No. of HPAs (see note 1)\n{ROW},400,2", "No. of HPAs"),
        (f"{HEAD},Power (W),Channels per site\n{ROW},20,4", "Channels per site"),
        (f"{HEAD},Power (W),UPC margin (dB)\n{ROW},20,6", "file, allow for it"),
        ("Station,Diameter (m),Efficiency,Frequency,Power (W)\nHub,2.4,0.65,14.25,9", "in GHz?"),
        (f"{HEAD},Power\n{ROW},2 x 400 W", "transmit at once?"),
        (f"{HEAD},Power\n{ROW},10 W avg", "W avg"),
        (f"{HEAD},Power\n{ROW},100 W / 23 dBW", "23 dBW"),
        (f"{HEAD},Power\n{ROW},3 dBW/4 kHz", "density"),
        (f"{HEAD},Total power,Carriers\n{ROW},20 W per carrier,4", "per carrier"),
        (station(gain="47.5 dBi (Rx)"), "Rx"),
    ],
)
def test_what_may_change_the_meaning_stops_the_import(content, words):
    assert words in refusal(read, content).splitlines()[0]


@pytest.mark.parametrize(
    ("content", "watts"),
    [
        (f"Two carriers per antenna\n{HEAD},Power per carrier (W)\n{ROW},20", 40),
        (f"Dual-carrier hubs\n{HEAD},Power per carrier (W)\n{ROW},20", 40),
        (f"{HEAD},Power (W) (note 1),Carriers (see note 2)\n{ROW},20,4", 80),
        (f"{HEAD},Power (W),Number of carriers (N)\n{ROW},20,4", 80),
        (f"{HEAD},Power (W),Pol,Orbital slot,Sidelobe (dB)\n{ROW},20,Linear,87 W,-14", 20),
        (f"{HEAD},Power (W),Availability (%),Install time\n{ROW},20,99.9,10:30", 20),
        (f"{HEAD},HPA (W),Qty\n{ROW},400,1", 400),
        (f"{HEAD},HPA (W),Terminals\n{ROW},400,2", 400),
        (f"{LIST}Power,20,W/carrier\nCarriers,4", 80),
        (f"{HEAD},PA power (W),W/G loss (dB)\n{ROW},200,10", 20),
        (f"{HEAD},Power (W),Duty cycle (0-1)\n{ROW},100,0.5", 50),
        (f"{LIST}Power,100,W,at the flange of the HPA\nLine loss,10,dB", 10),
        (f"All powers are at the antenna flange\n{HEAD},Power (W)\n{ROW},100", 100),
    ],
)
def test_what_is_plain_is_used(content, watts):
    assert feed_powers(content) == pytest.approx([watts])


@pytest.mark.parametrize(
    "power",
    [
        "100 W max",
        "100W TWTA",
        "100-watt BUC",
        "100 W per carrier",
        "100W Ku BUC",
        "up to 100 W",
        "100 W / 20 dBW",
    ],
)
def test_a_power_is_read_past_its_asides(power):
    assert feed_powers(f"{HEAD},Power\n{ROW},{power}") == [100]


@pytest.mark.parametrize(
    "typed",
    [
        {"size": "2.4-meter dish"},
        {"size": "Ø2.4 m"},
        {"gain": "49.2 dBi typ."},
        {"gain": "49.2 ± 0.2"},
        {"gain": "49.2 (14.25 GHz)"},
        {"frequency": "Ku (14.0-14.5 GHz)"},
        {"frequency": "14.0 thru 14.5 GHz"},
        {"frequency": "14000 14500"},
        {"frequency": "14 250"},
    ],
)
def test_other_figures_are_read_past_theirs(typed):
    [found] = read(station(**typed))[0].stations
    gain = found.gain_dbi or found.antenna.bands[0].gain_dbi
    assert (found.antenna.diameter_m, gain, found.transmitter.frequency_mhz) == (2.4, 49.2, 14250)


def test_a_quantity_beside_the_power_is_said_to_count_terminals():
    assert "Column F (Qty) counts terminals" in notes(f"{HEAD},BUC (W),Qty\n{ROW},4,30")


@pytest.mark.parametrize("heading", ["XPD (dB)", "Axial ratio (dB)", "G/T (dB/K)", "Reference"])
def test_another_ratio_in_a_pattern_is_no_gain(heading):
    table = f"Angle,Gain (dBi),{heading}\n0,43,30\n1,35,29\n5,10,12\n"
    traces, remarks = read_traces(table.encode())
    assert [trace.name for trace in traces] == ["Gain (dBi)"]
    assert heading in remarks[0]
