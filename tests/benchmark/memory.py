"""The memory of a server and its workers together."""

import base64
import io
import json
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from functools import partial

import psutil
from PIL import Image

from studies.exposure.study import MOST_STATIONS
from tests.benchmark.measuring import Row
from tests.benchmark.workload import Draft, network, processes, server
from tests.builders import dish

MOST_MB = 600


def peak_mb(running, action):
    """The most that is seen while the action runs."""
    peak = 0
    with ThreadPoolExecutor(1) as pool:
        job = pool.submit(action)
        while not wait([job], 0.05).done:
            peak = max(peak, _resident_bytes(running))
        job.result()
    return peak / 1e6


def growth():
    """Peaks, since a reading taken just after a worker is replaced would flatter."""
    with server() as running:
        draft = Draft(running, network(1))
        peaks = [peak_mb(running, draft.fresh_pdf_seconds) for _ in range(200)]
    yield Row(
        "Peak memory over 200 PDFs / over the first 20", max(peaks), max(peaks[:20]), "MB", 1.2
    )
    yield from largest_study()
    yield from large_photos()


def largest_study():
    with server() as running:
        peak = peak_mb(running, Draft(running, network(MOST_STATIONS)).fresh_pdf_seconds)
    work = f"Peak memory of all processes at {MOST_STATIONS} stations / the bound"
    yield Row(work, peak, MOST_MB, "MB", 1)


def large_photos():
    """Four 40-megapixel photos at once, in each format."""
    gradient = Image.radial_gradient("L").resize((8000, 5000)).convert("RGB")
    for format in ("JPEG", "PNG", "WEBP"):
        gradient.save(saved := io.BytesIO(), format)
        with server() as running:
            peak = peak_mb(running, partial(_add_four_antennas, running, saved.getvalue()))
        yield Row(
            f"Peak memory with four 40-megapixel {format}s / the bound", peak, MOST_MB, "MB", 1
        )


def _add_four_antennas(running, photo):
    def add(model):
        body = json.dumps(dish(model=model, photo=base64.b64encode(photo).decode())).encode()
        return running.ask("/api/v1/antennas", body, {"Content-Type": "application/json"})[0]

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(add, "ABCD")) == {201}


def _resident_bytes(running):
    total = 0
    for process in processes(running):
        with suppress(psutil.NoSuchProcess):
            memory = process.memory_full_info()
            total += getattr(memory, "pss", memory.rss)  # Linux can count shared pages once
    return total
