"""A ZIP of many exhibits, beside single PDFs, and what it does to the study page meanwhile."""

import io
import re
import statistics
import time
import zipfile
from functools import partial
from urllib.parse import urlencode

from tests.benchmark.measuring import Row, medians, seconds
from tests.benchmark.workload import Draft, network, server, wait_until_idle

EXHIBITS = 30
ROUNDS = 3
PAUSE_SECONDS = 0.5  # between one look at the pages and the next


def zip_of_exhibits():
    with server() as running:
        drafts = [Draft(running, network(1) | {"title": f"Site {n}"}) for n in range(EXHIBITS)]
        page = partial(seconds, partial(running.get, Draft(running, network(6)).url))
        [fresh], [idle] = medians(9, drafts[0].fresh_pdf_seconds), medians(60, page)
        busy, taken = [], []
        for _ in range(ROUNDS):
            for draft in drafts:
                draft.edit()
            wait_until_idle(running)
            taken.append(seconds(partial(_download, running, lambda: busy.append(page()))))
    yield Row("ZIP of 30 fresh exhibits / one fresh PDF", statistics.median(taken), fresh, "s", 25)
    yield Row("Study page during that ZIP / idle", statistics.median(busy), idle, "ms", 2)


def _download(running, meanwhile):
    url = "/fleet/download/?all=on&q=site"
    shown = re.findall(r'name="shown" value="([^"]+)"', running.get(url).decode())
    token = next(cookie.value for cookie in running.cookies if cookie.name == "csrftoken")
    body = urlencode({"shown": shown, "csrfmiddlewaretoken": token}, doseq=True).encode()
    batch = re.search(rb"/fleet/batches/\d+/", running.ask(url, body)[1])[0].decode()
    while b"Download the ZIP" not in running.get(batch):
        meanwhile()
        time.sleep(PAUSE_SECONDS)
    archive = zipfile.ZipFile(io.BytesIO(running.get(f"{batch}exhibits.zip")))
    assert len(archive.namelist()) == len(shown) + 1 >= EXHIBITS + 1
