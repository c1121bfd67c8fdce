"""Confirming, one by one, the figures that were read from a licensed station's old exhibit."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from fleet.forms import LicenseForm
from fleet.services._modifications import as_modification
from intake.changes import flatten
from intake.fields import describe
from studies.exposure.station import StationSpec
from studies.exposure.study import StudySpec

_PREFIX = "licensed"
_CONFIRMED = f"{_PREFIX}-confirmed"
_ASKED = f"{_PREFIX}-asked"
_NOT_REPEATED = ("csrfmiddlewaretoken", "once", "action")
_LABELS = {"gain_dbi": "Gain", "transmitter.power_w": "Power at the feed"}


@dataclass(frozen=True)
class _Figure:
    label: str
    text: str
    token: str  # names the value too, so that a tick never passes to a corrected one
    is_confirmed: bool


def modification_or_ask(request: HttpRequest, licensed: StudySpec) -> StudySpec | HttpResponse:
    """A modification of these stations, or the page that asks to confirm each of their figures.

    That page repeats the request's post to the same address, and leaves out its `action` if the
    user goes back to correct a figure.
    """
    confirmed, was_asked = set(request.POST.getlist(_CONFIRMED)), _ASKED in request.POST
    stations = [
        (station.name, list(_figures(index, station, confirmed)))
        for index, station in enumerate(licensed.stations)
    ]
    unconfirmed = sum(not figure.is_confirmed for _, figures in stations for figure in figures)
    form = LicenseForm(request.POST if was_asked else None, prefix=_PREFIX)
    if form.is_valid() and not unconfirmed:
        return as_modification(licensed, **form.cleaned_data)
    context = {
        "stations": stations,
        "unconfirmed": unconfirmed if was_asked else 0,
        "form": form,
        "action": request.POST.get("action", ""),
        "repeated": [
            (name, value)
            for name, values in request.POST.lists()
            for value in values
            if name not in _NOT_REPEATED and not name.startswith(f"{_PREFIX}-")
        ],
    }
    return render(request, "fleet/licensed_figures.html", context)


def _figures(index: int, station: StationSpec, confirmed: set[str]) -> Iterator[_Figure]:
    """Every number that it states, with the gain at its frequency in place of the bands."""
    values = dict(flatten(station.stated())) | {
        "gain_dbi": station.listed_gain_dbi,
        # Taken as 100% if the exhibit is silent, which may be more than is licensed.
        "transmitter.duty_cycle_percent": station.transmitter.duty_cycle_percent,
    }
    for key, value in values.items():
        if isinstance(value, float | int) and not key.startswith("antenna.bands."):
            field, token = describe(StationSpec, key), f"{index} {key} {value}"
            label = _LABELS.get(key, field.label)
            yield _Figure(label, field.show(value), token, token in confirmed)
