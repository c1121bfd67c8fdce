"""Actions on a station or a place that are more than one cell."""

from collections.abc import Callable
from functools import partial

from django.contrib import messages
from django.forms import Form
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from antennas.outline import catalog_entry
from intake.faults import Refusal
from intake.records import Data
from studies.forms.new_antenna import NewAntennaForm
from studies.forms.stations import AirportsForm, StationForm
from studies.models import Place, Station
from studies.services import places, stations
from studies.services.undo import undoable
from studies.views.steps import user_of

# What each button does, the name of its step, and what is said afterwards.
_ACTIONS: dict[str, tuple[Callable[[int, int], Station | None], str, str]] = {
    "earlier": (partial(stations.move_station, steps=-1), "Move", ""),
    "later": (partial(stations.move_station, steps=1), "Move", ""),
    "copy": (stations.copy_station, "Copy", "{} is copied."),
    "band-edges": (
        stations.split_at_band_edges,
        "Band edges",
        "{} is now two stations, one at each band edge. A place counts the greater of the two.",
    ),
    "share-measures": (
        stations.share_measures,
        "Sharing the measures",
        "Every station now has the measures of {}.",
    ),
    "remove": (stations.remove_station, "Removal", "{} is removed."),
    "restore": (stations.restore_station, "Restoring", "{} is restored."),
}


@require_POST
def act_on_station(request: HttpRequest, study_id: int, station_id: int) -> HttpResponse:
    station = get_object_or_404(Station, study=study_id, pk=station_id)
    if request.POST.get("action") not in _ACTIONS:
        raise Http404
    action, label, message = _ACTIONS[request.POST["action"]]
    try:
        with undoable(study_id, f"{label} of {station}", user_of(request)):
            changed = action(study_id, station_id) or station
    except Refusal as refusal:
        messages.error(request, " ".join(fault.message for fault in refusal.faults))
        return redirect(station)
    messages.success(request, message.format(station))
    return redirect(changed)


@require_POST
def act_on_place(request: HttpRequest, study_id: int, place_id: int) -> HttpResponse:
    place = get_object_or_404(Place, study=study_id, pk=place_id)
    removed = request.POST.get("action") == "remove"
    label = f"{'Removal' if removed else 'Restoring'} of {place}"
    with undoable(study_id, label, user_of(request), only=place):
        places.set_removed(study_id, place_id, removed)
    return redirect(f"{place.study.get_absolute_url()}#places")


def change_antenna(request: HttpRequest, study_id: int, station_id: int) -> HttpResponse:
    station = get_object_or_404(Station, study=study_id, pk=station_id)
    form = _antenna_choice(station, request.POST or None)
    if form.is_valid():
        try:
            antenna, efficiency = form.cleaned_data["antenna"], form.cleaned_data["efficiency"]
            with undoable(study_id, f"Antenna of {station}", user_of(request)):
                stations.change_antenna(
                    study_id, station_id, antenna, form.transmitter(), efficiency
                )
            return redirect(station)
        except Refusal as refusal:
            form.refuse(refusal)
    return _antenna_page(request, station, station_form=form)


def change_to_new_antenna(request: HttpRequest, study_id: int, station_id: int) -> HttpResponse:
    """The antenna joins the catalog only if the station can take it."""
    station = get_object_or_404(Station, study=study_id, pk=station_id)
    if request.method != "POST":
        return redirect("studies:station_antenna", study_id, station_id)
    form = NewAntennaForm(request.POST)
    if form.is_valid():
        try:
            spec, efficiency = form.outline().spec(), form.cleaned_data["efficiency"]
            with undoable(study_id, f"Antenna of {station}", user_of(request)):
                antenna = catalog_entry(spec)
                stations.change_antenna(
                    study_id, station_id, antenna, form.transmitter(), efficiency
                )
            return redirect(station)
        except Refusal as refusal:
            form.refuse(refusal)
    return _antenna_page(request, station, antenna_form=form)


def _antenna_choice(station: Station, data: QueryDict | None) -> StationForm:
    form = StationForm(data, initial=station.transmitter | {"antenna": station.antenna_id})
    form.fields["frequency_mhz"].help_text = "It must lie in a band of the new antenna."
    return form


def _antenna_page(request: HttpRequest, station: Station, **forms: Form) -> HttpResponse:
    context = {
        "study": station.study,
        "station": station,
        "station_form": _antenna_choice(station, None),
        "antenna_form": NewAntennaForm(initial=station.transmitter),
    }
    return render(request, "studies/change_antenna.html", context | forms)


def edit_airports(request: HttpRequest, study_id: int, station_id: int) -> HttpResponse:
    station = get_object_or_404(Station, study=study_id, pk=station_id)
    form = AirportsForm(request.POST, stored=station.data())
    back = f"{station.get_absolute_url()}#station-{station_id}-site-ground_elevation_m"

    def save(seen: Data, edited: Data) -> Station:
        with undoable(study_id, f"Airports near {station}", user_of(request), only=station):
            return stations.edit_station(study_id, station_id, seen, edited)

    if form.submit(save):
        return redirect(back)
    return render(
        request, "form.html", {"form": form, "heading": f"Airports near {station}", "back": back}
    )
