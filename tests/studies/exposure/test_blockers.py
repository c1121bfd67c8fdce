"""Installations that look ready and are not, and what clears each."""

import re

import pytest

from intake.changes import with_value
from studies.exposure.evaluate import duty_effects, evaluate_station, judge_study
from studies.exposure.rule_table import RULES, Blocks, RaisedOn
from studies.exposure.study import StudySpec
from tests.builders import ALL_MEASURES, KU, study
from tests.servers import ROOT
from tests.studies.exposure.installations import (
    BY_HEIGHT,
    NO_BEAM_MEASURE,
    blocking,
    fence,
    flat,
    gate,
    hub,
    panel,
    roof_yagi,
    site_of,
    transmitter,
    vsat,
    yagi,
)

ORIGIN = {"latitude_deg": 39.5, "longitude_deg": -98.5}
AT_ORIGIN = {"east_m": 0, "north_m": 0}
ROOF = {"barrier": "locked_roof"}
BACKWARD_ARC = {"center_height_m": 2.8, "arc_west_deg": -60, "arc_east_deg": -139}
INTO_TERRAIN = [*NO_BEAM_MEASURE, "beam_into_terrain"]
LOW_CUT = {"plane": "azimuth", "frequency_mhz": 14250, "points": [[-9, -43], [0, 11.8], [9, -43]]}
CUT_TOO_LOW = {"diameter_m": 1.2, "bands": [KU | {"gain_dbi": 43.2}], "patterns": [LOW_CUT]}
BURSTS = {"duty_cycle_percent": 11}

# The code that blocks, the stations and the places. The last station or first place has the fault.
CASES = {
    "a Yagi over a street": ("exceeds_below_roof", [roof_yagi(7)], []),
    "a panel over a street": ("exceeds_below_roof", [panel(1, ROOF | {"base_m": 7})], []),
    "a roof of no stated height": ("exceeds_below_roof", [panel(1, ROOF)], []),
    "a Yagi behind a fence": (
        "public_distance_unknown",
        [yagi(18.9, 100, nearest_approach_m=5)],
        [],
    ),
    "a nearest approach beside a low mast": (
        "height_does_not_protect",
        [
            yagi(
                16,
                50,
                measures=["out_of_reach"],
                nearest_approach_m=15,
                site={"center_height_m": 4},
            )
        ],
        [],
    ),
    "a low dish that is watched too": (
        "within_reach",
        [vsat(8, measures=[*BY_HEIGHT, "monitored"], site={"lower_edge_height_m": 0.5})],
        [],
    ),
    "a dish outside its fence": (
        "exceeds_outside_fence",
        [hub(at=(0, 0)), hub(at=(35, 0), name="B")],
        [fence(15)],
    ),
    "a zone beyond the fence": ("exceeds_outside_fence", [panel(10, AT_ORIGIN)], [fence(2)]),
    "a property line around that": (
        "exceeds_outside_fence",
        [panel(10, AT_ORIGIN)],
        [fence(2), fence(40, name="Property line")],
    ),
    "a fence with a gate": (
        "exceeds_outside_fence",
        [panel(10, AT_ORIGIN)],
        [{"name": "Fence", "points": fence(2)["points"][:-1]}],
    ),
    "a fence four feet tall": ("place_too_low", [hub(10)], [gate(15, height_m=1.2)]),
    "a stale distance": (
        "typed_distance_hides_excess",
        [hub(at=(0, 0))],
        [gate(60, points=[[0, 6]])],
    ),
    "a stale null": (
        "typed_distance_hides_excess",
        [hub(at=(0, 0))],
        [gate(None, points=[[0, 6]])],
    ),
    "a stale distance and a low fence": (
        "typed_distance_hides_excess",
        [hub(10, at=(0, 0))],
        [gate(60, points=[[0, 15]], height_m=1.2)],
    ),
    "ground beyond a place": ("exceeds_farther_out", [panel(10)], [gate(2)]),
    "terrain in the sky": (
        "beam_above_terrain",
        [vsat(1, measures=INTO_TERRAIN, site={"min_elevation_deg": 35})],
        [],
    ),
    "a plan with no elevation": ("plan_needs_elevation", [hub(None, at=(0, 0))], []),
    "a duty cycle that decides": (
        "duty_cycle_unexplained",
        [flat(0.48, 34.6, 4, transmitter=BURSTS)],
        [],
    ),
    "a Yagi's duty cycle": ("duty_cycle_unexplained", [yagi(9, 5, transmitter=BURSTS)], []),
    "nine decibels of line": (
        "line_loss_implausible",
        [vsat(25, transmitter={"line_loss_db": 9})],
        [],
    ),
    "a panel by its EIRP": (
        "array_power_from_eirp",
        [flat(0.48, 34.6, None, transmitter={"eirp_dbw": 33.4})],
        [],
    ),
    "the gain at full scan": (
        "array_gain_reduced",
        [flat(0.59, 34.6, 0.76), flat(0.59, 32, 4.06, name="B", alternative_to="A")],
        [],
    ),
    "a gain under the band's": (
        "array_gain_reduced",
        [flat(0.59, 34, 1, {"bands": [KU | {"gain_dbi": 34.6}]})],
        [],
    ),
    "a beam that meets only at boresight": (
        "scan_may_exceed",
        [flat(0.59, 36.5, 1, {"design": "phased_array"}, measures=NO_BEAM_MEASURE)],
        [],
    ),
    "an arc typed east end first": ("ends_swapped", [hub(5, site=BACKWARD_ARC)], []),
    "a sector typed backward": (
        "ends_swapped",
        [hub(site={"azimuth_from_deg": 220, "azimuth_to_deg": 150})],
        [],
    ),
    "side lobes in the main beam": (
        "side_lobes_implausible",
        [roof_yagi(25, side_lobe_db=15, side_lobe_from_deg=5)],
        [],
    ),
    "a pattern saved too low": ("pattern_peak_disagrees", [transmitter(CUT_TOO_LOW, None, 4)], []),
}
WITH_A_CURE = {name: case for name, case in CASES.items() if RULES[case[0]].cures}


def edited(code, stations, places, edits):
    """The result once the station or place that has the fault is changed."""
    stations, places = list(stations), list(places)
    items, index = (places, 0) if RULES[code].raised_on is RaisedOn.PLACE else (stations, -1)
    for key, value in edits.items():
        items[index] = with_value({"accepted_warnings": {}} | items[index], key, value)
    return site_of(stations, *places, **ORIGIN)


@pytest.mark.parametrize(("code", "stations", "places"), CASES.values(), ids=CASES)
def test_it_blocks_as_the_table_of_rules_says(code, stations, places):
    rule, result = RULES[code], site_of(stations, *places, **ORIGIN)
    [(name, remark)] = result.blockers
    assert (remark.code, remark.reason_key, len(remark.cures)) == (
        code,
        rule.reason_key,
        len(rule.cures),
    )
    assert (name in [place["name"] for place in places]) == (rule.raised_on is RaisedOn.PLACE)
    assert re.search(r"\d", remark.message)
    if rule.reason_key:
        assert not edited(code, stations, places, {rule.reason_key: "It is so."}).draft


@pytest.mark.parametrize(("code", "stations", "places"), WITH_A_CURE.values(), ids=WITH_A_CURE)
def test_one_click_removes_the_doubt(code, stations, places):
    [(_, remark)] = site_of(stations, *places, **ORIGIN).blockers
    assert code not in blocking(edited(code, stations, places, remark.cure.edits))


def test_the_docs_list_each_rule_as_the_table_has_it():
    text = (ROOT / "docs" / "blockers.md").read_text(encoding="utf-8")
    documented = {}
    for section in re.split(r"^## ", text, flags=re.MULTILINE)[1:]:
        for code, *cells in re.findall(
            r"^\| `(\w+)` \| (\w+) \|(.*)\|(.*)\|$", section, re.MULTILINE
        ):
            on, cause, cures = (cell.strip().lower() for cell in cells)
            documented[code] = (section.splitlines()[0], on, "blocks only" in cause, cures)
    expected = {}
    for code, rule in RULES.items():
        heading = "Cleared by a reason" if rule.reason_key else "Cleared only by a change"
        heading = "Warnings" if rule.blocks is Blocks.NEVER else heading
        sometimes, cures = rule.blocks is Blocks.SOMETIMES, "; ".join(rule.cures).lower()
        expected[code] = (heading, rule.raised_on.name.lower(), sometimes, cures)
    assert documented == expected


@pytest.mark.parametrize(
    ("station", "place", "percent"),
    [
        (hub(at=(0, 0)), fence(15), 4.7523),
        (yagi(18.9, 100, nearest_approach_m=5), gate(25), 86.848),
    ],
)
def test_a_fence_that_is_far_enough_passes(station, place, percent):
    result = site_of(station, place)
    assert (result.places[0].percent_of_limit, result.draft) == (
        pytest.approx(percent, 0.006),
        False,
    )


def test_the_public_distance_is_stated_unless_a_fence_holds_the_antenna():
    [open_field] = site_of(yagi(18.9, 100, nearest_approach_m=5)).stations
    assert open_field.public_distance_m == pytest.approx(23.298, rel=0.001)
    assert open_field.states_public_distance
    assert not site_of(hub(at=(0, 0)), fence(15)).stations[0].states_public_distance
    assert site_of(hub(at=(0, 0)), fence(15, floor_m=-3)).stations[0].states_public_distance


def test_a_line_with_a_wide_gap_or_around_a_roof_is_no_enclosure():
    three_sides = {"name": "Wall", "points": [[-2, -11], [-2, 2], [2, 2], [2, 0]]}
    assert "exceeds_outside_fence" not in blocking(site_of(panel(10, AT_ORIGIN), three_sides))
    on_a_roof = panel(7, AT_ORIGIN | ROOF | {"base_m": 3})
    assert blocking(site_of(on_a_roof, fence(2))) == {"exceeds_below_roof"}


def test_a_narrow_beam_that_lands_far_outside_the_fence_is_found():
    down_range = {"center_height_m": 30, "azimuth_from_deg": 90, "azimuth_to_deg": 90}
    result = site_of(hub(-5, at=(0, 0), site=down_range), fence(15))
    [(_, remark)] = result.blockers
    east_m = float(re.search(r"([\d.]+)\sm east", remark.message)[1])
    assert 277 < east_m < 386  # where the beam is within a diameter of a person


def test_distances_move_out_together_and_block_only_over_ground():
    weak = [panel(10, name=name, transmitter={"power_w": 6}) for name in "AB"]
    assert not site_of(weak[0], gate(2)).draft
    assert blocking(site_of(weak, gate(2, "AB"))) == {"exceeds_farther_out"}
    balcony = site_of(panel(13), gate(2, floor_m=3))
    assert (balcony.draft, balcony.stations[0].warnings[0].code) == (False, "exceeds_farther_out")


def test_a_duty_cycle_needs_a_basis_only_where_something_rests_on_it():
    half = {"transmitter": {"duty_cycle_percent": 50}}
    assert not site_of(vsat(400, **half)).draft
    # Beside the beam, 1,000 W give 23.8%. Each alone at full duty leaves the place under 100%.
    pair = [hub(power_w=2400, name=name, **half) for name in "AB"]
    assert not site_of(pair).draft
    result = site_of(pair, gate(60, "AB"))
    assert [remark.code for _, remark in result.blockers] == ["duty_cycle_unexplained"] * 2
    assert duty_effects(result)["A"].places == ["Gate"]


def test_contact_that_injures_needs_a_danger_sign_and_both_measures():
    [result] = site_of(vsat(0.0001, site={"contact_injures": True}, measures=[])).stations
    assert [category.number for category in result.sign_categories] == [4]
    assert {level.category.number for level in result.regions.values()} == {1}
    assert result.needs == ["general", "occupational"]


@pytest.mark.parametrize(
    ("diameter_m", "site", "outcome"),
    [
        (
            7.3,
            ROOF | {"base_m": 60, "top_height_m": 8.2, "no_airport_nearby": True},
            "undetermined",
        ),
        (4.5, {"structure_height_m": 4.5, "top_height_m": 8, "on_airport": True}, "required"),
        (5.9, {"structure_height_m": 6}, "undetermined"),
        (5.9, {"structure_height_m": 6, "on_building": True}, "not_required"),
    ],
)
def test_faa_notice_invents_no_building(diameter_m, site, outcome):
    mount = {"lower_edge_height_m": 1, "min_elevation_deg": 20} | site
    dish = transmitter({"diameter_m": diameter_m}, None, 40, efficiency=0.6, site=mount)
    assert site_of(dish).stations[0].faa_reason.outcome == outcome


def test_a_search_that_is_put_off_is_pending_until_it_has_run():
    spec = StudySpec.read(study(panel(10.123, AT_ORIGIN), places=[fence(2)]))
    stations = {"A": evaluate_station(spec.stations[0], spec)}
    verdicts = [
        judge_study(stations, spec.places, search_areas=run) for run in (False, True, False)
    ]
    found = [(verdict.pending, len(verdict.places[0].blockers)) for verdict in verdicts]
    assert found == [(True, 0), (False, 1), (False, 1)]


def test_a_station_with_no_results_leaves_its_places_incomplete():
    linked = vsat(1, name="B", transmits_with="A", measures=ALL_MEASURES)
    spec = StudySpec.read(study(vsat(1), linked, places=[gate(90, "AB")]))
    verdict = judge_study({"A": None, "B": evaluate_station(spec.stations[1], spec)}, spec.places)
    assert (verdict.places[0].finding, verdict.places[0].missing) == ("incomplete", ("A",))
