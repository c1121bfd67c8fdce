"""PDFs from the server, beside bare WeasyPrint and Chromium on the same HTML."""

import os
import shutil
import statistics
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import weasyprint

from studies.documents.kinds import Document, document_html
from studies.documents.pdf import assets
from studies.exposure.study import MOST_PLACES, MOST_STATIONS, StudySpec
from tests.benchmark.large_sites import with_places
from tests.benchmark.measuring import Row, medians, seconds
from tests.benchmark.memory import MOST_MB, peak_mb
from tests.benchmark.workload import Draft, network, server, wait_until_idle
from tests.chromium import QUIET, chromium_path

# Stations and rounds; then the most time allowed, as a multiple of the station-by-station
# layout's and of Chromium's. One station has only the one layout.
SIZES = ((1, 9, None, 1), (6, 7, 0.5, 1), (60, 3, 0.25, 1.5))
PAUSE_SECONDS = 10


def fresh_pdfs():
    taken = {}
    with server() as running, tempfile.TemporaryDirectory() as folder:
        for path in assets().values():
            shutil.copy(path, folder)
        page = Path(folder) / "exhibit.html"
        for size, rounds, of_layout, of_chromium in SIZES:
            html = document_html(Document.EXHIBIT, StudySpec.read(network(size)))
            page.write_text(html, encoding="utf-8")
            timers = [
                Draft(running, network(size)).fresh_pdf_seconds,
                *(partial(seconds, partial(way, page)) for way in (_weasyprint, _chromium)),
            ]
            if of_layout:
                timers.append(Draft(running, network(size, "by_station")).fresh_pdf_seconds)
            timers = [partial(_once_idle, running, timer) for timer in timers]
            taken[size], bare, cold, *by_station = medians(rounds, *timers)
            against = [("bare WeasyPrint", bare, 1.3), ("cold Chromium", cold, of_chromium)]
            against += [("station by station", other, of_layout) for other in by_station]
            for name, baseline, most in against:
                work = f"Fresh PDF / {name}, {size} station{'s' * (size > 1)}"
                yield Row(work, taken[size], baseline, "s", most)
        yield Row("Fresh PDF, 60 stations / 6", taken[60], taken[6], "s", 11)


def largest_pdf():
    """The most stations and places that a study may have, beside the same without its places."""
    stations = network(MOST_STATIONS)
    with server() as running:
        full, bare = Draft(running, with_places(stations, MOST_PLACES)), Draft(running, stations)
        timers = (partial(_once_idle, running, draft.fresh_pdf_seconds) for draft in (full, bare))
        times = medians(3, *timers)
        wait_until_idle(running)
        peak = peak_mb(running, full.fresh_pdf_seconds)
    size = f"{MOST_STATIONS} stations and {MOST_PLACES} places"
    yield Row(f"Fresh PDF, {size} / without the places", *times, "s", 3)
    yield Row(f"Peak memory of all processes at {size} / the bound", peak, MOST_MB, "MB", 1)


def kept_pdfs():
    with server() as running:
        draft = Draft(running, network(6))

        def after_a_pause():
            draft.edit()
            running.ask(f"{draft.url}prepare/", {})  # as the editor does
            time.sleep(PAUSE_SECONDS)
            return seconds(draft.download)

        again = partial(seconds, draft.download)
        fresh, kept, prepared = medians(5, draft.fresh_pdf_seconds, again, after_a_pause)
    yield Row("Download after a preview / fresh, 6 stations", kept, fresh, "ms", 0.1)
    yield Row("Download after a pause / fresh, 6 stations", prepared, fresh, "ms", 0.1)


def page_during_a_render():
    with server() as running, ThreadPoolExecutor(1) as pool:
        large, small = Draft(running, network(60)), Draft(running, network(6))
        page = partial(seconds, partial(running.get, small.url))
        [idle] = medians(60, page)
        rendering, samples = pool.submit(large.fresh_pdf_seconds), []
        while not rendering.done():
            samples.append(page())
        rendering.result()
    yield Row(
        "Study page during a 60-station PDF / idle", statistics.median(samples), idle, "ms", 2
    )


def _once_idle(running, timer):
    """A long exhibit's worker is replaced, which would slow whatever is timed next."""
    wait_until_idle(running)
    return timer()


def _weasyprint(page):
    weasyprint.HTML(page).write_pdf(pdf_tags=True)


def _chromium(page):
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        output = Path(profile) / "exhibit.pdf"
        options = ["--headless", "--disable-gpu", "--no-first-run", "--no-pdf-header-footer"]
        options += [f"--user-data-dir={profile}", f"--print-to-pdf={output}", *QUIET, *as_root]
        subprocess.run([chromium_path(), *options, page.as_uri()], check=True, capture_output=True)
        assert output.stat().st_size
