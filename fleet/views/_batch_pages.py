"""Issuing or downloading many studies: a page to confirm, then one that shows the progress."""

from collections import Counter

from django.contrib import messages
from django.db.models import QuerySet
from django.http import FileResponse, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from fleet.forms import FleetFilters, IssueManyForm
from fleet.models import Batch, BatchItem
from fleet.services import _batches, check_states, find_studies, with_details
from fleet.services._archives import write_archive
from fleet.services._batch_threads import carry_on
from fleet.services._states import stamp_of
from intake.faults import Refusal
from studies.models import Study

_LONGEST_ID = 18  # digits, which every database's integers hold


@never_cache
def confirm_batch(request: HttpRequest, work: str) -> HttpResponse:
    """The address holds the selection. The post holds the studies that this page then showed."""
    form = IssueManyForm(request.POST if request.method == "POST" else None)
    try:
        if form.is_valid():
            batch = _batch_of(request, work, form)
            return redirect(_batches.start_batch(batch, _posted_stamps(request)))
        _batches.check_batch_size(_selection(request).count())
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect("studies:list")
    check_states()
    studies = with_details(_selection(request)).select_related("standing")
    context = {
        "is_issue": work == Batch.Work.ISSUE,
        "rows": [(study, stamp_of(study)) for study in studies],
        "form": form,
    }
    return render(request, "fleet/confirm_batch.html", context)


@require_safe
@never_cache
def show_batch(request: HttpRequest, batch_id: int) -> HttpResponse:
    batch = Batch.objects.filter(pk=batch_id).first()
    if batch is None:
        messages.error(request, "Such work is kept for a day, and this is gone. Start it again.")
        return redirect("studies:list")
    slim = batch.items.only("batch", "status", "remark", "study__title", "study__call_sign")
    items = list(slim.select_related("study"))
    counts = Counter(item.status for item in items)
    if waiting := counts[BatchItem.Status.WAITING]:
        carry_on(batch)
    context = {
        "batch": batch,
        "is_issue": batch.work == Batch.Work.ISSUE,
        "is_own": batch.started_by == request.user.get_username(),
        "total": len(items),
        "waiting": waiting,
        "finished": len(items) - waiting,
        "done": [item for item in items if item.status == BatchItem.Status.DONE],
        "skipped": [item for item in items if item.status == BatchItem.Status.SKIPPED],
    }
    return render(request, "fleet/batch.html", context)


@require_POST
def stop(request: HttpRequest, batch_id: int) -> HttpResponse:
    batch = get_object_or_404(Batch, pk=batch_id, started_by=request.user.get_username())
    _batches.stop_batch(batch)
    return redirect(batch)


@require_safe
@never_cache
def download_archive(request: HttpRequest, batch_id: int) -> HttpResponseBase:
    batch = get_object_or_404(Batch, pk=batch_id, work=Batch.Work.DOWNLOAD)
    if batch.items.filter(status=BatchItem.Status.WAITING).exists():
        return redirect(batch)
    name = f"exhibits-{timezone.localdate(batch.started_at)}.zip"
    return FileResponse(
        write_archive(batch), as_attachment=True, filename=name, content_type="application/zip"
    )


def _selection(request: HttpRequest) -> QuerySet[Study]:
    """All that match the list's filters, or those that were ticked."""
    criteria = FleetFilters(request.GET).criteria()
    if request.GET.get("all"):
        return find_studies(**criteria)
    ticked = filter(_is_id, request.GET.getlist("study"))
    return find_studies(shelf=criteria["shelf"], sort=criteria["sort"]).filter(pk__in=list(ticked))


def _posted_stamps(request: HttpRequest) -> dict[int, str]:
    pairs = (value.partition(" ") for value in request.POST.getlist("shown"))
    stamps = {int(pk): stamp for pk, _, stamp in pairs if _is_id(pk) and stamp.isprintable()}
    _batches.check_batch_size(len(stamps))
    known = set(Study.objects.filter(pk__in=stamps).values_list("pk", flat=True))
    return {pk: stamp for pk, stamp in stamps.items() if pk in known}


def _is_id(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) <= _LONGEST_ID


def _batch_of(request: HttpRequest, work: str, form: IssueManyForm) -> Batch:
    return Batch(
        work=work,
        started_by=request.user.get_username(),
        date=timezone.localdate() if form.cleaned_data["today"] else None,
        note=form.cleaned_data["note"],
        approved_by=form.cleaned_data["approved_by"],
    )
