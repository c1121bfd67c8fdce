import pytest

from tests.review.files import TRUCK, stations_in, text


def truck(old="", new="", more=""):
    [station] = stations_in(TRUCK.replace(old, new) + more)
    return station


def test_the_result_has_the_documented_keys():
    station = truck("39.79", "19.89")
    assert station["inputs"]["gain_dbi"] == {
        "value": 49.2,
        "source": "Antenna gain 49.2 dBi",
        "confirmed": True,
    }
    assert station["missing"] == station["wrong_findings"] == []
    assert station["printed"]["surface"] == {
        "value": 19.89,
        "ours": pytest.approx(39.789, abs=0.001),
        "agrees": False,
        "understates": True,
        "cause": "2P/A was used where the bulletin has 4P/A.",
        "source": "Reflector surface density 19.89 mW/cm2",
    }


@pytest.mark.parametrize(
    ("printed", "agrees"),
    [("40.57", True), ("40.60", False), ("39.00", True), ("38.98", False), ("4E+01", True)],
)
def test_a_figure_agrees_within_two_percent_or_its_last_digit(printed, agrees):
    assert truck("39.79", printed)["printed"]["surface"]["agrees"] is agrees


@pytest.mark.parametrize(
    ("old", "new", "figure", "cause", "understates"),
    [
        ("68.4", "6.84", "near_field_extent_m", "wavelength is ten times too long", True),
        ("11.05", "1104", "far_field", "wavelength is ten times too long", False),
        ("68.4", "21.8", "near_field_extent_m", "short by a factor of π", True),
        ("39.79", "2.346", "surface", "26.53 dBW as 26.53 W", True),
        ("9.947", "11.05", "ground", "another row: far field", False),
        ("39.79", "397.9", "surface", "W/m² is given as mW/cm²", False),
    ],
)
def test_it_names_the_cause_that_gives_the_printed_figure(old, new, figure, cause, understates):
    found = truck(old, new)["printed"][figure]
    assert cause in found["cause"]
    assert found["understates"] is understates


def test_a_figure_that_no_cause_gives_has_none():
    found = truck("39.79", "20.40")["printed"]["surface"]
    assert found["agrees"] is False
    assert "cause" not in found


def test_a_figure_left_over_names_its_antenna():
    cause = stations_in(text("antenna-to-a-row"))[2]["printed"]["near_field"]["cause"]
    assert cause == "It is left over from another antenna: R-2."


def test_a_long_axis_is_a_different_method():
    [panel] = stations_in(text("flat-panel"))
    assert panel["printed"]["near_field"]["cause"].startswith("A different method: the long axis")


def test_the_stated_efficiency_is_used():
    station = truck("25.8", "19.9", more="Aperture efficiency   50%")
    assert station["printed"]["near_field"]["ours"] == pytest.approx(19.894, abs=0.001)


def test_a_missing_input_is_asked_for_and_nothing_is_accused():
    station = truck("Power at the flange         450 W")
    assert station["missing"] == ["feed_power_w"]
    assert station["printed"]["surface"]["agrees"] is None
    assert station["printed"]["near_field_extent_m"]["agrees"] is True


def test_an_amplifier_that_no_figure_bears_out_is_not_taken_for_the_feed():
    station = truck("Power at the flange         450 W", "HPA rating   750 W")
    assert station["missing"] == ["feed_power_w"]


def test_two_values_that_nothing_tells_apart_are_a_question():
    inputs = TRUCK.partition("Near")[0] + "Feed diameter  9 cm\nFeed diameter  12 cm\n"
    [station] = stations_in(inputs)
    assert "feed_diameter_cm" not in station["inputs"]


def test_negative_watts_are_not_guessed_at():
    [station] = stations_in(text("negative-watts"))
    assert station["missing"] == ["feed_power_w"]
    assert "dB was used as watts" in station["printed"]["surface"]["cause"]


@pytest.mark.parametrize(
    ("row", "is_wrong"),
    [
        ("3.20 mW/cm2   Meets the uncontrolled limit", True),
        ("3.20 mW/cm2   Meets the controlled limit", False),
        ("3.20 mW/cm2   Does not exceed the public limit", True),
        ("3.20 mW/cm2   Meets controlled, exceeds uncontrolled", False),
        ("3.20 mW/cm2   Meets", False),
        ("3.20 mW/cm2   Potential hazard", False),
        ("0.80 mW/cm2   Potential hazard", True),
        ("9.95 mW/cm2   No hazard", True),
        ("9.95 mW/cm2   Complies by restricted access", False),
    ],
)
def test_a_finding_is_judged_by_its_own_figure_and_limit(row, is_wrong):
    limits = "\nThe limits are 1 mW/cm2 for the public and 5 mW/cm2 for workers.\n"
    station = truck("9.947 mW/cm2", row, more=limits)
    assert station["wrong_findings"] == ["ground"] * is_wrong


def test_antennas_that_differ_only_in_their_feed_are_two():
    both = "".join(
        f"Feed diameter   {cm} cm{TRUCK}Feed density   {level} mW/cm2\n\n"
        for cm, level in ((9.1, 27676), (18.2, 6919))
    )
    assert [station["printed"]["feed"]["agrees"] for station in stations_in(both)] == [True, True]


@pytest.mark.parametrize("label", ["Output back-off", "Back off", "OBO"])
def test_a_back_off_is_taken_from_the_amplifier(label):
    station = truck("Power at the flange         450 W", f"Amplifier   900 W\n{label}   3.01 dB")
    assert station["inputs"]["feed_power_w"]["value"] == pytest.approx(450, rel=0.001)
    assert all(figure["agrees"] for figure in station["printed"].values())


def test_half_the_power_for_no_known_reason_is_asked_about():
    station = truck(
        "Power at the flange         450 W", "Amplifier   900 W\nSplit between two dishes   3 dB"
    )
    assert station["missing"] == ["feed_power_w"]


def test_words_that_run_together_in_capitals_are_parted():
    station = truck("Antenna gain                49.2 dBi", "TXGAIN(DB)= 49.2")
    assert station["inputs"]["gain_dbi"]["value"] == 49.2


@pytest.mark.parametrize(
    "size",
    [
        "Reflector size   3.0 m x 1.92 m\nReflector area   4.524 m2",
        "The reflector is 3.0 m wide and 1.92 m high. Its equivalent diameter is 2.4 m.",
    ],
)
def test_a_circle_of_the_same_area_is_a_different_method(size):
    station = truck("Antenna diameter            2.4 m", size)
    assert [station["inputs"][key]["value"] for key in ("width_m", "height_m")] == [3, 1.92]
    assert station["printed"]["surface"]["agrees"]
    for figure in ("near_field_extent_m", "far_field_start_m", "far_field"):
        assert station["printed"][figure]["cause"].startswith("A different method")


def test_a_power_for_each_polarization_is_multiplied():
    both = "Power per polarization at the feed   225 W\nNumber of polarizations   2"
    station = truck("Power at the flange         450 W", both)
    assert station["inputs"]["feed_power_w"]["value"] == 450


def test_a_power_for_each_of_an_unread_number_of_carriers_is_asked_about():
    station = truck("Power at the flange         450 W", "Flange power per carrier   150 W")
    assert station["missing"] == ["feed_power_w"]


@pytest.mark.parametrize(
    "more",
    [
        "Off-axis results\nNear field density   2.9 mW/cm2",
        "Near field density   0.258 mW/cm2",
        "Distance at which the near field density falls to 1 mW/cm2   546 m",
    ],
)
def test_a_figure_for_some_other_point_is_no_error(more):
    assert all(figure["agrees"] for figure in truck(more=more)["printed"].values())


@pytest.mark.parametrize(("says", "wrong"), [("meets", ["near_field"]), ("exceeds", [])])
def test_a_finding_may_stand_in_the_next_sentence(says, wrong):
    more = f"\nThe near field density is 25.8 mW/cm2. This {says} the occupational limit."
    assert truck(more=more)["wrong_findings"] == wrong


@pytest.mark.parametrize(
    "aside",
    [
        "(complies with the 1 mW/cm2 limit)",
        "(limit 1 mW/cm2)",
        "< 1 mW/cm2",
        "vs. MPE of 1 mW/cm2",
    ],
)
def test_a_limit_quoted_beside_a_figure_does_not_stand_in_for_it(aside):
    inputs = "Diameter: 1.8 m\nFrequency: 14250 MHz\nGain: 46.7 dBi\nFlange power: 8 W\n"
    inputs += "Near field extent: 38.5 m\nNear field density: 0.815 mW/cm2\n"
    [station] = stations_in(f"{inputs}Reflector surface density: 0.629 mW/cm2 {aside}\n")
    surface = station["printed"]["surface"]  # 4 × 8 W / 2.545 m² is 1.258 mW/cm²
    assert (surface["value"], surface["agrees"]) == (0.629, False)


@pytest.mark.parametrize("span", ["1.52 - 0.63", "0.63 to 1.52"])
def test_a_finding_on_a_range_of_densities_is_for_its_higher_end(span):
    inputs = "Diameter: 4.5 m\nFrequency: 6175 MHz\nGain: 47.1 dBi\nFlange power: 100 W\n"
    row = f"{inputs}Transition region density   {span} mW/cm2   %s the public limit\n"
    assert stations_in(row % "Exceeds")[0]["wrong_findings"] == []
    assert stations_in(row % "Meets")[0]["wrong_findings"] == ["transition"]


def test_a_dish_that_also_receives_keeps_its_size():
    opening = "The 2.4 m reflector receives its traffic from one satellite at 11950 MHz."
    station = truck("Antenna diameter            2.4 m", opening)
    assert station["inputs"]["diameter_m"]["value"] == 2.4


@pytest.mark.parametrize(
    "survey",
    [
        "Survey of June 2018, at 50 W\nGround below the rim   1.7 mW/cm2",
        "Measurements\n\nGround below the rim   1.7 mW/cm2",
        "Measured level at the ground   1.7 mW/cm2",
        "Region   Calculated (mW/cm2)   Measured (mW/cm2)\nGround   9.947                 1.7",
    ],
)
def test_a_reading_from_a_meter_is_no_error(survey):
    [row] = (line for line in TRUCK.splitlines() if "9.947" in line)
    printed = truck(row, "", f"\n\n{survey}\n")["printed"]
    assert printed["surface"]["agrees"]
    assert False not in [figure["agrees"] for figure in printed.values()]


def test_a_calculated_figure_beside_a_measured_one_is_still_checked():
    table = "Region   Calculated (mW/cm2)   Measured (mW/cm2)\nGround   6.21                  1.7"
    ground = truck("9.947", "6.21", f"\n\n{table}\n")["printed"]["ground"]
    assert (ground["value"], ground["agrees"]) == (6.21, False)
