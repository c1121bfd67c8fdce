"""Lists, searches and imports, at 10,000 records and at 1,000."""

import json
import re
import sys
from contextlib import ExitStack
from functools import partial

from tests.benchmark.measuring import Row, medians, seconds
from tests.benchmark.workload import installation, server
from tests.servers import ROOT

SIZES = (10_000, 1000)
PAGES = {
    "Catalog search": "/antennas/?q=maker+7",
    "Antenna picker": "/studies/picker/?q=maker+7",
    "Study list": "/studies/",
    "Study search": "/studies/?q=uplink+7",
    "Study search, by antenna": "/studies/?q=maker+7",
    "Study list, filtered and sorted by expiry": "/studies/?state=changed&sort=expires",
    "Study list, filtered and sorted by call sign": "/studies/?state=issued&sort=call_sign",
    "Study list, sorted by state": "/studies/?sort=state",
}


def catalog_sheet(size):
    rows = (f"Maker {n % 40},Type {n},{1.2 + n % 50 / 100:.2f},14000,14500,43" for n in range(size))
    return "\n".join(["manufacturer,model,diameter_m,low_mhz,high_mhz,gain_dbi", *rows])


def lists():
    servers, queries = [], []
    with ExitStack() as stack:
        for size in SIZES:
            installed = stack.enter_context(installation())
            program = (sys.executable, "-m", "tests.benchmark.filling")
            installed.extra["PYTHONPATH"] = str(ROOT)
            filled = installed.run(size, program=program)
            assert filled.returncode == 0, filled.stderr
            queries.append(json.loads(filled.stdout))
            servers.append(stack.enter_context(installed.serving()))
        for running in servers:
            running.get("/studies/1/exhibit.pdf")  # waits for the workers to load
        for name, url in PAGES.items():
            times = medians(60, *(partial(seconds, partial(s.get, url)) for s in servers))
            yield Row(f"{name}, 10,000 records / 1,000", *times, "ms", 2)
            yield Row(f"{name}, its queries", *(counts[name] for counts in queries), "queries", 1)


def imports():
    times = medians(5, *(partial(_import_seconds, size) for size in SIZES))
    yield Row("Upload, preview and import, 10,000 antennas / 1,000", *times, "s", 12)


def _import_seconds(size):
    with server() as running:

        def upload_and_confirm():
            _, preview = running.ask("/studies/import/", {"pasted": catalog_sheet(size)})
            confirm = re.search(rb'data-import="([^"]+)"', preview)[1].decode()
            assert b'"next"' in running.ask(confirm, {})[1]

        return seconds(upload_and_confirm)
