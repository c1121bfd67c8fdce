import copy

from studies.services.exports import summary_rows
from studies.services.outcomes import outcome_differences
from studies.services.result_file import result_data
from tests.builders import result_of, station
from tests.studies.exposure.sites import ku, mount


def changed(before, after, **options):
    results = (result_data(result_of(data)) for data in (before, after))
    return {d.label: (d.before, d.after) for d in outcome_differences(*results, **options)}


def test_a_figure_that_only_moved_is_no_change_of_outcome():
    assert "A: Near field" in changed(ku(1.2, 2), ku(1.2, 3))
    assert changed(ku(1.2, 2.9), ku(1.2, 3), gist_only=True) == {}


def test_a_finding_a_distance_and_the_ready_state_are():
    found = changed(ku(1.2, 4), ku(1.2, 21.6, measures=[]), gist_only=True)
    assert found["Exhibit"] == ("ready to file", "a draft")
    assert found["A: Near field"][1].startswith("4.971 mW/cm², exceeds general population")
    assert found["A: Keep-out, general population"][0] == "none"


def test_the_summary_sheet_says_what_was_presumed_and_stated():
    data = ku(1.2, None, {"feed_diameter_cm": None}, transmitter={"eirp_dbw": 53.2})
    data |= {"identical_at_site": 3, "site": mount(1, 60, east_m=5, north_m=-2)}
    row = dict(zip(*summary_rows(result_of(data)), strict=True))
    assert (row["Stated EIRP (dBW)"], row["Power per carrier (W)"]) == (53.2, None)
    assert round(row["Presumed feed diameter (cm)"], 3) == 2.104
    assert (row["Identical antennas at the site"], row["East (m)"]) == (3, 5)
    assert round(row["Center height (m)"], 9) == 1.3


def test_a_sets_sum_is_an_outcome_of_its_own():
    def two_bands(power_w):
        second = station(name="B", power_w=power_w, transmits_with="A")
        return result_data(result_of(station(power_w=2), second))

    # Each alone meets the limit up to 4.3 W.
    found = {d.label: d.after for d in outcome_differences(two_bands(2), two_bands(3), True)}
    assert found["A + B: Near field, general population"].endswith("%, exceeds limit")
    assert "B: Near field" not in found


def test_a_distance_that_an_earlier_version_did_not_give_is_no_change():
    now = result_data(result_of(station(site={"min_elevation_deg": 10})))
    then = copy.deepcopy(now)
    then["stations"][0]["public_distance_m"] = 0
    assert [d.label for d in outcome_differences(then, now)] == ["A: Distance to keep the public"]
    del then["stations"][0]["public_distance_m"]
    assert outcome_differences(then, now) == []
