import re

import numpy as np
import pytest

from studies.documents.hazard import Hazard
from studies.documents.kinds import Document
from studies.documents.pdf import render
from studies.documents.signs import signs_context
from studies.exposure.limits import Tier
from studies.exposure.study import StudySpec
from tests import reference
from tests.builders import dish, ellipse, one, pdf_pages, result_of, station, study, yagi
from tests.studies.documents.reading import body_text

ALL_THREE = ["NOTICE", "CAUTION", "WARNING"]


def signs(*stations):
    return signs_context(result_of(*stations))["signs"]


def text(*stations):
    return body_text(Document.SIGNS, study(*stations))


@pytest.mark.parametrize(
    ("sent", "words"),
    [
        (station(), ALL_THREE),
        (station(site={"contact_injures": True}), ["NOTICE", "CAUTION", "DANGER"]),
        (station(site={"platform": "vehicle"}), [*ALL_THREE, "WARNING"]),
        (station(site={"platform": "vessel"}), ["WARNING"]),
        # 4P/a is 2.04 mW/cm² at the feed with 0.04 W, and 10.2 with 0.2 W.
        (station(dish(feed_diameter_cm=10), 0.01), ["INFORMATION"]),
        (station(dish(feed_diameter_cm=10), 0.04), ["NOTICE"]),
        (station(dish(feed_diameter_cm=10), 0.2), ["NOTICE", "CAUTION"]),
        (station(dish(feed_diameter_cm=10), 0.01, site={"platform": "aircraft"}), []),
        (station(yagi(), 50, 401, nearest_approach_m=30), ALL_THREE),
    ],
)
def test_there_is_a_sign_for_each_category_crossed_and_a_label_for_what_moves(sent, words):
    assert [sign.signal_word for sign in signs(sent)] == words


def test_a_sign_speaks_to_a_passer_by():
    said = text(*reference.study("hub")["stations"])
    assert "Do not stand in front of the dish. Stay out of its beam for 360.8 m (1,184 ft)." in said
    assert "Do not reach between the dish and its feed." in said
    assert not re.search("near field|transition|far field|region|level|tier", said, re.IGNORECASE)


@pytest.mark.parametrize("platform", ["fixed", "vehicle", "vessel", "aircraft"])
def test_only_a_reflector_is_called_a_dish(platform):
    array = dish(kind="array", model="Panel")
    for sent in (station(array), station(yagi(), 50, 401)):
        said = text(sent | {"site": {"platform": platform}})
        assert "away from the antenna, on every side" in said
        assert not re.search("dish|feed", said)


def test_no_distance_is_shorter_than_the_formula_holds_for():
    band = {"low_mhz": 30, "high_mhz": 31, "gain_dbi": 0}
    assert "Keep 1.60 m" in text(station(yagi() | {"bands": [band]}, 0.01, 30))  # λ/2π


@pytest.mark.parametrize("tier", Tier)
@pytest.mark.parametrize("power_w", [0.5, 40, 3000])
@pytest.mark.parametrize("antenna", [dish(), ellipse(), dish(kind="array")])
def test_whoever_obeys_a_sign_is_within_the_limit(antenna, power_w, tier):
    result = one(antenna, power_w)
    hazard, field = Hazard([result]), result.surroundings.field
    farther = 1.000001 * np.geomspace(1, 1000, 500)
    around_m = max(hazard.around_m(tier), 0.01)
    assert field.at(around_m * farther, 90).max() <= result.limits[tier]
    assert field.at(max(around_m, hazard.beam_m(tier)) * farther, 0).max() <= result.limits[tier]


def test_the_states_of_one_antenna_share_signs_that_hold_for_both():
    stronger = station(power_w=100, frequency_mhz=14000, name="B", alternative_to="A")
    both, alone = signs(station(), stronger), signs(stronger | {"alternative_to": ""})
    assert [sign.actions for sign in both] == [sign.actions for sign in alone]
    assert "14,000 and 14,250" in both[0].source


def test_each_fits_its_page_with_the_longest_texts():
    antenna = ellipse(manufacturer="Maker " * 16, model="Model " * 16)
    site = {"platform": "vehicle", "contact_injures": True}
    sent = station(antenna, 300, name="Name " * 20, site=site, identical_at_site=2)
    data = study(sent, contact="Operations " * 17 + "desk")
    pages = pdf_pages(render(Document.SIGNS, StudySpec.read(data)))
    assert len(pages) == 4
    assert all("Operations desk" in page for page in pages)
    assert ["Not to scale" in page for page in pages] == [False, False, False, True]


def test_under_a_radome_every_side_is_as_far_as_the_beam_can_reach_a_person():
    # With no minimum elevation that is the keep-out: √(20 × 20,893 / 40π) = 57.66 m.
    assert "Keep 57.7 m (190 ft) away from the dish, on every side" in text(
        station(dish(radome_loss_db=0))
    )


def test_contact_that_injures_gets_its_sign_or_label_whatever_the_power():
    def weak(platform):
        site = {"platform": platform, "contact_injures": True}
        return station(dish(feed_diameter_cm=10), 0.01, site=site)

    assert [sign.signal_word for sign in signs(weak("fixed"))] == ["DANGER"]
    [label] = signs(weak("vessel"))
    assert (label.signal_word, label.actions) == ("DANGER", ["Do not touch the antenna."])
    assert "shaded" not in label.meaning


def test_an_information_sign_speaks_of_its_own_antenna():
    assert "Exposure from this antenna is" in text(station(dish(feed_diameter_cm=10), 0.01))
