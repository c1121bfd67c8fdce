"""Writes the sample exhibit and the pictures in docs/. Run it as: python -m tests.samples"""

import json
import subprocess
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests import reference
from tests.chromium import launch
from tests.servers import ROOT, Installation

DOCS = ROOT / "docs"


def sample_study():
    hub = reference.study("teleport")["stations"][0]
    return {
        "format": "radhaz-study/1",
        "title": "3.7 m Ku-band hub",
        "applicant": "Example applicant",
        "exhibit_label": "Exhibit B",
        "licence_type": "earth_station",
        "contact": "Network operations",
        "stations": [hub | {"measures": [*hub["measures"], "signs", "trained_staff"]}],
        "places": [{"name": "North fence", "distance_m": {"Hub": 25}}],
    }


def write(server):
    body, headers = json.dumps(sample_study()).encode(), {"Content-Type": "application/json"}
    url = f"/studies/{json.loads(server.ask('/api/v1/studies', body, headers)[1])['id']}/"
    pdf = DOCS / "sample-exhibit.pdf"
    pdf.write_bytes(server.get(f"{url}exhibit.pdf"))
    first_page = ["-png", "-r", "80", "-singlefile"]
    subprocess.run(["pdftoppm", *first_page, pdf, DOCS / "images" / "exhibit"], check=True)
    with sync_playwright() as playwright, launch(playwright) as browser:
        page = browser.new_page(viewport={"width": 1280, "height": 990})
        page.goto(server.url + url)
        page.screenshot(path=DOCS / "images" / "editor.png")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        with Installation(Path(folder) / "data").serving() as running:
            write(running)
        print(f"Wrote the samples in {DOCS}.")
