"""When a meter's reading settles a place, and when it contradicts the estimate."""

import datetime
from random import Random

import pytest

from studies.exposure.meter_readings import Reading
from studies.services.result_file import result_data
from tests.builders import refusal
from tests.studies.exposure.installations import blocking, gate, hub, site_of, survey

FALLS_OFF = {"exceeds_farther_out": "The readings fall beyond the gate."}
REASON = {"accepted_warnings": {"reading_exceeds": "The meter was in another's field."}}


def surveyed(*surveys, place=None, names="A", **changes):
    """At 12 m, the estimate for each dish is 475.23%."""
    stations = [hub(10, name=name, **{"accepted_warnings": FALLS_OFF} | changes) for name in names]
    return site_of(stations, place or gate(12, names), surveys=list(surveys))


@pytest.mark.parametrize(
    ("taken", "names", "percent", "settles"),
    [
        (survey(0.012, {"A": 100}), "A", 4.7886, True),
        (survey(0.012, {"A": 400}), "A", 2.3943, True),
        (survey(0.012, worst_case=False), "A", 2.3943, False),
        (survey(0.6), "A", 119.72, False),
        (survey(0.6, uncertainty_db=2), "A", 95.094, True),
        (survey(0.012), "AB", 477.63, False),
        (survey(0.012, {"A": 20}), "A", 23.943, True),
        (survey(0.012, {"A": 19}), "A", 25.203, False),
        (survey(0.012, calibrated="2024-06-01"), "A", 2.3943, True),
        (survey(0.012, calibrated="2024-05-31"), "A", 2.3943, False),
        (survey(0.012, calibrated="2026-06-02"), "A", 2.3943, False),
    ],
)
def test_a_reading_settles_a_place_only_if_every_condition_holds(taken, names, percent, settles):
    result = surveyed(taken, names=names)
    [place] = result_data(result)["places"]
    assert place["percent_of_limit"] == pytest.approx(475.23 * len(names), rel=0.001)
    assert place["measured"] == {
        "percent_of_limit": pytest.approx(percent, rel=0.001),
        "settles": settles,
    }
    assert (place["finding"], result.draft) == (("meets", False) if settles else ("exceeds", True))
    assert bool(result.places[0].measured.lacking) != settles


def test_the_ground_beyond_a_settled_gate_was_not_measured():
    result = surveyed(survey(0.012), accepted_warnings={})
    assert (result.places[0].finding, blocking(result)) == ("meets", {"exceeds_farther_out"})


def test_a_station_with_no_distance_keeps_a_reading_from_settling():
    [place] = surveyed(survey(0.012), names="AB", place=gate(12)).places
    assert place.finding == "exceeds"
    assert "no distance from B" in place.advice[0].message


@pytest.mark.parametrize(
    ("later", "finding"),
    [
        (survey(0.012, date="2026-07-01"), "meets"),
        (survey(0.012, date="2026-06-01"), "exceeds"),
        (survey(0.012, date="2026-07-01", worst_case=False), "exceeds"),
        (survey(0.012, date="2026-07-01", readings=[{"spot": "Door", "mw_cm2": 1}]), "exceeds"),
    ],
)
def test_only_a_later_worst_case_of_the_same_place_supersedes_a_survey(later, finding):
    assert surveyed(survey(2), later).places[0].finding == finding


def test_a_later_survey_of_fewer_stations_supersedes_nothing():
    both, one = survey(2, {"A": 200, "B": 200}), survey(0.012, date="2026-07-01")
    [place] = surveyed(both, one, names="AB", place=gate(60, "AB")).places
    assert place.measured.reading.mw_cm2 == 2


@pytest.mark.parametrize(
    ("taken", "reason_clears"),
    [
        (survey(1.4), False),
        (survey(0.7, {"A": 100}), True),  # only the scaling makes the excess
        (survey(1.4, {"A": 400}), True),  # it was read at twice the study's power
        (survey(2.1, {"A": 400}), False),
    ],
)
def test_a_reading_over_the_limit_overrules_the_estimate(taken, reason_clears):
    result = surveyed(taken, place=gate(60))
    assert result.places[0].percent_of_limit == pytest.approx(4.7523, rel=0.001)
    assert (result.places[0].finding, blocking(result)) == ("exceeds", {"reading_exceeds"})
    assert result.places[0].measured.settles is False
    answered = surveyed(taken, place=gate(60, **REASON))
    assert (answered.places[0].finding == "meets") == (not answered.draft) == reason_clears


def test_the_uncertainty_alone_overrules_nothing():
    result = surveyed(survey(0.9), place=gate(60))
    assert result.places[0].measured.percent_of_limit == pytest.approx(179.57, rel=0.001)
    assert not result.draft


def test_a_spot_has_a_finding_for_each_limit_and_blocks_nothing():
    result = surveyed(survey(0, readings=[{"spot": "At the rim", "mw_cm2": 2}]), place=gate(60))
    assert result.surveys[0].readings[0].findings == {"general": "exceeds", "occupational": "meets"}
    assert (result.draft, result.places[0].measured) == (False, None)


@pytest.mark.parametrize(
    "typed", ["0.12 W/m²", "12 µW/cm²", "12 uW/cm2", "6.726 V/m", "0.012 mW/cm^2"]
)
def test_a_reading_takes_the_units_of_meters(typed):
    assert Reading.read({"spot": "Door", "mw_cm2": typed}).mw_cm2 == pytest.approx(0.012, rel=0.001)


@pytest.mark.parametrize(
    ("taken", "words"),
    [
        (survey(0), "the least that it can show"),
        (survey("1.2%"), "of which limit?"),
        (survey("-7 V/m"), "out of range"),
        (survey(1, {"Z": 5}), 'surveys[0].power_w.Z: No station is named "Z"'),
        (survey(1) | {"power_w": {}}, "List each station"),
        (survey(1, readings=[{"place": "Gait", "mw_cm2": 1}]), 'Did you mean "Gate"'),
        (survey(1, readings=[{"mw_cm2": 1}]), "name a place or describe a spot"),
        (survey(1, readings=[{"place": "Gate", "spot": "Door", "mw_cm2": 1}]), "not both"),
    ],
)
def test_it_refuses_a_survey_that_cannot_be_used(taken, words):
    assert words in refusal(surveyed, taken)


def random_survey(rng):
    date = datetime.date(2026, 6, 1) + datetime.timedelta(rng.randint(0, 2))
    listed = rng.choice(["AB", "AB", "AB", "A"])
    return survey(
        10 ** rng.uniform(-2.5, 0),
        {name: 10 ** rng.uniform(1.2, 2.7) for name in listed},
        date=str(date),
        calibrated=str(date - datetime.timedelta(rng.randint(-40, 800))),
        worst_case=rng.random() < 0.85,
        uncertainty_db=rng.uniform(1, 6),
    )


def covers(surveys, power_w):
    """Whether the readings that stand cover two dishes at that power, by plain arithmetic."""

    def stands(taken):
        return not any(
            later["worst_case"]
            and later["date"] > taken["date"]
            and set(later["power_w"]) >= set(taken["power_w"])
            for later in surveys
        )

    def scale(taken):
        return max(1, power_w / min(taken["power_w"].values()))

    def percent(taken):
        read = 100 * taken["readings"][0]["mw_cm2"] * 10 ** (taken["uncertainty_db"] / 10)
        return read * scale(taken) + (2 - len(taken["power_w"])) * 475.23 * power_w / 200

    worst = max(filter(stands, surveys), key=percent)
    date, calibrated = (datetime.date.fromisoformat(worst[key]) for key in ("date", "calibrated"))
    in_date = 0 <= (date - calibrated).days <= 730
    return percent(worst) <= 100 and scale(worst) <= 10 and worst["worst_case"] and in_date


def test_no_survey_and_no_rise_in_power_leaves_a_place_settled_that_is_not_covered():
    outcomes = []
    for rng in map(Random, range(70)):
        surveys = [random_survey(rng) for _ in range(rng.randint(1, 3))]
        for power_w in (100, 200, 800):
            ready = not surveyed(*surveys, names="AB", power_w=power_w).draft
            assert ready == covers(surveys, power_w), (surveys, power_w)
            outcomes.append(ready)
    assert 0.1 < sum(outcomes) / len(outcomes) < 0.6
