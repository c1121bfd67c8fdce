"""Small differences of wording and layout, each of which one pattern of the reader exists for."""

import pytest

from antennas.spec import Kind
from review.reading.reader import read_text
from tests.review.files import TRUCK, inputs_in, review_in, stations_in

INPUTS = TRUCK.partition("Near")[0]
SIZE, GAIN = "Antenna diameter            2.4 m", "Antenna gain                49.2 dBi"
POWER, GROUND = "Power at the flange         450 W", "Reflector to ground         9.947 mW/cm2"
DISH = "Diameter: 4.5 m\nFrequency: 6175 MHz\nGain: 47.1 dBi\nFlange power: 100 W\n"  # 1.52 mW/cm²
LIMITS = "The limits are 1 mW/cm2 for the public and 5 mW/cm2 for workers.\n\n"

# Lines that may follow the truck's and leave it cleared.
HARMLESS = {
    "table of limits": "Band (MHz)   Public (mW/cm2)   Workers (mW/cm2)\n"
    "30-300       0.2               1.0",
    "aperture efficiency": "The near field ends at 68.4 m. With an aperture efficiency of 64.8%, "
    "the density there is 25.8 mW/cm2.",
    "shares of a limit": "Region       mW/cm2   % of public limit\nNear field   25.8     2580",
    "limit is reached": "In the far field, the public limit is reached at 546 m.",
    "series across": "Region  S (mW/cm2)\nDistance (m)   250    300    400    500\n"
    "Density (mW/cm2)   4.77   3.31   1.86   1.19",
    "factor of a formula": "Far field distance = 0.60 (D**2) / lambda\n    = 164.2 m",
    "from and to": "Zone         From (m)   To (m)\nNear field   0          68.4",
    "between boundaries": "PDnf = near field power density\nFor: 68.4 < R < 164.2 meters",
    "distance after a limit": "Far Field\n\nSff = 11.05 mW/cm2, or 5 mW/cm2 for Rff = 244 m",
    "keep-out in a sentence": "Far Field\n\nIt is known that the longest keep-out "
    "distance is 546 m.",
    "term with a unit": "Sg = 99.47 W/m2 x 0.1 = 9.947 mW/cm2\nCheck   3.3 W/m2 × 2",
    "equation's number": "Region       Eq.    Density (mW/cm2)\nFar field    18     11.05",
    "model in a cell": "Reflector   Series 1500",
    "name with a hyphen": "Far field density per TIA-222   11.05 mW/cm2",
    "dotted reference": "Near field density, in 4.2.7   25.8 mW/cm2",
    "middle of the transition": "Transition region, midpoint   15.16 mW/cm2",
    "series of distances": "Distance     Far field (mW/cm2)\n300          3.31\n400          1.86",
    "caption ends a table": "Zone     Near field    Far field\n"
    "Table 7. The distances at which a person who stands on level ground is within the limit\n"
    "Public   16.7 m        11.3 m",
    "TeX": "$$S_{ff} = \\frac{PG}{4\\pi R^2} = 11.05 \\text{ mW/cm}^2$$",
}


@pytest.mark.parametrize("lines", HARMLESS.values(), ids=HARMLESS)
def test_what_is_understood_raises_no_question(lines):
    review = review_in(f"{TRUCK}\n{lines}\n")
    assert (review["verdict"], review["unplaced"]) == ("no_errors", [])


def test_a_distance_under_a_region_s_heading_is_not_passed_over():
    review = review_in(f"{INPUTS}Surface   39.79 mW/cm2\n\nTransition Region\n\nLength   55 m\n")
    assert [number["value"] for number in review["unplaced"]] == [55]


def test_a_ground_figure_that_is_said_to_be_20_db_down_is_off_the_axis():
    review = review_in(TRUCK.replace(GROUND, "Ground under the rim   0.0995 mW/cm2"))
    assert review["verdict"] == "no_errors"
    assert "ground" not in review["stations"][0]["printed"]


# With no figure to decide, the words alone must: what is replaced, by what, and the input.
READ = {
    "under a region": (SIZE, "Far field: antenna size = 2.4 m", "diameter_m", 2.4),
    "into the antenna": (POWER, "Power   600 W\nPower to antenna   450 W", "feed_power_w", 450),
    "clear sky": (POWER, "Feed power, clear sky   45 W\nUPC range   10 dB", "feed_power_w", 450),
    "grouped digits": (POWER, "Power at the flange: 1 200 W", "feed_power_w", 1200),
    "a case": (
        POWER,
        "With spare, power at feed   90 W\nTotal flange level   450 W",
        "feed_power_w",
        450,
    ),
    "on receive": (GAIN, "Gain   49.2 dBi (Tx)   48.6 dBi (Rx)", "gain_dbi", 49.2),
    "a ratio": (
        f"{SIZE}\nFrequency                   14250 MHz\n{GAIN}",
        "Frequency   437 MHz\nGain ratio   40\nFeed diameter   9 cm",
        "gain_dbi",
        16.02,
    ),
    "beside an elevation": (
        GAIN,
        "\nElevation angle    Gain (dBi)\n25                 49.2\n",
        "gain_dbi",
        49.2,
    ),
    "inches": (SIZE, "Antenna diameter   94.49 in", "diameter_m", 2.4),
    "gloss": (
        SIZE,
        "D = 2.4 m (subreflector diameter)\nDish size   9 m",
        "subreflector_diameter_cm",
        240,
    ),
    "wide and high": (
        SIZE,
        "The dish is 3.0 m wide and 1.92 m high.",
        "height_m",
        1.92,
    ),
}


@pytest.mark.parametrize(("old", "new", "key", "value"), READ.values(), ids=READ)
def test_the_words_alone_give_an_input(old, new, key, value):
    assert inputs_in(INPUTS.replace(old, new))[0][key] == pytest.approx(value, rel=0.001)


def test_a_transmit_power_that_no_figure_fits_is_asked_for_where_a_loss_is_mentioned():
    text = TRUCK.replace(POWER, "Power   700 W")
    assert inputs_in(text)[0]["feed_power_w"] == 700
    assert stations_in(f"{text}\nThe line has some loss.")[0]["missing"] == ["feed_power_w"]


WRONG_FINDINGS = {
    "headings run together": "Region       S (mW/cm2)   Public Worker\n"
    "Near field   1.52         PASS   PASS",
    "sign": "Region       Density (mW/cm2)   Public\nNear field   1.52               < MPE",
    "limit beside it": "Region       Density (mW/cm2)   Limit   Result\n"
    "Near field   1.52               1.0     Pass",
    "two clauses": "Near field   1.52 mW/cm2   Exceeds controlled, exceeds uncontrolled",
    "line below": "Near field   1.52 mW/cm2\nGeneral population: Meets",
    "no spacing": "Region Density (mW/cm2) Limit (mW/cm2)\n"
    "Near field 1.52 mW/cm2 Meets public limit",
}


@pytest.mark.parametrize("lines", WRONG_FINDINGS.values(), ids=WRONG_FINDINGS)
def test_a_wrong_finding_is_read_however_it_is_set(lines):
    assert stations_in(f"{LIMITS}{DISH}\n{lines}\n")[0]["wrong_findings"] == ["near_field"]


def test_a_line_on_another_quantity_is_no_finding_on_the_figure_above():
    lines = "Near field   1.52 mW/cm2\nPublic, at the surface   Meets"
    assert stations_in(f"{LIMITS}{DISH}\n{lines}\n")[0]["wrong_findings"] == []


@pytest.mark.parametrize(
    "opening",
    [
        "RF Exposure Analysis",
        "Attachment B",
        "This report presents the levels around a second dish.",
    ],
)
def test_a_title_or_an_opening_begins_another_exhibit(opening):
    """Read as one, both would be taken to speak of the public's limit alone."""
    first = f"Only the general population limit applies.\n{TRUCK}"
    _, second = stations_in(f"{first}\n{opening}\n\n{DISH}Near field   1.52 mW/cm2   Meets\n")
    assert (second["wrong_findings"], list(second["open_findings"])) == ([], ["near_field"])


def test_a_table_of_changes_adds_no_antenna():
    changes = """Changes

Item            Licensed     Proposed
Diameter        1.8 m        2.4 m
Gain            46.7 dBi     49.2 dBi
Flange power    100 W        450 W

Calculation
"""
    assert [inputs["diameter_m"] for inputs in inputs_in(changes + TRUCK)] == [2.4]


def test_peak_and_average_columns_are_not_a_column_for_each_antenna():
    table = "Region       Peak (mW/cm2)   Average (mW/cm2)\nNear field   1.52            0.76\n"
    truck, dish = stations_in(f"{TRUCK}\n{DISH}Duty cycle: 50%\n\n{table}")
    assert (truck["printed"]["near_field"]["value"], dish["printed"]["near_field"]["agrees"]) == (
        25.8,
        True,
    )


def test_a_dash_keeps_a_lone_value_in_its_own_column():
    text = """Parameter          Hub      Remote
Diameter (m)       4.5      1.2
Gain (dBi)         54.0     43.2
Frequency (MHz)    14250    14250
Flange power (W)   100      -
"""
    assert ["feed_power_w" in inputs for inputs in inputs_in(text)] == [True, False]


def test_findings_beyond_an_empty_column_stay_in_their_rows():
    rows = [("Near field", 1.52, "Meets"), ("Surface", 2.515, "Exceeds"), ("Ground", 0.629, "Pass")]
    table = "".join(f"{name}\t{value} mW/cm2\t\t{says} public\t1.0\n" for name, value, says in rows)
    assert stations_in(f"{DISH}\n{table}")[0]["wrong_findings"] == ["near_field"]


def test_stations_are_named_by_their_captions_and_headings():
    captioned = f"Table 1. Van: inputs{TRUCK}\n## North dish\n\n{DISH}Near field   1.52 mW/cm2\n"
    assert [station["name"] for station in stations_in(captioned)] == ["Van", "North dish"]


def test_a_yagi_needs_no_size():
    [yagi] = read_text("UHF Yagi\nFrequency: 437 MHz\nGain: 16 dBi\nFeed power: 75 W").stations
    assert (yagi.kind, yagi.missing) == (Kind.OTHER, [])


def test_a_calculated_figure_under_a_survey_s_heading_is_checked():
    text = TRUCK.replace(GROUND, "\nSurvey\n\nCalculated at the ground   4.97 mW/cm2")
    assert stations_in(text)[0]["printed"]["ground"]["agrees"] is not True


def test_a_bare_number_takes_no_label_from_beyond_its_own():
    text = INPUTS.replace(GAIN, "Gain (dBi) = 49.2   Elevation = 48.9")
    assert inputs_in(text)[0]["gain_dbi"] == 49.2


def test_two_tables_that_seem_to_be_for_one_limit_are_asked_about():
    tables = "\n".join(f"Near field   1.52 mW/cm2   {says}\n" for says in ("Exceeds", "Meets"))
    [station] = stations_in(f"The public's limit applies first.\n{DISH}\n{tables}")
    assert (station["wrong_findings"], list(station["open_findings"])) == ([], ["near_field"])


@pytest.mark.parametrize("label", ["Edge of reflector", "Reflector area"])
def test_a_second_row_that_seems_to_name_a_region_is_no_error(label):
    assert review_in(f"{TRUCK}{label}   3.979 mW/cm2")["verdict"] == "unsettled"


def test_an_answer_takes_its_region_from_the_question():
    lines = "Where is the start of the far field?\nAt 141 m, where it is 11.05 mW/cm2."
    [station] = stations_in(f"{INPUTS}Surface   39.79 mW/cm2\n\n{lines}")
    assert station["printed"]["far_field_start_m"]["value"] == 141


def test_symbols_may_be_defined_just_under_a_heading():
    defined = "Levels of the\nD = 2.4 m, f = 14.25 GHz, P = 450 W, G = 49.2 dBi\n"
    assert inputs_in(f"{defined}Surface   39.79 mW/cm2")[0]["diameter_m"] == 2.4


def test_a_table_of_regions_across_does_not_reach_the_next_list_of_inputs():
    across = "Case    Near field (mW/cm2)   Surface (mW/cm2)\nFull    1.52                  2.515\n"
    review = review_in(f"{DISH}\n{across}\nEfficiency    0.648{TRUCK}")
    assert review["verdict"] != "errors"
    assert 0.648 not in [s["printed"]["near_field"]["value"] for s in review["stations"]]
