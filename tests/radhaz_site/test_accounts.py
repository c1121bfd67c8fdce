import pytest

from radhaz_site.accounts.models import Role, Token, User
from tests.forms import form_at
from tests.servers import PASSWORD

NEW_PASSWORD = {"new_password1": f"{PASSWORD}!", "new_password2": f"{PASSWORD}!"}


@pytest.fixture
def administrator(client):
    user = User.objects.create_user("administrator", PASSWORD, Role.ADMINISTRATOR)
    client.force_login(user)
    return user


@pytest.fixture
def two_tabs(client, administrator):
    url = f"/accounts/users/{User.objects.create_user('other', None, Role.VIEWER).pk}/"
    return url, form_at(client, url).values, form_at(client, url).values


def test_a_role_from_an_older_tab_does_not_let_a_user_back_in(client, two_tabs):
    url, newer, older = two_tabs
    del newer["is_active"]
    client.post(url, newer)
    client.post(url, older | {"role": Role.EDITOR})
    user = User.objects.get(username="other")
    assert (user.is_active, user.role) == (False, Role.EDITOR)


def test_two_different_roles_are_a_question(client, two_tabs):
    url, newer, older = two_tabs
    client.post(url, newer | {"role": Role.EDITOR})
    asked = client.post(url, older | {"role": Role.ADMINISTRATOR})
    assert "has since made this user" in asked.text
    assert User.objects.get(username="other").role == Role.EDITOR
    client.post(url, asked.context["form"].data)
    assert User.objects.get(username="other").role == Role.ADMINISTRATOR


def test_an_administrator_who_sets_their_own_password_stays_signed_in(client, administrator):
    client.post(f"/accounts/users/{administrator.pk}/password/", NEW_PASSWORD)
    assert client.get("/accounts/users/").status_code == 200


def test_a_new_password_names_the_tokens_that_outlive_it(client, administrator):
    Token.issue(administrator, "Nightly report")
    changed = client.post(
        "/accounts/password/", NEW_PASSWORD | {"old_password": PASSWORD}, follow=True
    )
    assert "still work: Nightly report" in changed.text
