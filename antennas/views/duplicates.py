"""Finding an antenna's duplicate, and merging the two once the effect has been shown."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from antennas import catalog
from antennas.duplicates import likely_duplicates, merge_antennas, merger_of
from antennas.forms.catalog import DuplicateSearchForm
from antennas.models import Antenna
from antennas.views.effect_step import EffectStep
from intake.faults import Refusal
from intake.ids import read_id
from intake.searching import PAGE_SIZE


def merge_duplicate(request: HttpRequest, antenna_id: int) -> HttpResponse:
    """The antenna of the address is kept, and `?duplicate=` is merged into it."""
    kept = get_object_or_404(Antenna, pk=antenna_id)
    duplicate = Antenna.objects.filter(pk=read_id(request.GET.get("duplicate", "")) or 0).first()
    if duplicate is None:
        return _pick(request, kept)
    step = EffectStep(request)
    try:
        merger = merger_of(kept, duplicate)
        if request.method == "POST" and step.was_seen(merger.proposal):
            merge_antennas(kept, duplicate)
            messages.success(request, f"{duplicate} is merged into {kept}, and archived.")
            return redirect(kept)
    except Refusal as refusal:
        return _pick(request, kept, str(refusal))
    step.show(merger.proposal)
    context: dict[str, Any] = {
        "merger": merger,
        "changes": [(antenna, merger.changes_to(antenna)) for antenna in (kept, duplicate)],
        "step": step,
    }
    return render(request, "antennas/merge.html", context)


def _pick(request: HttpRequest, kept: Antenna, problem: str = "") -> HttpResponse:
    query = request.GET.get("q", "").strip()
    found = catalog.search(query).exclude(pk=kept.pk) if query else likely_duplicates(kept)
    context = {
        "antenna": kept,
        "form": DuplicateSearchForm(request.GET),
        "rows": [(row, row.spec()) for row in found[:PAGE_SIZE]],
        "query": query,
        "problem": problem,
    }
    return render(request, "antennas/merge_pick.html", context)
