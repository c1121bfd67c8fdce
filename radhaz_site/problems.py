"""Saying no, in the form that the caller can use: a page, or JSON for a program."""

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

from intake.faults import Refusal
from studies.api.base import problems

API_PREFIX = "/api/"


def refuse(request: HttpRequest, status: int, heading: str, reason: Refusal | str) -> HttpResponse:
    faults = (reason if isinstance(reason, Refusal) else Refusal(reason)).faults
    if request.path.startswith(API_PREFIX) or request.headers.get("X-Requested-With") == "fetch":
        return problems(faults, status)
    page = render_to_string("problem.html", {"heading": heading, "faults": faults})
    return HttpResponse(page, status=status)
