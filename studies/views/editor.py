"""The study page, and the forms that it holds."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from intake.faults import Refusal
from studies.forms.stations import PlaceForm, StationForm, picker
from studies.models import Study
from studies.services import places, stations
from studies.services.drafts import filing_of, place_states, station_states
from studies.views.panel import Panel
from studies.views.place_rows import PlaceRow
from studies.views.revisions import last_changes
from studies.views.table import Column, study_items, table_rows

# The key under which the site notes, on each request, whether its user may edit.
CAN_EDIT = "radhaz.can_edit"


@require_safe
@never_cache  # going back must not show figures from before the last edit
def show_study(request: HttpRequest, study_id: int) -> HttpResponse:
    return _editor(request, get_object_or_404(Study, pk=study_id))


@require_POST
def add_station(request: HttpRequest, study_id: int) -> HttpResponse:
    study, form = get_object_or_404(Study, pk=study_id), StationForm(request.POST)
    if form.is_valid():
        try:
            return redirect(
                stations.add_station(study_id, form.cleaned_data["antenna"], form.transmitter())
            )
        except Refusal as refusal:
            form.refuse(refusal)
    return _editor(request, study, station_form=form)


@require_POST
def add_place(request: HttpRequest, study_id: int) -> HttpResponse:
    study = get_object_or_404(Study, pk=study_id)
    form = PlaceForm(request.POST, study)
    if form.is_valid():
        data = form.cleaned_data
        try:
            place = places.add_place(study_id, data, data["station"], data["distance_m"])
            return redirect(f"{study.get_absolute_url()}#place-{place.pk}-name")
        except Refusal as refusal:
            form.refuse(refusal)
    return _editor(request, study, place_form=form)


@require_safe
def pick_antenna(request: HttpRequest) -> HttpResponse:
    found = picker(request.GET.get("q", ""), request.GET.get("antenna", ""))
    return render(request, "studies/editor/picker.html", {"picker": found})


def _editor(request: HttpRequest, study: Study, **forms: Any) -> HttpResponse:
    filing = filing_of(study)
    states = station_states(study, filing)
    spots = place_states(list(study.live_places()), states)
    columns = [Column(state, filing) for state in states]
    wanted = [
        column for column in columns if str(column.state.row.pk) == request.GET.get("station")
    ]
    context = {
        "study": study,
        "tiers": filing.tiers,
        "locked": study.removed or study.archived,
        "editable": not (study.removed or study.archived) and request.META.get(CAN_EDIT, False),
        "columns": columns,
        "panel": Panel((wanted or columns)[0], spots) if columns else None,
    }
    if request.headers.get("HX-Target") == "panel":
        return render(request, "studies/editor/panel.html", context)
    context |= {
        "table": table_rows(columns, filing),
        "places": [PlaceRow(spot, [state.row for state in states]) for spot in spots],
        "study_items": study_items(study, filing, bool(columns)),
        "removed_stations": study.stations.filter(removed=True).order_by("-pk"),
        "removed_places": study.places.filter(removed=True).order_by("-pk"),
        "revisions": study.revisions.defer("pdf", "inputs", "results"),
        **last_changes(study),
        "station_form": StationForm(initial={"antenna": request.GET.get("antenna")}),
        "place_form": PlaceForm(None, study),
    }
    return render(request, "studies/editor/page.html", context | forms)
