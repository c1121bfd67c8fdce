"""A review may be incomplete, and then says so."""

from dataclasses import replace

import pytest

from review.checking import review_of
from review.reading.reader import read_text
from review.result_file import review_data
from review.study import study_of
from review.wording import scope_of
from tests.review.files import TRUCK, inputs_in, review_in, stations_in

INPUTS = TRUCK.partition("Near")[0]
HUB = """Radiation Hazard Study

Diameter: 3.7 m
Frequency: 14250 MHz
Gain: 52.9 dBi
Efficiency: 0.64
Power at the feed: {power}

Near field extent: 162.6 m
Near field density: 3.807 mW/cm2
Far field density: 1.631 mW/cm2
Surface density: 5.952 mW/cm2
"""  # its figures are for 160 W


def confirmed(text):
    return {key for key, found in stations_in(text)[0]["inputs"].items() if found["confirmed"]}


def study_station(text):
    return study_of(read_text(text), "old.txt").stations[0]


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        (TRUCK, "no_errors"),
        (TRUCK.replace("39.79", "19.89"), "errors"),
        (INPUTS, "unsettled"),
        (f"{TRUCK}Feed diameter   9.1 cm", "unsettled"),
        (f"{TRUCK}Feed density   27676 mW/cm2", "unsettled"),
        (TRUCK.replace("164.2", "547.6").replace("11.05", "0.993"), "unsettled"),
        (f"{TRUCK}\n{'word ' * 900}", "unsettled"),
    ],
    ids=["sound", "wrong", "no figure", "unconfirmed", "unchecked", "method", "unread"],
)
def test_only_a_whole_and_sound_exhibit_is_cleared(text, verdict):
    assert review_in(text)["verdict"] == verdict


def test_a_reading_that_was_kept_by_an_earlier_release_is_not_cleared():
    assert review_data(replace(read_text(TRUCK), is_tallied=False))["verdict"] == "unsettled"


@pytest.mark.parametrize(
    ("line", "value"),
    [
        ("Hot spot   7.7 mW/cm2", 7.7),
        ("Hot spot   77 W/m2", 7.7),
        ("Peak power density   7.7 mW/sqin", 7.7),
        ("Limit in the beam   7.7 mW/cm2", 7.7),
        ("Spot A7.7 mW/cm2", 7.7),
        ("Rayleigh boundary   137 m", 137),
        ("Transition region   58.1 to 164.2 m", 164.2),
    ],
)
def test_a_number_that_nothing_explains_is_listed(line, value):
    review = review_in(f"{TRUCK}\n{line}\n")
    [number] = review["unplaced"]
    assert (number["value"], number["source"]) == (value, " ".join(line.split()))
    assert review["verdict"] == "unsettled"


def test_it_says_what_it_found_and_did_not_check():
    more = "\nPublic limit   1 mW/cm2\nBehind the dish   0.02 mW/cm2\nSafe distance   546 m\n"
    scope = scope_of(review_of(read_text(TRUCK + more)))
    assert scope.endswith("not checked: limits, off-axis figures, distances to keep.")


@pytest.mark.parametrize(
    ("line", "keys"),
    [
        ("Aperture area   4.524 m2", {"diameter_m"}),
        ("Aperture area   5 m2", set()),
        ("Wavelength   0.02104 m", {"frequency_mhz"}),
        ("Wavelength   0.02 m", set()),
        ("Gain ratio   83176", {"gain_dbi"}),
        ("EIRP   75.73 dBW", {"gain_dbi", "feed_power_w"}),
        ("Surface density   39.79 mW/cm2", {"diameter_m", "feed_power_w"}),
        ("Surface density   19.89 mW/cm2", set()),
    ],
)
def test_an_input_is_confirmed_by_what_follows_from_it_with_no_slip(line, keys):
    assert confirmed(INPUTS + line) == keys


def test_a_number_does_not_confirm_what_was_worked_out_from_it():
    text = INPUTS.replace("Antenna diameter            2.4 m", "Aperture area   4.524 m2")
    assert inputs_in(text)[0]["diameter_m"] == pytest.approx(2.4, abs=0.001)
    assert confirmed(text) == set()


def test_the_far_field_cannot_confirm_a_gain_that_the_power_was_worked_from():
    text = INPUTS.replace("Power at the flange         450 W", "EIRP   75.73 dBW")
    assert confirmed(f"{text}Far field density   11.05 mW/cm2") == {"diameter_m", "frequency_mhz"}


def test_a_power_that_fits_one_figure_by_a_slip_is_outvoted_by_the_rest():
    [station] = stations_in(TRUCK.replace("450 W", "225 W").replace("39.79", "19.89"))
    assert not station["inputs"]["feed_power_w"]["confirmed"]
    assert False not in [figure["agrees"] for figure in station["printed"].values()]


def test_a_question_has_both_values_and_what_would_settle_it():
    [station] = stations_in(f"{INPUTS}Surface density   19.89 mW/cm2")
    question = station["printed"]["surface"]["question"]
    assert station["printed"]["surface"]["agrees"] is None
    assert question.startswith("The exhibit prints 19.89 mW/cm², and the bulletin gives 39.79")
    assert question.endswith("Confirm or correct the diameter and the power at the feed.")


def test_a_stated_size_outranks_the_one_that_its_area_gives():
    text = TRUCK.replace("Antenna diameter            2.4 m", "D = 2.4 m\nArea   4.52 m2")
    assert inputs_in(text)[0]["diameter_m"] == 2.4


def test_a_gain_off_the_axis_is_not_the_antenna_s():
    table = "\nAngle (deg)    Gain (dBi)    Density (mW/cm2)\n10             7.0           0.0007\n"
    text = TRUCK.replace("Antenna gain                49.2 dBi", "The transmit gain is 49.2 dBi.")
    assert inputs_in(text + table)[0]["gain_dbi"] == 49.2


def test_uplink_power_control_is_added_where_the_figures_show_it():
    text = HUB.format(power="40 W\nUplink power control range: 6 dB")
    assert inputs_in(text)[0]["feed_power_w"] == pytest.approx(159.2, abs=0.1)
    assert inputs_in(HUB.format(power="160 W\nUPC range: 6 dB"))[0]["feed_power_w"] == 160


@pytest.mark.parametrize(("power", "least"), [("40 W", 159), ("160 W", 160), ("400 W", 400)])
def test_the_study_has_no_less_power_than_the_figures_imply(power, least):
    assert least <= study_station(HUB.format(power=power)).transmitter.power_w < 1.02 * least


def test_the_study_has_no_less_power_than_the_eirp_implies():
    power = study_station(f"{INPUTS}EIRP   78.74 dBW").transmitter.power_w
    assert power == pytest.approx(900, rel=0.005)


def test_the_study_takes_no_credit_that_the_figures_do_not():
    assert not study_station(f"{TRUCK}Radome loss   1 dB").antenna.radome_loss_db


@pytest.mark.parametrize(
    ("opening", "expected"),
    [
        (
            "Applicant: Example Uplink, Inc.\nCall sign: E120345\nLicense type: Earth station",
            ("Example Uplink, Inc.", "E120345", "earth_station"),
        ),
        (
            "Example Labs submits this study for its experimental license, call sign WX2XYZ.",
            ("Example Labs", "WX2XYZ", "experimental"),
        ),
        ("Call sign: E120345\nCall sign: E120346", ("", "", None)),
    ],
)
def test_the_study_keeps_the_applicant_call_sign_and_license_type(opening, expected):
    study = study_of(read_text(f"{opening}\n{TRUCK}"), "old.txt")
    assert (study.applicant, study.call_sign, study.licence_type) == expected


def test_an_input_that_one_exhibit_lacks_is_not_taken_from_another():
    lacking = TRUCK.replace("Frequency                   14250 MHz\n", "").partition("Near")[0]
    _, truck = stations_in(f"{HUB.format(power='160 W')}\n{lacking}Surface   39.79 mW/cm2")
    assert truck["missing"] == ["frequency_mhz"]
    assert "efficiency" not in truck["inputs"]


def test_each_exhibit_has_its_own_decimal_mark():
    first = "RF Exposure Study\n" + TRUCK.replace(".", ",")
    assert review_in(f"{first}\n{HUB.format(power='160 W')}")["verdict"] == "no_errors"


def test_a_page_that_describes_an_antenna_adds_none_and_gives_its_outline():
    text = """Terminal data
Aperture size      60.0 x 20.0 cm
Transmit band      14.0-14.5 GHz
Transmit gain      33.0 dBi
EIRP               46.0 dBW

This report presents the levels around the terminal.

Antenna size       0.6 m
Antenna area       0.12 m2
Frequency          14250 MHz
Gain               33.0 dBi
Input power        20 W
Near field extent  4.28 m
Surface density    66.67 mW/cm2
"""
    [panel] = stations_in(text)
    assert (panel["inputs"]["height_m"]["value"], panel["printed"]["surface"]["agrees"]) == (
        0.2,
        True,
    )
