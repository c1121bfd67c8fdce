"""Saving one cell, and answering with everything that it changed.

The answer is JSON: what to say beside the cell, the stored value of each of its owner's
inputs, and the computed parts as HTML. Without places, no other station is even loaded.
"""

import json
from collections.abc import Callable

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from intake.changes import Stale
from intake.faults import Refusal
from intake.records import Data
from studies.exposure.study import Filing
from studies.models import Place, Station, Study
from studies.services import places, stations
from studies.services.drafts import filing_of, place_states, station_state, station_states
from studies.views.cells import PLACE_KEYS, STATION_KEYS, Cell, PlaceCells, StationCells
from studies.views.panel import Panel
from studies.views.place_rows import PlaceRow
from studies.views.table import Column


@require_POST
def save_station_cell(request: HttpRequest, study_id: int, station_id: int) -> HttpResponse:
    key, text = request.POST.get("key", ""), request.POST.get("text", "")

    def save() -> None:
        if key.startswith("measures."):
            stations.set_measure(
                study_id, station_id, key.removeprefix("measures."), text == "true"
            )
        elif key in STATION_KEYS:
            edited = {key: stations.read_cell(key, text)}
            stations.edit_station(study_id, station_id, _seen(request), edited)
        else:
            raise Http404

    refusal = _attempt(save)
    row = get_object_or_404(
        Station.objects.select_related("study", "antenna"), study=study_id, pk=station_id
    )
    filing = filing_of(row.study)
    parts = _parts(request, row.study, filing, row)
    return _answer(request, refusal, StationCells(row).all(filing), parts)


@require_POST
def save_place_cell(request: HttpRequest, study_id: int, place_id: int) -> HttpResponse:
    study = get_object_or_404(Study, pk=study_id)
    key, text = request.POST.get("key", ""), request.POST.get("text", "")
    known = [f"distances.{pk}" for pk in study.stations.values_list("pk", flat=True)]
    if key not in PLACE_KEYS + known:
        raise Http404
    refusal = _attempt(
        lambda: places.edit_place(
            study_id, place_id, _seen(request), {key: places.read_cell(key, text)}
        )
    )
    row = get_object_or_404(Place, study=study, pk=place_id)
    cells = PlaceCells(row).all(list(study.live_stations()))
    return _answer(request, refusal, cells, _parts(request, study, filing_of(study), row))


def _seen(request: HttpRequest) -> Data:
    try:
        return {request.POST["key"]: json.loads(request.POST["seen"])}
    except (KeyError, ValueError, RecursionError):
        raise Refusal("The page did not say what this cell held before. Reload it.") from None


def _attempt(save: Callable[[], object]) -> Refusal | None:
    try:
        save()
    except Refusal as refusal:
        return refusal
    return None


def _parts(request: HttpRequest, study: Study, filing: Filing, edited: Station | Place) -> str:
    """A station's edit moves its share of every place; a place's, every share of that place."""
    station = edited if isinstance(edited, Station) else None
    spots = list(study.live_places())
    if spots:
        states = station_states(study, filing)
    else:
        states = [station_state(station, filing)] if station else []
    results, rows = place_states(spots, states), [state.row for state in states]
    columns = {str(state.row.pk): Column(state, filing) for state in states}
    shown = columns.get(request.POST.get("shown", ""))
    moved = [PlaceRow(result, rows) for result in results if station or result.row == edited]
    context = {
        "tiers": filing.tiers,
        "column": columns.get(str(station.pk)) if station else None,
        "panel": Panel(shown, results) if shown else None,
        "places": [(row, [row.distance(station)] if station else row.distances) for row in moved],
    }
    return render_to_string("studies/editor/saved.html", context)


def _answer(
    request: HttpRequest, refusal: Refusal | None, cells: list[Cell], html: str
) -> HttpResponse:
    cell = next((cell for cell in cells if cell.key == request.POST.get("key")), None)
    says, status = "", 200
    if refusal:
        says = " ".join(fault.message for fault in refusal.faults)
        status = 409 if isinstance(refusal, Stale) else 422
    elif cell:
        says = cell.understanding(request.POST.get("text", ""))
    stored = {
        cell.id: {"text": cell.text, "seen": cell.seen, "label": cell.label} for cell in cells
    }
    return JsonResponse({"says": says, "stored": stored, "html": html}, status=status)
