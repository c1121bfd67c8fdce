"""The page that gives several stations the same measures or site."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.defaultfilters import pluralize

from intake.changes import Stale
from intake.faults import Refusal
from intake.ids import read_id
from studies.exposure.study import Filing
from studies.forms.network import SharedForm
from studies.models import Study
from studies.services import network
from studies.services.drafts import filing_of, study_state
from studies.services.undo import undoable
from studies.views.checklist import lines_of
from studies.views.steps import user_of
from studies.views.table import Column


def apply_to_stations(request: HttpRequest, study_id: int) -> HttpResponse:
    study = get_object_or_404(Study, pk=study_id)
    filing = filing_of(study)
    chosen = None if request.POST else _chosen(request, study, filing)
    form = SharedForm(request.POST or None, list(study.live_stations()), filing, chosen)
    if form.is_valid():
        ids = form.cleaned_data["stations"]
        stations = f"{len(ids)} station{pluralize(len(ids))}"
        try:
            with undoable(study_id, f"{form.subject()} of {stations}", user_of(request)):
                network.apply(study_id, ids, form.shared(), form.seen())
        except Refusal as refusal:
            form.refuse(refusal)
            if isinstance(refusal, Stale):  # the page shows the stations as they are now
                form.see_again()
        else:
            messages.success(request, f"Applied to {stations}.")
            return redirect(study)
    return render(request, "studies/editor/apply.html", {"study": study, "form": form})


def _chosen(request: HttpRequest, study: Study, filing: Filing) -> list[int] | None:
    """The stations selected in the table, or those that share a line of the checklist."""
    if like := request.GET.get("like"):
        judged = study_state(study, search_areas=False)
        return [
            state.row.pk
            for state in judged.stations
            for line in lines_of(state.row, Column(state, filing, judged.places).items)
            if line.group_id == like
        ]
    return [pk for pk in map(read_id, request.GET.getlist("stations")) if pk] or None
