import pytest

from antennas.models import Antenna
from studies.exposure.evaluate import evaluate
from studies.services.drafts import draft_spec
from tests.builders import cell_edit, stored, study

LINE = {"size": "1.2", "band": "Ku", "gain_dbi": "43.2", "type": "dish", "power_w": "20"}


@pytest.fixture
def draft(db):
    return stored(study())


def add(client, draft, **changes):
    fields = {f"new-{name}": text for name, text in (LINE | changes).items()}
    return client.post(f"/studies/{draft.pk}/stations/with-antenna/", fields)


def test_one_line_adds_the_antenna_and_its_station(client, draft):
    add(client, draft)
    [spec] = draft_spec(draft).stations
    assert (spec.antenna.name, spec.antenna.diameter_m) == ("Generic 1.2 m Ku-band dish", 1.2)
    assert (spec.transmitter.frequency_mhz, spec.listed_gain_dbi) == (14250, 43.2)


def test_an_efficiency_stands_in_for_the_gain(client, draft):
    add(client, draft, gain_dbi="", efficiency="65%")
    [result] = evaluate(draft_spec(draft)).stations
    # 10·log(0.65 × (π × 1.2 m / 0.021038 m)²)
    assert result.source.gain_dbi == pytest.approx(43.196, abs=0.001)
    assert (result.station.efficiency, result.station.listed_gain_dbi) == (0.65, None)


def test_an_antenna_with_no_gain_is_picked_again_with_an_efficiency(client, draft):
    add(client, draft, gain_dbi="", efficiency="65%")
    url = f"/studies/{draft.pk}/stations/"
    picked = {"antenna": Antenna.objects.get().pk, "power_w": "5"}
    assert b'name="efficiency"' not in client.get(draft.get_absolute_url()).content
    asked = client.post(url, picked)
    assert set(asked.context["station_form"].errors) == {"frequency_mhz", "efficiency"}
    assert b'name="efficiency"' in asked.content
    client.post(url, picked | {"frequency_mhz": "14 GHz", "efficiency": "60%"})
    second = draft_spec(draft).stations[1]
    assert (second.efficiency, second.transmitter.frequency_mhz) == (0.6, 14000)


def test_a_station_moves_to_an_antenna_with_no_gain(client, draft):
    add(client, draft, gain_dbi="", efficiency="65%")
    add(client, draft, size="2.4", gain_dbi="49.2")
    first, second = draft.live_stations()
    url = f"/studies/{draft.pk}/stations/{second.pk}/antenna/"
    picked = {"antenna": first.antenna_id, "power_w": "5"}
    assert b'name="efficiency"' in client.post(url, picked).content
    client.post(url, picked | {"efficiency": "60%"})
    moved = draft_spec(draft).stations[1]
    assert (moved.antenna.diameter_m, moved.efficiency) == (1.2, 0.6)


def test_a_panel_takes_two_sides_and_an_eirp(client, draft):
    panel = {"size": "60 x 30 cm", "type": "rectangular_panel", "gain_dbi": "34"}
    add(client, draft, **panel, power_w="", eirp_dbw="44")
    [result] = evaluate(draft_spec(draft)).stations
    assert (result.station.antenna.kind, result.source.area_m2) == ("array", pytest.approx(0.18))
    assert result.source.feed_power_w == pytest.approx(10)


def test_the_same_line_again_uses_the_same_antenna(client, draft):
    for gain in ("43.2", "43.2", "43"):
        add(client, draft, gain_dbi=gain)
    models = [row.antenna.model for row in draft.live_stations()]
    assert models == ["1.2 m Ku-band dish", "1.2 m Ku-band dish", "1.2 m Ku-band dish (2)"]


@pytest.mark.parametrize(
    ("changes", "field", "said"),
    [
        ({"gain_dbi": "49.2"}, "gain_dbi", "the most is 45.1 dBi"),
        ({"gain_dbi": ""}, "gain_dbi", "an efficiency"),
        ({"size": "120"}, "size", "Add the unit"),
        ({"size": "60 cm x 30"}, "size", "its unit too"),
        ({"size": "1 x 2 x 3"}, "size", "is not a size"),
        ({"type": "rectangular_panel"}, "size", "its width and its height"),
        ({"frequency_mhz": "6 GHz"}, "frequency_mhz", "outside the band"),
        ({"power_w": ""}, "power_w", "required"),
    ],
)
def test_a_bad_line_adds_nothing(client, draft, changes, field, said):
    form = add(client, draft, **changes).context["antenna_form"]
    assert said in form.errors[field][0]
    assert (Antenna.objects.count(), draft.stations.count()) == (0, 0)


def test_the_line_takes_a_feed_size(client, draft):
    add(client, draft, feed_diameter_cm="5 in")
    assert Antenna.objects.get().feed_diameter_cm == 12.7


def test_an_antenna_with_no_gain_keeps_its_band(client, draft):
    add(client, draft, gain_dbi="", efficiency="65%")
    assert Antenna.objects.get().spec().edges_at(14250) == (14000, 14500)
    client.post(*cell_edit(draft.live_stations().get(), "transmitter.frequency_mhz", "1425"))
    assert draft.live_stations().get().transmitter["frequency_mhz"] == 14250
