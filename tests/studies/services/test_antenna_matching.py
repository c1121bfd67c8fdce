"""The catalog has one entry for a real antenna, and changes only on purpose."""

from dataclasses import replace

import pytest
from django.utils import timezone
from simple_history.models import HistoricalRecords

from antennas import catalog
from antennas.merging import OnConflict, catalog_version, compare
from antennas.models import Antenna, Receipt
from antennas.receipts import undo_import
from antennas.spec import AntennaSpec
from antennas.starter import added_antennas
from intake.sheets.writing import write_sheet
from studies.exposure.evaluate import evaluate
from studies.exposure.study import StudySpec
from studies.models import StarterData, Study
from studies.services.drafts import draft_spec
from studies.services.importing import import_many, import_steps, import_study
from studies.services.reading import from_study, read_delivery
from studies.services.result_file import result_data
from studies.services.sheets.writing import station_rows
from studies.services.starter import example_studies, load_starter_data
from studies.services.study_file import study_data, write_study
from studies.services.undo import last_step, redo, undo
from tests import reference
from tests.builders import KU, dish, refusal, station, stored, study

pytestmark = pytest.mark.django_db

C_BAND = {"low_mhz": 5925, "high_mhz": 6425, "gain_dbi": 42}
BIG = dish(diameter_m=2.4, bands=[C_BAND, KU | {"gain_dbi": 49.2}], source="Datasheet")
CUT = {"plane": "azimuth", "frequency_mhz": 14250, "points": [[0, 49.2], [60, 12], [180, -10]]}
OWN_GAIN = study(
    station(BIG | {"patterns": [CUT]}, site={"center_height_m": 3, "min_elevation_deg": 20}),
    station(BIG | {"patterns": [CUT]}, name="B", gain_dbi=48.6),
    wavelength="300/f",
)


def listed(**changes):
    return catalog.store(AntennaSpec.read(BIG | changes))


def sheet(*rows, more=""):
    lines = [f"S{number},Acme,Dish,{row}" for number, row in enumerate(rows)]
    text = "\n".join([f"Station,Make,Model,Size,Gain,Frequency,Power{more}", *lines])
    return read_delivery(text.encode(), "sites.csv")


def file_with(*antennas):
    stations = (station(antenna, name=f"S{number}") for number, antenna in enumerate(antennas))
    return from_study(StudySpec.read(study(*stations)), [])


def gains():
    return [(b.low_mhz, b.high_mhz, b.gain_dbi) for b in Antenna.objects.get().spec().bands]


def figures(made):
    """Without what a sheet leaves out: the places, and a study's own measures."""
    results = result_data(evaluate(draft_spec(made)))["stations"]
    left_out = {"blockers", "warnings", "accepted_warnings", "faa"}
    return [{key: result[key] for key in result.keys() - left_out} for result in results]


STUDIES = {
    **{f"example {number}": spec.data() for number, spec in enumerate(example_studies(), 1)},
    **{name: reference.study(name) for name in reference.NAMES},
    "own gain": OWN_GAIN,
}


@pytest.mark.parametrize("data", STUDIES.values(), ids=STUDIES)
def test_a_study_comes_back_from_its_sheet_and_its_file_on_the_same_antennas(data):
    original = stored(data)
    spec, count = draft_spec(original, attachments=True), Antenna.objects.count()
    for content in (write_sheet(station_rows(spec), "csv", "S"), write_study(study_data(spec))):
        again = import_study(read_delivery(content, "export"), None)
        assert Antenna.objects.count() == count
        assert figures(again) == figures(original)
        used = ([row.antenna for row in made.live_stations()] for made in (again, original))
        assert next(used) == next(used)


@pytest.mark.parametrize(
    "changes",
    [
        {"source": "Read from an old exhibit"},
        {"manufacturer": "ACME", "design": "offset"},
        {"bands": [KU | {"gain_dbi": 49.2}, C_BAND]},
        {"bands": [{"low_mhz": 14250, "high_mhz": 14250, "gain_dbi": 49.2, "gain_at_mhz": 14250}]},
    ],
)
@pytest.mark.parametrize("choice", [None, OnConflict.COPY])
def test_the_same_figures_are_the_same_antenna(changes, choice):
    before = listed(patterns=[CUT]).spec(attachments=True)
    import_study(file_with(BIG | changes), choice)
    assert Antenna.objects.get().spec(attachments=True) == before


def test_rows_that_differ_only_in_gain_share_an_antenna_and_keep_their_gains():
    rows = ("2.4,49.2,14000-14500,20", "2.4,48.5,14000-14500,20", "2.4,48,14100,20")
    made = draft_spec(import_study(sheet(*rows), None))
    assert [each.listed_gain_dbi for each in made.stations] == [49.2, 48.5, 48]
    assert gains() == [(14000, 14500, 49.2)]


def test_of_two_antennas_with_one_name_the_catalogs_keeps_it():
    listed()
    for _ in range(2):
        made = import_study(file_with(dish(), BIG), None)
    assert [row.antenna.model for row in made.live_stations()] == ["Dish (2)", "Dish"]
    assert [each.antenna.name for each in draft_spec(made).stations] == ["Acme Dish"] * 2
    assert Antenna.objects.count() == 2


def test_a_conflict_shows_every_figure_and_keeping_takes_the_catalogs_gain():
    listed()
    delivery = sheet("1.8,46.8,14250,20")
    [match] = compare(delivery.antennas)
    assert [(d.label, d.before[:8], d.after[:8]) for d in match.differences] == [
        ("Diameter", "2.4 m", "1.8 m"),
        ("Gain, Ku band", "49.2 dBi", "46.8 dBi"),
        ("Gain, C band", "42 dBi, ", "not list"),
    ]
    [kept] = draft_spec(import_study(delivery, OnConflict.KEEP)).stations
    assert (kept.antenna.diameter_m, kept.listed_gain_dbi) == (2.4, 49.2)


def test_overwriting_with_another_size_keeps_no_gain_of_the_old_one():
    listed()
    import_study(sheet("3.8,53,14250,20"), OnConflict.REPLACE)
    assert gains() == [(14000, 14500, 53)]


def test_what_a_row_takes_from_the_catalog_is_shown():
    listed(radome_loss_db=3)
    [match] = compare(sheet("2.4,49.2,14250,20").antennas)
    assert [(d.label, d.before) for d in match.comparison.borrowed] == [("Radome loss", "3 dB")]


def test_a_measured_cut_that_the_catalog_lacks_is_a_conflict():
    listed(patterns=[CUT | {"plane": "elevation"}])
    delivery = file_with(BIG | {"patterns": [CUT]})
    assert "Pattern: Azimuth" in refusal(import_study, delivery, None)
    import_study(delivery, OnConflict.REPLACE)
    assert [cut.plane for cut in Antenna.objects.get().cuts.all()] == ["elevation", "azimuth"]


@pytest.mark.parametrize("joins", [True, False])
def test_updating_one_band_keeps_the_others_and_is_undone_with_the_import(joins):
    first = stored(study(station(BIG, frequency_mhz=6175)))
    made = import_study(
        sheet("2.4,49,14000-14400,20"), OnConflict.REPLACE, first if joins else None
    )
    assert gains() == [(5925, 6425, 42), (14000, 14500, 49)]
    step = undo(made.pk, last_step(made.pk).pk)
    assert gains() == [(5925, 6425, 42), (14000, 14500, 49.2)]
    redo(made.pk, step.pk)
    assert gains()[1] == (14000, 14500, 49)


def test_an_undo_never_overwrites_a_later_edit():
    antenna = listed()
    made = import_study(sheet("2.4,49,14000-14500,20"), OnConflict.REPLACE)
    catalog.edit(antenna, {}, {"diameter_m": 2.44})
    assert "has been changed since" in refusal(undo, made.pk, last_step(made.pk).pk)
    assert made.live_stations().count() == 1


def test_an_undo_does_not_change_a_study_that_has_come_to_rely_on_the_import():
    stored(study(station(BIG), title="Earlier"))
    made = import_study(sheet("2.4,49,14000-14500,20"), OnConflict.REPLACE)
    stored(study(station(BIG | {"bands": [KU | {"gain_dbi": 49}]}), title="Later"))
    step = last_step(made.pk)
    assert "overwrote Acme Dish" in step.label
    assert "worked on since (1): Later." in refusal(undo, made.pk, step.pk)
    assert gains()[1] == (14000, 14500, 49)


def test_a_conflict_names_the_studies_that_use_the_antenna():
    stored(study(station(BIG), title="Roof"))
    assert "It is used by Roof." in refusal(import_study, sheet("1.8,46.8,14250,20"), None)


def test_an_import_is_refused_if_an_antenna_changed_after_its_preview():
    antenna, delivery = listed(), sheet("2.4,49.2,14000-14500,20")
    seen = catalog_version(compare(delivery.antennas))
    catalog.edit(antenna, {}, {"diameter_m": 2.44})
    steps = import_steps(delivery, lambda match: OnConflict.REPLACE, seen=seen)
    assert "after this preview" in refusal(list, steps)
    assert Antenna.objects.get().diameter_m == 2.44


def test_a_catalog_import_says_what_it_did_and_can_be_undone():
    listed()
    text = b"Make,Model,Size,Gain,Measured at (MHz)\nAcme,Dish,2.4,49,14250\nAcme,New,1.2,43,14250"
    *_, last = import_steps(read_delivery(text, "list.csv"), lambda match: OnConflict.REPLACE)
    assert last.summary == "Antennas: 1 added, 1 overwritten, 0 left as they were."
    undo_import(Receipt.objects.get().pk)
    assert gains() == [(5925, 6425, 42), (14000, 14500, 49.2)]


def test_several_studies_share_their_antennas_and_are_stored_all_or_none():
    good = sheet("2.4,49.2,14000-14500,20")
    impossible = good.study.stations[0].model_copy(update={"gain_dbi": 80})
    bad = replace(good, study=good.study.model_copy(update={"stations": (impossible,)}))
    assert "cannot have 80 dBi" in refusal(list, import_many([good, bad], lambda match: None))
    assert (Study.objects.count(), Antenna.objects.count()) == (0, 0)
    *_, last = import_many([good, good], lambda match: None)
    assert (len(last.studies), Antenna.objects.count()) == (2, 1)


def test_an_imported_antenna_has_its_figures_and_its_importer_in_its_history(admin_user, rf):
    HistoricalRecords.context.request = request = rf.get("/")
    request.user, start = admin_user, timezone.now()
    try:
        import_study(file_with(BIG), None)
    finally:
        del HistoricalRecords.context.request
    version = Antenna.history.get()
    assert (version.history_type, version.history_user) == ("+", admin_user)
    assert start <= version.history_date <= timezone.now()
    assert version.instance.data() == Antenna.objects.get().data()


def test_an_older_catalog_gains_the_added_antennas_once_and_keeps_its_own():
    StarterData.objects.create(name="catalog and examples")
    catalog.store(AntennaSpec.read(dish(manufacturer="PRODELIN", model="1183")))
    load_starter_data()
    assert Antenna.objects.count() == len(added_antennas()) == 3
    assert Antenna.objects.get(model="1183").diameter_m == 1.2
    Antenna.objects.get(model="243").delete()
    load_starter_data()
    assert Antenna.objects.count() == 2
