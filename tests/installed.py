"""Checks a wheel, and the `radhaz` that it installed away from the checkout. Takes both paths."""

import base64
import json
import re
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from tests.builders import pdf_text, station, study
from tests.servers import PACKAGES, ROOT, Installation
from tests.test_python_interface import EXAMPLE

ASSETS = ("static", "templates")


def check_contents(wheel):
    wanted = {
        f"{'radhaz_site/' if folder in ASSETS else ''}{path.relative_to(ROOT).as_posix()}"
        for folder in (*PACKAGES, *ASSETS)
        for path in (ROOT / folder).rglob("*.*")
        if path.suffix != ".pyc" and not path.name.startswith(".")
    }
    with zipfile.ZipFile(wheel) as archive:
        missing = wanted - set(archive.namelist())
    assert not missing, f"The wheel lacks {sorted(missing)}"


def check_pages(server):
    for path in ("/studies/", "/studies/1/", "/studies/1/plan/", "/review/"):
        for asset in re.findall(r'"(/static/[^"]+)"', server.get(path).decode()):
            assert server.get(asset)


def check_documents(server):
    """Each of these loads libraries of its own, which the wheel must have brought."""
    pdf = server.get("/studies/1/exhibit.pdf")
    assert "1.1310" in pdf_text(pdf)
    for file in (pdf, server.get("/studies/1/exhibit.docx")):
        review = post(server, "review", {"file": base64.b64encode(file).decode()})
        assert json.loads(review)["stations"]
    placed = study(station(site={"east_m": 0, "north_m": 0}), latitude_deg=40, longitude_deg=-100)
    assert b"<Polygon>" in post(server, "plan?format=kml", placed)


def check_script(program, folder):
    """The guide's example, run by the Python that the wheel was installed into."""
    (folder / "study.json").write_text(json.dumps(study(station())), encoding="utf-8")
    subprocess.run([Path(program).with_name("python"), "-I", "-c", EXAMPLE], cwd=folder, check=True)


def post(server, route, data):
    headers = {"Content-Type": "application/json"}
    status, body = server.ask(f"/api/v1/{route}", json.dumps(data).encode(), headers)
    assert status == 200, (route, status, body[:300])
    return body


if __name__ == "__main__":
    wheel, program = sys.argv[1:]
    check_contents(wheel)
    with tempfile.TemporaryDirectory() as folder:
        check_script(program, Path(folder))
        installed = Installation(
            Path(folder) / "data", program=(program,), extra={"PYTHONPATH": ""}
        )
        with installed.serving() as server:
            check_pages(server)
            check_documents(server)
    print("The wheel is whole, and its Radhaz served pages, documents, a review and a plan.")
