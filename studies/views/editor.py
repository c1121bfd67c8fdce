"""The study page, and the forms that it holds."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from intake.faults import Refusal
from studies.forms.new_antenna import NewAntennaForm
from studies.forms.stations import PlaceForm, StationForm, picker
from studies.models import Study
from studies.services import places, stations
from studies.services.drafts import filing_of, place_states, station_states
from studies.services.undo import last_step, stamp_of, undoable, undone_step
from studies.views.checklist import grouped, lines_of
from studies.views.panel import Panel
from studies.views.place_rows import PlaceRow
from studies.views.revisions import last_changes
from studies.views.steps import user_of
from studies.views.table import Column, study_items, table_rows
from studies.views.turned_table import turned

# The key under which the site notes, on each request, whether its user may edit.
CAN_EDIT = "radhaz.can_edit"

# With more stations than this, the table starts with a row for each instead of a column.
MOST_SIDE_BY_SIDE = 6


@require_safe
@never_cache  # going back must not show figures from before the last edit
def show_study(request: HttpRequest, study_id: int) -> HttpResponse:
    study = get_object_or_404(Study, pk=study_id)
    if (view := request.GET.get("view")) in ("rows", "columns"):
        response = redirect(study)
        response.set_cookie("view", view, path=study.get_absolute_url(), samesite="Lax")
        return response
    return _editor(request, study)


@require_POST
def add_station(request: HttpRequest, study_id: int) -> HttpResponse:
    study, form = get_object_or_404(Study, pk=study_id), StationForm(request.POST)
    if form.is_valid():
        try:
            antenna, efficiency = form.cleaned_data["antenna"], form.cleaned_data["efficiency"]
            with undoable(study_id, f"Adding {antenna}", user_of(request)):
                row = stations.add_station(study_id, antenna, form.transmitter(), efficiency)
            return redirect(row)
        except Refusal as refusal:
            form.refuse(refusal)
    return _editor(request, study, station_form=form)


@require_POST
def add_station_with_antenna(request: HttpRequest, study_id: int) -> HttpResponse:
    study, form = get_object_or_404(Study, pk=study_id), NewAntennaForm(request.POST)
    if form.is_valid():
        try:
            spec, efficiency = form.outline().spec(), form.cleaned_data["efficiency"]
            with undoable(study_id, f"Adding {spec.name}", user_of(request)):
                row = stations.add_with_antenna(study_id, spec, form.transmitter(), efficiency)
            return redirect(row)
        except Refusal as refusal:
            form.refuse(refusal)
    return _editor(request, study, antenna_form=form)


@require_POST
def add_place(request: HttpRequest, study_id: int) -> HttpResponse:
    study = get_object_or_404(Study, pk=study_id)
    form = PlaceForm(request.POST, study)
    if form.is_valid():
        data = form.cleaned_data
        try:
            with undoable(study_id, f"Adding {data['name']}", user_of(request)):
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
    columns = [Column(state, filing, spots) for state in states]
    rows = [state.row for state in states]
    wanted = [
        column for column in columns if str(column.state.row.pk) == request.GET.get("station")
    ]
    context = {
        "study": study,
        "stamp": stamp_of(study),
        "tiers": filing.tiers,
        "locked": study.removed or study.archived,
        "editable": not (study.removed or study.archived) and request.META.get(CAN_EDIT, False),
        "columns": columns,
        "panel": Panel((wanted or columns)[0], spots, rows) if columns else None,
    }
    if request.headers.get("HX-Target") == "panel":
        return render(request, "studies/editor/panel.html", context)
    table, place_rows = table_rows(columns, filing), [PlaceRow(spot, rows) for spot in spots]
    lines = lines_of(None, study_items(study, filing, bool(columns)))
    parts: list[Column | PlaceRow] = [*columns, *place_rows]
    for part in parts:
        lines += lines_of(part.state.row, part.items)
    context |= {
        "table": table,
        "turned": turned(table, columns) if _in_rows(request, len(columns)) else None,
        "places": place_rows,
        "positioned": any(row.site.get("east_m") is not None for row in rows),
        "groups": grouped(lines),
        "undo": last_step(study.pk, user_of(request)),
        "redo": undone_step(study.pk, user_of(request)),
        "removed_stations": study.stations.filter(removed=True).order_by("-pk"),
        "removed_places": study.places.filter(removed=True).order_by("-pk"),
        "revisions": study.revisions.defer("pdf", "inputs", "results"),
        **last_changes(study),
        "station_form": StationForm(initial={"antenna": request.GET.get("antenna")}),
        "adding": "antenna" in request.GET or bool(forms.keys() - {"place_form"}),
        "antenna_form": NewAntennaForm(),
        "place_form": PlaceForm(None, study),
    }
    return render(request, "studies/editor/page.html", context | forms)


def _in_rows(request: HttpRequest, count: int) -> bool:
    usual = "rows" if count > MOST_SIDE_BY_SIDE else "columns"
    return count > 1 and request.COOKIES.get("view", usual) == "rows"
