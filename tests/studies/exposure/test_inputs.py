import pytest

from tests import reference
from tests.builders import dish, ellipse, one, refusal, result_of, station, yagi


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (
            station(power_w=-12.6),
            "transmitter.power_w: −12.6 W is out of range: it must be more than 0. "
            "Did you mean −12.6 dBW?",
        ),
        (station(power_w=float("inf")), "not a finite number"),
        (station(frequency_mhz=14.25), "Did you mean 14.25 GHz?"),
        (station(frequency_mhz=6175), "outside the antenna's bands (14,000–14,500 MHz)"),
        (station(frequency_mhz=100_001, efficiency=0.6), "sets no limit"),
        (station(gain_dbi=49.2), "gain_dbi: A 1.2 m aperture cannot have 49.2 dBi"),
        (station(area_m2=0.1), "area_m2: A 0.1 m² aperture cannot"),
        (station(efficiency=65), "Did you mean 65%?"),
        (station(dish(bands=[])), "gain_dbi: The antenna lists no band"),
        (station(yagi(), 5, 401, efficiency=0.5), "efficiency: This is only for an antenna with"),
        (station(transmitter={"carriers": 1.5}), "carriers: 1.5 is not whole"),
        (station(transmitter={"line_loss_db": -1}), "cannot be negative"),
        (station(transmitter={"duty_cycle_percent": 0}), "duty_cycle_percent"),
        (station(measures=["sign"]), 'Did you mean "signs"?'),
        (station(site={"lower_edge_height_m": -1}), "site.lower_edge_height_m"),
        (station(site={"min_elevation_deg": -91}), "site.min_elevation_deg"),
        (station(site={"min_elevation_deg": 91}), "site.min_elevation_deg"),
        (station(site={"structure_height_m": 9, "top_height_m": 5}), "site.top_height_m"),
    ],
)
def test_it_refuses_and_names_the_field(data, words):
    assert words in refusal(result_of, data)


def test_station_names_are_unique():
    assert "stations[1].name" in refusal(result_of, station(), station(name="a"))


def test_more_than_two_hundred_stations_are_refused_before_any_is_read():
    assert (
        refusal(result_of, *[{}] * 201)
        == "stations: There are 201 stations; the most is 200. Remove some."
    )


@pytest.mark.parametrize(
    ("distances", "words"), [({}, "names no station"), ({"B": 5}, "No station is named")]
)
def test_a_place_must_name_a_station(distances, words):
    assert words in refusal(result_of, station(), places=[{"name": "P", "distance_m": distances}])


FED = dish(feed_diameter_cm=10)
C_BAND = dish(diameter_m=4.5, subreflector_diameter_cm=5.6, bands=[])


@pytest.mark.parametrize(
    ("data", "codes"),
    [
        (station(), []),
        (reference.study("field-cases")["stations"][3], ["efficiency_disagrees"]),
        (station(area_m2=1.15), ["area_overstated"]),
        (station(area_m2=1.14), []),
        (station(dish(39)), ["efficiency_unusual"]),
        (station(dish(44.9, kind="array")), []),
        (station(C_BAND, frequency_mhz=6175, gain_dbi=47), ["feed_implausible"]),
        (station(dish(feed_diameter_cm=0.133)), ["feed_implausible"]),
        (station(ellipse(), near_field_method="major_axis"), ["major_axis_understates"]),
        (station(near_field_method="major_axis"), []),
        (station(declared_flange_power_w=20.9, declared_eirp_dbw=56.4), []),
        (station(declared_flange_power_w=21), ["form_312_disagrees"]),
        (station(declared_eirp_dbw=56), ["form_312_disagrees"]),
        (station(site={"min_elevation_deg": 4.9}), ["low_elevation"]),
        (station(dish(datasheet={"eirp_dbw": 56})), ["eirp_above_datasheet"]),
        (station(dish(datasheet={"eirp_dbw": 60})), []),
        (station(frequency_mhz=14.25, efficiency=0.6), ["frequency_implausible"]),
    ],
)
def test_it_warns_and_carries_on(data, codes):
    assert [warning.code for warning in result_of(data).stations[0].warnings] == codes


@pytest.mark.parametrize(
    ("power_w", "measures", "missing"),
    [
        (0.01, [], []),
        (0.05, [], ["general"]),  # only the feed exceeds: 2.5 mW/cm²
        (20, ["signs", "auto_shutoff", "trained_staff"], ["general", "beam", "occupational"]),
        (20, ["restricted_access", "off_for_maintenance"], ["beam"]),
        (20, ["monitored", "beam_into_terrain", "no_access_while_transmitting"], []),
    ],
)
def test_each_excess_needs_a_measure_that_serves_it(power_w, measures, missing):
    blockers = one(FED, power_w, measures=measures).blockers
    assert [blocker.field for blocker in blockers] == [f"measures.{serves}" for serves in missing]


def test_showing_one_tier_needs_a_measure_that_keeps_the_public_out():
    assert result_of(station(FED, 0.01), occupational_only=True).draft
    assert not result_of(
        station(FED, 0.01, measures=["restricted_access"]), occupational_only=True
    ).draft


def test_a_measure_in_the_users_own_words_serves_what_they_say():
    own = [{"key": "moat", "serves": "general", "text": "A moat surrounds it."}]
    assert not result_of(station(FED, 0.05, measures=["moat"]), custom_measures=own).draft
