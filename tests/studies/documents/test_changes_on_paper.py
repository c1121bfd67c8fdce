"""A modification says what changes."""

import pytest

from tests.builders import ALL_MEASURES, study
from tests.studies.documents.exhibit_text import LAYOUTS, ready, rows, summary_of


def modified(proposed, licensed, **changes):
    return study(*proposed, licensed={"file_number": "SES-1", "stations": licensed}, **changes)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_rise_is_named_and_its_figures_stand_side_by_side(layout):
    more = ready(power_w=40, name="New", replaces="A", measures=[*ALL_MEASURES, "signs"])
    data = modified([more, ready(name="B")], [ready(), ready(name="B")], layout=layout)
    text, table = summary_of(data), rows(data)
    assert "Compared with the license (file number SES-1), exposure from New may rise." in text
    assert "It replaces A." in text
    assert "Unchanged: B." in text
    assert ["Power at the feed", "20 W", "40 W"] in table
    assert ["EIRP", "56.21 dBW", "59.22 dBW"] in table
    assert ["Keep-out, general population", "57.7 m (190 ft)", "81.6 m (268 ft)"] in table
    assert ["Near field, occupational", "Meets limit", "Exceeds limit"] in table
    assert ["Measure: Signs are posted", "No", "Yes"] in table
    assert not any(cells[0] == "Near field, general population" for cells in table)


def test_less_power_and_a_removed_station_raise_nothing():
    data = modified([ready(power_w=10)], [ready(), ready(name="Old")])
    assert "no station's exposure rises" in summary_of(data)
    assert "Old. Removed." in summary_of(data)
    assert ["Power at the feed", "20 W", "–"] in rows(data)


def test_a_change_of_height_alone_has_its_row():
    data = modified([ready(site={"center_height_m": 2})], [ready(site={"center_height_m": 5})])
    assert "because of a lower antenna" in summary_of(data)
    assert ["Center height", "5 m", "2 m"] in rows(data)


def test_measures_that_an_old_exhibit_did_not_give_are_not_called_new():
    assert "Measure:" not in summary_of(modified([ready(power_w=40)], [ready(measures=[])]))


def test_an_amendment_is_compared_with_the_application():
    text = summary_of(modified([ready()], [ready()], purpose="amendment"))
    assert "Compared with the application as first filed" in text
