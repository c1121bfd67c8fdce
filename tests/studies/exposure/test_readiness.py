"""When an exhibit may say "complies", and what cures a blocker."""

import pytest

from intake.changes import with_value
from tests.builders import ALL_MEASURES, result_of
from tests.studies.exposure.sites import beside, blocked_by, codes, ku, mount, whip

BY_HEIGHT = ["out_of_reach", "clear_beam", "off_for_maintenance"]
BURSTS = {"duty_cycle_percent": 0.5}
NO_GAIN = {"gain_dbi": None, "efficiency": 0.65}
ARRAY = {"kind": "array", "feed_diameter_cm": None}

BLOCKED = {
    "a dish within reach": (
        ku(1.2, 4, measures=BY_HEIGHT, site={"lower_edge_height_m": 0.5}),
        "within_reach",
    ),
    "a raised dish with a low beam": (
        ku(3.8, 200, measures=BY_HEIGHT, site=mount(2.5, 10)),
        "height_does_not_protect",
    ),
    "many raised dishes": (
        ku(1.2, 100, measures=BY_HEIGHT, site=mount(4, 30), identical_at_site=20),
        "height_does_not_protect",
    ),
    "a whip of no stated height": (whip(50, measures=BY_HEIGHT), "height_does_not_protect"),
    "a whip nearer than its formula holds": (
        whip(0.001, 146, nearest_approach_m=0.1),
        "too_near_to_estimate",
    ),
    "a duty cycle as a fraction": (ku(1.2, 100, transmitter=BURSTS), "duty_cycle_doubtful"),
    "a duty cycle of one": (
        ku(1.2, 100, transmitter={"duty_cycle_percent": 1}),
        "duty_cycle_doubtful",
    ),
    "GHz as MHz": (ku(1.2, 100, frequency_mhz=14.25, **NO_GAIN), "frequency_implausible"),
    "swapped digits in the gain": (ku(1.2, 20, gain_dbi=34.2), "efficiency_unusual"),
    "the same, with an efficiency": (
        ku(1.2, 100, gain_dbi=34.2, efficiency=0.65),
        "efficiency_unusual",
    ),
    "the same, on an array": (ku(1.2, 20, ARRAY, gain_dbi=34.2), "efficiency_unusual"),
    "too low an efficiency": (ku(1.2, 20, efficiency=0.5), "efficiency_disagrees"),
    "too large an area": (ku(1.2, 20, area_m2=1.3), "area_overstated"),
    "a form that declares more": (ku(1.2, 2, declared_flange_power_w=200), "form_312_disagrees"),
    "an EIRP as the power": (ku(2.4, 400_000), "power_implausible"),
}
READY = {
    "a high dish": ku(1.2, 100, measures=BY_HEIGHT, site=mount(4, 30)),
    "a low beam that is fenced too": ku(
        3.8, 200, measures=[*ALL_MEASURES, "out_of_reach"], site=mount(2.5, 10)
    ),
    "no height stated": ku(1.2, 4, measures=BY_HEIGHT),
    "an aircraft": ku(3.8, 200, measures=BY_HEIGHT, site=mount(2.5, 10, platform="aircraft")),
    "a whip that no one comes near": whip(5, measures=[], nearest_approach_m=10),
    "a whip with no beam measure": whip(500, measures=["restricted_access", "off_for_maintenance"]),
    "a whip on a mast": whip(50, measures=BY_HEIGHT, site={"lower_edge_height_m": 10}),
    "too high an efficiency": ku(1.2, 20, efficiency=0.8),
    "an inefficient array": ku(1.2, 20, ARRAY, gain_dbi=39),
    "a form that declares less": ku(1.2, 20, declared_flange_power_w=2),
}


@pytest.mark.parametrize(("data", "code"), BLOCKED.values(), ids=BLOCKED)
def test_it_is_a_draft(data, code):
    result = result_of(data)
    assert (blocked_by(result), result.draft) == ([code], True)


@pytest.mark.parametrize("data", READY.values(), ids=READY)
def test_it_is_ready(data):
    result = result_of(data)
    assert (blocked_by(result), result.draft) == ([], False)


def test_a_low_beam_reaches_a_person_under_a_raised_dish():
    [result] = result_of(BLOCKED["a raised dish with a low beam"][0]).stations
    assert result.safe_occupancy[0].distance_m["general"] == pytest.approx(8.436, rel=0.01)


def test_a_beam_measure_does_nothing_for_a_whip():
    blockers = result_of(whip(500, 146, measures=["clear_beam"])).stations[0].blockers
    assert [blocker.field for blocker in blockers] == ["measures.general", "measures.occupational"]


def test_a_place_cannot_be_nearer_than_the_nearest_approach():
    result = beside(whip(5, nearest_approach_m=10), distance_m=4)
    assert blocked_by(result) == ["nearer_than_nearest_approach"]


def test_a_place_cannot_be_nearer_than_the_formula_holds():
    result = beside(whip(0.0001, 146), distance_m=0.3)  # λ/2π is 0.327 m
    assert blocked_by(result) == ["too_near_to_estimate"]
    assert result.stations[0].distance_to_keep_m["general"] == pytest.approx(0.3268, abs=1e-4)


@pytest.mark.parametrize(
    ("tier", "blockers"), [("general", ["public_has_access"]), ("occupational", [])]
)
def test_a_site_closed_to_the_public_has_no_public_place(tier, blockers):
    closed = {"occupational_only": True}
    result = beside(ku(1.2, 4, site=mount(3, 30)), distance_m=40, tier=tier, study=closed)
    assert blocked_by(result) == blockers


def test_a_basis_lets_a_low_duty_cycle_stand():
    basis = {"duty_cycle_basis": "Firmware sends for 0.3 s in each minute."}
    result = result_of(ku(1.2, 100, transmitter=BURSTS | basis))
    assert result.stations[0].regions["near_field"].mw_cm2 == pytest.approx(0.11506, rel=0.001)
    assert not result.draft


@pytest.mark.parametrize(
    ("reasons", "draft"),
    [
        ({"form_312_disagrees": "The form has the rated power."}, False),
        ({"form_312_disagrees": " "}, True),
        ({"area_overstated": "Measured."}, True),
    ],
)
def test_a_reason_settles_its_own_warning_which_stays(reasons, draft):
    result = result_of(ku(1.2, 2, declared_flange_power_w=4, accepted_warnings=reasons))
    assert (codes(result.stations[0].warnings), result.draft) == (["form_312_disagrees"], draft)


@pytest.mark.parametrize(
    ("case", "near_field_mw_cm2"),
    [
        ("a duty cycle as a fraction", 11.506),  # the same dish has 4.971 at 21.6 W
        ("too low an efficiency", 4.603),
        ("too large an area", 4.603),
        ("GHz as MHz", 22.99),  # 16 × 0.65 × 100 W over π × 1.2² m²
        ("an EIRP as the power", 0.2754),  # 400 kW less 49.2 dB is 4.809 W
    ],
)
def test_one_click_cures_it(case, near_field_mw_cm2):
    data = BLOCKED[case][0]
    [blocker] = result_of(data).stations[0].blockers
    for key, value in blocker.cure.edits.items():
        data = with_value(data, key, value)
    result = result_of(with_value(data, "transmitter.duty_cycle_basis", "The modem's time slots"))
    assert not result.draft
    near_field = result.stations[0].regions["near_field"]
    assert near_field.mw_cm2 == pytest.approx(near_field_mw_cm2, rel=0.001)


@pytest.mark.parametrize(
    ("data", "numbers"),
    [
        (ku(1.2, 0.001), []),
        (ku(1.2, 0.05), [2]),  # the feed has 3.1 mW/cm²
        (ku(1.2, 0.5), [2, 3]),
        (ku(1.2, 0.5, site={"contact_injures": True}), [2, 3, 4]),
        (ku(1.2, 4), [2, 3, 4]),
        (whip(5, nearest_approach_m=10), [2, 3]),  # 4.2 mW/cm² at 0.2 m, against 1.34
    ],
)
def test_a_person_who_walks_in_passes_every_sign(data, numbers):
    assert [category.number for category in result_of(data).stations[0].sign_categories] == numbers


@pytest.mark.parametrize(
    ("data", "outcome", "warnings"),
    [
        (
            ku(9, 100, site=mount(1, 10, structure_height_m=3, top_height_m=3)),
            "undetermined",
            ["faa_height_too_short"] * 2,
        ),
        (ku(1.2, 4, site={"top_height_m": 6.1}), "not_required", []),
        (ku(1.2, 4, site={"top_height_m": 70, "asr_number": "N/A"}), "required", []),
        (ku(1.2, 4, site={"top_height_m": 70, "asr_number": "ASR #1234567"}), "registered", []),
        (
            ku(1.2, 4, site={"top_height_m": 70, "asr_number": "pending"}),
            "required",
            ["asr_number_unclear"],
        ),
    ],
)
def test_faa_notice_goes_by_what_can_be_true_and_never_blocks(data, outcome, warnings):
    result = result_of(data)
    [station] = result.stations
    assert (station.faa_reason.outcome, codes(station.warnings)) == (outcome, warnings)
    assert not result.draft
