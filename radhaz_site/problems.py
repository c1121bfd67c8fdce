"""Saying no, in the form that the caller can use: a page, or JSON for a program."""

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

from intake.faults import Fault, Refusal
from studies.api.base import problems

API_PREFIX = "/api/"
PROGRESS = "application/x-ndjson"  # the type of an answer with a line for each step

_API_REASONS = {
    404: "There is no such route. /api/v1/openapi.json lists them.",
    405: "This route does not take {method}. Use {allowed}.",
    500: "Radhaz could not finish this. The server's log has the details.",
}


def wants_json(request: HttpRequest) -> bool:
    """Whether it comes from a program or a page's script, which have no use for a page."""
    return request.path.startswith(API_PREFIX) or request.headers.get("X-Requested-With") == "fetch"


def refuse(request: HttpRequest, status: int, heading: str, reason: Refusal | str) -> HttpResponse:
    faults = (reason if isinstance(reason, Refusal) else Refusal(reason)).faults
    if wants_json(request):
        return problems(faults, status)
    page = render_to_string("problem.html", {"heading": heading, "faults": faults})
    return HttpResponse(page, status=status)


def with_api_error_as_json(request: HttpRequest, response: HttpResponse) -> HttpResponse:
    """Django answers some faults with a page of its own, before or after the API has its turn."""
    is_api_error = request.path.startswith(API_PREFIX) and response.status_code >= 400
    if is_api_error and response.get("Content-Type") != "application/json":
        reason = _API_REASONS.get(response.status_code, f"{response.reason_phrase}.")
        allowed = " or ".join(sorted(response.get("Allow", "").split(", ")))
        fault = Fault((), reason.format(method=request.method, allowed=allowed))
        response.content = problems([fault], response.status_code).content
        response["Content-Type"] = "application/json"
        response["Content-Length"] = len(response.content)
    return response
