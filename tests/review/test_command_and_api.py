import base64
import json

import pytest

from intake.models import Upload
from radhaz_site.cli import main
from studies.services.study_file import read_study
from tests.review import files
from tests.review.files import TRUCK, stations_in
from tests.servers import Installation


def test_the_command_needs_no_database(tmp_path):
    (tmp_path / "old.pdf").write_bytes(files.as_typed_pdf(TRUCK))
    done = Installation(tmp_path / "data").run("review", "old.pdf", "--json", "-o", "new.json")
    assert json.loads(done.stdout)["stations"] == stations_in(TRUCK)
    [station] = read_study((tmp_path / "new.json").read_bytes())[0].stations
    assert (station.transmitter.power_w, station.listed_gain_dbi) == (450, 49.2)
    assert not (tmp_path / "data").exists()


def test_the_command_reports_and_writes_no_study_that_lacks_an_input(tmp_path, capsys):
    old, new = tmp_path / "old.txt", tmp_path / "new.json"
    old.write_text(files.text("negative-watts"), encoding="utf-8")
    assert main(["review", str(old), "-o", str(new)]) == 2
    printed = capsys.readouterr()
    assert printed.out.startswith("3 figures are wrong.")
    assert "stations[0].feed_power_w: This was not found" in printed.err
    assert not new.exists()


def post(client, body, query=""):
    return client.post(f"/api/v1/review{query}", body, content_type="application/json")


def test_the_api_takes_a_file_or_text_and_stores_nothing(client):
    file = base64.b64encode(files.as_typed_pdf(TRUCK)).decode()
    assert post(client, {"file": file}).json()["stations"] == stations_in(TRUCK)
    study = post(client, {"text": TRUCK, "name": "van.txt"}, "?study=true").json()["study"]
    assert (study["title"], study["stations"][0]["antenna"]["diameter_m"]) == ("van", 2.4)
    assert not Upload.objects.exists()


@pytest.mark.parametrize(
    ("body", "message"),
    [({}, "one or the other"), ({"file": "é%"}, "not Base64"), ({"text": "Hello"}, "cover letter")],
)
def test_the_api_says_what_is_wrong(client, body, message):
    response = post(client, body)
    assert response.status_code == 422
    assert message in response.json()["errors"][0]["message"]


def test_the_report_leads_with_the_verdict_and_its_questions(tmp_path, capsys):
    (old := tmp_path / "old.txt").write_text(f"{TRUCK}\nHot spot   7.7 mW/cm2\n", encoding="utf-8")
    assert main(["review", str(old)]) == 0
    verdict, questions, station, *_ = capsys.readouterr().out.split("\n\n")
    assert verdict.startswith("This review is not settled.")
    assert "7.7 mW/cm². This power density was not placed." in questions
    assert "Confirmed by the figure for" in station


def test_explain_names_the_rule_for_each_number_and_leaves_the_json_whole(tmp_path, capsys):
    (old := tmp_path / "old.txt").write_text(
        f"{TRUCK}\nPublic limit   1 mW/cm2\n", encoding="utf-8"
    )
    assert main(["review", str(old), "--explain", "--json"]) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out)["verdict"] == "no_errors"
    lines = [" ".join(line.split()) for line in printed.err.splitlines()]
    assert "49.2 dBi gain, plain row [row label: the words before it in its row]" in lines
    assert "1 mW/cm2 among limits [limit value: it has a limit's value]" in lines
