import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from radhaz_site.accounts.models import Role, User
from studies.services import studies
from studies.services.drafts import draft_spec
from tests.builders import picture, stored
from tests.studies.plan.sites import FENCE, hub, site


class Plan:
    """The page's requests, as its scripts make them."""

    def __init__(self, client, data):
        self.client, self.study = client, stored(data)
        self.url = f"/studies/{self.study.pk}/plan/"

    @property
    def scene(self):
        return self.client.get(f"{self.url}marks/").json()["scene"]

    def item(self, name):
        return next(item for item in self.scene["items"] if item["name"] == name)

    def post(self, path, status=200, **fields):
        response = self.client.post(self.url + path, fields)
        assert response.status_code == status, response.content
        return response.json()

    def save(self, item, texts, status=200, action="", **fields):
        seen = {f"seen.{key}": json.dumps(item["values"][key]["seen"]) for key in texts}
        return self.post(item["path"] + action, status, **texts, **seen, **fields)

    def undo(self):
        step = {"step": self.scene["undo"]["id"]}
        return self.client.post(f"/studies/{self.study.pk}/undo/", step).json()["says"]

    def upload(self, content, status=200):
        image = SimpleUploadedFile("site.png", content)
        return self.post("drawing/upload/", status, image=image, width_m=100)


@pytest.fixture
def plan(client):
    return Plan(client, site(hub(at=(0, 0), power_w=100, min_elevation_deg=10), places=[FENCE]))


def test_a_move_changes_the_finding_and_can_be_undone(plan):
    before = plan.scene["zonesKey"]
    answer = plan.save(plan.item("Hub"), {"site.east_m": "20", "site.north_m": "0"})
    fence = next(item for item in answer["scene"]["items"] if item["name"] == "Fence")
    assert fence["finding"] == "exceeds"  # 10 m away, inside the safe occupancy distance of 16.6 m
    assert answer["scene"]["zonesKey"] != before
    assert plan.undo() == "Undone: Move of Hub"
    assert (plan.item("Fence")["finding"], plan.scene["zonesKey"]) == ("meets", before)


def test_moving_a_fence_leaves_the_zones_alone(plan):
    before = plan.scene["zonesKey"]
    assert plan.save(plan.item("Fence"), {"points": "0, 40; 9, 40"})["scene"]["zonesKey"] == before


def test_a_stale_move_is_refused_even_along_the_other_axis(plan):
    seen = plan.item("Hub")
    plan.save(seen, {"site.north_m": "5"})
    answer = plan.save(seen, {"site.east_m": "3", "site.north_m": "0"}, 409)
    assert "Someone else changed this first" in answer["says"]
    assert plan.item("Hub")["points"] == [[0, 5]]


def test_an_arc_points_to_where_the_latitude_is_typed(client):
    plan = Plan(client, site(hub(at=(0, 0)), latitude_deg=None, longitude_deg=None))
    arc = {"site.arc_west_deg": "43 W", "site.arc_east_deg": "43 W"}
    assert "under Site" in plan.save(plan.item("Hub"), arc, 422)["says"]
    origin = {"latitude_deg": "41 27 05.8 N", "longitude_deg": "73 17 20.6 W"}
    plan.save(plan.item("Latitude and longitude"), origin)
    plan.save(plan.item("Hub"), arc)
    [sector] = plan.item("Hub")["sectors"]
    assert sector == pytest.approx([138.5, 138.5], abs=0.1)  # as filed


def test_alternatives_share_one_mark_and_move_together(client):
    twin = hub("Upper edge", (0, 0)) | {"alternative_to": "Hub"}
    plan = Plan(client, site(hub(at=(0, 0)), twin))
    plan.save(plan.item("Hub"), {"site.east_m": "4", "site.north_m": "2"})
    assert [station.site.position for station in draft_spec(plan.study).stations] == [(4, 2)] * 2
    assert plan.item("Upper edge")["points"] == []


@pytest.mark.parametrize(
    ("points", "reason"),
    [
        ("", "needs its distance from a station, or its points"),
        ("1, 2, 3", "is not one point"),
        ("nan, 0", "nan"),
        ("200 km, 0", "out of range"),
        ("0, 1;" * 201, "the most is 200"),
    ],
)
def test_bad_points_are_refused_and_nothing_is_stored(plan, points, reason):
    assert reason in plan.post("places/", 422, points=points)["says"]
    assert (plan.study.live_places().count(), plan.scene["undo"]) == (1, None)


def test_a_suggested_fence_is_an_ordinary_place(plan):
    assert plan.post("places/suggest/")["added"] == plan.item("Fence (2)")["path"]
    assert plan.item("Fence (2)")["finding"] == "meets"
    assert draft_spec(plan.study).places[1].points
    assert plan.undo() == "Undone: Addition of Fence (2)"
    assert plan.study.live_places().count() == 1


def test_a_place_is_drawn_on_the_floor_that_is_shown(plan):
    plan.post("places/", points="40, 0", floor="12")
    assert draft_spec(plan.study).places[1].floor_m == 12
    assert [floor_m for floor_m, _ in plan.scene["floors"]] == [0, 12]


def test_a_picture_is_scaled_about_the_first_of_two_points(plan):
    plan.upload(picture())
    item = plan.item("Picture")
    texts = {key: value["text"] for key, value in item["values"].items()}
    scale = {"action": "scale/", "points": "10, 0; 10, 20"}
    assert "more than 0" in plan.save(item, texts, 422, distance="0", **scale)["says"]
    plan.save(item, texts, distance="60 m", **scale)
    drawing = draft_spec(plan.study).site_drawing
    assert (drawing.width_m, drawing.east_m, drawing.north_m) == (300, -20, 0)
    plan.save(item, texts, 409, distance="10 m", **scale)


def test_a_removed_picture_comes_back_whole(plan):
    assert "not a whole PNG" in plan.upload(b"<svg/>", 422)["says"]
    plan.upload(picture())
    plan.post("drawing/remove/")
    assert plan.client.get(f"{plan.url}picture/").status_code == 404
    plan.undo()
    assert plan.client.get(plan.item("Picture")["picture"]).content == picture()


def test_a_station_with_a_fault_is_said_to_be_missing_from_the_zones(plan):
    plan.study.stations.update(gain_dbi=80)
    assert plan.scene["notes"] == ["Not in the zones, because of a fault in its inputs: Hub."]
    assert plan.item("Fence")["finding"] == "incomplete"
    assert plan.client.get(f"{plan.url}zones/").json()["zones"]["general"] == []


def test_a_viewer_can_look_and_download_but_not_edit(plan):
    plan.client.force_login(User.objects.create(username="viewer", role=Role.VIEWER))
    page = plan.client.get(plan.url).text
    assert "data-editable" not in page
    assert "Draw a fence" not in page
    assert plan.client.get(f"{plan.url}zones/").json()["zones"]["general"]
    for format, media_type in (("svg", "image/svg+xml"), ("kml", "kml+xml")):
        response = plan.client.get(f"{plan.url}site-plan.{format}")
        assert response["Content-Type"].endswith(media_type)
        assert response["Content-Disposition"].startswith("attachment")
    assert plan.client.post(f"{plan.url}places/suggest/").status_code == 403


def test_a_study_that_is_put_aside_cannot_be_changed(plan):
    studies.put_aside(plan.study.pk)
    assert "put aside" in plan.post("places/", 422, points="1, 1")["says"]


def lay(plan, item, status=200, **fields):
    keys = ("site.east_m", "site.north_m", "site.positions")
    seen = {f"seen.{key}": json.dumps(item["values"][key]["seen"]) for key in keys}
    return plan.post(f"{item['path']}grid/", status, points="0, 0", **seen, **fields)


def test_like_antennas_are_laid_in_a_grid_and_their_set_follows(client):
    first = hub(at=(0, 0), power_w=5, min_elevation_deg=25) | {"identical_at_site": 6}
    plan = Plan(client, site(first, first | {"name": "Second", "transmits_with": "Hub"}))
    assert "Place each antenna of Hub + Second" in plan.post("places/suggest/", 422)["says"]
    item = plan.item("Hub")
    assert lay(plan, item, 422, count="6", spacing="")["says"].startswith("Spacing:")
    assert "apart" in lay(plan, item, 422, count="6", spacing="1")["says"]
    lay(plan, item, count="4", in_a_row="2", spacing="30 ft")
    square = ((-4.572, 4.572), (4.572, 4.572), (-4.572, -4.572), (4.572, -4.572))
    stations = draft_spec(plan.study).stations
    assert [(s.site.positions, s.count_at_site) for s in stations] == [(square, 4)] * 2
    assert plan.item("Second")["points"] == []
    lay(plan, item, 409, count="3", spacing="9")
    plan.undo()
    assert [s.count_at_site for s in draft_spec(plan.study).stations] == [6, 6]


def test_a_fence_is_suggested_once_however_often_it_is_asked_for(plan):
    assert len({plan.post("places/suggest/")["added"] for _ in range(2)}) == 1
    assert plan.study.live_places().count() == 2


def test_no_fence_is_suggested_that_could_not_be_judged(client):
    plan = Plan(client, site(hub(at=(0, 0), min_elevation_deg=10), hub("Spare")))
    assert "Put Spare on the plan first" in plan.post("places/suggest/", 422)["says"]


def test_the_plan_says_when_the_ground_outside_a_fence_exceeds(client):
    stations = hub(at=(0, 0), min_elevation_deg=10), hub("Far", (99, 0), min_elevation_deg=10)
    plan = Plan(client, site(*stations, places=[FENCE]))
    assert plan.item("Fence")["finding"] == "meets"
    assert "a person outside it" in plan.scene["notes"][0]


@pytest.mark.parametrize(("size", "width_m"), [((120, 80), 55), ((60, 60), 100)])
def test_a_revised_picture_lies_where_the_last_one_did(plan, size, width_m):
    plan.upload(picture((60, 40)))
    plan.save(plan.item("Picture"), {"width_m": "55"})
    assert "scale, rotation and origin" in plan.upload(picture(size))["says"]
    assert draft_spec(plan.study).site_drawing.width_m == width_m


def test_a_unit_after_a_point_is_that_of_both_its_numbers(plan):
    plan.save(plan.item("Fence"), {"points": "0, 0; 40, 30 ft"})
    assert plan.item("Fence")["points"] == [[0, 0], [12.192, 9.144]]
    answer = plan.save(plan.item("Fence"), {"points": "40, 0; 40, 30 ft"}, 422)
    assert "unit after each point" in answer["says"]


def test_the_plan_opens_on_the_roof_that_holds_its_only_dish(client):
    assert Plan(client, site(hub(at=(0, 0), base_m=12))).scene["firstFloor"] == 12
