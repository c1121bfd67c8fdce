"""The middleware that lets the first post act, and gives its answer to the rest."""

import json
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import timedelta
from typing import Any, cast

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, StreamingHttpResponse
from django.http.response import HttpResponseBase
from django.utils import timezone

from intake.faults import Refusal
from intake.models import Upload
from radhaz_site.middleware import Middleware
from radhaz_site.once import _receipts
from radhaz_site.once._marks import DONE, FIELD
from radhaz_site.once.models import Receipt
from radhaz_site.problems import API_PREFIX, PROGRESS, refuse, wants_json
from radhaz_site.waiting import tell_to_wait
from studies.services.turns import Busy

_RECEIPT = "radhaz.receipt"
_DOUBLE_CLICK = timedelta(seconds=5)
_ALREADY_DONE = "That was already done, and has not been done again."
_UPLOAD_GONE = "An uploaded file is kept for a day, or until it is used. Upload it again."
# Their effect is a cookie, which a repeated answer would lack.
_HARMLESS_TWICE = {"accounts:sign_in", "accounts:sign_out"}


class OnceMiddleware(Middleware):
    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        if receipt := request.META.pop(_RECEIPT, None):
            _record(receipt, request, response)
        if response.status_code == 404 and request.resolver_match and request.resolver_match.kwargs:
            return _instead_of_not_found(request) or response
        return response

    def process_view(self, request: HttpRequest, *view: Any) -> HttpResponse | None:
        if not _carries_token(request):
            return None
        try:
            receipt = _receipts.claim(_receipts.key_of(request), request.path)
        except Busy:
            return tell_to_wait(request)
        except Refusal as refusal:
            return refuse(request, 409, "This may already be done", refusal)
        if receipt.finished:
            return _repeat(receipt, request)
        request.META[_RECEIPT] = receipt
        return None


def _carries_token(request: HttpRequest) -> bool:
    assert request.resolver_match is not None
    if request.method != "POST" or request.path.startswith(API_PREFIX):
        return False
    return request.resolver_match.view_name not in _HARMLESS_TWICE and bool(request.POST.get(FIELD))


def _record(receipt: Receipt, request: HttpRequest, response: HttpResponseBase) -> None:
    """A post acted if it redirects, or answers a script with success. A page is a form's faults."""
    content_type = response.get("Content-Type", "")
    if isinstance(response, HttpResponseRedirect):
        _receipts.finish(receipt, address=response.url, notices=_new_notices(request))
    elif hasattr(response, DONE):
        address, notice = getattr(response, DONE)
        _receipts.finish(receipt, address=address, notices=[[messages.WARNING, notice]])
    elif isinstance(response, StreamingHttpResponse) and content_type == PROGRESS:
        lines = cast(Iterable[bytes], response.streaming_content)
        response.streaming_content = _record_last_line(receipt, lines, content_type)
    elif isinstance(response, HttpResponse) and _is_success_for_script(response):
        answer = {"status": response.status_code, "body": response.content}
        _receipts.finish(receipt, content_type=content_type, **answer)
    else:
        _receipts.release(receipt)


def _is_success_for_script(response: HttpResponse) -> bool:
    return response.status_code < 300 and response.get("Content-Type") == "application/json"


def _record_last_line(receipt: Receipt, lines: Iterable[bytes], kind: str) -> Iterator[bytes]:
    """Work that reports its progress has acted once a line says where to go next."""
    try:
        for line in lines:
            with suppress(ValueError, KeyError):
                address = json.loads(line)["next"]
                _receipts.finish(receipt, address=address, status=200, content_type=kind, body=line)
            yield line
    finally:
        _receipts.release(receipt)


def _new_notices(request: HttpRequest) -> list[tuple[int, str]]:
    """Reading the messages in the public way would use them up."""
    queued = getattr(messages.get_messages(request), "_queued_messages", [])
    return [(message.level, str(message)) for message in queued]


def _repeat(receipt: Receipt, request: HttpRequest) -> HttpResponse:
    if receipt.content_type:
        return HttpResponse(bytes(receipt.body), receipt.content_type, receipt.status)
    # After a double click the browser has dropped the first answer, and its notices with it.
    for level, notice in receipt.notices:
        messages.add_message(request, level, notice)
    went_well = all(level == messages.SUCCESS for level, _ in receipt.notices)
    is_late = timezone.now() - receipt.received > _DOUBLE_CLICK
    if went_well and is_late and not request.FILES:
        messages.info(request, _ALREADY_DONE)
    return HttpResponseRedirect(receipt.address)


def _instead_of_not_found(request: HttpRequest) -> HttpResponse | None:
    """Back can lead to a page whose action took away what it showed, such as a preview's file."""
    assert request.resolver_match is not None
    upload_id = request.resolver_match.kwargs.get("upload_id")
    file_is_gone = upload_id is not None and not Upload.objects.filter(pk=upload_id).exists()
    is_page = not wants_json(request) and "HX-Request" not in request.headers
    if is_page and (receipt := _receipts.last_at(request.path, or_below=file_is_gone)):
        messages.info(request, _ALREADY_DONE)
        return HttpResponseRedirect(receipt.address)
    return refuse(request, 404, "That file is gone", _UPLOAD_GONE) if file_is_gone else None
