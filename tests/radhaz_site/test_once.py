import json
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.test import Client
from django.utils import timezone

from radhaz_site.accounts.models import Role, Token, User
from radhaz_site.backup.format import APPS
from radhaz_site.once.models import Receipt
from studies.models import Study
from tests.builders import station, study
from tests.forms import form_at, forms_of
from tests.routes import addresses
from tests.servers import PASSWORD

# What a user would type into each form that is empty at first.
TYPED = {
    "title": "Typed",
    "applicant": "Typed",
    "name": "Typed",
    "username": "typed",
    "model": "Typed",
    "password1": PASSWORD,
    "password2": PASSWORD,
    "power_w": "4",
    "pasted": "Name,Diameter (m),Gain (dBi),Frequency (MHz),Power (W)\nA,1.2,43,14250,4",
}
NOT_REPEATED = ("/accounts/sign-in/", "/accounts/sign-out/")


@pytest.fixture
def administrator(client):
    client.force_login(User.objects.create_user("administrator", None, Role.ADMINISTRATOR))
    return client


def stored_rows():
    models = [model for model in apps.get_models() if model._meta.app_label in (*APPS, "intake")]
    return {model: list(model.objects.order_by("pk").values()) for model in models}


def every_form(client, study):
    first = study.stations.first()
    ids = {"study_id": study.pk, "station_id": first.pk, "antenna_id": first.antenna_id}
    ids |= {"place_id": study.places.first().pk, "user_id": User.objects.get().pk, "number": 1}
    found = {}
    for name, url in addresses(**ids):
        if url.endswith("/") and (response := client.get(url)).status_code == 200:
            is_page = response["Content-Type"].startswith("text/html") and response.content.strip()
            for form in forms_of(response) if is_page and not name.startswith("api:") else ():
                found.setdefault((form.action, str(form.buttons)), form)
    return [form for form in found.values() if form.action not in NOT_REPEATED]


def test_every_form_posted_twice_acts_once(administrator, teleport):
    acted = set()
    for form in every_form(administrator, teleport):
        assert form.values["once"], form.action
        typed = {name: TYPED[name] for name in TYPED if form.values.get(name) == [""]}
        for button in form.buttons:
            with transaction.atomic():
                before = stored_rows()
                first = administrator.post(form.action, form.values | typed | button)
                after_one = stored_rows()
                second = administrator.post(form.action, form.values | typed | button)
                assert stored_rows() == after_one, (form.action, button)
                assert second.status_code < 400 or first.status_code >= 400, form.action
                if first.status_code == 302:
                    assert second["Location"] == first["Location"], form.action
                acted |= {form.action} if after_one != before else set()
                transaction.set_rollback(True)
    assert {"/studies/new/", f"/studies/{teleport.pk}/duplicate/", "/accounts/"} <= acted
    assert len(acted) > 10


def test_the_same_form_with_other_values_acts_again(client):
    form = form_at(client, "/studies/new/")
    for title in ("One", "Two", "One"):
        client.post(form.action, form.values | {"title": title})
    assert sorted(Study.objects.values_list("title", flat=True)) == ["One", "Two"]


def test_a_post_with_no_token_acts_every_time(client, hub):
    for _ in range(2):
        client.post(f"/studies/{hub.pk}/duplicate/")
    assert Study.objects.count() == 3


def test_a_refused_form_leaves_no_receipt(client):
    form = form_at(client, "/studies/new/")
    assert client.post(form.action, form.values).status_code == 200
    assert not Receipt.objects.exists()


def test_a_late_repeat_says_that_nothing_was_done(client):
    form = form_at(client, "/studies/new/")
    client.post(form.action, form.values | {"title": "One"}, follow=True)
    Receipt.objects.update(received=timezone.now() - timedelta(minutes=1))
    again = client.post(form.action, form.values | {"title": "One"}, follow=True)
    assert "already done" in again.text


def test_an_action_that_never_finished_is_not_guessed_at(client):
    form = form_at(client, "/studies/new/")
    client.post(form.action, form.values | {"title": "One"})
    Receipt.objects.update(finished=False, received=timezone.now() - timedelta(hours=1))
    again = client.post(form.action, form.values | {"title": "One"})
    assert (again.status_code, Study.objects.count()) == (409, 1)
    assert "cannot tell whether it was done" in again.text


def test_reloading_after_making_a_token_makes_no_second_one(administrator):
    form = form_at(administrator, "/accounts/")
    assert "radhaz_" in administrator.post(form.action, form.values | {"name": "Script"}).text
    again = administrator.post(form.action, form.values | {"name": "Script"}, follow=True)
    assert ("cannot be shown again" in again.text, Token.objects.count()) == (True, 1)


def test_an_import_is_stored_once_and_back_leads_to_its_study(client):
    file = SimpleUploadedFile("a.json", json.dumps(study(station())).encode())
    preview = client.post("/studies/import/", {"file": file})["Location"]
    answers = [client.post(f"{preview}confirm/", {"once": "a"}).getvalue() for _ in range(2)]
    made = Study.objects.get().get_absolute_url()
    assert [json.loads(answer.splitlines()[-1]) for answer in answers] == [{"next": made}] * 2
    back = client.get(preview, follow=True)
    assert (back.redirect_chain, "already done" in back.text) == ([(made, 302)], True)


def test_a_preview_whose_file_has_expired_says_so(client):
    response = client.get("/studies/import/00000000-0000-0000-0000-000000000000/")
    assert (response.status_code, "Upload it again" in response.text) == (404, True)


def test_one_users_receipt_is_not_anothers(administrator):
    other = Client(HTTP_HOST="localhost")
    other.force_login(User.objects.create_user("editor", None, Role.EDITOR))
    for client in (administrator, other):
        client.post("/accounts/", {"name": "Script", "once": "a"})
    assert Token.objects.count() == 2


def test_posts_that_arrive_together_act_once(installation):
    with installation.serving() as server, ThreadPoolExecutor(8) as threads:
        before = json.loads(server.get("/api/v1/studies"))["count"]
        server.get("/studies/new/")
        posts = [
            threads.submit(server.ask, "/studies/1/duplicate/", {"once": "a"}) for _ in "12345678"
        ]
        assert {post.result()[0] for post in posts} == {200}
        assert json.loads(server.get("/api/v1/studies"))["count"] == before + 1
