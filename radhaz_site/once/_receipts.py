"""Taking, finishing and finding receipts."""

import hashlib
import json
import time
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db import IntegrityError, transaction
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac

from intake.faults import Refusal
from radhaz_site.once.models import Receipt
from studies.services.turns import Busy, take_seat

_KEPT_FOR = timedelta(days=30)
_QUICK_SECONDS = 3  # nearly every action is over by then
_PATIENT_SECONDS = 30
_NEVER_FINISHED = (
    "Radhaz stopped while it was doing this, and cannot tell whether it was done. Check first. "
    "If it was not, reload the form and send it again."
)


def key_of(request: HttpRequest) -> str:
    """The same form with other values is another action. Keyed, since one may be a password."""
    values = [pair for pair in sorted(request.POST.lists()) if pair[0] != "csrfmiddlewaretoken"]
    digest = hashlib.sha256()
    for name in sorted(request.FILES):
        for file in request.FILES.getlist(name):
            for chunk in file.chunks():
                digest.update(chunk)
            file.seek(0)
    posted = json.dumps([request.user.pk, request.get_full_path(), values, digest.hexdigest()])
    return salted_hmac(__name__, posted, algorithm="sha256").hexdigest()


def claim(key: str, path: str) -> Receipt:
    """A new receipt for the first such post; for a repeat, the first one's, once it is finished."""
    started = time.monotonic()
    while True:
        earlier = Receipt.objects.filter(pk=key).first()
        if earlier and earlier.finished:
            return earlier
        if earlier:
            _wait_for(earlier, time.monotonic() - started)
        elif new := _create(key, path):
            return new


def finish(receipt: Receipt, **answer: Any) -> None:
    Receipt.objects.filter(pk=receipt.pk).update(finished=True, **answer)


def release(receipt: Receipt) -> None:
    """Unless the post acted, sending it again may."""
    Receipt.objects.filter(pk=receipt.pk, finished=False).delete()


def last_at(path: str, or_below: bool) -> Receipt | None:
    """The latest action that was posted to this address and led somewhere else."""
    done = Receipt.objects.filter(finished=True).exclude(address="").exclude(address=path)
    here = done.filter(path__startswith=path) if or_below else done.filter(path=path)
    return here.order_by("-received").first()


def _create(key: str, path: str) -> Receipt | None:
    try:
        with transaction.atomic():
            Receipt.objects.filter(received__lt=timezone.now() - _KEPT_FOR).delete()
            return Receipt.objects.create(key=key, path=path)
    except IntegrityError:  # its twin came first
        return None


def _wait_for(earlier: Receipt, waited_seconds: float) -> None:
    if timezone.now() - earlier.received > timedelta(seconds=2 * settings.RENDER_SECONDS):
        raise Refusal(_NEVER_FINISHED)
    if waited_seconds > _PATIENT_SECONDS:
        raise Busy
    if waited_seconds > _QUICK_SECONDS:
        take_seat()
    time.sleep(0.05)
