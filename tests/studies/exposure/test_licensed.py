"""The licensed stations that a study may carry beside those that it proposes."""

import pytest

from tests.builders import refusal
from tests.studies.exposure.installations import site_of, vsat
from tests.studies.exposure.sites import codes

LICENSED = {"stations": [vsat(4)]}


@pytest.mark.parametrize(
    ("stations", "licensed", "words"),
    [
        ([vsat(4, name="B", replaces="A")], None, 'No licensed station is named "A"'),
        ([vsat(4, name="B", replaces="Z")], LICENSED, 'No licensed station is named "Z"'),
        ([vsat(4), vsat(4, name="B", replaces="A")], LICENSED, 'taken by the station "A"'),
        ([vsat(4, name=name, replaces="A") for name in "BC"], LICENSED, 'taken by the station "B"'),
        ([vsat(4)], {"stations": [vsat(4), vsat(8)]}, "licensed.stations[1].name"),
    ],
)
def test_a_licensed_station_goes_with_one_proposed_station(stations, licensed, words):
    assert words in refusal(site_of, stations, licensed=licensed)


@pytest.mark.parametrize(
    ("purpose", "power_w", "warns"),
    [("renewal", 8, True), ("renewal", 4, False), ("modification", 8, False)],
)
def test_a_renewal_that_differs_gets_a_warning(purpose, power_w, warns):
    result = site_of(vsat(power_w), licensed=LICENSED, purpose=purpose)
    assert (codes(result.stations[0].warnings), result.draft) == (
        ["renewal_differs"] * warns,
        False,
    )
