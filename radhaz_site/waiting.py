"""Telling a request to come back when too many are waiting, in a way that loses nothing."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any
from uuid import UUID

from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.signals import request_finished
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

from intake.models import Upload
from radhaz_site.middleware import Middleware
from radhaz_site.problems import API_PREFIX, refuse, wants_json
from studies.services import turns

_RETRY_SECONDS = 3
_HELD_FILE = "held-file."  # and the field's name
_HEADING = "Waiting for a turn"
_REASON = "Radhaz is busy with other documents and files. Try again in a few seconds."
_READS_A_FILE = ("import", "pattern")  # how the names of those routes begin


class WaitingMiddleware(Middleware):
    def __call__(self, request: HttpRequest) -> HttpResponse:
        turns.begin_request()
        return self.get_response(request)

    def process_view(self, request: HttpRequest, *view: Any) -> HttpResponse | None:
        if request.method == "POST" and not request.path.startswith(API_PREFIX):
            _put_back_files(request)
        try:
            if _reads_a_file(request):
                turns.take_turn_to_read()
            elif _brings_a_file(request):  # a large picture waits to be decoded
                turns.take_seat()
        except turns.Busy:
            return tell_to_wait(request)
        return None

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return tell_to_wait(request) if isinstance(error, turns.Busy) else None


@receiver(request_finished)
def _give_up_seat(**signal: Any) -> None:
    """An import goes on while its answer is sent, which is after the middleware has returned."""
    turns.end_request()


def tell_to_wait(request: HttpRequest) -> HttpResponse:
    """A page sends its own request again. A script or a program is told when to."""
    if wants_json(request):
        response = refuse(request, 503, _HEADING, _REASON)
    else:
        context = {
            "heading": _HEADING,
            "seconds": _RETRY_SECONDS,
            "fields": _fields_to_resend(request) if request.method == "POST" else None,
        }
        response = HttpResponse(render_to_string("waiting.html", context), status=503)
    response["Retry-After"] = _RETRY_SECONDS
    response["Cache-Control"] = "no-store"
    return response


def _reads_a_file(request: HttpRequest) -> bool:
    route = request.resolver_match
    assert route is not None
    has_file = request.method == "POST" or "upload_id" in route.kwargs
    return has_file and (route.url_name or "").startswith(_READS_A_FILE)


def _brings_a_file(request: HttpRequest) -> bool:
    return request.content_type == "multipart/form-data" and bool(request.FILES)


def _fields_to_resend(request: HttpRequest) -> list[tuple[str, str]]:
    """A page cannot choose a file for the user, so the server holds it meanwhile."""
    fields = [(name, value) for name, values in request.POST.lists() for value in values]
    for name in request.FILES:
        for file in request.FILES.getlist(name):
            file.seek(0)
            fields.append((_HELD_FILE + name, str(Upload.keep(file.name or "", file.read()).pk)))
    return fields


def _put_back_files(request: HttpRequest) -> None:
    if held := [name for name in request.POST if name.startswith(_HELD_FILE)]:
        fields = request.POST.copy()
        for name in held:
            for upload in Upload.objects.filter(pk__in=_ids(fields.pop(name))):
                file = SimpleUploadedFile(upload.name, bytes(upload.content))
                request.FILES.appendlist(name.removeprefix(_HELD_FILE), file)
                upload.delete()
        request.POST = fields  # type: ignore[assignment]


def _ids(texts: list[str]) -> Iterator[UUID]:
    for text in texts:
        with suppress(ValueError):
            yield UUID(text)
