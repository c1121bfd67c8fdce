"""Two transmitters on one dish, each of which meets the limit that their sum exceeds."""

import numpy as np
import pytest
import shapely

from studies.documents.figures.zones import zones
from studies.documents.kinds import Document
from studies.exposure.limits import Tier
from tests.builders import result_of, study
from tests.studies.documents.exhibit_text import LAYOUTS, ready, rows, summary_of, words
from tests.studies.documents.reading import body_text

# 3 W gives 0.6904 mW/cm² in the near field, which ends at 17.11 m. Twice that falls to the limit
# at 1.381 × 17.11 = 23.63 m.
SITE = {"center_height_m": 1, "min_elevation_deg": 30}
PAIR = ready(power_w=3, site=SITE), ready(power_w=3, site=SITE, name="B", transmits_with="A")


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_summarys_finding_is_the_sums(layout):
    text = summary_of(study(*PAIR, layout=layout))
    assert "A and B share an antenna and transmit at the same time" in text
    assert "keep-out distance is 23.7 m (77.6 ft)" in text
    assert "evaluated alone" not in text


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_bands_stand_side_by_side_before_their_sum(layout):
    table = rows(study(*PAIR, layout=layout))
    assert ["Near field", "69.04%", "69.04%", "138.1%", "Exceeds limit"] in table
    assert ["Keep-out distance", *["None in the beam"] * 2, "23.7 m (77.6 ft)", ""] in table


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_members_own_figure_is_never_said_simply_to_meet_a_limit(layout):
    own_tables = words(study(*PAIR, layout=layout)).partition("Transmitters that share")[0]
    assert own_tables.count("Meets") == own_tables.count("Meets alone") > 4


def test_a_set_is_side_by_side_unless_the_user_chooses_otherwise():
    assert "Worked calculation" in words(study(*PAIR))


def test_there_is_one_side_view_and_it_shades_the_sum():
    assert words(study(*PAIR, layout="by_station")).count("Side view, to scale") == 1
    [outline] = zones(result_of(*PAIR).stations[0], Tier.GENERAL)
    along, up = np.cos(np.radians(30)), np.sin(np.radians(30))
    shaded = [shapely.intersects_xy(shapely.Polygon(outline), along * m, up * m) for m in (23, 25)]
    assert shaded == [True, False]


def test_the_antenna_has_one_series_of_signs_with_the_sums_distance():
    text = body_text(Document.SIGNS, study(*PAIR))
    assert text.count("NOTICE") == 1
    assert "Stay out of its beam for 23.7 m" in text
    assert "A and B: transmitting antenna" in text
