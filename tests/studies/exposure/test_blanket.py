"""Terminals under a blanket license, which are installed at sites that are not known yet."""

import pytest

from studies.services.result_file import result_data
from tests.builders import refusal
from tests.studies.exposure.installations import BY_HEIGHT, blocking, site_of, vsat, yagi


def terminal(power_w=21.6, site=None, **changes):
    mount = {"min_elevation_deg": 20} | (site or {})
    return vsat(power_w, **{"blanket": True, "measures": BY_HEIGHT, "site": mount} | changes)


def test_the_exhibit_undertakes_the_least_height():
    result = site_of(terminal())
    assert result_data(result)["stations"][0]["least_height_m"] == pytest.approx(2.6388, rel=0.002)
    assert result.stations[0].least_center_height_m == pytest.approx(
        2.6388 + 0.6 * 0.9397, rel=0.002
    )
    assert (result.stations[0].height_is_undertaken, result.draft) == (True, False)


def test_the_least_height_of_a_yagi_is_a_head_and_its_keep_out():
    def least_m(power_w, **changes):
        data = yagi(16, power_w, blanket=True, measures=BY_HEIGHT, **changes)
        return site_of(data).stations[0].least_height_m

    # √(2.56 × 25 W × 39.81 / (4π × 2.913 W/m²)) is 8.342 m.
    assert least_m(25) == pytest.approx(2 + 8.342, rel=0.002)
    assert least_m(25, identical_at_site=4) == pytest.approx(2 + 2 * 8.342, rel=0.002)
    assert least_m(0.01) == 2.5
    assert least_m(4000) is None


def test_alternatives_share_the_greatest_least_height():
    result = site_of([terminal(1), terminal(name="B", alternative_to="A")])
    assert [each.least_height_m for each in result.stations] == [
        pytest.approx(2.6388, rel=0.002)
    ] * 2


def test_a_fence_at_other_sites_does_not_help_a_terminal_on_a_pole():
    low = terminal(site={"lower_edge_height_m": 2.5}, measures=[*BY_HEIGHT, "restricted_access"])
    assert blocking(site_of(low)) == {"height_does_not_protect"}
    assert not site_of(low | {"blanket": False}).draft


def test_a_height_at_other_sites_does_not_help_a_terminal_behind_a_fence():
    [either] = site_of(terminal(measures=[*BY_HEIGHT, "restricted_access"])).stations
    [grounded] = site_of(vsat(21.6, site={"min_elevation_deg": 20})).stations
    assert either.public_distance_m == 0
    assert either.public_distance_to_keep_m == grounded.public_distance_m > 5


@pytest.mark.parametrize(
    ("data", "blocks"),
    [
        (terminal(site={"min_elevation_deg": None}), True),
        (vsat(21.6, blanket=True), True),
        (yagi(16, 4000, blanket=True, measures=BY_HEIGHT), True),
        (terminal(site={"min_elevation_deg": None, "platform": "aircraft"}), False),
        (vsat(0.0001, blanket=True), False),
    ],
)
def test_each_undertaking_needs_its_figure(data, blocks):
    assert ("blanket_needs_clearance" in blocking(site_of(data))) == blocks


def test_a_duty_cycle_that_lowers_the_least_height_needs_its_basis():
    half = {"duty_cycle_percent": 50}
    [(_, remark)] = site_of(terminal(800, transmitter=half)).blockers
    assert (remark.code, "least mounting height" in remark.message) == (
        "duty_cycle_unexplained",
        True,
    )


@pytest.mark.parametrize(
    "site",
    [
        {"east_m": 0, "north_m": 0},
        {"positions": [[0, 0], [5, 0]]},
        {"arc_west_deg": -120, "arc_east_deg": -80},
    ],
)
def test_it_refuses_what_belongs_to_one_site(site):
    message = refusal(site_of, terminal(site=site), latitude_deg=40, longitude_deg=-100)
    assert message.startswith("stations[0].blanket")
