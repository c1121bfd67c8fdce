"""The page that adds another transmitter to a station's antenna."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from intake.faults import Refusal
from studies.forms.transmitters import AnotherTransmitterForm
from studies.models import Station
from studies.services import transmitters
from studies.services.undo import undoable
from studies.views.steps import user_of


def add_transmitter(request: HttpRequest, study_id: int, station_id: int) -> HttpResponse:
    station = get_object_or_404(Station, study=study_id, pk=station_id)
    offered = transmitters.unused_band(station)
    form = AnotherTransmitterForm(request.POST or None, station.antenna, offered)
    if form.is_valid():
        together = form.cleaned_data["together"]
        try:
            with undoable(study_id, f"Adding a transmitter to {station}", user_of(request)):
                added = transmitters.add_transmitter(study_id, station_id, form.own(), together)
            return redirect(added)
        except Refusal as refusal:
            form.refuse(refusal)
    return render(request, "studies/editor/transmitter.html", {"station": station, "form": form})
