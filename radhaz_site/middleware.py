"""What holds for every request: a size limit, a content policy, and clear pages for faults."""

from collections.abc import Callable

from django.conf import settings
from django.core.exceptions import ObjectDoesNotExist
from django.http import HttpRequest, HttpResponse

from intake.faults import Refusal
from intake.ids import is_oversized_id
from radhaz_site.disks import refuse_if_disk_is_full, report_in_stream
from radhaz_site.problems import refuse, with_api_error_as_json
from studies.documents.pdf import RenderFailed

CONTENT_SECURITY_POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; "
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)


class Middleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        return self.get_response(request)


class SiteMiddleware(Middleware):
    def __call__(self, request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH", "")
        if str(length).isdigit() and int(length) > settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
            reason = "An upload can be at most 20 MB. Split the file, or save it smaller."
            response = refuse(request, 413, "That is too large", reason)
        else:
            response = with_api_error_as_json(request, self.get_response(request))
        report_in_stream(response)
        if response.get("Content-Type", "").startswith("text/html"):
            response["Content-Security-Policy"] = CONTENT_SECURITY_POLICY
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if full := refuse_if_disk_is_full(request, error):
            return full
        if isinstance(error, Refusal):
            return refuse(request, 422, "That cannot be done yet", error)
        if isinstance(error, RenderFailed):
            return refuse(request, 503, "The document could not be made", str(error))
        if isinstance(error, ObjectDoesNotExist) or is_oversized_id(error):
            return refuse(
                request, 404, "Not found", "That record does not exist. Check the address."
            )
        return None
