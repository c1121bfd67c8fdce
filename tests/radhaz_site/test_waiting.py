import json
import threading
from concurrent.futures import ThreadPoolExecutor, as_completed
from itertools import islice

import psutil
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from intake.models import Upload
from radhaz_site.cli.server import THREADS
from studies.services import turns
from tests.builders import cell_edit, station, study
from tests.forms import forms_of

FILE = json.dumps(study(station(), title="Waits")).encode()


@pytest.fixture
def seats(monkeypatch):
    """One seat, which is taken until the test releases it."""
    seats = threading.BoundedSemaphore(1)
    seats.acquire()
    monkeypatch.setattr(turns, "_seats", seats)
    return seats


def test_a_download_is_told_to_wait_by_a_page_that_goes_on(client, hub, seats):
    client.post(*cell_edit(hub.stations.get(), "transmitter.power_w", "81.25"))
    response = client.get(f"/studies/{hub.pk}/faa.pdf")
    assert (response.status_code, response["Retry-After"]) == (503, "3")
    assert 'http-equiv="refresh"' in response.text


def test_a_program_is_told_when_to_try_again(client, seats):
    response = client.post("/api/v1/review", {"text": "Power 4 W"}, "application/json")
    assert (response.status_code, response["Retry-After"]) == (503, "3")
    assert "busy" in response.json()["errors"][0]["message"]


def test_pages_and_saves_need_no_seat(client, hub, seats):
    assert client.get(hub.get_absolute_url()).status_code == 200
    assert (
        client.post(*cell_edit(hub.stations.get(), "transmitter.power_w", "80")).status_code == 200
    )
    assert client.post(f"/studies/{hub.pk}/prepare/").status_code == 204


def test_an_upload_that_must_wait_is_not_lost(client, seats):
    waiting = client.post("/studies/import/", {"file": SimpleUploadedFile("a.json", FILE)})
    assert waiting.status_code == 503
    seats.release()
    [form] = forms_of(waiting)
    assert client.get(client.post(form.action, form.values)["Location"]).status_code == 200
    assert [(kept.name, bytes(kept.content)) for kept in Upload.objects.all()] == [("a.json", FILE)]
    assert seats.acquire(blocking=False), "the seat was not given back"


def test_the_site_answers_while_more_downloads_wait_than_it_has_threads(installation):
    asked = THREADS + 4
    with installation.serving() as server, ThreadPoolExecutor(asked) as threads:
        server.get("/studies/1/faa.pdf")
        workers = psutil.Process(server.process.pid).children()
        for worker in workers:
            worker.suspend()
        try:
            downloads = [threads.submit(server.ask, "/studies/1/exhibit.pdf") for _ in range(asked)]
            told = islice(as_completed(downloads, timeout=120), asked - turns.SEATS)
            assert {download.result()[0] for download in told} == {503}
            for path in ("/static/radhaz/site.css", "/studies/1/", "/studies/1/faa.pdf"):
                assert server.get(path)
        finally:
            for worker in workers:
                worker.resume()
        assert [download.result()[0] for download in downloads].count(200) == turns.SEATS
