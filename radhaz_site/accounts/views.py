from axes.utils import reset as lift_lockout
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.forms import PasswordChangeForm, SetPasswordForm
from django.db import transaction
from django.db.models import Q
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from radhaz_site.accounts.forms import NewUserForm, TokenForm, UserForm
from radhaz_site.accounts.models import Role, Token, User
from radhaz_site.once import mark_as_done

_TOKEN_WAS_MADE = (
    "That token was already made, and cannot be shown again. If you did not copy it, revoke it "
    "and make another."
)


@require_safe
def list_users(request: HttpRequest) -> HttpResponse:
    users = User.objects.order_by("username").prefetch_related("tokens")
    return render(request, "accounts/users.html", {"users": users})


def add_user(request: HttpRequest) -> HttpResponse:
    form = NewUserForm(request.POST or None)
    if form.is_valid():
        messages.success(request, f"{form.save()} can now sign in.")
        return redirect("accounts:users")
    return _form_page(request, form, "Add a user")


@transaction.atomic
def edit_user(request: HttpRequest, user_id: int) -> HttpResponse:
    user = _locked_user(user_id)
    form = UserForm(request.POST or None, instance=user)
    if form.is_valid():
        form.save()
        return redirect("home" if user == request.user else "accounts:users")
    return _form_page(request, form, f"Role of {user}")


def set_password(request: HttpRequest, user_id: int) -> HttpResponse:
    user = get_object_or_404(User, pk=user_id)
    form = SetPasswordForm(user, request.POST or None)
    if form.is_valid():
        form.save()
        lift_lockout(username=user.username)
        if user == request.user:
            update_session_auth_hash(request, user)
        messages.success(request, f"The password of {user} is changed.")
        _warn_of_tokens(request, user)
        return redirect("accounts:users")
    return _form_page(request, form, f"New password for {user}")


def change_password(request: HttpRequest) -> HttpResponse:
    form = PasswordChangeForm(_user(request), request.POST or None)
    if form.is_valid():
        update_session_auth_hash(request, form.save())
        messages.success(request, "Your password is changed.")
        _warn_of_tokens(request, _user(request))
        return redirect("accounts:tokens")
    return _form_page(request, form, "Change your password", "accounts:tokens")


@never_cache
def own_tokens(request: HttpRequest) -> HttpResponse:
    form, secret = TokenForm(request.POST or None), ""
    if form.is_valid():
        form, secret = TokenForm(), Token.issue(_user(request), form.cleaned_data["name"])
    context = {"form": form, "secret": secret, "tokens": _user(request).tokens.order_by("pk")}
    page = render(request, "accounts/account.html", context)
    return mark_as_done(page, request.path, _TOKEN_WAS_MADE) if secret else page


@require_POST
def revoke_token(request: HttpRequest, token_id: int) -> HttpResponse:
    user = _user(request)
    reachable = Token.objects.all() if user.role == Role.ADMINISTRATOR else user.tokens.all()
    token = get_object_or_404(reachable, pk=token_id)
    token.delete()
    messages.success(request, f"The token {token} is revoked.")
    return redirect("accounts:tokens" if token.user == user else "accounts:users")


def _locked_user(user_id: int) -> User:
    """The administrators are locked too, and in one order, since the form counts them."""
    concerned = User.objects.filter(Q(pk=user_id) | Q(role=Role.ADMINISTRATOR))
    list(concerned.select_for_update().order_by("pk"))
    return get_object_or_404(User, pk=user_id)


def _warn_of_tokens(request: HttpRequest, user: User) -> None:
    if names := ", ".join(map(str, user.tokens.order_by("pk"))):
        messages.warning(
            request,
            f"These API tokens still work: {names}. If somebody else knew the old password, "
            "revoke them below.",
        )


def _user(request: HttpRequest) -> User:
    assert isinstance(request.user, User)  # the access middleware has seen to it
    return request.user


def _form_page(
    request: HttpRequest, form: BaseForm, heading: str, back: str = "accounts:users"
) -> HttpResponse:
    return render(request, "form.html", {"form": form, "heading": heading, "back": reverse(back)})
