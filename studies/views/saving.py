"""Saving one cell, and answering with everything that it changed.

The answer is JSON: what to say beside the cell, the stored value of each input that may have
changed, the computed parts as HTML, the step that undoes the edit, and the study's stamps.
"""

import json
from collections.abc import Sequence

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_POST

from intake.changes import Stale
from intake.faults import Refusal
from intake.records import Data
from studies.models import Place, Station, Study
from studies.services import entries
from studies.services.alternatives import LINKS
from studies.services.entries import MEASURE, Entry
from studies.services.questions import Question
from studies.services.snapshots import Row
from studies.services.undo import undoable
from studies.views.cells import PARTNERS, PLACE_KEYS, STATION_KEYS, STUDY_KEYS, Cell, cell_id
from studies.views.refreshing import Refresh
from studies.views.steps import step_data, user_of

_REACH_OTHER_ANTENNAS = ("name", *LINKS)


@require_POST
def save_station_cell(request: HttpRequest, study_id: int, station_id: int) -> HttpResponse:
    # The rest of the row is read once the study is held.
    stations = Station.objects.only("study", "name", "alternative_to")
    return _save(request, get_object_or_404(stations, study=study_id, pk=station_id))


@require_POST
def save_place_cell(request: HttpRequest, study_id: int, place_id: int) -> HttpResponse:
    places = Place.objects.select_related("study")
    return _save(request, get_object_or_404(places, study=study_id, pk=place_id))


@require_POST
def save_study_cell(request: HttpRequest, study_id: int) -> HttpResponse:
    return _save(request, get_object_or_404(Study, pk=study_id))


def check_keys(row: Row, keys: Sequence[str]) -> None:
    """Only inputs are cells: a finding cannot be typed."""
    if isinstance(row, Station):
        known = STATION_KEYS + [key for key in keys if key.startswith(MEASURE)]
    elif isinstance(row, Place):
        ids = row.study.stations.values_list("pk", flat=True)
        known = PLACE_KEYS + [f"distances.{pk}" for pk in ids]
    else:
        known = STUDY_KEYS
    if any(key not in known for key in keys):
        raise Http404


def _save(request: HttpRequest, row: Row) -> HttpResponse:
    key = request.POST.get("key", "")
    check_keys(row, [key])
    study_id = row.pk if isinstance(row, Study) else row.study_id
    label = f"{entries.field_of(row, key).label}, {row}"
    refusal, step, changes, saved, stamps = None, None, [], None, []
    only = None if isinstance(row, Station) and key in _REACH_OTHER_ANTENNAS else row
    try:
        with undoable(study_id, label, user_of(request), only=only) as recording:
            entries.enter(row, _entries(request, key))
        step, changes, saved = recording.step, recording.changes, recording.station
        stamps = recording.stamps
    except Refusal as caught:
        refusal = caught
    refresh = Refresh(row, key, changes, request.POST.get("shown", ""), saved)
    cells = refresh.cells()
    answer = {
        "stored": {cell.id: _stored(cell) for cell in cells},
        "changed": [
            cell_id(f"{change['model']}-{change['id']}", changed)
            for change in changes
            for changed in change["after"]
        ],
        "html": refresh.html(),
        "step": step_data(step),
        "stamps": stamps,
    }
    if refusal:
        status = 409 if isinstance(refusal, Stale) else 422
        return JsonResponse(answer | _objection(request, cells, refusal), status=status)
    typed = request.POST.get("text", "")
    own = (cell.understanding(typed) for cell in cells if cell.key == key)
    return JsonResponse(answer | {"says": next(own, "")})


def _entries(request: HttpRequest, key: str) -> list[Entry]:
    """The cell, and its partner if that is not saved yet."""
    prefixes = {key: ""}
    if key in PARTNERS and "partner_text" in request.POST:
        prefixes[PARTNERS[key]] = "partner_"
    return [
        Entry(name, request.POST.get(f"{prefix}text", ""), _seen(request, name, prefix))
        for name, prefix in prefixes.items()
    ]


def _seen(request: HttpRequest, key: str, prefix: str) -> object:
    if key.startswith(MEASURE):  # a tick cannot overwrite anything but its opposite
        return None
    try:
        return json.loads(request.POST[f"{prefix}seen"])
    except (KeyError, ValueError, RecursionError):
        raise Refusal("The page did not say what this cell held before. Reload it.") from None


def _objection(request: HttpRequest, cells: Sequence[Cell], refusal: Refusal) -> Data:
    """`waits` means that nothing is wrong with this cell: its partner is still to come."""
    key, cleared = request.POST["key"], not request.POST.get("text", "").strip()
    partner = next((cell for cell in cells if cell.key == PARTNERS.get(key)), None)
    if partner and "partner_text" not in request.POST and cleared == partner.is_stated:
        lacking = key if cleared else partner.key
        if [fault.key for fault in refusal.faults] == [lacking] and not isinstance(refusal, Stale):
            verb = "Clear" if cleared else "Fill in"
            return {"says": f"{verb} “{partner.info.label}” too, to save both.", "waits": True}
    return {
        "says": " ".join(fault.message for fault in refusal.faults),
        "keys": [fault.key for fault in refusal.faults],
        "answers": refusal.answers if isinstance(refusal, Question) else [],
    }


def _stored(cell: Cell) -> Data:
    stored: Data = {"text": cell.text, "seen": cell.seen, "label": cell.label}
    if cell.own_options:
        stored["offered"] = [option.value for option in cell.own_options if option.offered]
    return stored
