import pytest

from studies.exposure.positions import SiteDrawing
from studies.services import pictures, stations, studies
from studies.services.drafts import draft_spec
from studies.services.undo import last_step, undoable
from tests.builders import picture
from tests.studies.views.editing import post, save, undo

POWER = "transmitter.power_w"


@pytest.fixture
def row(teleport):
    return teleport.live_stations()[0]


def test_cell_edits_are_undone_in_turn_and_redone(client, teleport, row):
    place, states = teleport.live_places()[0], [draft_spec(teleport)]
    for owner, key, text in ((row, POWER, "5"), (place, "floor_m", "3"), (row, "notes.feed", "N")):
        save(client, owner, key, text)
        states.append(draft_spec(teleport))
    for state in states[-2::-1]:
        undo(client, teleport)
        assert draft_spec(teleport) == state
    for state in states[1:]:
        post(client, teleport, "redo", step=client.get(row.get_absolute_url()).context["redo"].pk)
        assert draft_spec(teleport) == state


@pytest.mark.parametrize("action", ["later", "copy", "band-edges", "share-measures", "remove"])
def test_each_action_on_a_station_is_undone(client, teleport, row, action):
    stations.set_measure(teleport.pk, row.pk, "signs", True)
    before = draft_spec(teleport)
    client.post(f"/studies/{teleport.pk}/stations/{row.pk}/", {"action": action})
    assert draft_spec(teleport) != before
    assert undo(client, teleport).status_code == 200
    assert draft_spec(teleport) == before


def test_undoing_keeps_someone_elses_edit_of_another_field(client, teleport, row):
    save(client, row, POWER, "5")
    stations.edit_station(teleport.pk, row.pk, {}, {"transmitter.carriers": 3})
    undo(client, teleport)
    row.refresh_from_db()
    assert (row.transmitter["power_w"], row.transmitter["carriers"]) == (100, 3)


@pytest.mark.parametrize(
    ("key", "text", "theirs"),
    [(POWER, "5", {POWER: 7}), ("site.top_height_m", "30", {"site.structure_height_m": 20})],
)
def test_undoing_is_refused_where_later_changes_depend_on_it(
    client, teleport, row, key, text, theirs
):
    earlier = save(client, row, "antenna_ids", "A1").json()["step"]
    save(client, row, key, text)
    stations.edit_station(teleport.pk, row.pk, {}, theirs)
    before, response = draft_spec(teleport), undo(client, teleport)
    assert (response.status_code, draft_spec(teleport)) == (409, before)
    assert "cannot be undone" in response.json()["says"]
    assert response.json()["step"] == earlier


def test_no_one_undoes_another_users_step(client, teleport, row):
    with undoable(teleport.pk, "Theirs", by="other"):
        stations.remove_station(teleport.pk, row.pk)
    assert last_step(teleport.pk) is None
    assert (undo(client, teleport).status_code, teleport.live_stations().count()) == (409, 2)


def test_pictures_are_duplicated_listed_in_the_history_and_undone(client, teleport):
    drawing = SiteDrawing(image=picture((80, 50)), width_m=120)
    with undoable(teleport.pk, "Pictures"):
        pictures.set_logo(teleport.pk, picture())
        pictures.set_drawing(teleport.pk, drawing)
    copy = draft_spec(studies.duplicate(teleport.pk))
    assert (bool(copy.logo), copy.site_drawing.width_m) == (True, 120)
    assert "Site drawing" in client.get(f"/studies/{teleport.pk}/history/").text
    undo(client, teleport)
    assert (draft_spec(teleport).logo, draft_spec(teleport).site_drawing) == (None, None)


def test_half_of_a_position_is_never_undone(client, teleport, row):
    stations.edit_station(teleport.pk, row.pk, {}, {"site.east_m": 0, "site.north_m": 0})
    save(client, row, "site.east_m", "9")
    stations.edit_station(teleport.pk, row.pk, {}, {"site.north_m": 4})
    assert undo(client, teleport).status_code == 409
    assert draft_spec(teleport).stations[0].site.position == (9, 4)


def test_an_undo_refused_in_an_older_tab_keeps_its_step(client, teleport, row):
    older = save(client, row, POWER, "11").json()["step"]
    save(client, row, POWER, "12")
    assert post(client, teleport, "undo", step=older["id"]).status_code == 409
    assert [undo(client, teleport).status_code for _ in range(2)] == [200, 200]
    assert draft_spec(teleport).stations[0].transmitter.power_w == 100
