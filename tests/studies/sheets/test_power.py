"""The power, however it is stated. The dish has 49.2 dBi."""

import pytest

from intake.sheets.columns import column_named
from studies.exposure.evaluate import evaluate
from studies.services.result_file import result_data
from studies.services.station_sheet import STATION_COLUMNS
from tests.builders import refusal
from tests.studies.sheets.kept import HEAD, ROW
from tests.worksheets import feed_powers, notes, read
from vocabulary.labels import LABELS, Quantity


def sheet(headings, values):
    return f"{HEAD},{headings}\n{ROW},{values}\n"


@pytest.mark.parametrize(
    "heading",
    [
        *("Carriers", "No. Carriers", "# of carriers", "Number of Carriers", "Carrier count"),
        *("Carrier qty", "NumCarriers", "Carriers (#)", "Cxrs", "Carrier(s)", "Carriers per HPA"),
    ],
)
def test_a_count_of_carriers_is_read_under_any_usual_heading(heading):
    assert feed_powers(sheet(f"Power (W),{heading}", "20,4")) == [80]


@pytest.mark.parametrize(
    ("headings", "values", "watts"),
    [
        ("Flange power", "8 watts", 8),
        ("Total Input Power at Antenna Flange (Watts),Carriers,Line loss", "125,4,1", 125),
        ("Flange power per carrier (W),Carriers", "20,4 carriers", 80),
        ("Power at the antenna (W),Line loss", "100,3", 100),
        ("HPA (W),Flange power (W)", "400,100", 100),
        ("HPA (W),Line loss,Carriers,Flange power (W)", "20,3,4,10", 40.095),
        ("Total power (W),Carriers,Line loss", "200,4,3", 100.24),
        ("EIRP (dBW)", "66", 47.863),
        ("Total EIRP (dBm),Carriers,Line loss", "96,4,1", 47.863),
        ("EIRP per carrier (dBW),Carriers", "60,4", 48.091),
        ("EIRP (dBW),Radome loss", "66,1", 60.256),
        ("Input density (dBW/4kHz),Bandwidth (MHz)", "-14,2", 19.905),
        ("Input density (dBW/Hz),Bandwidth,Carriers", "-50,2 MHz,3", 60),
        ("Input density (dBW/4 kHz),Emission designator", "-14,2M00G7W", 19.905),
        ("Input density (dBW/4 kHz),Bandwidth (kHz)", "0,1", 1),
        ("EIRP density (dBW/4kHz),Bandwidth (MHz)", "35.2,2", 19.905),
        ("EIRP density (dBW/4kHz),Power (W)", "35.2,50", 50),
    ],
)
def test_no_loss_or_count_is_applied_twice_or_lost(headings, values, watts):
    assert feed_powers(sheet(headings, values)) == pytest.approx([watts], rel=1e-4)


def test_figures_above_the_table_hold_for_the_rows_that_have_none():
    above = "Carriers:,4\nLine loss,3,dB,,Powers in dBW\n"
    assert feed_powers(above + sheet("Power,Carriers", "10,")) == pytest.approx([20.047], rel=1e-4)


@pytest.mark.parametrize(
    ("quantity", "fields"),
    [
        (Quantity.DIAMETER, {"diameter_m"}),
        (Quantity.FEED_DIAMETER, {"feed_diameter_cm"}),
        (Quantity.FREQUENCY, {"frequency_mhz"}),
        (Quantity.GAIN, {"gain_dbi"}),
        (Quantity.AMPLIFIER_POWER, {"power_w", "total_power_w"}),
        (Quantity.FEED_POWER, {"flange_power_w", "flange_power_per_carrier_w"}),
        (Quantity.LINE_LOSS, {"line_loss_db"}),
        (Quantity.CARRIERS, {"carriers"}),
    ],
)
def test_the_labels_of_old_exhibits_mean_the_same_in_a_sheet(quantity, fields):
    found = {label: column_named(label, STATION_COLUMNS) for label in LABELS[quantity]}
    assert [label for label, c in found.items() if not c or c.name not in fields] == []


def test_a_power_from_eirp_gives_the_bulletins_figures():
    [station] = result_data(evaluate(read(sheet("EIRP (dBW)", "66"))[0]))["stations"]
    assert station["regions"]["near_field"]["mw_cm2"] == pytest.approx(2.7405, rel=1e-3)
    assert station["far_field_start_m"] == pytest.approx(164.27, rel=1e-3)


def test_beside_a_power_an_eirp_is_the_declared_one():
    both, alone = read(sheet("Power (W),EIRP (dBW)", "20,70") + "B,2.4,49.2,14250,,66")[0].stations
    assert (both.transmitter.power_w, both.declared_eirp_dbw) == (20, 70)
    assert (alone.transmitter.eirp_dbw, alone.declared_eirp_dbw) == (66, None)


@pytest.mark.parametrize(
    ("headings", "values", "words"),
    [
        ("Input density (dBW/4kHz)", "-14", "a density, not the total"),
        ("Power", "-14 dBW/4kHz", "a density, not the total"),
        ("EIRP (dBW),Carriers", "66,4", "for each of them, or the total?"),
        ("HPA (W),Flange power (W)", "100,400", "Does the flange get 400 W, as here, or 100 W"),
        ("HPA (W),Line loss,Flange power (W)", "400,1,100", "Does the flange get 100 W"),
        ("HPA (W),Input power (dBm)", "400,-10", "Does the flange get"),
        (
            "Power per carrier,Carriers,Total power",
            "20,4,60",
            "Is the total 60 W, as here, or 80 W",
        ),
    ],
)
def test_powers_that_cannot_be_reconciled_are_a_question(headings, values, words):
    assert words in refusal(read, sheet(headings, values))


@pytest.mark.parametrize(
    ("heading", "value"),
    [
        *(("Channels", "4"), ("N", "4"), ("Count", "2"), ("Amplifiers in use", "two")),
        *(("Carreirs", "4"), ("Switch loss", "0.3"), ("Extra (dB)", "1"), ("Tx time (%)", "50")),
        *(("Second stage", "400 W"), ("Power basis", "EIRP"), ("#REF!", "4")),
    ],
)
def test_an_unknown_column_that_may_change_the_power_stops_the_import(heading, value):
    message = refusal(read, sheet(f"Power (W),{heading}", f"20,{value}"))
    assert message.startswith(f"Row 1, column F ({heading}): This was not understood")
    assert feed_powers(sheet(f"Power (W),Note: {heading}", f"20,{value}")) == [20]


@pytest.mark.parametrize(
    ("heading", "value"),
    [
        *(("Notes", "4 modems at 3 dB"), ("HPA model", "400W"), ("Serial number", "88123")),
        *(("#", "1"), ("Path loss (dB)", "207"), ("Rx loss (dB)", "1"), ("Data rate", "512")),
        *(("Near field (mW/cm2)", "1.1"), ("Line los", "1")),
        *(("Type", "VSAT"), ("Antenna height", "3")),
    ],
)
def test_any_other_is_left_out_and_listed(heading, value):
    content = sheet(f"Power (W),{heading}", f"20,{value}")
    assert feed_powers(content) == [20]
    assert f"Left out column F ({heading})" in notes(content)
