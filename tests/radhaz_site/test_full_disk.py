import errno
import json
import shutil
from types import SimpleNamespace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile, TemporaryUploadedFile
from django.db import OperationalError, connection
from django.test import Client
from psycopg.errors import DiskFull

from radhaz_site.disks import full_disk
from studies.models import Study
from studies.services.workers.process import WorkerDied
from tests.builders import station, study


def no_space(*arguments, **options):
    raise OSError(errno.ENOSPC, "No space left on device")


@pytest.mark.skipif(connection.vendor != "sqlite", reason="only SQLite can be given a size")
@pytest.mark.django_db(transaction=True)
def test_a_full_database_is_named(client):
    with connection.cursor() as cursor:
        cursor.execute("PRAGMA max_page_count = 1")  # that is, no more than it has
        try:
            file = SimpleUploadedFile(
                "a.json", json.dumps(study(station())).encode() + b" " * 10**7
            )
            response = client.post("/studies/import/", {"file": file})
        finally:
            cursor.execute("PRAGMA max_page_count = 1000000000")
    assert response.status_code == 507
    assert "The disk that holds Radhaz&#x27;s database" in response.text


def test_a_full_disk_under_postgresql_is_named():
    error = OperationalError()
    error.__cause__ = DiskFull()
    assert full_disk(error).startswith("The disk of the PostgreSQL server is full.")
    assert full_disk(OperationalError("database is locked")) == ""


def test_a_worker_that_dies_is_put_down_to_the_disk_only_if_that_is_full(monkeypatch):
    assert full_disk(WorkerDied()) == ""
    monkeypatch.setattr(shutil, "disk_usage", lambda folder: SimpleNamespace(free=0))
    assert "temporary files" in full_disk(WorkerDied())


def test_an_upload_that_fills_the_temporary_folder_says_so(db, monkeypatch, settings, tmp_path):
    settings.FILE_UPLOAD_MAX_MEMORY_SIZE, settings.FILE_UPLOAD_TEMP_DIR = 0, tmp_path
    monkeypatch.setattr(TemporaryUploadedFile, "write", no_space)
    client = Client(HTTP_HOST="localhost", raise_request_exception=False)
    response = client.post("/studies/import/", {"file": SimpleUploadedFile("a.csv", b"a,b")})
    assert response.status_code == 507
    assert f"temporary files, in {tmp_path}, is full" in response.text


def test_an_import_that_fills_the_disk_says_so_in_its_progress(client, monkeypatch):
    file = SimpleUploadedFile("a.json", json.dumps(study(station())).encode())
    preview = client.post("/studies/import/", {"file": file})["Location"]
    monkeypatch.setattr(Study, "save", no_space)
    last = client.post(f"{preview}confirm/").getvalue().splitlines()[-1]
    assert "is full" in json.loads(last)["faults"][0]
