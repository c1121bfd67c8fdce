"""Transmitters on one antenna stay a valid set, whatever is done to one."""

import random
from contextlib import suppress

import pytest

from intake.faults import Fault, Refusal
from studies.exposure.study import StudySpec
from studies.services import network, places, stations, studies, transmitters, undo
from studies.services.drafts import draft_spec
from studies.services.fault_words import in_words
from studies.services.history import history
from tests.builders import dish, refusal, station, stored, study

ROW = [[0.0, 0.0], [5.0, 0.0], [10.0, 0.0]]


@pytest.fixture
def draft(db):
    members = [station(name=name, transmits_with="A") for name in "BC"]
    others = [station(name="Edge", alternative_to="B"), station(name="D")]
    return stored(study(station(), *members, *others))


def row(draft, name):
    return draft.live_stations().get(name=name)


def edit(draft, name, edited):
    return stations.edit_station(draft.pk, row(draft, name).pk, {}, edited)


def links(draft):
    specs = draft_spec(draft).stations
    return {
        s.name: (s.transmits_with, s.alternative_to)
        for s in specs
        if s.transmits_with or s.alternative_to
    }


def test_a_site_is_typed_once_for_the_whole_antenna(draft):
    edit(draft, "C", {"site.center_height_m": 4, "site.min_elevation_deg": 0})
    edit(draft, "A", {"site.positions": ROW})
    sites = [
        (s.site.center_height_m, s.site.min_elevation_deg, s.count_at_site)
        for s in draft_spec(draft).stations
    ]
    assert sites == [(4, 0, 3)] * 4 + [(None, None, 1)]


def test_antennas_that_lose_their_positions_are_still_counted(draft):
    edit(draft, "D", {"site.positions": ROW})
    edit(draft, "D", {"site.east_m": 1, "site.north_m": 2})
    spec = draft_spec(draft).stations[-1]
    assert (spec.site.positions, spec.count_at_site) == ((), 3)
    assert "2 positions" in refusal(edit, draft, "D", {"site.positions": ROW[:2]})


def test_links_follow_a_rename_and_outlive_the_station_that_they_name(draft):
    edit(draft, "A", {"name": "Head"})
    head = stations.remove_station(draft.pk, row(draft, "Head").pk)
    assert links(draft) == {"C": ("B", ""), "Edge": ("", "B")}
    stations.remove_station(draft.pk, row(draft, "B").pk)
    stations.restore_station(draft.pk, head.pk)
    assert links(draft) == {"Head": ("Edge", ""), "C": ("Edge", "")}


def test_a_distance_is_typed_once_for_a_set(draft):
    places.add_place(draft.pk, {"name": "Gate"}, row(draft, "B").pk, 30.0)
    assert draft_spec(draft).places[0].distance_m == dict.fromkeys(["A", "B", "C", "Edge"], 30)


def test_a_transmitter_added_to_any_member_joins_its_set_and_its_distances(draft):
    edit(draft, "A", {"site.center_height_m": 4})
    places.add_place(draft.pk, {"name": "Gate"}, row(draft, "A").pk, 30.0)
    own = {"transmitter": {"frequency_mhz": 14100, "power_w": 5}}
    added = transmitters.add_transmitter(draft.pk, row(draft, "Edge").pk, own, together=True)
    assert (added.transmits_with, added.site["center_height_m"]) == ("A", 4)
    assert draft_spec(draft).places[0].distance_m[added.name] == 30


def test_a_set_changes_its_antenna_as_a_whole(draft):
    larger = stored(study(station(dish(model="Larger", diameter_m=1.8)))).live_stations()[0].antenna
    stations.change_antenna(draft.pk, row(draft, "C").pk, larger, {})
    assert [s.antenna.diameter_m for s in draft_spec(draft).stations] == [1.8] * 4 + [1.2]


def test_a_copied_site_leaves_out_the_positions(draft):
    edit(draft, "A", {"site.positions": ROW, "site.on_building": True})
    seen = {each.pk: network.version_of(each) for each in draft.live_stations()}
    network.apply(draft.pk, [row(draft, "D").pk], network.Shared(site_of=row(draft, "A").pk), seen)
    site = draft_spec(draft).stations[-1].site
    assert (site.positions, site.on_building) == ((), True)


def test_the_401st_positioned_antenna_is_refused(db):
    grid = [[5 * n, 0] for n in range(200)]
    draft = stored(study(station(site={"positions": grid}), station(name="B")))
    stations.copy_station(draft.pk, row(draft, "A").pk)
    assert "the most is 400" in refusal(edit, draft, "B", {"site.east_m": 1, "site.north_m": 9})


def test_a_station_keeps_its_licensed_identity_through_renames_and_not_through_a_copy(db):
    draft = stored(study(station(), station(name="B"), licensed={"stations": [station()]}))
    assert edit(draft, "A", {"name": "Hub"}).replaces == "A"
    assert edit(draft, "Hub", {"name": "Main"}).replaces == "A"
    assert stations.copy_station(draft.pk, row(draft, "Main").pk).replaces == ""
    assert "replaces the licensed one" in refusal(edit, draft, "B", {"name": "A"})
    assert "is taken" in refusal(edit, draft, "B", {"replaces": "A"})
    assert edit(draft, "Main", {"name": "A"}).replaces == ""
    assert draft_spec(studies.duplicate(draft.pk)).licensed == draft_spec(draft).licensed


def test_any_run_of_actions_leaves_a_valid_study_and_is_undone_exactly(draft):
    chance, states = random.Random(3), []

    def act(pk):
        name = chance.choice(["A", "B", "C", "D", "E", ""])
        edits = [{"name": name or "F"}, {"alternative_to": name}, {"transmits_with": name}]
        edits += [
            {"site.base_m": chance.randrange(2)},
            {"site.min_elevation_deg": chance.randrange(2)},
        ]
        action = chance.choice([*edits, stations.remove_station, *[stations.restore_station] * 2])
        if isinstance(action, dict):
            stations.edit_station(draft.pk, pk, {}, action)
        else:
            action(draft.pk, pk)

    for _ in range(150):
        before = draft_spec(draft)
        with suppress(Refusal):
            with undo.undoable(draft.pk, "Step") as recording:
                act(chance.choice(draft.stations.all()).pk)
            states += [(recording.step, before)] if recording.step else []
    assert len(states) > 30
    for step, before in reversed(states):
        undo.undo(draft.pk, step.pk)
        assert draft_spec(draft) == before


def test_the_history_has_the_order_and_a_measures_name(db):
    own = {"key": "own_1f", "serves": "general", "text": "A moat.", "label": "Moat"}
    draft = stored(study(station(), station(name="B"), custom_measures=[own]))
    stations.set_measure(draft.pk, row(draft, "A").pk, "own_1f", True)
    with undo.undoable(draft.pk, "Move") as recording:
        stations.move_station(draft.pk, row(draft, "B").pk, -1)
    undo.undo(draft.pk, recording.step.pk)
    found = [(d.before, d.after) for change in history(draft)[:20] for d in change.differences]
    assert found == [("B, A", "A, B"), ("A, B", "B, A"), ("empty", "Moat")]


@pytest.mark.parametrize(
    ("path", "where"),
    [
        (("stations", 0, "gain_dbi"), "A, Own gain"),
        (("Hub", "transmitter", "power_w"), "Hub, Transmitter, Power per carrier"),
        (("latitude_deg",), "Latitude"),
        (("Hub",), "Hub"),
    ],
)
def test_a_fault_is_told_by_names_and_labels(path, where):
    assert in_words(Fault(path, "No."), StudySpec.read(study(station()))) == f"{where}: No."


def test_an_arc_with_no_coordinates_is_refused_without_their_keys(draft):
    said = refusal(edit, draft, "D", {"site.arc_west_deg": -120, "site.arc_east_deg": -90})
    assert said.endswith("State them in the filing details.")
