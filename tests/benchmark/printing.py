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
from studies.exposure.study import StudySpec
from tests.benchmark.measuring import Row, medians, seconds
from tests.benchmark.memory import peak_mb
from tests.benchmark.workload import Draft, network, server
from tests.chromium import QUIET, chromium_path

# Stations, rounds, and the most that the server may take as a multiple of Chromium's time.
SIZES = ((1, 9, 1), (6, 7, 2), (60, 3, None))
PAUSE_SECONDS = 10


def fresh_pdfs():
    taken = {}
    with server() as running, tempfile.TemporaryDirectory() as folder:
        for path in assets().values():
            shutil.copy(path, folder)
        page = Path(folder) / "exhibit.html"
        for size, rounds, most in SIZES:
            draft = Draft(running, network(size))
            page.write_text(document_html(Document.EXHIBIT, StudySpec.read(network(size))), "utf-8")
            others = (partial(seconds, partial(way, page)) for way in (_weasyprint, _chromium))
            taken[size], bare, cold = medians(rounds, draft.fresh_pdf_seconds, *others)
            stations = f"{size} station{'s' * (size > 1)}"
            yield Row(f"Fresh PDF / bare WeasyPrint, {stations}", taken[size], bare, "s", 1.3)
            yield Row(f"Fresh PDF / cold Chromium, {stations}", taken[size], cold, "s", most)
        yield Row("Fresh PDF, 60 stations / 6", taken[60], taken[6], "s", 11)
        peak = peak_mb(running, draft.fresh_pdf_seconds)
        yield Row("Peak memory of all processes at 60 stations / the bound", peak, 600, "MB", 1)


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
