"""A survey in the exhibit. The gate is in the beam, at 460.2% of the limit by the estimate."""

import pytest

from tests.builders import study
from tests.studies.documents.exhibit_text import LAYOUTS, place, ready, row, summary_of, words

SURVEY = {
    "date": "2026-06-01",
    "surveyor": "A. Lee",
    "meter": "Acme 9",
    "calibrated": "2026-01-15",
    "power_w": {"A": 10},
    "worst_case": True,
    "readings": [{"place": "Gate", "mw_cm2": 0.01}],
}


def surveyed(layout="auto", **changes):
    sent = ready(accepted_warnings={"exceeds_farther_out": "A wall"})
    return study(sent, places=[place(10)], surveys=[SURVEY | changes], layout=layout)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_reading_that_settles_a_place_is_named_in_the_summary(layout):
    # 0.01 mW/cm², doubled for the power and raised by 3 dB, is 3.991% of the limit.
    data = surveyed(layout)
    assert "The finding at Gate rests on a measurement" in summary_of(data)
    assert "distances and zones remain estimates" in summary_of(data)
    assert row(data, "Gate") == ["460.2%", "0.01", "2", "3.991%", "Meets limit, by measurement"]
    facts = ("June 1, 2026", "A. Lee", "Acme 9", "January 15, 2026", "3 dB", "10 W at A")
    assert all(fact in words(data) for fact in facts)


def test_one_that_settles_nothing_is_printed_with_what_it_lacks():
    data = surveyed(worst_case=False)
    assert row(data, "Gate")[-1].startswith("Exceeds limit. Not settled: the survey is not stated")
    assert "rests on a measurement" not in words(data)


def test_only_the_highest_reading_at_a_place_has_a_finding():
    readings = [*SURVEY["readings"], {"place": "Gate", "mw_cm2": 0.001}]
    assert row(surveyed(readings=readings), "Gate")[-1] == "A higher reading counts"


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_public_is_kept_from_each_spot_that_exceeds_its_limit(layout):
    spots = [{"spot": "The rim", "mw_cm2": 0.5}, {"spot": "The door", "mw_cm2": 0.01}]
    data = surveyed(layout, readings=[*SURVEY["readings"], *spots])
    assert "exceeds its limit: “The rim”." in summary_of(data)
    assert row(data, "Spot: The rim")[-1] == (
        "Exceeds the general population limit; meets the occupational limit"
    )
