"""Each measure says one thing that is true of its station, and no more."""

import re

import pytest

from studies.documents.wording import undertaking
from studies.exposure.measures import STANDARD_MEASURES
from tests.builders import ALL_MEASURES, one, station, study, yagi
from tests.studies.documents.exhibit_text import LAYOUTS, alone, place, ready, words

BY_HEIGHT = ["out_of_reach", "clear_beam", "off_for_maintenance"]
STATEMENT = "The applicant undertakes that, at this mounting, the public cannot enter"
CALCULATED = "By calculation, a person 2 m (6.6 ft) tall"


def said(key, **site):
    return " ".join(undertaking(one(site=site), STANDARD_MEASURES[key]).split())


def test_it_claims_only_the_measures_that_were_chosen():
    text = words(study(ready(), measure_wording={"clear_beam": "It points at the sea."}))
    assert "Main beam. It points at the sea." in text
    assert "shutdown for maintenance and the applicant's own measures" in text
    assert not re.search("DRAFT|passes clear|beam pointing|warning|are trained", text)


@pytest.mark.parametrize("platform", ["fixed", "vehicle", "vessel", "aircraft"])
def test_with_nothing_more_stated_no_barrier_or_figure_is_claimed(platform):
    for key in ("restricted_access", "out_of_reach", "monitored", "clear_beam"):
        assert not re.search(r"fence|roof|property|deck|\d| or ", said(key, platform=platform))


@pytest.mark.parametrize(
    ("barrier", "platform", "phrase"),
    [
        ("fence", "fixed", "fence with a locked gate"),
        ("locked_roof", "fixed", "on a locked roof"),
        ("controlled_property", "vehicle", "property that is closed to the public"),
        ("cordon", "aircraft", "cordoned off"),
        ("restricted_deck", "vessel", "deck that is closed to passengers"),
    ],
)
def test_the_stated_barrier_is_the_one_named(barrier, platform, phrase):
    text = said("restricted_access", barrier=barrier, platform=platform)
    assert phrase in text
    assert " or " not in text


@pytest.mark.parametrize("platform", ["vessel", "aircraft"])
def test_what_is_under_way_has_no_building_or_posted_sign(platform):
    text = alone(site={"platform": platform}, measures=list(STANDARD_MEASURES))
    assert f"mounted on the {platform}" in text
    assert "carries an RF warning label" in text
    assert not re.search("building|posted|sited", text)


@pytest.mark.parametrize(
    ("site", "sentence"),
    [
        (
            {"platform": "vehicle", "lower_edge_height_m": 3.8},
            "edge is 3.8 m (12.5 ft) above the gr",
        ),
        ({"platform": "vessel", "center_height_m": 6}, "center is 6 m (19.7 ft) above the deck"),
        ({"barrier": "locked_roof", "lower_edge_height_m": 3}, "3 m (9.8 ft) above the roof"),
    ],
)
def test_the_stated_height_is_put_in(site, sentence):
    assert sentence in said("out_of_reach", **site)


def test_the_stated_elevation_and_the_nearest_public_place_are_put_in():
    places = [place(90), place(40, "Road"), place(20, "Shed", tier="occupational")]
    text = words(study(ready(site={"min_elevation_deg": 25}), places=places))
    assert "does not transmit below 25° of elevation" in text
    assert "nearest public place evaluated, Road, is 40 m (131 ft) from the antenna" in text


@pytest.mark.parametrize(
    "site",
    [
        {},
        {"lower_edge_height_m": 4},
        {"min_elevation_deg": 30},
        {"platform": "aircraft", "lower_edge_height_m": 4, "min_elevation_deg": 30},
    ],
)
def test_height_alone_is_the_applicants_statement_until_it_can_be_checked(site):
    text = alone(site=site, measures=BY_HEIGHT)
    assert STATEMENT in text
    assert not re.search("By calculation|DRAFT", text)


def test_height_alone_is_called_calculated_only_where_the_calculation_bears_it_out():
    high = alone(site={"lower_edge_height_m": 4, "min_elevation_deg": 30}, measures=BY_HEIGHT)
    low = alone(site={"lower_edge_height_m": 2.5, "min_elevation_deg": 1}, measures=BY_HEIGHT)
    assert CALCULATED in high
    assert STATEMENT not in high
    assert CALCULATED not in low


def test_the_beam_is_said_to_clear_every_place_only_if_none_lies_in_it():
    def text(height_m):
        places = [place(300, "Tower", height_m=height_m)]
        return words(study(ready(site={"min_elevation_deg": 10}), places=places))

    assert "passes clear of every building" in text(2)
    assert "complies" in text(80)
    assert "Tower may lie in a main beam" in text(80)
    assert "passes clear" not in text(80)


def test_nothing_is_claimed_of_a_beam_that_puts_a_place_over_its_limit():
    text = words(study(ready(), places=[place(10)]))
    assert "The main beam is not shown to be clear." in text
    assert not re.search("passes clear|reaches no occupied", text)


def test_an_antenna_with_no_aperture_has_a_separation_and_no_beam_to_keep_clear():
    text = alone(yagi(), 50, 401, nearest_approach_m=10, measures=["clear_beam"])
    assert "No one can come nearer to the antenna than 10 m (32.8 ft)." in text
    assert "by these means: separation from the antenna." in text
    assert not re.search("[Mm]ain beam|no measure is needed", text)


def test_a_network_states_a_shared_measure_once_and_names_who_differs():
    stations = [ready(name=name) for name in "ABCDEF"]
    stations[1]["measures"] = [*ALL_MEASURES, "signs"]
    stations[2]["site"] = {"barrier": "fence"}
    text = words(study(*stations))
    assert text.count("The transmitter is turned off") == 1
    assert "For all stations but C: Access is restricted" in text
    assert "For C: A fence" in text
    assert "Supporting. For B: RF warning signs" in text


def test_station_by_station_each_section_has_its_own_means():
    text = words(study(ready(), station(name="B")))
    assert text.count("Means of compliance") == 2
    assert "None is stated yet." in text


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_users_words_stay_text(layout):
    hostile = "<b>{S_nf}</b>"
    data = study(
        ready(
            name=hostile,
            notes={"surface": hostile},
            transmitter={"duty_cycle_percent": 50, "duty_cycle_basis": hostile},
        ),
        ready(name="B"),
        places=[place({hostile: 500, "B": None}, hostile)],
        measure_wording={"clear_beam": hostile},
        layout=layout,
    )
    text = words(data)
    assert text.count("{S_nf}") == text.count(hostile) > 5
