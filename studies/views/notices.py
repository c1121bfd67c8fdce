"""Dismissing the notice that follows an upgrade."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from fleet.services import dismiss_blocker_notices
from studies.services import upgrade_notices
from studies.views.steps import user_of


@require_POST
def dismiss_notice(request: HttpRequest) -> HttpResponse:
    upgrade_notices.dismiss(user_of(request))
    dismiss_blocker_notices(user_of(request))
    return redirect("studies:list")
