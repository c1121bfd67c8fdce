import re
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.db.models import F
from django.test import Client

from radhaz_site.accounts import access
from radhaz_site.accounts.models import Role, Token, User
from radhaz_site.notices import OFFER_A_PDF
from tests.builders import cell_edit, dish
from tests.routes import addresses
from tests.servers import PASSWORD

# Written out again here, so that opening a route to viewers takes a change in two places.
VIEWERS_GET = re.compile(
    r"/(|understand/|accounts/(|password/|sign-out/|tokens/.*)|api/.*"
    r"|antennas/(|catalog\.csv|\d+/(|history/|pictures/\d+/))"
    r"|studies/(|notice/dismiss/|templates/.*)"
    r"|studies/\d+/(|history/|stamp/|changes/|preview/|[\w-]+\.\w+|revisions/\d+/(|study\.json))"
    r"|fleet/(download/|batches/.*|studies/\d+/license/)"
    r"|studies/\d+/plan/(|marks/|zones/|picture/|site-plan\.\w+))"
)
VIEWERS_POST = re.compile(
    r"/(accounts/(|password/|sign-out/|tokens/.*)|studies/notice/dismiss/"
    r"|fleet/(download/|batches/\d+/stop/)"
    r"|api/v1/(calculate|exhibit|plan|review))"
)
SIGN_IN = "/accounts/sign-in/"


def signed_in(role):
    client = Client(HTTP_HOST="localhost")
    client.force_login(User.objects.get_or_create(username=role.label.lower(), role=role)[0])
    return client


@pytest.fixture
def administrator(db):
    return User.objects.create_user("administrator", PASSWORD, Role.ADMINISTRATOR)


@pytest.mark.parametrize("method", ["GET", "POST", "PUT"])
@pytest.mark.parametrize("role", [None, Role.VIEWER, Role.EDITOR, Role.ADMINISTRATOR])
def test_every_route_answers_each_role_as_it_should(client, administrator, role, method):
    walked = [url for _, url in addresses() if url != SIGN_IN]
    assert len(walked) > 60
    for url in walked:
        response = (signed_in(role) if role else client).generic(
            method, url, "{}", "application/json"
        )
        if role is None:
            assert response.status_code == 401 or response["Location"].startswith(SIGN_IN), url
            continue
        allowed = {
            Role.VIEWER: (VIEWERS_GET if method == "GET" else VIEWERS_POST).fullmatch(url),
            Role.EDITOR: not url.startswith("/accounts/users/"),
            Role.ADMINISTRATOR: True,
        }[role]
        assert (response.status_code != 403) == bool(allowed), url


@pytest.mark.parametrize("missing", [987654, 10**30])
def test_no_route_fails_on_a_record_that_does_not_exist(administrator, hub, missing):
    client = signed_in(Role.ADMINISTRATOR)
    for known in ({}, {"study_id": hub.pk, "antenna_id": hub.stations.get().antenna_id}):
        for url in (url for _, url in addresses(missing, **known) if str(missing) in url):
            for method in ("GET", "POST"):
                assert client.generic(method, url).status_code < 500, url


def test_every_route_that_is_listed_by_name_exists():
    listed = access.PUBLIC | access.VIEWERS_READ | access.VIEWERS_POST | OFFER_A_PDF
    assert listed - {name for name, _ in addresses()} == set()


def test_a_viewer_sees_a_study_but_no_way_to_change_it(hub):
    page = signed_in(Role.VIEWER).get(hub.get_absolute_url()).text
    assert all("disabled" in cell for cell in re.findall(r'<\w+[^>]* class="cell[^>]*>', page))
    assert "360.8" in page
    assert "Add a station" not in page


@pytest.mark.parametrize(
    "foreign",
    [
        {"HTTP_HOST": "radhaz.example.org"},
        {"HTTP_X_FORWARDED_FOR": "127.0.0.1"},
        {"HTTP_FORWARDED": "for=127.0.0.1"},
        {"REMOTE_ADDR": "192.0.2.1"},
    ],
)
def test_without_accounts_only_this_computer_is_answered(client, foreign):
    assert client.get("/studies/").status_code == 200
    response = client.get("/studies/", **foreign)
    assert response.status_code == 403
    assert "radhaz adduser" in response.text


def test_a_form_needs_its_csrf_token(hub):
    strict = Client(HTTP_HOST="localhost", enforce_csrf_checks=True)
    assert "form has expired" in strict.post(f"/studies/{hub.pk}/delete/").text


def test_pages_forbid_inline_script(client):
    policy = client.get("/studies/")["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "unsafe" not in policy


def test_sign_in_is_throttled(client, administrator):
    def attempt(password):
        return client.post(SIGN_IN, {"username": "administrator", "password": password}).status_code

    assert attempt(PASSWORD) == 302
    client.logout()
    assert [attempt("wrong") for _ in range(5)] == [200] * 4 + [429]
    assert attempt(PASSWORD) == 429


def test_tries_during_a_lockout_do_not_lengthen_it(client, administrator):
    def attempt(minutes_later, password):
        AccessAttempt.objects.update(
            attempt_time=F("attempt_time") - timedelta(minutes=minutes_later)
        )
        return client.post(SIGN_IN, {"username": "administrator", "password": password}).status_code

    assert [attempt(0, "wrong") for _ in range(5)][-1] == 429
    assert [attempt(5, "wrong"), attempt(9, PASSWORD)] == [429, 429]
    assert attempt(1.1, PASSWORD) == 302


def test_a_token_is_shown_once_stored_hashed_and_can_be_revoked(client):
    editor = signed_in(Role.EDITOR)
    secret = editor.post("/accounts/", {"name": "Script"}).context["secret"]
    assert secret not in str(list(Token.objects.values())) + editor.get("/accounts/").text
    bearer = {"Authorization": f"Bearer {secret}"}
    made = client.post("/api/v1/antennas", dish(), "application/json", headers=bearer).json()
    assert "by editor" in editor.get(f"/antennas/{made['id']}/history/").text
    assert client.get("/studies/", headers=bearer).status_code == 302
    revoke = f"/accounts/tokens/{Token.objects.get().pk}/revoke/"
    assert signed_in(Role.VIEWER).post(revoke).status_code == 404
    editor.post(revoke)
    assert client.get("/api/v1/antennas", headers=bearer).status_code == 401


def test_an_administrator_manages_users_but_cannot_remove_the_last_one(client, administrator):
    browser = signed_in(Role.ADMINISTRATOR)
    browser.post(
        "/accounts/users/new/",
        {"username": "second", "role": 2, "password1": PASSWORD, "password2": PASSWORD},
    )
    second = User.objects.get(username="second", role=Role.EDITOR)
    bearer = {"Authorization": f"Bearer {Token.issue(second, 'Script')}"}
    browser.post(f"/accounts/users/{second.pk}/", {"role": 2})  # "Can sign in" is not ticked
    assert client.get("/api/v1/antennas", headers=bearer).status_code == 401
    demoted = browser.post(f"/accounts/users/{administrator.pk}/", {"role": 1, "is_active": "on"})
    assert "last administrator" in demoted.text


def test_history_says_who_changed_what(hub):
    editor = signed_in(Role.EDITOR)
    editor.post(*cell_edit(hub.stations.get(), "transmitter.power_w", "80"))
    change = editor.get(f"/studies/{hub.pk}/history/").context["page"][0]
    [difference] = change.differences
    assert (change.who, change.subject) == ("editor", "Station Hub")
    assert (difference.before, difference.after) == ("100 W", "80 W")
