"""What was added since the first release reaches the API and the backup, beside what it stored."""

import base64
import json

from django.apps import apps

from intake.changes import flatten
from intake.fields import describe
from radhaz_site.backup.format import APPS
from studies.exposure.study import StudySpec
from tests.builders import picture, station, study, yagi
from tests.released import RELEASES
from tests.servers import PASSWORD, Installation, tables

PICTURE = base64.b64encode(picture()).decode()
SECTOR = {"min_elevation_deg": 20, "azimuth_from_deg": 150, "azimuth_to_deg": 210}
ARC = {"arc_west_deg": -125, "arc_east_deg": -72, "east_m": 20, "north_m": 0}
SITE = {
    "center_height_m": 3,
    "base_m": 1,
    "barrier": "fence",
    "east_m": 1.5,
    "north_m": -2,
} | SECTOR
BURSTS = {"eirp_dbw": 50, "duty_cycle_percent": 1, "duty_cycle_basis": "One slot in a hundred"}
ROW = {"positions": [[40, 0], [50, 0]], "on_building": True, "min_elevation_deg": -2}
SURVEY = {
    "date": "2026-06-01",
    "surveyor": "Example surveyor",
    "meter": "Example meter",
    "calibrated": "2026-01-05",
    "power_w": {"D": 10},
    "worst_case": True,
    "readings": [{"place": "Fence", "mw_cm2": 0.02}, {"spot": "Hatch", "mw_cm2": 0.3}],
}
RECORDS = """
revision = Revision.objects.first()
Grant.objects.create(revision=revision, file_number="SES-LIC-1", expires="2031-05-01")
Approval.objects.create(revision=revision, approved_by="Example approver")
from antennas.models import Receipt
Receipt.objects.create(summary="Nothing changed", ledger="{}")
"""
STUDY = study(
    station(name="A", site=SITE, identical_at_site=2, accepted_warnings={"area_overstated": "Why"}),
    station(name="B", site=SITE, alternative_to="A"),
    station(name="C", site=ARC, power_w=None, transmitter=BURSTS),
    station(name="D", site=ROW, meets_25_209=True, replaces="Old"),
    station(name="E", site=ROW, transmits_with="D"),
    station(yagi(), 5, 401, name="F", blanket=True, side_lobe_db=12, side_lobe_from_deg=60),
    purpose="modification",
    license_expires="2031-05-01",
    licensed={"file_number": "SES-LIC-1", "stations": [station(name="Old")]},
    surveys=[SURVEY],
    places=[{"name": "Fence", "tier": "general", "floor_m": -1, "points": [[0, -9], [30, -9]]}],
    latitude_deg=39.25,
    longitude_deg=-104.75,
    layout="by_station",
    preparer_block="First line\nSecond line",
    logo=PICTURE,
    site_drawing={"image": PICTURE, "width_m": 80, "east_m": 1, "north_m": 2, "rotation_deg": 15},
)


def stated(data):
    return {key: value for key, value in flatten(data) if value is not None}


def test_the_api_gives_back_every_key_and_takes_its_own_answer(client):
    made = client.post("/api/v1/studies", STUDY, content_type="application/json")
    assert made.status_code == 201, made.text
    url = f"/api/v1/studies/{made.json()['id']}"
    read = client.get(url).json()
    assert stated(STUDY).items() <= stated(read).items()
    assert client.put(url, read, content_type="application/json").json() == read


def test_the_apis_schema_has_every_key(client):
    schemas = client.get("/api/v1/openapi.json").json()["components"]["schemas"]
    listed = {key for schema in schemas.values() for key in schema.get("properties", ())}
    records = [StudySpec]
    for record in records:
        assert set(record.model_fields) <= listed
        records += filter(None, (describe(record, name).record for name in record.model_fields))
    assert len(records) > 8


def test_a_backup_carries_every_table_from_sqlite_to_the_database_under_test(
    installation, tmp_path
):
    source = Installation(tmp_path / "source")
    (tmp_path / "study.json").write_text(json.dumps(STUDY), encoding="utf-8")
    source.run("restore", RELEASES[0] / "backup.zip")
    source.run("import", tmp_path / "study.json")
    assert source.manage("shell", "-c", RECORDS).returncode == 0
    with source.serving() as server:
        server.ask("/accounts/sign-in/", {"username": "editor", "password": PASSWORD})
        server.get("/studies/")  # which notes the studies whose findings have changed
        newest = json.loads(server.get("/api/v1/studies"))["items"][0]["id"]
        edit = {"key": "latitude_deg", "text": "39.5 N", "seen": "39.25"}
        assert server.ask(f"/studies/{newest}/cell/", edit)[0] == 200  # a step to undo
        before = server.get(f"/api/v1/studies/{newest}")
        source.run("backup", tmp_path / "first.zip")
    first = tables(tmp_path / "first.zip")
    assert [name for name, rows in first.items() if not rows] == []

    assert installation.run("restore", tmp_path / "first.zip").returncode == 0
    installation.run("backup", tmp_path / "second.zip")
    assert tables(tmp_path / "second.zip") == first
    with installation.serving() as server:
        server.ask("/accounts/sign-in/", {"username": "editor", "password": PASSWORD})
        assert json.loads(server.get(f"/api/v1/studies/{newest}")) == json.loads(before)
    assert json.loads(before)["logo"] == PICTURE


def test_no_table_is_left_out_of_the_backup_by_oversight():
    own = (model._meta for model in apps.get_models() if model._meta.app_label not in APPS)
    left_out = {meta.label for meta in own if meta.app_label not in ("auth", "axes")}
    assert left_out == {
        "contenttypes.ContentType",
        "sessions.Session",
        "intake.Upload",
        "once.Receipt",
    }
