import datetime
import io
import zipfile

import openpyxl
from django.test import Client
from django.utils import timezone

from antennas import catalog
from fleet.models import Batch
from fleet.services import _batch_items, _batches
from radhaz_site.accounts.models import Role, User
from studies.documents.pdf import RenderFailed
from studies.models import Revision, Study
from studies.services.printing import Printer
from tests.builders import stored, study
from tests.fleet.licenses import edit, grant, issued, ready, states, unready
from tests.forms import forms_of

ALL_TO_ISSUE, ALL_TO_DOWNLOAD = "/fleet/issue/?all=on", "/fleet/download/?all=on&sort=edited"


def start(client, url, meanwhile=lambda: None, **answers):
    form = list(forms_of(client.get(url)))[-1]
    meanwhile()
    return client.post(url, form.values | answers)["Location"]


def skipped(client, *arguments, **answers):
    """Do the work, and give why each study was skipped."""
    page = start(client, *arguments, **answers)
    client.get(page)
    return {item.study.title: item.remark for item in client.get(page).context["skipped"]}


def archive(client):
    skipped(client, ALL_TO_DOWNLOAD)
    url = f"{Batch.objects.latest('pk').get_absolute_url()}exhibits.zip"
    files = zipfile.ZipFile(io.BytesIO(client.get(url).getvalue()))
    header, *rows = openpyxl.load_workbook(files.open("index.xlsx")).active.values
    return files, [dict(zip(header, row, strict=True)) for row in rows]


def test_those_that_are_ready_are_issued_and_the_others_named(client):
    ready("Ready"), unready("Unready"), issued(client, "Issued")
    edit(issued(client, "Changed"), "A", transmitter__power_w=19)
    granted = issued(client, "Granted", file_number="SES-LIC-1")
    grant(client, granted)
    edit(granted, "A", transmitter__power_w=19)

    reasons = skipped(client, ALL_TO_ISSUE, note="Annual", approved_by="J. Doe")
    assert set(reasons) == {"Unready", "Issued", "Granted"}
    assert reasons["Unready"].startswith("It is not ready. A: ")
    assert reasons["Issued"] == "It has not changed since revision 1."
    assert reasons["Granted"].startswith("Its file number, SES-LIC-1, is that of revision 1")
    made = Revision.objects.filter(note="Annual", approval__approved_by="J. Doe")
    assert {(r.study.title, r.number) for r in made} == {("Ready", 1), ("Changed", 2)}


def test_todays_date_goes_only_on_those_that_are_issued_in_the_users_name(db):
    client = Client(HTTP_HOST="localhost")
    client.force_login(User.objects.create(username="pat", role=Role.EDITOR))
    site, _ = ready("Ready", date="2020-01-02"), unready("Unready", date="2020-01-02")
    skipped(client, ALL_TO_ISSUE, today="on")
    dates = dict(Study.objects.values_list("title", "date"))
    assert dates == {"Ready": timezone.localdate(), "Unready": datetime.date(2020, 1, 2)}
    assert states(client)["Ready"] == ("issued", False)
    assert site.revisions.get().issued_by == site.history.first().history_user.username == "pat"


def test_only_the_ticked_studies_are_taken(client):
    ticked, _ = ready("Ticked"), ready("Other")
    skipped(client, f"/fleet/issue/?study={ticked.pk}&study=x&study={10**30}")
    assert Revision.objects.get().study == ticked


def test_a_study_whose_antenna_changed_after_it_was_shown_is_not_issued(client):
    antenna = ready().stations.get().antenna
    reasons = skipped(client, ALL_TO_ISSUE, lambda: catalog.edit(antenna, {}, {"diameter_m": 1.3}))
    assert reasons == {"Site": "It or one of its antennas changed after you selected it."}
    assert not Revision.objects.exists()


def test_a_study_that_two_processes_take_up_is_issued_once(client, monkeypatch):
    ready()
    start(client, ALL_TO_ISSUE)
    item, pdf = Batch.objects.get().items.get(), Printer.pdf

    def overtaken(*arguments):
        monkeypatch.setattr(Printer, "pdf", pdf)
        _batch_items.work_on(item.pk)
        return pdf(*arguments)

    monkeypatch.setattr(Printer, "pdf", overtaken)
    _batch_items.work_on(item.pk)
    item.refresh_from_db()
    assert (Revision.objects.count(), item.remark) == (1, "Revision 1 is issued.")


def test_stopping_skips_what_is_left(client):
    ready()
    page = start(client, ALL_TO_ISSUE)
    assert page in client.get("/studies/").text
    assert "stopped before its turn" in client.post(f"{page}stop/", follow=True).text
    assert not Revision.objects.exists()


def test_a_failed_pdf_skips_its_study(client, monkeypatch):
    def fail(*arguments):
        raise RenderFailed("It took too long.")

    ready()
    monkeypatch.setattr(Printer, "pdf", fail)
    assert skipped(client, ALL_TO_DOWNLOAD) == {"Site": "It took too long."}


def test_the_zip_has_each_exhibit_under_its_own_name_and_an_index(client, monkeypatch):
    kept = issued(client, "Denver", call_sign="E1")
    ready("denver", call_sign="e1"), unready("E2 Boise", call_sign="E2"), ready("=1+1/../Con")
    ready("CON"), stored(study(title="Empty"))
    monkeypatch.setattr(Printer, "pdf", lambda *arguments: b"%PDF fresh")
    files, rows = archive(client)

    names = ["E1-denver.pdf", "E1-denver-2.pdf", "E2-boise-DRAFT.pdf", "11__con.pdf", "con-2.pdf"]
    assert files.namelist() == ["index.xlsx", *names]
    assert files.read(names[0]) == bytes(kept.revisions.get().pdf)
    assert files.read(names[1]) == b"%PDF fresh"
    assert [row["File"] for row in rows] == [*names, None]
    assert [row["State"] for row in rows] == [
        "Issued",
        "Ready",
        "Draft",
        "Ready",
        "Ready",
        "Skipped",
    ]
    assert (rows[0]["Revision"], rows[0]["SHA-256"]) == (1, kept.revisions.get().sha256)
    assert "The study has no station" in rows[-1]["Remark"]


def test_a_changed_study_gives_a_fresh_pdf(client):
    site = issued(client)
    edit(site, "A", transmitter__power_w=19)
    files, [row] = archive(client)
    assert files.read("site.pdf") != bytes(site.revisions.get().pdf)
    assert (row["State"], row["Revision"]) == ("Changed since issued", None)


def test_the_limits_are_stated(client, monkeypatch):
    ready("First"), ready("Second")
    assert "No study is selected" in client.get("/fleet/download/", follow=True).text
    monkeypatch.setattr(_batch_items, "MOST_MEGABYTES", 0.0001)
    assert skipped(client, ALL_TO_DOWNLOAD)["Second"].startswith("The ZIP would pass")
    monkeypatch.setattr(_batches, "MOST_STUDIES", 1)
    assert "the most at once is 1." in client.get(ALL_TO_ISSUE, follow=True).text


def test_work_is_kept_for_a_day(client):
    ready()
    page = start(client, ALL_TO_DOWNLOAD)
    Batch.objects.update(started_at=timezone.now() - datetime.timedelta(hours=25))
    assert start(client, ALL_TO_DOWNLOAD) != page
    assert "kept for a day" in client.get(page, follow=True).text
