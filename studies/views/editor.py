"""The study page, and the forms that it holds."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from intake.faults import Refusal
from intake.ids import read_id
from intake.records import Data
from studies.forms.new_antenna import NewAntennaForm
from studies.forms.stations import PlaceForm, picker
from studies.forms.transmitters import AddStationForm
from studies.models import Study
from studies.services import places, stations
from studies.services.checklist import BLOCKER
from studies.services.drafts import StudyState, study_state
from studies.services.transmitters import add_on_bands
from studies.services.turns import take_seat
from studies.services.undo import last_step, stamp_of, undoable, undone_step
from studies.views.checklist import grouped
from studies.views.panel import Panel
from studies.views.place_rows import PlaceRow, part_with, station_parts
from studies.views.revisions import last_changes
from studies.views.steps import user_of
from studies.views.table import columns_of, study_lines, table_rows
from studies.views.turned_table import turned

# The key under which the site notes, on each request, whether its user may edit.
CAN_EDIT = "radhaz.can_edit"

# With more stations than this, the table starts with a row for each instead of a column.
MOST_SIDE_BY_SIDE = 6

_View = Callable[[HttpRequest, int], HttpResponse]


@require_safe
@never_cache  # going back must not show figures from before the last edit
def show_study(request: HttpRequest, study_id: int) -> HttpResponse:
    study = get_object_or_404(Study, pk=study_id)
    if (view := request.GET.get("view")) in ("rows", "columns"):
        response = redirect(study)
        response.set_cookie("view", view, path=study.get_absolute_url(), samesite="Lax")
        return response
    return _editor(request, study)


def _posted_from_the_page(view: _View) -> _View:
    """A refused form leaves the page at the form's address, so opening that shows the study."""

    @wraps(view)
    def answer(request: HttpRequest, study_id: int) -> HttpResponse:
        if request.method in ("GET", "HEAD"):
            return redirect(get_object_or_404(Study, pk=study_id))
        return require_POST(view)(request, study_id)

    return answer


@_posted_from_the_page
def add_station(request: HttpRequest, study_id: int) -> HttpResponse:
    study, form = get_object_or_404(Study, pk=study_id), AddStationForm(request.POST)
    if form.is_valid():
        try:
            antenna, efficiency = form.cleaned_data["antenna"], form.cleaned_data["efficiency"]
            with undoable(study_id, f"Adding {antenna}", user_of(request)):
                if form.bands:
                    together = bool(form.cleaned_data["together"])
                    row = add_on_bands(study_id, antenna, form.bands, form.transmitter(), together)
                else:
                    row = stations.add_station(study_id, antenna, form.transmitter(), efficiency)
            return redirect(row)
        except Refusal as refusal:
            form.refuse(refusal)
    return _editor(request, study, station_form=form)


@_posted_from_the_page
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


@_posted_from_the_page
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
    wants_panel = request.headers.get("HX-Target") == "panel"
    state = _searched(study, search_areas=not wants_panel)
    columns = columns_of(state)
    rows = [station.row for station in state.stations]
    shown_id = read_id(request.GET.get("station", ""))
    shown = [column for column in columns if column.state.row.pk == shown_id] or columns
    parts = station_parts(rows, len(state.places))
    on_page = part_with(parts, shown_id)
    places = [PlaceRow(place, rows, on_page) for place in state.places]
    context = {
        "study": study,
        "stamp": stamp_of(study),
        "tiers": state.filing.tiers,
        "locked": study.removed or study.archived,
        "editable": not (study.removed or study.archived) and request.META.get(CAN_EDIT, False),
        "columns": columns,
        "panel": Panel(shown[0], state.places, rows) if columns else None,
    }
    if wants_panel:
        response = render(request, "studies/editor/panel.html", context)
        if len(parts) > 1:  # the distances on the page follow the station in the panel
            response["HX-Redirect"] = f"{shown[0].state.row.get_absolute_url()}#panel"
        return response
    context["groups"] = groups = grouped(study_lines(study, state, [*columns, *places]))
    if request.GET.get("part") == "checklist":
        return render(request, "studies/editor/all_items.html", context)
    table = table_rows(columns, state.filing)
    context |= {
        "state": "draft" if any(g.first.item.severity == BLOCKER for g in groups) else "ready",
        "table": table,
        "summed": [column for column in columns if column.sum],
        "turned": turned(table, columns) if _in_rows(request, len(columns)) else None,
        "places": places,
        "station_parts": parts,
        "stations_on_page": on_page,
        "surveys": state.surveys,
        "positioned": any(
            row.site.get("east_m") is not None or row.site.get("positions") for row in rows
        ),
        **_records(request, study),
        **_forms(request, study),
        "adding": "antenna" in request.GET or bool(forms.keys() - {"place_form"}),
    }
    return render(request, "studies/editor/page.html", context | forms)


def _searched(study: Study, search_areas: bool) -> StudyState:
    state = study_state(study, search_areas=False)
    if state.pending and search_areas:
        take_seat()
        return study_state(study)
    return state


def _records(request: HttpRequest, study: Study) -> Data:
    return {
        "undo": last_step(study.pk, user_of(request)),
        "redo": undone_step(study.pk, user_of(request)),
        "removed_stations": study.stations.filter(removed=True).order_by("-pk"),
        "removed_places": study.places.filter(removed=True).order_by("-pk"),
        "revisions": study.revisions.defer("pdf", "inputs", "results"),
        **last_changes(study),
    }


def _forms(request: HttpRequest, study: Study) -> Data:
    return {
        "station_form": AddStationForm(initial={"antenna": request.GET.get("antenna")}),
        "antenna_form": NewAntennaForm(),
        "place_form": PlaceForm(None, study),
    }


def _in_rows(request: HttpRequest, count: int) -> bool:
    usual = "rows" if count > MOST_SIDE_BY_SIDE else "columns"
    return count > 1 and request.COOKIES.get("view", usual) == "rows"
