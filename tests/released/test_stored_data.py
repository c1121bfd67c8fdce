"""A release's database and its backup open whole, on the kind of database under test."""

import base64
import json
import re
import zipfile
from dataclasses import dataclass
from functools import cached_property

import psycopg
import pytest

from intake.changes import flatten
from tests.builders import pdf_text
from tests.released import RELEASES
from tests.servers import PASSWORD, Installation, spare_database, tables


@dataclass(frozen=True)
class Release:
    version: str
    viewer_token: str
    rooftop: int  # the study that has some of everything

    @property
    def folder(self):
        [folder] = (folder for folder in RELEASES if folder.name == self.version)
        return folder

    @cached_property
    def stored(self):
        return tables(self.folder / "backup.zip")

    def rows(self, table):
        return self.stored[f"{table}.jsonl"]


RECORDED = [
    Release("1.0.0", "radhaz_Y5Eb58nQv9p0e3R7YKGxDiD3i8ZD37UNOF5BMVrvOPg", rooftop=6),
    Release("2.0.0", "radhaz_YlZ7OlrggtpyFQF7GARaMQwlMJ4hUif3dHLpWUA2Qxs", rooftop=7),
]


def put_database_in_place(release, installation):
    with zipfile.ZipFile(release.folder / "databases.zip") as archive:
        if installation.database_url:
            with psycopg.connect(installation.database_url) as database:
                database.execute(archive.read("postgresql.sql"))
        else:
            archive.extract("radhaz.sqlite3", installation.folder)


def restore_backup(release, installation):
    finished = installation.run("restore", release.folder / "backup.zip")
    assert finished.returncode == 0, finished.stderr


@pytest.fixture(scope="module", params=RECORDED, ids=lambda release: release.version)
def release(request):
    return request.param


@pytest.fixture(scope="module", params=[put_database_in_place, restore_backup])
def upgraded(request, release, tmp_path_factory):
    """The server, with the editor signed in, and its tables just after it started."""
    folder = tmp_path_factory.mktemp("released")
    with spare_database() as url:
        installation = Installation(folder / "data", url)
        request.param(release, installation)
        with installation.serving() as server:
            installation.run("backup", folder / "upgraded.zip")
            server.ask("/accounts/sign-in/", {"username": "editor", "password": PASSWORD})
            yield server, tables(folder / "upgraded.zip")


@pytest.fixture
def server(upgraded):
    return upgraded[0]


def test_every_release_is_tried():
    assert [release.folder for release in RECORDED] == RELEASES


def test_every_stored_value_is_kept(release, upgraded):
    for name, released in release.stored.items():
        kept = [dict(flatten(row)).items() for row in upgraded[1][name]]
        for row in released:  # it may have gained keys
            assert any(dict(flatten(row)).items() <= other for other in kept), (name, row)


def test_the_backup_restores_into_empty_tables_of_this_version(release, installation):
    """That takes the migrations backward first."""
    assert installation.manage("migrate").returncode == 0
    restored = installation.run("restore", release.folder / "backup.zip").stdout
    assert restored == f"Restored {sum(map(len, release.stored.values()))} records.\n"


def test_the_api_gives_a_released_token_all_that_it_gave(release, server):
    answers = json.loads((release.folder / "answers.json").read_text(encoding="utf-8"))
    for path, released in answers.items():
        status, body = server.ask(path, headers={"Authorization": f"Bearer {release.viewer_token}"})
        assert status == 200, (path, body)
        released.pop("version", None)  # a digest of the record, which any new key changes
        current = dict(flatten(json.loads(body)))
        assert {key: current.get(key) for key, _ in flatten(released)} == dict(flatten(released))


def test_every_page_opens(release, server):
    for study in release.rows("studies.study"):
        for page in ("", "history/", "changes/", "details/", "study.json"):
            assert server.get(f"/studies/{study['id']}/{page}")
    for antenna in release.rows("antennas.antenna"):
        assert antenna["model"] in server.get(f"/antennas/{antenna['id']}/").decode()
        assert b"added" in server.get(f"/antennas/{antenna['id']}/history/")
    for picture in release.rows("antennas.picture"):
        content = server.get(f"/antennas/{picture['antenna_id']}/pictures/{picture['id']}/")
        assert content == base64.b64decode(picture["content"])
    history = server.get(f"/studies/{release.rooftop}/history/").decode()
    assert re.search(r"40\sW.*35\sW", history, re.DOTALL)


def test_every_study_with_a_station_can_be_evaluated(release, server):
    for study_id in {station["study_id"] for station in release.rows("studies.station")}:
        assert server.get(f"/studies/{study_id}/summary.csv")


def test_issued_revisions_have_not_changed(release, server):
    for revision in release.rows("studies.revision"):
        url = f"/studies/{revision['study_id']}/revisions/{revision['number']}/"
        assert revision["sha256"].encode() in server.get(url)
        assert server.get(f"{url}exhibit.pdf") == base64.b64decode(revision["pdf"])
        assert server.get(f"{url}study.json").decode() == revision["inputs"]
        assert server.get(f"{url}results.json").decode() == revision["results"]


def test_work_goes_on(release, server):
    assert "Toit nord" in pdf_text(server.get(f"/studies/{release.rooftop}/exhibit.pdf"))
    assert b"Toit nord" in server.ask(f"/studies/{release.rooftop}/revisions/1/draft/", {})[1]
    [spare] = (station for station in release.rows("studies.station") if station["removed"])
    status, page = server.ask(
        f"/studies/{release.rooftop}/stations/{spare['id']}/", {"action": "restore"}
    )
    assert (status, f'data-owner="station-{spare["id"]}"' in page.decode()) == (200, True)
