import pytest

from studies.changes import changes_of
from studies.exposure.licensed_pairs import differing_names
from studies.exposure.study import StudySpec
from tests.builders import KU, dish, result_of, station, study, yagi

SITE = {"center_height_m": 4, "min_elevation_deg": 20, "east_m": 0, "north_m": 0}
SECTOR = {"azimuth_from_deg": 350, "azimuth_to_deg": 30}
ARC = {"arc_west_deg": -125, "arc_east_deg": -72}
DENVER = {"latitude_deg": 39.7, "longitude_deg": -105}
BURSTS = {"duty_cycle_percent": 10, "duty_cycle_basis": "One slot in ten"}
SIDE_LOBES = {"side_lobe_db": 15, "side_lobe_from_deg": 60}
CUT = {"plane": "azimuth", "frequency_mhz": 14250, "points": [[0, 43], [10, 20], [20, 15]]}


def rows(licensed, proposed, **filing):
    result = result_of(*proposed, licensed={"stations": licensed}, **DENVER | filing)
    return [(row.name, row.change, row.raises_exposure) for row in changes_of(result)]


def sited(**site):
    return station(site=SITE | site)


def mast(**changes):
    return station(yagi(), **{"frequency_mhz": 402, "site": SITE} | changes)


def placed(*positions):
    return sited(east_m=None, north_m=None, positions=positions)


def test_a_study_with_no_licensed_stations_has_no_changes():
    assert changes_of(result_of(station())) == []


def test_each_station_on_either_side_has_a_row():
    licensed = [station(name=name) for name in ("Kept", "Old name", "Raised", "Gone")]
    proposed = [
        station(name="New"),
        station(name="Kept"),
        station(name="New name", replaces="Old name"),
        station(name="Raised", power_w=40),
    ]
    assert rows(licensed, proposed) == [
        ("New", "added", True),
        ("Kept", "unchanged", False),
        ("New name", "unchanged", False),
        ("Raised", "changed", True),
        ("Gone", "removed", False),
    ]
    spec = StudySpec.read(study(*proposed, licensed={"stations": licensed}))
    assert differing_names(spec) == ["New", "Raised", "Gone"]


# Each pair is an input that gives less, and one that could give more.
LESS_AND_MORE = {
    "power": (station(), station(power_w=21)),
    "carriers": (station(), station(transmitter={"carriers": 2})),
    "line loss": (station(transmitter={"line_loss_db": 1}), station()),
    "duty cycle": (station(transmitter=BURSTS), station()),
    "gain": (station(dish(42)), station()),
    "efficiency": (station(efficiency=0.6), station(efficiency=0.7)),
    "radome": (station(dish(radome_loss_db=1)), station()),
    "feed": (station(dish(feed_diameter_cm=12)), station(dish(feed_diameter_cm=6))),
    "measured pattern": (station(), station(dish(patterns=[CUT]))),
    "a far smaller station": (station(dish(39, diameter_m=0.75), 0.1, site=SITE), sited()),
    "25.209": (station(meets_25_209=True), station()),
    "side lobes stated": (mast(**SIDE_LOBES), mast()),
    "side lobe level": (mast(**SIDE_LOBES), mast(**SIDE_LOBES | {"side_lobe_db": 10})),
    "side lobe angle": (mast(**SIDE_LOBES), mast(**SIDE_LOBES | {"side_lobe_from_deg": 70})),
    "ground reflection": (mast(ground_reflection=False), mast()),
    "nearest approach": (mast(nearest_approach_m=9), mast(nearest_approach_m=5)),
    "limit": (mast(), mast(frequency_mhz=400)),
    "power, past the limit": (mast(frequency_mhz=400, power_w=10), mast()),
    "count": (station(), station(identical_at_site=2)),
    "terminals": (station(terminals=10), station(terminals=500)),
    "height": (sited(), sited(center_height_m=3.9)),
    "height stated": (sited(), sited(center_height_m=None)),
    "elevation": (sited(), sited(min_elevation_deg=10)),
    "elevation, on the ground": tuple(station(site={"min_elevation_deg": a}) for a in (20, 10)),
    "elevation stated": (sited(min_elevation_deg=0), sited(min_elevation_deg=None)),
    "sector stated": (sited(**SECTOR), sited()),
    "sector": (sited(**SECTOR), sited(**SECTOR | {"azimuth_from_deg": 340})),
    "arc": (sited(**ARC), sited(**ARC | {"arc_east_deg": -70})),
    "arc in a sector": (sited(**ARC), sited(azimuth_from_deg=90, azimuth_to_deg=270)),
    "positions": (placed([0, 0], [9, 0]), placed([9, 0], [0, 0], [0, 9])),
    "blanket": (station(), station(blanket=True)),
}


@pytest.mark.parametrize(("less", "more"), LESS_AND_MORE.values(), ids=LESS_AND_MORE)
def test_a_change_raises_exposure_one_way_only(less, more):
    assert rows([less], [more]) == [("A", "changed", True)]
    assert rows([more], [less]) == [("A", "changed", False)]


EITHER_WAY = {
    "position": (sited(), sited(east_m=1)),
    "base": (sited(), sited(base_m=3)),
    "platform": (station(), station(site={"platform": "vehicle"})),
    "sector turned": (sited(**SECTOR), sited(azimuth_from_deg=0, azimuth_to_deg=35)),
    "height, aimed down": tuple(
        sited(**SECTOR, min_elevation_deg=-5, center_height_m=height_m) for height_m in (4, 6)
    ),
    "frequency": (station(), station(frequency_mhz=14000)),
    "dish at one power": (station(), station(dish(49.2, diameter_m=2.4))),
    "feed's space": (station(dish(design="offset"), power_w=21), station()),
}


@pytest.mark.parametrize(("one", "other"), EITHER_WAY.values(), ids=EITHER_WAY)
def test_some_changes_could_raise_exposure_either_way(one, other):
    assert rows([one], [other]) == rows([other], [one]) == [("A", "changed", True)]


def test_a_higher_antenna_raises_exposure_at_an_upper_floor():
    window = {"name": "Window", "floor_m": 9, "distance_m": {"A": 30}}
    assert rows([sited()], [sited(center_height_m=8)], places=[window]) == [("A", "changed", True)]


def test_paperwork_changes_no_station():
    bands = [KU | {"gain_dbi": 43.2}, {"low_mhz": 5850, "high_mhz": 6425, "gain_dbi": 35}]
    proposed = station(
        dish(bands=bands, source="A newer datasheet"),
        antenna_ids="K1",
        identical_at_site=1,
        notes={"feed": "Shrouded."},
        site={"asr_number": "1234567"},
    )
    assert rows([station()], [proposed]) == [("A", "unchanged", False)]


def test_other_measures_change_a_station_without_raising_exposure():
    licensed, proposed = station(measures=["clear_beam"]), station(measures=["monitored"])
    assert rows([licensed], [proposed]) == [("A", "changed", False)]


def raising(licensed, proposed):
    return [name for name, _, raises in rows(licensed, proposed) if raises]


def test_a_station_rises_with_its_set():
    alone, partner = station(), station(name="B", transmits_with="A")
    assert raising([alone], [alone, partner]) == ["A", "B"]
    assert raising([alone, partner], [alone]) == []
    stronger = station(name="B", transmits_with="A", power_w=30)
    assert raising([alone, partner], [alone, stronger]) == ["A", "B"]
    assert raising([alone, stronger], [alone, partner]) == []


def test_alternatives_rise_once_they_may_transmit_at_the_same_time():
    in_turn = [station(), station(name="B", alternative_to="A")]
    for link in ({}, {"transmits_with": "A"}):
        at_once = [station(), station(name="B", **link)]
        assert raising(in_turn, at_once) == ["A", "B"]
        assert raising(at_once, in_turn) == []


def test_a_set_keeps_its_links_through_a_rename():
    licensed = [station(), station(name="B", transmits_with="A")]
    proposed = [station(name="X", replaces="A"), station(name="B", transmits_with="X")]
    assert rows(licensed, proposed) == [("X", "unchanged", False), ("B", "unchanged", False)]
