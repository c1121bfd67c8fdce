"""What the method requires paper to say, in both layouts. The figures are worked by hand."""

import re

import pytest

from tests.builders import KU, dish, ellipse, study, yagi
from tests.studies.documents.exhibit_text import LAYOUTS, place, ready, row, rows, words


@pytest.fixture(params=LAYOUTS)
def made(request):
    return lambda *stations, **changes: study(*stations, layout=request.param, **changes)


@pytest.fixture
def text(made):
    return lambda *stations, **changes: words(made(*stations, **changes))


def test_a_scaled_gain_is_printed_with_the_listed_one(made):
    antenna = dish(bands=[KU | {"gain_dbi": 43, "gain_at_mhz": 14000}])
    data = made(ready(antenna, frequency_mhz=14500))
    assert row(data, "Gain as listed")[2] == "43"
    assert row(data, "Gain") == ["GdBi", "G0 + 20 log(f/f0)", "43.30", "dBi"]
    assert "listed as 43 dBi at 14,000 MHz" in words(data)


def test_power_from_an_eirp_shows_its_derivation_and_no_highest_power(made):
    data = made(ready(dish(radome_loss_db=0.8), None, transmitter={"eirp_dbw": 52.4}))
    assert row(data, "EIRP") == ["E", "Stated", "52.4", "dBW"]
    assert row(data, "Power at the feed")[1:3] == ["10 (E + Lr − GdBi)/10", "10.00"]
    assert "derived from the stated EIRP" in words(data)
    assert "ighest power" not in words(data)


def test_a_presumed_feed_has_its_finding_and_no_figure(made):
    data = made(ready())
    assert "Feed size not stated" in row(data, "Feed")
    assert re.search("Feed size not stated (General population )?Exceeds", words(data))
    assert "presumes a feed as wide as one wavelength" in words(data)
    assert "23,01" not in words(data)  # 4 × 20 W over a disc 2.104 cm across


def test_a_place_at_a_presumed_feed_has_the_figure_and_names_the_size(text):
    printed = text(ready(), places=[place(0.3)])
    assert "Within reach of the antenna 23,010" in printed
    assert "presumes a feed 2.104 cm in diameter" in printed


def test_the_center_height_is_worked_from_the_lower_edge(made):
    data = made(ready(site={"lower_edge_height_m": 1, "min_elevation_deg": 60, "base_m": 12}))
    assert row(data, "Center height") == ["H", "He + (D/2) cos α", "1.300", "m"]
    assert row(data, "Height of the antenna's base")[2] == "12"


def test_an_antenna_with_no_height_is_said_to_rest_on_the_ground(text):
    assert "taken to rest on the ground, with its center 0.6 m up" in text(
        ready(), places=[place(99)]
    )


def test_every_reflector_gets_the_off_axis_figure_and_how_near_there_is_more(made):
    # Snf is 4.602 mW/cm², and 20 W spread evenly falls to a hundredth of that at 1.860 m.
    data = made(ready())
    assert "0.04602" in row(data, "Off axis, near field")
    assert "0.1105" in row(data, "Off axis, beside the dish")
    assert "Snf/100" in words(data)
    assert re.search(r"Out to 1\.86 m|holds beyond \(m\) 1\.86", words(data))


def test_the_figure_beside_the_dish_is_not_lost_to_the_last_bit_of_a_division(made):
    data = made(ready(dish(40.3, diameter_m=0.84), 10.2))
    assert "0.1150" in row(data, "Off axis, beside the dish")


def test_a_long_ellipse_needs_more_than_a_diameter_of_clearance(text):
    assert re.search(r"at least 2\.16 m|clearance \(m\) 2\.16", text(ready(ellipse())))


def test_safe_occupancy_is_given_for_the_minimum_elevation(text):
    # The top of a 2 m column leaves the beam at 1.2/sin 30° + (2 − 1)/tan 30° = 4.132 m.
    assert "4.14 m (13.6 ft)" in text(ready(site={"center_height_m": 1, "min_elevation_deg": 30}))


def test_a_place_has_its_rule_and_its_worst_point_and_no_other_rule_is_described(made):
    data = made(ready(site={"center_height_m": 5, "min_elevation_deg": 20}), places=[place(4)])
    distance, point, rule, *_ = row(data, "A")
    assert (distance, point) == ("4 m (13.1 ft)", "2 m, 5.000 m, 56.87°")
    assert rule == "Clear of the beam, short of the far field"
    assert f"{rule}: the greater of Snf/100 and P/(4πR²)" in words(data)
    assert not re.search("In the beam:|Behind the|Within reach", words(data))


def test_a_line_has_its_worst_spot(text):
    dish_at_origin = ready(site={"east_m": 0, "north_m": 0})
    fence = {"name": "Fence", "points": [[-50, -80], [50, -80]], "floor_m": -1}
    printed = text(dish_at_origin, places=[fence])
    assert re.search(r"worst spot on this line, [0-4][.\d]* m \w+ and 80 m south", printed)
    assert "on a floor at −1 m" in printed


def test_identical_antennas_are_counted_at_a_place_but_not_in_the_distances(made):
    data = made(ready(identical_at_site=4), places=[place(200)])
    assert "four identical antennas" in words(data)
    assert "distances given are for one of them" in words(data)
    assert row(data, "A (× 4)")[-2:] == ["0.08313", "33.25%"]


def test_of_two_alternatives_only_the_greater_is_added(made):
    low = ready(power_w=10, name="B", alternative_to="A")
    data = made(ready(), low, places=[place({"A": 200, "B": 200})])
    assert [row(data, name)[-1] for name in "AB"] == ["8.313%", "(4.157%)"]
    assert "general population limit Meets limit 8.313%" in words(data)
    assert "the same antenna as A, in another state" in words(data)
    assert "A share in parentheses is not added" in words(data)


def test_the_five_percent_rule_goes_by_licensee(text):
    printed = text(ready(), ready(name="B"), places=[place({"A": 10, "B": 10})])
    assert "each licensee responsible for an excess if its transmitters together" in printed
    assert len(re.findall("(?i)responsible", printed)) == 1


def test_a_place_under_a_raised_beam_says_that_there_is_more_farther_out(text):
    site = {"center_height_m": 4, "min_elevation_deg": 0.5}
    raised = ready(power_w=100, site=site, accepted_warnings={"exceeds_farther_out": "A lake"})
    printed = text(raised, places=[place(3)])
    assert "but exceeds it farther out" in printed
    assert "“A lake.”" in printed
    assert "add that spot" not in printed


@pytest.mark.parametrize(
    ("code", "changes", "finding"),
    [
        ("form_312_disagrees", {"declared_flange_power_w": 40}, "but the study has 20.00 W."),
        ("efficiency_disagrees", {"efficiency": 0.5}, "but the gain implies 0.651."),
        ("area_overstated", {"area_m2": 1.3}, "which lowers the power densities."),
        ("power_implausible", {"power_w": 30_000}, "is more than stations use."),
    ],
)
def test_an_accepted_warning_is_printed_with_its_reason_and_no_advice(text, code, changes, finding):
    printed = text(ready(accepted_warnings={code: "Measured"}, **changes))
    assert f"{finding} The applicant gives this reason: “Measured.”" in printed
    assert "complies" in printed


def test_a_duty_cycle_is_called_inherent_only_in_the_words_of_its_basis(text):
    duty = {"duty_cycle_percent": 25}
    bare = text(ready(transmitter=duty))
    based = text(ready(transmitter=duty | {"duty_cycle_basis": "One slot in four."}))
    assert "The applicant relies on source-based time averaging" in bare
    assert "duty cycle of 25%" in based
    assert "“One slot in four.”" in based
    assert "inherent" not in bare + based


def test_occupational_only_shortens_the_tables_but_keeps_the_publics_distance(made):
    data = made(ready(), occupational_only=True)
    assert "The public has no access" in words(data)
    assert "57.7 m (190 ft)" in words(data)  # √(20 × 20,893 / 40π) = 57.66
    assert not any("General population" in cells for cells in rows(data))


def test_several_stations_with_no_place_were_each_evaluated_alone(text):
    two = ready(), ready(name="B")
    assert "Each station was evaluated alone" in text(*two)
    assert "evaluated alone" not in text(*two, places=[place({"A": 500, "B": 500})])


def test_the_major_axis_method_is_printed_beside_the_area_method(text):
    printed = text(ready(ellipse(), 23, near_field_method="major_axis"))
    assert "major-axis method" in printed
    assert "The area method gives 66.08 mW/cm² in the near field" in printed
    assert "19.4 m (63.5 ft) for the general population limit and 8.65 m" in printed


@pytest.mark.parametrize(
    ("platform", "license_type", "cited"),
    [
        ("fixed", None, True),
        ("vessel", "earth_station", True),
        ("aircraft", "earth_station", False),
        ("fixed", "experimental", False),
    ],
)
@pytest.mark.parametrize("elevation", [3, 10])
def test_the_elevation_rule_binds_part_25_on_ground_or_sea(
    text, platform, license_type, cited, elevation
):
    site = {"platform": platform, "min_elevation_deg": elevation}
    printed = text(ready(site=site), license_type=license_type)
    claim = "is under" if elevation < 5 else "meets"
    assert ("25.205" in printed) == (f"{claim} the 5° of 47 CFR 25.205" in printed) == cited


def test_no_keep_out_is_shorter_than_the_formula_allows(text):
    whip = yagi() | {"bands": [{"low_mhz": 30, "high_mhz": 50, "gain_dbi": 0}]}
    printed = text(ready(whip, 0.01, 30))  # λ/2π is 1.590 m, and the formula gives 3 cm
    assert set(re.findall(r"([\d.]+) m \(", printed)) == {"1.60"}
    assert "0.04 m" not in printed


def test_notes_ids_and_terminals_are_printed(text):
    printed = text(ready(notes={"surface": "Fenced off."}, antenna_ids="R-12", terminals=5000))
    assert all(part in printed for part in ("Fenced off.", "R-12", "5,000"))


def test_positions_add_the_plan_and_an_arc_alone_its_look_angles(text):
    on_arc = ready(site={"arc_west_deg": -34.5, "arc_east_deg": -34.5})
    printed = text(on_arc, latitude_deg=39.2761, longitude_deg=-104.8075)
    assert re.search(r"\d Satellite arc .*102\.8° 6\.5°", printed)
    assert re.search(r"Lowest on the satellite arc 6\.[45]\d deg", printed)
    assert re.search(
        r"\d Site plan .* \d Conclusion", text(ready(site={"east_m": 0, "north_m": 0}))
    )
