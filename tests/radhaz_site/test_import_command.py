"""`radhaz import` on a catalog that already has the antenna."""

import pytest

from antennas import catalog
from antennas.models import Antenna
from antennas.spec import AntennaSpec
from radhaz_site.cli import database
from radhaz_site.cli.arguments import parser
from studies.models import Study
from tests.builders import dish, refusal

SITES = (
    "Station,Call sign,Make,Model,Size (m),Gain (dBi),Frequency (MHz),Power (W)\n"
    "Roof,E100001,Acme,Dish,1.2,43.2,14250,4\n"
    "Yard,E100002,Acme,Dish,1.2,43.2,14250,8\n"
)


@pytest.fixture
def run(db, tmp_path, monkeypatch, capsys):
    for name in ("prepare_database", "load_starter_data"):
        monkeypatch.setattr(database, name, lambda: None)
    catalog.store(AntennaSpec.read(dish(radome_loss_db=3)))
    (path := tmp_path / "sites.csv").write_text(SITES, encoding="utf-8")

    def command(*flags):
        database.import_file(parser().parse_args(["import", str(path), *flags]))
        return capsys.readouterr()

    return command


def test_it_makes_a_study_for_each_call_sign_and_notes_what_the_catalog_adds(run):
    out, err = run("--by-call-sign")
    assert sorted(Study.objects.values_list("call_sign", flat=True)) == ["E100001", "E100002"]
    assert (Antenna.objects.count(), out.count("Stations: 1")) == (1, 2)
    assert "Radome loss is taken from the catalog: 3 dB" in err


def test_studies_by_call_sign_join_no_other(run):
    assert "studies of its own" in refusal(run, "--by-call-sign", "--into", "1")
