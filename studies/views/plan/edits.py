"""Edits on the site plan. Each is one step that can be undone, and answers with the whole scene."""

import json
from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_POST

from intake.changes import Stale
from intake.faults import Refusal
from intake.records import Data
from intake.text import read_bounded
from studies.exposure.positions import Point, SiteDrawing
from studies.models import Place, Station, Study
from studies.plan.antenna_grid import AntennaGrid
from studies.plan.layout import read_floor
from studies.services import entries, pictures, places, plan
from studies.services.entries import Entry
from studies.services.turns import take_seat
from studies.services.undo import stamp_of, undoable
from studies.views.cells import ARC
from studies.views.plan.fields import POSITION, POSITIONS, fields, grid_fields
from studies.views.plan.scene import scene_of
from studies.views.steps import user_of

_MOVES = {*POSITION, POSITIONS, "points"}
_PLACEMENT_KEPT = (
    "The new picture has the scale, rotation and origin of the last one. Check that it fits."
)
_PLACEMENT_RESET = (
    "This picture has another shape, so set its scale, rotation and origin anew. "
    "Undo brings the last one back."
)


def _edit(change: Callable[..., Place | Data | None]) -> Callable[..., HttpResponse]:
    """Make a view of a function that changes a study.

    The function returns any place that it added, or what else the answer is to hold.
    """

    @require_POST
    @wraps(change)
    def view(request: HttpRequest, study_id: int, **ids: int) -> HttpResponse:
        study, status = get_object_or_404(Study, pk=study_id), 200
        answer: Data = {}
        stamp_before = stamp_of(study)
        try:
            made = change(request, study, **ids)
            answer = {"added": f"places/{made.pk}/"} if isinstance(made, Place) else made or {}
        except Refusal as refusal:
            status = 409 if isinstance(refusal, Stale) else 422
            answer["says"] = " ".join(dict.fromkeys(fault.message for fault in refusal.faults))
            answer["keys"] = [fault.key for fault in refusal.faults]
        study.refresh_from_db()
        answer["stamps"] = [stamp_before, stamp_of(study)] if status == 200 else []
        return JsonResponse(
            answer | {"scene": scene_of(study, user_of(request), search_areas=False)}, status=status
        )

    return view


@_edit
def save_station(request: HttpRequest, study: Study, station_id: int) -> None:
    if study.latitude_deg is None and any(request.POST.get(key) for key in ARC):
        message = "An arc needs the site's latitude and longitude. Type them under Site, below."
        raise Refusal.at(*ARC[0].split("."), message=message)
    _save(request, study, get_object_or_404(study.stations, pk=station_id), "station")


@_edit
def place_antennas(request: HttpRequest, study: Study, station_id: int) -> None:
    row = get_object_or_404(study.stations, pk=station_id)
    grid = AntennaGrid.read(_grid_values(request))
    center = next(iter(_points(request)), (0.0, 0.0))
    seen = {key: _seen(request, key) for key in (*POSITION, POSITIONS)}
    with undoable(study.pk, f"Placing the antennas of {row}", user_of(request), only=row):
        plan.place_antennas(study.pk, row.pk, seen, grid.positions(center))


@_edit
def save_place(request: HttpRequest, study: Study, place_id: int) -> None:
    place = get_object_or_404(study.places, pk=place_id)
    if place.removed:
        raise Refusal("Not saved, because someone has removed this place.")
    _save(request, study, place, "place")


@_edit
def save_origin(request: HttpRequest, study: Study) -> None:
    with undoable(study.pk, "Latitude and longitude", user_of(request), only=study):
        entries.enter(study, _entries(request, "origin"))


@_edit
def add_place(request: HttpRequest, study: Study) -> Place:
    points = _points(request)
    return _add(request, study, "Fence" if len(points) > 1 else "Place", points)


@_edit
def suggest_fence(request: HttpRequest, study: Study) -> Place:
    take_seat()
    plan.check_fence_can_pass(study)
    return _add(request, study, "Fence", plan.suggested_fence(study, _floor_m(request)))


@_edit
def remove_place(request: HttpRequest, study: Study, place_id: int) -> None:
    place = get_object_or_404(study.places, pk=place_id)
    with undoable(study.pk, f"Removal of {place}", user_of(request), only=place):
        places.set_removed(study.pk, place.pk, True)


@_edit
def restore_place(request: HttpRequest, study: Study, place_id: int) -> None:
    place = get_object_or_404(study.places, pk=place_id)
    with undoable(study.pk, f"Restoring of {place}", user_of(request), only=place):
        places.set_removed(study.pk, place.pk, False)


@_edit
def upload_drawing(request: HttpRequest, study: Study) -> Data:
    if (upload := request.FILES.get("image")) is None:
        raise Refusal("Choose a PNG, JPEG or WebP picture.")
    placement = {key: request.POST.get(key) for key in plan.PLACEMENT_KEYS}
    drawing = SiteDrawing.read(placement | {"image": read_bounded(upload)})
    with undoable(study.pk, "Picture under the site plan", user_of(request), only=study):
        is_kept = plan.replace_drawing(study.pk, drawing)
    says = _PLACEMENT_KEPT if is_kept else _PLACEMENT_RESET if study.drawing_digest else ""
    return {"keptPlacement": is_kept, "says": says}


@_edit
def save_drawing(request: HttpRequest, study: Study) -> None:
    with undoable(study.pk, "Position of the picture", user_of(request), only=study):
        plan.edit_drawing(study.pk, _entries(request, "drawing"))


@_edit
def scale_drawing(request: HttpRequest, study: Study) -> None:
    seen = {entry.key: entry.seen for entry in _entries(request, "drawing")}
    with undoable(study.pk, "Scale of the picture", user_of(request), only=study):
        plan.scale_drawing(study.pk, seen, _points(request), request.POST.get("distance", ""))


@_edit
def remove_drawing(request: HttpRequest, study: Study) -> None:
    with undoable(study.pk, "Removal of the picture", user_of(request), only=study):
        pictures.set_drawing(study.pk, None)


def _save(request: HttpRequest, study: Study, row: Station | Place, kind: str) -> None:
    typed = _entries(request, kind)
    label = f"{fields()[kind][typed[0].key].label}, {row}"
    if all(entry.key in _MOVES for entry in typed):
        label = f"Move of {row}"
    with undoable(study.pk, label, user_of(request), only=row):
        entries.enter(row, typed)


def _add(request: HttpRequest, study: Study, name: str, points: list[Point]) -> Place:
    with undoable(study.pk, "", user_of(request)) as recording:
        place = plan.add_drawn_place(study.pk, name, points, _floor_m(request))
        recording.label = f"Addition of {place}"
    return place


def _entries(request: HttpRequest, kind: str) -> list[Entry]:
    """Each field is posted as its key with the text, and as `seen.KEY` with the value it had."""
    keys = [key for key in fields()[kind] if key in request.POST]
    if not keys:
        raise Http404
    return [Entry(key, request.POST[key], _seen(request, key)) for key in keys]


def _seen(request: HttpRequest, key: str) -> Any:
    try:
        return json.loads(request.POST[f"seen.{key}"])
    except (KeyError, ValueError, RecursionError):
        raise Refusal("The page did not say what this field held before. Reload it.") from None


def _grid_values(request: HttpRequest) -> Data:
    """A fault names its field, since the form has one message for all."""
    values = {}
    for key, field in grid_fields().items():
        try:
            values[key] = field.read(request.POST.get(key, ""))
        except Refusal as refusal:
            raise Refusal.at(key, message=f"{field.label}: {refusal.faults[0].message}") from None
    return values


def _points(request: HttpRequest) -> list[Point]:
    typed = places.read_cell("points", request.POST.get("points", ""))
    return [(east, north) for east, north in typed]


def _floor_m(request: HttpRequest) -> float:
    return read_floor(request.POST.get("floor", ""))
