"""The one place that decides who may reach a route. A route not named here needs an editor."""

import ipaddress
from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import DisallowedHost
from django.http import HttpRequest, HttpResponse
from django.http.request import split_domain_port

from radhaz_site.accounts.models import Role, Token, User
from radhaz_site.middleware import Middleware
from radhaz_site.problems import API_PREFIX, refuse
from studies.views.editor import CAN_EDIT

PUBLIC = {"accounts:sign_in"}
VIEWERS_READ = {
    "home",
    "understand",
    *(f"fleet:{name}" for name in ("license", "batch", "batch_zip")),
    *(f"antennas:{name}" for name in ("list", "detail", "history", "picture", "export")),
    *(
        f"studies:{name}"
        for name in (
            *("list", "editor", "history", "changes", "revision", "revision_file"),
            *("preview", "pdf", "word", "file", "summary", "station_sheet", "template"),
            *("plan", "plan_marks", "plan_zones", "plan_picture", "stamp"),
            *("plan_pdf", "plan_svg", "plan_kml", "for_review"),
        )
    ),
}
# These take a POST, but change no study and no antenna.
VIEWERS_POST = {
    "api:calculate",
    "api:exhibit",
    "api:plan",
    "api:review",
    "studies:notice_dismiss",
    "fleet:download",
    "fleet:batch_stop",
    *(f"accounts:{name}" for name in ("sign_out", "password", "tokens", "token_revoke")),
}

TURN_ON_ACCOUNTS = (
    "Radhaz has no accounts, so it answers only on this computer, at localhost. To share it, "
    "turn accounts on with: radhaz adduser NAME"
)

_FORWARDING = ("HTTP_FORWARDED", "HTTP_X_FORWARDED", "HTTP_X_REAL_IP", "HTTP_VIA")
_SAFE_METHODS = ("GET", "HEAD")


def is_loopback(host: str) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return False


def is_personal(request: HttpRequest) -> bool:
    return bool(request.META.get("radhaz.personal"))


def permissions(request: HttpRequest) -> dict[str, bool]:
    role = getattr(getattr(request, "user", None), "role", 0)
    return {
        "personal": is_personal(request),
        "can_edit": bool(request.META.get(CAN_EDIT)),
        "can_administer": role >= Role.ADMINISTRATOR,
    }


def role_needed(route: str, method: str) -> Role:
    reads = method in _SAFE_METHODS and (route in VIEWERS_READ or route.startswith("api:"))
    if reads or route in VIEWERS_POST:
        return Role.VIEWER
    return Role.ADMINISTRATOR if route.startswith("accounts:") else Role.EDITOR


class PersonalModeMiddleware(Middleware):
    """With no accounts there is no sign-in, so nothing may come from another machine."""

    def __call__(self, request: HttpRequest) -> HttpResponse:
        request.META["radhaz.personal"] = personal = not User.objects.exists()
        if personal:
            host, _ = split_domain_port(
                request.META.get("HTTP_HOST") or request.META["SERVER_NAME"]
            )
            local = is_loopback(host) and is_loopback(request.META.get("REMOTE_ADDR", ""))
            if not local or any(key.startswith(_FORWARDING) for key in request.META):
                return refuse(request, 403, "Accounts are off", TURN_ON_ACCOUNTS)
        try:
            request.get_host()
        except DisallowedHost:
            reason = "Radhaz does not know this address. Set RADHAZ_URL to it, and restart."
            return refuse(request, 400, "Unknown address", reason)
        return self.get_response(request)


class RoleMiddleware(Middleware):
    def process_view(self, request: HttpRequest, *view: Any) -> HttpResponse | None:
        assert request.resolver_match is not None
        route, method = request.resolver_match.view_name, request.method or ""
        for_api = request.path.startswith(API_PREFIX)
        role = getattr(request.user, "role", 0)
        request.META[CAN_EDIT] = is_personal(request) or role >= Role.EDITOR
        if is_personal(request):
            if route.startswith("accounts:"):
                return refuse(request, 403, "Accounts are off", TURN_ON_ACCOUNTS)
        elif route not in PUBLIC:
            return _check_role(request, role_needed(route, method), for_api)
        return None


def _check_role(request: HttpRequest, needed: Role, for_api: bool) -> HttpResponse | None:
    user = request.user if isinstance(request.user, User) else None
    if for_api and (header := request.headers.get("Authorization")):
        scheme, _, secret = header.partition(" ")
        if user := Token.owner(secret.strip()) if scheme.lower() == "bearer" else None:
            request.user = user
    if user is None and for_api:
        response = refuse(
            request, 401, "Sign in", "Send a valid token as Authorization: Bearer TOKEN."
        )
        response["WWW-Authenticate"] = "Bearer"
        return response
    if user is None:
        return redirect_to_login(request.get_full_path() if request.method == "GET" else "/")
    if user.role < needed:
        reason = f"This needs the {needed.label.lower()} role. Ask an administrator for it."
        return refuse(request, 403, "Not allowed", reason)
    return None
