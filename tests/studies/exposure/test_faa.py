import pytest

from studies.documents.faa_statement import faa_paragraph
from studies.exposure.faa import reason_for
from studies.exposure.site import Site

TOWER = {"structure_height_m": 20, "top_height_m": 20, "ground_elevation_m": 100}
ON_A_STAND = {"structure_height_m": 3, "top_height_m": 80}


def near(kind, distance_m, elevation_m=100):
    airport = {"name": "Field", "kind": kind, "distance_m": distance_m, "elevation_m": elevation_m}
    return TOWER | {"airports": [airport]}


@pytest.mark.parametrize(
    ("site", "outcome", "words"),
    [
        ({}, "undetermined", "top is not stated"),
        ({"asr_number": "1234567", "top_height_m": 99}, "registered", "1234567"),
        ({"structure_height_m": 6.1}, "not_required", "17.7(e)(3)"),
        ({"structure_height_m": 3, "top_height_m": 6.2}, "not_required", "17.7(e)(3)"),
        ({"structure_height_m": 3, "top_height_m": 6.3}, "undetermined", "which airports"),
        (ON_A_STAND, "required", "17.7(a)"),
        (ON_A_STAND | {"on_building": True}, "not_required", "building"),
        (ON_A_STAND | {"barrier": "locked_roof"}, "not_required", "building"),
        (
            {"asr_number": "1234567", "top_height_m": 99, "raises_other_structure": True},
            "required",
            "17.7(a)",
        ),
        (
            {"structure_height_m": 3, "top_height_m": 80, "raises_other_structure": True},
            "required",
            "17.7(a)",
        ),
        ({"top_height_m": 80, "shielded": True}, "not_required", "17.7(e)(1)"),
        (TOWER, "undetermined", "which airports"),
        (TOWER | {"top_height_m": 60.96, "no_airport_nearby": True}, "not_required", "no airport"),
        ({"no_airport_nearby": True}, "undetermined", "top is not stated"),
        (TOWER | {"on_airport": True}, "required", "stands on an airport"),
        (
            TOWER | {"no_airport_nearby": True, "faa_requested_notice": True},
            "required",
            "has asked",
        ),
        (near("long_runway", 1999), "required", "extends from Field"),
        (near("long_runway", 2000), "not_required", "pierces no slope"),
        (near("long_runway", 6000, 50), "required", "17.7(b)"),
        (near("long_runway", 6200, 0), "not_required", "pierces no slope"),
        (near("short_runway", 999), "required", "17.7(b)"),
        (near("short_runway", 3100, 0), "not_required", "pierces no slope"),
        (near("heliport", 499), "required", "17.7(b)"),
        (near("heliport", 501), "not_required", "pierces no slope"),
        (near("heliport", 501) | {"ground_elevation_m": None}, "undetermined", "ground elevation"),
    ],
)
def test_the_outcome_and_the_rule_that_it_rests_on(site, outcome, words):
    assert reason_for(Site.read(site)).outcome == outcome
    assert words in faa_paragraph(Site.read(site))
